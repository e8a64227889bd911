"""Independent columns of a region, with their inverse in whole numbers (Edmonds, 1967)."""

import numpy as np

from fuzzyfrac.model.arrays import Cells, Integers
from fuzzyfrac.quadratic.region import Region


class Basis:
    """`inverse` times the column that `holds` row i is `size` in that row, and 0 in the others."""

    def __init__(self, region: Region) -> None:
        self._matrix, height = region.matrix, len(region.right)
        self.inverse: Integers = np.identity(height, dtype=object)
        self.size = 1
        self.holds: Cells = np.full(height, -1, dtype=np.intp)

    @property
    def open_rows(self) -> Cells:
        return np.flatnonzero(self.holds < 0)

    def expressed(self, column: int) -> Integers:
        return self._matrix.combined(self.inverse, column)

    def extend(self, column: int) -> bool:
        """Takes the column in, unless those already taken can make it."""
        entries = self.expressed(column)
        rows = np.flatnonzero((self.holds < 0) & (entries != 0))
        if len(rows):
            self.pivot(int(rows[0]), column, entries)
        return bool(len(rows))

    def pivot(self, row: int, column: int, entries: Integers) -> None:
        size = abs(entries[row])
        kept = self.inverse[row] * (1 if entries[row] > 0 else -1)
        # In a network the size stays 1, so that most rows do not change.
        rows = np.flatnonzero(entries) if size == self.size else np.arange(len(entries))
        changed = self.inverse[rows] * size - np.outer(entries[rows], kept)
        self.inverse[rows] = changed // self.size
        self.inverse[row], self.holds[row], self.size = kept, column, size

    def spans(self, right: Integers) -> bool:
        return not (self.inverse[self.open_rows] @ right).any()
