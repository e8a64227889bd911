"""All the analysis of one problem together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar

from fuzzyfrac.analysis.cuts import LEVELS, Membership, membership, plan_cuts
from fuzzyfrac.analysis.polygon import Frontier, tracing_frontier
from fuzzyfrac.analysis.ranges import Sensitivity, probing
from fuzzyfrac.analysis.scenarios.cut import Cut
from fuzzyfrac.engines.interface import Work, watched
from fuzzyfrac.errors import ProblemError, sentence
from fuzzyfrac.model.compromise import Edge
from fuzzyfrac.model.presentation import Drawn, plain_data
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.result import Result
from fuzzyfrac.rational import to_float
from fuzzyfrac.solver import solving

T = TypeVar("T")


@dataclass(frozen=True)
class Analysis(Drawn):
    """A part that does not apply, or is past its size limit, is None, and `warnings` says why."""

    result: Result
    frontier: Frontier | None
    membership: Membership
    plan_cuts: tuple[Cut, ...]
    sensitivity: Sensitivity | None
    left_out: Mapping[str, str] = field(hash=False)  # why, by the name of the part
    edge: Edge | None = field(default=None, repr=False)

    @property
    def alpha_cuts(self) -> tuple[Cut, ...]:
        return self.membership.cuts

    @property
    def efficient(self) -> list[list[float]]:
        """The values at each efficient corner of two linear objectives."""
        corners = self.edge.corners if self.edge else ()
        return [[*map(to_float, corner.values)] for corner in corners]

    @property
    def highest_level(self) -> Fraction | None:
        """The highest at which some data allow a plan."""
        return max((cut.alpha for cut in self.membership.with_peak if cut.feasible), default=None)

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.result.warnings, *self.left_out.values())

    def to_dict(self) -> dict[str, Any]:
        return plain_data(self)


def analyze(problem: Problem, *, progress: Callable[[Progress], object] | None = None) -> Analysis:
    """The optimum, with its `frontier`, `alpha_cuts` and `sensitivity`."""
    return watched(_analyzing(problem), progress)


def _analyzing(problem: Problem) -> Work[Analysis]:
    return (yield from examining((yield from solving(problem)), LEVELS))


def edge_of(optimum: Result) -> Work[Edge]:
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.objectives.edge import tracing_edge

    return tracing_edge(optimum)


def examining(optimum: Result, levels: Sequence[Fraction]) -> Work[Analysis]:
    left_out: dict[str, str] = {}

    def if_possible(part: str, work: Work[T]) -> Work[T | None]:
        try:
            return (yield from work)
        except ProblemError as error:
            left_out[part] = sentence(error)
            return None

    if optimum.problem.objectives:
        left_out["others"] = "The polygon, the membership and sensitivity are for one objective."
        edge = yield from if_possible("edge", edge_of(optimum))
        return Analysis(optimum, None, Membership(), (), None, left_out, edge)
    frontier = yield from if_possible("frontier", tracing_frontier(optimum.problem))
    cuts = (yield from if_possible("cuts", membership(optimum, levels))) or Membership()
    sensitivity = yield from if_possible("sensitivity", probing(optimum))
    return Analysis(optimum, frontier, cuts, plan_cuts(optimum, levels), sensitivity, left_out)
