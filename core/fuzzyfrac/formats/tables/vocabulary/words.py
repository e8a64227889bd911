"""The words that label the parts of a table, and what kind of thing a cell holds."""

import re
from enum import IntEnum, StrEnum
from functools import lru_cache

from fuzzyfrac.formats.cells import MAX_CELL_LENGTH, is_struck_out
from fuzzyfrac.formats.numerals import CURRENCY, DATE, normalised
from fuzzyfrac.formats.tables.vocabulary.headings import (
    LINE_KEYS,
    SETTINGS,
    SQUARE_KEYS,
    TABLE_HEADINGS,
    spoken,
)
from fuzzyfrac.formats.tables.vocabulary.phrases import LONGEST_LABEL, all_words, words_of
from fuzzyfrac.formats.tuples import looks_printed
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.model.validation import Relation


class Kind(IntEnum):
    BLANK = 0
    VALUE = 1  # meant as one, even if it cannot be read
    MARK = 2  # x, M or a dash: a forbidden route, a name or a filler
    TEXT = 3
    HEADING = 4
    SUPPLY = 5
    DEMAND = 6
    TOTAL = 7  # or the label of any other line that holds neither costs nor quantities
    RELATION = 8
    SETTING = 9


class Role(StrEnum):
    """What a heading says that its table holds. Any other table's role is the name of its key."""

    NUMERATOR = "numerator"
    DENOMINATOR = "denominator"
    CAPACITY = "capacity"
    COST = "cost"
    PROFIT = "profit"
    STANDARD = "standard cost"
    PLAN = "plan"
    OBJECTIVE = "objective"  # one of several
    QUADRATIC = "quadratic terms"
    QUADRATIC_COST = "quadratic cost"
    QUADRATIC_PROFIT = "quadratic profit"


class Headed(str):
    """The text of a heading whose role has been settled by more than its words."""

    role: str


QUADRATIC_ROLES = (*SQUARE_KEYS, Role.QUADRATIC, Role.QUADRATIC_COST, Role.QUADRATIC_PROFIT)
SENSE_WORDS = {"min": "minimised", "max": "maximised"}

QUANTITIES = (Kind.SUPPLY, Kind.DEMAND)
AXES = {Kind.SUPPLY: Transportation.sources, Kind.DEMAND: Transportation.destinations}
KEYS = {Kind.SUPPLY: Transportation.supply.name, Kind.DEMAND: Transportation.demand.name}
MINIMUM_KEYS = {Kind.SUPPLY: "supply_minimum", Kind.DEMAND: "demand_minimum"}
OTHER_SIDE = {Kind.SUPPLY: Kind.DEMAND, Kind.DEMAND: Kind.SUPPLY}
NOUNS = {side: names.noun for side, names in AXES.items()}
SIDES = {name: side for name, key in LINE_KEYS.items() for side in AXES if AXES[side] in key.along}
_PLURALS = {"supply": "supplies", "demand": "demands", "capacity": "capacities"}


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


SOURCE_WORDS = _phrases(
    "source, sources, from, origin, origins, plant, plants, factory, factories, supplier, "
    "suppliers, origen, origem, origine, quelle, von, sumber"
)
DESTINATION_WORDS = _phrases(
    "destination, destinations, dest, to, target, sink, market, markets, customer, customers, "
    "store, stores, destino, ziel, nach, tujuan"
)
EITHER_END_WORDS = _phrases("warehouse, warehouses, depot, depots, city")
BOUND_WORDS = _phrases("bound, rhs, right hand side")
CONSTANT_WORDS = _phrases("constant, constants, const, constant term, intercept")
NO_LIMIT_WORDS = _phrases("unlimited, no limit")
RELATION_WORDS: dict[Relation, str] = {"<=": "at most", "=": "exactly", ">=": "at least"}

_RELATIONS: dict[str, Relation] = {
    "<=": "<=", "=<": "<=", "≤": "<=", "⩽": "<=", "≦": "<=",
    ">=": ">=", "=>": ">=", "≥": ">=", "⩾": ">=", "≧": ">=", "==": "=", "=": "=",
    **{word: relation for relation, word in RELATION_WORDS.items()},
}  # fmt: skip
RELATION_SIGN = "|".join(_RELATIONS)
_LEADING_RELATION = re.compile(rf"'?({RELATION_SIGN})\s*", re.IGNORECASE)
_LIMITS: dict[Relation, str] = {
    "<=": r"at most|up to|no more than|not more than|max|maximum|maximal|upper (?:limit|bound)",
    ">=": r"at least|no less than|not less than|(?<!per )min|minimum|minimal|lower (?:limit|bound)",
    "=": r"exactly|exact",
}
_LIMIT = re.compile(rf"\b(?:{'|'.join(_LIMITS.values())})\b")
_SIGN_IN_LABEL = re.compile(r"(?:^|(?<=[(\[,]))\s*([<>=≤≥⩽⩾≦≧]+)|([<>=≤≥⩽⩾≦≧]+)\s*(?:$|[()\[\],:])")
_LABELS = {
    Kind.SUPPLY: _phrases(
        "supply, supplies, capacity, capacities, availability, availabilities, available, avail, "
        "output, outputs, production, stock, inventory, offer, offre, offres, oferta, offerta, "
        "angebot, disponibilite, disponibilidad, persediaan, kapasitas, запас, запасы"
    ),
    Kind.DEMAND: _phrases(
        "demand, demands, requirement, requirements, required, req, need, needs, needed, orders, "
        "demande, demandes, demanda, domanda, bedarf, nachfrage, permintaan, спрос, потребности"
    ),
    Kind.TOTAL: _phrases("shipped, received, sent, delivered"),
    Kind.RELATION: _phrases("relation, relations, sign"),
}
_TOTAL_WORDS = _phrases("total, totals, sum, subtotal, summe")
_LABEL_FILLERS = (
    _phrases("grand, units, unit, quantity, amount, of, fuzzy, daily, weekly, monthly, annual")
    | _TOTAL_WORDS | SOURCE_WORDS | DESTINATION_WORDS | EITHER_END_WORDS
) - {"from", "to"}  # fmt: skip
ROLE_WORDS = {
    Role.NUMERATOR: _phrases("numerator, numerators, num, numerateur, numerador, zahler"),
    Role.DENOMINATOR: _phrases(
        "denominator, denominators, den, denom, divisor, denominateur, denominador, nenner, dij"
    ),
    Role.CAPACITY: _phrases(
        "capacity, capacities, route capacity, route capacities, route limit, route limits, "
        "upper bound, upper bounds"
    ),
    Role.COST: _phrases(
        "cost, costs, actual cost, actual costs, cij, freight, expense, expenses, kosten, cout, "
        "couts, costo, costos, custo, biaya"
    ),
    Role.PROFIT: _phrases(
        "profit, profits, revenue, revenues, benefit, benefits, return, returns, income, gain, "
        "gains, gewinn"
    ),
    Role.STANDARD: _phrases("standard cost, standard costs, preferred cost, preferred costs"),
}
_ROLE_FILLERS = _phrases(
    "table, matrix, unit, the, of, fuzzy, coefficients, data, transport, transportation, shipping, "
    "shipment, delivery, variable, "
    "min, minimum, minimise, minimize, max, maximum, maximise, maximize"
)
_PLAN_WORDS = _phrases(
    "plan, shipment, shipments, allocation, allocations, solution, decision, flow, flows"
)
_SQUARE = re.compile(r"\b(?:quadratic|squared)\b|\bx\w{0,3} ?(?:²|\^ ?2)", re.IGNORECASE)
_SQUARE_FILLERS = _ROLE_FILLERS | _phrases(
    "quadratic, term, terms, part, coefficient, in, for, per, q, qij, congestion"
)
_VALUE = re.compile(rf"(?:{CURRENCY}|(?<=[\d.])[eE](?=[+-]?\d)|[-+\d.,;/%' ()\[\]{{}}<>⟨⟩])++")
_QUADRATIC_OF: dict[str | None, str] = {
    Role.COST: Role.QUADRATIC_COST,
    Role.PROFIT: Role.QUADRATIC_PROFIT,
    **{square.part: key for key, square in SQUARE_KEYS.items()},
}
_NUMBERING = re.compile(r"(?i)^(?:table\s*)?[\d.]+[:)]?\s")
_ERROR_VALUE = re.compile(r"#[A-Z/0]+[!?]|#N/A|#{3,}|Err:\d+|[+-]?(?i:nan)")


def plural(key: str) -> str:
    return _PLURALS.get(key) or f"{spoken(key)} values"


def is_total(text: str) -> bool:
    return not _TOTAL_WORDS.isdisjoint(words_of(text))


def relation_in_label(text: str) -> Relation | None:
    """That of `Supply (at most)`, `Demand >=` or `Max supply`; none for `Supply (min, max)`."""
    text = normalised(text)
    phrase = " ".join(all_words(text.replace("/", " per ")))
    found = {sign for sign, words in _LIMITS.items() if re.search(rf"\b(?:{words})\b", phrase)}
    signs = ("".join(match) for match in _SIGN_IN_LABEL.findall(text))
    found |= {a for sign in signs if (a := _RELATIONS.get(sign) or _RELATIONS.get(f"{sign}="))}
    return found.pop() if len(found) == 1 else None


def is_corner(text: str) -> bool:
    """Whether `text` speaks of the names, as `Source` and `From \\ To` do, and is not one."""
    known = SOURCE_WORDS | DESTINATION_WORDS | EITHER_END_WORDS | {"name", "names"}
    words = words_of(text)
    is_heading = isinstance(text, Headed) or _role(words) is not None or quadratic_role(text)
    return "\\" in text or (bool(words) and known.issuperset(words)) or bool(is_heading)


def speaks_of_squares(text: str) -> bool:
    return bool(_SQUARE.search(text[: 4 * LONGEST_LABEL].replace("_", " ")))


def quadratic_role(heading: str) -> str | None:
    """That of `Quadratic cost` or `Numerator (x²)`; none for `Quadratic transportation problem`."""
    if heading.startswith("'") or not speaks_of_squares(heading):
        return None
    text = _SQUARE.sub(" quadratic ", _NUMBERING.sub("", heading).replace("_", " "))
    everything = set(all_words(text))
    parts = [key for key, square in SQUARE_KEYS.items() if square.part in everything]
    if len(parts) == 1 and everything.isdisjoint(("linear", "problem", "program")):
        return parts[0]
    in_brackets = all_words(text) if "quadratic" not in words_of(text) else words_of(text)
    rest = [word for word in in_brackets if word not in _SQUARE_FILLERS]
    if not rest:  # "x²" alone is likelier a name
        return Role.QUADRATIC if len(heading) > len("x_ij^2") else None
    return _QUADRATIC_OF.get(_role(rest))


def role_of(heading: str) -> str | None:
    """A part of the ratio counts wherever it is named; other words only as the whole heading."""
    if isinstance(heading, Headed):
        return heading.role
    opened = words_of(re.sub(r"[(\[]", " ", heading))
    if key := TABLE_HEADINGS.get(" ".join(opened)) or quadratic_role(heading):
        return key
    everything = set(opened)
    named = [role for role in (Role.NUMERATOR, Role.DENOMINATOR) if role.value in everything]
    if len(named) == 1:
        return named[0]
    words = words_of(_NUMBERING.sub("", heading))
    if role := _role(words):
        return role
    about_costs = any(everything & ROLE_WORDS[role] for role in (Role.COST, Role.PROFIT))
    return Role.PLAN if len(words) <= 3 and everything & _PLAN_WORDS and not about_costs else None


def _role(words: list[str]) -> str | None:
    if key := TABLE_HEADINGS.get(" ".join(words)):
        return key
    phrase = " ".join(word for word in words if word not in _ROLE_FILLERS)
    role = next((role for role, phrases in ROLE_WORDS.items() if phrase in phrases), None)
    return None if role == Role.CAPACITY and {"min", "minimum"}.intersection(words) else role


def split_relation(text: str) -> tuple[Relation | None, str]:
    """`<= 60` as its relation and the rest."""
    match = _LEADING_RELATION.match(text)
    return (_RELATIONS.get(match[1].lower()), text[match.end() :]) if match else (None, text)


def is_error_value(text: str) -> bool:
    return bool(_ERROR_VALUE.fullmatch(text))


def kind_of(text: str) -> Kind:
    if len(text) > MAX_CELL_LENGTH:
        return Kind.VALUE if _VALUE.fullmatch(text, 0, MAX_CELL_LENGTH) else Kind.TEXT
    return _kind_of(text)


@lru_cache(maxsize=1 << 12)
def _kind_of(text: str) -> Kind:
    text = normalised(text)
    if not text:
        return Kind.BLANK
    if text[0] in "'\"":
        return Kind.TEXT
    relation, rest = split_relation(text)
    if relation and not rest:
        return Kind.RELATION
    if (_VALUE.fullmatch(rest) or looks_printed(rest)) and re.search(r"\d", rest):
        return Kind.VALUE
    if is_struck_out(text):
        return Kind.MARK if len(text) == 1 or text[0] == "-" else Kind.VALUE
    if DATE.fullmatch(text) or is_error_value(text) or text.lower() in NO_LIMIT_WORDS:
        return Kind.VALUE
    if len(text) > LONGEST_LABEL:
        return Kind.TEXT
    return Kind.HEADING if quadratic_role(text) else _kind_of_words(words_of(text))


def _kind_of_words(words: list[str]) -> Kind:
    phrase = " ".join(words)
    if phrase in SETTINGS:
        return Kind.SETTING
    if phrase in TABLE_HEADINGS:
        return Kind.HEADING
    core = " ".join(word for word in words if word not in _LABEL_FILLERS)
    unlimited = " ".join(_LIMIT.sub("", core).split())
    for kind, phrases in _LABELS.items():
        if (unlimited if kind in (Kind.SUPPLY, Kind.DEMAND) else core) in phrases:
            return kind
    is_aim = any(word.startswith(("maximi", "minimi")) for word in words)
    if not is_aim and not _TOTAL_WORDS.isdisjoint(words) and (not core or _role(core.split())):
        return Kind.TOTAL
    return Kind.HEADING if _role(words) else Kind.TEXT
