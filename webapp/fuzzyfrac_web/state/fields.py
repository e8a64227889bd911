"""The fields that a draft has for the keys of a problem, and what each is called in a message."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from fuzzyfrac import Program, Transportation
from fuzzyfrac.for_page.entering import Problem, keys, keys_of, parser_of
from fuzzyfrac_web.state.objectives import (
    AXIS,
    NAMES,
    WEIGHTS,
    gathered,
    own_name,
    read_weight,
    renamed,
)


def _made(make: Callable[..., Problem], /, **values: Any) -> Problem:
    return make(**gathered(values))


KINDS: dict[str, Callable[..., Problem]] = {
    "transportation": partial(_made, Transportation),
    "assignment": partial(_made, Transportation, kind="assignment"),
    "program": partial(_made, Program),
}
FLAG = "yes"  # of a source that is a transit place
# A constraint's parts are three fields, by their names in a problem file.
CONSTRAINT_FIELDS = {"coefficients": "matrix", "relation": "relations", "bound": "bounds"}

_SETTINGS = (keys.Text, keys.Choice)
# In this order the faults are listed.
_TABLES = (
    keys.Costs,
    keys.Terms,
    keys.Squares,
    keys.Constant,
    keys.Names,
    keys.Shared,
    keys.Amounts,
    keys.Penalties,
    keys.Limits,
    keys.Relations,
    keys.Constraints,
)


@dataclass(frozen=True)
class Field:
    """A text of the draft, or a list or a table of texts along `axes`.

    A program's terms are a table of one row, whose axis is None. A field with a `switch` is part
    of the problem only while that other field has that value; switched off, it keeps its text.
    `objective` counts from 0.
    """

    key: keys.Key[Any]
    label: str
    axes: tuple[str | None, ...] = ()
    parse: Callable[[str], Any] | None = None
    switch: tuple[str, object] | None = None
    objective: int = 0

    def is_held(self, draft: Mapping[str, Any]) -> bool:
        """False for the fields of an objective that is not there."""
        return not self.objective or self.objective < draft[AXIS]

    def is_in_use(self, draft: Mapping[str, Any]) -> bool:
        is_on = self.switch is None or draft[self.switch[0]] == self.switch[1]
        return is_on and self.is_held(draft)


def axis_of(names: keys.Names) -> str:
    return "rows" if names is Transportation.sources else "columns"


def _fields(
    like: Problem | type[Problem], *shapes: type[keys.Key[Any]]
) -> Iterator[tuple[str, Field]]:
    for key in keys_of(like, *shapes):
        axes: tuple[str | None, ...] = tuple(map(axis_of, key.along))
        match key:
            case Transportation.kind:  # the draft's own kind says it
                pass
            case keys.Shared():  # a flag for each row
                yield key.name, Field(key, key.label, axes[:1], str, (f"has_{key.name}", True))
            case keys.Names():
                yield key.name, Field(key, key.label, (axis_of(key),), parser_of(key))
            case keys.Relations():  # "", one relation for all, or "each" and then the list
                yield key.name, Field(key, key.label)
                switch = key.name, "each"
                yield f"{key.name}s", Field(key, key.label, axes, parser_of(key), switch)
            case keys.Constraints():
                for part, name in CONSTRAINT_FIELDS.items():
                    along = ("rows", *axes) if name == "matrix" else ("rows",)
                    yield name, Field(key, part.capitalize(), along, parser_of(key, part))
            case _:
                table = getattr(Program, key.part) if isinstance(key, keys.Constant) else key
                shown = (f"has_{table.name}", True) if table.is_optional else None
                axes = (None, *axes) if isinstance(key, keys.Terms) else axes
                yield key.name, Field(key, key.label, axes, parser_of(key), shown)


def _with_objectives(like: Problem | type[Problem]) -> dict[str, Field]:
    fields, several = dict(_fields(like, *_SETTINGS, *_TABLES)), ("has_objectives", True)
    fields[NAMES.name] = Field(NAMES, NAMES.label, (AXIS,), parser_of(NAMES), several)
    fields[WEIGHTS.name] = Field(WEIGHTS, WEIGHTS.label, (AXIS,), read_weight, several)
    for k in range(1, keys.MAX_OBJECTIVES):
        for part in keys.IN_OBJECTIVE:
            first, name = fields[part], own_name(part, k)
            switch = first.switch and (own_name(first.switch[0], k), True)
            fields[name] = replace(first, key=renamed(first.key, name), switch=switch, objective=k)
    return fields


FIELDS = {
    "transportation": _with_objectives(Transportation),
    "assignment": _with_objectives(KINDS["assignment"](numerator=[[0]])),
    "program": _with_objectives(Program),
    "summary": dict(_fields(Transportation, *_SETTINGS)),
}


def split_path(path: str) -> tuple[str, list[int]]:
    name, *indices = path.split(".")
    return name, [int(index) for index in indices]


def field_at(draft: Mapping[str, Any], path: str) -> Field | None:
    """None for the draft's own entries, such as its size and its switches."""
    return FIELDS[draft["kind"]].get(path.partition(".")[0])


def heading_of(draft: Mapping[str, Any], name: str) -> str:
    """What the editor calls a field. Without a denominator, there is no numerator."""
    field = FIELDS[draft["kind"]][name]
    if isinstance(field.key, keys.Constant):
        return f"{heading_of(draft, own_name(field.key.part, field.objective))} constant"
    if isinstance(field.key, keys.Squares):
        part = field.key.part if draft["has_objectives"] else heading_of(draft, field.key.part)
        return f"Quadratic {part.lower()}"
    if isinstance(field.key, keys.Costs | keys.Terms) and draft["has_objectives"]:
        owner = _named(draft, NAMES, field.objective)
        is_ratio = draft[own_name("has_denominator", field.objective)]
        return f"{owner} {field.label.lower()}" if is_ratio else owner
    if name == "numerator" and not draft["has_denominator"]:
        return "Cost" if draft["sense"] == "min" else "Profit"
    return field.label


def _named(draft: Mapping[str, Any], names: keys.Names, index: int) -> str:
    return " ".join(draft[names.name][index].split()) or f"{names.noun} {index + 1}"


def place_of(draft: Mapping[str, Any], path: str) -> str:
    """The field under its heading and in the user's own names: "Cost from Leeds to York"."""
    name, indices = split_path(path)
    field, heading = FIELDS[draft["kind"]][name], heading_of(draft, name)
    named = partial(_named, draft)
    match field.key, indices:
        case keys.Names(noun=noun), [k]:
            return f"Name of {noun} {k + 1}"
        case keys.Constraints(), [k]:
            return f"{heading} of constraint {k + 1}"
        case keys.Constraints(along=[variables]), [i, j]:
            return f"Constraint {i + 1}, {named(variables, j)}"
        case keys.Terms(along=[variables]), [_, j]:
            return f"{heading}, {named(variables, j)}"
        case keys.Key(along=[names]), [k]:
            return f"{heading} of {named(names, k)}"
        case keys.Key(along=[rows, columns]), [i, j]:
            return f"{heading} from {named(rows, i)} to {named(columns, j)}"
    return heading
