"""The comparison of methods and the analysis, as documents."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from fuzzyfrac.analysis.comparison import Entry
from fuzzyfrac.analysis.overview import Analysis
from fuzzyfrac.analysis.ranges import Sensitivity
from fuzzyfrac.methods.registry import QUADRATIC_METHODS, method_title
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import number, outcome, rounded, say
from fuzzyfrac.rational import number_text
from fuzzyfrac.report.document import (
    Block,
    Heading,
    Paragraph,
    Table,
    headers,
    labelled,
)
from fuzzyfrac.report.wording.answer import answer_blocks
from fuzzyfrac.report.wording.membership import case_blocks, cuts_blocks, why_one_value
from fuzzyfrac.report.wording.polygon import frontier_blocks, why_sentence
from fuzzyfrac.report.wording.style import legible

_TEXTBOOK_METHODS = ("modi", "stepping-stone", "hungarian", "dual-simplex", "primal-simplex")


def comparison_blocks(problem: Problem, entries: Sequence[Entry]) -> Iterator[Block]:
    words = Vocabulary.of(problem)
    if is_quadratic := problem._is_quadratic:
        entries = [entry for entry in entries if entry.method in QUADRATIC_METHODS]
    elif words.is_plain:
        entries = [entry for entry in entries if entry.method in _TEXTBOOK_METHODS]
    entries = [e for e in entries if e.method != "hungarian" or e.status != Status.NOT_APPLICABLE]
    starts = ["Its start"] * any(entry.start and entry.status for entry in entries)
    body = [
        labelled(
            method_title(entry.method, entry.start),
            *[_start_value(entry)] * len(starts),
            _words(entry.status) if entry.status else "too large",
            "" if entry.objective is None else outcome(entry.objective),
            "" if entry.gap is None else number(entry.gap),
            f"{entry.iterations:,}" if _has_count(problem, entry) else "",
        )
        for entry in entries
    ]
    effort = "Rounds" if is_quadratic else "Pivots"
    head = headers("Method", *starts, "Status", f"Its plan's {words.objective}", "Gap", effort)
    yield from legible(problem, [Table("", [head], body, key="comparison")])
    remarks = (
        e.message for e in entries if e.status != Status.OPTIMAL or e.method == "decomposition"
    )
    for message in dict.fromkeys(remarks):
        yield Paragraph(message, "note")
    if is_quadratic:
        yield Paragraph("The other methods take no quadratic terms, and are left out.", "note")
    elif words.is_plain:
        yield Paragraph("The methods that are made for a ratio are left out.", "note")


def _has_count(problem: Problem, entry: Entry) -> bool:
    has_run = entry.status not in (None, Status.NOT_APPLICABLE)
    return has_run and (entry.iterations > 0 or not problem._is_quadratic)


def _start_value(entry: Entry) -> str:
    if entry.start_objective is not None:
        return outcome(entry.start_objective)
    return "breaks a limit" if entry.start and entry.status == Status.OPTIMAL else ""


def analysis_blocks(analysis: Analysis) -> Iterator[Block]:
    result, frontier = analysis.result, analysis.frontier
    yield Heading(result.problem.name or "Analysis", 1)
    yield from answer_blocks(result)
    why = [Paragraph(why_sentence(result, frontier))] if frontier and frontier.vertices else []
    yield from part_blocks(analysis, polygon=why)


def part_blocks(
    analysis: Analysis, polygon: Iterable[Block] = (), membership: Iterable[Block] = ()
) -> Iterator[Block]:
    """Each part that applies, opened by the blocks given for it; then a word on the others."""
    result, left_out = analysis.result, dict(analysis.left_out)
    words = Vocabulary.of(result.problem)
    if words.has_several:
        from fuzzyfrac.report.wording.objectives import corners_blocks

        if blocks := [*polygon, *corners_blocks(result, analysis.edge)]:
            yield from (Heading("The trade-off"), *blocks)
        yield from (Paragraph(reason, "note") for reason in left_out.values())
        return
    if not words.is_ratio:
        left_out["frontier"] = why_no_polygon(words)
    elif analysis.frontier is not None:
        yield Heading("Efficient points")
        yield from polygon
        yield from frontier_blocks(result, analysis.frontier)
    if not words.is_fuzzy:
        left_out["cuts"] = f"There is no membership curve. {why_one_value(words)}"
    elif "cuts" not in left_out:
        yield Heading("Membership")
        yield from membership
        yield from cuts_blocks(result, analysis.membership)
        if words.has_fuzzy_constraints and analysis.alpha_cuts:
            yield from case_blocks(result.problem, analysis.alpha_cuts[0])
    if analysis.sensitivity is not None:
        yield Heading("Sensitivity")
        yield from sensitivity_blocks(result, analysis.sensitivity)
    if left_out:
        yield Heading("Left out")
        yield from (Paragraph(reason, "note") for reason in left_out.values())


def why_no_polygon(words: Vocabulary) -> str:
    return f"The polygon of plans is drawn for a ratio, and this problem has one {words.objective}."


def _end(value: Fraction | None, endless: str = "unbounded") -> str:
    return endless if value is None else rounded(value, 6)


def sensitivity_blocks(result: Result, found: Sensitivity) -> Iterator[Block]:
    step, problem = number_text(found.step), result.problem
    words = Vocabulary.of(problem)
    body = [
        labelled(q.name, number(q.amount), _change(result, q.less), _change(result, q.more))
        for q in found.quantities
    ]
    head = headers("", "Amount", f"With {step} less", f"With {step} more")
    caption = f"The {words.best} {words.ranked(words.objective)}, if one amount changes"
    if body:
        yield Table(caption, [head], body, key="quantities")
    if body and isinstance(problem, Transportation) and set(problem.quantities.relations) == {"="}:
        yield Paragraph(
            'A change unbalances the totals, so the larger side is then read as "at most".', "note"
        )
    for table in dict.fromkeys(c.table for c in found.coefficients):
        body = [
            labelled(c.name, number(c.rank), _end(c.lower, "no limit"), _end(c.upper, "no limit"))
            for c in found.coefficients
            if c.table == table
        ]
        noun = words.ranked(f"coefficient of the {table}" if words.is_ratio else words.coefficient)
        caption = f"The plan stays optimal while one {noun} is in its range"
        yield Table(caption, [headers("", "Now", "From", "To")], body, key=f"{table}-ranges")
    if not words.is_fuzzy:
        return
    body = [
        labelled(
            r.ranking, _value(r.result), "stays optimal" if r.plan_stays_optimal else "changes"
        )
        for r in found.rankings
    ]
    yield Table("Other rankings", [headers("Ranking", "Optimum", "The plan")], body, key="rankings")


def _words(status: Status) -> str:
    return status.value.replace("_", " ")


def _value(result: Result) -> str:
    return _words(result.status) if result.objective_exact is None else _end(result.objective_exact)


def _change(before: Result, after: Result | None) -> str:
    if after is None or after.objective_exact is None or before.objective_exact is None:
        return "" if after is None else _value(after)
    change = after.objective_exact - before.objective_exact
    difference = "+" * (change > 0) + rounded(change, 3) if change else "same"
    return say("{} ({})", _value(after), difference)
