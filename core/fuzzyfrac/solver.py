"""From a problem to a result: prove the answer, check the proof, and run the chosen method."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias

from fuzzyfrac.engines.interface import Work, relayed, watched
from fuzzyfrac.engines.pivoting import Choices
from fuzzyfrac.errors import ProblemError, ProofError, unknown
from fuzzyfrac.methods import dinkelbach
from fuzzyfrac.methods.increments import goes_in_turn, in_turn, opening_steps
from fuzzyfrac.methods.modi.potentials import anchored
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.narration import listing
from fuzzyfrac.methods.ranked_table import ranking_steps
from fuzzyfrac.methods.registry import ALL_METHODS, METHODS
from fuzzyfrac.methods.restated import on_plain_table
from fuzzyfrac.methods.task import (
    DEFAULT_START,
    MAX_STEP_ROUTES,
    Outcome,
    Task,
    has_room_for_steps,
    routes_in_steps,
)
from fuzzyfrac.methods.verdicts import message_of, status_of
from fuzzyfrac.model.combinations import QUADRATIC, SEVERAL, require_combinable, wider_objective
from fuzzyfrac.model.idle import idle_place_warnings
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Optimum, Proof, ZeroDenominator
from fuzzyfrac.model.result import Decomposition, Result, Status
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.steps import Step
from fuzzyfrac.model.totals import SIDES, fuzzy_total
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.proofs.certificate import check
from fuzzyfrac.restating.increments import as_solved

if TYPE_CHECKING:
    from fuzzyfrac.quadratic.functions import QuadraticRatio

_WiderSolver: TypeAlias = Callable[[Problem, str, tuple[str, ...], Proof | None], Work[Result]]
_WIDER_SOLVERS = {SEVERAL: "fuzzyfrac.objectives.solving", QUADRATIC: "fuzzyfrac.quadratic.solving"}


def solve(
    problem: Problem,
    method: str = "auto",
    *,
    start: object = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Finds the plan with the best R(numerator) / R(denominator), R being the problem's ranking.

    A problem with no optimum gives a result whose `status` and `message` say why. `start` is the
    first plan of "modi" or "stepping-stone": the name of a rule, by default "vogel", or a feasible
    plan as `check` takes it. `progress` is called now and then during the solve; an exception
    that it raises ends the solve.

    >>> problem = Transportation([1, 1], [1, 1], [[1, 2], [2, 1]], [[1, 4], [4, 1]])
    >>> solve(problem).objective_exact
    Fraction(1, 2)
    >>> solve(problem, "decomposition").decomposition.quotient
    Fraction(1, 1)
    """
    return watched(solving(problem, method, start), progress)


def solving(
    problem: Problem,
    name: str = "auto",
    start: object = None,
    proof: Proof | None = None,
    choices: Choices | None = None,
) -> Work[Result]:
    """`solve` in small pieces, for a caller that has other things to do in between.

    The `proof` of an earlier result for this problem saves finding it again. `choices` are a
    learner's ways of breaking ties.
    """
    if not isinstance(problem, Transportation | Program):
        raise TypeError(f"expected a Transportation or a Program, found {type(problem).__name__}")
    if name not in ALL_METHODS:
        raise unknown("method", name, ALL_METHODS)
    problem._require_ranks()
    require_combinable(problem)
    problem = as_solved(problem)
    first = _start(problem, name, start)
    method, warnings = ALL_METHODS[name], _remarks(problem)
    if feature := wider_objective(problem):
        # Imported here, since the page pays for every import as it starts.
        solver: _WiderSolver = import_module(_WIDER_SOLVERS[feature]).solving
        return (yield from solver(problem, name, warnings, proof))
    if objection := method.objection(problem):
        return Result(Status.NOT_APPLICABLE, objection, name, problem, warnings)
    if not (method.any_size or has_room_for_steps(problem)):
        note = ", counting each four times" * isinstance(problem, SideBySide)
        raise ProblemError(
            f"methods that record every step take up to {MAX_STEP_ROUTES} routes, and this has "
            f"{routes_in_steps(problem):,}{note}; use the method auto"
        )

    ratio, recorder = Ratio.of(problem), _Recorder()
    if proof is None or method.run is None:
        proof, pivots = yield from relayed(dinkelbach.prove(problem, ratio), recorder)
        yield recorder.report("Checking the proof", 0.97)
        check(problem, proof)
    if method.run is None:
        plan = proof.plan if isinstance(proof, Optimum) else None
        outcome = Outcome(status_of(proof), plan, pivots=pivots)
    else:
        recorder = _Recorder()
        outcome = Outcome(Status.UNDEFINED)
        if method.any_size or not isinstance(proof, ZeroDenominator):
            task = Task(problem, ratio, proof, first, choices or {})
            run = in_turn if goes_in_turn(method, problem) else on_plain_table
            outcome = yield from relayed(run(method, task), recorder)
        proof = _proof_for(outcome, problem, proof)
    message = outcome.message or message_of(problem, proof)
    opening = (*ranking_steps(problem), *opening_steps(method, problem))
    return Result(
        status=outcome.status,
        message=message,
        method="dinkelbach" if name == "auto" else name,
        problem=problem,
        warnings=warnings + outcome.warnings,
        iterations=outcome.pivots + recorder.pivots,
        objective_exact=None if outcome.plan is None else ratio(outcome.plan),
        decomposition=outcome.decomposition and _as_stated(outcome.decomposition, problem),
        steps=(*opening, *(recorder.steps or [Step("No step is taken", message)])),
        proof=proof,
        shipments=outcome.plan,
        start_objective_exact=outcome.start_objective,
    )


def ranked_objective(problem: Problem) -> "Ratio | QuadraticRatio":
    """What a plan is worth, with the squares if there are any."""
    if not problem._is_quadratic:
        return Ratio.of(problem)
    from fuzzyfrac.quadratic.functions import QuadraticRatio

    return QuadraticRatio.of(problem)


def _start(problem: Problem, name: str, start: object) -> str | Plan:
    if start is None:
        return DEFAULT_START
    if isinstance(start, str) and start not in STARTS:
        raise unknown("start", start, STARTS)
    if not ALL_METHODS[name].has_start:
        methods = listing(key for key, method in METHODS.items() if method.has_start)
        raise ProblemError(f"a start is chosen for the methods {methods} only, not for {name}")
    if isinstance(start, str):
        return start
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.model.faults import faults_of
    from fuzzyfrac.model.given_plan import read_plan

    plan = read_plan(problem, start)
    if fault := next(faults_of(problem, plan), None):
        raise ProblemError(f"the plan to start from is not feasible: {fault.message}")
    return plan


def _as_stated(parts: Decomposition, problem: Problem) -> Decomposition:
    """With totals of the values as given, where the method saw only their ranks."""
    if not problem._ranks.has_stand_ins:
        return parts
    first, second = (
        part and replace(part, total=fuzzy_total(problem, side, part.plan))
        for side, part in zip(SIDES, (parts.numerator, parts.denominator), strict=True)
    )
    return replace(parts, numerator=first, denominator=second)


def _proof_for(outcome: Outcome, problem: Problem, proof: Proof) -> Proof:
    """Holds a method's own conclusion to the proof, and moves the proof to the method's plan."""
    if outcome.status not in (status_of(proof), Status.FEASIBLE, Status.NOT_APPLICABLE):
        raise ProofError(
            f"the method found {outcome.status}, but the proof shows {status_of(proof)}"
        )
    if (
        outcome.status == Status.OPTIMAL
        and isinstance(proof, Optimum)
        and outcome.plan != proof.plan
    ):
        assert outcome.plan is not None
        proof = replace(proof, plan=outcome.plan, alternative=proof.plan)
        check(problem, proof)
    if outcome.potentials and isinstance(proof, Optimum) and isinstance(problem, Transportation):
        potentials = anchored(problem, outcome.potentials, proof.denominator.sign)
        # Where MODI read an inequality as an equation, its potentials may prove too little.
        with suppress(ProofError):
            check(problem, own := replace(proof, potentials=potentials))
            return own
    return proof


class _Recorder:
    """Keeps the steps, and turns all that a method yields into progress that never falls."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.pivots = 0
        self._latest = Progress("", 0, 0.0)

    def report(self, stage: str, fraction: float, pivots: int = 0) -> Progress:
        latest = self._latest
        self._latest = Progress(stage, max(pivots, latest.pivots), max(fraction, latest.fraction))
        return self._latest

    def __call__(self, event: Step | Progress) -> Progress:
        if isinstance(event, Progress):
            return self.report(event.stage, event.fraction, event.pivots)
        self.steps.append(event)
        self.pivots += event.is_pivot
        return self.report(event.section, self.pivots / (self.pivots + 50), self.pivots)


def _remarks(problem: Problem) -> tuple[str, ...]:
    """What the user should know about how the problem was read."""
    others: tuple[str, ...] = ()
    if isinstance(problem, Program):
        fuzzy = ["constraints"] * Vocabulary.of(problem).has_fuzzy_constraints
    else:
        parts = {
            "supplies": problem.supply,
            "demands": problem.demand,
            "capacities": problem.capacity,
            "least supplies": problem.supply_minimum,
            "least demands": problem.demand_minimum,
        }
        fuzzy = [noun for noun, part in parts.items() if part is not None and part.is_fuzzy]
        others = (*problem.quantities.warnings, *_ignored_cells(problem))
        others += tuple(idle_place_warnings(problem))
    ranked = [f"The fuzzy {noun} were replaced by their ranks." for noun in fuzzy]
    return (*problem.reading_notes, *problem._ranks.notes, *ranked, *others)


def _ignored_cells(problem: Transportation) -> Iterator[str]:
    tables = [table for table in (problem.numerator, problem.denominator) if table]
    filled = [k for k in problem._staying_cells if any(t.corners[:, k].any() for t in tables)]
    if filled:
        routes = listing(map(problem.label, filled))
        yield f"A place does not ship to itself, so what is given for {routes} was left out."


def preferring_plan_of(other: Result, optimum: Result) -> Result:
    """`optimum` with the plan of another method, if that is optimal too."""
    if other.status != optimum.status:
        return optimum
    return replace(optimum, shipments=other.shipments, proof=other.proof)
