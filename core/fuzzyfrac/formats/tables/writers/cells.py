"""Cells with a style, the same for CSV and for XLSX."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from fuzzyfrac.formats.cell_values import value_text
from fuzzyfrac.formats.tables.vocabulary.quoting import free_text_cells, is_plain_prose
from fuzzyfrac.formats.tables.vocabulary.words import RELATION_WORDS
from fuzzyfrac.model.validation import Relation


class Style(Enum):
    LABEL = auto()
    NAME = auto()  # a user's
    KEY = auto()
    PROSE = auto()
    HINT = auto()
    VALUE = auto()
    QUANTITY = auto()
    RELATION = auto()
    SENSE = auto()
    CHOSEN = auto()
    QUIET = auto()


class Cell(NamedTuple):
    value: str | int | float
    style: Style


Row = list[Cell]


def exact(plain: Any) -> str | int | float:
    """A number if a spreadsheet keeps all its digits; otherwise text that it leaves alone."""
    if isinstance(plain, list) or (isinstance(plain, str) and plain[0] not in "-0123456789"):
        return value_text(plain)
    if isinstance(plain, int | float) and abs(plain) < 1e15 and float(f"{plain:.15g}") == plain:
        return plain
    return f"[{plain}]"  # bare, 1/3 would become a date and -1/3 a formula


def relation_words(relations: Sequence[Relation]) -> list[str]:
    return [RELATION_WORDS[relation] for relation in relations]  # a bare = starts a formula


def styled(values: Sequence[Any], style: Style) -> Row:
    return [Cell(value, style) for value in values]


def labels(*texts: str) -> Row:
    return styled(texts, Style.LABEL)


def setting(key: str, value: str | int | float, style: Style = Style.PROSE) -> Row:
    return [Cell(key, Style.KEY), Cell(value, style)]


def remark(key: str, text: str) -> Iterator[Row]:
    """For a reader, and not for the program: so without escapes, if that is safe."""
    yield from [setting(key, text)] if is_plain_prose(text) else free_text(key, text)


def free_text(key: str, text: str) -> Iterator[Row]:
    for k, piece in enumerate(free_text_cells(text)):
        yield setting(f"{key} continued" if k else key, piece)
