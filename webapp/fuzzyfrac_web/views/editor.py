"""The tables of the problem."""

from typing import Any

from fuzzyfrac_web.draft import MAX_EDITABLE_SIDE
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.base import View, Widget, script


class EditorWidget(Widget):
    _esm = script("editor.js")


class Editor(View):
    # Not the draft itself: the script owns the text, and must not be overwritten while it is typed.
    follows = ("opened", "faults")

    def __init__(self, store: Store) -> None:
        super().__init__(store, EditorWidget({"edit": store.edit, "solve": store.solve}))

    def state(self) -> dict[str, Any]:
        store = self._store
        return {
            "draft": store.draft,
            "opened": store.opened,
            "faults": store.faults,
            "maxSide": MAX_EDITABLE_SIDE,
        }
