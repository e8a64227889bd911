"""Several objectives as documents: how each fares, the payoff table, and the proof."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzyfrac.model.compromise import Ceiling, Compromise, Edge, Floor, Payoff, Values
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.steps import LevelsView, ObjectivesView, PayoffView
from fuzzyfrac.model.totals import SIDES, fuzzy_total
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import fuzzy, number, operand, outcome, rounded, say
from fuzzyfrac.report.document import (
    Block,
    Cell,
    Fact,
    Facts,
    Paragraph,
    Table,
    headers,
    labelled,
)
from fuzzyfrac.report.wording.leftovers import leftover_blocks
from fuzzyfrac.report.wording.plans import plan_table, potentials_table
from fuzzyfrac.report.wording.style import legible, rounded_table

_VALUE_DIGITS = 7


def short_plan_table(
    problem: Problem, plan: Plan, caption: str, key: str, most: int | None
) -> Table:
    return rounded_table(plan_table(problem, plan, caption, key, most, margins=most is None))


def standings_table(payoff: Payoff, values: Values, *, is_brief: bool = False) -> Table:
    rows = [headers("Objective", "Value", "Best", "Worst", "Membership")] + [
        labelled(
            each.name,
            *map(number, (each.value_exact, each.best_exact, each.worst_exact)),
            rounded(each.membership_exact, 4),
        )
        for each in payoff.standings(values)
    ]
    head, *body = ([*row[:2], row[-1]] if is_brief else row for row in rows)
    return rounded_table(Table("", [head], body, key="objectives"), _VALUE_DIGITS)


def payoff_table(payoff: Payoff) -> Table:
    body = [
        headers(f"Best for {each.name}")
        + [Cell(number(x), "best" if j == k else "") for j, x in enumerate(row.values)]
        for k, (each, row) in enumerate(zip(payoff.objectives, payoff.rows, strict=True))
    ]
    foot = [
        labelled("Best: the ideal point", *map(number, payoff.best)),
        labelled("Worst", *map(number, payoff.worst)),
    ]
    head = headers("Plan", *(each.name for each in payoff.objectives))
    return rounded_table(Table("The payoff table", [head], body, foot, "payoff"), _VALUE_DIGITS)


def _levels_table(payoff: Payoff) -> Table:
    body = []
    for each, best, worst in zip(payoff.objectives, payoff.best, payoff.worst, strict=True):
        size = abs(best - worst)
        if not size:
            texts = say("$1$"), say("$z = {}$", best)
        elif each.sense == "min":
            texts = say("$({} − z) / {}$", worst, _below(size)), say("$z + {}λ ≤ {}$", size, worst)
        else:
            share = say("$(z − {}) / {}$", operand(worst), _below(size))
            texts = share, say("$z − {}λ ≥ {}$", size, worst)
        body.append(labelled(each.name, *texts))
    head = headers(say("Objective $z$"), "Membership", say("At least $λ$"))
    return Table("", [head], body, key="levels")


def _below(divisor: Fraction) -> str:
    return number(divisor) if divisor.denominator == 1 else say("$({})$", divisor)


def objectives_table(view: ObjectivesView) -> Table:
    if isinstance(view, PayoffView):
        return payoff_table(view.payoff)
    if isinstance(view, LevelsView):
        return _levels_table(view.payoff)
    return standings_table(view.proof.payoff, view.proof.values)


def compromise_blocks(result: Result, proof: Compromise, most: int | None) -> Iterator[Block]:
    """The answer. With `most` it is brief, as in `answer_blocks`."""
    assert result.objective_exact is not None
    problem = result.problem
    headline = "Weighted sum" if proof.is_weighted_sum else "Satisfaction"
    if Vocabulary.of(problem).has_fuzzy_objective:
        headline += f", ranked by {problem.ranking}"
    yield Facts([Fact(headline, outcome(result.objective_exact), "objective")])
    if result.bounds and most is not None:  # the page does not show the message
        text = "With a ratio the best satisfaction is enclosed: no plan passes this by 1e-12."
        yield Paragraph(text, "note", "bounds")
    yield standings_table(proof.payoff, proof.values, is_brief=most is not None)
    if most is not None:
        text = "A membership runs from 0, at an objective's worst value, to 1 at its best."
        yield Paragraph(
            text + " The satisfaction is the least." * (not proof.is_weighted_sum), "note"
        )
    if totals := [*_fuzzy_totals(problem, proof.plan)]:
        yield from legible(problem, [Facts(totals)])
    caption = "Optimal plan" if proof.is_weighted_sum else "The compromise"
    yield short_plan_table(problem, proof.plan, caption, "plan", most)
    yield from legible(problem, leftover_blocks(result))
    if isinstance(problem, Transportation) and _splits_units(proof):
        yield Paragraph("A compromise blends plans, so its amounts need not be whole.", "note")
    if most is None:
        yield payoff_table(proof.payoff)


def _fuzzy_totals(problem: Problem, plan: Plan) -> Iterator[Fact]:
    for single in singles(problem):
        for side in SIDES:
            total = fuzzy_total(single, side, plan)
            if total and not total.is_crisp:
                label = single.name + f": {side}" * (single.denominator is not None)
                yield Fact(label, fuzzy(total), "fuzzy-total")


def _splits_units(proof: Compromise) -> bool:
    is_split = any(x.denominator > 1 for _, x in proof.plan.items())
    return is_split and all(row.plan.unit == 1 for row in proof.payoff.rows)


def evidence_blocks(problem: Problem, proof: Compromise, most: int | None) -> Iterator[Block]:
    shortfall = "how much worse its value is than a level"
    if not proof.payoff.is_linear:
        shortfall = say("$N − zD$ for a level $z$, signed so that it is positive where worse")
    yield Paragraph(
        say("An objective's shortfall is {}. ", shortfall)
        + "Weigh the shortfalls and add them: that is one linear objective, and potentials show "
        "that no plan brings it below 0."
    )
    aim = proof.aim.floor if isinstance(proof.aim, Ceiling) else proof.aim
    if isinstance(proof.aim, Ceiling):
        level = outcome(proof.aim.level) if proof.payoff.is_linear else rounded(proof.aim.level, 15)
        yield Paragraph(
            say(
                "The levels below are a membership of {}. A plan above that in every objective "
                "would have a negative sum, so there is none.",
                level,
            )
        )
    elif aim:
        yield Paragraph("With your weights and the plan's own values, no plan has a better sum.")
    if aim and aim != proof.efficiency:
        yield from _floor(problem, proof.payoff, aim, most)
    yield Paragraph(
        "The levels below are the plan's own values, and every weight is above 0. A plan that was "
        "better in one objective and worse in none would have a negative sum, so this one is "
        "efficient."
    )
    yield from _floor(problem, proof.payoff, proof.efficiency, most)
    yield Paragraph("Each entry of the payoff table has a proof of the same kind.", "note")


def _floor(problem: Problem, payoff: Payoff, floor: Floor, most: int | None) -> Iterator[Block]:
    """Long weights read better as shares of the greatest, and the potentials are scaled alike."""
    unit = max(floor.weights) if max(floor.weights) > 10**6 else 1
    lines = zip(payoff.objectives, floor.levels, floor.weights, strict=True)
    body = [labelled(each.name, number(level), number(w / unit)) for each, level, w in lines]
    yield Table("", [headers("Objective", "Level", "Weight")], body, key="weights")
    yield potentials_table(problem, tuple(p / unit for p in floor.potentials), most)


def corners_blocks(result: Result, edge: Edge | None, most: int | None = None) -> Iterator[Block]:
    """Under the picture of the trade-off."""
    if not isinstance(result.proof, Compromise):
        yield Paragraph("There is no compromise to draw.")
        return
    payoff = result.proof.payoff
    if edge and edge.corners:
        corners, caption = edge.corners[:most], "The efficient corners"
        if len(corners) < len(edge.corners):
            caption += f" (the first {len(corners):,} of {len(edge.corners):,})"
        body = [labelled(f"{k}", *map(number, a.values)) for k, a in enumerate(corners, 1)]
        head = headers("Corner", *(each.name for each in payoff.objectives))
        yield Table(caption, [head], body, key="efficient")
    if most is not None:  # the brief answer lacks it
        yield payoff_table(payoff)
