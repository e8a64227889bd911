"""A result as a document: the answer, the paper's answer beside it, and the steps."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.methods.registry import ALL_METHODS
from fuzzyfrac.model.combinations import wider_objective
from fuzzyfrac.model.compromise import Compromise
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Enclosure, Optimum
from fuzzyfrac.model.result import Decomposition, Part, Result, Status
from fuzzyfrac.model.totals import Side
from fuzzyfrac.model.trapezoids import least_height, why_not_trapezoids
from fuzzyfrac.model.validation import counted
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import fuzzy, joined, number, outcome, rounded, say
from fuzzyfrac.report.document import Block, Fact, Facts, Heading, Paragraph
from fuzzyfrac.report.wording.leftovers import leftover_blocks
from fuzzyfrac.report.wording.plans import plan_table
from fuzzyfrac.report.wording.proof import proof_blocks
from fuzzyfrac.report.wording.statement import statement_blocks
from fuzzyfrac.report.wording.steps import steps_blocks
from fuzzyfrac.report.wording.style import USUAL, legible
from fuzzyfrac.solver import ranked_objective


def solution_blocks(result: Result, *, steps: bool = False) -> Iterator[Block]:
    yield Heading(result.problem.name or "Solution", 1)
    yield from _solution(result, steps)


def worked_blocks(result: Result) -> Iterator[Block]:
    """All that a reader needs who has never seen the problem."""
    yield Heading(result.problem.name or "Worked solution", 1)
    yield Heading("Problem")
    yield from USUAL.applied(statement_blocks(result.problem))
    yield Heading("Answer")
    yield from _solution(result, steps=True)


def _solution(result: Result, steps: bool) -> Iterator[Block]:
    used = ALL_METHODS[result.method]
    method = f"{used.title}, {counted(result.iterations, used.iteration)}"
    if result.problem._is_quadratic:
        method = used.title + f", {counted(result.iterations, 'round')}" * bool(result.iterations)
    yield Facts([Fact("Status", result.status), Fact("Method", method)])
    yield from answer_blocks(result)
    if result.decomposition is not None and result.problem.denominator is not None:
        yield Heading("The paper's answer beside the true one")
        yield from decomposition_blocks(result)
    if steps:
        yield from steps_blocks(result)
    if result.proof is not None and (steps or result.shipments is None):
        yield Heading("Proof")
        yield from proof_blocks(result.problem, result.proof)


def answer_blocks(result: Result, most: int | None = None) -> Iterator[Block]:
    """With `most` it is brief: so many routes of a large plan, and a small one without margins."""
    yield Paragraph(result.message, key="message")
    # How the file was read says which problem the verdict is about, so it stands next to it.
    on_reading = result.problem.reading_notes
    yield from (Paragraph(a, "warning", "warning") for a in result.warnings if a in on_reading)
    if isinstance(result.proof, Compromise):
        # Imported here, since the page pays for every import as it starts.
        from fuzzyfrac.report.wording.objectives import compromise_blocks

        yield from compromise_blocks(result, result.proof, most)
    elif result.shipments is not None and result.objective_exact is not None:
        yield from legible(result.problem, [Facts([*_totals(result, result.objective_exact)])])
        caption = "Optimal plan" if result.status == Status.OPTIMAL else "Plan (not optimal)"
        plan = plan_table(
            result.problem, result.shipments, caption, "plan", most, margins=most is None
        )
        yield from USUAL.applied(legible(result.problem, [plan, *leftover_blocks(result)]))
        if result.multiple_optima:
            yield Paragraph("Other optimal plans exist.", "note", "multiple-optima")
    yield from (Paragraph(a, "warning", "warning") for a in result.warnings if a not in on_reading)
    if _has_ranked_trapezoids(result.problem):
        text = "The membership of the optimum shows how it ranges if the amounts stay fuzzy."
        yield Paragraph(text, "note", "stay-fuzzy")


def _has_ranked_trapezoids(problem: Problem) -> bool:
    has_membership = not (wider_objective(problem) or why_not_trapezoids(problem))
    return Vocabulary.of(problem).has_fuzzy_constraints and has_membership


def _totals(result: Result, value: Fraction) -> Iterator[Fact]:
    words = Vocabulary.of(result.problem)
    headline = words.headline
    if result.status != Status.OPTIMAL:
        headline = f"{words.ranked(words.objective).capitalize()} of this plan"
    if words.has_fuzzy_objective:
        headline += f", by {result.problem.ranking}"
    if isinstance(result.problem, Transportation) and result.problem.is_assignment:
        headline += ", as an assignment"
    yield Fact(headline, outcome(value), "objective")
    if isinstance(result.proof, Enclosure) and not result.proof.is_exact:
        from fuzzyfrac.quadratic.figures import enclosed

        yield Fact("The optimum is between", enclosed(*result.proof.bounds), "bounds")
    if words.is_ratio:
        yield _side(result, "numerator", say("Numerator $N$"))
        yield _side(result, "denominator", say("Denominator $D$"))
    elif words.has_fuzzy_objective and (result.numerator or result.corner_totals):
        yield _side(result, "numerator", f"Fuzzy {words.objective}")
    if (height := least_height(result.problem)) is not None:
        is_factor = Ranking.parse(result.problem.ranking).formula is not None
        label = "Least height" + ", which the ranks leave out" * (not is_factor)
        yield Fact(label, rounded(height, 15), "height")


def _side(result: Result, side: Side, label: str) -> Fact:
    """Its fuzzy total if the values can be added, and otherwise the total of their ranks."""
    if total := getattr(result, side):
        return Fact(label, fuzzy(total), side)
    if corners := result.corner_totals.get(side):
        return Fact(label, say("$({})$", joined("$,$ ", corners)), side)
    assert result.shipments is not None
    ranks = getattr(ranked_objective(result.problem), side)
    return Fact(f"Ranked {side}", number(ranks(result.shipments)), f"ranked-{side}")


def _figures(parts: Decomposition) -> list[Fact]:
    figures = (
        ("The paper's quotient", parts.quotient, "quotient"),
        ("True optimum", parts.optimum, "optimum"),
        ("Gap of its better plan", parts.gap, "gap"),
    )
    return [Fact(label, "none" if x is None else outcome(x), key) for label, x, key in figures]


def verdict_blocks(result: Result) -> Iterator[Block]:
    """How the decomposition did, in one sentence and two figures."""
    assert result.decomposition is not None
    yield Paragraph(result.message, key="verdict")
    if result.problem.denominator is not None:
        yield from legible(result.problem, [Facts(_figures(result.decomposition)[:2])])


def _part_value(part: Part, ranking: Ranking) -> str:
    if part.total is None:
        return say("sum of ranks {}", part.value)
    if part.total.is_crisp:
        return fuzzy(part.total)
    words = "rank" if ranking.has_weights else "sum of ranks"
    return say("{}, {} {}", fuzzy(part.total), words, part.value)


def decomposition_blocks(
    result: Result, most: int | None = None, *, figures: bool = True
) -> Iterator[Block]:
    yield from legible(result.problem, _decomposition(result, most, figures))


def _decomposition(result: Result, most: int | None, figures: bool) -> Iterator[Block]:
    parts, problem = result.decomposition, result.problem
    if parts is None or problem.denominator is None:
        return
    named = [("P1", "N", parts.numerator), ("P2", "D", parts.denominator)]
    facts = _figures(parts) if figures else []
    for name, letter, part in named:
        lack = "too hard to find" if name == parts.unsolved else "none"
        value = lack if part is None else _part_value(part, Ranking.parse(problem.ranking))
        facts.append(Fact(say(f"{name}: {problem.sense} ${letter}$"), value, name.lower()))
    yield Facts(facts)
    plans = {name: part.plan for name, _, part in named if part is not None}
    if len(plans) == 2 and plans["P1"] == plans["P2"]:
        plans = {"P1 and P2": plans["P1"]}
    for name, plan in plans.items():
        yield plan_table(problem, plan, f"Plan of {name}", "part-plan", most)
    if result.status != Status.OPTIMAL and isinstance(result.proof, Optimum | Enclosure):
        yield plan_table(problem, result.proof.plan, "The truly optimal plan", "true-plan", most)
