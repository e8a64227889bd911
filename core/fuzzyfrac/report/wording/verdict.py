"""The verdict on a plan as a document: its faults, or the loop that improves it."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from fuzzyfrac.analysis.checking import FAULTS_NAMED, Verdict
from fuzzyfrac.analysis.improvement import Improvement
from fuzzyfrac.methods.modi.balance import route_limits
from fuzzyfrac.methods.task import has_room_for_steps
from fuzzyfrac.model.balanced import BalancedTable, TableView
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.problem import Program, Transportation
from fuzzyfrac.model.result import Status
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import joined, outcome, say
from fuzzyfrac.report.document import (
    Block,
    Fact,
    Facts,
    Paragraph,
    Passage,
    Table,
    headers,
    labelled,
)
from fuzzyfrac.report.wording.plans import pair_words, plan_table
from fuzzyfrac.report.wording.style import USUAL, legible
from fuzzyfrac.report.wording.transport_table import transport_table

_MOST_FAULTS = _MOST_ROUTES = 100


def report_blocks(verdict: Verdict) -> Iterator[Block]:
    """For a terminal, which has no answer in view."""
    figures = (("Objective", verdict.objective_exact), ("Gap", verdict.gap_exact))
    facts = [Fact(label, outcome(value)) for label, value in figures if value is not None]
    yield Facts([Fact("Status", verdict.status), *facts])
    yield from checked_blocks(verdict)
    for warning in verdict.warnings:
        yield Paragraph(warning, "warning")


def checked_blocks(verdict: Verdict) -> Iterator[Block]:
    problem, best = verdict.optimum.problem, verdict.optimum.shipments
    yield Paragraph(verdict.message, key="plan-verdict")
    if len(verdict.faults) > FAULTS_NAMED:
        rows = [labelled(fault.message) for fault in islice(verdict.faults, _MOST_FAULTS)]
        title = (
            "Every fault" if len(rows) == len(verdict.faults) else f"The first {len(rows)} faults"
        )
        yield Table("", [headers(title)], rows, key="faults")
    if isinstance(problem, Transportation) and verdict.improvement is not None:
        blocks = [*_loop_blocks(problem, verdict, verdict.improvement)]
        yield from USUAL.applied([Passage("", blocks, "improvement")])
    elif problem.objectives:
        return
    elif problem._is_quadratic and verdict.status == Status.FEASIBLE and best is not None:
        yield from legible(
            problem, [plan_table(problem, best, "The optimal plan", most=_MOST_ROUTES)]
        )
    elif isinstance(problem, Program) and verdict.status == Status.FEASIBLE and best is not None:
        yield plan_table(problem, best, "Any move straight towards this optimal plan improves it")


def _loop_blocks(problem: Transportation, verdict: Verdict, found: Improvement) -> Iterator[Block]:
    words = Vocabulary.of(problem)
    more, less = ([k for k, step in found.corners.items() if step == s] for s in (1, -1))
    if problem.is_assignment:
        new, old = (joined(", ", (pair_words(problem, k) for k in side)) for side in (more, less))
        text = say("One exchange that improves it: {}, where now {}.", new, old)
    else:
        moves = [
            say("{} {} on {}", found.amount, word, joined(", ", map(problem.label, cells)))
            for word, cells in (("more", more), ("less", less))
            if cells
        ]
        shape = "loop" if found.is_closed else "chain"
        text = say("One {} that improves it: ship {}.", shape, joined(", and ", moves))
        text += " The lines at its ends have room for that." * (not found.is_closed)
    yield Paragraph(text)
    trend, total = "falls" if words.is_minimum else "rises", words.ranked(words.objective)
    text = say("The {} then {} by {}, to {}.", total, trend, found.gain, outcome(found.objective))
    if found.is_endless:
        text += " Nothing limits how much can move in this way."
    elif found.objective == verdict.optimum.objective_exact:
        text += " That is the optimum."
    yield Paragraph(text)
    if has_room_for_steps(problem) and not isinstance(problem, SideBySide):
        amounts = dict(verdict.shipments.items())
        view = TableView(_own_table(problem), amounts, frozenset(amounts), loop=found.corners)
        yield transport_table(view, words)


def _own_table(problem: Transportation) -> BalancedTable:
    """With no dummy, since the user's plan has none."""
    ratio, cells = Ratio.of(problem), tuple(range(problem.numerator.size))
    above, below = (
        tuple(form.on_routes.coefficients(cells)) for form in (ratio.numerator, ratio.denominator)
    )
    return BalancedTable(
        problem.sources,
        problem.destinations,
        problem.quantities.amounts,
        tuple(route_limits(problem)),
        above,
        None if problem.denominator is None else below,
        {cell: cell for cell in cells},
        (Fraction(0), Fraction(0)),
    )
