"""The proved optimum."""

from dataclasses import replace
from typing import Any

from fuzzyfrac import Result
from fuzzyfrac.report.answer import answer_blocks
from fuzzyfrac.report.html import to_html
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.base import View, Widget, script
from fuzzyfrac_web.views.tabs import MOST_ROWS


class AnswerWidget(Widget):
    _esm = script("answer.js")


class Answer(View):
    follows = ("solution", "learned", "stale")

    def __init__(self, store: Store) -> None:
        self._drawn: tuple[Result | None, str] = (None, "")
        super().__init__(store, AnswerWidget({}))

    def state(self) -> dict[str, Any]:
        solution = self._store.solution
        if solution is None:
            return {"html": "", "stale": False}
        # Among tied plans, show the one that the tableaux below arrive at.
        paper, optimum = solution.extras.get("decomposition"), solution.optimum
        shown = paper if isinstance(paper, Result) and paper.status == "optimal" else optimum
        if shown is not self._drawn[0]:
            worded = replace(shown, message=optimum.message, warnings=optimum.warnings)
            self._drawn = shown, to_html(answer_blocks(worded, MOST_ROWS))
        return {"html": self._drawn[1], "stale": self._store.stale}
