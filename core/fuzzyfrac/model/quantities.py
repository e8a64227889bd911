"""From fuzzy supplies and demands, with or without relations, to the crisp ones that are solved."""

from dataclasses import dataclass
from fractions import Fraction

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.validation import Relation
from fuzzyfrac.rational import common_denominator, decimal_text, number_text, scaled

_SIMPLE_DENOMINATOR = 10_000
_ROUNDING = Fraction(1, 10**13)


@dataclass(frozen=True)
class Quantities:
    """One amount and one relation per source, then per destination."""

    amounts: tuple[Fraction, ...]
    relations: tuple[Relation, ...]
    warnings: tuple[str, ...]


def settle(
    supply: FuzzyArray,
    demand: FuzzyArray,
    supply_relation: tuple[Relation, ...] | None,
    demand_relation: tuple[Relation, ...] | None,
    ranking: Ranking,
) -> Quantities:
    warnings = []
    supplies, supply_rounded = _amounts(supply, ranking)
    demands, demand_rounded = _amounts(demand, ranking)
    total_supply, total_demand = _total(supplies), _total(demands)
    excess = total_supply - total_demand
    if (supply_rounded or demand_rounded) and 0 < abs(excess) <= _ROUNDING * total_supply:
        demands[demands.index(max(demands))] += excess
        warnings.append(
            f"The totals differ by {decimal_text(abs(excess), 2)}, a floating-point rounding, "
            "so the largest demand was adjusted by that much."
        )
        excess = Fraction(0)

    sides = {"supply": supply_relation, "demand": demand_relation}
    larger, smaller = ("supply", "demand") if excess > 0 else ("demand", "supply")
    # Were both sides "at most", shipping nothing would pass for an answer.
    if excess and sides[larger] is None and set(sides[smaller] or "=") != {"<="}:
        at_most: tuple[Relation, ...] = ("<=",)
        sides[larger] = at_most * (supply if excess > 0 else demand).size
        warnings.append(
            f"Total supply is {number_text(total_supply)} and total demand is "
            f'{number_text(total_demand)}, so each {larger} is read as "at most".'
        )
    equal: tuple[Relation, ...] = ("=",)
    relations = (sides["supply"] or equal * supply.size) + (sides["demand"] or equal * demand.size)
    return Quantities((*supplies, *demands), relations, tuple(warnings))


def _total(amounts: list[Fraction]) -> Fraction:
    unit = common_denominator(amounts)
    return Fraction(sum(scaled(amount, unit) for amount in amounts), unit)


def _amounts(quantities: FuzzyArray, ranking: Ranking) -> tuple[list[Fraction], bool]:
    """The ranks, and whether some are full-length floats, which only a computation gives."""
    amounts = list(quantities.ranked(ranking.weights).fractions)
    if quantities.known_whole:
        return amounts, False
    rounded = False
    for k, corners in enumerate(quantities.corners.T.tolist()):
        if k in quantities.exceptions or all(
            a.is_integer() or float(f"{a:.14g}") == a for a in corners
        ):
            continue
        rounded = True
        simple = amounts[k].limit_denominator(_SIMPLE_DENOMINATOR)
        if float(simple) == float(amounts[k]):
            amounts[k] = simple
    return amounts, rounded
