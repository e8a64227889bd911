"""A model in variables and rows, before it is known whether it is a transportation problem."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.validation import Relation, Sense


class Terms(NamedTuple):
    coefficients: Mapping[int, Trapezoid]  # by the variable's position; one left out is 0
    constant: Trapezoid = ZERO
    squares: Mapping[int, Trapezoid] | None = None  # of an objective; likewise by position


class Goal(NamedTuple):
    """One of several objectives."""

    name: str
    sense: Sense
    numerator: Terms
    denominator: Terms | None


class Row(NamedTuple):
    coefficients: Mapping[int, Trapezoid]
    relation: Relation
    bound: Trapezoid
    name: str = ""  # the user's own, which may become that of a source or a destination
    where: str = ""  # for messages: a cell's address, or "line 3"


class Variable(NamedTuple):
    name: str
    lower: Trapezoid | None = ZERO  # None is no limit
    upper: Trapezoid | None = None
    is_whole: bool = False
    # The names of its source and its destination, where the file shows them.
    ends: tuple[str, str] | None = None


@dataclass(frozen=True)
class LinearModel:
    variables: Sequence[Variable]
    rows: Sequence[Row]
    sense: Sense
    numerator: Terms
    denominator: Terms | None = None
    notes: Sequence[str] = field(default_factory=tuple)
    goals: Sequence[Goal] = ()  # if there are several, in place of the three fields above

    @property
    def has_squares(self) -> bool:
        parts = [(self.numerator, self.denominator), *(goal[2:] for goal in self.goals)]
        return any(part.squares for pair in parts for part in pair if part)


class OutsideModel(ProblemError):
    """The model was understood, and has a condition that no problem here can hold.

    Another reading of the same file would leave that condition out, so none may be tried.
    """
