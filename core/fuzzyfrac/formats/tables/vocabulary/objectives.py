"""The heading of one of several objectives, such as `Objective 2: Profit (max, weight 3)`."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from fuzzyfrac.formats.tables.vocabulary.words import Headed, Role, quadratic_role
from fuzzyfrac.model.validation import Sense

_LONGEST = 3000  # a name in JSON's quotes, with every character escaped
_LONGEST_ADVISED = 40
_FULL_WIDTH = str.maketrans("：（），；", ":(),;")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_VERB = r"(?:max|min)imi[sz](?:e|ed|ing|ation)"
_SENSE = rf"(?:{_VERB}|(?:max|min)(?:imum)?)"
_ASIDE = r"[(\[]([^()\[\]]*)[)\]]"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_LEAD = _pattern(r"^[#*_ ]*(?:table ?[\d.]+ ?[:.–—-]? )?")
_OBJECTIVE = _pattern(
    rf"(?:(?P<ordinal>{'|'.join(_ORDINALS)}|\d(?:st|nd|rd|th)) )?objective(?: function)?"
    rf"(?:[ _#-]*(?:no\.? ?)?[zf]?(?P<digits>\d{{1,3}})| (?P<roman>{'|'.join(_ROMAN)}))?(?![^\W_])"
    rf" ?(?P<aside>{_ASIDE})? ?(?P<mark>[:.=–—-])? ?"
)
_NUMBERED_LAST = _pattern(r"(.+?) ?\((objective(?: ?\d{1,3})?)\)")
_SYMBOL = _pattern(rf"{_SENSE}\.? [zf]\d")
_SENSE_FIRST = _pattern(rf"{_SENSE} ?:")
_LEADING_SENSE = _pattern(rf"(?:to )?({_SENSE})(?:$|\.? ?[:,] ?|\.? (?:of )?(?:the )?)")
_TRAILING_OPTION = _pattern(
    rf"(?: ?(?:[,;:→–—]|->| -) ?| )(?:to be |to )?({_SENSE}|numerator|denominator)$"
)
_WEIGHT = _pattern(r"(?:weight|w(?= ?=)) ?[:=]? ?([-+.\d].*)")
_PART = _pattern(r"(?:numerator|denominator)(?: constant)?|constant|weight")
# As in "Objective value", these speak of the one objective that every problem has.
_NO_NAME = _pattern(r"(?:functions?|values?|cells?|coefficients?|rows?|totals?)\b")


@dataclass(frozen=True)
class Wording:
    """What a heading says."""

    name: str = ""
    number: int | None = None
    senses: frozenset[Sense] = frozenset()
    weight: str = ""
    part: str = "numerator"  # the key that it heads
    may_be_title: bool = False  # of a problem with one objective, as "Objective: minimise cost"


class ObjectiveHeading(Headed):
    """The text of a cell that has been taken for such a heading."""

    says: Wording


def as_heading(text: str, says: Wording) -> ObjectiveHeading:
    heading = ObjectiveHeading(text)
    heading.says = says
    heading.role = Role.OBJECTIVE if says.part == "numerator" else says.part
    return heading


def wording_of(text: str, *, is_sheet_name: bool = False) -> Wording | None:
    """None unless `text` heads an objective. A sheet's name cannot hold a colon."""
    text = text[:_LONGEST].replace("_", " ") if is_sheet_name else text[:_LONGEST]
    text = _LEAD.sub("", " ".join(text.translate(_FULL_WIDTH).split())).rstrip("*")
    if _SYMBOL.fullmatch(text):
        return replace(described(text), may_be_title=True)
    if last := _NUMBERED_LAST.fullmatch(text):
        text = f"{last[2]}: {last[1]}"
    if _SENSE_FIRST.match(text):
        says = replace(described(text), may_be_title=True)
        is_aim = re.match(_VERB, text, re.IGNORECASE) or not says.name[:1].isdigit()
        return says if says.name and is_aim else None
    if not (match := _OBJECTIVE.match(text)):
        return None
    rest, number = text[match.end() :], _number(match)
    if rest and not (match["mark"] or number) and (not is_sheet_name or _NO_NAME.match(rest)):
        return None
    says = described(f"{rest} {match['aside'] or ''}".strip())
    if not (number or says.name) or (not rest and not number):
        return None
    may_be_title = not number and bool(_LEADING_SENSE.match(rest))
    return replace(says, number=number, may_be_title=may_be_title)


def described(text: str) -> Wording:
    """A name with its options, which are in brackets after it or are words at its ends."""
    found: dict[str, Any] = {"senses": frozenset()}
    if text.startswith('"'):
        with suppress(ValueError):
            name, end = json.JSONDecoder().raw_decode(text)
            if not _without_asides(text[end:], found):
                return Wording(name, **found)
    text = _without_asides(text, found)
    if (last := _TRAILING_OPTION.search(text)) and _takes(last[1], found):
        text = _without_asides(text[: last.start()], found)
    first = _LEADING_SENSE.match(text)
    # In "Maximum delay (min)" the first word is a part of the name.
    if first and (not found["senses"] or re.match(_VERB, first[1], re.IGNORECASE)):
        _takes(first[1], found)
        text = text[first.end() :]
    elif text.lower() in ("numerator", "denominator") and _takes(text, found):
        text = ""
    if whole := re.fullmatch(rf"{_ASIDE}|[“\"](.*)[”\"]", text):
        text = whole[1] or whole[2] or ""
    return Wording(text.strip(" :"), **found)


def heading_text(name: str, options: str) -> str:
    """With the name in JSON's quotes if it would not be read back as it is."""
    plain, probe = f"Objective: {name} ({options})", wording_of(f"Objective: x ({options})")
    if probe and wording_of(plain) == replace(probe, name=name) and name.isprintable():
        return plain
    return f"Objective: {json.dumps(name, ensure_ascii=not name.isprintable())} ({options})"


def advised_heading(says: Wording, number: int) -> str:
    """In quotes, for a message: the heading that makes an objective of a table titled so."""
    is_usable = 0 < len(says.name) <= _LONGEST_ADVISED and says.name.isprintable()
    name = f": {says.name}" if is_usable else f" {number}"
    sense = "".join(f" ({sense})" for sense in says.senses) if len(says.senses) == 1 else ""
    return f'"Objective{name}{sense}"'


def _number(match: re.Match[str]) -> int | None:
    word = (match["digits"] or match["ordinal"] or match["roman"] or "").lower()
    for words in _ORDINALS, _ROMAN:
        if word in words:
            return words.index(word) + 1
    return int(word.rstrip("sntrdh")) if word else None


def _without_asides(text: str, found: dict[str, Any]) -> str:
    """Puts the options into `found`. Anything else in brackets, such as a unit, stays."""

    def rest_of(aside: re.Match[str]) -> str:
        pieces = [piece.strip() for piece in re.split(r";|,(?!\d)", aside[1])]
        others = [piece for piece in pieces if not _takes(piece, found)]
        return aside[0] if others == pieces else f" ({', '.join(others)})" * bool(others)

    return re.sub(f" ?{_ASIDE}", rest_of, text).strip()


def _takes(option: str, found: dict[str, Any]) -> bool:
    word = re.sub(r"^to (?:be )?|\.$", "", option.lower())
    if re.fullmatch(_SENSE, word):
        found["senses"] |= {word[:3]}
    elif weight := _WEIGHT.fullmatch(word):
        found["weight"] = weight[1]
    elif _PART.fullmatch(word):
        found["part"] = "numerator_constant" if word == "constant" else word.replace(" ", "_")
    elif role := quadratic_role(word):
        found["part"] = role
    else:
        return False
    return True
