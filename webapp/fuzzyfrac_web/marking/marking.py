"""The card that shows how a sheet was read, where the user confirms or marks its ranges.

The core's side is imported only once there is a sheet, so that the page starts no slower.
"""

import json
from dataclasses import replace
from typing import Any, ClassVar

from fuzzyfrac.for_page.files import Marks, Offer, Review
from fuzzyfrac_web.state.doubts import Request
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.widgets.base import View, Widget, asset, script


class MarkingWidget(Widget):
    _esm = script("marking/marking.js")
    _stylesheets: ClassVar[list[str]] = [
        asset("widgets/controls.css"),
        asset("marking/marking.css"),
    ]


class Marking(View):
    follows: ClassVar = {"doubts": ("doubt", "offered")}

    def __init__(self, store: Store) -> None:
        self._review: Review | None = None
        self._number = 0  # counts the reviews; the script keeps its marks until the next
        self._attempts = 0  # so that a refusal in the same words is still news
        actions: dict[str, Any] = {
            "mark": lambda ranges, kind: self._reopen(Marks(json.loads(ranges), kind)),
            "model": lambda title: self._reopen(Marks(model=title)),
            "take": self._take_offer,
            "look": self._look,
            "close": store.doubts.settle,
        }
        super().__init__(store, MarkingWidget(actions))

    def _reopen(self, marks: Marks) -> None:
        if doubt := self._store.doubts.doubt:
            self._attempts += 1
            self._store.open_files(replace(doubt.request, marks=marks))

    def _offer(self) -> tuple[Request, Offer] | None:
        """While a refusal is on show, its own; otherwise that of the problem in the tables."""
        doubt, offered = self._store.doubts.doubt, self._store.doubts.offered
        if doubt and not doubt.is_open:
            return (doubt.request, doubt.review.offer) if doubt.review.offer else None
        return (offered.request, offered.offer) if offered else None

    def _take_offer(self) -> None:
        if found := self._offer():
            request, offer = found
            self._store.open_files(replace(request, marks=Marks(offer.ranges)))

    def _look(self, number: int, sheet: int, row: int, column: int) -> None:
        from fuzzyfrac.for_page.marking import window_on

        if self._review and number == self._number:
            window = window_on(self._review.sheets[sheet], (row, column))
            # As JSON, which crosses to the page far faster than Bokeh's own encoding.
            self._widget._send_msg(json.dumps(window | {"number": number, "sheet": sheet}))

    def state(self) -> dict[str, Any]:
        if (found := self._offer()) is None:
            return self._card()
        from fuzzyfrac.for_page.marking import offer_in_words

        return self._card() | {"offer": offer_in_words(found[1])}

    def _card(self) -> dict[str, Any]:
        if (doubt := self._store.doubts.doubt) is None:
            self._review = None
            return {"number": 0}
        from fuzzyfrac.for_page.marking import FOLLOWS, ROLES

        review = doubt.review
        self._number += review is not self._review
        self._review = review
        return {
            "number": self._number,
            "name": doubt.request.name,
            "isOpen": doubt.is_open,
            "isSure": doubt.is_open and not review.is_guessed,
            "refusal": doubt.refusal,
            "attempts": self._attempts,
            "isMarked": bool(doubt.request.marks.ranges),
            "sheets": [{"title": sheet.title, "prefix": sheet.prefix} for sheet in review.sheets],
            "roles": [list(role) for role in ROLES.items()],
            "follows": FOLLOWS,
            "ranges": {role: str(cells) for role, cells in review.ranges.items()},
            "isAssignment": review.kind == "assignment",
            "models": list(review.models),
        }
