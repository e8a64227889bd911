"""One ordinary problem for each objective of a problem that has several."""

from dataclasses import replace

from fuzzyfrac.model.keys import IN_OBJECTIVE, MAX_OBJECTIVES, Objective
from fuzzyfrac.model.problem import Problem

__all__ = ["MAX_OBJECTIVES", "Objective", "singles"]


def singles(problem: Problem) -> tuple[Problem, ...]:
    """Each is named as its objective, and forbids the routes that any of them forbids."""
    return tuple(_single(problem, objective) for objective in problem.objectives or ())


def _single(problem: Problem, objective: Objective) -> Problem:
    own = {name: getattr(objective, name) for name in IN_OBJECTIVE}
    own["numerator"] = replace(objective.numerator, missing=problem.numerator.missing)
    return problem._changed(
        **own, name=objective.name, note="", objectives=None, _ranks=problem._ranks
    )
