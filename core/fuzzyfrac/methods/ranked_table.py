"""The step with which every method begins when the values are ranked one at a time."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import CORNER_SOURCES
from fuzzyfrac.fuzzy.written import Written
from fuzzyfrac.methods.task import has_room_for_steps
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.steps import RanksView, Step
from fuzzyfrac.model.trapezoids import least_height
from fuzzyfrac.notation import say
from fuzzyfrac.rational import common_denominator, number_text, ratio_text

RANKS_SECTION = "The ranks"
_CENTROID = "(a3^2 + a3*a4 + a4^2 - a1^2 - a1*a2 - a2^2) / (3*(a3 + a4 - a1 - a2))"


def ranking_steps(problem: Problem) -> Iterator[Step]:
    """None for a problem of plain trapezoids under weights, whose methods rank as they go."""
    if not problem._ranks.has_stand_ins and least_height(problem) is None:
        return
    ranking = Ranking.parse(problem.ranking)
    slots = sorted(
        problem._slots, key=lambda slot: slot.key.name not in ("numerator", "objectives")
    )
    cells = ((slot, *item) for slot in slots for item in sorted(slot.array.written.items()))
    found = next((cell for cell in cells if len(set(cell[2].numbers)) > 1), None)
    text = "Each fuzzy number is replaced by its rank, and a crisp number ranks as itself."
    if found is not None:
        slot, cell, value = found
        text += say(
            " For the {}, {}, the rank is {}.",
            slot.place(cell).removeprefix("the ").replace("_", " "),
            " ".join(str(value).split()),
            _worked(ranking, value, ranking(slot.array.at(cell))),
        )
    yield Step(RANKS_SECTION, text, RanksView(problem) if has_room_for_steps(problem) else None)


def rank_formula(ranking: Ranking, count: int) -> str:
    """For a value of `count` numbers. Unless it is the user's, fewer than four stand for four."""
    if ranking.formula:
        return ranking.formula.text
    if count > 4:
        return _weighted([Fraction(1, count)] * count)
    return _weighted(list(ranking.weights)) if ranking.has_weights else _CENTROID


def _worked(ranking: Ranking, value: Written, rank: Fraction) -> str:
    """The formula, the same with the numbers put in, and the result."""
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.fuzzy.formula_tokens import with_numbers

    numbers, is_exact = value.corners or (), True
    formula = rank_formula(ranking, len(numbers))
    if ranking.formula:
        numbers = value.numbers
        is_exact = ranking.formula(numbers).is_exact
    elif len(numbers) <= 4:
        numbers = tuple(numbers[k] for k in CORNER_SOURCES[len(numbers)])
    texts = [number_text(a) for a in numbers]
    filled = with_numbers(formula, [f"({a})" if "/" in a or a[0] == "-" else a for a in texts])
    result = f"= {ratio_text(rank)}" if is_exact else f"≈ {number_text(rank)}"
    return f"{formula} = {filled} {result}".replace("= ≈", "≈")


def _weighted(weights: list[Fraction]) -> str:
    unit = common_denominator(weights)
    terms = (f"{w * unit}*" * (w * unit != 1) + f"a{k}" for k, w in enumerate(weights, 1) if w)
    return f"({' + '.join(terms)}) / {unit}"
