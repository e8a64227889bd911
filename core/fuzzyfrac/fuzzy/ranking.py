"""Linear ranking functions, which turn a trapezoid into one comparable number."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from fuzzyfrac.errors import ProblemError, quoted, unknown
from fuzzyfrac.rational import in_range, rational

_NAMED = {"mean": (1, 1, 1, 1), "graded-mean": (1, 2, 2, 1), "magnitude": (1, 5, 5, 1)}
RANKINGS = (*_NAMED, "optimism:W", "weights:A,B,C,D")


@dataclass(frozen=True)
class Ranking:
    """R(a) = w1 a1 + w2 a2 + w3 a3 + w4 a4, with non-negative weights that sum to 1."""

    name: str
    weights: tuple[Fraction, ...]

    @staticmethod
    def parse(name: object) -> "Ranking":
        if isinstance(name, Ranking):
            return name
        if not isinstance(name, str):
            raise unknown("ranking", name, RANKINGS)
        name = ("" if ":" in name else "-").join(name.split()).lower()
        weights = _weights(name)
        return Ranking(name, tuple(weight / sum(weights) for weight in weights))

    def __call__(self, corners: Iterable[Fraction]) -> Fraction:
        a1, a2, a3, a4 = corners
        if a1 == a4:
            return a1
        w1, w2, w3, w4 = self.weights
        return w1 * a1 + w2 * a2 + w3 * a3 + w4 * a4

    @property
    def is_symmetric(self) -> bool:
        """Whether R(-a) = -R(a)."""
        return self.weights == self.weights[::-1]


def _weights(name: str) -> list[Fraction]:
    if name in _NAMED:
        return [Fraction(weight) for weight in _NAMED[name]]
    family, _, arguments = name.partition(":")
    if family == "centroid":
        raise ProblemError("the centroid ranking is not linear, so it is not offered; try mean")
    if family not in ("optimism", "weights"):
        raise unknown("ranking", name, RANKINGS)
    try:
        numbers = [in_range(rational(part)) for part in arguments.split(",", 4) if arguments]
    except ProblemError as error:
        raise ProblemError(f"ranking {quoted(name)}: {error}") from None
    if family == "optimism":
        if len(numbers) != 1 or not 0 <= numbers[0] <= 1:
            raise ProblemError(
                f"ranking {quoted(name)}: give one number from 0 to 1, as in optimism:0.7"
            )
        return [1 - numbers[0]] * 2 + numbers * 2
    if len(numbers) != 4 or min(numbers) < 0 or not any(numbers):
        raise ProblemError(
            f"ranking {quoted(name)}: give four non-negative weights, not all 0, "
            "as in weights:1,2,2,1"
        )
    return numbers
