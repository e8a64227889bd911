"""The tabs under the answer. Each is worked out only when it is opened."""

from collections.abc import Iterator
from typing import Any

from fuzzyfrac import ProblemError
from fuzzyfrac.errors import sentence
from fuzzyfrac.report.document import Block, Paragraph, Table
from fuzzyfrac.report.html import to_html
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.base import View, Widget, script
from fuzzyfrac_web.views.tabs import OTHER_METHODS, TABS

_CELLS_AT_A_TIME = 15_000


class WorkingWidget(Widget):
    _esm = script("working.js")


class Working(View):
    follows = ("stale",)

    def __init__(self, store: Store) -> None:
        self._tab = next(iter(TABS))
        self._parts: list[str] = []
        self._rest: Iterator[Block] = iter(())
        self._next: Block | None = None
        super().__init__(store, WorkingWidget({"open": self._open, "more": self._more}))
        store.param.watch(lambda *_: self._open(self._tab), ["solution", "learned"])

    def _open(self, key: str) -> None:
        self._tab, self._parts, self._next = key, [], None
        solution, tab = self._store.solution, TABS[key]
        if solution is not None:
            found = solution.extras.get(key)
            if found is None and tab.work is not None:
                self._store.work_out(key, tab.work)
            elif isinstance(found, ProblemError):
                self._parts = [to_html([Paragraph(sentence(found), "warning", "refusal")])]
            else:
                self._rest = iter(tab.blocks(solution.optimum, found))
                self._next = next(self._rest, None)
                self._more()
        self.refresh()

    def _more(self) -> None:
        """Large tableaux come a few at a time, so that the page stays quick."""
        blocks, cells = [], 0
        while self._next is not None and cells < _CELLS_AT_A_TIME:
            blocks.append(self._next)
            cells += sum(map(len, self._next.rows)) if isinstance(self._next, Table) else 0
            self._next = next(self._rest, None)
        self._parts = [*self._parts, to_html(blocks)]
        self.refresh()

    def state(self) -> dict[str, Any]:
        return {
            "visible": self._store.solution is not None,
            "stale": self._store.stale,
            "tabs": [[key, tab.title] for key, tab in TABS.items() if key not in OTHER_METHODS],
            "methods": [[key, tab.title] for key, tab in OTHER_METHODS.items()],
            "open": self._tab,
            "parts": self._parts,
            "hasMore": self._next is not None,
        }
