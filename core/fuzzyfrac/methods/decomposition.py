"""The method of Narayanamoorthy and Kalyani (2015), sections 4 to 7.

Solve P1 (the numerator alone) and P2 (the denominator alone) by the dual simplex method, and report
the quotient of their optima. The paper's theorem 3 takes that for the best ratio, which it usually
is not; so the proved optimum is always set beside it.
"""

from fractions import Fraction

from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Ray, optimise
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.methods.dual_simplex import dual_simplex
from fuzzyfrac.methods.objective import Objective
from fuzzyfrac.methods.primal_simplex import primal_simplex
from fuzzyfrac.methods.task import (
    MAX_STEP_ROUTES,
    MAX_UNASKED_ENTRIES,
    Outcome,
    Steps,
    Task,
    direction,
    has_quick_steps,
)
from fuzzyfrac.methods.verdicts import status_of
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.model.proof import Optimum
from fuzzyfrac.model.result import Decomposition, Part, Status
from fuzzyfrac.model.steps import Step
from fuzzyfrac.notation import fuzzy, number, operand, outcome, say
from fuzzyfrac.rational import decimal_text

_TOO_LARGE = (
    "Tableaux are recorded for up to {:,} {}, so P1 and P2 were solved by the {} simplex method. "
    "The method auto gives the true optimum alone, and sooner."
)
_TABLE_LIMIT = MAX_STEP_ROUTES, "routes", "network"
_PROGRAM_LIMIT = MAX_UNASKED_ENTRIES, "entries", "revised"


def run(task: Task) -> Steps[Outcome]:
    problem, ratio = task.problem, task.ratio
    words = task.words
    first, pivots = yield from _solve_part(
        task,
        f"P1: {words.goal} the {'numerator' if words.is_ratio else words.objective}",
        problem.numerator,
        problem.numerator_constant,
        ratio.numerator,
    )
    second, quotient = None, first.value if first else None
    if problem.denominator is not None:
        second, more = yield from _solve_part(
            task,
            f"P2: {words.goal} the denominator",
            problem.denominator,
            problem.denominator_constant,
            ratio.denominator,
        )
        pivots += more
        quotient = first.value / second.value if first and second and second.value else None

    status, plan, message, optimum, gap = status_of(task.proof), None, "", None, None
    if isinstance(task.proof, Optimum):
        optimum = task.proof.level
        if quotient is None:
            status, message = Status.NOT_APPLICABLE, inapplicable_words(first, optimum)
        else:
            plans = [part.plan for part in (first, second) if part]
            plan = min(plans, key=lambda plan: direction(problem) * ratio(plan))
            gap = abs(ratio(plan) - optimum)
            status = Status.FEASIBLE if gap else Status.OPTIMAL
            message = verdict_words(quotient, ratio(plan), optimum)
    if first and second and quotient is not None:
        yield Step("The quotient", quotient_words(first, second))
    parts = Decomposition(first, second, quotient, optimum, gap)
    limit = _TABLE_LIMIT if isinstance(problem, Transportation) else _PROGRAM_LIMIT
    warnings = () if has_quick_steps(problem) else (_TOO_LARGE.format(*limit),)
    return Outcome(status, plan, message, pivots, parts, warnings)


def _solve_part(
    task: Task, section: str, table: FuzzyArray, constant: Trapezoid, form: LinearForm
) -> Steps[tuple[Part | None, int]]:
    """The optimum of P1 or P2 if it has one, and the pivots that no step shows."""
    plan, pivots = None, 0
    if has_quick_steps(task.problem):
        objective = Objective.of(task, table, constant)
        method = primal_simplex if _suits_primal(task, objective) else dual_simplex
        if method is primal_simplex:
            yield Step(
                section,
                'The all-slack start is not dual feasible, but every constraint is "≤", so it is '
                "a plan and the primal method can start there, as the paper's conclusion allows.",
            )
        plan = (yield from method(task, objective, section)).plan
    else:
        engine, cost = engine_for(task.problem), form * direction(task.problem)
        if (yield from engine.start(cost)) is None:
            found = yield from optimise(engine, cost)
            plan = None if isinstance(found, Ray) else found.plan
        pivots = engine.pivots
    return None if plan is None else Part(plan, plan.total(table, constant), form(plan)), pivots


def quotient_words(first: Part, second: Part) -> str:
    value = outcome(first.value / second.value)
    division = say("${} ÷ {} = {}$", first.value, operand(second.value), value)
    if not (first.total and second.total) or (first.total.is_crisp and second.total.is_crisp):
        return say("The paper's answer is {}.", division)
    totals = fuzzy(first.total), fuzzy(second.total)
    return say("The paper's answer is {} over {}, which ranks as {}.", *totals, division)


def _suits_primal(task: Task, objective: Objective) -> bool:
    feasible = all(row.relation == "<=" and row.bound >= 0 for row in task.system.rows)
    return feasible and any(
        objective.turn * objective.ranking(c) < 0 for c in objective.coefficients
    )


def inapplicable_words(first: Part | None, optimum: Fraction) -> str:
    return (
        f"The paper's method needs a bounded P1 and P2, but {'P2' if first else 'P1'} is "
        f"unbounded. The method auto finds the true optimum, " + outcome(optimum) + "."
    )


def verdict_words(quotient: Fraction, achieved: Fraction, optimum: Fraction) -> str:
    said, true = outcome(quotient), outcome(optimum)
    if quotient == achieved == optimum:
        return say("The paper's method gives {}, which is the true optimum of this problem.", said)
    text = say(
        "The paper's method reports {}, but the true optimum is {}; its better plan ", said, true
    )
    if achieved == optimum:
        return text + "does reach that."
    if quotient == optimum:
        text = say("The paper's quotient equals the true optimum, {}, but its better plan ", true)
    if achieved != quotient:
        text += say("has the ratio {} and ", outcome(achieved))
    gap = abs(achieved - optimum)
    share = f" ({float(100 * gap / abs(optimum)):.3g}%)" if gap < 9 * abs(optimum) else ""
    size = number(gap) if gap.denominator < 100 else f"about {decimal_text(gap, 3)}"
    return text + say("misses by {}{}.", size, share)
