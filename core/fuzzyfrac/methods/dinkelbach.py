"""Dinkelbach's method (Management Science 13, 1967), which gives every result its proof.

With D > 0, the ratio N / D is at least λ for all plans exactly when N - λ D is never negative. So
minimise N - λ D, set λ to the ratio of the plan found, and repeat until the minimum is 0. The
potentials of that last linear problem prove the optimum.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import count

import numpy as np

from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Engine, Ray, Vertex, Work, rough_plan
from fuzzyfrac.methods.denominator import denominator_sign
from fuzzyfrac.methods.task import Steps, direction, has_room_for_steps, plan_view
from fuzzyfrac.model.linear import LinearForm, Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import (
    DenominatorSign,
    NotAttained,
    Optimum,
    Proof,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.model.steps import Step
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, say

_SAMPLED_ROWS = 64


def prove(problem: Problem, ratio: Ratio) -> Steps[tuple[Proof, int]]:
    """The answer with its evidence, and the number of pivots."""
    engine = engine_for(problem)
    proof: Proof | None = yield from engine.start(_guide(problem, ratio))
    if proof is None:
        sign = yield from denominator_sign(problem, ratio.denominator, engine.plan())
        if isinstance(sign, ZeroDenominator):
            proof = sign
        else:
            proof = yield from _rounds(_Narrator(problem, ratio), engine, sign)
    return proof, engine.pivots


def _rounds(narrator: "_Narrator", engine: Engine, sign: DenominatorSign) -> Steps[Proof]:
    ratio, sense = narrator.ratio, direction(narrator.problem)
    # A maximum, or a negative denominator, turns "minimise N - λ D" into "maximise".
    turn = sense * sign.sign
    first = engine.plan()
    level = ratio(first)
    escape: Ray | None = None
    yield from narrator.start(first, level)
    for number in count(1):
        level = yield from _rough_rounds(engine, ratio, level, sense, turn)
        excess = ratio.excess(level)
        found = yield from engine.minimise(excess * turn)
        yield from narrator.round(number, level, turn, found)
        if isinstance(found, Ray):
            if not (growth := ratio.denominator.slope(found.direction)):
                return Unbounded(found.plan, found.direction, sign)
            escape, level = found, ratio.numerator.slope(found.direction) / growth
            continue
        potentials = tuple(turn * p for p in found.potentials) if turn < 0 else found.potentials
        best = turn * excess(found.plan)
        if best > 0:
            assert escape is not None  # only a limit along a ray can be out of every plan's reach
            return NotAttained(escape.plan, escape.direction, level, potentials, sign)
        level = ratio(found.plan)
        # Without a denominator λ changes no cost, so one round is enough.
        if best == 0 or not ratio.denominator.terms:
            return Optimum(found.plan, level, potentials, sign, engine.alternative())
    raise AssertionError


def _rough_rounds(
    engine: Engine, ratio: Ratio, level: Fraction, sense: int, turn: int
) -> Work[Fraction]:
    """On a large problem λ follows the plan after every pass, without waiting for a minimum."""
    rough = level
    while (yield from engine.improve(ratio.excess(rough) * turn)):
        plan = rough_plan(engine)
        if denominator := ratio.denominator.estimate(plan):
            rough = sense * min(sense * level, sense * ratio.numerator.estimate(plan) / denominator)
    return sense * min(sense * level, sense * ratio(engine.plan()))


def _guide(problem: Problem, ratio: Ratio) -> LinearForm:
    """Costs for the first plan. Their λ is the mean of the best ratios in a sample of rows."""
    sense = direction(problem)
    if not isinstance(problem, Transportation) or problem.denominator is None:
        return ratio.numerator * sense
    m, n = problem.numerator.shape
    rows = np.arange(0, m, max(1, m // _SAMPLED_ROWS))
    cells = (rows[:, None] * n + np.arange(n)).reshape(-1)
    above, below = ratio.numerator.on_routes.floats(cells), ratio.denominator.floats(cells)
    sign = 1 if below.sum() >= 0 else -1
    usable = (sign * below > 0) & (True if problem.forbidden is None else ~problem.forbidden[cells])
    ratios = np.divide(sense * above, below, np.full(len(cells), np.inf), where=usable)
    best = ratios.reshape(-1, n).min(axis=1)
    best = best[np.isfinite(best)]
    return ratio.excess(Fraction(sense * float(best.mean()) if best.size else 0)) * (sense * sign)


@dataclass(frozen=True)
class _Narrator:
    problem: Problem
    ratio: Ratio

    def _step(self, text: str, plan: Plan, costs: LinearForm | None = None) -> list[Step]:
        return [Step("Dinkelbach's rounds", text, plan_view(self.problem, plan, costs))]

    def start(self, plan: Plan, level: Fraction) -> list[Step]:
        if self.problem.denominator is None or not has_room_for_steps(self.problem):
            return []
        return self._step(
            say("Start from any feasible plan, and let $λ$ be its ratio, {}.", outcome(level)), plan
        )

    def round(self, number: int, level: Fraction, turn: int, found: Vertex | Ray) -> list[Step]:
        excess, extreme = self.ratio.excess(level), "least" if turn > 0 else "greatest"
        if self.problem.denominator is None:
            subject = Vocabulary.of(self.problem).objective
            text = f"The {subject} is linear, so one round is enough, and "
            text += "it has no limit." if isinstance(found, Ray) else "this plan solves it."
            return self._step(text, found.plan, excess)
        text = say("Round {}: with $λ = {}$, ", number, level)
        if isinstance(found, Ray):
            growth = self.ratio.denominator.slope(found.direction)
            text += say("$N − λD$ has no {} value along the direction shown, where ", extreme)
            if growth:
                limit = self.ratio.numerator.slope(found.direction) / growth
                text += say("the ratio tends to {}, the next $λ$.", outcome(limit))
            else:
                text += say("$D$ stays the same, so the ratio has no limit either.")
            return self._step(text, found.direction, excess)
        value = excess(found.plan)
        text += say("the {} value of $N − λD$ is {}, ", extreme, value)
        if value == 0:
            text += say("so no plan beats $λ$ and this plan is optimal.")
        elif turn * value > 0:
            text += say("so every plan is worse than the limit $λ$, which is never reached.")
        else:
            better = outcome(self.ratio(found.plan))
            text += say("so this plan beats $λ$ and its ratio, {}, is the next $λ$.", better)
        return self._step(text, found.plan, excess)
