"""The paper's method with quadratic terms: P1 and P2 keep theirs."""

from dataclasses import replace
from fractions import Fraction

from fuzzyfrac.engines.interface import Ray, Work
from fuzzyfrac.long_numbers import readable
from fuzzyfrac.methods.decomposition import inapplicable_words, quotient_words, verdict_words
from fuzzyfrac.methods.task import direction, has_room_for_steps
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.proof import ENCLOSURE_WIDTH, DenominatorSign, Enclosure
from fuzzyfrac.model.result import Decomposition, Part, Result, Status
from fuzzyfrac.model.steps import PlanView, Step
from fuzzyfrac.model.totals import SIDES, Side, fuzzy_total
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, say
from fuzzyfrac.quadratic.concave import branching, secants
from fuzzyfrac.quadratic.figures import enclosed
from fuzzyfrac.quadratic.functions import Quadratic, QuadraticRatio
from fuzzyfrac.quadratic.minimiser import Minimiser
from fuzzyfrac.quadratic.narration import margins_view, why_best
from fuzzyfrac.quadratic.rounds import Search


class Decomposer:
    """`first` is any feasible plan."""

    def __init__(self, minimiser: Minimiser, ratio: QuadraticRatio, first: Plan) -> None:
        self._minimiser, self._ratio, self._first = minimiser, ratio, first
        self._problem, self._words = minimiser.problem, Vocabulary.of(minimiser.problem)
        self._sense = direction(self._problem)
        self._steps: list[Step] = []
        self._unsolved = ""  # the name of a part that was too hard

    def beside(self, optimum: Result) -> Work[Result]:
        """The paper's answer in place of the true `optimum`, which need not have a plan."""
        proof = optimum.proof if isinstance(optimum.proof, Enclosure) else None
        first = yield from self._part("P1", SIDES[0])
        second, quotient = None, first.value if first else None
        if self._words.is_ratio:
            second = yield from self._part("P2", SIDES[1])
            quotient = first.value / second.value if first and second and second.value else None
        if first and second and quotient is not None:
            self._steps.append(Step("The quotient", readable(quotient_words(first, second))))
        best = None if proof is None else proof.value
        parts = Decomposition(first, second, quotient, best, None, self._unsolved)
        result = replace(optimum, decomposition=parts, steps=tuple(self._steps))
        if proof is None:
            return result
        if quotient is not None:
            return self._judged(result, proof, parts, quotient)
        message = inapplicable_words(first, proof.value)
        if self._unsolved:
            template = "The paper's method has no answer here, since {} is too hard to solve. The "
            template += "true optimum does not need it, and is {}."
            message = say(template, self._unsolved, outcome(proof.value))
        result = replace(result, status=Status.NOT_APPLICABLE, message=readable(message))
        return replace(result, shipments=None, objective_exact=None)

    def _judged(
        self, result: Result, proof: Enclosure, parts: Decomposition, quotient: Fraction
    ) -> Result:
        plans = [part.plan for part in (parts.numerator, parts.denominator) if part]
        plan = min(plans, key=lambda plan: self._sense * self._ratio(plan))
        value = self._ratio(plan)
        is_optimal = value == proof.value or (not proof.is_exact and proof.admits(value))
        if is_optimal and plan != proof.plan:
            other = proof.plan if value == proof.value else None
            proof = replace(proof, plan=plan, value=value, alternative=other)
        # Figures that differ only by rounding are spoken of as one.
        said = quotient if proof.is_exact else _as_one(_as_one(quotient, value), proof.value)
        return replace(
            result,
            status=Status.OPTIMAL if is_optimal else Status.FEASIBLE,
            message=readable(verdict_words(said, value, proof.value)),
            objective_exact=value,
            shipments=plan,
            proof=proof,
            bounds=proof.bounds,
            decomposition=replace(parts, optimum=proof.value, gap=abs(value - proof.value)),
        )

    def _part(self, name: str, side: Side) -> Work[Part | None]:
        words, function = self._words, getattr(self._ratio, side)
        subject = side if words.is_ratio else words.objective
        cost, self._minimiser.stage = function * self._sense, name
        solve = self._convex if cost.is_convex else self._concave
        plan, text = yield from solve(name, cost, subject)
        view = None
        if plan is not None:
            text += say(
                " This plan has the {} {}, {}.", words.best, words.ranked(subject), function(plan)
            )
            if cost.is_convex:
                text += " " + why_best(self._problem)
                view = margins_view(self._problem, function, plan)
            elif has_room_for_steps(self._problem):
                view = PlanView(plan)
        self._steps.append(Step(f"{name}: {words.goal} the {subject}", readable(text), view))
        if plan is None:
            return None
        return Part(plan, fuzzy_total(self._problem, side, plan), function(plan))

    def _convex(self, name: str, cost: Quadratic, subject: str) -> Work[tuple[Plan | None, str]]:
        total, positive = QuadraticRatio.total(cost), DenominatorSign(1, ())
        ending = yield from Search(self._minimiser, total, 1, positive, self._first).run()
        if not isinstance(ending, Enclosure):
            return (
                None,
                f"{name} is unbounded: the {subject} alone has no {self._words.best} value.",
            )
        if cost.is_linear:
            return (
                ending.plan,
                f"The {subject} is linear, so its marginal values are its coefficients.",
            )
        return ending.plan, say(
            f"{name} keeps its terms $cx + qx²$, whose marginal value at $x$ is $c + 2qx$."
        )

    def _concave(self, name: str, cost: Quadratic, subject: str) -> Work[tuple[Plan | None, str]]:
        minimiser, words = self._minimiser, self._words
        if isinstance(found := (yield from secants(minimiser, cost)), Ray):
            return None, f"{name} is unbounded: the {subject} alone has no {words.best} value."
        plan, is_best = yield from branching(minimiser, cost, found)
        shape = "concave" if words.is_minimum else "convex"
        text = f"The {subject} is {shape}, so {name} can have a local optimum at many corners. "
        if is_best:
            return plan, text + say(
                "Each $qx²$ was replaced by its secant over the range of $x$, and the ranges were "
                "cut up until no plan could do better."
            )
        self._unsolved = name
        bound = self._sense * cost.secant(found.ranges)(found.corner.plan)
        low, high = sorted([bound, self._sense * cost(plan)])
        text += "There are too many here to find the best. By secants and the best plan found, "
        return None, text + say("its optimum lies between {}.", enclosed(low, high, 5))


def _as_one(value: Fraction, other: Fraction) -> Fraction:
    return other if abs(value - other) <= ENCLOSURE_WIDTH * abs(other) else value
