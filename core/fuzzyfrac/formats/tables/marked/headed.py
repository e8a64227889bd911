"""The settings of a file with several objectives, on sheets where their headings are marked."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.chooser.fitting import lists_of
from fuzzyfrac.formats.tables.chooser.goals import marked_mention
from fuzzyfrac.formats.tables.chooser.objectives import headed_tables, host_of
from fuzzyfrac.formats.tables.chooser.plans import with_plans_settled
from fuzzyfrac.formats.tables.marked.spare import is_spare
from fuzzyfrac.formats.tables.reading.beside import heading_places
from fuzzyfrac.formats.tables.reading.objectives import Mention, by_objective
from fuzzyfrac.formats.tables.reading.proposal import Findings, Table
from fuzzyfrac.formats.tables.recognisers.objectives import (
    find_headings,
    with_headings,
    with_values_read,
)
from fuzzyfrac.formats.tables.recognisers.survey import LOOSE, STRICT, settings_of, survey
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, Sheet
from fuzzyfrac.formats.tables.vocabulary.objectives import as_heading, described, wording_of
from fuzzyfrac.formats.tables.vocabulary.words import Kind
from fuzzyfrac.model.problem import FORMATS

_OURS = ["Format", FORMATS[1]]


def headed_settings(sheets: Sequence[Sheet], notes: Sequence[str]) -> Findings | None:
    """None if the sheets state a plain problem, whatever their titles say of its objective."""
    headings = [heading for sheet in sheets for heading in find_headings(sheet)]
    if not headings or (len(headings) == 1 and headings[0].says.may_be_title):
        return None
    try:
        used = _borne_out(_settings(sheets, notes, headings))
    except ProblemError:  # which the reading will meet again, and report
        used = _unless_titles(headings)
    if not used:
        return None
    cited = {(a.sheet.prefix, a.area and a.area.first) for a in used}
    kept = [
        a
        for a in headings
        if (a.sheet.prefix, a.area and a.area.first) in cited or not a.says.may_be_title
    ]
    return _settings(sheets, notes, kept)


def pointed_settings(
    sheets: Sequence[Sheet],
    notes: Sequence[str],
    areas: Mapping[str, Range],
    headed: Sequence[Mention] = (),
) -> Findings:
    """With the tables in `areas`, by role, as objectives after those that are `headed`."""
    mentions = [marked_mention(area, role == "costs") for role, area in areas.items()]
    copies = []
    for sheet in sheets:
        headings = {
            place: as_heading(sheet.text(place), mention.says)
            for mention in mentions
            if mention.sheet is sheet and mention.area
            for place in _own_headings(mention.area)
        }
        copies.append(sheet.with_headings(headings, ()))
    copy_of = dict(zip(sheets, copies, strict=True))
    moved = tuple(a.on(copy_of[a.sheet]) for a in (*headed, *mentions))
    return replace(settings_of(copies, notes), mentions=moved)


def settings_with_added(
    sheets: Sequence[Sheet], notes: Sequence[str], areas: Mapping[str, Range]
) -> Findings:
    """The file's own objectives stand, unless `areas` picks among them or gives the first."""
    headed = None if "costs" in areas else headed_settings(sheets, notes)
    if headed:
        copy_of = dict(zip(sheets, headed.rests, strict=True))
        moved = {role: replace(area, sheet=copy_of[area.sheet]) for role, area in areas.items()}
        if not _any_is_headed(moved.values(), headed):
            return pointed_settings(list(headed.rests), notes, moved, headed.mentions)
    return pointed_settings(sheets, notes, areas)


def _any_is_headed(areas: Collection[Range], settings: Findings) -> bool:
    try:
        tables = headed_tables(survey(settings, STRICT))
    except ProblemError:
        return True
    return any(area.overlaps(table.area) for area in areas for table in tables)


def _own_headings(area: Range) -> Iterator[Place]:
    """Those that make a table of a column of routes, or whose sense is not the whole file's."""
    sheet, (top, left) = area.sheet, area.first
    if top and area.shape[1] == 1 and np.count_nonzero(sheet.kinds[top - 1] >= Kind.TEXT) > 3:
        yield top - 1, left
        return
    for place in heading_places(area):
        text = sheet.text(place)
        if (wording_of(text) or described(text)).senses:
            yield place


def _settings(
    sheets: Sequence[Sheet], notes: Sequence[str], headings: Sequence[Mention]
) -> Findings:
    copies = [with_headings(sheet, headings) for sheet in sheets]
    settings = settings_of([sheet for sheet, _ in copies], notes)
    ranking = settings.stated["ranking"].value if "ranking" in settings.stated else ""
    mentions = (with_values_read(mention, ranking) for _, found in copies for mention in found)
    return replace(settings, mentions=tuple(mentions))


def _borne_out(settings: Findings) -> list[Mention]:
    """The mentions of objectives that have numbers, if there are several such."""
    for findings in _surveys(settings):
        if findings.is_program:
            tops = [a for a in findings.mentions if "numerator" in a.values]
            has_host = "numerator" in findings.stated and not any(a.says.may_be_title for a in tops)
        else:
            headed = headed_tables(findings)
            tables = [table for table, a in headed.items() if a.says.part == "numerator"]
            tops = [headed[table] for table in tables]
            if all(a.says.may_be_title for a in tops) and _are_whole_problems(tables):
                return []
            host = host_of(findings, headed)
            has_host = host is not None and any(
                not headed[a].says.may_be_title and is_spare(a, host) for a in tables
            )
        count = len({(a.says.number, a.says.name) for a in tops})
        is_ours = findings.own_format and findings.stated["format"].value != FORMATS[0]
        if count + has_host > 1 or (is_ours and any(a.says.senses for a in tops)):
            groups = by_objective(findings.mentions, exact=findings.own_format)
            return [a for group in groups if any(top in group for top in tops) for a in group]
        if tops and len(tops) == len(settings.mentions):
            return []
    return []


def _surveys(settings: Findings) -> Iterator[Findings]:
    yield with_plans_settled(survey(settings, STRICT))
    if not settings.own_format:
        try:
            yield survey(settings, LOOSE)
        except ProblemError:
            return


def _unless_titles(headings: list[Mention]) -> list[Mention]:
    identities = {(a.says.number, a.says.name) for a in headings}
    return headings if len(identities) > 1 or headings[0].sheet.rows[:1] == [_OURS] else []


def _are_whole_problems(tables: Sequence[Table]) -> bool:
    """As exercises are that share a file: each has amounts, and they differ."""
    amounts = [
        sorted(a.sheet.text(place) for a in lists_of(table) for place in a.places)
        for table in tables
    ]
    are_whole = all(len({a.key for a in lists_of(table)}) > 1 for table in tables)
    return are_whole and any(each != amounts[0] for each in amounts)
