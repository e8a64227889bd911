"""Several objectives: where a sheet mentions each, and what is settled of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.tables.sheets.sheet import Range, Sheet
from fuzzyfrac.formats.tables.vocabulary.objectives import Wording
from fuzzyfrac.model.validation import Sense


@dataclass(frozen=True, eq=False)
class Mention:
    """A heading, a row that belongs to one, or a range that the user calls an objective."""

    sheet: Sheet
    area: Range | None  # None for the sheet's name
    text: str
    says: Wording
    values: Mapping[str, Any] = field(default_factory=dict)  # by key, if they are read already
    is_row: bool = False  # such as "Weight, 2", which says nothing of whose it is
    is_marked: bool = False  # as a range, by the user

    def on(self, copy: Sheet) -> "Mention":
        return replace(self, sheet=copy, area=self.area and replace(self.area, sheet=copy))

    @property
    def has_terms(self) -> bool:
        """Whether it is a row of a program."""
        return not self.values.keys().isdisjoint(("numerator", "denominator"))

    @property
    def cited(self) -> str:
        if self.area is None:
            return f"the sheet's name {quoted(self.text)}"
        return f"{quoted(self.text)} in {self.area}" if self.text else str(self.area)


@dataclass(frozen=True)
class Goal:
    """An objective, less its tables."""

    name: str
    sense: Sense
    values: Mapping[str, Any]  # by key: its weight, its constants, and a program's coefficients


def by_objective(mentions: Sequence[Mention], *, exact: bool) -> list[list[Mention]]:
    """Those with one number or one name go together. Numbers set the order, if all have one."""

    def name_of(mention: Mention) -> str:
        return mention.says.name if exact else mention.says.name.casefold()

    numbers = {name_of(a): a.says.number for a in reversed(mentions) if a.says.number}
    groups: dict[object, list[Mention]] = {}
    for mention in sorted(mentions, key=lambda a: a.is_row or a.says.part != "numerator"):
        name = name_of(mention)
        identity = mention.says.number or (name and numbers.get(name)) or name or mention.says
        groups.setdefault(mention if mention.is_marked else identity, []).append(mention)
    numbered = [identity for identity in groups if isinstance(identity, int)]
    marked = [identity for identity in groups if isinstance(identity, Mention)]
    order = [*sorted(numbered), *marked]
    return [groups[k] for k in (order if len(order) == len(groups) else groups)]
