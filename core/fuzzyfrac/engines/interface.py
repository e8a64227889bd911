"""What a method may ask of an engine: to minimise one linear function after another."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Infeasible, Potentials

T = TypeVar("T")
Event = TypeVar("Event")
Told = TypeVar("Told")
Work: TypeAlias = Generator[Progress, None, T]


@dataclass(frozen=True)
class Vertex:
    """A plan that minimises the function, and the potentials that prove it."""

    plan: Plan
    potentials: Potentials


@dataclass(frozen=True)
class Ray:
    """From the feasible `plan`, the function falls without limit along `direction`."""

    plan: Plan
    direction: Plan


class Engine(Protocol):
    """Keeps its basis from one call to the next, so that a similar function is quick."""

    @property
    def pivots(self) -> int: ...

    def start(self, guide: LinearForm) -> Work[Infeasible | None]:
        """Finds a first plan, if possible one for which `guide` is small."""

    def plan(self) -> Plan:
        """The plan of the current basis."""

    def improve(self, cost: LinearForm) -> Work[bool]:
        """Lowers `cost` quickly, with no proof. False if it has nothing more to offer."""

    def minimise(self, cost: LinearForm) -> Work[Vertex | Ray]:
        """Minimises `cost` exactly."""

    def alternative(self) -> Plan | None:
        """Another plan that ties with the last vertex, if there is one."""


def rough_plan(engine: Engine) -> Plan:
    """About the current plan, from an engine for which the exact one takes a solve."""
    plan: Plan = getattr(engine, "rough_plan", engine.plan)()
    return plan


def optimise(engine: Engine, cost: LinearForm) -> Work[Vertex | Ray]:
    """Minimises `cost`: roughly for as long as that helps, then exactly."""
    while (yield from engine.improve(cost)):
        pass
    return (yield from engine.minimise(cost))


def relayed(
    work: Generator[Event, None, T], translate: Callable[[Event], Told]
) -> Generator[Told, None, T]:
    """`work`, with each thing that it yields translated, as a rule into progress."""
    while True:
        try:
            event = next(work)
        except StopIteration as stop:
            result: T = stop.value
            return result
        yield translate(event)


def watched(work: Generator[Event, None, T], observer: Callable[[Event], object] | None) -> T:
    """Runs `work` to its end."""
    while True:
        try:
            event = next(work)
        except StopIteration as stop:
            result: T = stop.value
            return result
        if observer:
            observer(event)


def finish(work: Generator[object, None, T]) -> T:
    return watched(work, None)
