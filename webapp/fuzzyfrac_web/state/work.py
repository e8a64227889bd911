"""The tables as the browser stores them, in the format fuzzyfrac-work/1.

That format holds a draft. Any change to its fields, but a new optional key, needs a migration here.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fuzzyfrac import ProblemError
from fuzzyfrac_web.state.draft import MAX_EDITABLE_SIDE, Draft, blank_draft, with_later_keys
from fuzzyfrac_web.state.fields import FIELDS, split_path
from fuzzyfrac_web.state.objectives import AXIS, OWN_FIELDS

MAX_SAVED_FILE_BYTES = 64 << 20


@dataclass(frozen=True)
class Work:
    draft: Draft
    file: bytes | None  # of a problem that is too large to edit, whose draft has no tables


def stored_file(file: bytes) -> str | None:
    if len(file) > MAX_SAVED_FILE_BYTES:
        return None
    # Digits seldom repeat, so looking for repeats would take most of the time and save little.
    packer = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
    return base64.b64encode(packer.compress(file) + packer.flush()).decode()


def read_work(tables: str, edits: Mapping[str, Any]) -> Work:
    """`tables` is JSON with a `draft` and perhaps a `file`; `edits` are later fields, by path."""
    try:
        content = json.loads(tables)
        draft = content["draft"]
        for path, value in edits.items():
            key, indices = split_path(path)
            *way, last = key, *indices
            holder = draft
            for step in way:
                holder = holder[step]
            holder[last] = value
        if draft["kind"] == "summary":
            return Work(draft, zlib.decompress(base64.b64decode(content["file"])))
        if _has_editable_size(draft) and _is_whole(draft := with_later_keys(draft)):
            return Work(draft, None)
    except (LookupError, TypeError, ValueError, zlib.error):
        pass
    raise ProblemError("it is damaged")


def _has_editable_size(draft: Draft) -> bool:
    sides = all(0 < draft[axis] <= MAX_EDITABLE_SIDE for axis in ("rows", "columns"))
    return sides and 0 < draft.get(AXIS, 1) <= len(OWN_FIELDS)


def _is_whole(draft: Draft) -> bool:
    fields, model = FIELDS[draft["kind"]], blank_draft(draft["kind"])
    for names in OWN_FIELDS[1 : draft[AXIS]]:
        model |= {name: model[first] for name, first in zip(names, OWN_FIELDS[0], strict=True)}

    def fits(value: Any, sizes: list[int]) -> bool:
        if not sizes:
            return isinstance(value, str)
        is_line = isinstance(value, list) and len(value) == sizes[0]
        return is_line and all(fits(each, sizes[1:]) for each in value)

    return (
        draft.keys() == model.keys()
        and (draft["has_objectives"] or draft[AXIS] == 1)
        and all(type(draft[key]) is type(model[key]) for key in model)
        and all(
            fits(draft[name], [draft[a] if a else 1 for a in field.axes])
            for name, field in fields.items()
            if field.is_held(draft)
        )
    )
