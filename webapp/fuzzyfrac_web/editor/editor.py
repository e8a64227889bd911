"""Python's side of the editor, which the page shows before Python has started."""

import json
from itertools import islice
from typing import Any, ClassVar

import param

from fuzzyfrac import ProblemError
from fuzzyfrac.for_page.entering import with_stop
from fuzzyfrac.for_page.files import EXAMPLES, example, is_whole_problem
from fuzzyfrac.for_page.solving import method_key
from fuzzyfrac_web.editor.remarks import BALANCE_KEYS, concerned_cells, typed_balance
from fuzzyfrac_web.state.checking import typed_faults
from fuzzyfrac_web.state.draft import MAX_EDITABLE_SIDE, Draft, blank_draft, has_formula
from fuzzyfrac_web.state.edits import Version, differences
from fuzzyfrac_web.state.fields import place_of
from fuzzyfrac_web.state.fuzzy_cells import advice_on, is_fuzzy
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.state.work import stored_file
from fuzzyfrac_web.widgets.base import Conduit, View, script

_MOST_CHANGES = 500  # beyond this, the whole draft is sent again
_MOST_FAULTS = 2000  # that are marked at once; the rest follow as these are mended
_EXPLAINED_FAULTS = 3


class EditorWidget(Conduit):
    """Both parameters are JSON, which crosses to the page far faster than Bokeh's own encoding."""

    base = param.String(doc="A whole draft. Sent only when the tables change shape.")
    status = param.String(doc="The fields that differ from `base`, and all that is said of them.")

    _esm = script("editor/connection.js")


class Editor(View):
    follows: ClassVar = {
        "editing": ("revision",),
        "answers": ("solution", "stale"),
        "focus": ("concealed",),
    }
    _widget: EditorWidget

    def __init__(self, store: Store, is_locked: bool) -> None:
        self._base: Draft = {}
        self._base_shape: tuple[Any, ...] = ()
        self._base_number = 0
        self._heard = 0  # the number of the script's latest edit
        self._balance: tuple[list[Any], dict[str, Any]] = [], {}
        actions: dict[str, Any] = {
            "adopt": self._adopt,
            "write": self._write,
            "paste": self._paste,
            "splice": store.editing.splice,
            "typing": self._typing,
            "undo": store.undo,
            "redo": store.redo,
            "new": lambda kind, is_ratio: store.show(
                Version(blank_draft(kind) | {"has_denominator": is_ratio}), solve=False
            ),
            "example": lambda name: store.open_problem(example(name), EXAMPLES[name]),
        }
        if is_locked:
            actions = dict.fromkeys(actions, lambda *_: None)
        super().__init__(store, EditorWidget(actions | {"solve": store.solve}))

    def _adopt(self, history: str, present: int, number: int) -> None:
        """`history` is from understudy.js."""
        self._heard, states = number, json.loads(history)
        versions = [
            Version(s["draft"], typed_faults(s["draft"]), lineage=s["lineage"], is_own=s["isOwn"])
            for s in states
        ]
        self._store.adopt(versions, present)
        if name := states[present].get("example"):
            self._focus.choose_method(method_key(EXAMPLES[name]))

    def _write(self, values: str, lineage: str, number: int) -> None:
        self._heard = number
        self._store.editing.write(json.loads(values), lineage)
        self.refresh()

    def _typing(self, values: str, lineage: str) -> None:
        if lineage == self._store.editing.version.lineage:
            before, self._store.editing.typed = self._store.editing.typed, json.loads(values)
            if "ranking" in before | self._store.editing.typed:  # checked at each keystroke
                self.refresh()

    def _paste(self, text: str, values: str, lineage: str, table: str = "") -> None:
        """`table` is given where the text is meant for just one of the problem's tables."""
        store, fields = self._store, json.loads(values)
        if table and lineage == store.editing.version.lineage and self._fills(table, text):
            return
        if is_whole_problem(text):
            store.open_file("The pasted text", text.encode(errors="replace"))
        elif fields is None:
            store.jobs.notice = (
                "The pasted block does not fit there. Select a cell inside the table."
            )
        else:
            store.editing.write(fields, lineage)

    def _fills(self, table: str, text: str) -> bool:
        """False for a plain block of cells, or a problem that may replace this one."""
        from fuzzyfrac_web.state.pasting import with_pasted  # not at the page's start

        editing = self._store.editing
        try:
            version = with_pasted(editing.version, table, text)
        except ProblemError as error:
            self._store.jobs.notice = with_stop(f"Nothing was pasted: {error}")
            return True
        if version:
            editing.edit(lambda _: version)
        return version is not None

    def refresh(self) -> None:
        changes = self._changes()
        if changes is None:
            self._base, self._base_shape = self._store.editing.draft, self._shape()
            self._base_number += 1
            file = self._store.editing.version.file
            self._widget.base = json.dumps(
                {
                    "number": self._base_number,
                    "draft": self._base,
                    "file": file and stored_file(file),
                }
            )
        self._widget.status = json.dumps(self.state() | {"changes": changes or {}})

    def _shape(self) -> tuple[Any, ...]:
        editing = self._store.editing
        sizes = ("rows", "columns", "objectives", "reading_notes")
        return editing.opened, *map(editing.draft.get, sizes)

    def _changes(self) -> dict[str, Any] | None:
        if self._shape() != self._base_shape:
            return None
        changes = dict(islice(differences(self._base, self._store.editing.draft), _MOST_CHANGES))
        return changes if len(changes) < _MOST_CHANGES else None

    def state(self) -> dict[str, Any]:
        store = self._store
        is_silent = (
            store.answers.stale or store.focus.concealed or store.editing.draft["kind"] == "summary"
        )
        solution = None if is_silent else store.answers.solution
        draft = store.editing.draft
        draft = draft | {"ranking": store.editing.typed.get("ranking", draft["ranking"])}
        advice, balance = advice_on(draft), self._balance_of(draft)
        marked = store.editing.faults | advice.misfits
        if has_formula(draft):  # whose fault stands under its own field
            marked.pop("ranking", None)
        faults = dict(islice(marked.items(), _MOST_FAULTS))
        examples: dict[str, str] = {}  # the first field with each reason
        for path, reason in faults.items():
            examples.setdefault(reason, path)
        return {
            "base": self._base_number,
            "heard": self._heard,
            "lineage": store.editing.version.lineage,
            "isOwn": store.editing.version.is_own,
            "isStandIn": store.editing.version.is_stand_in,
            "isFuzzy": is_fuzzy(store.editing.version),
            "ranking": advice.panel | {"isNeeded": advice.needs_formula},
            "isRatio": store.editing.version.is_ratio,
            "hasObjectives": store.editing.version.has_objectives,
            "hidesNote": store.hides_note,
            "canUndo": store.editing.can_undo,
            "canRedo": store.editing.can_redo,
            "maxSide": MAX_EDITABLE_SIDE,
            "faults": faults,
            "faultCount": len(marked),
            "explained": [
                [path, f"{place_of(store.editing.draft, path)}: {reason}."]
                for reason, path in islice(examples.items(), _EXPLAINED_FAULTS)
            ],
            # Without totals it could only repeat what the formula's panel says.
            "balance": balance if "supply" in balance or not advice.panel else {},
            "concern": solution and concerned_cells(solution.optimum),
        }

    def _balance_of(self, draft: Draft) -> dict[str, Any]:
        if draft["kind"] != "transportation":
            return {}
        inputs = [draft[key] for key in BALANCE_KEYS]
        if inputs != self._balance[0]:
            self._balance = inputs, typed_balance(draft)
        return self._balance[1]
