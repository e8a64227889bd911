"""The tables as the user has typed them: plain data, shared with the editor's script.

A field is addressed by its path, such as "numerator.0.1". Drafts are never changed in place, so
that the history can keep them all and they can share the rows that they have in common.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from fuzzyfrac import Program, Transportation
from fuzzyfrac.for_page.entering import Problem, as_counted, counted, holds_tuples, keys, typed_text
from fuzzyfrac_web.state.fields import CONSTRAINT_FIELDS, FIELDS, FLAG, split_path
from fuzzyfrac_web.state.objectives import listed_fields, lone_objective, own_values

Draft: TypeAlias = dict[str, Any]

MAX_EDITABLE_SIDE = 200
EDITING_LIMIT = f"Tables can be edited here up to {MAX_EDITABLE_SIDE} by {MAX_EDITABLE_SIDE}."

_ZEROS = [0] * 3
STARTS: dict[str, Callable[[], Problem]] = {
    "transportation": lambda: Transportation(_ZEROS, _ZEROS, [_ZEROS] * 3),
    "assignment": lambda: Transportation(numerator=[_ZEROS] * 3, kind="assignment"),
    "transshipment": lambda: Transportation(
        _ZEROS,
        _ZEROS,
        [_ZEROS, _ZEROS, [None, 0, 0]],
        sources=["S1", "S2", "T1"],
        destinations=["T1", "D1", "D2"],
        transit=["T1"],
    ),
    "program": lambda: Program(
        [0, 0],
        constraints=[{"coefficients": [0, 0], "relation": "<=", "bound": 0}] * 2,
        sense="max",
    ),
}


def value_at(draft: Draft, path: str) -> Any:
    key, indices = split_path(path)
    value = draft[key]
    for index in indices:
        value = value[index]
    return value


def has_formula(draft: Draft) -> bool:
    """Even one that is not yet right."""
    return bool(draft["ranking"].partition(":")[0].strip().lower() == "formula")


def value_lines(draft: Draft) -> Iterator[tuple[str, list[str]]]:
    """Each line of values in use, after what the path of its cells starts with."""
    for name, field in FIELDS[draft["kind"]].items():
        is_of_values = isinstance(field.key, keys.Numbers | keys.Constant | keys.Constraints)
        if not is_of_values or name == CONSTRAINT_FIELDS["relation"] or not field.is_in_use(draft):
            continue
        if len(field.axes) == 2:
            yield from ((f"{name}.{i}", row) for i, row in enumerate(draft[name]))
        else:
            yield name, draft[name] if field.axes else [draft[name]]


def has_tuples(draft: Draft) -> bool:
    """Whether any value is more than a trapezoid."""
    return any(_line_has_tuples(tuple(texts)) for _, texts in value_lines(draft))


@lru_cache(maxsize=4 * MAX_EDITABLE_SIDE)
def _line_has_tuples(texts: tuple[str, ...]) -> bool:
    return holds_tuples([list(texts)])


def draft_of(problem: Problem) -> Draft:
    """The problem as text. One too large to edit has a `summary` in place of its tables."""
    if isinstance(problem, Program):
        kind, rows, columns = "program", len(problem.constraints), len(problem.variables)
        size = f"{counted(columns, 'variable')} and {counted(rows, 'constraint')}"
    else:
        kind, rows, columns = problem.kind, len(problem.sources), len(problem.destinations)
        size = f"{counted(rows, 'source')} and {counted(columns, 'destination')}"
    draft: Draft = {"kind": kind, "rows": rows, "columns": columns}
    if max(rows, columns) > MAX_EDITABLE_SIDE:
        draft = {"kind": "summary", "summary": f"This problem has {size}. {EDITING_LIMIT}"}
    else:
        draft |= listed_fields(problem)
    values = vars(problem) | own_values(problem)
    for key in dict.fromkeys(field.key for field in FIELDS[draft["kind"]].values()):
        if key.name in values:
            value = values[key.name]
            draft |= _texts(key, None if value is None else as_counted(key, value), draft)
    return draft | {"reading_notes": list(problem.reading_notes)}


def blank_draft(start: str) -> Draft:
    """Empty tables for a total, of one of the `STARTS`."""
    draft = draft_of(STARTS[start]())
    axes = (name for name, field in FIELDS[draft["kind"]].items() if field.axes)
    draft |= {name: _emptied(draft[name]) for name in axes}
    if draft.get("has_transit"):  # which sends and keeps nothing, and does not ship to itself
        draft["supply"][-1] = draft["demand"][0] = "0"
        draft["denominator"][-1][0] = "x"
    return draft


def with_later_keys(draft: Draft) -> Draft:
    """A stored draft, with the keys that came after it was stored left unused."""
    draft = lone_objective() | draft
    for name, field in FIELDS[draft["kind"]].items():
        key = field.key
        may_be_unused = (
            key.is_optional or key.version > 1 or isinstance(key, keys.Text | keys.Constant)
        )
        if may_be_unused and not draft.keys() & {name, f"has_{name}"}:
            draft = draft | _texts(key, None, draft)
    return draft


def _emptied(texts: Any) -> Any:
    if isinstance(texts, list):
        return [_emptied(each) for each in texts]
    return "" if texts == "0" else texts


def _texts(key: keys.Key[Any], plain: Any, draft: Draft) -> Draft:
    """The fields of a key, from its value in a problem file. `draft` gives the size."""

    def line(values: list[Any]) -> list[str]:
        return [typed_text(key, value) for value in values]

    sizes = [draft[axis] if axis else 1 for axis in _axes(draft, key)]
    switch = {f"has_{key.name}": plain is not None} if key.is_optional else {}
    match key:
        case keys.Constraints():
            parts = {name: [row[part] for row in plain] for part, name in CONSTRAINT_FIELDS.items()}
            return {
                name: [*map(line, texts)] if name == "matrix" else line(texts)
                for name, texts in parts.items()
            }
        case keys.Shared(along=[rows, _]):
            return switch | {
                key.name: [FLAG * (name in (plain or ())) for name in draft[rows.name]]
            }
        case keys.Relations() if isinstance(plain, list):
            return {key.name: "each", f"{key.name}s": plain}
        case keys.Relations():
            return {
                key.name: plain or "",
                f"{key.name}s": [plain or "="] * len(draft[key.amounts.name]),
            }
        case keys.Numbers() if plain is None:
            blank = [""] * sizes[-1]
            return switch | {key.name: [blank] * sizes[0] if sizes[1:] else blank}
        case keys.Terms():
            return switch | {key.name: [line(plain)]}
    if len(sizes) == 2:
        return switch | {key.name: [*map(line, plain)]}
    return switch | {key.name: line(plain) if sizes else typed_text(key, plain)}


def _axes(draft: Draft, key: keys.Key[Any]) -> tuple[str | None, ...]:
    field = FIELDS[draft["kind"]].get(key.name)
    return field.axes if field else ()
