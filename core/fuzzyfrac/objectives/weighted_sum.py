"""The plan with the best weighted sum of linear objectives, each in its own units."""

from dataclasses import replace
from fractions import Fraction

from fuzzyfrac.engines.interface import Vertex, Work
from fuzzyfrac.errors import quoted
from fuzzyfrac.model.compromise import Compromise, Floor, Payoff, Values
from fuzzyfrac.model.keys import Objective
from fuzzyfrac.objectives.faces import lowest_on
from fuzzyfrac.objectives.space import Space, weighed


def objection(objectives: tuple[Objective, ...]) -> str | None:
    for each in objectives:
        if each.denominator is not None:
            return (
                f"A weighted sum needs linear objectives, and {quoted(each.name)} is a ratio. "
                "The method max-min takes ratios."
            )
    if not any(each.weight for each in objectives):
        return "A weighted sum needs a weight above 0."
    return None


def summing(space: Space, payoff: Payoff) -> Work[Compromise]:
    weights = tuple(objective.weight for objective in payoff.objectives)
    totals, found = yield from space.lowest(weights, payoff.best)
    assert isinstance(found, Vertex)  # every objective has a best value
    aim = efficiency = Floor(weights, totals.point.values, found.potentials)
    if not all(weights):  # those without a weight break ties
        others = tuple(Fraction(not weight) for weight in weights)
        totals, floor = yield from lowest_on(space, weights, others, aim.levels)
        assert floor is not None
        efficiency = floor
    values = totals.point.values
    aim, efficiency = (replace(floor, levels=values) for floor in (aim, efficiency))
    return Compromise(totals.plan, values, payoff, efficiency, aim)


def is_maximised(objectives: tuple[Objective, ...]) -> bool:
    """Otherwise the sum is minimised, and what is to be maximised counts against it."""
    return all(each.sense == "max" for each in objectives)


def coefficients(objectives: tuple[Objective, ...]) -> Values:
    sense = "max" if is_maximised(objectives) else "min"
    return tuple(each.weight if each.sense == sense else -each.weight for each in objectives)


def total(proof: Compromise) -> Fraction:
    return weighed(coefficients(proof.payoff.objectives), proof.values)
