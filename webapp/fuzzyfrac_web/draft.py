"""The tables as the user has typed them, and the way between that text and a problem.

A draft is plain data, shared with the editor's script. Its lists may be longer than `rows` and
`columns`: shrinking a table hides cells, so that growing it again brings them back.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from fuzzyfrac import ProblemError, Program, Transportation, Trapezoid
from fuzzyfrac.formats.cells import cell_text, is_struck_out, parse_cell
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.problem import Problem

Draft: TypeAlias = dict[str, Any]

MAX_EDITABLE_SIDE = 40


class DraftError(ProblemError):
    """`faults` gives the reason for each bad field, by its path: "numerator.0.1"."""

    def __init__(self, message: str, faults: dict[str, str]) -> None:
        super().__init__(message)
        self.faults = faults


def draft_of(problem: Problem) -> Draft:
    """The problem as text. One too large to edit has a `summary` in place of its tables."""
    draft: Draft = {
        "name": problem.name,
        "note": problem.note,
        "sense": problem.sense,
        "ranking": problem.ranking,
    }
    if isinstance(problem, Program):
        rows, columns = len(problem.constraints), len(problem.variables)
        size = f"{columns:,} variables and {rows:,} constraints"
    else:
        rows, columns = len(problem.sources), len(problem.destinations)
        size = f"{rows:,} sources and {columns:,} destinations"
    if max(rows, columns) > MAX_EDITABLE_SIDE:
        limit = f"Tables can be edited here up to {MAX_EDITABLE_SIDE} by {MAX_EDITABLE_SIDE}."
        return draft | {"kind": "summary", "summary": f"This problem has {size}. {limit}"}
    return draft | {
        "rows": rows,
        "columns": columns,
        "numerator": _table(problem.numerator, "x"),
        "denominator": _table(problem.denominator, "x"),
        "has_denominator": problem.denominator is not None,
        "numerator_constant": cell_text(problem.numerator_constant),
        "denominator_constant": cell_text(problem.denominator_constant),
        **(_program_fields(problem) if isinstance(problem, Program) else _route_fields(problem)),
    }


def _line(values: FuzzyArray, missing: str = "") -> list[str]:
    return [
        missing if values.is_missing(k) else cell_text(values.at(k)) for k in range(values.size)
    ]


def _table(values: FuzzyArray | None, missing: str) -> list[list[str]]:
    if values is None:
        return []
    texts, width = _line(values, missing), values.shape[-1]
    return [texts[k : k + width] for k in range(0, len(texts), width)]


def _route_fields(problem: Transportation) -> Draft:
    fields: Draft = {
        "kind": "transportation",
        "sources": list(problem.sources),
        "destinations": list(problem.destinations),
        "supply": _line(problem.supply),
        "demand": _line(problem.demand),
        "capacity": _table(problem.capacity, ""),
        "has_capacity": problem.capacity is not None,
    }
    for side, each in (("supply", problem.supply_relation), ("demand", problem.demand_relation)):
        fields[f"{side}_relation"] = "" if each is None else "each" if len({*each}) > 1 else each[0]
        fields[f"{side}_relations"] = list(each or ())
    return fields


def _program_fields(problem: Program) -> Draft:
    return {
        "kind": "program",
        "variables": list(problem.variables),
        "matrix": [_line(row.coefficients) for row in problem.constraints],
        "relations": [row.relation for row in problem.constraints],
        "bounds": [cell_text(row.bound) for row in problem.constraints],
    }


def problem_of(draft: Draft) -> Problem:
    """Raises `DraftError` with every bad cell, or `ProblemError` for a fault of the whole."""
    reader = _Reader(draft)
    ratio = draft["has_denominator"]
    settings = {
        **{key: draft[key] for key in ("name", "note", "sense", "ranking")},
        "numerator_constant": reader.read(
            "the numerator's constant", _constant, "numerator_constant"
        ),
        "denominator_constant": (
            reader.read("the denominator's constant", _constant, "denominator_constant")
            if ratio
            else 0
        ),
    }
    reader.read("the ranking", Ranking.parse, "ranking")
    is_program = draft["kind"] == "program"
    fields = reader.program() if is_program else reader.transportation()
    reader.raise_faults()
    return (Program if is_program else Transportation)(**fields, **settings)


class _Reader:
    """Reads fields one by one, and goes on past a bad one so that all can be marked."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.rows, self.columns = range(draft["rows"]), range(draft["columns"])
        self.faults: dict[str, str] = {}

    def read(self, place: str, parse: Callable[[str], object], key: str, *indices: int) -> Any:
        value = self.draft[key]
        for index in indices:
            value = value[index] if index < len(value) else ""
        try:
            return parse(value)
        except ProblemError as error:
            path = ".".join([key, *map(str, indices)])
            self.faults[path] = f"{place[0].upper()}{place[1:]}: {error}."
            return None

    def raise_faults(self) -> None:
        if self.faults:
            first, *others = self.faults.values()
            more = f" {len(others)} more marked in the tables." if others else ""
            raise DraftError(first + more, self.faults)

    def names(self, key: str, noun: str, indices: range) -> list[str]:
        seen: set[str] = set()

        def unique(text: str) -> str:
            name = " ".join(text.split())
            if not name or name in seen:
                raise ProblemError("it is used twice" if name else "it is empty")
            seen.add(name)
            return name

        return [
            self.read(f"the name of {noun} {k + 1}", unique, key, k) or f"{noun} {k + 1}"
            for k in indices
        ]

    def transportation(self) -> Draft:
        sources = self.names("sources", "source", self.rows)
        destinations = self.names("destinations", "destination", self.columns)
        fields: Draft = {"sources": sources, "destinations": destinations}
        for key, parse in (("numerator", _cost), ("denominator", _cost), ("capacity", _capacity)):
            if self.draft.get(f"has_{key}", True):
                fields[key] = [
                    [
                        self.read(f"{key} from {a} to {b}", parse, key, i, j)
                        for j, b in enumerate(destinations)
                    ]
                    for i, a in enumerate(sources)
                ]
        for side, names in (("supply", sources), ("demand", destinations)):
            fields[side] = [
                self.read(f"{side} of {name}", _quantity, side, k) for k, name in enumerate(names)
            ]
            relation = self.draft[f"{side}_relation"]
            each = self.draft[f"{side}_relations"][: len(names)]
            fields[f"{side}_relation"] = each if relation == "each" else relation or None
        return fields

    def program(self) -> Draft:
        variables = self.names("variables", "variable", self.columns)
        fields: Draft = {
            "variables": variables,
            "numerator": self._row("numerator", "numerator", 0, variables),
        }
        if self.draft["has_denominator"]:
            fields["denominator"] = self._row("denominator", "denominator", 0, variables)
        fields["constraints"] = [
            {
                "coefficients": self._row(f"constraint {i + 1}", "matrix", i, variables),
                "relation": self.draft["relations"][i],
                "bound": self.read(f"the bound of constraint {i + 1}", parse_cell, "bounds", i),
            }
            for i in self.rows
        ]
        return fields

    def _row(self, place: str, key: str, row: int, variables: Sequence[str]) -> list[Any]:
        return [
            self.read(f"{place}, {name}", _constant, key, row, j)
            for j, name in enumerate(variables)
        ]


def _constant(text: str) -> Trapezoid:
    """A term that is left empty is absent."""
    return parse_cell(text.strip() or "0")


def _cost(text: str) -> Trapezoid | None:
    if not text.strip():
        raise ProblemError("the cell is empty; type a number, or x to forbid the route")
    return None if is_struck_out(text) else parse_cell(text)


def _quantity(text: str) -> Trapezoid:
    value = parse_cell(text)
    if value[0] < 0:
        raise ProblemError("it must not be negative")
    return value


def _capacity(text: str) -> Trapezoid | None:
    return None if text.strip().lower() in ("", "inf", "∞") else _quantity(text)
