"""What is handed to the reader, and what it hands back."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.validation import Sense

if TYPE_CHECKING:  # the page pays for every import as it starts
    from fuzzyfrac.formats.tables.sheets.sheet import Range, Sheet


class File(NamedTuple):
    name: str
    data: bytes


@dataclass(frozen=True)
class Marks:
    """What the user says of how the files are to be read."""

    ranges: Mapping[str, str] = field(default_factory=dict)  # by role: "B2:D4", "Sheet2!B2:D4"
    kind: str | None = None
    model: str | None = None  # the title of the sheet whose Solver model is wanted
    ranking: str | None = None  # the centroid or a formula, in place of the file's own


class Offer(NamedTuple):
    """Tables without a role, and the marks that are known to open them as objectives."""

    names: Sequence[str]
    ranges: Mapping[str, str]
    senses: Mapping[str, Sense]  # of all the objectives that the problem then has, by name


@dataclass(frozen=True)
class Review:
    """The sheets, and how they were read; after a refusal, how they are likeliest meant."""

    sheets: Sequence["Sheet"]
    ranges: Mapping[str, "Range"] = field(default_factory=dict)
    kind: str | None = None
    is_guessed: bool = False
    opens: bool = False  # after a refusal: whether these ranges are known to give a problem
    models: Sequence[str] = ()  # the sheets with a Solver model; the first is the one taken
    offer: Offer | None = None


class Opened(NamedTuple):
    problem: Problem
    review: Review | None = None  # None if the file has no sheets


class Refusal(ProblemError):
    """Of sheets, which the user can still open by marking their ranges."""

    def __init__(self, message: str, review: Review, *, is_sure: bool = False) -> None:
        super().__init__(message)
        self.review = review
        self.is_sure = is_sure  # of the layout, so that the fault lies within it


@contextmanager
def about(file: File) -> Iterator[None]:
    """Puts the file's name before an error, for when there are several."""
    try:
        yield
    except ProblemError as error:
        raise ProblemError(f"{file.name}: {error}") from None
