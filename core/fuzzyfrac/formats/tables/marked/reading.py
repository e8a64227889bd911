"""From marked ranges to a reading, and back."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.tables.chooser.further import without_range_titles
from fuzzyfrac.formats.tables.chooser.goals import marked_mention, with_goals
from fuzzyfrac.formats.tables.chooser.objective import Aim, settle_aim
from fuzzyfrac.formats.tables.chooser.sentences import with_sentences
from fuzzyfrac.formats.tables.marked.lines import marked_amounts
from fuzzyfrac.formats.tables.marked.roles import FURTHER, ROLES
from fuzzyfrac.formats.tables.marked.tables import further_matrix, main_matrix
from fuzzyfrac.formats.tables.reading.beside import headings_over
from fuzzyfrac.formats.tables.reading.objectives import Mention, by_objective
from fuzzyfrac.formats.tables.reading.placed import LeftOver, Listing, Run, Why
from fuzzyfrac.formats.tables.reading.proposal import Findings
from fuzzyfrac.formats.tables.reading.reading import Part, Reading
from fuzzyfrac.formats.tables.sheets.regions import patches
from fuzzyfrac.formats.tables.sheets.sheet import Range
from fuzzyfrac.formats.tables.vocabulary.headings import BESIDE_RATIO, LINE_KEYS, TABLE_KEYS
from fuzzyfrac.formats.tables.vocabulary.objectives import ObjectiveHeading
from fuzzyfrac.formats.tables.vocabulary.words import AXES, KEYS, SIDES, Kind, role_of


def marked_reading(findings: Findings, ranges: Mapping[str, Range]) -> Reading:
    """Only the titles and the settings among `findings` count."""
    _check(ranges, is_assignment=findings.is_assignment)
    main = main_matrix(ranges)
    heading = next(filter(role_of, headings_over(main.area)), None)
    parts = [Part("numerator", main, heading and role_of(heading), heading)]
    for key in TABLE_KEYS.keys() & ranges.keys():
        parts.append(Part(key, further_matrix(ranges[key], main, may_be_blank=key in BESIDE_RATIO)))
    parts.sort(key=lambda part: (part.key != "numerator", part.key in BESIDE_RATIO, part.key))
    further = [roles for roles in FURTHER.values() if roles[0] in ranges]
    for goal, roles in enumerate(further, 1):
        parts += [
            Part(key, further_matrix(ranges[role], main, may_be_blank=False), goal=goal)
            for key, role in zip(("numerator", "denominator"), roles, strict=True)
            if role in ranges
        ]
    first = _mentions_over(ranges["costs"], findings)
    lines = [marked_amounts(key, ranges[key], main) for key in LINE_KEYS if key in ranges]
    sheets = {area.sheet for area in ranges.values()}
    names = [name for of_side in main.named.values() for name in of_side]
    findings = without_range_titles(findings, lines)
    aim = Aim(None, (), ()) if first else settle_aim(findings, names, (), sheets)
    notes = [*findings.notes, *aim.notes]
    if isinstance(main.cells, Run):
        notes.append(f"Read {main.area} a source at a time.")
    if isinstance(main.cells, Listing):
        notes += [
            f"Read {a.area} in the order in which the {AXES[SIDES[a.key]].name} first appear."
            for a in lines
            if a.names is None
        ]
    reading = Reading(
        tuple(parts),
        tuple(lines),
        stated=findings.stated,
        sense=aim.sense,
        titles=aim.titles,
        left_over=tuple(_unmarked(findings, list(ranges.values()))),
        notes=tuple(notes),
        sheet_notes={sheet: sheet.notes for sheet in findings.rests if sheet in sheets},
    )
    if further:
        areas = [ranges[objective] for objective, _ in further]
        groups = [_mentions_over(area, findings) or [marked_mention(area)] for area in areas]
        reading = with_goals(reading, findings, [first] * bool(first) + groups, has_host=not first)
    return with_sentences(reading, may_doubt=False)


def _mentions_over(area: Range, findings: Findings) -> list[Mention]:
    """All that the file says of the objective whose heading stands over `area`."""
    headings = [text.says for text in headings_over(area) if isinstance(text, ObjectiveHeading)]
    groups = by_objective(findings.mentions, exact=findings.own_format)
    return next((a for says in headings for a in groups if any(b.says is says for b in a)), [])


def ranges_of(reading: Reading) -> dict[str, Range]:
    """The marks that come nearest to `reading`."""
    if not reading.parts:
        return {}
    main, *others = reading.parts
    ranges = {_role_of(part, main): part.matrix.area for part in (main, *others)}
    for amounts in reading.amounts:
        area = amounts.area
        if isinstance(main.matrix.cells, Listing) and _is_in_list(area, main.matrix.area):
            area = _in_rows_of(area, main.matrix.area)
        ranges.setdefault(amounts.key, area)
    for side, named in main.matrix.named.items():
        area = main.matrix.sheet.area(named.values())
        if isinstance(main.matrix.cells, Listing):
            area = _in_rows_of(area, main.matrix.area)
        ranges[AXES[side].name] = area
    return {role: ranges[role] for role in ROLES if role in ranges}


def _role_of(part: Part, main: Part) -> str:
    """The objective whose table sets the names is marked as the first."""
    if part.goal == main.goal or part.key in BESIDE_RATIO:
        return "costs" if part.key == "numerator" else part.key
    return FURTHER[part.goal + 1 + (part.goal < main.goal)][part.key == "denominator"]


def _in_rows_of(column: Range, costs: Range) -> Range:
    return column.sheet.area((row, column.first[1]) for row in (costs.first[0], costs.last[0]))


def _is_in_list(area: Range, costs: Range) -> bool:
    return area.sheet is costs.sheet and area.rows[0] in costs.rows and area.rows[-1] in costs.rows


def _check(ranges: Mapping[str, Range], *, is_assignment: bool) -> None:
    amounts = [key for key in KEYS.values() if key in ranges]
    if is_assignment and amounts:
        raise ProblemError(f"an assignment takes no {quoted(amounts[0])}: every amount in it is 1")
    needed = ["costs", *(() if is_assignment else KEYS.values())]
    if missing := [role for role in needed if role not in ranges]:
        advice = ", unless the problem is an assignment" * (len(amounts) == 0 and not is_assignment)
        raise ProblemError(
            f"a range is needed for {' and '.join(map(quoted, missing))} too{advice}"
        )
    for objective, denominator in FURTHER.values():
        if denominator in ranges and objective not in ranges:
            raise ProblemError(f"a range is needed for {quoted(objective)} too")
    for (one, here), (other, there) in combinations(ranges.items(), 2):
        if here.overlaps(there):
            raise ProblemError(f"{here} ({quoted(one)}) and {there} ({quoted(other)}) overlap")


def _unmarked(findings: Findings, marked: Sequence[Range]) -> Iterator[LeftOver]:
    for sheet, rest in findings.rests.items():
        values = rest.kinds == Kind.VALUE.value
        for area in (a for a in marked if a.sheet is sheet):
            values[area.index] = False
        found = patches(sheet, values)
        if found and all(area.sheet is not sheet for area in marked):
            yield LeftOver(found[0], Why.OTHER_SHEET)
            continue
        for area in found:
            yield LeftOver(area, Why.OTHER_TABLE, next(headings_over(area), None))
