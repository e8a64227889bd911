"""Files whose reading the user is asked to confirm or correct."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import param

from fuzzyfrac.for_page.files import File, Marks, Offer, Review
from fuzzyfrac_web.state.editing import Editing

_MOST_NAMED = 3


@dataclass(frozen=True)
class Request:
    """Files to open as one problem, and what the user says of them."""

    files: Sequence[File]
    marks: Marks = field(default_factory=Marks)

    @property
    def name(self) -> str:
        *first, last = (file.name for file in self.files)
        if len(self.files) > _MOST_NAMED:
            return f"{len(self.files)} files"
        return f"{', '.join(first)} and {last}" if first else last

    @property
    def not_opened(self) -> str:
        return f"{self.name} {'was' if len(self.files) == 1 else 'were'} not opened"

    @property
    def lone_file(self) -> bytes | None:
        """The file, if reading it again needs nothing else."""
        return self.files[0].data if len(self.files) == 1 and self.marks == Marks() else None


@dataclass(frozen=True, eq=False)
class Doubt:
    request: Request
    review: Review
    is_open: bool  # whether the tables hold this reading
    refusal: str = ""  # of the latest attempt


@dataclass(frozen=True, eq=False)
class Offered:
    """Tables of an opened file that could be further objectives."""

    request: Request
    offer: Offer
    draft: object  # as the file gave it


class Doubts(param.Parameterized):
    """There is one at most, and another problem ends it."""

    doubt: Doubt | None = param.Parameter()  # type: ignore[assignment]
    offered: Offered | None = param.Parameter()  # type: ignore[assignment]

    def __init__(self, editing: Editing) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._editing = editing
        self._latest: Offered | None = None
        editing.param.watch(self.settle, "opened")
        editing.param.watch(self._renew_offer, "revision")

    def _renew_offer(self, *_: object) -> None:
        """Taking it opens the file again, which would lose any edit. Undo brings it back."""
        latest = self._latest
        offered = latest if latest and latest.draft is self._editing.draft else None
        if offered is not self.offered:
            self.offered = offered

    def settle(self, *_: object) -> None:
        self.doubt = None

    def opened(self, request: Request, review: Review | None) -> None:
        if review and review.offer:
            self._latest = Offered(request, review.offer, self._editing.draft)
            self._renew_offer()
        if review and not request.marks.ranges and (review.is_guessed or len(review.models) > 1):
            self.doubt = Doubt(request, review, is_open=True)

    def refused(self, request: Request, review: Review | None, reason: str) -> None:
        earlier = self.doubt
        if earlier and earlier.request.files is request.files and request.marks.ranges:
            self.doubt = Doubt(request, earlier.review, earlier.is_open, reason)
        elif review and review.sheets:
            self.doubt = Doubt(request, review, False, reason)
        elif earlier and not earlier.is_open:
            self.settle()
