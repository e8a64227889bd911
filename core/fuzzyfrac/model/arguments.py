"""Matches a constructor's arguments by their labels, and takes the problem's names from them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.model import keys
from fuzzyfrac.model.labels import Labelled, Labels, labelled, name_of
from fuzzyfrac.model.validation import Axis, listed, read_names


class _Argument(NamedTuple):
    key: keys.Key[Any]
    found: Labelled
    within: tuple[str, int, str] | None = None  # a key that lists mappings, the mapping, its field

    @property
    def may_be_partial(self) -> bool:
        has_gaps = isinstance(self.key, keys.Numbers) and self.key.has_gaps
        return has_gaps or len(self.key.along) == 2

    def labels(self, names: keys.Names) -> Labels | None:
        return dict(zip(self.key.along, self.found.axes, strict=False)).get(names)


class _Side(NamedTuple):
    """The problem's names along one axis, and what the arguments call the same places."""

    names: Sequence[str] | None
    labels: Sequence[str]


def without_labels(declared: Sequence[keys.Key[Any]], given: keys.Values) -> dict[str, Any]:
    """`given` with plain arrays in one order, and the names that say which."""
    plain, arguments = dict(given), _arguments(declared, given)
    if not arguments:
        return plain
    axes = [key for key in declared if isinstance(key, keys.Names)]
    if len(axes) == 2:
        arguments = _facing_alike(arguments, axes, given)
    sides = {names: _side(names, arguments, given[names.name]) for names in axes}
    for argument in arguments:
        key, values = argument.key, _ordered(argument, sides)
        if argument.within is not None:
            name, k, field = argument.within
            plain[name] = rows = list(plain[name])
            rows[k] = {**rows[k], field: values}
        else:
            plain[key.name] = values
    return plain | {names.name: side.names for names, side in sides.items()}


def _arguments(declared: Sequence[keys.Key[Any]], given: keys.Values) -> list[_Argument]:
    """Those that have labels, the objective first: the earliest one sets the order."""
    found = []
    for shape in (keys.Costs, keys.Terms, keys.Numbers, keys.Relations):
        found += [key for key in declared if isinstance(key, shape) and key not in found]
    arguments = [*_in_objectives(declared, given)] + [
        _Argument(key, value)
        for key in found
        if (value := labelled(given[key.name], key.name, len(key.along)))
    ]
    for key in declared:
        rows = listed(given[key.name], key.name) if isinstance(key, keys.Constraints) else ()
        for k, row in enumerate(rows):
            terms = row.get("coefficients") if isinstance(row, Mapping) else None
            if value := labelled(terms, f"constraint {k + 1}", 1):
                arguments.append(_Argument(key, value, (key.name, k, "coefficients")))
    # A dict of some routes, or of some penalties, need not know every place.
    return sorted(arguments, key=lambda a: a.found.is_sparse and a.may_be_partial)


def _in_objectives(declared: Sequence[keys.Key[Any]], given: keys.Values) -> Iterator[_Argument]:
    for key in declared:
        if isinstance(key, keys.Objectives) and given[key.name] is not None:
            for (k, entry), part in product(enumerate(key.entries(given)), key.parts):
                what = f"{part.name} of objective {k + 1}"
                if part.along and (value := labelled(entry.get(part.name), what, len(part.along))):
                    yield _Argument(part, value, (key.name, k, part.name))


def _facing_alike(
    arguments: list[_Argument], axes: Sequence[keys.Names], given: keys.Values
) -> list[_Argument]:
    """With the sources in the rows of every table, as the names or the amounts tell them."""
    wanted: list[Sequence[str]] = []
    for names in axes:
        lines = (a.found.axes[0] for a in arguments if a.key.along == (names,))
        known = next((line.names for line in lines if not line.are_positions), ())
        if not known and given[names.name] is not None:
            known = tuple(map(name_of, listed(given[names.name], names.name)))
        wanted.append(known)
    turned: list[_Argument] = []
    for argument in arguments:
        found = argument.found.facing(*wanted)
        if len(found.axes) == 2 and not any(len(a.found.axes) == 2 for a in turned):
            pairs = zip(found.axes, wanted, strict=True)
            wanted = [known if own.are_positions else own.names for own, known in pairs]
        turned.append(argument._replace(found=found))
    return turned


def _side(key: keys.Names, arguments: Sequence[_Argument], stated: Any) -> _Side:
    along = [(a, labels) for a in arguments if (labels := a.labels(key))]
    first, labels = next((pair for pair in along if not pair[1].are_positions), (None, None))
    if first is None or labels is None:
        return _Side(stated, ())
    leader = along[0][1]
    if leader.are_positions and labels.agree_with(leader.names):  # such as a sorted Series
        return _Side(stated, leader.names)
    is_partial = first.found.is_sparse and first.may_be_partial
    if stated is None:
        if is_partial and not isinstance(first.key, keys.Costs):
            raise ProblemError(f"{first.key.name} goes by name, so give {key.name} too")
        return _Side(labels.names, labels.names)
    renaming = labelled(stated, key.name, 1)
    names = read_names(stated, key.name, key.noun, "", len(listed(stated, key.name))).names
    if is_partial or labels.agree_with(names):
        return _Side(names, names)
    if renaming and renaming.axes[0].agree_with(labels.names):
        return _Side(renaming.ordered(Axis(key.noun, labels.names)).tolist(), labels.names)
    known = set(labels.names)
    if len(names) != len(known) and known.intersection(names):
        return _Side(names, names)  # matching them will name the odd one
    for name, label in zip(names, labels.names, strict=False):
        if name != label and name in known:
            odd = next(name for name in names if name not in known)
            raise ProblemError(
                f"{key.name} has {quoted(odd)}, which {first.found.what} lacks, and "
                f"{quoted(name)} in another place; give the same labels in any order, or rename "
                "them in their own order"
            )
    return _Side(names, labels.names)


def _ordered(argument: _Argument, sides: Mapping[keys.Names, _Side]) -> np.ndarray[Any, Any]:
    key, found, _ = argument
    axes = []
    for names, own in zip(key.along, found.axes, strict=False):
        side = sides[names]
        is_renamed = side.labels and side.names is not None and set(own.names) <= set(side.names)
        axes.append(Axis(names.noun, side.names or () if is_renamed else side.labels))
    values = replace(found, is_sparse=found.is_sparse and argument.may_be_partial).ordered(*axes)
    if isinstance(key, keys.Limits) and values.dtype.kind == "f":
        return np.where(np.isnan(values), math.inf, values)  # which keeps a large table in floats
    if argument.may_be_partial and not isinstance(key, keys.Costs):
        return _with_none_for_nan(values)
    return values


def _with_none_for_nan(values: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
    cells = (None if isinstance(a, float | np.floating) and a != a else a for a in values.flat)
    return np.fromiter(cells, object).reshape(values.shape)
