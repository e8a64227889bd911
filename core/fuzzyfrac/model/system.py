"""Any problem's constraints written out as crisp rows, which is what a tableau starts from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.validation import Relation
from fuzzyfrac.notation import say, symbol

OPPOSITE: dict[Relation, Relation] = {"<=": ">=", "=": "=", ">=": "<="}


@dataclass(frozen=True)
class Restriction:
    name: str
    coefficients: Mapping[int, Fraction]
    relation: Relation
    bound: Fraction

    def negated(self) -> "Restriction":
        coefficients = {j: -a for j, a in self.coefficients.items()}
        return Restriction(self.name, coefficients, OPPOSITE[self.relation], -self.bound)


@dataclass(frozen=True)
class System:
    """Variable k is cell `cells[k]` of the plan. A forbidden route has no variable."""

    shape: tuple[int, ...]
    cells: tuple[int, ...]
    variables: tuple[str, ...]
    rows: tuple[Restriction, ...]

    @staticmethod
    def of(problem: Problem) -> "System":
        return _of_program(problem) if isinstance(problem, Program) else _of_routes(problem)

    def plan(self, values: Mapping[int, Fraction]) -> Plan:
        """The plan that tableau variables describe; slacks and the like are passed over."""
        return Plan.of(
            self.shape, {self.cells[k]: x for k, x in values.items() if k < len(self.cells)}
        )

    def with_rows(self, rows: list[Restriction]) -> "System":
        return replace(self, rows=tuple(rows))

    def fresh_name(self, name: str) -> str:
        """A letter and a number as a symbol, primed until no variable of the user's has it."""
        fresh = symbol(name[0], name[1:])
        while fresh in self.variables:
            fresh += say("$'$")
        return fresh


def route_name(cell: int, shape: tuple[int, ...], letter: str = "x") -> str:
    i, j = divmod(cell, shape[1])
    return symbol(letter, f"{i + 1}{',' if max(shape) > 9 else ''}{j + 1}")


def variable_names(problem: Program) -> tuple[str, ...]:
    """Names that the user chose stay text. The usual x1, x2, … are symbols."""
    usual = tuple(symbol("x", k) for k in range(1, len(problem.variables) + 1))
    return usual if usual == problem.variables else problem.variables


def _of_program(problem: Program) -> System:
    problem._require_ranks()
    ranking = Ranking.parse(problem.ranking)
    fraction = cache(Fraction)  # a large matrix has few different entries, as a rule
    rows = []
    for k, row in enumerate(problem.constraints, 1):
        ranks = row.coefficients.ranked(ranking.weights)
        coefficients = {j: fraction(a, ranks.scale) for j, a in enumerate(ranks.all_scaled) if a}
        rows.append(Restriction(f"constraint {k}", coefficients, row.relation, ranking(row.bound)))
    count = len(problem.variables)
    return System((count,), tuple(range(count)), variable_names(problem), tuple(rows))


def line_names(problem: Transportation) -> list[str]:
    names = [f"supply of {name}" for name in problem.sources]
    return names + [f"demand of {name}" for name in problem.destinations]


def _line_rows(problem: Transportation, lines: list[dict[int, Fraction]]) -> Iterator[Restriction]:
    quantities = problem.quantities
    for k, name in enumerate(line_names(problem)):
        if (other := quantities.opposite.get(k)) is None:
            yield Restriction(name, lines[k], quantities.relations[k], quantities.amounts[k])
            if k in quantities.minimums:
                yield Restriction(f"least {name}", lines[k], ">=", quantities.minimums[k])
        elif (most := quantities.ranges[k].high) is not None:
            net = lines[k] | {j: -a for j, a in lines[other].items()}
            yield Restriction(f"net {name}", net, "<=", most - quantities.ranges[other].low)


def _of_routes(problem: Transportation) -> System:
    m, n = shape = problem.numerator.shape
    forbidden, capacity, one = problem.forbidden, problem.capacity, Fraction(1)
    cells = tuple(cell for cell in range(m * n) if forbidden is None or not forbidden[cell])
    lines: list[dict[int, Fraction]] = [{} for _ in range(m + n)]
    for k, cell in enumerate(cells):
        lines[cell // n][k] = lines[m + cell % n][k] = one
    rows = list(_line_rows(problem, lines))
    if capacity is not None:
        limits = capacity.ranked(Ranking.parse(problem.ranking).weights).fractions
        rows += [
            Restriction(f"capacity of {problem.label(cell)}", {k: one}, "<=", limits[cell])
            for k, cell in enumerate(cells)
            if not capacity.is_missing(cell)
        ]
    return System(shape, cells, tuple(route_name(cell, shape) for cell in cells), tuple(rows))
