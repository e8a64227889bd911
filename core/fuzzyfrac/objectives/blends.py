"""Plans that keep every objective within a level, found as blends of corner plans.

This is Dantzig and Wolfe's decomposition. A master program with a row for each objective blends the
corners met so far, its multipliers weigh the objectives, and the engine looks for a corner that is
better under those weights. When there is none, the engine's potentials prove the blend.
"""

from collections.abc import Sequence
from fractions import Fraction

from fuzzyfrac.engines.interface import Vertex, Work
from fuzzyfrac.model.compromise import Floor, Values
from fuzzyfrac.objectives.master import Master
from fuzzyfrac.objectives.space import (
    OutOfReachError,
    Space,
    Totals,
    in_whole_numbers,
    shortened,
    weighed,
)

_ZERO, _ONE = Fraction(0), Fraction(1)
_ROUGH_BITS = 40


class Blends:
    """Those whose shortfalls from `levels`, plus a margin times `spans`, are not positive.

    The margin may rise to `cap`. The plan `base` must meet the levels whose span is 0.
    """

    def __init__(
        self, space: Space, base: Totals, levels: Values, spans: Values, cap: Fraction
    ) -> None:
        self._space, self._base, self._levels = space, base, levels
        self._units = [level.denominator for level in levels]  # which keep each row's digits apart
        self._at_base = self._rows(space.shortfalls(base, levels))
        spans = self._rows(spans)
        pairs = [*zip(self._at_base, spans, strict=True)]
        self._least = Fraction(min([cap, *(-short / span for short, span in pairs if span)]) // 1)
        room = [-short - self._least * span for short, span in pairs]
        # After the objectives' rows: the shares add up to at most 1, and the margin has its cap.
        self._master = Master([*room, _ONE, cap - self._least])
        self._margin = self._master.add([*spans, _ZERO, _ONE])
        self._columns = {self._master.add(self._column(each)): each for each in space.met}

    def _rows(self, amounts: Sequence[Fraction]) -> Values:
        return tuple(x * unit for x, unit in zip(amounts, self._units, strict=True))

    def _column(self, totals: Totals) -> list[Fraction]:
        own = self._rows(self._space.shortfalls(totals, self._levels))
        if totals.is_direction:
            return [*own, _ZERO, _ZERO]
        return [*(a - b for a, b in zip(own, self._at_base, strict=True)), _ONE, _ZERO]

    def widening(self) -> Work[tuple[Fraction, Floor | None]]:
        """The greatest margin, which is kept from now on. One at the cap needs no floor."""
        floor = yield from self._minimising([_ZERO] * (self._space.count + 1) + [-_ONE])
        margin = self._least + self._master.amounts().get(self._margin, _ZERO)
        self._master.keep(self._margin)
        return margin, floor

    def lowering(self, weights: Values) -> Work[Floor]:
        """Minimises the weighted shortfalls. The floor gives a weight to each that has one here."""
        on_rows = [w / unit for w, unit in zip(weights, self._units, strict=True)]
        floor = yield from self._minimising([*on_rows, _ZERO, _ZERO])
        assert floor is not None
        return floor

    def _minimising(self, aim: list[Fraction]) -> Work[Floor | None]:
        space = self._space
        rough_levels = [shortened(level, _ROUGH_BITS) for level in self._levels]
        while True:
            prices = self._master.minimise(aim)
            if prices is None:
                raise OutOfReachError
            if not any(weights := self._rows(prices[: space.count])):
                return None
            # Short weights find nearly every corner, and at less cost than the exact ones.
            rough = [shortened(w / max(weights), _ROUGH_BITS) for w in weights]
            totals, _ = yield from space.lowest(rough, rough_levels)
            if weighed(prices, column := self._column(totals)) >= 0:
                weights = in_whole_numbers(weights)
                totals, found = yield from space.lowest(weights, self._levels)
                if weighed(prices, column := self._column(totals)) >= 0:
                    assert isinstance(found, Vertex)
                    return Floor(weights, self._levels, found.potentials)
            self._columns[self._master.add(column)] = totals

    def totals(self) -> Totals:
        """Those of the blend. The next search starts from its parts, and forgets the others."""
        plan = base = self._base.plan
        shares = self._master.amounts().items()
        parts = {self._columns[k]: share for k, share in shares if k in self._columns}
        for each, share in parts.items():
            plan = plan.plus(each.plan if each.is_direction else each.plan.plus(base, -_ONE), share)
        self._space.met = [*parts]
        return self._space.totals(plan)
