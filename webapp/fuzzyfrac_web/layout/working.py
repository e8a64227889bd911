"""The tabs beside the problem, and the settings that the first two share."""

from typing import Any, ClassVar

from panel.custom import Children

from fuzzyfrac.for_page.solving import (
    DEFAULT_START,
    METHOD_CHOICES,
    OWN_START,
    Vocabulary,
    wider_objective,
)
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac_web.pictures.sheet import Sheet
from fuzzyfrac_web.practice.practice import PracticeView
from fuzzyfrac_web.state.answers import Solution
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.steps.stepper import Stepper
from fuzzyfrac_web.widgets.base import FocusedView, Widget, asset, script

# Each tab holds one or more of the views that a link can name.
_TABS = {
    "Steps": ("steps",),
    "Practise": ("practice",),
    "Pictures": ("trade-off", "shipments", "membership", "polygon"),
    "What if": ("sensitivity", "comparison"),
    "Proof": ("proof",),
}
_SETTINGS = ("all_steps", "decimals", "ranks_only")


class WorkingWidget(Widget):
    panels = Children()

    _esm = script("layout/working.js")
    _stylesheets: ClassVar[list[str]] = [*Widget._stylesheets, asset("layout/working.css")]


class Working(FocusedView):
    follows: ClassVar = {
        **FocusedView.follows,
        "focus": (*FocusedView.follows["focus"], "all_steps"),
        "practising": ("assignment",),
    }

    def __init__(self, store: Store) -> None:
        actions: dict[str, Any] = {
            "open": store.focus.open,
            "method": store.focus.choose_method,
            "set": lambda name, value: store.focus.param.update({name: value}),
        }
        widget = WorkingWidget(actions)
        widget.panels = [view(store) for view in (Stepper, PracticeView, Sheet)]
        super().__init__(store, widget)

    def state(self) -> dict[str, Any]:
        focus, solution = self._focus, self._store.answers.solution
        return {
            "titles": list(_TABS),
            "stale": self._store.answers.stale,
            "open": focus.tab,
            "reveals": focus.reveals,
            "concealed": focus.concealed,
            "settings": {name: getattr(focus, name) for name in _SETTINGS},
            "method": focus.method,
            "isMethodFixed": self._store.practising.assignment is not None,
            "offer": solution and self._offer(solution),
        }

    def _offer(self, solution: Solution) -> dict[str, Any]:
        """What suits the problem, and whatever else a link has put in view."""
        focus, problem = self._focus, solution.optimum.problem
        words, current = Vocabulary.of(problem), METHOD_CHOICES[focus.method]
        start = current.start or DEFAULT_START  # which a change of method keeps

        def is_offered(key: str) -> bool:
            if key == "practice" and key != focus.tab:
                return not wider_objective(problem)
            return key not in TOPICS or key == focus.tab or TOPICS[key].applies(problem)

        return {
            "tabs": [
                [
                    [key, TOPICS[key].title if key in TOPICS else title]
                    for key in keys
                    if is_offered(key)
                ]
                for title, keys in _TABS.items()
            ],
            "methods": [
                [key, choice.method_title, choice.can_be_practised]
                for key, choice in METHOD_CHOICES.items()
                if choice.start in (None, start)
                and (choice == current or choice.suits(problem, words))
            ],
            "starts": [
                [key, choice.start_title]
                for key, choice in METHOD_CHOICES.items()
                if choice.start and choice.name == current.name
                if choice.start != OWN_START or focus.own_plan is not None
            ],
            "isFuzzy": words.is_fuzzy,
        }
