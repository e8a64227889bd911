"""What a proof says: its status, and one sentence in the user's own names."""

from fuzzyfrac.methods.narration import listing
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import (
    Contradiction,
    CurvedLimit,
    Enclosure,
    NotAttained,
    Optimum,
    Proof,
    Shortfall,
    SignChange,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.model.result import Status
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import outcome, say
from fuzzyfrac.rational import number_text

_STATUSES = {
    Optimum: Status.OPTIMAL,
    Enclosure: Status.OPTIMAL,
    CurvedLimit: Status.NOT_ATTAINED,
    SignChange: Status.UNDEFINED,
    Unbounded: Status.UNBOUNDED,
    NotAttained: Status.NOT_ATTAINED,
    ZeroDenominator: Status.UNDEFINED,
    Shortfall: Status.INFEASIBLE,
    Contradiction: Status.INFEASIBLE,
}


def status_of(proof: Proof) -> Status:
    return _STATUSES[type(proof)]


def message_of(problem: Problem, proof: Proof) -> str:
    words = Vocabulary.of(problem)
    match proof:
        case Optimum():
            return say(
                "The {} is {}, proved optimal.", words.headline.lower(), outcome(proof.level)
            )
        case Unbounded():
            trend = "falls" if words.is_minimum else "rises"
            return (
                f"There is no optimum: the {words.objective} {trend} without "
                f"limit as {_growth(problem, proof.direction)}."
            )
        case NotAttained():
            return say(
                "There is no optimum: the ratio approaches {} as {}, but no plan reaches it.",
                outcome(proof.level),
                _growth(problem, proof.direction),
            )
        case ZeroDenominator() if proof.plan.unit > 1 and getattr(problem, "is_assignment", False):
            below = words.ranked("denominator")
            return f"The ratio is undefined: the {below} changes sign between assignments."
        case ZeroDenominator():
            amounts = listing(
                f"{problem.label(k)} = {number_text(x)}" for k, x in proof.plan.items()
            )
            plan = f"the feasible plan {amounts}" if amounts else "the feasible plan of all zeros"
            return f"The ratio is undefined: the {words.ranked('denominator')} is 0 for {plan}."
        case Shortfall():
            assert isinstance(problem, Transportation)
            return f"No plan is feasible: {_shortfall(problem, proof)}."
        case Contradiction():
            rows = [str(k) for k, multiplier in enumerate(proof.multipliers, 1) if multiplier]
            what = (
                f"constraints {listing(rows)} cannot all"
                if rows[1:]
                else f"constraint {rows[0]} cannot"
            )
            return f"No plan is feasible: {what} hold with non-negative variables."
    raise TypeError(f"{type(proof).__name__} is worded where it is found")


def _growth(problem: Problem, direction: Plan) -> str:
    names = listing(problem.label(cell) for cell in direction.cells.tolist())
    if isinstance(problem, Transportation):
        return f"ever more is shipped on {names}"
    return f"{names} {'grows' if len(direction.cells) == 1 else 'grow'}"


def _shortfall(problem: Transportation, proof: Shortfall) -> str:
    starved, one = proof.side == "destinations", len(proof.needy) == 1
    own, other = problem.sources, problem.destinations
    if starved:
        own, other = other, own
    who = listing(own[k] for k in proof.needy)
    partners = listing(other[k] for k in proof.partners)
    if problem.is_assignment:
        return f"{who} can be paired {f'only with {partners}' if partners else 'with nothing'}"
    required, available = number_text(proof.required), number_text(proof.available)
    amount = required if one else f"{required} in all"
    short = number_text(proof.required - proof.available)
    ways = [f"{'from' if starved else 'to'} {partners}"] if partners else []
    offset = 0 if starved else len(own)
    if proof.available > sum(problem.quantities.amounts[offset + k] for k in proof.partners):
        ways.append("over routes at capacity")
    way = f" ({' and '.join(ways)})" if ways else ""
    if starved:
        return (
            f"{who} must receive {amount}, but at most {available} can reach "
            f"{'it' if one else 'them'}{way}, which is {short} too little"
        )
    return (
        f"{who} must ship {amount}, but at most {available} can leave{way}, so {short} is left over"
    )
