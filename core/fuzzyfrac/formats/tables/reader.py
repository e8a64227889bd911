"""The stages of reading: sheets, what is proposed on them, one `Reading`, and its problem."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.opening import Marks, Offer, Opened, Refusal, Review
from fuzzyfrac.formats.tables.attempts import Attempt, attempt, best_attempt
from fuzzyfrac.formats.tables.chooser.assignment import may_hold_amounts
from fuzzyfrac.formats.tables.chooser.doubts import fixed_charges_on
from fuzzyfrac.formats.tables.marked.addresses import ranges_on
from fuzzyfrac.formats.tables.marked.advice import refusal_with_advice, with_advice
from fuzzyfrac.formats.tables.marked.headed import (
    headed_settings,
    pointed_settings,
    settings_with_added,
)
from fuzzyfrac.formats.tables.marked.likeliest import likely_ranges
from fuzzyfrac.formats.tables.marked.reading import marked_reading, ranges_of
from fuzzyfrac.formats.tables.marked.roles import FURTHER, only_add_objectives
from fuzzyfrac.formats.tables.marked.spare import left_out_tables, rival_tables
from fuzzyfrac.formats.tables.reading.proposal import Findings
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.recognisers.survey import as_assignment, settings_of, with_ranking
from fuzzyfrac.formats.tables.sheets.sheet import Range, Sheet
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.combinations import require_combinable

_MOST_TRIED = 250_000  # cells; a larger file is refused without trying its likeliest ranges
_ROLES = ("costs", *(objective for objective, _ in FURTHER.values()))


def reading_sheets(sheets: Sequence[Sheet], notes: Sequence[str], marks: Marks) -> Work[Opened]:
    """Raises `Refusal`, unless the sheets are past a limit or the marks are no ranges of them."""
    for sheet in sheets:
        yield from sheet.looking_over()
    if marks.ranking:
        sheets = [sheet.under(marks.ranking) for sheet in sheets]
    ranges = ranges_on(sheets, marks.ranges)
    as_marked = Review(sheets, ranges, marks.kind)
    adds_objectives = only_add_objectives(ranges, marks.kind)
    try:
        settings = _settings(sheets, notes, ranges, adds_objectives=adds_objectives)
    except ProblemError as error:
        raise Refusal(str(error), as_marked, is_sure=True) from None
    plain, sheets = sheets, list(settings.rests)
    ranges = {} if adds_objectives else ranges_on(sheets, marks.ranges)
    stated = settings.stated.get("ranking")
    if marks.ranking:
        settings = with_ranking(settings, marks.ranking)
    elif stated and not Ranking.parse(stated.value).has_weights:
        return (yield from reading_sheets(plain, notes, replace(marks, ranking=stated.value)))
    if marks.kind == "assignment":
        settings = as_assignment(settings)
    if ranges:
        best = yield from attempt(partial(marked_reading, settings, ranges))
    else:
        best = yield from best_attempt(settings, may_assign=marks.kind is None)
    reading = best.reading
    if marks.kind == "assignment" and reading and reading.has_quantities:
        fault = f"an assignment has no amounts, but {reading.amounts[0].area} holds some"
        best = Attempt(reading, fault=fault, is_sure=True)
    if best.problem and reading:
        kind = "assignment" if getattr(best.problem, "is_assignment", False) else None
        review = Review(sheets, ranges or ranges_of(reading), kind, reading.guessed)
        spare = {} if marks.ranges else _spare(settings, reading)
        if is_tried := _is_small(sheets):
            review = replace(review, offer=(yield from _offer(plain, marks, spare)))
        is_refused = is_tried and not review.offer
        advised = with_advice(
            best.problem, reading, [*spare.values()], sheets, is_refused=is_refused
        )
        return Opened(advised, review)
    if marks.ranges:
        raise Refusal(best.fault, as_marked, is_sure=True)
    review = yield from _likeliest(settings, reading)
    fault = best.fault
    if _is_small(sheets):
        if settings.mentions:
            rivals = _spare(settings, reading) if reading else {}
        else:
            rivals = dict(zip(_ROLES, rival_tables(settings, review.ranges), strict=False))
        if offer := (yield from _offer(plain, marks, rivals)):
            review = replace(review, offer=offer)
            fault = refusal_with_advice(fault, [*rivals.values()], len(offer.senses))
    if settings.own_format or settings.mentions:
        raise Refusal(fault, review, is_sure=True)
    # They are the likely cause of any fault, and would stand in the way once it was mended.
    charges = next(filter(None, map(fixed_charges_on, sheets)), None)
    raise Refusal(charges.message if charges else fault, review, is_sure=best.is_sure)


def _settings(
    sheets: Sequence[Sheet],
    notes: Sequence[str],
    ranges: Mapping[str, Range],
    *,
    adds_objectives: bool,
) -> Findings:
    further = {role: ranges[role] for role in _ROLES[1:] if role in ranges}
    if adds_objectives:
        return settings_with_added(sheets, notes, {a: ranges[a] for a in _ROLES if a in ranges})
    if (further or not ranges) and (headed := headed_settings(sheets, notes)):
        return headed
    return pointed_settings(sheets, notes, further) if further else settings_of(sheets, notes)


def _spare(settings: Findings, reading: Reading) -> dict[str, Range]:
    """The tables that are left out, by the roles that would add them as objectives."""
    roles = _ROLES[len(reading.goals) or 1 :]
    return dict(zip(roles, left_out_tables(settings, reading), strict=False))


def _is_small(sheets: Iterable[Sheet]) -> bool:
    return sum(sheet.kinds.size for sheet in sheets) <= _MOST_TRIED


def _offer(sheets: Sequence[Sheet], marks: Marks, areas: Mapping[str, Range]) -> Work[Offer | None]:
    """Only if those tables, as objectives, give a problem that can be solved."""
    ranges = {role: str(area) for role, area in areas.items()}
    with suppress(ProblemError):
        if ranges:
            problem, _ = yield from reading_sheets(sheets, (), replace(marks, ranges=ranges))
            require_combinable(problem)
            senses = {objective.name: objective.sense for objective in problem.objectives or ()}
            return Offer([*senses][-len(ranges) :], ranges, senses)
    return None


def _likeliest(settings: Findings, reading: Reading | None) -> Work[Review]:
    """The first ranges that give a problem, or else the first."""
    sheets = list(settings.rests)
    reviews = list(_candidates(sheets, reading))
    for review in reviews if _is_small(sheets) else ():
        findings = as_assignment(settings) if review.kind else settings
        tried = yield from attempt(partial(marked_reading, findings, review.ranges))
        if review.kind and tried.reading and any(map(may_hold_amounts, tried.reading.left_over)):
            return replace(review, kind=None)
        if tried.problem:
            return replace(review, opens=True)
    return reviews[0] if reviews else Review(sheets)


def _candidates(sheets: Sequence[Sheet], reading: Reading | None) -> Iterator[Review]:
    found = list(likely_ranges(sheets))
    if reading and (chosen := ranges_of(reading)):
        costs, largest = chosen["costs"], (found or [chosen])[0]["costs"]
        if 2 * costs.size < largest.size and not costs.overlaps(largest):
            found.append(chosen)
        else:  # where the labels are plain, other shapes would only get round a faulty cell
            found = [chosen, *found] if reading.guessed else [chosen]
    for ranges in found:
        has_amounts = "supply" in ranges or "demand" in ranges
        yield Review(sheets, ranges, None if has_amounts else "assignment")
