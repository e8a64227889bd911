"""Chooses one reading from all that the recognisers propose."""

from dataclasses import replace

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.chooser.doubts import first_doubt
from fuzzyfrac.formats.tables.chooser.fitting import (
    companion,
    fitted,
    main_layout,
    with_capacity_settled,
)
from fuzzyfrac.formats.tables.chooser.further import further_lists, without_range_titles
from fuzzyfrac.formats.tables.chooser.goals import with_goals
from fuzzyfrac.formats.tables.chooser.left_over import quantity_with_unit, with_left_over
from fuzzyfrac.formats.tables.chooser.objective import Aim, settle_aim, settle_ratio
from fuzzyfrac.formats.tables.chooser.objectives import (
    Cast,
    cast_objectives,
    roles_beside,
    unused_mentions,
)
from fuzzyfrac.formats.tables.chooser.plans import with_plans_settled
from fuzzyfrac.formats.tables.chooser.sentences import with_sentences
from fuzzyfrac.formats.tables.chooser.squares import square_tables
from fuzzyfrac.formats.tables.reading.objectives import by_objective
from fuzzyfrac.formats.tables.reading.placed import LeftOver, Why
from fuzzyfrac.formats.tables.reading.proposal import Findings, Layout, Table
from fuzzyfrac.formats.tables.reading.reading import Doubt, Part, Reading, blaming
from fuzzyfrac.formats.tables.reading.routes import check_size
from fuzzyfrac.formats.tables.vocabulary.words import Role

_NO_AIM = Aim(None, (), ())  # each of several objectives has its own


def choose(findings: Findings) -> Reading:
    """Raises `ProblemError`, which names the candidates, where the file could mean two things."""
    if findings.is_program:
        return _program(findings)
    doubt = quantity_with_unit(findings)
    with blaming(doubt):
        return replace(_transportation(findings), if_unreadable=doubt)


def _program(findings: Findings) -> Reading:
    variables = findings.stated["variables"]
    has_own = "numerator" in findings.stated or not findings.mentions
    aim = settle_aim(findings, variables.value, (), [variables.area.sheet]) if has_own else _NO_AIM
    stated = {key: a for key, a in findings.stated.items() if key not in ("kind", "transit")}
    unused = (LeftOver(meanings[0].area, Why.OTHER_TABLE) for meanings in findings.side_lists)
    reading = replace(_aiming(aim, findings), stated=stated, left_over=tuple(unused))
    if findings.mentions:
        groups = by_objective(findings.mentions, exact=findings.own_format)
        groups = [group for group in groups if any(a.has_terms for a in group)]
        reading = _with_objectives(reading, findings, Cast(groups, has_host=has_own))
    return with_left_over(reading, findings, (), ())


def _transportation(findings: Findings) -> Reading:
    if not findings.tables and findings.unfilled:
        raise ProblemError(
            f"the table in {findings.unfilled[0].area} has no numbers yet; fill it in"
        )
    findings = with_plans_settled(findings)
    likely = roles_beside(cast_objectives(findings), findings).numerator
    findings = with_capacity_settled(findings, likely)
    cast = cast_objectives(findings)
    roles = roles_beside(cast, findings)
    first, second = roles.numerator, roles.denominator
    main, lent = main_layout(first, findings)
    check_size(main.matrix.area, main.matrix.shape)
    below = companion(second, main.matrix) if second else None
    further, unfitting = further_lists(findings, main, lent)
    lenders = {table for table, _ in (*lent, *further) if table}
    lines = [*main.amounts, *(amounts for _, amounts in (*lent, *further))]
    findings = without_range_titles(findings, lines)

    names = [name for of_side in main.matrix.named.values() for name in of_side]
    chosen = [table for table in (first, second, *roles.beside.values()) if table]
    also_used = {amounts.sheet for amounts in lines if amounts.sheet is not first.sheet}
    aim = _NO_AIM if first in cast.tables else settle_aim(findings, names, chosen, also_used)
    order = ["numerator", "denominator"]
    if second and below and {first.role, second.role} == {Role.COST, Role.PROFIT}:
        on_top, note = settle_ratio(aim, has_others=bool(cast.groups))
        aim = aim._replace(notes=(*aim.notes, note))
        order = order if on_top == first.role else order[::-1]

    layouts = {first: main}
    parts: list[Part | Doubt] = [_part(order[0], first, main, findings)]
    if second and below:
        layouts[second] = below
        parts.append(_part(order[1], second, below, findings))
    linear = {part.key: part.role for part in parts if isinstance(part, Part)}
    for table, (group, key) in cast.tables.items():
        layout = layouts[table] = main if table is first else fitted(table, main.matrix)
        part = Part(key, layout.matrix, Role.OBJECTIVE, goal=group + cast.has_host)
        parts = [part, *parts[1:]] if table is first else [*parts, part]
    for key, table in {**roles.beside, **square_tables(findings, first, linear)}.items():
        try:
            layouts[table] = fitted(table, main.matrix)
            parts.append(_part(key, table, layouts[table], findings))
        except ProblemError as error:
            parts.append(Doubt(table.area, str(error)))
    _, *others = layouts.values()
    reading = replace(
        _aiming(aim, findings),
        tables=tuple(parts),
        amounts=(*lines, *(a for b in others for a in b.amounts)),
        grand_total=main.grand_total,
        left_over=(*(cells for a in layouts.values() for cells in a.left_over), *unfitting),
        guessed=any(layout.guessed for layout in layouts.values()),
        is_loose=bool(findings.loose_lists),
        scattered=len(lenders.union(layouts)) > 1 or bool(findings.loose_lists),
    )
    if cast.groups:
        reading = _with_objectives(reading, findings, cast)
    reading = with_left_over(reading, findings, layouts, lenders)
    doubt = first_doubt(reading, findings, main, {*layouts, *lenders})
    return with_sentences(replace(reading, doubt=doubt))


def _with_objectives(reading: Reading, findings: Findings, cast: Cast) -> Reading:
    reading = replace(reading, notes=(*reading.notes, *unused_mentions(findings, cast.groups)))
    return with_goals(reading, findings, cast.groups, has_host=cast.has_host)


def _aiming(aim: Aim, findings: Findings) -> Reading:
    notes = (*findings.notes, *aim.notes)
    return Reading(stated=findings.stated, sense=aim.sense, titles=aim.titles, notes=notes)


def _part(key: str, table: Table, layout: Layout, findings: Findings) -> Part:
    heading = table.heading if table.role or len(findings.rests) > 1 else None
    return Part(key, layout.matrix, table.role, heading)
