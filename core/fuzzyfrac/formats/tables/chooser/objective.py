"""Settles the sense, and which of cost and profit is the numerator, and says so."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.proposal import Findings, Table
from fuzzyfrac.formats.tables.reading.title import Title
from fuzzyfrac.formats.tables.sheets.sheet import Sheet, tidy_name
from fuzzyfrac.formats.tables.vocabulary.objectives import Wording, advised_heading, described
from fuzzyfrac.formats.tables.vocabulary.words import Role
from fuzzyfrac.model.validation import Sense

_EXTREMES = {"min": "minimum", "max": "maximum"}


class Aim(NamedTuple):
    sense: Sense | None
    titles: tuple[Title, ...]  # that speak of the chosen problem
    notes: tuple[str, ...]


def settle_aim(
    findings: Findings, names: Iterable[str], chosen: Sequence[Table], also_used: Collection[Sheet]
) -> Aim:
    """Neither the problem's `names` count, nor the titles of problems that are left out."""
    known, tables = set(names), findings.tables
    titles = [a for a in findings.titles if a.place is None or tidy_name(a.text) not in known]
    others = [a for a in titles if _heads_another_problem(a, tables, chosen, also_used)]
    apart = set(others)
    ours = tuple(title for title in titles if title not in apart)
    doubts = [replace(title, senses=frozenset()) for title in others]
    grids = [a for a in tables if not a.is_list and a.role != Role.PLAN and max(a.size) > 1]
    sense, note = _sense(findings.stated_sense, [*ours, *doubts], has_tables=len(grids) > 1)
    return Aim(sense, ours, (note,) if note else ())


def _heads_another_problem(
    title: Title, tables: Sequence[Table], chosen: Sequence[Table], also_used: Collection[Sheet]
) -> bool:
    grids = [a for a in tables if a.sheet is title.sheet and not a.is_list]
    ours = [table.last_row for table in chosen if table.sheet is title.sheet]
    if not ours:
        return title.sheet not in also_used and any(a.labelled for a in grids)
    row = title.place[0] if title.place else -1
    return row > max(ours) and any(
        a.last_row >= row and a.labelled and a.role != Role.PLAN and min(a.size) > 1 for a in grids
    )


def _sense(
    stated: Sense | None, titles: list[Title], *, has_tables: bool
) -> tuple[Sense | None, str | None]:
    """The sense and a note. `stated` is the setting, which outranks the titles."""
    asking = {sense: title for title in reversed(titles) for sense in title.senses}
    own = [title for title in titles if title in asking.values() and len(title.senses) == 1]
    headings = _as_objectives(own) if has_tables and len(own) > 1 else None
    if stated:
        if other := asking.get("min" if stated == "max" else "max"):
            note = f'The sense is set to "{stated}", which overrules {other.cited}.'
            advice = f" For two objectives, remove that setting and head them {headings}."
            return stated, note + advice * bool(headings)
        return stated, None
    if len(asking) > 1:
        cited = " and ".join(dict.fromkeys(asking[sense].cited for sense in sorted(asking)))
        advice = f"for two objectives, head them {headings}; for one, " * bool(headings)
        raise ProblemError(
            f"both a maximum and a minimum are asked for, by {cited}; {advice}"
            'add a row "Sense, max" or "Sense, min"'
        )
    if "max" in asking:
        return "max", f"Read {asking['max'].cited} as asking for a maximum."
    if not asking and (doubt := next((a for a in titles if a.may_maximise), None)):
        return None, (
            f"The objective is minimised, since {doubt.cited} need not ask for a maximum; "
            'a row "Sense, max" maximises it.'
        )
    return next(iter(asking), None), None


def _as_objectives(titles: Sequence[Title]) -> str:
    wordings = (Wording(described(title.text).name, senses=title.senses) for title in titles)
    return " and ".join(advised_heading(says, k) for k, says in enumerate(wordings, 1))


def settle_ratio(aim: Aim, *, has_others: bool) -> tuple[Role, str]:
    """Whether cost or profit is the numerator, and a note. Their tables' order says nothing."""
    asking = {role: title for title in reversed(aim.titles) if (role := title.on_top)}
    if len(asking) > 1:
        raise ProblemError(
            f"{asking[Role.COST].cited} and {asking[Role.PROFIT].cited} ask for opposite ratios; "
            'head the tables "Numerator" and "Denominator"'
        )
    on_top = next(iter(asking), Role.PROFIT if aim.sense == "max" else Role.COST)
    ratio = "profit over cost" if on_top == Role.PROFIT else "cost over profit"
    reason = (
        f", as {asking[on_top].cited} has it"
        if asking
        else '; the headings "Numerator" and "Denominator" set another order'
    )
    which = "The first objective" if has_others else "The objective"
    return on_top, f"{which} is the {_EXTREMES[aim.sense or 'min']} of {ratio}{reason}."
