"""The answer first: the proved optimum and, for a ratio, how the paper's method did."""

from typing import Any, ClassVar

from fuzzyfrac import Result
from fuzzyfrac.for_page.solving import PAPER
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac.for_page.working import answer_html, verdict_html
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.widgets.base import FocusedView, Widget, asset, script


class AnswerWidget(Widget):
    _esm = script("answer/answer.js")
    _stylesheets: ClassVar[list[str]] = [*Widget._stylesheets, asset("answer/answer.css")]


class Answer(FocusedView):
    follows: ClassVar = {
        **FocusedView.follows,
        "editing": ("opened",),
        "practising": ("covers", "may_disclose"),
    }

    def __init__(self, store: Store) -> None:
        def show_paper() -> None:
            store.focus.choose_method(PAPER)
            store.focus.open("steps", reveal=True)

        def show_why() -> None:
            solution = store.answers.solution
            if solution and TOPICS["polygon"].applies(solution.optimum.problem):
                store.focus.open("polygon", reveal=True)
            else:
                show_paper()

        actions: dict[str, Any] = {
            "open": lambda tab: store.focus.open(tab, reveal=True),
            "paper": show_paper,
            "why": show_why,
            "disclose": store.practising.disclose,
        }
        super().__init__(store, AnswerWidget(actions))

    def state(self) -> dict[str, Any]:
        store = self._store
        solution = store.answers.solution
        is_hidden = self._focus.concealed or store.practising.covers
        state = {
            "isLive": store.solves_as_you_type,
            "isProgram": store.editing.version.is_program,
            "isBlank": solution is None and store.editing.version.problem is None,
            "concealed": solution is not None and is_hidden,
            "coversNote": store.practising.covers and store.has_example_note,
            "mayDisclose": store.practising.may_disclose,
            "notes": store.editing.draft["reading_notes"],
            "answer": None,
        }
        if solution is None or is_hidden:
            return state
        answer = self._focus.answer(solution)
        optimal = answer.shipments is not None
        paper = self._focus.method_result(PAPER) if solution.needs_verdict else None
        return state | {
            "answer": {
                "html": answer_html(answer),
                "optimal": optimal,
                "badge": _badge(answer),
                "stale": store.answers.stale,
                "paper": _verdict(paper) if optimal and isinstance(paper, Result) else None,
            }
        }


def _badge(result: Result) -> str:
    if result.shipments is None:
        return f"{'Not solved' if result.status == 'not_applicable' else 'No optimum'}: see why"
    is_enclosed = result.bounds is not None and len(set(result.bounds)) > 1
    return "✓ Proved within bounds" if is_enclosed else "✓ Proved optimal"


def _verdict(paper: Result) -> dict[str, Any]:
    parts = paper.decomposition
    misses = parts is not None and (parts.quotient != parts.optimum or parts.gap != 0)
    return {"html": verdict_html(paper), "misses": misses}
