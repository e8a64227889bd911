"""Which signs of q the method takes, and the words for the others."""

from fractions import Fraction

import numpy as np

from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, say
from fuzzyfrac.quadratic.functions import QuadraticRatio


def wrong_sign(problem: Problem, ratio: QuadraticRatio, sign: int) -> str | None:
    """Why N - λ D need not be convex, if the denominator has `sign`; for a maximum, concave."""
    words = Vocabulary.of(problem)
    turn = sign if words.is_minimum else -sign
    sides = ("numerator", ratio.numerator, turn), ("denominator", ratio.denominator, -turn)
    for side, function, wanted in sides:
        if len(wrong := np.flatnonzero(function.squares * wanted < 0)):
            cell = int(wrong[0])
            return say(
                "The signs are not those of a convex problem: {}{} has the {} {}. {} Other "
                "signs can give many local optima, and no method here could prove which is best.",
                f"in the {side}, " * words.is_ratio,
                problem.label(cell),
                words.ranked("quadratic coefficient"),
                Fraction(function.squares[cell], function.scale),
                _rule(words, turn, sign),
            )
    return None


def _rule(words: Vocabulary, turn: int, sign: int) -> str:
    above, below = ("≥", "≤") if turn > 0 else ("≤", "≥")
    text = f"To {words.goal} a {'ratio' if words.is_ratio else 'total'}"
    text += " whose denominator is negative" * (sign < 0) + f", it needs $q {above} 0$"
    return say(
        text + f" in the numerator and $q {below} 0$ in the denominator" * words.is_ratio + "."
    )


def negative_ratio(problem: Problem, level: Fraction) -> str:
    return say(
        "The signs are not those of a convex problem: the best ratio found, {}, is negative, and "
        "at a negative $λ$ the denominator's quadratic terms keep $N − λD$ from being {}. With "
        "such terms the method needs an optimum that is not negative.",
        outcome(level),
        "convex" if problem.sense == "min" else "concave",
    )


def doubtful_denominator(problem: Problem) -> str:
    limit = "capacities" if isinstance(problem, Transportation) else "tighter constraints"
    return (
        f"The {Vocabulary.of(problem).ranked('denominator')} could not be proved to stay away "
        "from 0, though no plan was found that brings it there. Smaller quadratic terms in it, or "
        f"{limit} where those are, would settle that."
    )
