"""The notes on how a file was read, less what an edit has made untrue."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fuzzyfrac_web.state.draft import Draft
from fuzzyfrac_web.state.edits import Version
from fuzzyfrac_web.state.objectives import AXIS, NAMES, own_name

# What the notes call the table behind each switch.
_TABLES = {
    "has_denominator": ("denominator",),
    "has_capacity": ("capacities",),
    "has_numerator_quadratic": ("quadratic terms", "quadratic terms of the numerator"),
    "has_denominator_quadratic": ("quadratic terms of the denominator",),
}
_LIMITS = ("supply", "demand", "capacity", "matrix", "relations", "bounds")


def with_true_notes(before: Version, after: Version) -> Version:
    """`after` is one edit on from `before`, unless it is another problem."""
    if before.lineage != after.lineage or not after.draft["reading_notes"]:
        return after
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.for_page.outdated_notes import Change, what_holds, with_other_limits

    notes = before.draft["reading_notes"]
    if any(before.draft.get(name) != after.draft.get(name) for name in _LIMITS):
        notes = [*map(with_other_limits, notes)]
    for change in _changes(before.draft, after.draft):
        notes = [left for note in notes if (left := what_holds(note, Change(*change)))]
    return replace(after, draft=after.draft | {"reading_notes": notes})


def _changes(old: Draft, new: Draft) -> Iterator[tuple[Any, ...]]:
    """The arguments of a `Change` for each objective. Removed ones come first, to free names."""
    names, new_names = (draft.get(NAMES.name, [""]) for draft in (old, new))
    kept = list(range(len(names)))
    while len(kept) > new.get(AXIS, 1):
        differing = (k for j, k in enumerate(kept) if _identity(old, k) != _identity(new, j))
        kept.remove(gone := next(differing, kept[-1]))
        yield names[gone], None, gone == 0, False, ()
    for j, k in enumerate(kept):
        is_turned = old[own_name("sense", k)] != new[own_name("sense", j)]
        lost = [
            table
            for switch, tables in _TABLES.items()
            for table in tables
            if j == k and old.get(own_name(switch, k)) and not new[own_name(switch, k)]
        ]
        # Under an empty or a repeated name, an objective could not be followed any further.
        name = new_names[j] if new_names.count(new_names[j]) == 1 else ""
        yield names[k], name if name or name == names[k] else None, k == 0, is_turned, (*lost,)


def _identity(draft: Draft, k: int) -> tuple[Any, ...]:
    """Names such as "Objective 2" are numbered afresh, so the table counts too."""
    return draft[NAMES.name][k : k + 1], draft[own_name("numerator", k)]
