"""Words within a longer text that hint at what the numbers beside it are."""

import re

from fuzzyfrac.formats.tables.vocabulary.phrases import LONGEST_LABEL, all_words, words_of
from fuzzyfrac.formats.tables.vocabulary.words import (
    QUANTITIES,
    ROLE_WORDS,
    Kind,
    Role,
    kind_of,
)

_LONGEST = 1000
_FIXED = re.compile(
    r"\b(?:fixed|set ?up|start ?up|opening)(?: \w+)? (?:costs?|charges?|fees?)\b"
    r"|^(?:fixed|set ?up|f ?ij)$|\bfixkosten|\b(?:couts?|frais) fixes?|\bc[ou]sto?s? fi[jx]os?"
    r"|\bbiaya tetap"
)
_MONEY = (
    ROLE_WORDS[Role.COST]
    | ROLE_WORDS[Role.PROFIT]
    | {"charge", "charges", "fee", "fees", "price", "prices", "tax", "taxes", "toll", "tolls"}
    | {"tariff", "tariffs", "duty", "duties", "surcharge", "discount", "prix", "precio", "preis"}
)
_GROWING = frozenset(("congestion", "crowding", "overload", "convex", "nonlinear", "q"))
_LIMIT = re.compile(
    r"\b(?:min|minimum|minimums|max|maximum|limits?|bounds?|lower|upper|budget|quota|at least"
    r"|at most|capacity|capacities)\b"
)
_EXTRA_COST = re.compile(
    r"\b(?:handling|labou?r|loading|unloading|production|purchase|purchasing|insurance|customs|extra"
    r"|additional|penalty|penalties|surcharges?|tolls?|tax|taxes|duty|duties|prices?|discounts?)\b"
)
_FORBIDDING = re.compile(
    r"\b(?:cannot|can t|can not|may not|must not|not allowed|not possible|impossible|prohibited"
    r"|forbidden|blocked|closed|unavailable|no route)\b"
)
_GAIN = re.compile(r"\b(?:profits?|revenues?|sales|earnings|scores?|ratings?)\b")
_RATE = re.compile(r"\bper (?:\w+ ){0,3}(?:miles?|km|kilomet\w+)\b")
_OF_ROUTES = re.compile(r"\b(?:routes?|lanes?|arcs?|links?|shipments?|budget)\b")
_PENALTY = re.compile(r"\b(?:penalty|penalties|shortage|storage|holding)\b")
# Figures that a solution gives, and which are therefore no part of the problem.
_RESULT = re.compile(
    r"\b(?:totals?|sum|optimal|optimum|objective|solution|result|answer|reduced|opportunity|shadow"
    r"|dual|marginal|initial|final|vogel|vam|row|column|col|z|used|unused|remaining|slack)\b"
)
_ASSIGNMENT = re.compile(
    r"\b(?:assignments?\b(?! (?:no )?\d)|assign(?:ed|ing|s)?\b|hungarian"
    r"|affectation|asignacion|zuordnung|penugasan|назначени)"
)
_AROUND_A_NAME = frozenset(("at", "of", "for", "from", "to", "in", "constraint", "limit", "total"))


def _phrase(text: str) -> str:
    return " ".join(all_words(text[:_LONGEST]))


def speaks_of_fixed_charges(text: str) -> bool:
    return bool(_FIXED.search(_phrase(text)))


def speaks_of_money(text: str) -> bool:
    return not _MONEY.isdisjoint(all_words(text[:LONGEST_LABEL]))


def may_be_congestion(text: str) -> bool:
    """Of a second table: whether it may be a cost that grows faster than the amount."""
    words = set(all_words(text[:LONGEST_LABEL]))
    return bool(words & ROLE_WORDS[Role.COST] or words & _GROWING)


def speaks_of_extra_costs(text: str) -> bool:
    return bool(_EXTRA_COST.search(_phrase(text)))


def speaks_of_forbidding(text: str) -> bool:
    return bool(_FORBIDDING.search(_phrase(text)))


def speaks_of_gains(text: str) -> bool:
    return bool(_GAIN.search(_phrase(text)))


def speaks_of_a_rate(text: str) -> bool:
    """Such as `Cost per mile`, by which a table of distances is to be multiplied."""
    return bool(_RATE.search(_phrase(text.replace("/", " per "))))


def speaks_of_routes(text: str) -> bool:
    return bool(_OF_ROUTES.search(_phrase(text)))


def speaks_of_penalties(text: str) -> bool:
    return bool(_PENALTY.search(_phrase(text)))


def speaks_of_limits(text: str) -> bool:
    return bool(_LIMIT.search(_phrase(text)))


def speaks_of_results(text: str) -> bool:
    return bool(_RESULT.search(_phrase(text)))


def speaks_of_assigning(text: str) -> bool:
    """`Assignment 2` is the homework's number."""
    return bool(_ASSIGNMENT.search(_phrase(text)))


def side_in(text: str) -> Kind | None:
    """That of `Supply at each plant`; none for `Production cost` or `Supply and demand`."""
    if (kind := kind_of(text)) in QUANTITIES:
        return kind
    sides = {kind_of(word) for word in words_of(text)}.intersection(QUANTITIES)
    is_other = speaks_of_money(text.partition("(")[0]) or speaks_of_penalties(text)
    return sides.pop() if len(sides) == 1 and not is_other and len(text) <= LONGEST_LABEL else None


def bare_name(text: str) -> str:
    """`Mill`, of `Supply at Mill`."""
    words = re.split(r"[\s_:]+", text)
    kept = (a for a in words if a.lower() not in _AROUND_A_NAME and kind_of(a) not in QUANTITIES)
    return " ".join(filter(None, kept)).strip("()")
