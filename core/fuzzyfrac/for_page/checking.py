"""A plan that is typed or pasted, and the verdict on it as HTML."""

from fuzzyfrac.analysis.checking import Verdict, judged
from fuzzyfrac.formats.cell_values import value_text
from fuzzyfrac.formats.plans.reader import read_plan_file, typed_plan
from fuzzyfrac.methods.task import has_room_for_steps
from fuzzyfrac.model.combinations import wider_objective
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.side_by_side import SideBySide, as_stated
from fuzzyfrac.rational import lossless
from fuzzyfrac.report.document import Paragraph
from fuzzyfrac.report.rendering.html import to_html
from fuzzyfrac.report.wording.verdict import checked_blocks

__all__ = ["Verdict", "can_go_on", "checked", "form_of", "texts_of", "verdict_html"]


def form_of(problem: Problem) -> dict[str, object]:
    """The names along the table to type in. A large problem has none, and takes only a paste."""
    if isinstance(problem, Program):
        return {"kind": "program", "rows": [*problem.variables], "columns": ["Value"]}
    if not has_room_for_steps(problem):
        return {"kind": problem.kind, "rows": [], "columns": []}
    stated = problem.stated if isinstance(problem, SideBySide) else problem
    return {"kind": problem.kind, "rows": [*stated.sources], "columns": [*stated.destinations]}


def checked(optimum: Result, given: str | list[list[str]]) -> Verdict:
    if isinstance(given, str):
        return judged(optimum, *read_plan_file(optimum.problem, given.encode(errors="replace")))
    return judged(optimum, typed_plan(optimum.problem, given))


def texts_of(problem: Problem, plan: Plan) -> list[str]:
    """For each field of the form."""
    if isinstance(problem, SideBySide):
        texts = {k: value_text([*map(lossless, x)]) for k, x in problem.shipments_of(plan).items()}
    else:
        texts = {k: str(lossless(x)) for k, x in plan.items()}
    count = as_stated(problem).numerator.size * has_room_for_steps(problem)
    return [texts.get(k, "") for k in range(count)]


def can_go_on(verdict: Verdict) -> bool:
    """Whether MODI has something to do from this plan."""
    problem = verdict.optimum.problem
    is_table = isinstance(problem, Transportation) and has_room_for_steps(problem)
    is_defined = verdict.optimum.status != Status.UNDEFINED
    is_linear = not wider_objective(problem)
    return is_table and is_linear and is_defined and verdict.status != Status.INFEASIBLE


def verdict_html(verdict: Verdict) -> str:
    """Without the problem's own warnings, which stand beside the answer."""
    notes = verdict.warnings[len(verdict.optimum.warnings) :]
    return to_html([*checked_blocks(verdict), *(Paragraph(note, "note") for note in notes)])
