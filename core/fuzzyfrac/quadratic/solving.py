"""From a problem with quadratic terms to a result, whose proof is checked as any other is."""

from dataclasses import replace

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.long_numbers import readable
from fuzzyfrac.methods.ranked_table import ranking_steps
from fuzzyfrac.methods.registry import QUADRATIC_METHODS
from fuzzyfrac.methods.task import direction
from fuzzyfrac.methods.verdicts import status_of
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.proof import DenominatorSign, Enclosure, Proof, ZeroDenominator
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.steps import Step
from fuzzyfrac.proofs.certificate import check
from fuzzyfrac.quadratic.decomposition import Decomposer
from fuzzyfrac.quadratic.denominator import settled_sign
from fuzzyfrac.quadratic.functions import QuadraticRatio
from fuzzyfrac.quadratic.minimiser import Minimiser
from fuzzyfrac.quadratic.narration import conclusion, round_steps
from fuzzyfrac.quadratic.rounds import NotConvex, Search
from fuzzyfrac.quadratic.signs import doubtful_denominator, negative_ratio, wrong_sign

MAX_ROUTES, MAX_PLACES = 10_000, 300
MAX_VARIABLES, MAX_CONSTRAINTS = 150, 100


def solving(
    problem: Problem, name: str, warnings: tuple[str, ...], proof: Proof | None
) -> Work[Result]:
    """The `proof` of an earlier result saves the decomposition from finding it again."""
    _require_size(problem)
    blank = Result(
        Status.NOT_APPLICABLE, "", "dinkelbach" if name == "auto" else name, problem, warnings
    )
    if name not in QUADRATIC_METHODS:
        message = (
            "This method relies on every term being linear, and the problem has quadratic terms. "
            "The methods dinkelbach and decomposition take them."
        )
        return replace(blank, message=message)
    ratio, minimiser = QuadraticRatio.of(problem), Minimiser(problem)
    first = yield from minimiser.start(ratio.numerator * direction(problem))
    search = None
    if not isinstance(first, Plan):
        proof = first
    elif proof is None or name != "decomposition":
        found, search = yield from _proving(minimiser, ratio, first)
        if isinstance(found, str):
            return replace(blank, message=readable(found))
        proof = found
    result = _proved(blank, proof)
    if name == "decomposition" and isinstance(first, Plan) and result.status != Status.UNDEFINED:
        result = yield from Decomposer(minimiser, ratio, first).beside(result)
    elif search is not None:
        steps = tuple(round_steps(problem, search, proof))
        result = replace(result, steps=steps, iterations=len(search.rounds))
    minimiser.stage = "Checking the proof"
    yield minimiser.tick()
    assert result.proof is not None
    check(problem, result.proof)
    steps = result.steps or (Step("No step is taken", result.message),)
    return replace(result, steps=(*ranking_steps(problem), *steps))


def _require_size(problem: Problem) -> None:
    if isinstance(problem, Program):
        counts = [(len(problem.variables), MAX_VARIABLES, "variables")]
        counts.append((len(problem.constraints), MAX_CONSTRAINTS, "constraints"))
    else:
        counts = [(problem.numerator.size, MAX_ROUTES, "routes")]
        counts.append((sum(problem.numerator.shape), MAX_PLACES, "sources and destinations"))
    for count, limit, noun in counts:
        if count > limit:
            raise ProblemError(
                f"a problem with quadratic terms may have up to {limit:,} {noun}, and this has "
                f"{count:,}; make it smaller, or leave the terms out"
            )


def _proving(
    minimiser: Minimiser, ratio: QuadraticRatio, first: Plan
) -> Work[tuple[Proof | str, Search | None]]:
    """A proof, or why none can be given; and the search, if it came to one."""
    problem, below = minimiser.problem, ratio.denominator(first)
    if below == 0:
        return ZeroDenominator(first), None
    objection = wrong_sign(problem, ratio, 1 if below > 0 else -1)
    # With the usual signs, a denominator that is negative here is likely to cross 0: say that.
    if objection and wrong_sign(problem, ratio, 1):
        return objection, None
    sign = yield from settled_sign(minimiser, ratio.denominator, first)
    if sign is not None and not isinstance(sign, DenominatorSign):
        return sign, None
    if objection or sign is None:
        return objection or doubtful_denominator(problem), None
    minimiser.stage = "Dinkelbach's rounds"
    search = Search(minimiser, ratio, direction(problem), sign, first)
    ending = yield from search.run()
    if isinstance(ending, NotConvex):
        return negative_ratio(problem, ending.level), None
    return ending, search


def _proved(blank: Result, proof: Proof) -> Result:
    message = conclusion(blank.problem, proof)
    result = replace(blank, status=status_of(proof), message=message, proof=proof)
    if not isinstance(proof, Enclosure):
        return result
    return replace(result, objective_exact=proof.value, shipments=proof.plan, bounds=proof.bounds)
