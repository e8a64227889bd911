"""Solving in small pieces, so that the page can show progress and cancel."""

from dataclasses import dataclass

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import (
    ALL_METHODS,
    COMPROMISES,
    MAX_MIN,
    METHODS,
    QUADRATIC_METHODS,
    WEIGHTED_SUM,
)
from fuzzyfrac.methods.task import DEFAULT_START, has_quick_steps
from fuzzyfrac.model.combinations import wider_objective
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.solver import preferring_plan_of, solving
from fuzzyfrac.teaching.practice import PRACTICE_METHODS

__all__ = [
    "DEFAULT_START",
    "MAX_MIN",
    "METHOD_CHOICES",
    "OWN_START",
    "PAPER",
    "WEIGHTED_SUM",
    "Plan",
    "Vocabulary",
    "Work",
    "answering",
    "method_key",
    "solving",
    "usual_method",
    "wider_objective",
]

PAPER = "decomposition"
OWN_START = "own"  # the plan that the reader has had checked
_USUAL = {"transportation": "modi", "assignment": "hungarian", "program": "primal-simplex"}
_FOR_TOTALS = ("hungarian", "modi", "stepping-stone", "primal-simplex", "dual-simplex")
_FIRST = (PAPER, "hungarian", "modi", "stepping-stone")
_START_TITLES = {start: title for start, (title, _) in STARTS.items()} | {OWN_START: "my own plan"}


@dataclass(frozen=True)
class MethodChoice:
    name: str
    start: str | None

    @property
    def key(self) -> str:
        return f"{self.name}:{self.start}" if self.start else self.name

    @property
    def method_title(self) -> str:
        return ALL_METHODS[self.name].title

    @property
    def start_title(self) -> str:
        return f"from {_START_TITLES[self.start]}" if self.start else ""

    @property
    def title(self) -> str:
        return f"{self.method_title} {self.start_title}".rstrip()

    @property
    def can_be_practised(self) -> bool:
        return self.name in PRACTICE_METHODS

    def suits(self, problem: Problem, words: Vocabulary) -> bool:
        """Whether a course would use it on such a problem. The others are left out of sight."""
        if words.has_several or self.name in COMPROMISES:
            return words.has_several and self.name in COMPROMISES
        if problem._is_quadratic:
            return self.name in QUADRATIC_METHODS and (words.is_ratio or self.name != PAPER)
        if self.name in _FOR_TOTALS and METHODS[self.name].objection(problem):
            return False
        return words.is_ratio or self.name in _FOR_TOTALS or (words.is_fuzzy and self.name == PAPER)

    def start_given(self, own_plan: Plan | None) -> str | Plan | None:
        return own_plan if self.start == OWN_START else self.start

    def work(self, optimum: Result, own_plan: Plan | None = None) -> Work[Result]:
        return solving(optimum.problem, self.name, self.start_given(own_plan), optimum.proof)


_CHOICES = (
    MethodChoice(name, start)
    for name in dict.fromkeys([*_FIRST, *ALL_METHODS])
    for start in (_START_TITLES if ALL_METHODS[name].has_start else [None])
    if name != "auto"
)
METHOD_CHOICES = {choice.key: choice for choice in _CHOICES}


def method_key(name: str) -> str:
    """The key in `METHOD_CHOICES` of a method that may not name its start."""
    return name if name in METHOD_CHOICES else f"{name}:{DEFAULT_START}"


def usual_method(*, is_ratio: bool, kind: str, is_quadratic: bool = False) -> str:
    if is_ratio:
        return PAPER
    return "dinkelbach" if is_quadratic else method_key(_USUAL[kind])


def answering(problem: Problem) -> Work[tuple[Result, dict[str, Result]]]:
    """The optimum, and the results of the methods that had to be run for it, by their keys."""
    optimum = yield from solving(problem)
    if problem._is_quadratic or not (optimum.multiple_optima and has_quick_steps(problem)):
        return optimum, {}
    # Among tied plans, show the one that the steps arrive at.
    kind = "program" if isinstance(problem, Program) else problem.kind
    key = usual_method(is_ratio=problem.denominator is not None, kind=kind)
    worked = yield from METHOD_CHOICES[key].work(optimum)
    return preferring_plan_of(worked, optimum), {key: worked}
