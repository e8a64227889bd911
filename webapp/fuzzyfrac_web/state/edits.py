"""The changes that the editor can make. Each gives a new version and leaves the old one alone."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fuzzyfrac import ProblemError, Program
from fuzzyfrac.for_page.entering import Problem, keys
from fuzzyfrac_web.state.checking import (
    DraftError,
    Faults,
    name_fields,
    problem_of,
    rechecked,
    typed_faults,
)
from fuzzyfrac_web.state.draft import (
    EDITING_LIMIT,
    MAX_EDITABLE_SIDE,
    Draft,
    blank_draft,
    draft_of,
    has_formula,
)
from fuzzyfrac_web.state.example_notes import without_example_note
from fuzzyfrac_web.state.fields import FIELDS, split_path
from fuzzyfrac_web.state.objectives import (
    AXIS,
    NAMES,
    OBJECTIVES_LIMIT,
    OWNERS,
    first_name,
    spliced_objectives,
)


@dataclass(frozen=True)
class Version:
    """The tables at one moment."""

    draft: Draft
    faults: Faults = field(default_factory=dict)
    problem: Problem | None = None  # as opened, while its tables are untouched
    file: bytes | None = None  # from which a problem too large to edit can be read again
    # Shared by the edits of one opened problem. The page remembers it across a restart.
    lineage: str = field(default_factory=lambda: os.urandom(8).hex())
    is_own: bool = False  # edited, or from the user's file: not to be had again from the page
    is_stand_in: bool = False  # empty tables, in place of a problem that is not open

    def as_problem(self) -> Problem:
        if self.problem is None:
            problem = problem_of(self.draft)
        elif self.faults:
            raise DraftError(self.draft, self.faults)
        else:
            sense = None if self.problem.objectives else self.draft["sense"]
            problem = self.problem.replace(sense=sense, ranking=self.draft["ranking"])
        return problem._with_reading_notes(self.draft["reading_notes"])

    @property
    def is_ratio(self) -> bool:
        if self.problem is None:
            return bool(self.draft["has_denominator"]) and not self.has_objectives
        return self.problem.denominator is not None

    @property
    def is_quadratic(self) -> bool:
        if self.problem is None:
            return bool(self.draft.get("has_numerator_quadratic"))
        return self.problem._is_quadratic

    @property
    def has_objectives(self) -> bool:
        return bool(self.problem.objectives if self.problem else self.draft["has_objectives"])

    @property
    def kind(self) -> str:
        if self.problem is None:
            return str(self.draft["kind"])
        return "program" if isinstance(self.problem, Program) else self.problem.kind

    @property
    def is_program(self) -> bool:
        return self.kind == "program"


def stand_in() -> Version:
    return Version(blank_draft("transportation"), is_stand_in=True)


def version_of(problem: Problem, file: bytes | None = None) -> Version:
    """`file` is one that gives `problem` with no other file and no marks, if there is one."""
    draft = draft_of(problem)
    if draft["kind"] != "summary":
        return Version(draft, problem=problem)
    file = file or json.dumps(problem.to_dict(), separators=(",", ":")).encode()
    return Version(draft, problem=problem, file=file)


def written(version: Version, values: Mapping[str, Any]) -> Version:
    """Sets fields by path. The tables grow to take a path beyond their end."""
    places = [(*split_path(path), value) for path, value in values.items()]
    version = _grown(version, [(key, indices) for key, indices, _ in places])
    draft, copied = dict(version.draft), set()
    for key, indices, value in places:
        holder: Any = draft
        steps: list[Any] = [key, *indices]
        for depth, step in enumerate(steps[:-1], 1):
            if (trail := tuple(steps[:depth])) not in copied:
                copied.add(trail)
                holder[step] = list(holder[step])
            holder = holder[step]
        holder[steps[-1]] = value
    for name, listed in FIELDS[draft["kind"]].items():
        if listed.switch and listed.switch[1] == "each":  # a list starts from the one relation
            one = listed.switch[0]
            if draft[one] == "each" and version.draft[one] not in ("", "each"):
                draft[name] = [version.draft[one]] * len(draft[name])
    if not values.keys() <= {"name", "note"} and draft != version.draft:
        draft = without_example_note(draft)
    replaceable = {"ranking"} if draft.get("has_objectives") else {"sense", "ranking"}
    is_same = values.keys() <= replaceable and draft["note"] == version.draft["note"]
    problem = version.problem if is_same else None
    if has_formula(draft) == has_formula(version.draft):
        faults = rechecked(draft, version.faults, values)
    else:  # only a formula takes numbers in any order
        faults = typed_faults(draft)
    return replace(version, draft=draft, faults=faults, problem=problem)


def spliced(version: Version, axis: str, start: int, removed: int, added: int) -> Version:
    """Removes and adds "rows", "columns" or "objectives" at `start`. One is always left."""
    old = version.draft
    start = min(start, old[axis])
    removed = min(removed, old[axis] - start, old[axis] - 1)
    size = old[axis] - removed + added
    if axis == AXIS and size > keys.MAX_OBJECTIVES:
        raise ProblemError(OBJECTIVES_LIMIT.removesuffix("."))
    if size > MAX_EDITABLE_SIDE:
        raise ProblemError(EDITING_LIMIT.removesuffix("."))

    def splice(values: list[Any], new: list[Any]) -> list[Any]:
        return values[:start] + new + values[start + removed :]

    if not (removed or added):
        return version
    if axis == AXIS and not old["has_objectives"]:
        old = old | {NAMES.name: [first_name(old)]}
    draft, layout = without_example_note(old | {axis: size}), layout_of(old["kind"])
    for key, axes in layout.items():
        if not FIELDS[old["kind"]][key].is_held(old):
            continue
        if axes == (axis,) and isinstance(names := FIELDS[old["kind"]][key].key, keys.Names):
            is_numbered = old[key] == _numbered(names.prefix, 0, old[axis])
            new = _numbered(names.prefix, _last_number(names.prefix, old[key]), added)
            draft[key] = _numbered(names.prefix, 0, size) if is_numbered else splice(old[key], new)
        elif axes == (axis,):
            draft[key] = splice(
                old[key], [old[key][-1] if key.endswith("relations") else ""] * added
            )
        elif axes[0] == axis:
            draft[key] = splice(old[key], [[""] * old["columns"]] * added)
        elif axis in axes:
            draft[key] = [splice(row, [""] * added) for row in old[key]]

    if axis == AXIS:
        draft |= spliced_objectives(old, start, removed, added)
        return replace(version, draft=draft, faults=typed_faults(draft), problem=None)
    faults = {}
    for path, reason in version.faults.items():
        key, indices = split_path(path)
        if axis in layout.get(key, ()) and indices[k := layout[key].index(axis)] >= start:
            if indices[k] < start + removed:
                continue
            indices[k] += added - removed
        faults[".".join(map(str, [key, *indices]))] = reason
    first_names = [f"{key}.0" for key in name_fields(draft)]
    return replace(version, draft=draft, faults=rechecked(draft, faults, first_names), problem=None)


def differences(old: Any, new: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """The fields of `new` that differ from `old`, which has the same shape."""
    if old is new:
        return
    if isinstance(new, dict | list):
        for step in new if isinstance(new, dict) else range(len(new)):
            if old[step] is not new[step]:
                yield from differences(old[step], new[step], f"{path}{step}.")
    elif old != new:
        yield path.removesuffix("."), new


def layout_of(kind: str) -> dict[str, tuple[str | None, ...]]:
    return {name: each.axes for name, each in FIELDS[kind].items() if each.axes}


def _grown(version: Version, places: list[tuple[str, list[int]]]) -> Version:
    layout, needed = layout_of(version.draft["kind"]), {"rows": 0, "columns": 0, AXIS: 0}
    for key, indices in places:
        if owner := OWNERS.get(key):
            needed[AXIS] = max(needed[AXIS], owner + 1)
        for axis, index in zip(layout.get(key, ()), indices, strict=True):
            if axis:
                needed[axis] = max(needed[axis], index + 1)
    for axis, size in needed.items():
        if size > (present := version.draft.get(axis, 0)):
            version = spliced(version, axis, present, 0, size - present)
    return version


def _numbered(prefix: str, after: int, count: int) -> list[str]:
    return [f"{prefix}{after + k}" for k in range(1, count + 1)]


def _last_number(prefix: str, names: list[str]) -> int:
    found = (re.fullmatch(f"{prefix}([0-9]{{1,9}})", name) for name in names)
    return max((int(match[1]) for match in found if match), default=len(names))
