"""What is said of a search: each round, the bound, and the conclusion."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzyfrac.engines.interface import Ray
from fuzzyfrac.long_numbers import readable
from fuzzyfrac.methods.task import has_room_for_steps, plan_view
from fuzzyfrac.methods.verdicts import message_of
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Enclosure, Proof, SignChange
from fuzzyfrac.model.steps import PlanView, Step
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, rounded, say
from fuzzyfrac.quadratic.figures import enclosed, in_full
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.minimiser import linear_form
from fuzzyfrac.quadratic.rounds import SETTLED, Round, Search

_START, _BOUND = "Start", "The bound"


def conclusion(problem: Problem, proof: Proof) -> str:
    words = Vocabulary.of(problem)
    if isinstance(proof, SignChange):
        return (
            f"The ratio is undefined: the {words.ranked('denominator')} is positive for one "
            "feasible plan and negative for another, so it is 0 for some plan between them."
        )
    if not isinstance(proof, Enclosure):
        return readable(message_of(problem, proof))
    headline = words.headline.lower()
    if proof.is_exact:
        return say("The {} is {}, proved optimal.", headline, readable(outcome(proof.value)))
    near, bounds = rounded(proof.value, 8), enclosed(*proof.bounds)
    return say("The {} is about {}, proved to lie between {}.", headline, near, bounds)


def margins_view(problem: Problem, function: Quadratic, plan: Plan) -> PlanView | None:
    """The plan beside what one more unit would add to the function, in each cell."""
    is_small = has_room_for_steps(problem)
    return PlanView(plan, linear_form(function.tangent(plan))) if is_small else None


def why_best(problem: Problem) -> str:
    move = "shift of goods" if isinstance(problem, Transportation) else "move"
    return f"The plan is the best because, priced at its marginal values, no allowed {move} gains."


def round_steps(problem: Problem, search: Search, proof: Proof | None) -> Iterator[Step]:
    if problem.denominator is None:
        yield _only_round(problem, search)
    else:
        yield _opening(problem, search)
        for number, each in enumerate(search.rounds, 1):
            yield _round(problem, search, each, number)
    if isinstance(proof, Enclosure):
        yield Step(_BOUND, _bound(problem, proof, search.turn))


def _only_round(problem: Problem, search: Search) -> Step:
    words, found = Vocabulary.of(problem), search.rounds[-1].found
    section = words.headline
    if isinstance(found, Ray):
        text = f"The direction shown has no quadratic term, and along it the {words.objective} "
        return Step(section, text + "has no limit.", plan_view(problem, found.direction))
    text = say(
        "With no denominator, one round is enough. Each term is $cx + qx²$, so its marginal {} at "
        "the amount $x$ is $c + 2qx$. This plan has the {} {}, {}. {}",
        words.coefficient,
        words.best,
        words.ranked(words.objective),
        outcome(search.ratio(found)),
        why_best(problem),
    )
    return Step(section, readable(text), margins_view(problem, search.ratio.numerator, found))


def _opening(problem: Problem, search: Search) -> Step:
    ratio, plan = search.ratio, search.first
    text = say(
        "Start from any feasible plan. This one has $N = {}$ and $D = {}$, so its ratio is {}. A "
        "plan beats a ratio $λ$ exactly when its $N − λD$ is {}, so each round {} that. Its terms "
        "are $ax + bx²$, where $a = c − λd$ and $b$ is the numerator's $q$ less $λ$ times the "
        "denominator's. A term's marginal value at the amount $x$ is $a + 2bx$.",
        ratio.numerator(plan),
        ratio.denominator(plan),
        outcome(ratio(plan)),
        *(("negative", "minimises") if search.turn > 0 else ("positive", "maximises")),
    )
    return Step(_START, readable(text), plan_view(problem, plan))


def _round(problem: Problem, search: Search, done: Round, number: int) -> Step:
    ratio, found, section = search.ratio, done.found, f"Round {number}"
    extreme = "least" if search.turn > 0 else "greatest"
    text = say("With $λ = {}$, ", done.level)
    if done.is_restart:
        text = say("A negative $λ$ would bend $N − λD$ the wrong way, so take $λ = 0$. Then ")
    if isinstance(found, Ray):
        text += say("$N − λD$ has no {} value along the direction shown, ", extreme)
        text += _along(search, found.direction)
        return Step(section, readable(text), plan_view(problem, found.direction))
    excess, value = ratio.excess(done.level), ratio(found)
    gain = search.sense * (done.level - value)
    text += say("this plan gives $N − λD$ its {} value, ", extreme)
    if gain and abs(gain) <= SETTLED * abs(done.level):
        text += say("which is 0 but for rounding. So $λ$ has settled, and the rounds end.")
    elif gain == 0:
        text += say("0. So it does not beat $λ$, and the rounds end.")
    elif gain < 0:
        text += say("{}. So even this plan falls short of $λ$.", excess(found))
    else:
        totals = ratio.numerator(found), ratio.denominator(found)
        text += say("{}. It has $N = {}$ and $D = {}$, so its ratio, ", excess(found), *totals)
        text += say("{}, is the next $λ$.", outcome(value))
    text += " " + why_best(problem) if number == 1 else ""
    return Step(section, readable(text), margins_view(problem, excess, found))


def _along(search: Search, direction: Plan) -> str:
    above, below = search.ratio.numerator, search.ratio.denominator
    if not below.is_straight_along(direction):
        return say("so a plan far along it gives the next $λ$.")
    if growth := below.slope(direction):
        limit: Fraction = above.slope(direction) / growth
        return say("where the ratio tends to {}, the next $λ$.", outcome(limit))
    return say("where $D$ stays the same, so the ratio has no limit either.")


def _bound(problem: Problem, proof: Enclosure, turn: int) -> str:
    words = Vocabulary.of(problem)
    shape, side, past = ("convex", "above", "below") if turn > 0 else ("concave", "below", "above")
    kind = "transportation problem" if isinstance(problem, Transportation) else "program"
    level = readable(say("{}", proof.level)) if proof.is_exact else in_full(proof.level)
    text = say("Now the proof, in exact arithmetic. ")
    if words.is_ratio:
        text += say("Take $λ = {}$" + ", just past the last ratio" * (not proof.is_exact), level)
        text += say(f". $N − λD$ is {shape}, so it lies {side} its tangent plane. A linear ")
        text += say(f"{kind} shows that no plan takes that plane {past} 0, so none beats this $λ$.")
        return readable(text)
    text += f"The {words.objective} is {shape}, so it lies {side} its tangent plane. A linear "
    return text + say(f"{kind} shows that no plan takes that plane {past} {{}}.", level)
