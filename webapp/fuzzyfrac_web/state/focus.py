"""What the reader is looking at under the answer. Only that is worked out."""

from collections.abc import Callable
from typing import Any

import param

from fuzzyfrac import Result
from fuzzyfrac.for_page.solving import (
    MAX_MIN,
    METHOD_CHOICES,
    OWN_START,
    PAPER,
    WEIGHTED_SUM,
    Plan,
    Work,
    usual_method,
)
from fuzzyfrac.for_page.working import Style, style_of
from fuzzyfrac_web.state.answers import Answers, Solution
from fuzzyfrac_web.state.editing import Editing


class Focus(param.Parameterized):
    tab: str = param.String("steps")  # type: ignore[assignment]
    method: str = param.String(PAPER, doc="Whose steps are shown and exported.")  # type: ignore[assignment]
    concealed: bool = param.Boolean(False, doc="Whether the solution is held back for practice.")  # type: ignore[assignment]
    reveals: int = param.Integer(0, doc="Counts the requests to scroll to the tab.")  # type: ignore[assignment]
    retries: int = param.Integer(0)  # type: ignore[assignment]
    decimals: bool = param.Boolean(False)  # type: ignore[assignment]
    ranks_only: bool = param.Boolean(False)  # type: ignore[assignment]
    step: int = param.Integer(0, doc="From 0. It may lie beyond the method's last step.")  # type: ignore[assignment]
    stage: str = param.String("", doc="Within the step; empty for the one that marks its pivot.")  # type: ignore[assignment]
    all_steps: bool = param.Boolean(False)  # type: ignore[assignment]

    def __init__(self, editing: Editing, answers: Answers) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._editing, self._answers = editing, answers
        self._asked: tuple[Solution, str] | None = None
        self._usual = self._usual_method()
        self.own_plan: Plan | None = None
        editing.param.watch(self._start_afresh, "opened")
        answers.param.watch(self._follow_answer, ["solution", "stale"])
        self.param.watch(lambda _: self.param.update(step=0, stage=""), "method")

    def _usual_method(self) -> str:
        version = self._editing.version
        if version.has_objectives:
            return MAX_MIN
        return usual_method(
            is_ratio=version.is_ratio, kind=version.kind, is_quadratic=version.is_quadratic
        )

    def _start_afresh(self, *_: object) -> None:
        self._usual = self._usual_method()
        is_gone = self.tab == "trade-off" and not self._editing.version.has_objectives
        tab = "shipments" if is_gone else self.tab
        self.param.update(method=self._usual, step=0, stage="", tab=tab)
        self.own_plan = None

    def _follow_answer(self, *_: object) -> None:
        """An edit keeps the step in view, unless it has made another kind of problem."""
        if self._answers.solution is not None and not self._answers.stale:
            self._asked = None  # an edit may have cancelled it
            if self._usual != self._usual_method():
                self._start_afresh()

    @property
    def style(self) -> Style:
        return style_of(decimals=self.decimals, ranks_only=self.ranks_only)

    def open(self, tab: str, reveal: bool = False) -> None:
        """Also takes up again whatever was cancelled."""
        self._asked = None
        self.param.update(tab=tab, reveals=self.reveals + reveal, retries=self.retries + 1)

    def choose_method(self, key: str) -> None:
        self._asked = None
        self.method = key

    def start_from(self, plan: Plan) -> None:
        """Shows the steps from the reader's own plan, by stepping stones if those are in view."""
        keys = [key for key, choice in METHOD_CHOICES.items() if choice.start == OWN_START]
        if (solution := self._answers.solution) is not None:
            for key in keys:
                solution.extras.pop(key, None)
        key = f"{METHOD_CHOICES[self.method].name}:{OWN_START}"
        self.own_plan = plan
        with param.parameterized.batch_call_watchers(self):
            self.param.update(method=key if key in keys else keys[0], step=0, stage="")
            self.open("steps", reveal=True)

    @property
    def start(self) -> str | Plan | None:
        """What the method in view starts from."""
        return METHOD_CHOICES[self.method].start_given(self.own_plan)

    def found(self, key: str, work: Callable[[Result], Work[Any]]) -> Any:
        """What `work` gave, or its `ProblemError`; or None, until it is `learned`."""
        solution = self._answers.solution
        if solution is None:
            return None
        if key in solution.extras:
            return solution.extras[key]
        if solution.needs_verdict and PAPER not in solution.extras:  # one job runs at a time
            key, work = PAPER, METHOD_CHOICES[PAPER].work
        if self._asked != (solution, key):
            self._asked = solution, key
            self._answers.work_out(key, work)
        return None

    def answer(self, solution: Solution) -> Result:
        """The optimum; but a weighted sum is another question, and so has its own answer."""
        if solution.optimum.objectives and self.method == WEIGHTED_SUM:
            summed = self.method_result(WEIGHTED_SUM)
            if isinstance(summed, Result) and summed.shipments is not None:
                return summed
        return solution.optimum

    def method_result(self, key: str) -> Any:
        return self.found(key, lambda optimum: METHOD_CHOICES[key].work(optimum, self.own_plan))
