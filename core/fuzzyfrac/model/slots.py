"""Every place in a problem that holds values, seen alike: tables, lists, constants and bounds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from fuzzyfrac.errors import quoted
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import FuzzyArray, Single, as_array
from fuzzyfrac.model.keys import Constant, Constraints, Key, Numbers, Objectives, Values


class Slot(NamedTuple):
    """`part` is the constraint or the objective, and its field, if the key holds several."""

    key: Key[Any]
    array: FuzzyArray
    place: Callable[[int], str]
    part: tuple[int, str] | None = None

    @property
    def is_amount(self) -> bool:
        return isinstance(self.key, Numbers) and self.key.non_negative

    @property
    def in_objective(self) -> bool:
        return not (self.is_amount or isinstance(self.key, Constraints))


@dataclass(frozen=True)
class RankRecord:
    """How a problem's values were ranked, where the ranking's weights alone could not do it."""

    is_new: bool = False  # it has a value or a ranking that the first file format lacks
    fault: str = ""  # why some value has no rank
    has_stand_ins: bool = False
    notes: tuple[str, ...] = ()


def slots_of(keys: Sequence[Key[Any]], values: Values) -> list[Slot]:
    slots = []
    for key in keys:
        value = values[key.name]
        if isinstance(key, Numbers) and value is not None:
            slots.append(Slot(key, value, partial(key.place, values)))
        elif isinstance(key, Constant) and not _is_plain(value):
            slots.append(Slot(key, as_array(value), partial(_named, key.name, ())))
        elif isinstance(key, Constraints):
            names = values[key.along[0].name]
            for k, row in enumerate(value):
                terms = partial(_named, f"constraint {k + 1}, coefficients", names)
                slots.append(Slot(key, row.coefficients, terms, (k, "coefficients")))
                if not _is_plain(row.bound):
                    bound = partial(_named, f"the bound of constraint {k + 1}", ())
                    slots.append(Slot(key, as_array(row.bound), bound, (k, "bound")))
        elif isinstance(key, Objectives):
            for k, objective in enumerate(value or ()):
                for own in slots_of(key.parts, {**values, **vars(objective)}):
                    place = partial(_in_objective, objective.name, own.place)
                    slots.append(Slot(key, own.array, place, (k, own.key.name)))
    return slots


def _in_objective(name: str, place: Callable[[int], str], cell: int) -> str:
    return f"{place(cell)} in the objective {quoted(name)}"


def _is_plain(value: Trapezoid) -> bool:
    """A crisp constant or bound needs no slot."""
    return value.is_crisp and not isinstance(value, Single)


def _named(what: str, names: Sequence[str], cell: int) -> str:
    return f"{what} of {names[cell]}" if names else what


def refilled(values: Values, slots: Sequence[Slot], arrays: Sequence[FuzzyArray]) -> dict[str, Any]:
    """The keys whose values change when each slot is given its array."""
    changed: dict[str, Any] = {}
    for slot, array in zip(slots, arrays, strict=True):
        name = slot.key.name
        if array is slot.array:
            continue
        if slot.part is None:
            changed[name] = Single(array) if isinstance(slot.key, Constant) else array
            continue
        (k, field), rows = slot.part, list(changed.get(name) or values[name])
        is_single = isinstance(getattr(rows[k], field), Trapezoid)
        value: dict[str, Any] = {field: Single(array) if is_single else array}
        rows[k] = replace(rows[k], **value)
        changed[name] = tuple(rows)
    return changed
