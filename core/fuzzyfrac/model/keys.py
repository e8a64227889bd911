"""The shapes that a key of a problem can have. The keys themselves are listed in `problem.py`.

The constructor, the files, the editor's draft and the printed statement each know these shapes,
and take the keys from that list. So a new key of an old shape needs no change in any of them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, Self, TypeAlias, TypeVar, cast, overload

from fuzzyfrac.errors import ProblemError, quoted, unknown
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import FuzzyArray, is_nothing, plain_value
from fuzzyfrac.model.infinities import IN_LIMITS, REFUSED, Infinities, in_costs
from fuzzyfrac.model.validation import (
    Axis,
    Relation,
    Sense,
    listed,
    read_names,
    read_relation,
    read_relations,
    read_sense,
    read_single,
    read_table,
    read_text,
    read_value,
    read_vector,
)
from fuzzyfrac.rational import lossless

T = TypeVar("T")
Word = TypeVar("Word", bound=str)
Values: TypeAlias = Mapping[str, Any]  # by the name of their key
IN_FILE = "in a file"  # among the given values, if they are a file's and not a caller's
MAX_OBJECTIVES = 8
# The keys that each of several objectives has for itself, and the problem then lacks.
IN_OBJECTIVE = ("sense", "numerator", "denominator", "numerator_constant", "denominator_constant")


class Key(Generic[T]):
    """Declared in a problem's class, where it names the attribute that holds a `T`.

    `along` are the keys whose names head its rows and columns. `label` is what it is called
    in print, and `headings` in a spreadsheet: the first is written, and all are read.
    """

    name: str
    is_optional = False
    version = 1  # of the first file format that has it

    def __init__(self, *along: "Names", label: str = "", headings: tuple[str, ...] = ()) -> None:
        self.along, self.label, self.headings = along, label, headings

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.label = self.label or name.replace("_", " ").capitalize()
        self.headings = self.headings or (self.label,)

    @overload
    def __get__(self, problem: None, owner: type) -> Self: ...
    @overload
    def __get__(self, problem: object, owner: type) -> T: ...
    def __get__(self, problem: object, owner: type) -> Self | T:
        return self if problem is None else self.of(problem)

    def of(self, problem: object) -> T:
        value: T = vars(problem)[self.name]
        return value

    def read(self, given: Values, checked: Values) -> T:
        """This key's value, from all that the user has `given`. Earlier keys are `checked`."""
        raise NotImplementedError

    def plain(self, value: T) -> Any:
        """The value as a problem file holds it; None to leave it out."""
        return value

    def _axes(self, checked: Values) -> list[Axis]:
        return [Axis(names.noun, checked[names.name]) for names in self.along]


def optional(key: Key[T]) -> Key[T | None]:
    key.is_optional = True
    return cast("Key[T | None]", key)


def later(key: Key[T]) -> Key[T]:
    """A file that uses it says `fuzzyfrac/2`, so that an older reader cannot pass it over."""
    key.version = 2
    return key


class Text(Key[str]):
    """Free text, which changes no answer."""

    def read(self, given: Values, checked: Values) -> str:
        return read_text(given[self.name], self.name)

    def plain(self, value: str) -> str | None:
        return value or None


class Choice(Key[Word]):
    """A word. `parse` checks it and gives its usual spelling. Files leave out `unsaid`."""

    def __init__(
        self, parse: Callable[[object], Word], headings: tuple[str, ...] = (), unsaid: str = ""
    ) -> None:
        super().__init__(headings=headings)
        self.parse, self.unsaid = parse, unsaid

    def plain(self, value: Word) -> Word | None:
        return None if value == self.unsaid else value

    def read(self, given: Values, checked: Values) -> Word:
        return self.parse(given[self.name])


class Constant(Key[Trapezoid]):
    """One fuzzy number, added to the total of the key `part`, which is written `symbol`."""

    def __init__(self, part: str, symbol: str) -> None:
        super().__init__()
        self.part, self.symbol = part, symbol

    def read(self, given: Values, checked: Values) -> Trapezoid:
        value = read_single(given[self.name], self.name, any_order=_has_formula(checked))
        if checked[self.part] is None and not is_nothing(value):
            raise ProblemError(f"{self.name} is given, but there is no {self.part}")
        return value

    def plain(self, value: Trapezoid) -> Any:
        return None if is_nothing(value) else plain_value(value)


class Names(Key[tuple[str, ...]]):
    """As many names as the key `counted_by` has values. Left out, they are `prefix` 1, 2, ..."""

    def __init__(self, noun: str, prefix: str, *, counted_by: str, limit: int) -> None:
        super().__init__()
        self.noun, self.prefix, self._counted_by, self._limit = noun, prefix, counted_by, limit

    def count(self, given: Values) -> int:
        return _count(given, self._counted_by, self._limit)

    def read(self, given: Values, checked: Values) -> tuple[str, ...]:
        axis = read_names(given[self.name], self.name, self.noun, self.prefix, self.count(given))
        return tuple(axis.names)

    def plain(self, value: tuple[str, ...]) -> list[str]:
        return list(value)


class Shared(Key[tuple[str, ...]]):
    """Some of the names that both axes have, in the order of the first."""

    def read(self, given: Values, checked: Values) -> tuple[str, ...]:
        value = given[self.name]
        value = list(value) if isinstance(value, set | frozenset) else value
        count = len(listed(value, self.name))
        names = read_names(value, self.name, f"{self.name} place", "", count).names
        rows, columns = self._axes(checked)
        for axis in (rows, columns):
            for name in sorted(set(names).difference(axis.names), key=names.index):
                raise ProblemError(
                    f"{self.name}: {quoted(name)} is not among the {axis.noun}s; a {self.name} "
                    f"place needs both a row and a column"
                )
        return tuple(filter(set(names).__contains__, rows.names))

    def plain(self, value: tuple[str, ...]) -> list[str] | None:
        return list(value) or None


class Numbers(Key[FuzzyArray]):
    """A fuzzy number for each name of one axis, or for each route between two."""

    non_negative = False
    has_gaps = False  # whether a line's value may be left out; a route's always may

    def read(self, given: Values, checked: Values) -> FuzzyArray:
        values, (rows, *columns) = given[self.name], self._axes(checked)
        rules = {"non_negative": self.non_negative, "any_order": _has_formula(checked)}
        if columns:
            rule = REFUSED if IN_FILE in given else self._infinities(checked)
            return read_table(values, self.name, rows, columns[0], infinities=rule, **rules)
        return read_vector(values, self.name, rows, nullable=self.has_gaps, **rules)

    def place(self, checked: Values, cell: int) -> str:
        """What an error calls a cell."""
        rows, *columns = (checked[names.name] for names in self.along)
        if not columns:
            return f"{self.name} of {rows[cell]}"
        i, j = divmod(cell, len(columns[0]))
        return f"{self.name} from {rows[i]} to {columns[0][j]}"

    def plain(self, value: FuzzyArray) -> list[Any]:
        return value.to_lists()

    def _infinities(self, checked: Values) -> Infinities:
        return REFUSED


class Terms(Numbers):
    """A coefficient for each variable."""


class Amounts(Numbers):
    """An amount for each source, or for each destination."""

    non_negative = True


class Minimums(Amounts):
    """An amount for those sources, or those destinations, that have one."""

    has_gaps = True


class Penalties(Numbers):
    """A cost for those sources, or those destinations, that have one."""

    has_gaps = True


class Squares(Numbers):
    """A q for each route or variable, which adds q x² to the key `part`. A missing one is 0."""

    has_gaps = True

    def __init__(self, *along: Names, part: str) -> None:
        super().__init__(*along)
        self.part = part

    def read(self, given: Values, checked: Values) -> FuzzyArray:
        if checked[self.part] is None and given["objectives"] is None:
            raise ProblemError(f"{self.name} is given, but there is no {self.part}")
        return super().read(given, checked)


class Costs(Numbers):
    """A coefficient for each route. A missing one forbids the route."""

    def _infinities(self, checked: Values) -> Infinities:
        return in_costs(self.name, checked)


class Limits(Numbers):
    """An amount for each route. A missing one is no limit."""

    non_negative = True

    def _infinities(self, checked: Values) -> Infinities:
        return IN_LIMITS


class Relations(Key[tuple[Relation, ...] | None]):
    """How each of `amounts` binds: one relation for all, or one each."""

    def __init__(self, amounts: Amounts) -> None:
        super().__init__(*amounts.along)
        self.amounts = amounts

    def read(self, given: Values, checked: Values) -> tuple[Relation, ...] | None:
        return read_relations(given[self.name], self.name, *self._axes(checked))

    def plain(self, value: tuple[Relation, ...] | None) -> str | list[Relation] | None:
        if value is None:
            return None
        return value[0] if len(set(value)) == 1 else list(value)


@dataclass(frozen=True)
class Constraint:
    coefficients: FuzzyArray
    relation: Relation
    bound: Trapezoid


class Constraints(Key[tuple[Constraint, ...]]):
    def __init__(self, variables: Names, *, limit: int) -> None:
        super().__init__(variables)
        self._limit = limit

    def read(self, given: Values, checked: Values) -> tuple[Constraint, ...]:
        _count(given, self.name, self._limit)
        return tuple(
            _read_constraint(row, f"constraint {k}", self._axes(checked)[0], _has_formula(checked))
            for k, row in enumerate(given[self.name], 1)
        )

    def plain(self, value: tuple[Constraint, ...]) -> list[dict[str, Any]]:
        return [
            {
                "coefficients": row.coefficients.to_lists(),
                "relation": row.relation,
                "bound": plain_value(row.bound),
            }
            for row in value
        ]


@dataclass(frozen=True)
class Objective:
    name: str
    sense: Sense
    weight: Fraction  # in a weighted sum
    numerator: FuzzyArray
    denominator: FuzzyArray | None
    numerator_constant: Trapezoid
    denominator_constant: Trapezoid


class Objectives(Key[tuple[Objective, ...]]):
    """Each has its own value for the keys `parts`, and those keys read and write it."""

    def __init__(self, *parts: Key[Any]) -> None:
        super().__init__(*parts[0].along)
        self.parts = parts

    def entries(self, given: Values) -> list[Values]:
        """As they were given, once it is sure that they are few and have the right keys."""
        _count(given, self.name, MAX_OBJECTIVES)
        known = ("name", "weight", *IN_OBJECTIVE)
        for k, entry in enumerate(given[self.name], 1):
            if not isinstance(entry, Mapping):
                raise ProblemError(
                    f'objective {k} must have keys such as "name" and "numerator"; '
                    f"found {quoted(entry)}"
                )
            for key in (key for key in entry if key not in known):
                if key in given and key != IN_FILE:
                    raise ProblemError(f'objective {k}: one of several cannot have its own "{key}"')
                raise ProblemError(f"objective {k}: {unknown('key', key, known)}")
            if entry.get("numerator") is None:
                raise ProblemError(f'objective {k} has no "numerator"')
        return [{key: a for key, a in entry.items() if a is not None} for entry in given[self.name]]

    def read(self, given: Values, checked: Values) -> tuple[Objective, ...]:
        entries = self.entries(given)
        stated = [entry.get("name", f"Objective {k}") for k, entry in enumerate(entries, 1)]
        names = read_names(stated, self.name, "objective", "", len(entries)).names
        pairs = zip(names, entries, strict=True)
        return tuple(self._one(name, {**given, **entry}, checked) for name, entry in pairs)

    def _one(self, name: str, given: Values, checked: Values) -> Objective:
        try:
            own: dict[str, Any] = {"sense": read_sense(given["sense"])}
            for key in self.parts:
                is_left_out = given[key.name] is None
                own[key.name] = None if is_left_out else key.read(given, {**checked, **own})
            weight = read_value(given.get("weight", 1), "the weight", non_negative=True)
            if not weight.is_crisp:
                raise ProblemError(f"the weight must be a plain number, found {weight}")
        except ProblemError as error:
            raise ProblemError(f"objective {quoted(name)}: {error}") from None
        return Objective(name=name, weight=weight[0], **own)

    def plain(self, value: tuple[Objective, ...]) -> list[dict[str, Any]]:
        return [self._plain(objective) for objective in value]

    def _plain(self, objective: Objective) -> dict[str, Any]:
        weight = None if objective.weight == 1 else lossless(objective.weight)
        held = ((key, part) for key in self.parts if (part := key.of(objective)) is not None)
        content = {"name": objective.name, "sense": objective.sense, "weight": weight}
        content |= {key.name: key.plain(part) for key, part in held}
        return {name: part for name, part in content.items() if part is not None}


def _has_formula(checked: Values) -> bool:
    return Ranking.parse(checked.get("ranking", "mean")).formula is not None


def _count(given: Values, key: str, limit: int) -> int:
    count = len(listed(given[key], key))
    if count == 0:
        raise ProblemError(f"{key} is empty")
    if count > limit:
        raise ProblemError(f"{key} has {count:,} entries; the limit is {limit:,}")
    return count


def _read_constraint(given: object, what: str, variables: Axis, any_order: bool) -> Constraint:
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
        read_vector(given["coefficients"], f"{what}, coefficients", variables, any_order=any_order),
        read_relation(given["relation"], f"the relation of {what}"),
        read_single(given["bound"], f"the bound of {what}", any_order=any_order),
    )
