"""The methods by name."""

from collections.abc import Callable
from dataclasses import dataclass

from fuzzyfrac.methods import (
    bitran_novaes,
    charnes_cooper,
    decomposition,
    dual_simplex,
    primal_simplex,
    stepping_stone,
    substitution,
    swarup,
)
from fuzzyfrac.methods.hungarian import method as hungarian
from fuzzyfrac.methods.hungarian import square
from fuzzyfrac.methods.modi import method as modi
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.task import Outcome, Steps, Task
from fuzzyfrac.model.problem import Problem


@dataclass(frozen=True)
class Method:
    """`run` is None for Dinkelbach's method, which runs for every result to give the proof.

    `objection` says why the method's own assumption fails on a problem, if it does.
    """

    title: str
    run: Callable[[Task], Steps[Outcome]] | None = None
    objection: Callable[[Problem], str | None] = lambda problem: None
    any_size: bool = False
    has_start: bool = False
    takes_assignments: bool = False  # as they are, with no word of supplies and demands
    iteration: str = "pivot"


def _needs_linear(problem: Problem) -> str | None:
    if problem.denominator is None:
        return None
    return (
        "This simplex method needs a linear objective, and the problem has a denominator. "
        "The method swarup is the simplex method for a ratio."
    )


def _needs_several(problem: Problem) -> str | None:
    return None if problem.objectives else "This method needs several objectives."


METHODS = {
    "auto": Method("Exact, the fastest way", any_size=True),
    "decomposition": Method("The paper's decomposition", decomposition.run, any_size=True),
    "dinkelbach": Method("Dinkelbach", any_size=True),
    "charnes-cooper": Method("Charnes-Cooper", charnes_cooper.run),
    "bitran-novaes": Method("Bitran-Novaes", bitran_novaes.run),
    "swarup": Method("Swarup", swarup.run),
    "substitution": Method("Substitution", substitution.run, substitution.objection),
    "dual-simplex": Method("Dual simplex", dual_simplex.run, _needs_linear),
    "primal-simplex": Method("Primal simplex", primal_simplex.run, _needs_linear),
    "modi": Method("MODI", modi.run, modi.objection, has_start=True),
    "stepping-stone": Method(
        "Stepping stone", stepping_stone.run, stepping_stone.objection, has_start=True
    ),
    "hungarian": Method(
        "Hungarian", hungarian.run, square.objection, takes_assignments=True, iteration="adjustment"
    ),
}
QUADRATIC_METHODS = ("auto", "decomposition", "dinkelbach")  # which the package `quadratic` runs
MAX_MIN, WEIGHTED_SUM = "max-min", "weighted-sum"
# These take several objectives, and the package `objectives` runs them.
COMPROMISES = {
    MAX_MIN: Method("Max-min compromise", objection=_needs_several),
    WEIGHTED_SUM: Method("Weighted sum", objection=_needs_several),
}
ALL_METHODS = METHODS | COMPROMISES


def method_title(name: str, start: str | None = None) -> str:
    return ALL_METHODS[name].title + (f" from {STARTS[start][0]}" if start else "")
