"""How a feasible plan of the user's stands to an optimum that is known only between bounds."""

from fractions import Fraction

from fuzzyfrac.long_numbers import readable
from fuzzyfrac.methods.task import direction
from fuzzyfrac.model.proof import Enclosure
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, say
from fuzzyfrac.quadratic.figures import enclosed

_TINY = Fraction(1, 10**4)


def standing(optimum: Result, proof: Enclosure, value: Fraction) -> tuple[Status, str, Fraction]:
    """The plan's status, the verdict in words, and by how much the solver's plan is better."""
    words = Vocabulary.of(optimum.problem)
    gap = max(Fraction(0), direction(optimum.problem) * (value - proof.value))
    worth = readable(say("Its {} is {}", words.ranked(words.objective), outcome(value)))
    if proof.admits(value) and not proof.is_exact:
        text = "The plan is optimal to within a billionth. {}, and the {} lies between {}."
        return Status.OPTIMAL, say(text, worth, words.best, enclosed(*proof.bounds)), gap
    if not gap:
        text = say("The plan is optimal. {}.", worth)
        return Status.OPTIMAL, text + " Other plans tie with it." * optimum.multiple_optima, gap
    text = "The plan is feasible but not optimal. {}, and the {} is {}, a gap of {}."
    text = readable(say(text, worth, words.best, outcome(proof.value), outcome(gap)))
    if gap <= _TINY * abs(proof.value):
        text += " The gap is tiny, and may come only from rounding the amounts."
    return Status.FEASIBLE, text, gap
