"""Zimmermann's compromise: the greatest least membership, and then an efficient plan for it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.model.compromise import Ceiling, Compromise, Floor, Payoff, Values
from fuzzyfrac.objectives.blends import Blends
from fuzzyfrac.objectives.faces import only, with_one
from fuzzyfrac.objectives.space import Space, Totals, simplest_between

_ZERO, _ONE = Fraction(0), Fraction(1)
_WIDTH = Fraction(1, 10**12)  # of the enclosure
_QUICK_TRIALS = 8  # after these, every other trial halves the enclosure
_SIMPLE = 10**5  # a fraction in the enclosure with a smaller denominator is worth a trial


@dataclass(frozen=True)
class Trial:
    """Whether some plan gives every objective more than the membership `level`."""

    level: Fraction
    can_be_passed: bool
    reached: Fraction  # by the best plan so far


class MaxMin:
    def __init__(self, space: Space, payoff: Payoff) -> None:
        self._space, self._payoff = space, payoff
        self._base, *others = (space.totals(row.plan) for row in payoff.rows)
        space.met += others
        self._ranges = tuple(abs(a - b) for a, b in zip(payoff.best, payoff.worst, strict=True))
        self.trials: list[Trial] = []
        self.first: Totals = self._base  # the plan before the second phase

    def _blends(self, levels: Values, near: Totals, cap: Fraction) -> Blends:
        sizes = zip(self._space.sizes(near, self._ranges), self._ranges, strict=True)
        spans = tuple(size if is_free else _ZERO for size, is_free in sizes)
        return Blends(self._space, self._base, levels, spans, cap)

    def solving(self) -> Work[Compromise]:
        return (yield from self._linear() if self._payoff.is_linear else self._with_ratios())

    def _linear(self) -> Work[Compromise]:
        """The margin is the satisfaction itself, and the second phase adds the memberships up."""
        payoff = self._payoff
        blends = Blends(self._space, self._base, payoff.worst, self._ranges, _ONE)
        level, floor = yield from blends.widening()
        ceiling = floor and Ceiling(level, replace(floor, levels=payoff.levels(level)))
        self.first = blends.totals()
        floor = yield from blends.lowering(tuple(1 / (size or _ONE) for size in self._ranges))
        point = blends.totals().point
        efficiency = replace(floor, levels=point.values)
        return Compromise(point.plan, point.values, payoff, efficiency, ceiling)

    def _with_ratios(self) -> Work[Compromise]:
        level, ceiling = yield from self._enclosing()
        here, levels = self.first, self._payoff.levels(level)
        for k in range(self._space.count + 1):
            _, floor = yield from self.bettering(here)
            if floor:
                return Compromise(here.plan, here.point.values, self._payoff, floor, ceiling)
            here = yield from self._best_within(k, levels, here)
            levels = with_one(levels, k, here.point.values[k])
        raise AssertionError

    def _enclosing(self) -> Work[tuple[Fraction, Ceiling | None]]:
        """Each trial is one linear program, and its plan sets the next level (Crouzeix and others).

        It gives a level in few digits that the plan `first` reaches.
        """
        payoff, ceiling = self._payoff, None
        low, high = payoff.satisfaction(self.first.point.values), _ONE
        while (level := self._next_level(low, high)) is not None:
            blends = self._blends(payoff.levels(level), self.first, _ONE)
            margin, floor = yield from blends.widening()
            if margin <= 0:
                assert floor is not None
                high, ceiling = level, Ceiling(level, floor)
            if (reached := payoff.satisfaction((found := blends.totals()).point.values)) > low:
                low, self.first = reached, found
            self.trials.append(Trial(level, margin > 0, low))
        if low == high:
            return low, ceiling
        return simplest_between(max(low - _WIDTH / 4, _ZERO), low), ceiling

    def _next_level(self, low: Fraction, high: Fraction) -> Fraction | None:
        tried = [trial.level for trial in self.trials]
        if high - low > _WIDTH * 3 / 4:
            if len(tried) >= _QUICK_TRIALS and len(tried) % 2:
                return simplest_between((3 * low + 2 * high) / 5, (2 * low + 3 * high) / 5)
            return simplest_between(low + _WIDTH / 4, low + _WIDTH / 2)
        simple = simplest_between(low, high)
        is_open = low < high and simple not in tried and simple.denominator < _SIMPLE
        return simple if is_open else None

    def bettering(self, here: Totals) -> Work[tuple[Totals, Floor | None]]:
        """A plan that beats `here` in some objective and loses in none, or a floor under `here`."""
        space, values = self._space, here.point.values
        blends = self._blends(values, here, _ZERO)
        yield from blends.widening()
        floor = yield from blends.lowering(tuple(1 / x for x in space.sizes(here, self._ranges)))
        found = blends.totals()
        return found, floor if found.point.values == values else None

    def _best_within(self, k: int, levels: Values, here: Totals) -> Work[Totals]:
        """Dinkelbach's rounds for objective `k`, with the others kept within their levels."""
        while True:
            value = here.point.values[k]
            blends = self._blends(with_one(levels, k, value), here, _ZERO)
            yield from blends.widening()
            yield from blends.lowering(only(k, self._space.count))
            if (here := blends.totals()).point.values[k] == value:
                return here
