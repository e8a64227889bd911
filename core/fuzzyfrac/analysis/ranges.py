"""Sensitivity: what the optimal plan and its ratio owe to each number of the problem."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import starmap
from math import floor, log10
from typing import Any

from fuzzyfrac.engines.interface import Work, finish
from fuzzyfrac.errors import ProblemError, ProofError
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.methods.task import MAX_STEP_ROUTES
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.keys import Relations
from fuzzyfrac.model.problem import Problem, Program, Transportation, keys_of
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Optimum
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.model.side_by_side import require_crisp_shipments
from fuzzyfrac.model.slots import RankRecord
from fuzzyfrac.model.system import System, line_names
from fuzzyfrac.proofs.certificate import check
from fuzzyfrac.solver import solving

_RANKINGS = ("mean", "graded-mean", "magnitude", "optimism:0", "optimism:1")


@dataclass(frozen=True)
class QuantityEffect:
    """The problem solved again with one amount a step lower and a step higher."""

    name: str
    amount: Fraction
    less: Result | None  # None if a supply or demand would fall below 0, or its minimum
    more: Result


@dataclass(frozen=True)
class CoefficientRange:
    """The ranks of one coefficient for which the plan stays optimal. None is no limit."""

    table: str
    name: str
    rank: Fraction
    lower: Fraction | None
    upper: Fraction | None


@dataclass(frozen=True)
class RankingEffect:
    ranking: str
    result: Result
    plan_stays_optimal: bool


@dataclass(frozen=True)
class Sensitivity:
    step: Fraction
    quantities: tuple[QuantityEffect, ...]
    coefficients: tuple[CoefficientRange, ...]
    rankings: tuple[RankingEffect, ...]


def sensitivity(problem: Problem) -> Sensitivity:
    """How the optimum that `solve(problem)` gives answers to each quantity, cost and ranking."""
    return finish(probing(finish(solving(problem))))


def probing(optimum: Result) -> Work[Sensitivity]:
    require_crisp_shipments(optimum.problem, "sensitivity")
    require_plain_objective(optimum.problem, "sensitivity")
    problem, proof = optimum.problem, optimum.proof
    if not isinstance(proof, Optimum):
        raise ProblemError("sensitivity needs an optimal plan, and this problem has none")
    if problem.numerator.size > MAX_STEP_ROUTES:
        raise ProblemError(
            f"sensitivity is worked out for up to {MAX_STEP_ROUTES} routes or variables"
        )
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.analysis.coefficients import ranging

    system = System.of(problem)
    step, quantities = yield from _quantities(problem, system)
    coefficients = tuple(starmap(CoefficientRange, (yield from ranging(problem, system, proof))))
    rankings = []
    own = () if Ranking.parse(problem.ranking).has_weights else (problem.ranking,)
    for name in (*own, *_RANKINGS):
        # Under it, a value may have no rank, or a minimum may rank above its line's amount.
        with suppress(ProblemError):
            rankings.append(_ranking(problem.replace(ranking=name), proof))
    return Sensitivity(step, quantities, coefficients, tuple(rankings))


def _quantities(
    problem: Problem, system: System
) -> Work[tuple[Fraction, tuple[QuantityEffect, ...]]]:
    """Solving again is right even where degeneracy makes a potential mislead."""
    content = problem.to_dict()
    rows: list[tuple[str, Fraction, Fraction | None]] = [
        (row.name, row.bound, None) for row in system.rows
    ]
    if isinstance(problem, Transportation):
        settled, m = problem.quantities, len(problem.sources)
        floors = (settled.minimums.get(k, Fraction(0)) for k in range(len(settled.amounts)))
        rows = list(zip(line_names(problem), settled.amounts, floors, strict=True))
        if problem.is_assignment:
            rows = []
        elif set(settled.relations) == {"="}:
            # One changed amount would make that infeasible, so the larger side may keep the rest.
            content |= {"supply_relation": None, "demand_relation": None}
        elif settled.minimums or settled.penalties:  # which need their lines to stay "at most"
            relations = settled.relations
            content |= {"supply_relation": relations[:m], "demand_relation": relations[m:]}
    smallest = min((abs(amount) for _, amount, _ in rows if amount), default=Fraction(1))
    step = Fraction(10) ** min(0, floor(log10(smallest)))
    effects = []
    for k, (name, amount, least) in enumerate(rows):
        yield Progress("Varying the quantities", 0, 0.2 * k / len(rows))
        with suppress(ProblemError):  # the changed amount may not suit a minimum or a penalty
            has_room = least is None or amount - step >= least
            less = _solved_with(problem, content, k, amount - step) if has_room else None
            more = _solved_with(problem, content, k, amount + step)
            effects.append(QuantityEffect(name, amount, less, more))
    return step, tuple(effects)


def _solved_with(problem: Problem, content: dict[str, Any], k: int, amount: Fraction) -> Result:
    if "constraints" in content:
        key, value = "constraints", content["constraints"][k] | {"bound": amount}
    elif k < len(content["supply"]):
        key, value = "supply", amount
    else:
        key, value, k = "demand", amount, k - len(content["supply"])
    changed: dict[str, Any] = content | {key: [*content[key][:k], value, *content[key][k + 1 :]]}
    del changed["format"]
    if isinstance(problem, Program) or problem._ranks != RankRecord():
        return finish(solving(type(problem)(**changed)))
    # Only stand-ins depend on other values, so the tables need not be read again.
    given = {"supply_relation": None, "demand_relation": None} | changed
    keys = (getattr(Transportation, key), *keys_of(problem, Relations))
    read = {each.name: each.read(given, vars(problem)) for each in keys}
    return finish(solving(problem._changed(**read)))


def _ranking(problem: Problem, proof: Optimum) -> RankingEffect:
    result = finish(solving(problem))
    stays = result.status == Status.OPTIMAL
    if isinstance(result.proof, Optimum):
        try:
            check(problem, replace(result.proof, plan=proof.plan, alternative=None))
        except ProofError:
            stays = False
    return RankingEffect(problem.ranking, result, stays)
