"""Says what was read as what, unless labels left no doubt, and what was left out."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.tables.reading.placed import LeftOver, Why
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.sheets.sheet import Range
from fuzzyfrac.formats.tables.vocabulary.headings import BESIDE_RATIO, QUANTITY_KEYS, SQUARE_KEYS
from fuzzyfrac.formats.tables.vocabulary.words import SENSE_WORDS, plural

_MOST_LISTED = 8


def account(reading: Reading, *, is_ratio: bool) -> Iterator[str]:
    left_out = left_out_note(reading)
    scattered = reading.scattered and not reading.own_format
    if reading.tables and (reading.guessed or left_out or scattered):
        yield f"Read {in_words(_roles(reading, is_ratio=is_ratio))}."
    if left_out:
        yield left_out


def left_out_note(reading: Reading) -> str | None:
    left_out = dict.fromkeys(map(_described, reading.left_over))
    return f"Left out {in_words(left_out)}." if left_out else None


def notes_on_sheets(reading: Reading) -> Iterator[str]:
    for sheet, notes in reading.sheet_notes.items():
        yield from dict.fromkeys([*notes, *sheet.notes_on_numerals()])


def _roles(reading: Reading, *, is_ratio: bool) -> Iterator[str]:
    for part in reading.parts:
        if part.key in SQUARE_KEYS:
            what = (
                f"quadratic terms of the {SQUARE_KEYS[part.key].part}"
                if is_ratio
                else "quadratic terms"
            )
        elif part.key in BESIDE_RATIO:
            what = plural(part.key)
        elif reading.goals:
            goal = reading.goals[part.goal]
            what = f"objective {quoted(goal.name)} ({SENSE_WORDS[goal.sense]})"
            what = what if part.key == "numerator" else f"{part.key} of {quoted(goal.name)}"
            part = replace(part, heading=None)
        elif reading.has_denominator_table:
            what = part.key
        else:
            what = "numerator and denominator" if is_ratio else "costs"
        yield f"{labelled(part.matrix.area, part.heading)} as the {what}"
    for key in QUANTITY_KEYS:
        if amounts := next((a for a in reading.amounts if a.key == key), None):
            yield f"{amounts.area} as the {plural(key)}"


def _described(cells: LeftOver) -> str:
    if cells.why == Why.OTHER_SHEET:
        return f"the sheet {quoted(cells.area.sheet.title)}"
    if cells.why == Why.LENT_AMOUNTS:
        return f"the other cells of {cells.area}"
    if cells.why == Why.SENTENCE:
        return f"the sentence in {labelled(cells.area, cells.label)}"
    if cells.why == Why.PLAN:
        return f"{cells.area} (a plan)"
    if cells.why == Why.TOTALS and cells.label is None:
        return f"{cells.area} (totals)"
    return labelled(cells.area, cells.label)


def labelled(area: Range, label: str | None) -> str:
    return str(area) if label is None else f"{area} ({quoted(label)})"


def in_words(items: Iterable[str]) -> str:
    *first, last = items
    if len(first) > _MOST_LISTED:
        first, last = first[:_MOST_LISTED], f"{len(first) - _MOST_LISTED + 1:,} more"
    return f"{', '.join(first)} and {last}" if first else last
