"""The evidence that comes with each kind of answer. `proofs.certificate` checks it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from fuzzyfrac.model.compromise import Compromise, NoBest
from fuzzyfrac.model.plan import Plan

# One per constraint: the sources' u, then the destinations' v.
Potentials: TypeAlias = tuple[Fraction, ...]
ENCLOSURE_WIDTH = Fraction(1, 10**9)  # relative to the smaller bound


@dataclass(frozen=True)
class DenominatorSign:
    """Every plan's ranked denominator has this sign, as weak duality with `potentials` shows."""

    sign: int
    potentials: Potentials


@dataclass(frozen=True)
class Optimum:
    """`plan` has the ratio `level`, and the reduced costs c - level d - u - v allow no better."""

    plan: Plan
    level: Fraction
    potentials: Potentials
    denominator: DenominatorSign
    alternative: Plan | None


@dataclass(frozen=True)
class Unbounded:
    """From `start`, the ratio improves without limit along `direction`."""

    start: Plan
    direction: Plan
    denominator: DenominatorSign


@dataclass(frozen=True)
class NotAttained:
    """The ratio tends to `level` along `direction`, and by `potentials` no plan reaches it."""

    start: Plan
    direction: Plan
    level: Fraction
    potentials: Potentials
    denominator: DenominatorSign


@dataclass(frozen=True)
class ZeroDenominator:
    """A feasible plan whose ranked denominator is 0."""

    plan: Plan


@dataclass(frozen=True)
class Shortfall:
    """The `needy` lines of one side must move more than the other side lets them.

    They can move what the `partners` have, plus the capacities of their routes to all other lines.
    """

    side: Literal["sources", "destinations"]
    needy: tuple[int, ...]
    partners: tuple[int, ...]
    required: Fraction
    available: Fraction


@dataclass(frozen=True)
class Contradiction:
    """A program's constraints, added with these multipliers, give something impossible."""

    multipliers: Potentials


@dataclass(frozen=True)
class Reach:
    """The `potentials` of the cost -1 on each of `cells` limit what those carry together."""

    cells: tuple[int, ...]
    potentials: Potentials


@dataclass(frozen=True)
class CurvedSign(DenominatorSign):
    """The potentials are those of a straight line between a quadratic denominator and 0.

    For a term that bends away from 0 it is the tangent at `touching`. For one that bends towards 0
    it is the secant up to the most that the cell can carry, which is evident or one of `reaches`.
    """

    touching: Plan
    reaches: tuple[Reach, ...]


@dataclass(frozen=True)
class Enclosure:
    """With quadratic terms: `plan` has the ratio `value`, and no plan's is better than `level`.

    N - level D lies beyond its tangent at `touching`, and by `potentials` that never crosses 0.
    """

    plan: Plan
    value: Fraction
    level: Fraction
    touching: Plan
    potentials: Potentials
    denominator: DenominatorSign
    alternative: Plan | None

    @property
    def bounds(self) -> tuple[Fraction, Fraction]:
        return min(self.value, self.level), max(self.value, self.level)

    @property
    def is_exact(self) -> bool:
        return self.value == self.level

    def admits(self, value: Fraction) -> bool:
        """Whether a plan of this value is near enough to the bound to be called optimal."""
        return abs(value - self.level) <= ENCLOSURE_WIDTH * min(abs(value), abs(self.level))


@dataclass(frozen=True)
class CurvedLimit(NotAttained):
    """The potentials are those of the tangent of N - level D at `touching`."""

    touching: Plan


@dataclass(frozen=True)
class SignChange:
    """Two feasible plans. Between them the denominator is 0, perhaps at no rational plan."""

    positive: Plan
    negative: Plan


Infeasible: TypeAlias = Shortfall | Contradiction
QuadraticProof: TypeAlias = Enclosure | SignChange
Proof: TypeAlias = (
    Optimum
    | Unbounded
    | NotAttained
    | ZeroDenominator
    | Infeasible
    | QuadraticProof
    | Compromise
    | NoBest
)
