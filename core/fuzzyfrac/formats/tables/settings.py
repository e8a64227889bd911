"""Rows of a key and a value, such as `Sense, max`, anywhere on a sheet."""

import json
from contextlib import suppress
from typing import Any

import numpy as np

from fuzzyfrac.formats.json_file import check_format
from fuzzyfrac.formats.tables.sheet import Place
from fuzzyfrac.formats.tables.values import Values
from fuzzyfrac.formats.tables.words import SETTINGS, Kind, kind_of, phrase_of
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.validation import read_sense, read_text

_FREE_TEXT = ("name", "note")
_PIECE = 2500  # characters; even as escapes they fit in a workbook's cell


def take_settings(sheets: list[Values]) -> dict[str, Any]:
    """The settings by their keys in a problem file. Their rows then count as blank."""
    settings: dict[str, Any] = {}
    pieces: dict[str, list[str]] = {}
    for values in sheets:
        sheet = values.sheet
        for row in np.flatnonzero((sheet.kinds == Kind.SETTING).any(1)).tolist():
            first, *rest = sheet.filled(row)
            phrase = phrase_of(sheet.text((row, first)))
            key = SETTINGS.get(phrase)
            if key is None or not _is_setting(
                phrase, key, [sheet.text((row, c)) for c in rest], sheet.kinds[row, rest].tolist()
            ):
                continue
            sheet.kinds[row] = Kind.BLANK
            if not rest:
                continue
            place = row, rest[0]
            value = _value(key, values, place, rest)
            if key in _FREE_TEXT:
                glue = "\n" if key in pieces and phrase == key else ""
                pieces.setdefault(key, []).append(glue + value)
            elif settings.setdefault(key, value) != value:
                raise sheet.error(place, f"the {phrase} is given twice, with different values")
    return settings | {key: "".join(texts) for key, texts in pieces.items()}


def _is_setting(phrase: str, key: str, texts: list[str], kinds: list[int]) -> bool:
    if not texts:
        return True
    if key in _FREE_TEXT:
        return len(texts) == 1 and kinds[0] not in (Kind.SUPPLY, Kind.DEMAND)
    if key == "format":
        return texts[0].startswith("fuzzyfrac/")
    if phrase in ("objective", "goal"):
        return phrase_of(texts[0]).startswith(("min", "max"))
    return key == "ranking" or kinds[1:].count(Kind.VALUE) == 0 or "constant" in key


def _value(key: str, values: Values, place: Place, columns: list[int]) -> Any:
    sheet = values.sheet
    numbers = [
        c
        for c in columns[1:]
        if sheet.kinds[place[0], c] == Kind.VALUE or sheet.text((place[0], c))[0].isdigit()
    ]
    if key.endswith("constant"):
        if numbers:
            raise sheet.error((place[0], numbers[0]), "a constant takes one cell")
        return values.fuzzy(place, key.replace("_", " "))
    if key.endswith("relation"):
        return values.relation(place)
    tail = "".join(f",{sheet.text((place[0], c))}" for c in numbers)  # of unquoted weights
    readers = {
        "format": _format,
        "sense": lambda text: read_sense(text.split()[0]),
        "ranking": lambda text: Ranking.parse(text + tail).name,
    }
    return values.checked(place, "", readers.get(key, lambda text: read_text(_unquoted(text), key)))


def _format(text: str) -> str:
    check_format(text)
    return text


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


def _unquoted(text: str) -> str:
    if text[0] == text[-1] == '"':
        with suppress(ValueError):
            return str(json.loads(text))
    return text
