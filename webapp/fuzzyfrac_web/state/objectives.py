"""Several objectives in a draft.

The first has the fields of a plain problem, and the second the same with "_2", as "numerator_2".
Names and weights are lists along the axis "objectives". The fields of an objective that is not
there hold `ABSENT`, so every draft of a kind has the same keys, and no table that it does not use.
"""

import re
from collections.abc import Mapping
from copy import copy
from typing import Any, TypeVar

from fuzzyfrac import ProblemError, Transportation
from fuzzyfrac.for_page.entering import Problem, keys, lossless, parser_of, written_of

AnyKey = TypeVar("AnyKey", bound=keys.Key[Any])

AXIS = "objectives"
ABSENT = ""
OBJECTIVES_LIMIT = f"A problem can have up to {keys.MAX_OBJECTIVES} objectives."
_PARTS = (*keys.IN_OBJECTIVE, "has_denominator")


def own_name(part: str, objective: int) -> str:
    """Objectives are counted from 0."""
    return f"{part}_{objective + 1}" if objective else part


def renamed(key: AnyKey, name: str) -> AnyKey:
    twin = copy(key)
    twin.__set_name__(Transportation, name)
    return twin


OWN_FIELDS = [[own_name(part, k) for part in _PARTS] for k in range(keys.MAX_OBJECTIVES)]
OWNERS = {name: k for k, names in enumerate(OWN_FIELDS) for name in names}
NAMES = renamed(
    keys.Names("objective", "Objective ", counted_by=AXIS, limit=keys.MAX_OBJECTIVES),
    "objective_names",
)
WEIGHTS = renamed(keys.Key[Any](NAMES, label="Weight"), "weights")


def read_weight(text: str) -> Any:
    parse = parser_of(Transportation.supply)
    assert parse is not None
    weight = parse(text.strip() or "1")
    if len(set(written_of(weight).numbers)) > 1:
        raise ProblemError("it must be a plain number")
    return weight


def lone_objective() -> dict[str, Any]:
    """What the draft of a plain problem holds for the objectives that it might get."""
    listed = {"has_objectives": False, AXIS: 1, NAMES.name: [f"{NAMES.prefix}1"], "weights": [""]}
    return listed | {name: ABSENT for name, owner in OWNERS.items() if owner}


def first_name(plain: Mapping[str, Any]) -> str:
    """For the objective of a plain problem as it gets a second. A name once typed comes back."""
    name: str = plain[NAMES.name][0]
    if not re.fullmatch(f"|Cost|Profit|Ratio|{NAMES.prefix}[0-9]+", name):
        return name
    return "Ratio" if plain["has_denominator"] else "Cost" if plain["sense"] == "min" else "Profit"


def listed_fields(problem: Problem) -> dict[str, Any]:
    """As `lone_objective`, with the names and weights of those that the problem has."""
    if not (objectives := problem.objectives):
        return lone_objective()
    return lone_objective() | {
        "has_objectives": True,
        AXIS: len(objectives),
        NAMES.name: [each.name for each in objectives],
        "weights": ["" if each.weight == 1 else str(lossless(each.weight)) for each in objectives],
    }


def own_values(problem: Problem) -> dict[str, Any]:
    """The values of its objectives, by the names of their fields."""
    return {
        own_name(part, k): getattr(objective, part)
        for k, objective in enumerate(problem.objectives or ())
        for part in keys.IN_OBJECTIVE
    }


def gathered(given: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of a problem, from the values of the fields in use."""
    rest = dict(given)
    if NAMES.name not in rest:
        return rest
    listed = zip(rest.pop(NAMES.name), rest.pop(WEIGHTS.name), strict=True)
    objectives = [
        {"name": name, "weight": weight}
        | {part: rest.pop(own_name(part, k), None) for part in keys.IN_OBJECTIVE}
        for k, (name, weight) in enumerate(listed)
    ]
    return rest | {"objectives": objectives}


def spliced_objectives(
    old: Mapping[str, Any], start: int, removed: int, added: int
) -> dict[str, Any]:
    """The objectives' own fields. A new one is empty, but for the routes that the first forbids."""
    blank = [["x" if text == "x" else "" for text in row] for row in old["numerator"]]
    new = {"sense": old["sense"], "numerator": blank, "denominator": blank}
    new |= {"numerator_constant": "0", "denominator_constant": "0", "has_denominator": False}
    held = [[old[name] for name in names] for names in OWN_FIELDS[: old[AXIS]]]
    held[start : start + removed] = [[new[part] for part in _PARTS]] * added
    fields: dict[str, Any] = dict.fromkeys(OWNERS, ABSENT)
    for names, values in zip(OWN_FIELDS, held, strict=False):
        fields.update(zip(names, values, strict=True))
    return fields | {"has_objectives": len(held) > 1}
