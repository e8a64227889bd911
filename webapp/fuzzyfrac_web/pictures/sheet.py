"""Shows one topic: its picture, if it has one, and its document."""

from typing import TYPE_CHECKING, Any, ClassVar

from fuzzyfrac import ProblemError, Result
from fuzzyfrac.for_page.markup import waiting_html
from fuzzyfrac.for_page.solving import PAPER
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac_web.state.answers import Solution
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.widgets.base import FocusedView, Widget, asset, script
from fuzzyfrac_web.widgets.portions import Portions

if TYPE_CHECKING:
    from fuzzyfrac_web.pictures.easel import Easel


class SheetWidget(Widget):
    _esm = script("pictures/sheet.js")
    _stylesheets: ClassVar = [*Widget._stylesheets, asset("pictures/pictures.css")]


class Sheet(FocusedView):
    def __init__(self, store: Store) -> None:
        self._portions = Portions()
        self._easel: Easel | None = None
        self._width: int | None = None  # unknown until the sheet has been in view
        self._level: int | None = None  # until the slider has been moved
        actions: dict[str, Any] = {
            "more": self._more,
            "level": self._set_level,
            "width": self._set_width,
            "save": self._save,
        }
        super().__init__(store, SheetWidget(actions))

    def _more(self) -> None:
        self._portions.extend()
        self.refresh()

    def _set_level(self, level: int) -> None:
        self._level = level
        self.refresh()

    def _set_width(self, width: int) -> None:
        self._width = width
        self.refresh()

    def _save(self, form: str) -> None:
        if self._easel is not None and (file := self._easel.file(self._level)):
            self._widget._send_msg(file | {"form": form})

    def state(self) -> dict[str, Any]:
        empty = {"parts": [], "hasMore": False, "picture": None}
        solution, key = self._store.answers.solution, self._focus.tab
        if solution is None or key not in TOPICS:
            return empty
        topic = TOPICS[key]
        found = self._focus.found(key, topic.work) if topic.work else None
        if topic.work and (found is None or isinstance(found, ProblemError)):
            return empty | {"parts": [waiting_html(found)]}
        answer = self._focus.answer(solution)
        self._portions.show((answer, key), lambda: topic.portions(answer, found))
        return {
            "parts": self._portions.parts,
            "hasMore": self._portions.has_more,
            "picture": self._picture(solution, answer, key, found) if topic.has_picture else None,
        }

    def _picture(
        self, solution: Solution, answer: Result, key: str, found: Any
    ) -> dict[str, Any] | None:
        # Imported here, since the pictures would add to every visitor's start-up.
        from fuzzyfrac_web.pictures.easel import Easel

        if self._easel is None or not self._easel.holds(key, answer):
            old = self._easel
            self._easel = Easel(key, answer, found, solution.extras.get(PAPER))
            if self._easel.has_own_levels or (old and old.has_own_levels):
                self._level = None
        return self._easel.state(self._width, self._level)
