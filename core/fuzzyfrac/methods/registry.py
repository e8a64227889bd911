"""The methods by name."""

from collections.abc import Callable
from dataclasses import dataclass

from fuzzyfrac.methods import decomposition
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


METHODS = {
    "auto": Method("Exact, the fastest way", any_size=True),
    "decomposition": Method("The paper's decomposition", decomposition.run, any_size=True),
    "dinkelbach": Method("Dinkelbach", any_size=True),
}
