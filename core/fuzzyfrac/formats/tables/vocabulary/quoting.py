"""How names and free text are written so that they are read back as they were."""

import json
import re
from contextlib import suppress

from fuzzyfrac.formats.numerals import normalised
from fuzzyfrac.formats.tables.vocabulary.phrases import LONGEST_LABEL, phrase_of
from fuzzyfrac.formats.tables.vocabulary.wider_words import could_head_line
from fuzzyfrac.formats.tables.vocabulary.words import CONSTANT_WORDS, Kind, kind_of

_FORMULA_STARTS = ("=", "+", "-", "@")
_PIECE = 2500  # characters; even as escapes they fit in a workbook's cell


def marked_as_name(name: str, *, typed_cells: bool) -> str:
    """`name`, after an apostrophe if it could pass for a label, a value or a formula.

    A workbook's `typed_cells` keep text from becoming a number or a formula by themselves.
    """
    if typed_cells and not name.startswith("'"):
        is_label = kind_of(name) not in (Kind.TEXT, Kind.VALUE, Kind.MARK)
        needed = is_label or phrase_of(name) in CONSTANT_WORDS
    else:
        needed = unmarked(f"'{name}") == name if name.startswith("'") else _could_mislead(name)
    return f"'{name}" if needed else name


def unmarked(text: str) -> str:
    name = text.lstrip("'")
    return text[1:] if name != text and (_could_mislead(name) or could_head_line(name)) else text


def starts_like_formula(text: str) -> bool:
    return normalised(text[:LONGEST_LABEL]).startswith(_FORMULA_STARTS)


def _could_mislead(name: str) -> bool:
    if re.fullmatch(r"[1-9][0-9]{0,8}|[A-Za-z]", name):
        return False
    return (
        kind_of(name) != Kind.TEXT
        or phrase_of(name) in CONSTANT_WORDS
        or starts_like_formula(name)
        or bool(re.match(r"(?i)[(\[{≤≥<>]|\d+:\d|(?:true|false)$", name))
    )


def free_text_cells(text: str) -> list[str]:
    """Cells that give `text` back exactly, in JSON's quotes where a sheet would alter it."""
    cells = []
    for start in range(0, len(text), _PIECE):
        piece = text[start : start + _PIECE]
        safe = (
            piece == piece.strip()
            and piece.isprintable()
            and piece[0].isalpha()
            and kind_of(piece) == Kind.TEXT
            and piece.lower() not in ("true", "false")
        )
        cells.append(
            piece
            if safe
            else json.dumps(piece, ensure_ascii=not piece.replace("\n", "").isprintable())
        )
    return cells


def is_plain_prose(text: str) -> bool:
    """Whether a sheet shows `text` as it is. It need not be read back so."""
    return (
        len(text) <= _PIECE
        and text.isprintable()
        and (text[:1].isalnum() or text.startswith(('"', "“")))
        and not starts_like_formula(text.lstrip('" '))
        and kind_of(text) == Kind.TEXT
    )


def unquoted(text: str) -> str:
    if text[0] == text[-1] == '"':
        with suppress(ValueError):
            return str(json.loads(text))
    return text
