"""What the editor must know in order to work before Python has started.

The builder writes this into the page, for understudy.js.
"""

from typing import Any

from fuzzyfrac.for_page.entering import keys
from fuzzyfrac.for_page.files import EXAMPLES, MAX_FILE_BYTES, example
from fuzzyfrac_web.state.draft import (
    EDITING_LIMIT,
    MAX_EDITABLE_SIDE,
    STARTS,
    blank_draft,
    draft_of,
    with_later_keys,
)
from fuzzyfrac_web.state.edits import layout_of
from fuzzyfrac_web.state.example_notes import EDITED
from fuzzyfrac_web.state.fields import FIELDS, KINDS
from fuzzyfrac_web.state.objectives import OBJECTIVES_LIMIT, OWN_FIELDS


def seeds() -> dict[str, Any]:
    return {
        "examples": {name: draft_of(example(name)) for name in EXAMPLES},
        "blanks": {start: blank_draft(start) for start in STARTS},
        "unused": {kind: _unused(kind) for kind in KINDS},
        "layouts": {kind: layout_of(kind) for kind in KINDS},
        "prefixes": {
            name: field.key.prefix
            for kind in KINDS
            for name, field in FIELDS[kind].items()
            if isinstance(field.key, keys.Names)
        },
        "ownFields": OWN_FIELDS,
        "objectivesLimit": OBJECTIVES_LIMIT,
        "edited": EDITED,
        "maxSide": MAX_EDITABLE_SIDE,
        "sideLimit": EDITING_LIMIT,
        "maxFileBytes": MAX_FILE_BYTES,
    }


def _unused(kind: str) -> dict[str, Any]:
    """What a stored draft of one cell gets for the keys that it lacks."""
    bare = {"kind": kind, "rows": 1, "columns": 1, "sources": [""]}
    return {name: value for name, value in with_later_keys(bare).items() if name not in bare}
