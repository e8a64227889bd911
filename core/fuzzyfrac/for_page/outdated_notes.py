"""What is left of a note on how a file was read, once the problem has been edited.

Notes are stored as text, so they are known by their wording, which a test takes from the readers.
"""

import re
from dataclasses import dataclass

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.tables.builder.account import in_words

_QUOTED = r'"[^"]*"'
_BETWEEN_ITEMS = re.compile(r'(?:, | and (?!denominator\b))(?=(?:[^"]*"[^"]*")*[^"]*$)')
_OF_OBJECTIVE = re.compile(rf"(as the (?:objective|\w+ of) )({_QUOTED})( \(m..imised\))?")
_GUESSED_SENSES = re.compile(
    r"(The file does not say .*? maximise) (.*), so (?:it is|they are) (.*)"
)
_FURTHER = re.compile(rf"({_QUOTED}) was read as a further objective(, .*)?\.")
_RATIO = re.compile(r"^(The (?:first )?objective is )(?:the m..imum of )?(?=\w+ over \w+)")
_ON_SENSE = re.compile(
    r"^The objective is m..imised|^The sense is set|^No sense was|"
    r"as asking for a m..imum\.$|is maximised for its name\.$"
)
_WHOLE_ANYWAY = re.compile(r"That holds anyway, .*|That is not imposed: there is no plan .*")


@dataclass(frozen=True)
class Change:
    """Of one objective, whose name was `name`."""

    name: str
    new_name: str | None  # None once it has been removed
    is_first: bool
    is_turned: bool  # from a minimum to a maximum, or back
    lost: tuple[str, ...]  # the tables that have been switched off, as a note calls them


def with_other_limits(note: str) -> str:
    """Why a condition could be passed over may not hold for other amounts or constraints."""
    return _WHOLE_ANYWAY.sub("That is not imposed; the answer stands only if it is whole.", note)


def what_holds(note: str, change: Change) -> str:
    """The empty string if nothing does."""
    if note.startswith("Left out"):
        return note
    name, is_gone = quoted(change.name), change.new_name is None
    new_name, has_lost_sense = quoted(change.new_name), is_gone or change.is_turned
    if guess := _GUESSED_SENSES.fullmatch(note):
        names = _BETWEEN_ITEMS.split(guess[2])
        names = [new_name if a == name else a for a in names if a != name or not has_lost_sense]
        they_are = "they are" if names[1:] else "it is"
        return f"{guess[1]} {in_words(names)}, so {they_are} {guess[3]}" if names else ""
    if (further := _FURTHER.fullmatch(note)) and further[1] == name:
        sense = "" if change.is_turned else further[2] or ""
        return "" if is_gone else f"{new_name} was read as a further objective{sense}."
    if change.is_first and _RATIO.search(note):
        is_ratio = not is_gone and "denominator" not in change.lost
        return (_RATIO.sub(r"\1", note) if change.is_turned else note) if is_ratio else ""
    if change.is_first and has_lost_sense and _ON_SENSE.search(note):
        return ""
    if change.is_first and has_lost_sense:
        note = note.replace(": it lowers what is maximised", "")
    if note.startswith("Read ") and " as the " in note:
        items = _BETWEEN_ITEMS.split(note.removeprefix("Read ").removesuffix("."))
        kept = [left for item in items if (left := _item_left(item, change))]
        return note if kept == items else f"Read {in_words(kept)}." if kept else ""
    return note


def _item_left(item: str, change: Change) -> str:
    """An item is such as `B2:E4 as the objective "Cost" (minimised)`."""
    role = item.rpartition(" as the ")[2]
    owner = _OF_OBJECTIVE.search(item)
    if owner and owner[2] == quoted(change.name):
        if change.new_name is None or role.startswith(change.lost):
            return ""
        sense = "" if change.is_turned else owner[3] or ""
        return item.replace(owner[0], f"{owner[1]}{quoted(change.new_name)}{sense}")
    if owner or not change.is_first:
        return item
    is_gone = change.new_name is None and role.startswith(("costs", "numerator", "denominator"))
    return "" if is_gone or role in change.lost else item
