"""The roles that a range can be given."""

import re
from collections.abc import Collection

from fuzzyfrac.errors import ProblemError, unknown
from fuzzyfrac.model.keys import MAX_OBJECTIVES

# The tables of each objective after the first.
FURTHER = {k: (f"objective_{k}", f"denominator_{k}") for k in range(2, MAX_OBJECTIVES + 1)}
ROLES = {
    "costs": "Costs",
    "supply": "Supplies",
    "demand": "Demands",
    "sources": "Source names",
    "destinations": "Destination names",
    "denominator": "Denominator",
    "capacity": "Route capacities",
    "shortage_cost": "Shortage costs",
    "surplus_cost": "Surplus costs",
    "supply_minimum": "Least supplies",
    "demand_minimum": "Least demands",
    "numerator_quadratic": "Quadratic terms",
    "denominator_quadratic": "Quadratic denominator",
    **{
        role: f"Objective {k}{ending}"
        for k, roles in FURTHER.items()
        for role, ending in zip(roles, ("", "'s denominator"), strict=True)
    },
}
_SYNONYMS = {
    **dict.fromkeys(("cost", "numerator", "profit", "profits"), "costs"),
    "objective_1": "costs",
    "denominator_1": "denominator",
    "quadratic": "numerator_quadratic",
    "supplies": "supply",
    "demands": "demand",
    "source": "sources",
    "destination": "destinations",
    "capacities": "capacity",
}


def role_named(word: object) -> str:
    role = word.strip().lower().replace("-", "_") if isinstance(word, str) else ""
    role = re.sub(r"[ _]?(\d+)$", r"_\1", role)
    if (role := _SYNONYMS.get(role, role)) in ROLES:
        return role
    if re.fullmatch(r"objective_[1-9]\d*", role):
        raise ProblemError(f"the limit is {MAX_OBJECTIVES} objectives")
    raise unknown("role", word, [role for role in ROLES if not re.search("[3-9]", role)])


def only_add_objectives(roles: Collection[str], kind: str | None) -> bool:
    """Whether marks of these `roles` leave the rest of the file to be read as usual."""
    further = {objective for objective, _ in FURTHER.values()}
    is_whole = "costs" in roles and kind == "assignment"
    return not further.isdisjoint(roles) and further >= set(roles) - {"costs"} and not is_whole
