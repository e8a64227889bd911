"""A key and a value, as the row `Sense, max` or the cell `Sense: max`, anywhere on a sheet."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.json_file import check_format
from fuzzyfrac.formats.rankings import with_family
from fuzzyfrac.formats.tables.reading.placed import Stated
from fuzzyfrac.formats.tables.reading.proposal import Unclaimed
from fuzzyfrac.formats.tables.recognisers.titles import sense_of_word
from fuzzyfrac.formats.tables.sheets.sheet import Place, Sheet, places_of
from fuzzyfrac.formats.tables.sheets.values import Values
from fuzzyfrac.formats.tables.vocabulary.headings import SETTING_KEYS, SETTINGS, spoken
from fuzzyfrac.formats.tables.vocabulary.phrases import all_words, phrase_of
from fuzzyfrac.formats.tables.vocabulary.quoting import unquoted
from fuzzyfrac.formats.tables.vocabulary.words import Headed, Kind
from fuzzyfrac.model import keys
from fuzzyfrac.model.validation import Sense, read_sense, read_text

_FREE_TEXT = {name for name, key in SETTING_KEYS.items() if isinstance(key, keys.Text)}
_CONSTANTS = {name for name, key in SETTING_KEYS.items() if isinstance(key, keys.Constant)}
_IN_ONE_CELL = re.compile(
    rf"[#*_ ]*({'|'.join(key.replace(' ', '[ _]') for key in SETTINGS)})"
    r"[*_]*\s*(?:[:,;\t]|=(?![<>])|\s(?=[<>≤≥]))[*_]*\s*(\S.*)",
    re.IGNORECASE | re.DOTALL,
)


class Settings(NamedTuple):
    stated: dict[str, Stated]  # by their keys in a problem file
    notes: list[str]
    rests: list[Unclaimed]


class _Entry(NamedTuple):
    phrase: str
    place: Place
    text: str | None  # None if the key stands alone
    claimed: tuple[int, slice]


def find_settings(sheets: Sequence[Unclaimed]) -> Settings:
    constants: list[tuple[Sheet, str, Place, str]] = []  # read last, since the ranking bears on it
    stated: dict[str, Stated] = {}
    pieces: dict[str, list[Stated]] = {}
    notes, rests = [], list(sheets)

    def keep(sheet: Sheet, phrase: str, place: Place, text: str) -> None:
        key, area = SETTINGS[phrase], sheet.area([place])
        value = setting_value(key, Values(sheet), place, text)
        if key in _FREE_TEXT:
            glue = "\n" if key in pieces and phrase == spoken(key) else ""
            pieces.setdefault(key, []).append(Stated(glue + value, area))
        elif stated.setdefault(key, Stated(value, area)).value != value:
            raise sheet.error(place, f"the {phrase} is given twice, with different values")

    # Rows come first, since one of them may say that the file is in our own format.
    for in_one_cell in (False, True):
        for k, rest in enumerate(rests):
            sheet, claims = rest.sheet, []
            found = (
                _in_cells(rest, own_format="format" in stated) if in_one_cell else _in_rows(rest)
            )
            for phrase, place, text, claimed in found:
                claims.append(claimed)
                if text is not None and SETTINGS[phrase] in _CONSTANTS:
                    constants.append((sheet, phrase, place, text))
                elif text is not None:
                    keep(sheet, phrase, place, text)
                if in_one_cell and SETTINGS[phrase] == "sense":
                    notes.append(
                        f"Read {quoted(sheet.text(place))} in {sheet.address(place)} "
                        f"as asking for a {stated['sense'].value}imum."
                    )
            rests[k] = rest.without(*claims)
    ranking = stated["ranking"].value if "ranking" in stated else ""
    for sheet, phrase, place, text in constants:
        is_told = sheet.ranking or not ranking.startswith("formula:")
        keep(sheet if is_told else sheet.under(ranking), phrase, place, text)
    for key, texts in pieces.items():
        stated[key] = Stated("".join(text.value for text in texts), texts[0].area)
    for key in _CONSTANTS & stated.keys():
        stated[key] = Stated(stated[key].value.plain, stated[key].area)
    return Settings(stated, notes, rests)


def _in_rows(unclaimed: Unclaimed) -> Iterator[_Entry]:
    sheet = unclaimed.sheet
    for row in np.flatnonzero((unclaimed.kinds == Kind.SETTING).any(1)).tolist():
        first, *rest = unclaimed.filled(row)
        phrase = phrase_of(sheet.text((row, first)))
        key = SETTINGS.get(phrase)
        texts, kinds = [sheet.text((row, c)) for c in rest], unclaimed.kinds[row, rest].tolist()
        if key is None or not _is_setting(phrase, key, texts, kinds):
            continue
        if _IN_ONE_CELL.fullmatch(sheet.text((row, first))):
            continue  # its value is in brackets, in the same cell
        whole_row = row, slice(None)
        if not rest:
            yield _Entry(phrase, (row, first), None, whole_row)
            continue
        numbers = [c for c in rest[1:] if sheet.text((row, c))[0].isdigit()]
        if key in _CONSTANTS and (numbers or Kind.VALUE in kinds[1:]):
            raise sheet.error((row, (numbers or rest[1:])[0]), "a constant takes one cell")
        text = texts[0]
        if not sheet.delimiter and key not in _FREE_TEXT and len(text) > 2:
            text = text.removeprefix("= ").removeprefix(": ")  # text with spaces keeps the sign
        if key == "ranking":  # with unquoted weights
            text = ",".join([text, *filter(_is_weight, texts[1:])])
        yield _Entry(phrase, (row, rest[0]), text, whole_row)


def _in_cells(unclaimed: Unclaimed, *, own_format: bool) -> Iterator[_Entry]:
    sheet, kinds = unclaimed.sheet, unclaimed.kinds
    worded = (kinds == Kind.TEXT) | (kinds == Kind.HEADING) | (kinds == Kind.SETTING)
    taken: dict[int, int] = {}  # how many cells of a row its earlier settings hold
    for row, column in places_of(worded):
        cell = sheet.rows[row][column]
        if isinstance(cell, Headed) or not (match := _IN_ONE_CELL.fullmatch(cell)):
            continue
        phrase, text = " ".join(all_words(match[1])), match[2]
        key = SETTINGS.get(phrase)
        if key is None or not _is_setting(phrase, key, [text], [Kind.TEXT]):
            continue
        before = taken.get(row, 0)
        if (own_format or key in _FREE_TEXT) and np.count_nonzero(kinds[row]) - before > 1:
            continue  # it may be a name
        end = column + 1
        if sheet.delimiter and (key == "ranking" or key in _CONSTANTS):
            while _is_weight(sheet.text((row, end))):  # cut up for lack of quotes
                end += 1
            text = sheet.delimiter.join([text, *sheet.rows[row][column + 1 : end]])
        taken[row] = before + int(np.count_nonzero(kinds[row, column:end]))
        yield _Entry(phrase, (row, column), text, (row, slice(column, end)))


def _is_weight(text: str) -> bool:
    return bool(re.match(r"[-+]?\.?\d", text))


def _is_setting(phrase: str, key: str, texts: list[str], kinds: list[int]) -> bool:
    if not texts:
        return True
    if key in _FREE_TEXT:
        return len(texts) == 1 and kinds[0] not in (Kind.SUPPLY, Kind.DEMAND)
    if key == "format":
        return texts[0].startswith("fuzzyfrac/")
    if phrase in ("objective", "goal"):
        return any(map(sense_of_word, all_words(texts[0])[:1]))
    return key == "ranking" or kinds[1:].count(Kind.VALUE) == 0 or key in _CONSTANTS


def setting_value(name: str, values: Values, place: Place, text: str) -> Any:
    key = SETTING_KEYS.get(name)
    if isinstance(key, keys.Constant):
        return values.checked(place, spoken(name), lambda _: values.parse(text))
    if isinstance(key, keys.Relations):
        return values.relation(place, text)
    return values.checked(place, "", lambda _: _word(key, text))


def _word(key: keys.Key[Any] | None, text: str) -> Any:
    if key is None:
        check_format(text)
        return text
    if key.name == "sense":
        return _sense(text)
    if key.name == "ranking":
        text = with_family(text)
    return key.parse(text) if isinstance(key, keys.Choice) else read_text(unquoted(text), key.name)


def _sense(text: str) -> Sense:
    senses = [sense_of_word(word) for word in all_words(text)]
    if senses and senses[0] and len(set(senses[:3]) - {None}) == 1:
        return senses[0]
    return read_sense(text)
