"""The CPLEX LP format, which most solvers and libraries write: sections under headings."""

import re

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.linear.model import OutsideModel
from fuzzyfrac.formats.modelling.algebra.conditions import outside
from fuzzyfrac.formats.modelling.algebra.expressions import (
    Expressions,
    bare,
    is_name,
    is_variable,
    token_for,
)
from fuzzyfrac.formats.modelling.draft import RELATIONS, Draft, Limits, add_row, is_no_limit
from fuzzyfrac.formats.modelling.languages import SENSE
from fuzzyfrac.formats.modelling.sums import Number, Sum
from fuzzyfrac.formats.modelling.tokens import Tokens, on_line, scanning, without
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.system import OPPOSITE
from fuzzyfrac.model.validation import Relation

_COMMENT = re.compile(r"\\[^\n]*")
_START = re.compile(rf"\s*+{SENSE}\s", re.IGNORECASE)
_MARK = re.compile(r"(?im)^[ \t]*+(?:\\|(?:bounds?|generals?|binary|binaries)\b)|\bend\s*+\Z")
_UNSUPPORTED = {
    **dict.fromkeys(("semi", "semis"), "semi-continuous variables"),
    "sos": "special ordered sets (SOS)",
    "general constraints": "general constraints",
    "pwlobj": "piecewise-linear costs",
}
_HEADINGS = {
    **dict.fromkeys(("subject to", "such that", "st", "st.", "s.t.", "s.t"), "rows"),
    "lazy constraints": "rows",
    **dict.fromkeys(("bounds", "bound"), "bounds"),
    **dict.fromkeys(("general", "generals", "gen", "integer", "integers", "int"), "whole"),
    **dict.fromkeys(("binary", "binaries", "bin"), "binary"),
    "end": "end",
    **{heading: heading for heading in _UNSUPPORTED},
}
_CONSTANTS = ("one_var_constant", "constant")
_FIRST_WORDS = {heading.split()[0] for heading in _HEADINGS}


def is_cplex(text: str) -> bool:
    return bool(_START.match(without(_COMMENT, text)) and _MARK.search(text))


def reading_cplex(text: str) -> Work[Draft]:
    code = without(_COMMENT, text)
    tokens = yield from scanning(code, token_for(code))
    draft = Draft("max" if tokens.take().lower().startswith("max") else "min")
    reader = Expressions(tokens, is_keyword=lambda: bool(_heading(tokens)))
    if tokens.peek().lower() == "multi" and tokens.peek(1) == "-":
        raise OutsideModel(
            f"line {tokens.line}: several objectives with priorities are not read; for a "
            'compromise, start each with "max:" or "min:" and leave out its priority'
        )
    _label(tokens)
    if not _heading(tokens):
        draft.objective = reader.sum()
    if _HEADINGS.get(_heading(tokens)) not in ("rows", "bounds"):
        if tokens.starts_line and tokens.peek(1) == ":":
            raise tokens.fault('start a second objective with "Maximize" or "Minimize" too')
        raise tokens.unexpected('+, - or "Subject To"')
    section = ""
    while tokens.peek():
        if section != "end" and (heading := _heading(tokens)):
            section = _HEADINGS[heading]
            tokens.at += len(heading.split())
            if heading == "semi" and tokens.accept("-"):
                tokens.take()
        else:
            with on_line(tokens.line):
                _statement(section, reader, draft)
        yield from tokens.progress()
    _refuse_lone_negative_limits(draft)
    _restore_constant(draft)
    return draft


def _heading(tokens: Tokens) -> str:
    """The one that starts here. A variable or a row may be named like one."""
    word = tokens.peek().lower()
    if word not in _FIRST_WORDS or tokens.peek(-1) in ("+", "-"):
        return ""
    after = tokens.peek(1)
    if (pair := f"{word} {after.lower()}") in _HEADINGS:
        return pair
    if word not in _HEADINGS or after in RELATIONS or after.lower() in (":", "free"):
        return ""
    if not tokens.starts_line:
        return word if (word == "end" and not after) or word.startswith("s.t") else ""
    starts_sum = after in ("+", "-") and tokens.lines[tokens.at + 1] == tokens.line
    return "" if starts_sum and _HEADINGS[word] not in ("rows", "semi") else word


def _label(tokens: Tokens) -> str:
    if tokens.peek(1) != ":":
        return ""
    tokens.at += 2
    return bare(tokens.peek(-2))


def _statement(section: str, reader: Expressions, draft: Draft) -> None:
    if section in _UNSUPPORTED:  # some programs write the heading with nothing under it
        raise outside(reader.tokens.line, _UNSUPPORTED[section])
    if section == "rows":
        _row(reader, draft)
    elif section == "bounds":
        _bound(reader, draft)
    elif section == "whole":
        draft.limits_of(reader.name()).is_whole = True
    elif section == "binary":
        _make_binary(draft.limits_of(reader.name()))
    else:
        raise reader.tokens.unexpected('nothing after "End"')


def _row(reader: Expressions, draft: Draft) -> None:
    tokens = reader.tokens
    line, name = tokens.line, _label(tokens)
    left = Sum() if tokens.peek() in RELATIONS else reader.sum()
    relation = reader.relation()
    if left.is_constant and tokens.peek(-2) != ":":  # a range: 1 <= x + y <= 4
        low, left = left, reader.sum()
        add_row(draft, draft.compared(low, relation, left, name, line))
        relation = reader.relation()
    right = Sum(constant=reader.constant())
    if tokens.peek() in ("->", "<->"):
        raise outside(line, "indicator constraints")
    if not (tokens.starts_line or tokens.peek(1) == ":" or _heading(tokens)):
        raise tokens.unexpected("a new line after the right-hand side")
    add_row(draft, draft.compared(left, relation, right, name, line))


def _bound(reader: Expressions, draft: Draft) -> None:
    """As in CPLEX, a later bound replaces an earlier one."""
    tokens = reader.tokens
    stated: list[tuple[Relation, Number]] = []
    if not is_variable(tokens.peek()):
        value = reader.constant()
        stated.append((OPPOSITE[reader.relation()], value))
    limits = draft.limits_of(reader.name())
    if not stated and tokens.accept("free"):
        limits.set_lower(None)
        limits.upper = None
    elif not stated or tokens.peek() in RELATIONS:
        stated.append((reader.relation(), reader.constant()))
    if is_name(tokens.peek()) and not tokens.starts_line and not _heading(tokens):
        raise tokens.unexpected("a new line after the bound")
    for relation, value in stated:
        limit = None if is_no_limit(relation, value) else value
        if relation != "<=":
            limits.set_lower(limit)
        if relation != ">=":
            limits.upper = limit


def _make_binary(limits: Limits) -> None:
    """Bounds that fix the variable at 0 or 1 still hold."""
    lower, upper = limits.lower, limits.upper
    limits.make_binary()
    limits.lower, limits.upper = int(lower == 1), int(upper != 0)


def _restore_constant(draft: Draft) -> None:
    """Pyomo and Gurobi write the objective's constant as a variable that is fixed at 1."""
    for name in [name for name in draft.objective.terms if name.lower() in _CONSTANTS]:
        rows = [row for row in draft.constraints if name in row.terms]
        limits = draft.limits.get(name, Limits())
        is_bounded = not rows and limits.lower == limits.upper == 1
        is_equated = [row[:3] for row in rows] == [({name: 1}, "=", 1)] and limits.upper in (
            None,
            1,
        )
        if is_bounded or (is_equated and limits.lower in (None, 0, 1)):
            draft.objective.constant += draft.objective.terms.pop(name)
            draft.constraints = [row for row in draft.constraints if name not in row.terms]
            draft.limits.pop(name, None)


def _refuse_lone_negative_limits(draft: Draft) -> None:
    for name, limits in draft.limits.items():
        upper = limits.upper
        is_negative = upper is not None and not isinstance(upper, Trapezoid) and upper < 0
        if is_negative and not limits.has_stated_lower:
            raise OutsideModel(
                f"{quoted(name)} has a negative upper bound and no lower one, which solvers read "
                "in different ways; give both bounds, with -inf for none"
            )
