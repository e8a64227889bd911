"""An optimal assignment by shortest augmenting paths, as far as floats can tell.

The table has no more rows than columns. A column's price is its potential; a row's is whatever
makes its own cell's reduced cost 0.
"""

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.engines.network.pricing import row_blocks
from fuzzyfrac.engines.network.starts.pauses import Pauses
from fuzzyfrac.model.arrays import Cells, Flags, Floats

_FREE = -1


class Matching:
    """Spare columns go to one more row, of zeros, which takes as many as there are."""

    def __init__(self, costs: Floats, prices: Floats) -> None:
        self.costs, self.prices = costs, prices.copy()
        self.spare_row, n = costs.shape
        self.row_of, self.column_of = [_FREE] * n, [_FREE] * self.spare_row
        self._is_free = np.ones(n, dtype=bool)

    def complete(self) -> Work[bool]:
        """False if some row can have no column."""
        m, n = self.costs.shape
        self._take_the_cheapest()
        pauses = Pauses()
        for row in [row for row in range(m) if self.column_of[row] == _FREE]:
            if not (scanned := self._augment(row)):
                return False
            yield from pauses.after(scanned * n)
        for column in np.flatnonzero(self._is_free & (self.prices == self.prices.max())).tolist():
            self._give(column, self.spare_row)
        while self._is_free.any():
            yield from pauses.after(self._augment(self.spare_row) * n)
        return True

    def _give(self, column: int, row: int) -> None:
        self.row_of[column], self._is_free[column] = row, False
        if row != self.spare_row:
            self.column_of[row] = column

    def _take_the_cheapest(self) -> None:
        """Each row takes a cheapest column, if one of those is free."""
        for rows, _ in row_blocks(*self.costs.shape):
            reduced = self.costs[rows] - self.prices
            columns = reduced.argmin(axis=1)
            least = reduced[np.arange(len(columns)), columns]
            cheapest = reduced == least[:, None]
            for k in np.flatnonzero(least < np.inf).tolist():
                if self.row_of[column := columns.item(k)] != _FREE:
                    column = self._one_of(cheapest[k], k)
                if self.row_of[column] == _FREE:
                    self._give(column, rows.start + k)

    def _one_of(self, equals: Flags, turn: int) -> int:
        """A free column if there is one. Always taking the first would walk the same dead ends."""
        (columns,) = equals.nonzero()
        if len(columns) == 1:
            return columns.item(0)
        free = self._is_free[columns]
        return columns.item(k if free.item(k := int(free.argmax())) else turn % len(columns))

    def _augment(self, root: int) -> int:
        """Dijkstra's search for a free column. Returns how many rows it saw; 0 if it found none."""
        costs, row_of, prices = self.costs, self.row_of, self.prices
        open_prices = prices.copy()  # -inf once a column is settled, so that no scan reaches it
        settled: list[int] = []
        if root == self.spare_row:
            settled = [column for column, row in enumerate(row_of) if row == root]
        open_prices[settled], lengths = -np.inf, (-prices[settled]).tolist()
        own = np.zeros(len(prices)) if root == self.spare_row else costs[root]
        distances, scan = own - open_prices, np.empty(len(prices))
        rows: list[int] = []
        offsets: list[float] = []
        previous = distances.min()
        while (length := distances.item(column := int(distances.argmin()))) < np.inf:
            if length == previous:
                column = self._one_of(distances == length, root)
            if (row := row_of[column]) == _FREE:
                prices[settled] += np.array(lengths) - length
                self._flip(column, root, own, np.array(rows, dtype=np.intp), np.array(offsets))
                return len(rows) + 1
            previous, offset = length, length + prices.item(column) - costs.item(row, column)
            settled.append(column)
            lengths.append(length)
            rows.append(row)
            offsets.append(offset)
            open_prices[column], distances[column] = -np.inf, np.inf
            np.subtract(costs[row], open_prices, scan)
            scan += offset
            np.minimum(distances, scan, out=distances)
        return 0

    def _flip(self, column: int, root: int, own: Floats, rows: Cells, offsets: Floats) -> None:
        """Finds the path again from its end, which is cheaper than noting it during the search."""
        earlier = len(rows)
        while earlier:
            ways = self.costs[rows[:earlier], column] + offsets[:earlier]
            earlier = int(ways.argmin())
            if own.item(column) <= ways.item(earlier):
                break
            row = rows.item(earlier)
            given_up = self.column_of[row]
            self._give(column, row)
            column = given_up
        self._give(column, root)
