"""Optimising one thing after another, each without loss to those before it.

The plans that are best so far are those on a floor. A large enough multiple of that floor, added
to the next objective, keeps the optimum on it, so the engine needs no further constraint.
"""

from collections.abc import Sequence
from fractions import Fraction

from fuzzyfrac.engines.interface import Vertex, Work
from fuzzyfrac.model.compromise import Floor, Row, Values, order_for
from fuzzyfrac.objectives.space import OutOfReachError, Space, Totals, weighed

_FIRST_MULTIPLE = 2
_GROWTH = 8  # at first; small multiples give a proof that a reader can follow


def lowest_on(
    space: Space, held: Values, weights: Values, levels: Values
) -> Work[tuple[Totals, Floor | None]]:
    """Among the plans whose shortfalls, weighed by `held`, are 0: the least that any plan has.

    A direction comes without a floor.
    """
    multiple = _FIRST_MULTIPLE
    while True:
        both = tuple(multiple * a + b for a, b in zip(held, weights, strict=True))
        totals, found = yield from space.lowest(both, levels)
        if not weighed(held, space.shortfalls(totals, levels)):
            floor = Floor(both, levels, found.potentials) if isinstance(found, Vertex) else None
            return totals, floor
        multiple *= max(_GROWTH, multiple)


def payoff_row(space: Space, index: int, first: Totals) -> Work[Row]:
    """`first` is an optimal plan of that objective."""
    here, held, floors = first, (Fraction(0),) * space.count, []
    for k in order_for(index, space.count):
        here, floor = yield from _best_on(space, held, k, here)
        floors.append(floor)
        held = tuple(a + b for a, b in zip(held, floor.weights, strict=True))
    return Row(here.plan, here.point.values, tuple(floors))


def _best_on(space: Space, held: Values, k: int, here: Totals) -> Work[tuple[Totals, Floor]]:
    """Dinkelbach's rounds for objective `k`."""
    levels, weights = here.point.values, only(k, space.count)
    while True:
        totals, floor = yield from lowest_on(space, held, weights, levels)
        shortfall = space.shortfalls(totals, levels)[k]
        if floor and shortfall > 0:
            raise OutOfReachError
        if floor and not shortfall:
            return here if here.point.values[k] == levels[k] else totals, floor
        above, below = totals.pairs[k]
        levels = with_one(levels, k, above / below)


def only(index: int, count: int) -> Values:
    return tuple(Fraction(k == index) for k in range(count))


def with_one(values: Sequence[Fraction], index: int, value: Fraction) -> Values:
    return (*values[:index], value, *values[index + 1 :])
