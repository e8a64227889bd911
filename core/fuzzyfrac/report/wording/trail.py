"""The landmarks of a method's run, such as "Start 779", "Round 1" and "Optimal 743"."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fuzzyfrac.model.balanced import RoundView, ShiftView, StartView, TableView
from fuzzyfrac.model.combinations import wider_objective
from fuzzyfrac.model.matrix import ChoiceView, CoverView, MatrixView, ReductionView
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.steps import RanksView, Step
from fuzzyfrac.notation import number

_SHORT = 1000  # the denominator of an optimum that a landmark has room for


class Landmark(NamedTuple):
    step: int  # the first of those that it stands for
    title: str


def trail_of(result: Result) -> list[Landmark]:
    trail: list[Landmark] = []
    for index, title in enumerate(_titles(result)):
        if not trail or title != trail[-1].title:
            trail.append(Landmark(index, title))
    return trail


def _titles(result: Result) -> Iterator[str]:
    steps, counts = result.steps[:-1], Counter[str]()
    has_parts = len({step.section for step in steps if not isinstance(step.view, RanksView)}) > 1
    start = _start(steps)
    for step in steps:
        if isinstance(result.problem, SideBySide) and result.problem.denominator is None:
            yield step.section
        elif isinstance(step.view, ShiftView):
            counts["Shift"] = 1
            yield "Make it basic"
        elif isinstance(step.view, RoundView | CoverView) or (step.is_pivot and not has_parts):
            counts[kind := _kind(step)] += 1
            yield f"{kind} {counts[kind]}"
        elif isinstance(step.view, TableView):
            yield "Make it basic" if counts["Shift"] else start
        elif isinstance(step.view, MatrixView):
            yield {ReductionView: "Reduce", ChoiceView: "Choose"}.get(type(step.view), "Table")
        else:
            part = step.section.rpartition(", ")[2]
            yield part[0].upper() + part[1:]
    value = result.objective_exact
    if value is not None and wider_objective(result.problem):
        value = None if value.denominator > _SHORT else value
    yield (
        "Optimal " + number(value)
        if result.status == Status.OPTIMAL and value is not None
        else "Result"
    )


def _kind(step: Step) -> str:
    if isinstance(step.view, RoundView):
        return "Round" if step.view.costs is None else "Repair"
    return "Round" if isinstance(step.view, CoverView) else "Pivot"


def _start(steps: tuple[Step, ...]) -> str:
    plans = (s.view for s in steps if isinstance(s.view, StartView) and s.view.is_complete)
    plan = next(plans, None)
    if plan is None or not plan.table.allows(plan.amounts):
        return "Start"
    return "Start " + number(plan.table.value(plan.amounts))
