"""The formulas of a model as trees. Nothing here is ever run as code."""

from collections.abc import Callable
from typing import NamedTuple

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.modelling.ampl.data import Atom, atom
from fuzzyfrac.formats.modelling.tokens import Tokens


class Node(NamedTuple):
    """`kind` is an operator, a function, or: atom, name, tuple, braces, sum."""

    kind: str
    parts: tuple["Node", ...] = ()
    value: Atom = ""


COMPARISONS = ("<", "<=", "=", "==", ">=", ">", "<>", "!=")
_FUNCTIONS = ("card", "abs", "min", "max", "floor", "ceil")
_SAME = {"&&": "and", "||": "or", "==": "=", "<>": "!="}
_NO_POWERS = "powers are not read in AMPL; for quadratic terms, use tables or typed algebra"
_MAX_OPERATORS = 60  # of those that nest when they are repeated; sums may be of any length


def condition(tokens: Tokens) -> Node:
    return _chain(tokens, ("or", "||"), lambda t: _chain(t, ("and", "&&"), _comparison))


def _comparison(tokens: Tokens) -> Node:
    with tokens.deeper():
        if tokens.accept("not", "!"):
            return Node("not", (_comparison(tokens),))
        left = set_formula(tokens)
        if tokens.accept("not"):
            tokens.expect("in")
            return Node("not", (Node("in", (left, set_formula(tokens))),))
        if tokens.accept("in", *COMPARISONS):
            word = tokens.peek(-1).lower()
            return Node(_SAME.get(word, word), (left, set_formula(tokens)))
        return left


def set_formula(tokens: Tokens) -> Node:
    def crossed(tokens: Tokens) -> Node:
        return _chain(tokens, ("cross",), lambda t: _chain(t, ("..",), formula))

    return _chain(tokens, ("union", "diff"), lambda t: _chain(t, ("inter",), crossed))


def formula(tokens: Tokens) -> Node:
    terms = [_product(tokens)]
    while tokens.peek() in ("+", "-"):
        terms.append(_product(tokens))
    return Node("+", tuple(terms)) if terms[1:] else terms[0]


def _product(tokens: Tokens) -> Node:
    return _chain(tokens, ("*", "/"), _factor)


def _chain(tokens: Tokens, operators: tuple[str, ...], operand: Callable[[Tokens], Node]) -> Node:
    node = operand(tokens)
    for _ in range(_MAX_OPERATORS):
        if tokens.peek() == "^" or tokens.peek() == tokens.peek(1) == "*":
            raise tokens.fault(_NO_POWERS)
        if not tokens.accept(*operators):
            return node
        word = tokens.peek(-1).lower()
        node = Node(_SAME.get(word, word), (node, operand(tokens)))
    raise tokens.fault(f"at most {_MAX_OPERATORS} factors or sets may be joined in a row")


def _factor(tokens: Tokens) -> Node:
    word = tokens.peek()
    if word[:1].isdigit() or (len(word) > 1 and word[0] in ".'\"" and word != ".."):
        return Node("atom", value=atom(tokens.take()))
    with tokens.deeper():
        if tokens.accept("+", "-"):
            return _factor(tokens) if word == "+" else Node("-", (_factor(tokens),))
        if word == "{":
            return indexing(tokens)
        if tokens.accept("("):
            parts = _listed(tokens, ")")
            return Node("tuple", parts) if parts[1:] else parts[0]
        if not word.isidentifier():
            raise tokens.unexpected("a number or a name")
        tokens.take()
        return _named(tokens, word)


def _named(tokens: Tokens, word: str) -> Node:
    if word.lower() == "sum":
        return Node("sum", (indexing(tokens), _product(tokens)))
    if word.lower() == "if":
        test = condition(tokens)
        tokens.expect("then")
        then = formula(tokens)
        return Node("if", (test, then, formula(tokens) if tokens.accept("else") else Node("+")))
    if word.lower() in _FUNCTIONS and tokens.accept("("):
        return Node(word.lower(), _listed(tokens, ")"))
    if tokens.peek() in ("(", "{"):
        raise tokens.fault(f"{quoted(word)} is not supported here; give the values as data")
    return Node("name", _listed(tokens, "]") if tokens.accept("[") else (), word)


def indexing(tokens: Tokens) -> Node:
    """`{i in I, J: i != 1}` or `{"a", "b"}`. Its last part is the condition."""
    tokens.expect("{")
    parts = [] if tokens.peek() == "}" else [_comparison(tokens)]
    while tokens.accept(","):
        if len(parts) >= _MAX_OPERATORS and parts[0].kind != "atom":
            raise tokens.fault(f"a formula may have at most {_MAX_OPERATORS} indices")
        parts.append(_comparison(tokens))
    parts.append(condition(tokens) if tokens.accept(":") else Node("atom", value=1))
    tokens.expect("}")
    return Node("braces", tuple(parts))


def _listed(tokens: Tokens, closing: str) -> tuple[Node, ...]:
    parts = [condition(tokens)]
    while tokens.accept(","):
        parts.append(condition(tokens))
    tokens.expect(closing)
    return tuple(parts)
