"""The proved optimum."""

from typing import Any

from fuzzyfrac.report.answer import answer_blocks
from fuzzyfrac.report.html import to_html
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.base import View, Widget, script
from fuzzyfrac_web.views.tabs import MOST_ROWS


class AnswerWidget(Widget):
    _esm = script("answer.js")


class Answer(View):
    follows = ("solution", "stale")

    def __init__(self, store: Store) -> None:
        super().__init__(store, AnswerWidget({}))

    def state(self) -> dict[str, Any]:
        solution = self._store.solution
        html = "" if solution is None else to_html(answer_blocks(solution.optimum, MOST_ROWS))
        return {"html": html, "stale": self._store.stale}
