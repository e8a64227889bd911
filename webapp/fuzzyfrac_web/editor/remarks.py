"""What the editor shows beside the typed text: the balance, and what a proof points at."""

from typing import Any

from fuzzyfrac import ProblemError, Result
from fuzzyfrac.for_page.entering import balance_of, concern_of, objective_at_fault, sentence
from fuzzyfrac_web.state.checking import Reader
from fuzzyfrac_web.state.draft import Draft
from fuzzyfrac_web.state.objectives import OWNERS, own_name

_SIDES = {"supply": "sources", "demand": "destinations"}
BALANCE_KEYS = (
    "ranking",
    "shipments",
    *(side + ending for side in _SIDES for ending in ("", "_relation", "_relations")),
)
_MARKED_FIELDS = {"constraints": ("relations", "bounds")}


def typed_balance(draft: Draft) -> dict[str, Any]:
    content = {"ranking": Reader(draft).field("ranking") or "mean", "shipments": draft["shipments"]}
    for side, names in _SIDES.items():
        reader = Reader(draft)
        values, given = reader.whole(side), draft[f"{side}_relation"] or None
        if given == "each":
            given = [relation or "=" for relation in Reader(draft).whole(f"{side}_relations")]
        if not reader.faults:
            content |= {names: draft[names], side: values, f"{side}_relation": given}
    try:
        return balance_of(content)
    except ProblemError as error:
        return {"words": sentence(error)}


def concerned_cells(result: Result) -> dict[str, Any] | None:
    objective, result = objective_at_fault(result)
    if (concern := concern_of(result)) is None:
        return None
    paths = [
        ".".join(map(str, (own_name(name, objective) if name in OWNERS else name, *indices)))
        for key, indices in concern.places
        for name in _MARKED_FIELDS.get(key, (key,))
    ]
    return {"paths": paths, "words": concern.words}
