"""What `solve` returns."""

from dataclasses import dataclass, field, fields
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Any

from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import Floats
from fuzzyfrac.model.compromise import Compromise, Standing
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.presentation import Drawn, plain_data
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Enclosure, Optimum, Proof
from fuzzyfrac.model.side_by_side import SideBySide, stated_plan
from fuzzyfrac.model.steps import RestatedView, Step
from fuzzyfrac.model.totals import SIDES, Side, corner_total, fuzzy_total
from fuzzyfrac.model.trapezoids import least_height
from fuzzyfrac.rational import to_float

_LONGEST_SHOWN = 1000  # bits


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    NOT_ATTAINED = "not_attained"
    UNDEFINED = "undefined"
    NOT_APPLICABLE = "not_applicable"


@dataclass(frozen=True)
class Part:
    """The answer to P1 or P2: the plan, its fuzzy total, and the rank of that total."""

    plan: Plan
    total: Trapezoid | None  # None unless the values are trapezoids
    value: Fraction


@dataclass(frozen=True)
class Decomposition:
    """The paper's answer beside the true one. Whatever does not exist is None."""

    numerator: Part | None
    denominator: Part | None
    quotient: Fraction | None
    optimum: Fraction | None
    gap: Fraction | None  # how much worse than the optimum the better of the two plans is
    unsolved: str = ""  # "P1" or "P2", if quadratic terms made it too hard


@dataclass(frozen=True, eq=False)
class Result(Drawn):
    """The answer of one method to one problem. Attributes are named as the keys of `to_dict`."""

    status: Status
    message: str
    method: str
    problem: Problem = field(repr=False)
    warnings: tuple[str, ...] = ()
    iterations: int = 0
    objective_exact: Fraction | None = None
    decomposition: Decomposition | None = field(default=None, repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    proof: Proof | None = field(default=None, repr=False)
    shipments: Plan | None = field(default=None, repr=False)
    start_objective_exact: Fraction | None = field(default=None, repr=False)
    bounds: tuple[Fraction, Fraction] | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        """Python refuses to write out a fraction of thousands of digits."""
        shown = {each.name: getattr(self, each.name) for each in fields(self) if each.repr}
        if self.objective_exact and self.objective_exact.denominator.bit_length() > _LONGEST_SHOWN:
            shown["objective"] = to_float(shown.pop("objective_exact"))
        return f"Result({', '.join(f'{name}={value!r}' for name, value in shown.items())})"

    @property
    def start_objective(self) -> float | None:
        """The value of the first plan of MODI or stepping stones, unless it breaks a limit."""
        return None if self.start_objective_exact is None else to_float(self.start_objective_exact)

    @property
    def objective(self) -> float | None:
        return None if self.objective_exact is None else to_float(self.objective_exact)

    @property
    def satisfaction(self) -> float | None:
        """With several objectives, the plan's least membership."""
        return to_float(self.proof.satisfaction) if isinstance(self.proof, Compromise) else None

    @property
    def objectives(self) -> tuple[Standing, ...]:
        return self.proof.standings if isinstance(self.proof, Compromise) else ()

    @property
    def payoff(self) -> list[list[float]] | None:
        """Row k has the values of the plan that is best for objective k."""
        if not isinstance(self.proof, Compromise):
            return None
        return [[*map(to_float, row.values)] for row in self.proof.payoff.rows]

    @cached_property
    def plan(self) -> Floats | None:
        """A read-only array: m by n, or one value per variable; m by n by 4 if it is fuzzy."""
        return (
            None if self.shipments is None else stated_plan(self.problem, self.shipments).to_array()
        )

    @cached_property
    def numerator(self) -> Trapezoid | None:
        """The plan's fuzzy total. None without a plan, and for values that are no trapezoids."""
        return self._total("numerator")

    @cached_property
    def penalties(self) -> dict[int, Trapezoid]:
        """What each line pays for staying under its amount. Subtracting would widen the total."""
        if self.shipments is None or not isinstance(self.problem, Transportation):
            return {}
        costs = self.problem.quantities.penalties
        return {k: costs[k] * self.leftovers[k] for k in costs if self.leftovers[k]}

    @cached_property
    def denominator(self) -> Trapezoid | None:
        return self._total("denominator")

    def _total(self, side: Side) -> Trapezoid | None:
        if self.shipments is None or self.problem.objectives:
            return None
        return fuzzy_total(self.problem, side, self.shipments)

    @cached_property
    def corner_totals(self) -> dict[str, tuple[Fraction, ...]]:
        """The numerator and the denominator that are sums of pentagons, of hexagons, and so on."""
        plan = self.shipments
        if plan is None or self.problem.objectives or not self.problem._ranks.has_stand_ins:
            return {}
        totals = {side: corner_total(self.problem, side, plan) for side in SIDES}
        return {side: total for side, total in totals.items() if total}

    @property
    def height(self) -> float | None:
        """Of the fuzzy totals: the least that a value has. None if none is written with one."""
        height = least_height(self.problem)
        return None if height is None else to_float(height)

    @property
    def alternative(self) -> Plan | None:
        """A second optimal plan."""
        if self.status == Status.OPTIMAL and isinstance(self.proof, Optimum | Enclosure):
            return self.proof.alternative
        return None

    @property
    def multiple_optima(self) -> bool:
        return self.alternative is not None

    @cached_property
    def leftovers(self) -> tuple[Fraction, ...]:
        """Each supply, then each demand, less what the plan moves; negative if it moves more."""
        if self.shipments is None or not isinstance(self.problem, Transportation):
            return ()
        quantities = self.problem.quantities
        pairs = zip(quantities.amounts, quantities.moved(self.shipments), strict=True)
        return tuple(amount - moved for amount, moved in pairs)

    @property
    def assignment(self) -> dict[str, str] | None:
        """In an assignment, the column that each row is given, by their names."""
        problem, plan = self.problem, self.shipments
        if plan is None or not (isinstance(problem, Transportation) and problem.is_assignment):
            return None
        pairs = (divmod(cell, plan.shape[1]) for cell in plan.cells.tolist())
        return {problem.sources[i]: problem.destinations[j] for i, j in pairs}

    @property
    def worked_on(self) -> Problem:
        """The problem that the steps speak of: the plain table, if it was restated."""
        if isinstance(self.problem, SideBySide):
            return self.problem
        views = (step.view for step in self.steps[:2])  # the ranks may come first
        return next((a.problem for a in views if isinstance(a, RestatedView)), self.problem)

    def to_dict(self, *, steps: bool = False) -> dict[str, Any]:
        """Plain data for JSON, with the method's steps if asked."""
        return plain_data(self, steps=steps)
