"""What every method is given, and what it gives back."""

from collections.abc import Generator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias, TypeVar

from fuzzyfrac.engines.pivoting import Choices
from fuzzyfrac.model.linear import LinearForm, Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import NotAttained, Optimum, Potentials, Proof, Unbounded
from fuzzyfrac.model.result import Decomposition, Status
from fuzzyfrac.model.side_by_side import PARTS, SideBySide
from fuzzyfrac.model.steps import PlanView, Step
from fuzzyfrac.model.system import System
from fuzzyfrac.model.vocabulary import Vocabulary

T = TypeVar("T")
Steps: TypeAlias = Generator[Step | Progress, None, T]

MAX_STEP_ROUTES = 225
MAX_UNASKED_ENTRIES = 10_000  # of a program's tableau, which takes about a second to record
DEFAULT_START = "vogel"


def has_room_for_steps(problem: Problem) -> bool:
    """A program always has: its own size limits are those of a tableau."""
    return isinstance(problem, Program) or routes_in_steps(problem) <= MAX_STEP_ROUTES


def plan_view(problem: Problem, plan: Plan, costs: LinearForm | None = None) -> PlanView | None:
    return PlanView(plan, costs) if has_room_for_steps(problem) else None


def has_quick_steps(problem: Problem) -> bool:
    """Whether they can be recorded for a reader who has not asked for them."""
    if isinstance(problem, Program):
        return problem._tableau_entries <= MAX_UNASKED_ENTRIES
    return has_room_for_steps(problem)


def routes_in_steps(problem: Problem) -> int:
    """With fuzzy shipments, each route counts once for each of its increments."""
    return problem.numerator.size // (PARTS if isinstance(problem, SideBySide) else 1)


def direction(problem: Problem) -> int:
    """The factor that turns the objective into one to minimise."""
    return 1 if problem.sense == "min" else -1


@dataclass(frozen=True)
class Task:
    """`proof` is the checked answer. A method takes only the sign of the denominator from it,
    except for the decomposition, which sets its own answer beside it."""

    problem: Problem
    ratio: Ratio
    proof: Proof
    start: str | Plan = DEFAULT_START
    choices: Choices = field(default_factory=dict)

    @cached_property
    def system(self) -> System:
        return System.of(self.problem)

    @cached_property
    def words(self) -> Vocabulary:
        return Vocabulary.of(self.problem)

    @property
    def sign(self) -> int:
        proof = self.proof
        return proof.denominator.sign if isinstance(proof, Optimum | Unbounded | NotAttained) else 1


@dataclass(frozen=True)
class Outcome:
    """`pivots` counts only those that no step shows. `potentials` are offered to the proof."""

    status: Status
    plan: Plan | None = None
    message: str = ""
    pivots: int = 0
    decomposition: Decomposition | None = None
    warnings: tuple[str, ...] = ()
    potentials: Potentials = ()
    start_objective: Fraction | None = None
