"""What is shown of a problem with quadratic terms: marginal values, and the proof by tangents."""

from collections.abc import Iterator
from functools import partial

from fuzzyfrac.long_numbers import in_decimals, readable
from fuzzyfrac.methods.task import direction, has_room_for_steps
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import CurvedLimit, DenominatorSign, Enclosure, SignChange
from fuzzyfrac.model.system import variable_names
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import number, say
from fuzzyfrac.quadratic.figures import in_full
from fuzzyfrac.quadratic.functions import Quadratic, QuadraticRatio
from fuzzyfrac.quadratic.minimiser import linear_form
from fuzzyfrac.report.document import (
    Block,
    Cell,
    Paragraph,
    Table,
    headers,
    labelled,
    retold_table,
)
from fuzzyfrac.report.wording.plans import plan_table, potentials_table, route_rows
from fuzzyfrac.report.wording.style import TABLE_DIGITS, rounded_table


def step_table(problem: Problem, plan: Plan, margins: LinearForm | None) -> Table:
    if margins is None:
        return rounded_table(plan_table(problem, plan, ""))
    table = _margins(problem, plan, margins)
    return retold_table(table, partial(in_decimals, digits=TABLE_DIGITS, mark=""))


def _margins(problem: Problem, plan: Plan, margins: LinearForm) -> Table:
    """A plan beside what one more unit would add, as a transportation table shows its costs."""
    amounts, count = dict(plan.items()), problem.numerator.size
    values = [*map(number, margins.coefficients(tuple(range(count))))]
    shown = [number(amounts.get(k, 0)) for k in range(count)]
    if not isinstance(problem, Transportation):
        body = [labelled(*row) for row in zip(variable_names(problem), shown, values, strict=True)]
        return Table(
            f"To {TABLE_DIGITS} digits", [headers("Variable", "Value", "Marginal value")], body
        )
    cells = [
        Cell(shown[k], "chosen", corner=value) if k in amounts else Cell("", corner=value)
        for k, value in enumerate(values)
    ]
    less = " less the penalties saved" * bool(problem.quantities.penalties)
    caption = f"Each route's marginal value{less}, and its amount, to {TABLE_DIGITS} digits"
    head = [headers("", *problem.destinations)]
    return Table(caption, head, route_rows(problem, cells), kind="transport")


def sign_change_blocks(problem: Problem, proof: SignChange, most: int | None) -> Iterator[Block]:
    below, name = (
        QuadraticRatio.of(problem).denominator,
        Vocabulary.of(problem).ranked("denominator"),
    )
    yield Paragraph(f"Every mixture of these plans is feasible, and for one the {name} is 0.")
    for plan in (proof.positive, proof.negative):
        caption = readable(say("A feasible plan whose {} is {}", name, below(plan)))
        yield plan_table(problem, plan, caption, "witness", most)


def tangent_blocks(
    problem: Problem, proof: Enclosure | CurvedLimit, most: int | None
) -> Iterator[Block]:
    words, ratio = Vocabulary.of(problem), QuadraticRatio.of(problem)
    is_convex = direction(problem) * proof.denominator.sign > 0
    is_exact = not isinstance(proof, Enclosure) or proof.is_exact
    level = readable(number(proof.level)) if is_exact else in_full(proof.level)
    if words.is_ratio:
        yield Paragraph(_sign_words(words, ratio.denominator, proof.denominator))
    yield Paragraph(_plane_words(problem, proof, level, is_convex))
    yield Paragraph(_duality_words(problem, level, is_convex) + _ending(words, proof))
    plane = ratio.excess(proof.level).tangent(proof.touching)
    if isinstance(problem, Transportation) and has_room_for_steps(problem):
        yield _slopes(problem, plane, proof)
    else:
        yield potentials_table(problem, proof.potentials, most)
    if isinstance(proof, Enclosure) and proof.touching != proof.plan:
        yield plan_table(
            problem, proof.touching, say("The amounts $z$"), "touching", most, margins=False
        )
    if isinstance(proof, Enclosure) and proof.alternative is not None:
        yield plan_table(problem, proof.alternative, "Another plan that ties", "alternative", most)
    yield Paragraph("Figures after ≈ are rounded only for display.", "note")


def _sign_words(words: Vocabulary, below: Quadratic, proof: DenominatorSign) -> str:
    side = "positive" if proof.sign > 0 else "negative"
    text = f"The {words.ranked('denominator')} is {side} for every plan"
    if below.is_linear:
        return text + "."
    line = "a tangent" if (below * proof.sign).is_convex else "its secant over the range of $x$"
    return text + say(f": it is so even with each $qx²$ replaced by {line}, which is nearer to 0.")


def _plane_words(
    problem: Problem, proof: Enclosure | CurvedLimit, level: str, is_convex: bool
) -> str:
    words = Vocabulary.of(problem)
    sign, shape, side = ("≥", "convex", "above") if is_convex else ("≤", "concave", "below")
    if words.is_ratio:
        text = say("Take $λ = {}$. Each term of $N − λD$ is $ax + bx²$ ", level)
    else:
        text = say(f"Each term of the {words.ranked(words.objective)} is $ax + bx²$ ")
    text += say(f"with $b {sign} 0$, so the sum is {shape}, and lies {side} its tangent plane at ")
    is_own = isinstance(proof, Enclosure) and proof.touching == proof.plan
    text += say("the plan's amounts $z$" if is_own else "any amounts $z$")
    return text + say(". That plane has the slopes $g = a + 2bz$.")


def _duality_words(problem: Problem, level: str, is_convex: bool) -> str:
    wrong, past = ("negative", "below") if is_convex else ("positive", "above")
    if isinstance(problem, Transportation):
        text = say(f"With the potentials below, no route's $g − u − v$ is {wrong}")
        text += (
            "" if problem.capacity is None else " unless it has a capacity, which is allowed for"
        )
    else:
        text = say(f"With the potentials below, no variable's $g − yA$ is {wrong}")
    limit = level if problem.denominator is None else number(0)
    return text + say(
        f", and the bound that they give keeps the plane from going {past} {{}}. ", limit
    )


def _ending(words: Vocabulary, proof: Enclosure | CurvedLimit) -> str:
    if not isinstance(proof, Enclosure):
        return say("It does not even reach 0, so every plan falls short of $λ$.")
    text = say("So no plan's ratio beats $λ$" if words.is_ratio else "So no plan beats that")
    if proof.is_exact:
        return text + ", and this plan reaches it."
    return text + ", and this plan comes within a billionth of it."


def _slopes(problem: Transportation, plane: Quadratic, proof: Enclosure | CurvedLimit) -> Table:
    m, n = problem.numerator.shape
    slopes = linear_form(plane).coefficients(tuple(range(m * n)))
    shown = [number(potential) for potential in proof.potentials]
    rows = route_rows(problem, [Cell(number(slope)) for slope in slopes])
    body = [[*row, Cell(shown[i])] for i, row in enumerate(rows)]
    head, foot = (
        headers("", *problem.destinations, say("$u$")),
        labelled(say("$v$"), *shown[m:], ""),
    )
    less = " less the penalties saved" * bool(problem.quantities.penalties)
    return Table(
        say(f"Each slope $g${less}, and the potentials"), [head], body, [foot], "potentials"
    )
