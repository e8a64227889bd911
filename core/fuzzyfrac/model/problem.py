"""The two kinds of problem. Both are checked once, here, and cannot be changed afterwards."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, TypeAlias

from fuzzyfrac.errors import ProblemError, quoted, unknown
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.arrays import Flags, FuzzyArray, plain_value
from fuzzyfrac.model.quantities import Quantities, settle
from fuzzyfrac.model.validation import (
    Axis,
    Relation,
    Sense,
    listed,
    read_names,
    read_relation,
    read_relations,
    read_sense,
    read_table,
    read_text,
    read_value,
    read_vector,
)

FORMAT = "fuzzyfrac/1"
MAX_ROUTES = 2500 * 2500
MAX_SIDE = 100_000
MAX_VARIABLES = 400
MAX_CONSTRAINTS = 300


class _Objective:
    """What both kinds of problem have: (numerator · x + alpha) / (denominator · x + beta)."""

    name: str
    note: str
    sense: Sense
    ranking: str
    numerator: FuzzyArray
    denominator: FuzzyArray | None
    numerator_constant: Trapezoid
    denominator_constant: Trapezoid
    reading_notes: tuple[str, ...] = ()  # how a file was understood; no part of the problem itself

    def _fill(self, **fields: object) -> None:
        self.__dict__.update(fields)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a problem cannot be changed; use replace() or make a new one")

    def _read_settings(
        self,
        name: object,
        note: object,
        sense: object,
        ranking: object,
        alpha: object,
        beta: object,
    ) -> None:
        self._fill(
            name=read_text(name, "name"),
            note=read_text(note, "note"),
            sense=read_sense(sense),
            ranking=Ranking.parse(ranking).name,
            numerator_constant=read_value(alpha, "numerator_constant"),
            denominator_constant=read_value(beta, "denominator_constant"),
        )
        if self.denominator is None and self.denominator_constant != ZERO:
            raise ProblemError("denominator_constant is given, but there is no denominator")

    def replace(self, *, sense: str | None = None, ranking: str | None = None) -> Self:
        """The same problem with another sense or ranking."""
        changed = copy.copy(self)
        changed.__dict__.pop("quantities", None)
        changed._fill(
            sense=self.sense if sense is None else read_sense(sense),
            ranking=self.ranking if ranking is None else Ranking.parse(ranking).name,
        )
        return changed

    def _with_reading_notes(self, notes: Sequence[str]) -> Self:
        noted = copy.copy(self)
        noted._fill(reading_notes=tuple(notes))
        return noted

    def to_dict(self) -> dict[str, Any]:
        """The content of the problem's file."""
        alpha, beta = self.numerator_constant, self.denominator_constant
        content = {
            "format": FORMAT,
            "name": self.name or None,
            "note": self.note or None,
            "sense": self.sense,
            "ranking": self.ranking,
            **self._constraint_keys(),
            "numerator": self.numerator.to_lists(),
            "denominator": self.denominator and self.denominator.to_lists(),
            "numerator_constant": None if alpha == ZERO else plain_value(alpha),
            "denominator_constant": None if beta == ZERO else plain_value(beta),
        }
        return {key: value for key, value in content.items() if value is not None}

    def _constraint_keys(self) -> dict[str, Any]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Objective) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.name, self.numerator.shape))

    def __repr__(self) -> str:
        size = "x".join(map(str, self.numerator.shape))
        return f"<{type(self).__name__} {self.name!r}, {size}, {self.sense}>"


class Transportation(_Objective):
    """Ship from m sources to n destinations so that numerator / denominator is best.

    `supply` has m values and `demand` n. The tables are m by n: lists, or numpy arrays of shape
    (m, n) or (m, n, 4). A value is a number, a text such as "1/3", or 2 to 4 corners. None forbids
    a route in `numerator` or `denominator`, and means no limit in `capacity`.

    >>> Transportation(supply=[3], demand=[1, 2], numerator=[[(1, 2, 3), 5]])
    <Transportation '', 1x2, min>
    """

    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    supply: FuzzyArray
    demand: FuzzyArray
    supply_relation: tuple[Relation, ...] | None
    demand_relation: tuple[Relation, ...] | None
    capacity: FuzzyArray | None

    def __init__(
        self,
        supply: object,
        demand: object,
        numerator: object,
        denominator: object = None,
        *,
        sense: str = "min",
        supply_relation: str | Sequence[str] | None = None,
        demand_relation: str | Sequence[str] | None = None,
        numerator_constant: object = 0,
        denominator_constant: object = 0,
        capacity: object = None,
        ranking: str = "mean",
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        name: str = "",
        note: str = "",
    ) -> None:
        m, n = _count(supply, "supply", MAX_SIDE), _count(demand, "demand", MAX_SIDE)
        if m * n > MAX_ROUTES:
            raise ProblemError(
                f"a {m}x{n} problem has {m * n:,} routes; the limit is {MAX_ROUTES:,} (2500x2500)"
            )
        rows = read_names(sources, "sources", "source", "S", m)
        columns = read_names(destinations, "destinations", "destination", "D", n)
        self._fill(
            sources=rows.names,
            destinations=columns.names,
            supply=read_vector(supply, "supply", rows, non_negative=True),
            demand=read_vector(demand, "demand", columns, non_negative=True),
            supply_relation=read_relations(supply_relation, "supply_relation", rows),
            demand_relation=read_relations(demand_relation, "demand_relation", columns),
            numerator=read_table(numerator, "numerator", rows, columns),
            denominator=None,
            capacity=None,
        )
        if denominator is not None:
            self._fill(denominator=read_table(denominator, "denominator", rows, columns))
        if capacity is not None:
            self._fill(capacity=read_table(capacity, "capacity", rows, columns, non_negative=True))
        self._read_settings(name, note, sense, ranking, numerator_constant, denominator_constant)

    @cached_property
    def quantities(self) -> Quantities:
        relations = self.supply_relation, self.demand_relation
        return settle(self.supply, self.demand, *relations, Ranking.parse(self.ranking))

    @cached_property
    def forbidden(self) -> Flags | None:
        """A flag per route, row by row; None if every route is allowed."""
        above = self.numerator.missing
        below = None if self.denominator is None else self.denominator.missing
        if above is None or below is None:
            return below if above is None else above
        return above | below

    def label(self, cell: int) -> str:
        i, j = divmod(cell, len(self.destinations))
        return f"{self.sources[i]} → {self.destinations[j]}"

    def _constraint_keys(self) -> dict[str, Any]:
        return {
            "sources": list(self.sources),
            "destinations": list(self.destinations),
            "supply": self.supply.to_lists(),
            "supply_relation": _one_or_each(self.supply_relation),
            "demand": self.demand.to_lists(),
            "demand_relation": _one_or_each(self.demand_relation),
            "capacity": self.capacity and self.capacity.to_lists(),
        }


@dataclass(frozen=True)
class Constraint:
    coefficients: FuzzyArray
    relation: Relation
    bound: Trapezoid


class Program(_Objective):
    """The general linear fractional fuzzy program, over variables x >= 0.

    `numerator` and `denominator` have a value per variable. Each constraint is a mapping with
    `coefficients`, `relation` and `bound`.

    >>> limit = {"coefficients": [1, (2, 3, 4)], "relation": "<=", "bound": 10}
    >>> Program(numerator=[3, 5], constraints=[limit], sense="max")
    <Program '', 2, max>
    """

    variables: tuple[str, ...]
    constraints: tuple[Constraint, ...]

    def __init__(
        self,
        numerator: object,
        denominator: object = None,
        *,
        constraints: Sequence[Mapping[str, object]],
        sense: str = "min",
        numerator_constant: object = 0,
        denominator_constant: object = 0,
        ranking: str = "mean",
        variables: Sequence[str] | None = None,
        name: str = "",
        note: str = "",
    ) -> None:
        count = _count(numerator, "numerator", MAX_VARIABLES)
        axis = read_names(variables, "variables", "variable", "x", count)
        _count(constraints, "constraints", MAX_CONSTRAINTS)
        self._fill(
            variables=axis.names,
            numerator=read_vector(numerator, "numerator", axis),
            denominator=None
            if denominator is None
            else read_vector(denominator, "denominator", axis),
            constraints=tuple(
                _read_constraint(given, f"constraint {k}", axis)
                for k, given in enumerate(constraints, 1)
            ),
        )
        self._read_settings(name, note, sense, ranking, numerator_constant, denominator_constant)

    def label(self, cell: int) -> str:
        return self.variables[cell]

    def _constraint_keys(self) -> dict[str, Any]:
        rows = [
            {
                "coefficients": row.coefficients.to_lists(),
                "relation": row.relation,
                "bound": plain_value(row.bound),
            }
            for row in self.constraints
        ]
        return {"variables": list(self.variables), "constraints": rows}


Problem: TypeAlias = Transportation | Program


def _count(values: object, key: str, limit: int) -> int:
    count = len(listed(values, key))
    if count == 0:
        raise ProblemError(f"{key} is empty")
    if count > limit:
        raise ProblemError(f"{key} has {count:,} entries; the limit is {limit:,}")
    return count


def _read_constraint(given: object, what: str, variables: Axis) -> Constraint:
    keys = ("coefficients", "relation", "bound")
    if not isinstance(given, Mapping):
        raise ProblemError(f"{what} must have the keys {', '.join(keys)}; found {quoted(given)}")
    for key in given:
        if key not in keys:
            raise ProblemError(f"{what}: {unknown('key', key, keys)}")
    for key in keys:
        if key not in given:
            raise ProblemError(f'{what} has no "{key}"')
    return Constraint(
        read_vector(given["coefficients"], f"{what}, coefficients", variables),
        read_relation(given["relation"], f"the relation of {what}"),
        read_value(given["bound"], f"the bound of {what}"),
    )


def _one_or_each(relations: tuple[Relation, ...] | None) -> str | list[Relation] | None:
    if relations is None:
        return None
    return relations[0] if len(set(relations)) == 1 else list(relations)
