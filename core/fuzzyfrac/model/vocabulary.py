"""Which words a problem takes, so that a plain homework meets no talk of ranks or numerators."""

from dataclasses import dataclass

from fuzzyfrac.model.problem import Problem


@dataclass(frozen=True)
class Vocabulary:
    """
    >>> from fuzzyfrac import Transportation
    >>> Vocabulary.of(Transportation([1], [1], [[5]], sense="max")).headline
    'Greatest total profit'
    """

    is_fuzzy: bool  # some value is, so that the ranking matters
    is_ratio: bool
    is_minimum: bool
    has_fuzzy_objective: bool = False
    has_fuzzy_constraints: bool = False
    has_several: bool = False  # objectives

    @staticmethod
    def of(problem: Problem) -> "Vocabulary":
        fuzzy = [slot for slot in problem._slots if slot.array.is_fuzzy]
        return Vocabulary(
            is_fuzzy=bool(fuzzy),
            is_ratio=problem.denominator is not None,
            is_minimum=problem.sense == "min",
            has_fuzzy_objective=any(slot.in_objective for slot in fuzzy),
            has_fuzzy_constraints=not all(slot.in_objective for slot in fuzzy),
            has_several=bool(problem.objectives),
        )

    @property
    def is_plain(self) -> bool:
        return not (self.is_fuzzy or self.is_ratio or self.has_several)

    @property
    def coefficient(self) -> str:
        """What a number of the first table is: "cost", "profit" or "numerator"."""
        return "numerator" if self.is_ratio else "cost" if self.is_minimum else "profit"

    @property
    def objective(self) -> str:
        """What is optimised, without a word of ranks: "total cost", "total profit" or "ratio"."""
        if self.has_several:
            return "satisfaction"
        return "ratio" if self.is_ratio else f"total {self.coefficient}"

    @property
    def goal(self) -> str:
        return "minimise" if self.is_minimum else "maximise"

    @property
    def best(self) -> str:
        return "least" if self.is_minimum else "greatest"

    @property
    def headline(self) -> str:
        """Such as "Least total cost" or "Greatest ranked ratio"."""
        return f"{self.best.capitalize()} {self.ranked(self.objective)}"

    def ranked(self, noun: str) -> str:
        """A part of the objective, called "ranked" if ranking has changed it."""
        return f"ranked {noun}" if self.has_fuzzy_objective else noun
