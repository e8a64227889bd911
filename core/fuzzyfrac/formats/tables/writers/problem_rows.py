"""A problem as rows of cells. Each key is written where its shape belongs."""

from collections.abc import Iterator, Sequence
from typing import Any

from fuzzyfrac.formats.tables.vocabulary.headings import (
    QUANTITY_KEYS,
    SQUARE_KEYS,
    TABLE_KEYS,
    spoken,
)
from fuzzyfrac.formats.tables.vocabulary.wider_words import could_head_line
from fuzzyfrac.formats.tables.vocabulary.words import RELATION_WORDS
from fuzzyfrac.formats.tables.writers.cells import (
    Cell,
    Row,
    Style,
    exact,
    free_text,
    labels,
    relation_words,
    setting,
    styled,
)
from fuzzyfrac.model import keys
from fuzzyfrac.model.arrays import FuzzyArray, plain_value
from fuzzyfrac.model.problem import FORMATS, Problem, Program, Transportation, held, keys_of
from fuzzyfrac.rational import lossless

_TEMPLATE_SOURCES, _TEMPLATE_DESTINATIONS = 4, 5
_MISSING = {keys.Limits: "unlimited", keys.Squares: "none"}


# A line's heading, its amounts, and its relations if it states any.
_Margin = tuple[str, list[Any], list[str]]


def problem_rows(problem: Problem) -> Iterator[Row]:
    yield setting("Format", problem._format)
    for text in keys_of(problem, keys.Text):
        yield from free_text(text.headings[0], text.of(problem) or "")
    for choice in keys_of(problem, keys.Choice):
        if (word := choice.plain(choice.of(problem))) is not None:
            yield _choice(choice, word)
    for constant in keys_of(problem, keys.Constant):
        if (value := constant.of(problem)) is not None and (plain := constant.plain(value)):
            yield setting(constant.headings[0], exact(plain))
    for shared in keys_of(problem, keys.Shared):
        if names := shared.of(problem):
            yield [Cell(shared.headings[0], Style.KEY), *styled(names, Style.NAME)]
    if constants := list(_constants(problem)):
        yield from ([], *constants)
    yield []
    yield from _program(problem) if isinstance(problem, Program) else _transportation(problem)


def template_rows() -> Iterator[Row]:
    """Only what most problems need, and each table of routes."""
    m, n = _TEMPLATE_SOURCES, _TEMPLATE_DESTINATIONS
    sources, destinations = [f"S{i + 1}" for i in range(m)], [f"D{j + 1}" for j in range(n)]
    blank: list[list[Any]] = [[""] * n] * m
    headings = [key.headings[0] for name, key in TABLE_KEYS.items() if name not in SQUARE_KEYS]
    yield setting("Format", FORMATS[0])
    yield setting(Transportation.name.headings[0], "")
    yield _choice(Transportation.sense, "min")
    yield _choice(Transportation.ranking, "mean")
    yield []
    yield from _stacked(
        [_grid(heading, sources, destinations, blank) for heading in headings],
        [(Transportation.supply.headings[0], [""] * m, [""] * m)],
        [(Transportation.demand.headings[0], [""] * n, [""] * n)],
    )


def help_rows() -> Iterator[Row]:
    yield [Cell("How to fill in the problem", Style.KEY)]
    for sentence in (
        "Type the cost of each route under Numerator, then each supply and each demand.",
        "A value is a number such as 7 or 1/3, or a fuzzy number such as (1, 2, 3, 4).",
        "It may also be as a paper prints it, such as (1, 4, 9, 19; 0.5) or (2, 4, 5; 1, 4, 6).",
        "The ranking may be centroid, or your own, such as formula:(a1+2*a2+a3)/4.",
        "Type x in place of a cost to forbid the route.",
        "For a ratio, fill in Denominator too. Otherwise leave it empty.",
        "Route capacity is optional: an empty cell there means no limit.",
        'Relations are optional. Without them, the side with the larger total is "at most".',
        "Leave the rows and columns that you do not need empty, or insert more.",
        "You may rename sources and destinations. Use the same names in every table that you fill.",
        'Under Demand you may add rows "Shortage cost" and "Minimum", and after Supply columns '
        '"Surplus cost" and "Minimum".',
        'A row "Transit", followed by names, lets those places pass goods on. Each needs a row '
        "and a column.",
        'For an assignment, add a row "Kind", "assignment" and leave Supply and Demand empty.',
        'For several objectives, head a table for each, as "Objective: Time (min)". For quadratic '
        'terms, add a table "Numerator quadratic".',
    ):
        yield [Cell(sentence, Style.HINT)]


def _choice(key: keys.Choice[Any], word: str) -> Row:
    return setting(key.headings[0], word, Style.SENSE if key.name == "sense" else Style.PROSE)


def _heading(objective: keys.Objective, key: str) -> str:
    from fuzzyfrac.formats.tables.vocabulary.objectives import heading_text  # not at start-up

    weight = "" if objective.weight == 1 else f", weight {lossless(objective.weight)}"
    options = objective.sense + weight if key == "numerator" else spoken(key)
    return heading_text(objective.name, options)


def _constants(problem: Problem) -> Iterator[Row]:
    for objective in problem.objectives or ():
        for key in keys_of(type(problem), keys.Constant):
            if plain := key.plain(key.of(objective)):
                yield setting(_heading(objective, key.name), exact(plain))


def _coefficients(
    problem: Problem, *shapes: type[keys.Numbers]
) -> Iterator[tuple[str, FuzzyArray, str]]:
    """Each table or row with its heading, and the word for a missing cell."""
    for objective in problem.objectives or ():
        for part in ("numerator", "denominator"):
            if table := getattr(objective, part):
                yield _heading(objective, part), table, "forbidden"
    for key, table in held(problem, *shapes):
        yield key.headings[0], table, _MISSING.get(type(key), "forbidden")


def _transportation(problem: Transportation) -> Iterator[Row]:
    def grid(heading: str, table: FuzzyArray, missing: str) -> Iterator[Row]:
        rows = [[missing if a is None else exact(a) for a in row] for row in table.to_lists()]
        yield from _grid(heading, problem.sources, problem.destinations, rows)

    rows = _stacked(
        [grid(*each) for each in _coefficients(problem, keys.Costs, keys.Squares, keys.Limits)],
        list(_margins(problem, Transportation.sources)),
        list(_margins(problem, Transportation.destinations)),
    )
    return ([*map(_set_apart, row)] for row in rows) if problem.is_assignment else rows


def _set_apart(cell: Cell) -> Cell:
    """Without amounts, only an apostrophe tells a place named "Penalty" from penalties."""
    name = str(cell.value)
    if cell.style == Style.NAME and could_head_line(name):
        return Cell(f"'{name}", Style.LABEL)
    return cell


def _margins(problem: Transportation, names: keys.Names) -> Iterator[_Margin]:
    for key, line in held(problem, keys.Numbers):
        if key.along == (names,):
            relations = QUANTITY_KEYS[key.name].of(problem) if key.name in QUANTITY_KEYS else None
            yield key.headings[0], _vector(line), relation_words(relations or ())


def _program(problem: Program) -> Iterator[Row]:
    yield [
        *labels("Variables"),
        *styled(problem.variables, Style.NAME),
        *labels("Relation", "Bound"),
    ]
    for heading, terms, _ in _coefficients(problem, keys.Terms, keys.Squares):
        yield [*labels(heading), *styled(_vector(terms), Style.VALUE)]
    for k, constraint in enumerate(problem.constraints, 1):
        yield [
            *labels(f"Constraint {k}"),
            *styled(_vector(constraint.coefficients), Style.VALUE),
            Cell(RELATION_WORDS[constraint.relation], Style.RELATION),
            Cell(exact(plain_value(constraint.bound)), Style.QUANTITY),
        ]


def _grid(
    heading: str, sources: Sequence[str], destinations: Sequence[str], rows: list[list[Any]]
) -> Iterator[Row]:
    yield [*labels(heading), *styled(destinations, Style.NAME)]
    for name, row in zip(sources, rows, strict=True):
        yield [Cell(name, Style.NAME), *styled(row, Style.VALUE)]


def _stacked(
    grids: list[Iterator[Row]], right: list[_Margin], below: list[_Margin]
) -> Iterator[Row]:
    """One table under another. The first has the lines of amounts in its margins."""
    first, *others = grids
    header = next(first)
    for heading, _, relations in right:
        header += labels(*["Relation"] * bool(relations), heading)
    yield header
    for i, row in enumerate(first):
        for _, amounts, relations in right:
            row += [*styled(relations[i : i + 1], Style.RELATION), Cell(amounts[i], Style.QUANTITY)]
        yield row
    for heading, amounts, relations in below:
        if relations:
            yield [*labels("Relation"), *styled(relations, Style.RELATION)]
        yield [*labels(heading), *styled(amounts, Style.QUANTITY)]
    for grid in others:
        yield []
        yield from grid


def _vector(values: FuzzyArray) -> list[Any]:
    return ["none" if value is None else exact(value) for value in values.to_lists()]
