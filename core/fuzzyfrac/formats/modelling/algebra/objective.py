"""Finds the objective in typed algebra, under whatever name it was given."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fuzzyfrac.formats.modelling.algebra.statements import OBJECTIVE, SENSE_LAST, Statement
from fuzzyfrac.formats.modelling.tokens import Unreadable
from fuzzyfrac.model.keys import MAX_OBJECTIVES
from fuzzyfrac.model.validation import Sense

# "Z =", "profit: f(x) =" and "Z = N(x)/D(x) =", but not "-Z =" or "2Z =".
_NAMING = re.compile(r"(?:\[[^\]]*+\])? ?[=:]? ?(?:(?:\(*+ ?[^\W\d])[^-+=:<>]*+[=:]++ ?)*+")
_NAMED_LAST = re.compile(r" ?= ?[^\W\d]\w*$")
_FORMULA = re.compile(r"^[-\d(]|[-+] ?\w|\^")


class Objective(NamedTuple):
    position: int  # among the statements
    sense: Sense
    formula: str
    name: str
    has_own_sense: bool = True
    label: str = ""  # before a colon


def objectives_among(statements: list[Statement]) -> list[Objective]:
    found = [a for k, statement in enumerate(statements) if (a := _objective(k, statement.text))]
    # A heading such as "Maximise the profit" may come before the objective itself.
    stated = [a for a in found if a.name or _FORMULA.search(a.formula)]
    lone = [a for a in found if a not in stated and _is_variable(a.formula, statements, found)]
    stated = sorted([*stated, *lone]) if found[1:] else found
    if not (stated := stated or found[-1:]):
        raise Unreadable(
            statements[0].line if statements else 1,
            'the objective must say which way it goes; start it with "max:" or "min:"',
        )
    if any(a.sense not in {b.sense for b in stated} for a in found):
        raise Unreadable(
            statements[found[1].position].line,
            "this is a second objective, but one of the two has no formula; give it one",
        )
    stated = [each for a in stated for each in (a, *_listed_after(a, statements))]
    if len(stated) > MAX_OBJECTIVES:
        line = statements[stated[MAX_OBJECTIVES].position].line
        raise Unreadable(line, f"the limit is {MAX_OBJECTIVES} objectives")
    return stated


def _is_variable(word: str, statements: list[Statement], found: list[Objective]) -> bool:
    """Whether a word after "max" is in some constraint, and so no title."""
    conditions = (a.text for a in statements if re.search("[<>]", a.text))
    is_word = word.isidentifier() and all(a.name != word for a in found)
    return is_word and any(re.search(rf"(?<![^\W\d]){word}\b", text) for text in conditions)


def _listed_after(first: Objective, statements: list[Statement]) -> Iterator[Objective]:
    """After `Max Z1 = ...`, the line `Z2 = ...` is an objective if no other line has a Z2."""
    name = first.name or first.label
    stem = name.rstrip("0123456789")
    pattern = re.compile(rf"(?i)({re.escape(stem)}\d+)(?:\(\w+\))? ?[=:] ?([^<>=]+)")
    for k in range(first.position + 1, len(statements)) if stem and stem != name else ():
        match = pattern.fullmatch(statements[k].text)
        if not match or sum(bool(re.search(rf"\b{match[1]}\b", a.text)) for a in statements) > 1:
            return
        yield Objective(k, first.sense, match[2], match[1], has_own_sense=False)


def _objective(position: int, text: str) -> Objective | None:
    match = SENSE_LAST.search(text) or OBJECTIVE.match(text)
    if not match or re.search("[<>]", rest := text[: match.start()] + text[match.end() :]):
        return None
    rest = rest.strip()
    formula = _NAMED_LAST.sub("", rest) if re.match(r"[^=]*[-+]", rest) else rest
    naming = _NAMING.match(formula)
    start = naming.end() if naming else 0
    name = re.search(r"(\w+) ?= ?$", formula[:start][-80:])
    sense: Sense = "max" if match["sense"].lower().startswith("max") else "min"
    label = re.match(r"[=: ]*([^\W\d][^=:(]*)", formula[:start] or text[: match.start("sense")])
    return Objective(
        position,
        sense,
        formula[start:],
        name[1] if name else "",
        label=label[1].strip() if label else "",
    )
