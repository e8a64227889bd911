"""Opening and saving problems."""

from typing import Any

from fuzzyfrac.examples import NAMES, example
from fuzzyfrac.formats.files import MAX_FILE_BYTES
from fuzzyfrac.formats.json_file import to_json
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.base import View, Widget, script


class ToolbarWidget(Widget):
    _esm = script("toolbar.js")


class Toolbar(View):
    follows = ("opened",)

    def __init__(self, store: Store) -> None:
        self._examples = [[name, example(name).name] for name in NAMES]
        actions: dict[str, Any] = {
            "example": store.open_example,
            "file": store.open_file,
            "back": store.go_back,
            "save": self._save,
            "refuse": lambda notice: store.param.update(notice=notice),
        }
        super().__init__(store, ToolbarWidget(actions))

    def state(self) -> dict[str, Any]:
        return {
            "examples": self._examples,
            "canGoBack": self._store.can_go_back,
            "maxBytes": MAX_FILE_BYTES,
        }

    def _save(self) -> None:
        if (problem := self._store.checked_problem()) is not None:
            self._widget._send_msg({"name": "problem.json", "text": to_json(problem.to_dict())})
