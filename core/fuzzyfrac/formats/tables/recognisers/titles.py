"""What titles, corners and side notes say of the objective: its sense and the order of a ratio."""

import re

import numpy as np

from fuzzyfrac.formats.rankings import holds_formula
from fuzzyfrac.formats.tables.reading.proposal import Unclaimed
from fuzzyfrac.formats.tables.reading.title import Title
from fuzzyfrac.formats.tables.sheets.sheet import Place, Sheet, places_of
from fuzzyfrac.formats.tables.vocabulary.phrases import all_words
from fuzzyfrac.formats.tables.vocabulary.words import ROLE_WORDS, Headed, Kind, Role
from fuzzyfrac.model.validation import Sense

_COSTS, _PROFITS = ROLE_WORDS[Role.COST], ROLE_WORDS[Role.PROFIT]
_HINT = re.compile(
    "|".join(["m[aá]x|m[ií]n|massim|est |numerator", *sorted(_COSTS)]), re.IGNORECASE
)
_VERB = re.compile(r"(?:max|mass|min)imi(?:[sz]|er)\w*|me(?:maks|min)imumkan")
_ADJECTIVE = re.compile(r"(?:max|min)(?:im(?:um|al|ale|o|a))?")
_SUPERLATIVES: dict[str, Sense] = {
    **dict.fromkeys(("highest", "greatest", "largest"), "max"),
    **dict.fromkeys(("lowest", "smallest"), "min"),
}
_SOUGHT = {"max": _PROFITS | {"z"}, "min": _COSTS | {"z"}}
_KEYS = frozenset(
    ("sense", "type", "objective", "goal", "problem", "direction", "mode", "criterion", "aim",
     "optimisation", "optimization", "optimise", "optimize", "function", "task", "kind", "of")
)  # fmt: skip
_QUALIFIERS = frozenset(
    ("the", "total", "net", "overall", "possible", "expected", "fuzzy", "unit", "transport",
     "transportation", "shipping")
)  # fmt: skip
_FILLERS = _KEYS | _QUALIFIERS | {"find", "a", "is", "this", "case", "table", "matrix", "for"}
_OBJECTIVES = _COSTS | _PROFITS | {"z", "f", "q", "x", "ratio", "value", "over", "to"}
_NEGATIONS = frozenset(("not", "t", "never", "instead", "if"))
_LONGEST = 1000
_REMEMBERED = 1 << 16


def sense_of_word(word: str) -> Sense | None:
    if _VERB.fullmatch(word) or _ADJECTIVE.fullmatch(word):
        return "min" if "min" in word else "max"
    return None


def find_titles(sheet: Sheet) -> tuple[list[Title], Unclaimed]:
    """Every text that may speak of the objective. Some will turn out to be names.

    A row such as "Type, max" is claimed.
    """
    titles, claimed = [], []
    if _HINT.search(sheet.title):
        titles.append(_title(sheet, None, sheet.title, senses_in(sheet.title)))
    kinds = sheet.kinds
    seen: set[str] = set()
    worded = (kinds == Kind.TEXT) | (kinds == Kind.HEADING) | (kinds >= Kind.TOTAL)
    for row, column in places_of(worded):
        text = sheet.rows[row][column][:_LONGEST]
        if text in seen or isinstance(sheet.rows[row][column], Headed):
            continue
        if len(seen) > _REMEMBERED:
            seen.clear()
        seen.add(text)
        if not _HINT.search(text) or holds_formula(text):
            continue
        line = kinds[row].tobytes()
        before = line[:column].rstrip(b"\0")
        key = all_words(sheet.text((row, len(before) - 1))) if before else []
        keyed = bool(key) and _KEYS.issuperset(key)
        if Kind.RELATION in line and Kind.VALUE in line and not _verbs(all_words(text)):
            continue  # such as a constraint called "Max hours"
        alone = keyed or not (before or Kind.VALUE in line)
        senses = senses_in(text, alone=alone)
        if keyed and senses and before[-1] == Kind.TEXT and np.count_nonzero(kinds[row]) == 2:
            claimed.append(row)  # or "Type, max" could pass for two names
            text = f"{sheet.text((row, len(before) - 1))}, {text}"
        titles.append(_title(sheet, (row, column), text, senses))
    return titles, Unclaimed(sheet, kinds).without(*claimed)


def senses_in(text: str, *, alone: bool = True) -> frozenset[Sense]:
    """Unless it stands `alone`, a bare "Max" may head a column, and "Max cost" be a budget."""
    words = all_words(text)
    if _NEGATIONS.intersection(words):
        return frozenset()
    if verbs := _verbs(words):
        return verbs
    words = [word for word in words if word not in _QUALIFIERS]
    found = set()
    for k, word in enumerate(words):
        if sense := sense_of_word(word) or _SUPERLATIVES.get(word):
            following, rest = words[k + 1 : k + 2], " ".join(words[k + 2 : k + 4])
            is_limit = re.match(r"(?:of |is )?\d|per (?!cost)", rest) and following != ["z"]
            others = {a for a in words[:k] + words[k + 1 :] if not a.isdigit()}
            is_all = alone and word not in _SUPERLATIVES and others <= _FILLERS | _OBJECTIVES
            has_number = any(map(str.isdigit, words[k + 1 :]))
            if (_SOUGHT[sense].intersection(following) and not is_limit) or (
                is_all and not has_number
            ):
                found.add(sense)
    return frozenset(found)


def _verbs(words: list[str]) -> frozenset[Sense]:
    return frozenset(filter(None, (sense_of_word(a) for a in words if _VERB.fullmatch(a))))


def _title(sheet: Sheet, place: Place | None, text: str, senses: frozenset[Sense]) -> Title:
    return Title(sheet, place, text, senses, "max" in map(sense_of_word, all_words(text)))
