"""The problem itself, as the opening of a worked solution."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TypeAlias

from fuzzyfrac.errors import ProblemError, sentence
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.methods.narration import listing
from fuzzyfrac.model.arrays import FuzzyArray, as_array, is_nothing
from fuzzyfrac.model.keys import (
    Amounts,
    Constant,
    Costs,
    Limits,
    Names,
    Numbers,
    Penalties,
    Relations,
    Squares,
    Terms,
)
from fuzzyfrac.model.problem import Problem, Program, Transportation, held, keys_of
from fuzzyfrac.model.side_by_side import as_stated, has_fuzzy_shipments
from fuzzyfrac.model.system import variable_names
from fuzzyfrac.model.totals import SIDES
from fuzzyfrac.model.validation import Relation
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import number, say
from fuzzyfrac.report.document import Block, Cell, Paragraph, Table, headers, labelled
from fuzzyfrac.report.wording.plans import SIGNS, fits_grid, route_rows
from fuzzyfrac.report.wording.values import as_typed

_Writer: TypeAlias = Callable[[FuzzyArray, int], str]


def statement_blocks(problem: Problem) -> Iterator[Block]:
    problem = as_stated(problem)
    if problem.note:
        yield Paragraph(problem.note, "note")
    words = Vocabulary.of(problem)
    yield from map(Paragraph, _goals(problem, words))
    if problem._ranks.fault:
        yield Paragraph(sentence(ProblemError(problem._ranks.fault)), "warning")
    if problem._is_quadratic:
        yield Paragraph(_squares_rule(problem))
    if isinstance(problem, Transportation):
        yield from map(Paragraph, _wider_rules(problem))
    if isinstance(problem, Program):
        yield program_statement(problem)
    elif fits_grid(problem):
        yield from route_tables(problem)
    else:
        m, n = problem.numerator.shape
        yield Paragraph(
            f"The tables, with {m:,} sources and {n:,} destinations, are left out.", "note"
        )


def rank_blocks(problem: Problem) -> tuple[Table, list[Block]]:
    """The first table with ranks in place of its values, then the other tables and constants."""
    ranking = Ranking.parse(problem.ranking)

    def ranked(values: FuzzyArray, cell: int) -> str:
        return number(ranking(values.at(cell)))

    if isinstance(problem, Program):
        tables = [replace(program_statement(problem, ranked), caption="Ranks")]
    else:
        tables = [replace(a, caption=f"{a.caption}: ranks") for a in route_tables(problem, ranked)]
    constants = (
        (key.label.lower(), as_array(key.of(problem))) for key in keys_of(problem, Constant)
    )
    said = [
        Paragraph(say("The {} {} ranks as {}.", label, as_typed(value, 0), ranked(value, 0)))
        for label, value in constants
        if value.is_fuzzy
    ]
    return tables[0], [*said, *tables[1:]]


def _goals(problem: Problem, words: Vocabulary) -> Iterator[str]:
    if not problem.objectives:
        yield _goal(problem, words)
        return
    ranking = f", under the ranking {problem.ranking}" * words.is_fuzzy
    yield f"Find a compromise between these objectives{ranking}."
    for each in problem.objectives:
        text = say("{} {}", "Minimise" if each.sense == "min" else "Maximise", each.name)
        text += ", a ratio." if each.denominator else "."
        for key in keys_of(type(problem), Constant):
            if not is_nothing(value := key.of(each)):
                total = f"Its {key.part}" if each.denominator else "It"
                text += say(" {} includes the constant {}.", total, as_typed(as_array(value), 0))
        if each.weight != 1:
            text += say(" In a weighted sum, its weight is {}.", each.weight)
        yield text


def _goal(problem: Problem, words: Vocabulary) -> str:
    what = f"the {words.ranked(words.objective)}"
    if words.is_ratio:
        formula = "$R(N) / R(D)$" if words.has_fuzzy_objective else "$N / D$"
        what = say(f"{formula}, the ratio of the {words.ranked('totals')}")
    text = say("{} {}", words.goal.capitalize(), what)
    text += f", under the ranking {problem.ranking}." if words.is_fuzzy else "."
    for key in keys_of(problem, Constant):
        if not is_nothing(key.of(problem)):
            total = say(f"${key.symbol}$") if words.is_ratio else "It"
            text += say(
                " {} includes the constant {}.", total, as_typed(as_array(key.of(problem)), 0)
            )
    return text


def _squares_rule(problem: Problem) -> str:
    unit = "A variable of value" if isinstance(problem, Program) else "A route that carries"
    return say(f"{unit} $x$ adds $cx + qx²$ to a total, where $q$ is its quadratic coefficient.")


def _wider_rules(problem: Transportation) -> Iterator[str]:
    m, n = problem.numerator.shape
    if problem.is_assignment and m == n:
        yield "Each row is assigned one column, and each column one row."
    elif problem.is_assignment:
        each, other = ("row", "column") if m < n else ("column", "row")
        yield f"Each {each} is assigned a {other} of its own, so some {other}s are left over."
    if problem.shipments == "fuzzy":
        yield "The amounts shipped are fuzzy too, and add up corner by corner."
    if problem.transit:
        yield (
            f"Goods can pass through {listing(problem.transit)}. The supply or demand of such a "
            "place is what it sends or keeps beyond that."
        )
    for key, _ in held(problem, Penalties):
        unit = "supply that is not used" if key.name == "surplus_cost" else "demand that is not met"
        total = "the numerator" if problem.denominator else "the total"
        yield f"The {key.label.lower()} is added to {total} for each unit of {unit}."


def _label(key: Numbers, words: Vocabulary) -> str:
    if isinstance(key, Squares):
        return f"{key.part if words.is_ratio else words.coefficient}, quadratic".capitalize()
    return words.coefficient.capitalize() if key.name == "numerator" else key.label


def stated_values(problem: Problem, *shapes: type[Numbers]) -> list[tuple[str, FuzzyArray, str]]:
    """The objectives' tables, then those of `shapes`: title, values, and the word for a gap."""
    words, found = Vocabulary.of(problem), []
    for each in problem.objectives or ():
        if each.denominator is None:
            found.append((each.name, each.numerator, ""))
        else:
            found += [(f"{each.name}: {side}", getattr(each, side), "") for side in SIDES]
    for key, values in held(problem, *shapes):
        gap = "no limit" if isinstance(key, Limits) else number(0)
        found.append((_label(key, words), values, gap))
    return found


def _texts(values: FuzzyArray, write: _Writer, gap: str = "no limit") -> list[str]:
    return [gap if values.is_missing(k) else write(values, k) for k in range(values.size)]


def route_tables(problem: Transportation, write: _Writer = as_typed) -> Iterator[Table]:
    """The first table has the amounts in its margins."""
    right, below = (
        _margin(problem, Transportation.sources, write),
        _margin(problem, Transportation.destinations, write),
    )
    for title, table, gap in stated_values(problem, Costs, Squares, Limits):
        rows = route_rows(problem, [*map(Cell, _texts(table, write, gap))])
        body = [[*row, *(Cell(texts[i]) for texts in right.values())] for i, row in enumerate(rows)]
        foot = [labelled(label, *texts, *[""] * len(right)) for label, texts in below.items()]
        head = [headers("", *problem.destinations, *right)]
        yield Table(title, head, body, foot, kind="routes")
        right, below = {}, {}


def _margin(problem: Transportation, names: Names, write: _Writer) -> dict[str, list[str]]:
    beside = held(problem, Amounts, Penalties)
    lines = {key.label: _texts(line, write, "") for key, line in beside if names in key.along}
    m, settled = len(problem.sources), _relations(problem)
    signs = [SIGNS[r] for r in (settled[:m] if names is Transportation.sources else settled[m:])]
    for label in (key.amounts.label for key in keys_of(problem, Relations) if names in key.along):
        lines[label] = [
            text if sign == "=" else say(f"${sign} {{}}$", text)
            for sign, text in zip(signs, lines[label], strict=True)
        ]
    return lines


def _relations(problem: Transportation) -> tuple[Relation, ...]:
    """As they are solved; or as they are stated, if the amounts have no ranks to settle them."""
    with suppress(ProblemError):
        if not has_fuzzy_shipments(problem):  # whose increments are settled one by one
            return problem.quantities.relations
    equal: tuple[Relation, ...] = ("=",)
    supply = problem.supply_relation or equal * len(problem.sources)
    return supply + (problem.demand_relation or equal * len(problem.destinations))


def program_statement(problem: Program, write: _Writer = as_typed) -> Table:
    body = [
        labelled(title, *_texts(terms, write, gap), "")
        for title, terms, gap in stated_values(problem, Terms, Squares)
    ]
    body += [
        labelled(
            f"Constraint {k}",
            *_texts(row.coefficients, write),
            say(f"${SIGNS[row.relation]} {{}}$", write(as_array(row.bound), 0)),
        )
        for k, row in enumerate(problem.constraints, 1)
    ]
    return Table("All variables are at least 0", [headers("", *variable_names(problem), "")], body)
