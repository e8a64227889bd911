"""Signs of life while the first plan is sought, so that the page can cancel."""

from fuzzyfrac.model.progress import Progress

FIRST_PLAN = Progress("Finding a first plan", 0, 0.0)
_CELLS_PER_PAUSE = 1 << 20


class Pauses:
    def __init__(self) -> None:
        self._cells = 0

    def after(self, cells: int) -> tuple[Progress, ...]:
        """What to yield, now that so many more cells have been worked on."""
        due, self._cells = divmod(self._cells + cells, _CELLS_PER_PAUSE)
        return (FIRST_PLAN,) if due else ()
