"""Reads the cells that a reading points to, and makes the problem."""

from typing import Any

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.formats.tables.builder.account import account, notes_on_sheets
from fuzzyfrac.formats.tables.builder.amounts import check_grand_total, read_line
from fuzzyfrac.formats.tables.builder.assignment import check_numbering
from fuzzyfrac.formats.tables.builder.coefficients import (
    aligned,
    read_coefficients,
    read_limits,
    read_squares,
)
from fuzzyfrac.formats.tables.builder.remarks import check_pairs, remarks
from fuzzyfrac.formats.tables.builder.transit import find_transit, with_transit
from fuzzyfrac.formats.tables.builder.wider_lines import add_judged_lines, needs_judging
from fuzzyfrac.formats.tables.reading.reading import Doubt, Reading, blaming
from fuzzyfrac.formats.tables.vocabulary.headings import (
    BESIDE_RATIO,
    LINE_KEYS,
    QUANTITY_KEYS,
    TABLE_KEYS,
    spoken,
)
from fuzzyfrac.formats.tables.vocabulary.words import AXES, Role
from fuzzyfrac.model import keys
from fuzzyfrac.model.problem import Problem

_RATIO = ("numerator", "denominator")


def build(reading: Reading) -> Work[Problem]:
    if reading.doubt:
        raise ProblemError(reading.doubt.message)
    content = {key: stated.value for key, stated in reading.stated.items()}
    if reading.sense:
        content["sense"] = reading.sense
    notes: list[str] = []
    if reading.tables:
        with blaming(reading.if_unreadable):
            content, notes = yield from _transportation(reading, content)
    problem = from_dict(_with_objectives(reading, content) if reading.goals else content)
    is_ratio = any(each.denominator is not None for each in problem.objectives or [problem])
    if reading.unless_ratio and not is_ratio:
        raise ProblemError(reading.unless_ratio.message)
    return problem._with_reading_notes(
        [*account(reading, is_ratio=is_ratio), *reading.notes, *notes, *notes_on_sheets(reading)]
    )


def _transportation(
    reading: Reading, stated: dict[str, Any]
) -> Work[tuple[dict[str, Any], list[str]]]:
    main = reading.parts[0].matrix
    may_hold_pairs = not reading.has_denominator_table and not reading.own_format
    notes = check_pairs(main, reading.titles) if may_hold_pairs else []
    transit, on_transit = find_transit(reading)
    reading = with_transit(reading, transit)
    main = reading.parts[0].matrix
    content = stated | (yield from _tables(reading, reading.parts[0].goal))
    content["transit"] = transit or None
    for goal in range(len(reading.goals)):
        is_read = goal == reading.parts[0].goal
        tables = content if is_read else (yield from _tables(reading, goal))
        content.setdefault("objectives", []).append({key: tables[key] for key in _RATIO})
    notes += on_transit
    given = {a.key for a in reading.amounts if not needs_judging(reading, a.key)}
    if "kind" in content and reading.has_quantities:
        del content["kind"]
        notes.append(f"Left out {reading.stated['kind'].area}: an assignment has no amounts.")
    if "kind" in content:
        check_numbering(main)
        content |= {axis.name: main.names(side) for side, axis in AXES.items()}
    else:
        given.update(QUANTITY_KEYS)
    lines = {
        key: read_line(key, main, reading.amounts, content) for key in LINE_KEYS if key in given
    }
    if "kind" not in content:
        check_grand_total(main.sheet, reading.grand_total, lines["supply"], lines["demand"])
    for line in lines.values():
        content |= line.content
        notes += line.notes
    notes += add_judged_lines(reading, content)
    return content, [*notes, *remarks(reading, is_ratio=content["denominator"] is not None)]


def _with_objectives(reading: Reading, content: dict[str, Any]) -> dict[str, Any]:
    tables = content.get("objectives") or [{}] * len(reading.goals)
    objectives = [
        {"name": goal.name, "sense": goal.sense, **goal.values, **own}
        for goal, own in zip(reading.goals, tables, strict=True)
    ]
    shared = {key: value for key, value in content.items() if key not in keys.IN_OBJECTIVE}
    return shared | {"objectives": objectives}


def _tables(reading: Reading, goal: int) -> Work[dict[str, Any]]:
    """Those of one objective. The first table's objective brings the limits and squares too."""
    main = reading.parts[0]
    own = [a for a in reading.parts if a.goal == goal and a.key in _RATIO]
    top = main if goal == main.goal else min(own, key=lambda part: _RATIO.index(part.key))
    is_cost = not reading.has_denominator_table and main.role != Role.NUMERATOR
    what = reading.goals[goal].name if reading.goals else "cost" if is_cost else main.key
    first, in_cells = yield from read_coefficients(top.matrix, what)
    tables = {"denominator": in_cells, top.key: first}
    if top is not main:
        tables = {
            key: a if a is None else aligned(a, top.matrix, main.matrix)
            for key, a in tables.items()
        }
    for part in reading.tables[1:]:
        if isinstance(part, Doubt):
            raise ProblemError(part.message)
        if part is top or (part.goal != goal if part.key in _RATIO else top is not main):
            continue
        if isinstance(TABLE_KEYS[part.key], keys.Limits):
            table = yield from read_limits(part.matrix, spoken(part.key))
        elif isinstance(TABLE_KEYS[part.key], keys.Squares):
            table = yield from read_squares(part.matrix, spoken(part.key))
        else:
            table, ratios = yield from read_coefficients(part.matrix, spoken(part.key))
            if part.key in BESIDE_RATIO and ratios:
                raise ProblemError(f"{part.matrix.area} holds ratios; a cell there takes one value")
            if part.key not in BESIDE_RATIO and (in_cells or ratios):
                raise ProblemError(
                    f"both {part.matrix.area} and ratios within cells give a denominator; keep one"
                )
        tables[part.key] = aligned(table, part.matrix, main.matrix)
    return tables
