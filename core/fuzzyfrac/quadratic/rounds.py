"""Dinkelbach's method where N - λ D is convex, and the tangents that prove where it ends.

Each round minimises N - λ D and takes that plan's ratio as the next λ. The rounds approach an
optimum that is seldom rational. So the last λ is moved a little past it: if a tangent of N - λ D
is then negative for no plan, no plan's ratio gets as far as that λ.
"""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction

from fuzzyfrac.engines.interface import Ray, Work
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.proof import (
    ENCLOSURE_WIDTH,
    CurvedLimit,
    DenominatorSign,
    Enclosure,
    Potentials,
    Unbounded,
)
from fuzzyfrac.quadratic.arithmetic import LONGER, Arithmetic, to_digits
from fuzzyfrac.quadratic.figures import BOUND_DIGITS
from fuzzyfrac.quadratic.functions import Quadratic, QuadraticRatio
from fuzzyfrac.quadratic.minimiser import Floor, Minimiser, too_delicate
from fuzzyfrac.quadratic.settling import Settled

SETTLED = Fraction(1, 10**12)  # the share of λ by which a last round may still change it
_MOST_ROUNDS = 1000
_SHORT_DENOMINATOR = 10**6
_EXACT_CELLS = 100  # up to which a total is worth a second solve, to learn its exact optimum


@dataclass(frozen=True)
class Round:
    """With λ at `level`, the best plan; or a direction in which there is no best."""

    level: Fraction
    found: Plan | Ray
    is_restart: bool  # from λ = 0, since the last plan's ratio is negative


@dataclass(frozen=True)
class NotConvex:
    """The rounds came to a negative λ, at which N - λ D bends the wrong way."""

    level: Fraction


Ending = Enclosure | Unbounded | CurvedLimit | NotConvex


class Search:
    """`sense` is 1 for a minimum and -1 for a maximum. `first` is any feasible plan."""

    def __init__(
        self,
        minimiser: Minimiser,
        ratio: QuadraticRatio,
        sense: int,
        sign: DenominatorSign,
        first: Plan,
    ) -> None:
        self.minimiser, self.ratio, self.sense, self.sign = minimiser, ratio, sense, sign
        self.first, self.turn = first, sense * sign.sign
        self.rounds: list[Round] = []
        self._best, self._value = Settled(first), ratio(first)
        self._escape: tuple[Ray, Fraction] | None = None  # with a limit that no plan has beaten

    def run(self) -> Work[Ending]:
        for arithmetic in self.minimiser.arithmetics():
            ending = yield from self._descend(arithmetic)
            if isinstance(ending, Enclosure) and not ending.is_exact and self._is_small_total:
                return (yield from self._exactly()) or ending
            if ending is not None:
                return ending
        raise too_delicate()

    @property
    def _is_small_total(self) -> bool:
        return self.ratio.is_total and len(self.minimiser.region.cells) <= _EXACT_CELLS

    def _exactly(self) -> Work[Enclosure | None]:
        """A total's optimum is rational, and with more digits its fractions may show."""
        found = yield from self.minimiser.convex(self._function(self._value), LONGER[0])
        if found is None:
            return None
        self._offer(found)
        return (yield from self._enclosure(self._value, self._best.plan, LONGER[0]))

    def _function(self, level: Fraction) -> Quadratic:
        return self.ratio.excess(level) * self.turn

    def _descend(self, arithmetic: Arithmetic) -> Work[Ending | None]:
        """None if the arithmetic is too rough."""
        has_tried_zero = False
        for _ in range(_MOST_ROUNDS):
            level = self._level(arithmetic)
            if is_zero := not self._function(level).is_convex:
                if has_tried_zero or self.sense * level < 0:
                    return NotConvex(level)
                level, has_tried_zero = Fraction(0), True
            function = self._function(level)
            if ray := (yield from self.minimiser.endless(function)):
                self.rounds.append(Round(level, ray, is_zero))
                if unbounded := self._follow(ray, function):
                    return unbounded
                continue
            if (found := (yield from self.minimiser.convex(function, arithmetic))) is None:
                return None
            self.rounds.append(Round(level, found.plan, is_zero))
            gain = self.sense * (level - self.ratio(found.plan))
            noise = abs(level) * SETTLED
            self._offer(found, noise)
            if self.ratio.is_total or (gain <= noise and not is_zero):
                ending = yield from self._conclude(arithmetic)
                if ending is None:
                    self.rounds.pop()  # it will be made again, more exactly
                return ending
        return None

    def _level(self, arithmetic: Arithmetic) -> Fraction:
        if self._escape:
            return self._escape[1]
        if self._value.denominator <= _SHORT_DENOMINATOR:
            return self._value
        return self._towards_better(self._value, arithmetic.digits)

    def _towards_better(self, value: Fraction, digits: int) -> Fraction:
        return to_digits(value, digits, ROUND_FLOOR if self.sense > 0 else ROUND_CEILING)

    def _offer(self, found: Settled, noise: Fraction = Fraction(0)) -> None:
        """Of two plans that are as good as each other, the later is nearer to the optimal one."""
        value = self.ratio(found.plan)
        if self.sense * (value - self._value) <= noise:
            self._best, self._value = found, value
        if self._escape and self.sense * (self._value - self._escape[1]) <= 0:
            self._escape = None

    def _follow(self, ray: Ray, function: Quadratic) -> Unbounded | None:
        """Takes the ratio's limit along the ray as the next λ, or else a plan far along it."""
        above, below, way = self.ratio.numerator, self.ratio.denominator, ray.direction
        if not below.is_straight_along(way):
            far = 1 + abs(2 * function(ray.plan) / function.slope(way))
            self._offer(Settled(ray.plan.plus(way, far)))
        elif growth := below.slope(way):
            self._escape = ray, above.slope(way) / growth
        else:
            return Unbounded(ray.plan, way, self.sign)
        return None

    def _conclude(self, arithmetic: Arithmetic) -> Work[Ending | None]:
        if self._escape:
            (ray, limit), near = self._escape, self.rounds[-1].found
            assert isinstance(near, Plan)
            floor = yield from self.minimiser.floor(self._function(limit), near, arithmetic)
            if floor is None or floor.value <= 0:
                return None
            potentials = self._unturned(floor)
            return CurvedLimit(
                ray.plan, ray.direction, limit, potentials, self.sign, floor.touching
            )
        value, plan = self._value, self._best.plan
        if exact := (yield from self._enclosure(value, plan, arithmetic)):
            return exact
        level = value - self.sense * abs(value) * ENCLOSURE_WIDTH / 4
        level = self._towards_better(level, BOUND_DIGITS)
        if not self._function(level).is_convex:
            return NotConvex(level)
        if enclosure := (yield from self._enclosure(level, plan, arithmetic)):
            return enclosure
        # A tangent of a convex denominator can fall below 0, so the plan's own may not do.
        found = yield from self.minimiser.convex(self._function(level), arithmetic)
        if found is None:
            return None
        return (yield from self._enclosure(level, found.plan, arithmetic)) or (
            yield from self._enclosure(level, found.unrounded(self.minimiser.region), arithmetic)
        )

    def _enclosure(
        self, level: Fraction, near: Plan, arithmetic: Arithmetic
    ) -> Work[Enclosure | None]:
        if not (function := self._function(level)).is_convex:
            return None
        floor = yield from self.minimiser.floor(function, near, arithmetic)
        if floor is None or floor.value < 0:
            return None
        plan, other = self._best.plan, self._best.other
        if other is None or other == plan or self.ratio(other) != self._value:
            other = None
        potentials = self._unturned(floor)
        return Enclosure(plan, self._value, level, floor.touching, potentials, self.sign, other)

    def _unturned(self, floor: Floor) -> Potentials:
        return tuple(self.turn * potential for potential in floor.potentials)
