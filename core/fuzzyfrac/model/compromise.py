"""The answer to a problem with several objectives, and its evidence."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from fuzzyfrac.model.keys import Objective
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.rational import to_float

if TYPE_CHECKING:
    from fuzzyfrac.model.proof import DenominatorSign, Potentials, Proof

Values: TypeAlias = tuple[Fraction, ...]  # one for each objective


@dataclass(frozen=True)
class Floor:
    """No plan makes the weighted sum of its shortfalls negative, as `potentials` show.

    An objective's shortfall is N − level D, with the sign that makes it positive where the plan
    is worse than the level. So no plan is better in one weighted objective and worse in none.
    """

    weights: Values
    levels: Values
    potentials: "Potentials"


@dataclass(frozen=True)
class Point:
    """A plan and its ranked values."""

    plan: Plan
    values: Values


@dataclass(frozen=True)
class Row(Point):
    """The plan that is best for one objective, then for the others in turn: a floor for each."""

    floors: tuple[Floor, ...]


@dataclass(frozen=True)
class Standing:
    """How one objective fares. Its membership is 1 at `best`, and falls to 0 at `worst`."""

    name: str
    sense: str
    value_exact: Fraction
    best_exact: Fraction
    worst_exact: Fraction

    def __repr__(self) -> str:
        return f"<{self.name!r} {self.value:.8g}, membership {self.membership:.4g}>"

    @property
    def membership_exact(self) -> Fraction:
        if self.best_exact == self.worst_exact:
            return Fraction(self.value_exact == self.best_exact)
        share = (self.value_exact - self.worst_exact) / (self.best_exact - self.worst_exact)
        return max(share, Fraction(0))

    @property
    def value(self) -> float:
        return to_float(self.value_exact)

    @property
    def best(self) -> float:
        return to_float(self.best_exact)

    @property
    def worst(self) -> float:
        return to_float(self.worst_exact)

    @property
    def membership(self) -> float:
        return to_float(self.membership_exact)


@dataclass(frozen=True)
class Payoff:
    objectives: tuple[Objective, ...]
    signs: tuple["DenominatorSign", ...]
    rows: tuple[Row, ...]

    @cached_property
    def best(self) -> Values:
        return tuple(row.values[k] for k, row in enumerate(self.rows))

    @cached_property
    def worst(self) -> Values:
        columns = zip(*(row.values for row in self.rows), strict=True)
        pairs = zip(self.objectives, columns, strict=True)
        return tuple((max if each.sense == "min" else min)(column) for each, column in pairs)

    @property
    def is_linear(self) -> bool:
        return all(objective.denominator is None for objective in self.objectives)

    def standings(self, values: Sequence[Fraction]) -> tuple[Standing, ...]:
        lines = zip(self.objectives, values, self.best, self.worst, strict=True)
        return tuple(Standing(each.name, each.sense, *figures) for each, *figures in lines)

    def satisfaction(self, values: Sequence[Fraction]) -> Fraction:
        return min(standing.membership_exact for standing in self.standings(values))

    def levels(self, satisfaction: Fraction) -> Values:
        """The values at which each objective has that membership."""
        ends = zip(self.best, self.worst, strict=True)
        return tuple(worst + satisfaction * (best - worst) for best, worst in ends)


@dataclass(frozen=True)
class Ceiling:
    """No plan's least membership is above `level`."""

    level: Fraction
    floor: Floor


@dataclass(frozen=True)
class Compromise(Point):
    """No plan is better in one objective and worse in none, by `efficiency`.

    `aim` proves the method's own claim: a ceiling for max-min, unless every membership is 1, and
    for a weighted sum a floor with the user's weights.
    """

    payoff: Payoff
    efficiency: Floor
    aim: Ceiling | Floor | None

    @property
    def is_weighted_sum(self) -> bool:
        return isinstance(self.aim, Floor)

    @property
    def satisfaction(self) -> Fraction:
        return self.payoff.satisfaction(self.values)

    @property
    def standings(self) -> tuple[Standing, ...]:
        return self.payoff.standings(self.values)


@dataclass(frozen=True)
class NoBest:
    """One objective has no best value, as the `proof` for it alone shows."""

    index: int
    proof: "Proof"


@dataclass(frozen=True)
class Edge:
    """The efficient corners of two linear objectives, from the first one's best to the second's.

    Each floor shows that no plan lies beyond the side between two neighbours.
    """

    corners: tuple[Point, ...]
    floors: tuple[Floor, ...]


def order_for(row: int, count: int) -> list[int]:
    """The objectives as a row of the payoff table takes them."""
    return [row, *(k for k in range(count) if k != row)]
