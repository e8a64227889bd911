"""The steps to a compromise, and the sentence that reports it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from fuzzyfrac.methods.narration import listing
from fuzzyfrac.methods.task import plan_view
from fuzzyfrac.model.compromise import Compromise, Payoff, Values, order_for
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.steps import LevelsView, PayoffView, StandingsView, Step
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import joined, number, outcome, rounded, say
from fuzzyfrac.objectives import weighted_sum
from fuzzyfrac.objectives.max_min import MaxMin, Trial

_PAYOFF, _COMPROMISE, _EFFICIENCY = "The payoff table", "The compromise", "The second phase"
_EFFICIENT = "no plan is better in one objective and worse in none"


def message(proof: Compromise, value: Fraction, bounds: tuple[Fraction, Fraction] | None) -> str:
    if proof.is_weighted_sum:
        best = "greatest" if weighted_sum.is_maximised(proof.payoff.objectives) else "least"
        return say("The {} weighted sum is {}, proved optimal and efficient.", best, outcome(value))
    if value == 1:
        return "One plan is best for every objective, proved optimal."
    text = say(
        "The best compromise gives every objective a membership of {} or more", outcome(value)
    )
    if bounds:
        return text + ". The plan is proved efficient, and no plan passes that level by 1e-12."
    return text + ", proved optimal and efficient."


def values_words(payoff: Payoff, values: Values, order: Sequence[int] = ()) -> str:
    """Such as "Cost is 143 and Time is 265"."""
    chosen = order or range(len(values))
    parts = [say("{} is {}", payoff.objectives[k].name, outcome(values[k])) for k in chosen]
    return joined(" and ", [*filter(None, [joined(", ", parts[:-1])]), parts[-1]])


def payoff_steps(problem: Problem, payoff: Payoff) -> Iterator[Step]:
    is_fuzzy, count = Vocabulary.of(problem).has_fuzzy_objective, len(payoff.rows)
    for k, (objective, row) in enumerate(zip(payoff.objectives, payoff.rows, strict=True)):
        goal = "Minimise" if objective.sense == "min" else "Maximise"
        text = say("{} {} alone", goal, objective.name) + ", by its ranks" * is_fuzzy
        text += say(": the best is {}.", outcome(row.values[k]))
        if others := order_for(k, count)[1:]:
            names = listing(payoff.objectives[j].name for j in others)
            text += f" Among the plans that reach it, take the best for {names}"
            text += ", in that order." if others[1:] else "."
            text += say(" There, {}.", values_words(payoff, row.values, others))
        yield Step(_PAYOFF, text, plan_view(problem, row.plan))
    yield Step(
        _PAYOFF,
        say(
            "Each row holds the values of one of those plans. The best values make the ideal "
            "point, $({})$, which {} plan reaches. The worst in each column is as much as that "
            "objective can be asked to bear.",
            joined("$,$ ", payoff.best),
            "one" if payoff.best == payoff.worst else "no",
        ),
        PayoffView(payoff),
    )


def max_min_steps(problem: Problem, proof: Compromise, method: MaxMin) -> Iterator[Step]:
    payoff = proof.payoff
    text = say(
        "An objective's membership falls in a straight line from 1 at its best value to 0 at its "
        "worst. Ask each for a membership of at least $λ$, and make $λ$ as great as it can be. "
    )
    if payoff.is_linear:
        text += "With the problem's own constraints, that is one linear program."
    else:
        text += say("With a ratio, that is linear only once $λ$ is fixed, so levels are tried.")
    if any(best == worst for best, worst in zip(payoff.best, payoff.worst, strict=True)):
        text += " An objective whose best and worst are equal is held there, and counts as 1."
    yield Step(_COMPROMISE, text, LevelsView(payoff))
    for trial in method.trials:
        yield Step(_COMPROMISE, _trial(trial))
    first = method.first.point
    text = say("This plan reaches $λ$ = {}: ", outcome(payoff.satisfaction(first.values)))
    text += values_words(payoff, first.values) + "."
    yield Step(_COMPROMISE, text, plan_view(problem, first.plan))
    way = "make the sum of the memberships greatest" if payoff.is_linear else "improve each in turn"
    text = say("Keep every objective at that level or better, and {}. ", way)
    if first.values == proof.values:
        text += f"Nothing improves, so the plan is efficient: {_EFFICIENT}."
    else:
        yield Step(_EFFICIENCY, text + "That gives this plan.", plan_view(problem, proof.plan))
        text = f"Now the plan is efficient: {_EFFICIENT}."
    yield Step(_EFFICIENCY, text, StandingsView(proof))


def _trial(trial: Trial) -> str:
    level, reached = rounded(trial.level, 13), rounded(trial.reached, 13)
    if trial.can_be_passed:
        return say("Try $λ = {}$. Some plan passes it, and the best so far has {}.", level, reached)
    return say("Try $λ = {}$. No plan passes it, and the best so far has {}.", level, reached)


def sum_steps(problem: Problem, proof: Compromise) -> Iterator[Step]:
    objectives, section = proof.payoff.objectives, "The weighted sum"
    terms = ""
    for weight, each in zip(weighted_sum.coefficients(objectives), objectives, strict=True):
        sign = (" − " if terms else "−") if weight < 0 else " + " if terms else ""
        terms += sign + say("${} ×$ {}", number(abs(weight)), each.name)
    goal = "Maximise" if weighted_sum.is_maximised(objectives) else "Minimise"
    text = say("{} {}, with each objective in its own units. ", goal, terms)
    text += say("That is one linear problem, and this plan gives {}.", weighted_sum.total(proof))
    yield Step(section, text, plan_view(problem, proof.plan))
    reason = "Every weight is above 0"
    if not all(each.weight for each in objectives):
        reason = "Ties were broken by the objectives whose weight is 0"
    yield Step(section, f"{reason}, so the plan is efficient: {_EFFICIENT}.", StandingsView(proof))
