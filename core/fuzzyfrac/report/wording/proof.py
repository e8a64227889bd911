"""A proof, written so that a reader can check it by hand."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.methods.modi.potentials import anchored
from fuzzyfrac.methods.task import direction, has_room_for_steps
from fuzzyfrac.model.compromise import Compromise, NoBest
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import (
    Contradiction,
    CurvedLimit,
    Enclosure,
    NotAttained,
    Optimum,
    Potentials,
    Proof,
    Shortfall,
    SignChange,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import number, say
from fuzzyfrac.report.document import Block, Cell, Paragraph, Table, headers, labelled
from fuzzyfrac.report.wording.plans import plan_table, potentials_table, route_rows
from fuzzyfrac.report.wording.style import USUAL, legible


def proof_blocks(problem: Problem, proof: Proof, most: int | None = None) -> Iterator[Block]:
    yield from USUAL.applied(legible(problem, _evidence(problem, proof, most)))


def _evidence(problem: Problem, proof: Proof, most: int | None) -> Iterator[Block]:
    match proof:
        case Compromise():
            from fuzzyfrac.report.wording.objectives import evidence_blocks

            yield from evidence_blocks(problem, proof, most)
        case NoBest():
            yield from _evidence(singles(problem)[proof.index], proof.proof, most)
            return
        case Enclosure():
            yield from _bound(problem, proof, most)
        case SignChange():
            from fuzzyfrac.report.wording.quadratic import sign_change_blocks

            yield from sign_change_blocks(problem, proof, most)
        case Optimum():
            yield from _bound(problem, proof, most)
            if proof.alternative is not None:
                yield plan_table(
                    problem, proof.alternative, "Another optimal plan", "alternative", most
                )
        case Unbounded() | NotAttained():
            yield Paragraph(
                "Any multiple of the direction can be added to the plan, and it stays feasible."
            )
            yield plan_table(problem, proof.start, "A feasible plan", most=most)
            body = [labelled(problem.label(k), number(x)) for k, x in proof.direction.items()]
            yield Table("The direction", [headers("", "Increase")], body, key="direction")
            if isinstance(proof, NotAttained):
                yield from _bound(problem, proof, most)
        case ZeroDenominator():
            caption = f"A feasible plan whose {Vocabulary.of(problem).ranked('denominator')} is 0"
            yield plan_table(problem, proof.plan, caption, "witness", most)
        case Shortfall():
            assert isinstance(problem, Transportation)
            yield _shortfall(problem, proof, most)
        case Contradiction():
            yield Paragraph(
                "Multiply the constraints by these numbers and add them: no variable has a "
                "positive coefficient, yet the sum would have to be positive."
            )
            yield potentials_table(problem, proof.multipliers, most)
    yield Paragraph("This was rechecked against the original problem in exact arithmetic.", "note")


def _bound(
    problem: Problem, proof: Optimum | NotAttained | Enclosure, most: int | None
) -> Iterator[Block]:
    if isinstance(proof, Enclosure | CurvedLimit):
        from fuzzyfrac.report.wording.quadratic import tangent_blocks

        yield from tangent_blocks(problem, proof, most)
        return
    words, sign = Vocabulary.of(problem), proof.denominator.sign
    wrong = "negative" if direction(problem) * sign > 0 else "positive"
    text, cost = "With the potentials below", "c"
    if words.is_ratio:
        side = "positive" if sign > 0 else "negative"
        text, cost = f"The {words.ranked('denominator')} is {side} for every plan. ", "c − λd"
        text += say("With $λ = {}$ and the potentials below", proof.level)
    if isinstance(problem, Transportation):
        text += say(f", no route's $Δ = {cost} − u − v$ is {wrong}")
        text += "" if problem.capacity is None else " unless the route is full"
    else:
        text += say(f", no variable's $Δ = {cost} − yA$ is {wrong}")
    if isinstance(proof, Optimum):
        text += ", and the plan meets the bound that they give. So no plan does better."
    else:
        text += say(", and the bound that they give keeps every plan short of $λ$.")
    yield Paragraph(text)
    if isinstance(problem, SideBySide) and has_room_for_steps(problem):
        yield from _by_increment(problem, proof)
    elif isinstance(problem, Transportation) and not problem.quantities.is_plain:
        yield from (Paragraph(rule, "note") for rule in _wider_rules(problem, wrong))
        is_small = has_room_for_steps(problem)
        yield (
            _reduced_costs(problem, proof.level, proof.potentials)
            if is_small
            else potentials_table(problem, proof.potentials, most)
        )
    elif isinstance(problem, Transportation) and has_room_for_steps(problem):
        potentials = anchored(problem, proof.potentials, sign)
        yield _reduced_costs(problem, proof.level, potentials)
        if isinstance(proof, Optimum):
            yield Paragraph(_beside_modi(problem, proof, potentials[0]), "note", "beside-modi")
    else:
        yield potentials_table(problem, proof.potentials, most)


def _by_increment(problem: SideBySide, proof: Optimum | NotAttained) -> Iterator[Block]:
    text = "Each increment has potentials of its own, and its costs count from its corner onwards."
    yield Paragraph(text, "note")
    lines = zip(*problem.by_line(proof.potentials), strict=True)
    for k, (part, potentials) in enumerate(zip(problem.parts, lines, strict=True), 1):
        table = _reduced_costs(part, proof.level, potentials)
        yield replace(table, caption=say("Increment {}: each $Δ$, and the potentials", k))


def _wider_rules(problem: Transportation, wrong: str) -> Iterator[str]:
    """What the bound takes from the wider keys. No buffer and no dummy is part of it."""
    quantities, right = problem.quantities, "positive" if wrong == "negative" else "negative"
    if quantities.transit:
        yield say(
            "At each transit place $u + v = 0$, so the bound holds however much passes through."
        )
    if quantities.minimums or quantities.penalties:
        less = " less its penalty" * bool(quantities.penalties)
        yield (
            f"A line counts with its least amount if its potential{less} is {right}, and otherwise "
            "with its greatest."
        )
    yield say(
        "MODI on the plain table starts from $u_1 = 0$, so its $u$ and $v$ may differ from these."
    )


def _beside_modi(problem: Transportation, proof: Optimum, first: Fraction) -> str:
    """How these potentials stand to those of MODI's last step."""
    text = say("If you solve it by MODI, these are the $u$ and $v$ of its last step")
    if problem.denominator is not None:
        text = say("If you solve it by MODI, its last step gives $u = u′ − λu″$ and $v = v′ − λv″$")
    if first:
        text += say(
            ", with {} {} each $u$ and {} each $v$, which changes no $Δ$. MODI puts $u_1 = 0$, "
            "but a proof must give each “at most” or “at least” line a potential of the right "
            "sign, and 0 if the line has room to spare",
            abs(first),
            *(("added to", "taken from") if first > 0 else ("taken from", "added to")),
        )
    if _is_degenerate(problem, proof.plan):
        text += say(
            ". But the plan is degenerate, so other values fit it too, and those that MODI shows "
            "depend on where it puts $ε$"
        )
    return text + "."


def _is_degenerate(problem: Transportation, plan: Plan) -> bool:
    """Whether the routes within their limits and the lines with room leave a potential free."""
    m, n = plan.shape
    amounts, spare = problem.quantities.amounts, m + n  # a dummy line, for what is to spare
    full = problem.capacity and problem.capacity.ranked(Ranking.parse(problem.ranking).weights)
    joins = [(k // n, m + k % n) for k, x in plan.items() if not full or x != full.fractions[k]]
    joins += [(line, spare) for line, x in enumerate(plan.line_totals()) if x != amounts[line]]
    groups = list(range(m + n + 1))
    for one, other in joins:
        groups = [groups[one] if group == groups[other] else group for group in groups]
    return len(set(groups[:spare])) > 1


def _reduced_costs(problem: Transportation, level: Fraction, potentials: Potentials) -> Table:
    m, n = problem.numerator.shape
    costs = Ratio.of(problem).excess(level).on_routes.coefficients(tuple(range(m * n)))
    cells = [
        Cell(number(cost - potentials[k // n] - potentials[m + k % n]))
        for k, cost in enumerate(costs)
    ]
    shown = [number(potential) for potential in potentials]
    body = [[*row, Cell(shown[i])] for i, row in enumerate(route_rows(problem, cells))]
    head, foot = (
        headers("", *problem.destinations, say("$u$")),
        labelled(say("$v$"), *shown[m:], ""),
    )
    return Table(say("Each $Δ$, and the potentials"), [head], body, [foot], "potentials")


def _shortfall(problem: Transportation, proof: Shortfall, most: int | None) -> Table:
    m, amounts = len(problem.sources), list(problem.quantities.amounts)
    labels = [f"{name} has" for name in problem.sources] + [
        f"{name} needs" for name in problem.destinations
    ]
    own, other = m, 0
    if proof.side == "sources":
        labels = [f"{name} must ship" for name in problem.sources]
        labels += [f"{name} takes" for name in problem.destinations]
        own, other = 0, m
    for k in proof.needy:
        amounts[own + k] = problem.quantities.ranges[own + k].low
    lines = [own + k for k in proof.needy[:most]] + [other + k for k in proof.partners[:most]]
    body = [labelled(labels[k], number(amounts[k])) for k in lines]
    if capacity := proof.available - sum(amounts[other + k] for k in proof.partners):
        body.append(labelled("The capacities of their remaining routes", number(capacity)))
    foot = [labelled("Shortfall", number(proof.required - proof.available))]
    return Table("The bottleneck", [], body, foot, "shortfall")
