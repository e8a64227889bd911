"""From a problem with several objectives to a result: the payoff table, then the compromise."""

from fractions import Fraction

from fuzzyfrac.engines.interface import Work, relayed
from fuzzyfrac.errors import quoted
from fuzzyfrac.methods import dinkelbach
from fuzzyfrac.methods.ranked_table import ranking_steps
from fuzzyfrac.methods.registry import COMPROMISES, MAX_MIN, METHODS
from fuzzyfrac.methods.task import Steps
from fuzzyfrac.methods.verdicts import message_of, status_of
from fuzzyfrac.model.compromise import Ceiling, Compromise, NoBest, Payoff
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Contradiction, Optimum, Proof, Shortfall
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.steps import Step
from fuzzyfrac.objectives import narration, weighted_sum
from fuzzyfrac.objectives.faces import payoff_row
from fuzzyfrac.objectives.limits import require_within_limit
from fuzzyfrac.objectives.max_min import MaxMin
from fuzzyfrac.objectives.space import OutOfReachError, Space
from fuzzyfrac.proofs.certificate import check
from fuzzyfrac.proofs.compromise_audit import check_compromise

_WEIGHTS_UNUSED = "The weights play no part in this compromise. The method weighted-sum uses them."
_OUT_OF_REACH = (
    "There may be no compromise: the amounts can grow without limit, and a ratio goes on improving "
    "as they do. Give the amounts an upper limit."
)


def solving(
    problem: Problem, name: str, warnings: tuple[str, ...], proof: Proof | None
) -> Work[Result]:
    name = MAX_MIN if name == "auto" else name
    require_within_limit(problem)
    if name == MAX_MIN and len({each.weight for each in problem.objectives or ()}) > 1:
        warnings += (_WEIGHTS_UNUSED,)
    try:
        if objection := _objection(problem, name):
            return Result(Status.NOT_APPLICABLE, objection, name, problem, warnings)
        return (yield from relayed(_solving(problem, name, warnings, proof), _Pace()))
    except OutOfReachError:
        return Result(Status.NOT_APPLICABLE, _OUT_OF_REACH, name, problem, warnings)


def _objection(problem: Problem, name: str) -> str | None:
    assert problem.objectives
    if name in METHODS:
        return (
            f"The method {name} is for one objective. For several, use {' or '.join(COMPROMISES)}."
        )
    return None if name == MAX_MIN else weighted_sum.objection(problem.objectives)


def _solving(
    problem: Problem, name: str, warnings: tuple[str, ...], earlier: Proof | None
) -> Steps[Result]:
    if isinstance(earlier, Compromise):
        payoff = earlier.payoff
    else:
        optima = []
        for index, single in enumerate(singles(problem)):
            alone, _ = yield from dinkelbach.prove(single, Ratio.of(single))
            if not isinstance(alone, Optimum):
                return _without_best(problem, name, warnings, NoBest(index, alone))
            optima.append(alone)
        payoff = yield from _payoff(problem, optima)

    # A new engine, so that ties fall the same way with and without an earlier proof.
    space = Space(problem, payoff.signs)
    yield from space.starting()
    bounds = None
    if name == MAX_MIN:
        proof = yield from (method := MaxMin(space, payoff)).solving()
        value, steps = proof.satisfaction, narration.max_min_steps(problem, proof, method)
        ceiling = proof.aim.level if isinstance(proof.aim, Ceiling) else Fraction(1)
        bounds = (value, ceiling) if value < ceiling else None
    else:
        proof = yield from weighted_sum.summing(space, payoff)
        value, steps = weighted_sum.total(proof), narration.sum_steps(problem, proof)
    yield Progress("Checking the proof", 0, 0.97)
    check_compromise(problem, proof)
    return Result(
        status=Status.OPTIMAL,
        message=narration.message(proof, value, bounds),
        method=name,
        problem=problem,
        warnings=warnings,
        iterations=space.engine.pivots,
        objective_exact=value,
        steps=(*ranking_steps(problem), *narration.payoff_steps(problem, payoff), *steps),
        proof=proof,
        shipments=proof.plan,
        bounds=bounds,
    )


def _payoff(problem: Problem, optima: list[Optimum]) -> Work[Payoff]:
    assert problem.objectives
    signs = tuple(optimum.denominator for optimum in optima)
    space, rows = Space(problem, signs), []
    yield from space.starting()
    for index, optimum in enumerate(optima):
        rows.append((yield from payoff_row(space, index, space.totals(optimum.plan))))
    return Payoff(problem.objectives, signs, tuple(rows))


def _without_best(problem: Problem, name: str, warnings: tuple[str, ...], why: NoBest) -> Result:
    single = singles(problem)[why.index]
    check(single, why.proof)
    status, message = status_of(why.proof), message_of(single, why.proof)
    if not isinstance(why.proof, Shortfall | Contradiction):
        lead = f"The payoff table needs the best value of {quoted(single.name)}. "
        message = lead + message
        if name != MAX_MIN:  # the sum itself may have an optimum
            status = Status.NOT_APPLICABLE
    steps = (Step("No step is taken", message),)
    return Result(status, message, name, problem, warnings, steps=steps, proof=why)


class _Pace:
    """Progress that never falls, though one solve follows another."""

    def __init__(self) -> None:
        self._events, self._pivots = 0, 0

    def __call__(self, event: Step | Progress) -> Progress:
        self._events += 1
        self._pivots = max(self._pivots, getattr(event, "pivots", 0))
        return Progress("Weighing the objectives", self._pivots, 1 - 400 / (400 + self._events))
