"""All methods on one problem."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from fuzzyfrac.engines.interface import Work, finish
from fuzzyfrac.errors import ProblemError, sentence
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import ALL_METHODS, COMPROMISES, METHODS
from fuzzyfrac.methods.task import DEFAULT_START
from fuzzyfrac.model.compromise import Compromise
from fuzzyfrac.model.presentation import Drawn
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.rational import both_ways
from fuzzyfrac.solver import solving


@dataclass(frozen=True)
class Entry:
    """`gap` is how far the plan is from the optimum. `status` is None past the size limit."""

    method: str
    start: str | None
    status: Status | None
    objective: Fraction | None
    gap: Fraction | None
    iterations: int
    message: str
    start_objective: Fraction | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "start": self.start,
            "status": self.status and self.status.value,
            **both_ways("objective", self.objective),
            **both_ways("gap", self.gap),
            "iterations": self.iterations,
            "message": self.message,
            **both_ways("start_objective", self.start_objective),
        }


class Comparison(tuple[Entry, ...], Drawn):
    problem: Problem


def compare(problem: Problem) -> tuple[Entry, ...]:
    """Runs every method, and MODI from each of its starts."""
    entries = Comparison(finish(comparing(finish(solving(problem)))))
    entries.problem = problem
    return entries


def comparing(optimum: Result) -> Work[tuple[Entry, ...]]:
    problem, entries = optimum.problem, []
    for method in COMPROMISES if problem.objectives else filter("auto".__ne__, METHODS):
        for start in _starts(problem, method):
            try:
                result = optimum
                if method != optimum.method:
                    result = yield from solving(problem, method, start, optimum.proof)
            except ProblemError as error:
                entries.append(Entry(method, start, None, None, None, 0, sentence(error)))
                continue
            value, best = result.objective_exact, optimum.objective_exact
            if isinstance(result.proof, Compromise):  # the one measure that both methods have
                value = result.proof.satisfaction
            entry = Entry(
                method,
                start,
                result.status,
                value,
                None,
                result.iterations,
                result.message,
                result.start_objective_exact,
            )
            entries.append(
                entry if value is None or best is None else replace(entry, gap=abs(value - best))
            )
    return tuple(entries)


def _starts(problem: Problem, method: str) -> list[str | None]:
    """Stepping stones make MODI's moves, so one start shows all that there is to see of them."""
    if not (ALL_METHODS[method].has_start and isinstance(problem, Transportation)):
        return [None]
    return [*STARTS] if method == "modi" else [DEFAULT_START]
