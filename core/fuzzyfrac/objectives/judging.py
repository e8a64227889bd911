"""How a feasible plan of the user's stands among several objectives."""

from fractions import Fraction

from fuzzyfrac.engines.interface import finish
from fuzzyfrac.model.compromise import Compromise, Point
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.notation import outcome, say
from fuzzyfrac.objectives import weighted_sum
from fuzzyfrac.objectives.max_min import MaxMin
from fuzzyfrac.objectives.narration import values_words
from fuzzyfrac.objectives.space import OutOfReachError, Space, weighed
from fuzzyfrac.proofs.compromise_audit import ObjectivesAudit


def judged_among_several(
    optimum: Result, plan: Plan
) -> tuple[Status, str, Fraction | None, Fraction | None]:
    """The status, the message, the plan's satisfaction, and its gap to that of the compromise."""
    if not isinstance(proof := optimum.proof, Compromise):
        return Status.FEASIBLE, f"The plan is feasible. {optimum.message}", None, None
    payoff, space = proof.payoff, Space(optimum.problem, proof.payoff.signs)
    own = space.totals(plan).point
    level = payoff.satisfaction(own.values)
    is_efficient, rival = _efficiency(optimum, proof, space, own)
    worth = say(
        "{}, so its least membership is {}", values_words(payoff, own.values), outcome(level)
    )
    if (gap := max(proof.satisfaction - level, Fraction(0))) or not is_efficient:
        text = say("The plan is feasible{}. {}", " and efficient" * is_efficient, worth)
        if gap:
            text += say(", where the best compromise has {}", outcome(proof.satisfaction))
        text += "." + rival + " It has the best weighted sum." * _has_best_sum(space, proof, own)
        return Status.FEASIBLE, text, level, gap
    return (
        Status.OPTIMAL,
        say("The plan is a best compromise, and efficient. {}.", worth),
        level,
        gap,
    )


def _has_best_sum(space: Space, proof: Compromise, own: Point) -> bool:
    objectives = proof.payoff.objectives
    if weighted_sum.objection(objectives):
        return False
    best = finish(weighted_sum.summing(space, proof.payoff))
    return weighted_sum.total(best) == weighed(weighted_sum.coefficients(objectives), own.values)


def _efficiency(optimum: Result, proof: Compromise, space: Space, own: Point) -> tuple[bool, str]:
    audit = ObjectivesAudit(optimum.problem, proof.payoff)
    finish(space.starting())
    try:
        found, floor = finish(MaxMin(space, proof.payoff).bettering(space.totals(own.plan)))
    except OutOfReachError:
        return False, " It is not efficient: greater amounts improve a ratio and harm nothing."
    if floor:
        audit.require_efficient(own, floor)
        return True, ""
    audit.require_point(found.point)
    better = values_words(proof.payoff, found.point.values)
    return False, say(" It is not efficient: in another plan, {}.", better)
