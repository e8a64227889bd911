"""What does not combine with what. Such a problem can be held, edited and saved, but not solved."""

from collections.abc import Callable, Iterator

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.problem import Problem

SEVERAL, QUADRATIC, FUZZY_SHIPMENTS = "several objectives", "quadratic terms", "fuzzy shipments"
ASSIGNMENT = "an assignment"


def _has(key: str) -> Callable[[Problem], bool]:
    return lambda problem: bool(getattr(problem, key, None))


FEATURES: dict[str, Callable[[Problem], bool]] = {
    SEVERAL: _has("objectives"),
    QUADRATIC: lambda problem: problem._is_quadratic,
    FUZZY_SHIPMENTS: lambda problem: getattr(problem, "shipments", "") == "fuzzy",
    ASSIGNMENT: _has("is_assignment"),
    "route capacities": _has("capacity"),
    "transit places": _has("transit"),
    "least supplies": _has("supply_minimum"),
    "least demands": _has("demand_minimum"),
    "surplus costs": _has("surplus_cost"),
    "shortage costs": _has("shortage_cost"),
}

_SPLIT = "; to allow that, state it as a transportation problem with amounts of 1"
_WHOSE = ", which would belong to none of them; add a dummy line to the tables instead"
_CRISP = "; leave those out, or make the shipments crisp"
# For each feature, those that it refuses, with the end of the message.
REFUSED: dict[str, dict[str, str]] = {
    SEVERAL: {
        QUADRATIC: "; leave those out, or keep one objective",
        FUZZY_SHIPMENTS: "; make the shipments crisp, or keep one objective",
        ASSIGNMENT: f", since a compromise splits its pairs{_SPLIT}",
        "surplus costs": _WHOSE,
        "shortage costs": _WHOSE,
    },
    QUADRATIC: {
        FUZZY_SHIPMENTS: "; leave the terms out, or make the shipments crisp",
        ASSIGNMENT: f", since they would split its pairs{_SPLIT}",
    },
    FUZZY_SHIPMENTS: {
        "route capacities": _CRISP,
        "transit places": _CRISP,
        "least supplies": _CRISP,
        "least demands": _CRISP,
        "surplus costs": _CRISP,
        "shortage costs": _CRISP,
    },
}


def conflicts(problem: Problem) -> Iterator[str]:
    for feature, others in REFUSED.items():
        for other, ending in others.items() if FEATURES[feature](problem) else ():
            if FEATURES[other](problem):
                yield f"{feature} cannot be combined with {other}{ending}"


def require_combinable(problem: Problem) -> None:
    for conflict in conflicts(problem):
        raise ProblemError(conflict)


def wider_objective(problem: Problem) -> str | None:
    """The feature by which the objective is more than one linear total or ratio, if it is."""
    return next((feature for feature in (SEVERAL, QUADRATIC) if FEATURES[feature](problem)), None)


def require_plain_objective(problem: Problem, subject: str) -> None:
    if feature := wider_objective(problem):
        raise ProblemError(f"{subject} does not take {feature}")
