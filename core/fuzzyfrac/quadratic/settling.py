"""From an estimate to a plan that is exactly feasible.

Most amounts are rounded, to simple fractions if they all seem to be such. The others, a basis, are
then solved for. Last, amounts without a q move until they reach a limit, as a corner plan's do.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np

from fuzzyfrac.model.arrays import Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.quadratic.basis import Basis
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.interior import Estimate
from fuzzyfrac.quadratic.region import Region


@dataclass(frozen=True)
class Settled:
    """`other` is a second plan that seems to tie with the first, which came from `estimate`."""

    plan: Plan
    other: Plan | None = None
    estimate: Estimate | None = None

    def unrounded(self, region: Region) -> Plan:
        """Not quite feasible, but better in an amount that is tiny beside the others."""
        if self.estimate is None:
            return self.plan
        amounts = map(Fraction, self.estimate.amounts[: len(region.cells)])
        return Plan.of(region.shape, dict(zip(region.cells.tolist(), amounts, strict=True)))


def settling(
    region: Region, function: Quadratic, estimate: Estimate, digits: int
) -> Generator[None, None, Settled | None]:
    """None if the estimate was too rough."""
    is_free = ~(estimate.is_empty | estimate.is_full)
    is_straight = region.spread(function.squares) == 0
    # Straight columns come first, so that a tie among them leaves the curved amounts alone.
    free = sorted(np.flatnonzero(is_free).tolist(), key=estimate.amounts.__getitem__, reverse=True)
    straight, curved = ([j for j in free if is_straight[j] == wish] for wish in (True, False))
    basis, tied = Basis(region), []
    for column in straight:
        if not basis.extend(column):
            tied.append(column)
        yield
    amounts = _Amounts(region, estimate, straight, curved, digits)
    unmet = amounts.unmet()
    is_met = basis.spans(unmet)
    for column in curved:
        if is_met:
            break
        is_met = basis.extend(column) and basis.spans(unmet)
        yield
    if not is_met:
        return None
    amounts.move(basis, basis.inverse @ unmet, Fraction(1, amounts.unit))
    if not amounts.are_within_limits:
        return None
    costs, other = region.spread(function.linear), None
    for column in tied:
        other = amounts.push(basis, column, costs, tells_other=column == tied[-1])
        yield
    return Settled(amounts.plan(), other, estimate)


def _simple_unit(values: Sequence[Fraction], digits: int) -> int | None:
    """A common denominator that fits the values far better than it could by chance."""
    unit, fineness = 1, 10 ** (digits * 3 // 4)
    for value in values:
        scaled = value * unit
        most = math.isqrt(int(fineness / (100 * scaled * unit)))
        near = scaled.limit_denominator(most) if most else 0
        if abs(near - scaled) * fineness > scaled:
            return None
        unit *= near.denominator
    return unit


class _Amounts:
    """Each column's amount, in steps of 1 / `unit`."""

    def __init__(
        self,
        region: Region,
        estimate: Estimate,
        straight: list[int],
        curved: list[int],
        digits: int,
    ) -> None:
        self.region = region
        values = {j: Fraction(estimate.amounts[j]) for j in straight + curved}
        largest = estimate.amounts[: len(region.cells)].max()
        # One grid for all, so that in a table every amount is a decimal that a float can hold.
        grid = 10 ** max(0, digits - 2 - Decimal(largest).adjusted())
        simple = _simple_unit([values[j] for j in reversed(curved)], digits) or grid
        self.unit = math.lcm(region.unit, grid, simple)
        self.counts: Integers = np.zeros(region.width, dtype=object)
        self.counts[region.capped] = self._limits() * estimate.is_full[region.capped]
        for columns, unit in ((straight, grid), (curved, simple)):
            for j in columns:
                self.counts[j] = round(values[j] * unit) * (self.unit // unit)

    def _limits(self) -> Integers:
        limits: Integers = self.region.limits * (self.unit // self.region.unit)
        return limits

    def unmet(self) -> Integers:
        right = self.region.right * (self.unit // self.region.unit)
        unmet: Integers = right - self.region.matrix.times(self.counts)
        return unmet

    @property
    def are_within_limits(self) -> bool:
        is_below = self.counts[self.region.capped] <= self._limits()
        return bool((self.counts >= 0).all() and is_below.all())

    def plan(self) -> Plan:
        return self.region.plan(self.counts, self.unit)

    def move(self, basis: Basis, entries: Integers, times: Fraction) -> None:
        rows = np.flatnonzero(entries)
        self._add(dict(zip(basis.holds[rows], entries[rows], strict=True)), times / basis.size)

    def _add(self, way: dict[int, int], times: Fraction) -> None:
        steps = times * self.unit
        if steps.denominator > 1:
            self.counts *= steps.denominator
            self.unit *= steps.denominator
        for column, rate in way.items():
            self.counts[column] += rate * steps.numerator

    def push(self, basis: Basis, column: int, costs: Integers, *, tells_other: bool) -> Plan | None:
        """Moves a tied column until some amount is at a limit; and tells of the opposite move."""
        entries = basis.expressed(column)
        rows = {int(basis.holds[i]): i for i in np.flatnonzero(entries).tolist()}
        way = {column: basis.size} | {j: -entries[i] for j, i in rows.items()}
        sign = 1 if sum(costs[j] * rate for j, rate in way.items()) < 0 else -1
        if self._stop(way, sign) is None:
            sign = -sign
        stop = self._stop(way, sign)
        assert stop is not None  # the column itself cannot fall below 0
        self._add(way, sign * stop[0])
        if stop[1] != column:
            basis.pivot(rows[stop[1]], column, entries)
        if not tells_other:
            return None
        back = self._stop(way, -sign)
        direction = np.zeros(self.region.width, dtype=object)
        direction[[*way]] = [*way.values()]
        times = back[0] if back else Fraction(1, basis.size)
        return self.plan().plus(self.region.plan(direction, 1), -sign * times)

    def _stop(self, way: dict[int, int], sign: int) -> tuple[Fraction, int] | None:
        """How many times `way` can be added, or taken away, and the column that ends it."""
        stops, region = [], self.region
        for column, rate in way.items():
            room = self.counts[column]
            if sign * rate > 0:
                k = int(np.searchsorted(region.capped, column))
                if column not in region.capped[k : k + 1]:
                    continue
                room = region.limits[k] * (self.unit // region.unit) - room
            stops.append((Fraction(room, self.unit * abs(rate)), column))
        return min(stops, default=None)
