"""The general program: a column per variable, then `Relation` and `Bound`."""

from dataclasses import replace
from typing import Any

import numpy as np

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.cell_values import NOTHING
from fuzzyfrac.formats.cells import is_struck_out
from fuzzyfrac.formats.tables.reading.objectives import Mention
from fuzzyfrac.formats.tables.reading.placed import Stated
from fuzzyfrac.formats.tables.reading.proposal import Findings, Proposal, Unclaimed
from fuzzyfrac.formats.tables.reading.squares import square_key
from fuzzyfrac.formats.tables.recognisers.titles import senses_in
from fuzzyfrac.formats.tables.sheets.sheet import Place, Sheet
from fuzzyfrac.formats.tables.sheets.values import Values
from fuzzyfrac.formats.tables.vocabulary.headings import SQUARE_KEYS, TERM_KEYS, spoken
from fuzzyfrac.formats.tables.vocabulary.objectives import ObjectiveHeading, Wording, described
from fuzzyfrac.formats.tables.vocabulary.phrases import phrase_of
from fuzzyfrac.formats.tables.vocabulary.words import (
    BOUND_WORDS,
    CONSTANT_WORDS,
    QUADRATIC_ROLES,
    Kind,
    Role,
    role_of,
)
from fuzzyfrac.model.keys import MAX_OBJECTIVES
from fuzzyfrac.model.problem import MAX_CONSTRAINTS, MAX_VARIABLES

_HEADER_ROWS = 1000
_MOST_OTHER_ROWS = len(TERM_KEYS) * (MAX_OBJECTIVES + 1) + len(SQUARE_KEYS)
_TOTALS = frozenset(("lhs", "l h s", "left hand side", "left side", "used", "usage", "sumproduct"))


def propose_program(unclaimed: Unclaimed, earlier: Findings) -> Proposal:
    """A program, unless an earlier sheet holds a problem already."""
    if earlier.is_program or earlier.tables:
        return Proposal(unclaimed)
    sheet, kinds = unclaimed.sheet, unclaimed.kinds
    for row in np.flatnonzero((kinds[:_HEADER_ROWS] == Kind.RELATION).any(1)).tolist():
        columns = unclaimed.filled(row)
        if (
            len(columns) > 2
            and kinds[row, columns[-2]] == Kind.RELATION
            and phrase_of(sheet.text((row, columns[-1]))) in BOUND_WORDS
            and (earlier.own_format or not _is_for_solver(unclaimed, row, columns))
        ):
            return _program(unclaimed, row, columns)
    return Proposal(unclaimed)


def _is_for_solver(unclaimed: Unclaimed, header: int, columns: list[int]) -> bool:
    """Such a sheet has a column of totals, which is no variable, or no labelled objective."""
    sheet, last = unclaimed.sheet, (header, columns[-3])
    if unclaimed.kinds[last] == Kind.TOTAL or phrase_of(sheet.text(last)) in _TOTALS:
        return True
    labels = (
        sheet.text((row, unclaimed.filled(row)[0])) for row in _rows(unclaimed, header, columns)
    )
    return phrase_of(sheet.text((header, columns[-1]))) != "bound" and not any(map(_key_of, labels))


def _key_of(label: str) -> str | None:
    """Of a row of the objective."""
    key = role_of(label)
    if key in QUADRATIC_ROLES:
        return key
    if key == Role.OBJECTIVE:
        return Role.NUMERATOR
    if key != Role.DENOMINATOR and (phrase_of(label) == "objective" or senses_in(label)):
        return Role.NUMERATOR
    return key if key in TERM_KEYS else None


def _program(unclaimed: Unclaimed, header: int, columns: list[int]) -> Proposal:
    sheet, values = unclaimed.sheet, Values(unclaimed.sheet)
    *variables, relation_column, bound_column = columns
    rows = _rows(unclaimed, header, columns)
    if len(variables) > MAX_VARIABLES + 2 or len(rows) > MAX_CONSTRAINTS + _MOST_OTHER_ROWS:
        raise ProblemError(
            f"the limit is {MAX_VARIABLES} variables and {MAX_CONSTRAINTS} constraints"
        )
    if rows and unclaimed.kinds[rows[0], variables[0]] != Kind.VALUE and len(variables) > 1:
        del variables[0]  # the corner, above the rows' labels
    label_column = max(variables[0] - 1, 0)
    constant_column = _constant_column(sheet, header, variables)
    notes = sheet.notes_on_numerals()  # those of the settings come first
    if constant_column is not None:
        variables.remove(constant_column)
        notes += (
            f"Read the column {quoted(sheet.text((header, constant_column)))} as the objective's "
            "constants; with an apostrophe before it, the word names a variable.",
        )
    names = sheet.names(((header, column) for column in variables), "variable")
    stated = {"variables": Stated(list(names), sheet.area(names.values()))}
    constraints, corners, mentions = [], [], []
    labels = (sheet.text((a, label_column)) for a in rows if not sheet.text((a, relation_column)))
    linear = {key: role_of(label) for label in labels if (key := _key_of(label)) in TERM_KEYS}
    for row in rows:
        if Kind.VALUE in unclaimed.kinds[row, bound_column + 1 : bound_column + 2]:
            raise sheet.error((row, bound_column + 1), "this row is longer than the others")
        label = sheet.text((row, label_column))
        key = _key_of(label)
        has_gaps = key in QUADRATIC_ROLES and not sheet.text((row, relation_column))
        if has_gaps:
            cited = f"{quoted(label)} in {sheet.address((row, label_column))}"
            key = square_key(str(key), linear, cited)
        coefficients = [
            None
            if has_gaps and _is_gap(sheet.text((row, column)))
            else values.fuzzy((row, column), f"coefficient of {name}").plain
            for column, name in zip(variables, names, strict=True)
        ]
        heading = _heading_of(sheet, (row, label_column), header, key)
        place = None if constant_column is None else (row, constant_column)
        constant = values.fuzzy(place, "constant") if place and sheet.text(place) else None
        beside = described(sheet.text((row, relation_column))) if heading else Wording()
        is_sense = bool(beside.senses) and not beside.name  # "max", where a relation would be
        if relation := None if is_sense else values.relation((row, relation_column)):
            if place and constant not in (None, NOTHING):
                raise sheet.error(
                    place,
                    "a constraint takes no constant; move it into the bound, or put an "
                    "apostrophe before the heading if it names a variable",
                )
            bound = values.fuzzy((row, bound_column), "bound").plain
            constraints.append({"coefficients": coefficients, "relation": relation, "bound": bound})
            corners += [(row, variables[0]), (row, bound_column)]
        elif key is None or sheet.text((row, bound_column)):
            raise sheet.error(
                (row, relation_column),
                "a constraint needs a relation; a row of the objective is labelled Numerator or "
                "Denominator and has no bound",
            )
        elif has_gaps and place and constant not in (None, NOTHING):
            raise sheet.error(place, "a row of quadratic terms takes no constant")
        elif heading:
            given: dict[str, Any] = {str(key): coefficients}
            given |= {} if constant is None else {f"{key}_constant": constant.plain}
            says = replace(heading.says, senses=heading.says.senses | beside.senses)
            mentions.append(Mention(sheet, sheet.area([(row, label_column)]), label, says, given))
        elif key in stated:
            raise sheet.error((row, variables[0]), f"the {spoken(key)} is given twice")
        else:
            stated[str(key)] = Stated(coefficients, sheet.area((row, c) for c in variables))
            if place and constant is not None and not has_gaps:
                stated[f"{key}_constant"] = Stated(constant.plain, sheet.area([place]))
    stated["constraints"] = Stated(constraints, sheet.area(corners or [(header, bound_column)]))
    rest = unclaimed.without(header, *rows)
    return Proposal(rest, stated=stated, notes=notes, mentions=tuple(mentions))


def _heading_of(
    sheet: Sheet, place: Place, header: int, key: str | None
) -> ObjectiveHeading | None:
    """Of one of several objectives: the row's label, or for a part of a ratio the nearest above."""
    labels = (sheet.text((row, place[1])) for row in range(place[0], header, -1))
    found = (label for label in labels if isinstance(label, ObjectiveHeading))
    return next(found, None) if key in TERM_KEYS else None


def _is_gap(text: str) -> bool:
    return not text or is_struck_out(text)


def _constant_column(sheet: Sheet, header: int, variables: list[int]) -> int | None:
    found = [c for c in variables if phrase_of(sheet.text((header, c))) in CONSTANT_WORDS]
    if not found:
        return None
    place = header, found[-1]
    if len(found) > 1 or len(variables) == 1:
        raise sheet.error(place, "put an apostrophe before this word if it names a variable")
    return found[0]


def _rows(unclaimed: Unclaimed, header: int, columns: list[int]) -> list[int]:
    """Those below the header that have two cells or more under it: all but footnotes."""
    filled = np.count_nonzero(unclaimed.kinds[header + 1 :, : columns[-1] + 1], axis=1)
    rows: list[int] = (np.flatnonzero(filled > 1) + header + 1).tolist()
    return rows
