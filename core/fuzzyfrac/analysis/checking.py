"""The verdict on a plan that the user gives: what is wrong with it, or how good it is.

The parts that do the work are imported late, since the page pays for every import as it starts.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.presentation import Drawn, plain_data
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Enclosure, NotAttained, Optimum, Unbounded
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.validation import counted
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import joined, outcome, say
from fuzzyfrac.rational import decimal_text, to_float
from fuzzyfrac.solver import ranked_objective, solve

if TYPE_CHECKING:
    from fuzzyfrac.analysis.improvement import Improvement
    from fuzzyfrac.model.faults import Fault

FAULTS_NAMED = 4
_NOISE, _SLIGHT = Fraction(1, 10**6), Fraction(1, 50)


@dataclass(frozen=True, eq=False)
class Verdict(Drawn):
    """An infeasible plan has no `objective`. `gap` needs the problem to have an optimum too."""

    status: Status
    message: str
    shipments: Plan = field(repr=False)
    optimum: Result = field(repr=False)
    objective_exact: Fraction | None = None
    gap_exact: Fraction | None = None
    faults: tuple["Fault", ...] = field(default=(), repr=False)
    improvement: "Improvement | None" = field(default=None, repr=False)
    warnings: tuple[str, ...] = ()

    @property
    def objective(self) -> float | None:
        return None if self.objective_exact is None else to_float(self.objective_exact)

    @property
    def gap(self) -> float | None:
        return None if self.gap_exact is None else to_float(self.gap_exact)

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON."""
        return plain_data(self)


def check(problem: Problem, plan: object) -> Verdict:
    """Says in exact arithmetic whether `plan` is feasible and optimal, and if not, why not.

    `plan` is a list of rows, an array, a data frame, a dict by names or a `Result`; for an
    assignment also pairs of names; and for a program one value per variable.

    >>> problem = Transportation([1, 1], [1, 1], [[1, 2], [2, 1]])
    >>> verdict = check(problem, [[0, 1], [1, 0]])
    >>> verdict.status.value, verdict.objective, verdict.gap
    ('feasible', 4.0, 2.0)
    """
    from fuzzyfrac.model.given_plan import read_plan

    optimum = solve(problem)
    return judged(optimum, read_plan(optimum.problem, plan))


def judged(optimum: Result, plan: Plan, notes: tuple[str, ...] = ()) -> Verdict:
    """`notes` say how the plan was read."""
    from fuzzyfrac.model.faults import faults_of

    faults, value = tuple(faults_of(optimum.problem, plan)), None
    if not optimum.problem.objectives:
        ratio = ranked_objective(optimum.problem)
        value = ratio(plan) if ratio.denominator(plan) else None
    if faults:
        message = _infeasible_words(optimum, plan, faults, value)
        verdict = Verdict(Status.INFEASIBLE, message, plan, optimum, faults=faults)
    else:
        verdict = _feasible(optimum, plan, value)
    return replace(verdict, warnings=(*optimum.warnings, *notes))


def _feasible(optimum: Result, plan: Plan, value: Fraction | None) -> Verdict:
    from fuzzyfrac.analysis.improvement import improvement

    problem, proof, words = optimum.problem, optimum.proof, Vocabulary.of(optimum.problem)
    if problem.objectives:
        from fuzzyfrac.objectives.judging import judged_among_several

        status, text, level, gap = judged_among_several(optimum, plan)
        return Verdict(status, text, plan, optimum, level, gap)
    if value is None:
        text = f"The plan is feasible, but its {words.ranked('denominator')} is 0: it has no ratio."
        return Verdict(Status.FEASIBLE, text, plan, optimum)
    if isinstance(proof, Enclosure):
        from fuzzyfrac.quadratic.judging import standing

        status, text, excess = standing(optimum, proof, value)
        return Verdict(status, text, plan, optimum, value, excess)
    worth = say("Its {} is {}", words.ranked(words.objective), outcome(value))
    if isinstance(proof, Optimum):
        gap, way = abs(value - proof.level), proof.plan.plus(plan, Fraction(-1))
        if not gap:
            text = say("The plan is optimal. {}.", worth)
            text += " Other plans tie with it." * optimum.multiple_optima
            return Verdict(Status.OPTIMAL, text, plan, optimum, value, gap)
        template = "The plan is feasible but not optimal. {}, and the {} is {}, a gap of {}."
        text = say(template, worth, words.best, outcome(proof.level), outcome(gap))
        if _is_rounding(plan, way):
            text += " The gap is tiny: the plan is an optimal one but for rounding."
    else:
        gap, way = None, proof.direction if isinstance(proof, Unbounded | NotAttained) else plan
        text = say("The plan is feasible. {}. {}", worth, optimum.message)
    verdict = Verdict(Status.FEASIBLE, text, plan, optimum, value, gap)
    if way is plan or problem._is_quadratic or not isinstance(problem, Transportation):
        return verdict
    return replace(verdict, improvement=improvement(problem, Ratio.of(problem), plan, way))


def _last_place(plan: Plan) -> Fraction:
    """The unit of the last decimal that the amounts need; 0 if they are whole or not decimals."""
    places = (k for k in range(1, 20) if plan.unit > 1 and 10**k % plan.unit == 0)
    return next((Fraction(1, 10**k) for k in places), Fraction(0))


def _is_rounding(plan: Plan, way: Plan) -> bool:
    """Whether no amount differs from the optimal plan's by a unit of its last decimal."""
    return max(abs(x) for _, x in way.items()) < min(_last_place(plan), _SLIGHT)


def _is_tiny(fault: "Fault", plan: Plan) -> bool:
    """Whether amounts that were rounded to their last decimal could miss by so much."""
    miss, size = abs(fault.off_by), max(abs(fault.limit), fault.size)
    largest = Fraction(max(map(abs, plan.counts), default=0), plan.unit)
    is_noise = plan.unit > 1 and miss <= min(largest, Fraction(1)) * _NOISE
    return is_noise or miss <= min(_last_place(plan) * fault.terms, size * _SLIGHT)


def _infeasible_words(
    optimum: Result, plan: Plan, faults: tuple["Fault", ...], value: Fraction | None
) -> str:
    named = [fault.message for fault in faults[:FAULTS_NAMED]]
    named += [f"and {counted(len(faults) - len(named), 'more fault')}"] * (len(faults) > len(named))
    text = say("The plan is not feasible: {}.", joined("; ", named))
    if optimum.status == Status.INFEASIBLE:
        return say("{} {}", text, optimum.message)
    if all(_is_tiny(fault, plan) for fault in faults):
        worst = decimal_text(max(abs(fault.off_by) for fault in faults), 3)
        text += f" The miss is tiny, at most {worst}, and may be only rounding: fractions such as "
        text += "1/3 are read exactly."
        if value is not None and optimum.objective_exact is not None:
            own, best = (decimal_text(x) for x in (value, optimum.objective_exact))
            text += f" As written it is worth {own}, and the optimum is {best}."
    return text
