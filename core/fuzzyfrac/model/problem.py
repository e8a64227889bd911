"""The two kinds of problem, and their keys. Both are checked once, and cannot be changed."""

import copy
import dataclasses
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, ClassVar, Self, TypeAlias, TypeVar

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import ZERO
from fuzzyfrac.model.arguments import without_labels
from fuzzyfrac.model.arrays import Flags, FuzzyArray
from fuzzyfrac.model.keys import (
    IN_FILE,
    IN_OBJECTIVE,
    Amounts,
    Choice,
    Constant,
    Constraints,
    Costs,
    Key,
    Limits,
    Minimums,
    Names,
    Numbers,
    Objective,
    Objectives,
    Penalties,
    Relations,
    Shared,
    Squares,
    Terms,
    Text,
    Values,
    later,
    optional,
)
from fuzzyfrac.model.presentation import Drawn
from fuzzyfrac.model.quantities import Quantities, settle
from fuzzyfrac.model.slots import RankRecord, Slot, refilled, slots_of
from fuzzyfrac.model.validation import read_kind, read_sense, read_shipments
from fuzzyfrac.model.wider import NOT_IN_ASSIGNMENT, assignment_amounts, widened

Shape = TypeVar("Shape", bound=Key[Any])

FORMATS = ("fuzzyfrac/1", "fuzzyfrac/2")
MAX_ROUTES = 2500 * 2500
MAX_SIDE = 100_000
MAX_VARIABLES = 400
MAX_CONSTRAINTS = 300


class _Objective(Drawn):
    """What both kinds of problem have: (numerator · x + alpha) / (denominator · x + beta)."""

    name = Text(headings=("Name", "Title"))
    note = Text()
    sense = Choice(read_sense, headings=("Sense", "Objective", "Goal"))
    ranking = Choice(lambda given: Ranking.parse(given).name)
    numerator: Key[FuzzyArray]
    denominator: Key[FuzzyArray | None]
    numerator_constant = Constant("numerator", "N")
    denominator_constant = Constant("denominator", "D")
    numerator_quadratic: Key[FuzzyArray | None]
    denominator_quadratic: Key[FuzzyArray | None]
    objectives: Key[tuple[Objective, ...] | None]

    reading_notes: tuple[str, ...] = ()  # how a file was understood; no part of the problem itself
    _ranks = RankRecord()
    _keys: ClassVar[tuple[Key[Any], ...]]

    def __init_subclass__(cls) -> None:
        members = {name: key for base in reversed(cls.__mro__) for name, key in vars(base).items()}
        keys = (key for key in members.values() if isinstance(key, Key))
        cls._keys = tuple(sorted(keys, key=lambda key: isinstance(key, Constant)))

    @classmethod
    def _from_file(cls, given: Values) -> Self:
        """From every argument. Unlike a caller, a file may give neither labels nor infinities."""
        problem = object.__new__(cls)
        problem._read({**given, IN_FILE: True})
        return problem

    def _sized(self, given: Values) -> Values:
        """With a `numerator` to take the size from, though several objectives have their own."""
        if given["objectives"] is None:
            return given
        for name in IN_OBJECTIVE[1:]:
            if given[name] is not None and not (type(given[name]) is int and given[name] == 0):
                raise ProblemError(f'with "objectives", "{name}" belongs inside one of them')
        key = next(key for key in self._keys if isinstance(key, Objectives))
        return {**given, "numerator": key.entries(given)[0]["numerator"]}

    def _read(self, given: Values) -> None:
        if given["objectives"] is not None:
            vars(self)["_keys"] = tuple(k for k in self._keys if k.name not in IN_OBJECTIVE)
            vars(self).update(sense="min", numerator=None, denominator=None)
        for key in self._keys:
            is_left_out = key.is_optional and given[key.name] is None
            vars(self)[key.name] = None if is_left_out else key.read(given, vars(self))
        if self.objectives:
            frame = _frame(self.objectives)
            vars(self).update(numerator=frame, numerator_constant=ZERO, denominator_constant=ZERO)
        self._rank()

    @property
    def _is_quadratic(self) -> bool:
        tables = filter(None, (self.numerator_quadratic, self.denominator_quadratic))
        return any(table.written or table.corners.any() for table in tables)

    @property
    def _slots(self) -> list[Slot]:
        return slots_of(self._keys, vars(self))

    def _rank(self) -> None:
        """Puts ranks in place of the values that the ranking's weights cannot be applied to."""
        ranking, slots = Ranking.parse(self.ranking), self._slots
        if self._ranks.is_new or not ranking.has_weights or any(a.array.written for a in slots):
            # Imported here, since the page pays for every import as it starts.
            from fuzzyfrac.model.stand_ins import with_stand_ins

            arrays, record = with_stand_ins(slots, ranking)
            vars(self).update(refilled(vars(self), slots, arrays), _ranks=record)

    def _require_ranks(self) -> None:
        """A problem whose values do not fit its ranking can be held and shown, but not solved."""
        if self._ranks.fault:
            raise ProblemError(self._ranks.fault)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a problem cannot be changed; use replace() or make a new one")

    def replace(self, *, sense: str | None = None, ranking: str | None = None) -> Self:
        """The same problem with another sense or ranking."""
        if sense is not None and self.objectives:
            raise ProblemError("each of several objectives has its own sense; change it there")
        changed = copy.copy(self)
        vars(changed).pop("quantities", None)
        for key, given in ((_Objective.sense, sense), (_Objective.ranking, ranking)):
            if given is not None:
                vars(changed)[key.name] = key.parse(given)
        if changed.ranking != self.ranking:
            changed._rank()
        return changed

    def _changed(self, **values: object) -> Self:
        """Unchecked: the values are as the attributes hold them."""
        changed = object.__new__(type(self))
        vars(changed).update({key.name: key.of(self) for key in type(self)._keys} | values)
        return changed

    def _with_reading_notes(self, notes: Sequence[str]) -> Self:
        noted = copy.copy(self)
        vars(noted)["reading_notes"] = tuple(notes)
        return noted

    def to_dict(self) -> dict[str, Any]:
        """The content of the problem's file."""
        held = ((key, value) for key in self._keys if (value := key.of(self)) is not None)
        content = {"format": self._format} | {key.name: key.plain(value) for key, value in held}
        return {name: value for name, value in content.items() if value is not None}

    @property
    def _format(self) -> str:
        """The oldest that can hold the problem."""
        if self._ranks.is_new:
            return FORMATS[1]
        newer = (key for key in self._keys if key.version > 1 and key.of(self) is not None)
        used = (key.version for key in newer if key.plain(key.of(self)) is not None)
        return FORMATS[max(used, default=1) - 1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Objective) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.name, self.numerator.shape))

    def __repr__(self) -> str:
        size = "x".join(map(str, self.numerator.shape))
        senses = " ".join(each.sense for each in self.objectives or ()) or self.sense
        return f"<{type(self).__name__} {self.name!r}, {size}, {senses}>"


def _frame(objectives: Sequence[Objective]) -> FuzzyArray:
    """Zeros, less the routes that any objective forbids."""
    tables = [table for each in objectives for table in (each.numerator, each.denominator) if table]
    flags = [table.missing for table in tables if table.missing is not None]
    missing = reduce(np.logical_or, flags) if flags else None
    return dataclasses.replace(FuzzyArray.zeros(tables[0].shape), missing=missing)


def _several(numerator: Key[Any], denominator: Key[Any]) -> Key[tuple[Objective, ...] | None]:
    constants = _Objective.numerator_constant, _Objective.denominator_constant
    return later(optional(Objectives(numerator, denominator, *constants)))


class Transportation(_Objective):
    """Ship from m sources to n destinations so that numerator / denominator is best.

    `supply` has m values and `demand` n. The tables are m by n: lists, or numpy arrays of shape
    (m, n) or (m, n, k). A value is a number, a text such as "1/3", 2 to 16 corners, or text as
    papers print it, such as "(1, 4, 9, 19; 0.5)". None forbids a route in `numerator` or
    `denominator`, and means no limit in `capacity`; so does the infinity that no plan would
    choose. pandas objects and dicts are matched by their labels.

    `kind="assignment"` takes no amounts. The places named in `transit` pass goods on. An "at most"
    line may have a minimum, and a cost for each unit by which it stays under its amount. With
    `shipments="fuzzy"` the amounts shipped are trapezoids too.

    `objectives` takes the place of `numerator`: up to 8 mappings, each with a `numerator` and
    perhaps a `name`, `sense`, `denominator`, constants and `weight`. The quadratic tables add q x².

    >>> Transportation(supply=[3], demand=[1, 2], numerator=[[(1, 2, 3), 5]])
    <Transportation '', 1x2, min>
    """

    kind = later(Choice(read_kind, unsaid="transportation"))
    shipments = later(Choice(read_shipments, unsaid="crisp"))
    sources = Names("source", "S", counted_by="supply", limit=MAX_SIDE)
    destinations = Names("destination", "D", counted_by="demand", limit=MAX_SIDE)
    transit = later(optional(Shared(sources, destinations)))
    supply = Amounts(sources)
    supply_relation = Relations(supply)
    supply_minimum = later(optional(Minimums(sources)))
    surplus_cost = later(optional(Penalties(sources)))
    demand = Amounts(destinations)
    demand_relation = Relations(demand)
    demand_minimum = later(optional(Minimums(destinations)))
    shortage_cost = later(optional(Penalties(destinations)))
    capacity = optional(Limits(sources, destinations, headings=("Route capacity",)))
    numerator = Costs(sources, destinations)
    denominator = optional(Costs(sources, destinations))
    numerator_quadratic = later(optional(Squares(sources, destinations, part="numerator")))
    denominator_quadratic = later(optional(Squares(sources, destinations, part="denominator")))
    objectives = _several(numerator, denominator)

    def __init__(
        self,
        supply: object = None,
        demand: object = None,
        numerator: object = None,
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
        kind: str = "transportation",
        transit: Sequence[str] | None = None,
        supply_minimum: object = None,
        demand_minimum: object = None,
        surplus_cost: object = None,
        shortage_cost: object = None,
        shipments: str = "crisp",
        numerator_quadratic: object = None,
        denominator_quadratic: object = None,
        objectives: Sequence[Mapping[str, object]] | None = None,
    ) -> None:
        self._read(without_labels(self._keys, locals()))

    def _read(self, given: Values) -> None:
        given, is_assignment = self._sized(given), read_kind(given["kind"]) == "assignment"
        for key in ("numerator",) if is_assignment else ("supply", "demand"):
            if given[key] is None:
                raise ProblemError(f'the problem has no "{key}"')
        if is_assignment:
            given = {**given, **assignment_amounts(given)}
        m, n = Transportation.sources.count(given), Transportation.destinations.count(given)
        if m * n > MAX_ROUTES:
            raise ProblemError(
                f"a {m}x{n} problem has {m * n:,} routes; the limit is {MAX_ROUTES:,} (2500x2500)"
            )
        if given["numerator"] is None:
            raise ProblemError('the problem has no "numerator"')
        super()._read(given)
        if is_assignment:  # so that no file and no statement holds what goes without saying
            vars(self)["_keys"] = tuple(k for k in self._keys if k.name not in NOT_IN_ASSIGNMENT)
        if self._is_wider and not self._ranks.fault:
            _ = self.quantities  # which checks the wider keys against one another

    @property
    def is_assignment(self) -> bool:
        return self.kind == "assignment"

    @property
    def _is_wider(self) -> bool:
        return any(key.of(self) for key in keys_of(self, Shared, Minimums, Penalties))

    @cached_property
    def quantities(self) -> Quantities:
        relations = self.supply_relation, self.demand_relation
        settled = settle(self.supply, self.demand, *relations, Ranking.parse(self.ranking))
        if self.is_assignment:
            settled = dataclasses.replace(settled, warnings=())
        return widened(settled, vars(self)) if self._is_wider else settled

    @cached_property
    def forbidden(self) -> Flags | None:
        """A flag per route, row by row; None if every route is allowed."""
        tables = (self.numerator, self.denominator)
        flags = [table.missing for table in tables if table and table.missing is not None]
        if self.transit:
            flags.append(np.zeros(self.numerator.size, dtype=bool))
            flags[-1][self._staying_cells] = True
        return reduce(np.logical_or, flags) if flags else None

    @property
    def _staying_cells(self) -> list[int]:
        """Those from a transit place to itself, which are no routes."""
        if not self.transit:
            return []
        rows, columns = ({a: k for k, a in enumerate(b)} for b in (self.sources, self.destinations))
        return [rows[name] * len(columns) + columns[name] for name in self.transit]

    def _as_plain(self, quantities: Quantities, **values: object) -> Self:
        unused = dict.fromkeys(key.name for key in type(self)._keys if key.version > 1)
        return self._changed(
            **unused | values | {"kind": "transportation", "shipments": "crisp"},
            quantities=quantities,
        )

    def _emptied(self) -> Self:
        """With every amount and limit at 0. Its plans are the directions that have no end."""
        old, limits = self.quantities, self.capacity
        amounts = (Fraction(0),) * len(old.amounts)
        return self._changed(
            quantities=Quantities(amounts, old.relations, (), transit=old.transit),
            capacity=limits
            and dataclasses.replace(FuzzyArray.zeros(limits.shape), missing=limits.missing),
        )

    def label(self, cell: int) -> str:
        i, j = divmod(cell, len(self.destinations))
        return f"{self.sources[i]} → {self.destinations[j]}"


class Program(_Objective):
    """The general linear fractional fuzzy program, over variables x >= 0.

    `numerator` and `denominator` have a value per variable. Each constraint is a mapping with
    `coefficients`, `relation` and `bound`. `objectives` and the quadratic terms are as for
    `Transportation`.

    >>> limit = {"coefficients": [1, (2, 3, 4)], "relation": "<=", "bound": 10}
    >>> Program(numerator=[3, 5], constraints=[limit], sense="max")
    <Program '', 2, max>
    """

    variables = Names("variable", "x", counted_by="numerator", limit=MAX_VARIABLES)
    constraints = Constraints(variables, limit=MAX_CONSTRAINTS)
    numerator = Terms(variables)
    denominator = optional(Terms(variables))
    numerator_quadratic = later(optional(Squares(variables, part="numerator")))
    denominator_quadratic = later(optional(Squares(variables, part="denominator")))
    objectives = _several(numerator, denominator)

    def __init__(
        self,
        numerator: object = None,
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
        numerator_quadratic: object = None,
        denominator_quadratic: object = None,
        objectives: Sequence[Mapping[str, object]] | None = None,
    ) -> None:
        self._read(without_labels(self._keys, locals()))

    def _read(self, given: Values) -> None:
        given = self._sized(given)
        if given["numerator"] is None:
            raise ProblemError('the problem has no "numerator"')
        super()._read(given)

    @property
    def _tableau_entries(self) -> int:
        """With a column for each slack too."""
        return len(self.constraints) * (len(self.variables) + len(self.constraints))

    def label(self, cell: int) -> str:
        return self.variables[cell]


Problem: TypeAlias = Transportation | Program


def keys_of(kind: Problem | type[Problem], *shapes: type[Shape]) -> list[Shape]:
    """The keys of the first shape, then those of the next; each in the order of a problem file."""
    return [key for shape in shapes for key in kind._keys if isinstance(key, shape)]


def held(problem: Problem, *shapes: type[Numbers]) -> list[tuple[Numbers, FuzzyArray]]:
    """The keys of those shapes that the problem uses, with their values."""
    return [(key, key.of(problem)) for key in keys_of(problem, *shapes) if key.of(problem)]
