"""Decides which tables belong to which of several objectives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.chooser.roles import Roles, assign_roles
from fuzzyfrac.formats.tables.reading.objectives import Mention, by_objective
from fuzzyfrac.formats.tables.reading.proposal import Findings, Table
from fuzzyfrac.formats.tables.vocabulary.headings import BESIDE_RATIO
from fuzzyfrac.formats.tables.vocabulary.objectives import ObjectiveHeading
from fuzzyfrac.formats.tables.vocabulary.phrases import all_words
from fuzzyfrac.formats.tables.vocabulary.words import Role

_PLAIN_ROLES = (Role.NUMERATOR, Role.COST, Role.PROFIT)
_MAY_BE_ONE = (None, Role.OBJECTIVE, *_PLAIN_ROLES)


@dataclass(frozen=True)
class Cast:
    groups: Sequence[Sequence[Mention]] = ()  # one for each objective that is mentioned
    tables: Mapping[Table, tuple[int, str]] = field(default_factory=dict)  # its group and its key
    has_host: bool = False  # whether a table that is not headed so holds a first objective


def headed_tables(findings: Findings) -> dict[Table, Mention]:
    """Each table that a mention heads."""
    grids = [a for a in (*findings.tables, *findings.unfilled) if not a.is_list or a.role]
    headings = [a for a in findings.mentions if not a.is_row]
    found = {table: mention for table in grids if (mention := _heading_of(table, headings))}
    for sheet in findings.rests:
        # A sheet's name, or its only title, speaks of its first table.
        own = [a for a in headings if a.sheet is sheet and not a.is_marked]
        wide = [a for a in grids if a.sheet is sheet and a.role in _MAY_BE_ONE and _is_wide(a)]
        is_free = wide and not any(table.sheet is sheet for table in found)
        if is_free and len(own) == 1 and (not own[0].area or own[0].area.first < wide[0].area.last):
            found[wide[0]] = own[0]
    return {table: found[table] for table in grids if table in found and _is_wide(table)}


def cast_objectives(findings: Findings) -> Cast:
    if not findings.mentions:
        return Cast()
    headed = headed_tables(findings)
    for mention in (a for a in findings.mentions if a.is_marked and a not in headed.values()):
        raise ProblemError(f"found no table in {mention.area}; mark the other ranges too")
    for table in (a for a in headed if a in findings.unfilled):
        raise ProblemError(f"the table in {table.area} has no numbers yet; fill it in")
    headed = {
        table: a for table, a in headed.items() if a.says.part in ("numerator", "denominator")
    }
    groups = by_objective(findings.mentions, exact=findings.own_format)
    groups = [group for group in groups if any(a in group for a in headed.values())]
    tables: dict[Table, tuple[int, str]] = {}
    for table, mention in headed.items():
        number = next(k for k, group in enumerate(groups) if mention in group)
        _add(tables, table, (number, mention.says.part))
    host = host_of(findings, headed)
    for table in (a for a in findings.tables if a.role == Role.DENOMINATOR and a not in tables):
        if (divided := _divided(table, groups, tables, host)) is not None:
            _add(tables, table, (divided, "denominator"))
    for k, group in enumerate(groups):
        if (k, "numerator") not in tables.values():
            raise ProblemError(f"{group[0].cited} heads a denominator, but no table its numerator")
    return Cast(groups, tables, host is not None)


def host_of(findings: Findings, headed: Mapping[Table, Mention]) -> Table | None:
    """A table such as `Cost`, before those that are headed as objectives."""
    mentions = headed.values()
    is_marked = all(a.is_marked for a in mentions)
    if any(a.says.number == 1 for a in mentions):
        return None
    for table in (a for a in findings.tables if not a.is_list):
        if table in headed and not headed[table].is_marked:
            break
        is_plain = table.role in _PLAIN_ROLES or (table.role is None and _is_wide(table))
        is_whole = table.role or table.labelled or not any(a.labelled for a in headed)
        if table not in headed and is_plain and (is_whole or is_marked):
            return table
    return None


def unused_mentions(findings: Findings, groups: Sequence[Sequence[Mention]]) -> Iterator[str]:
    for mention in findings.mentions:
        if mention.area and not any(mention in group for group in groups):
            yield f"Left out {mention.cited}, which belongs to no objective's table."


def roles_beside(cast: Cast, findings: Findings) -> Roles:
    """Without a host, the first objective that has the amounts sets the names and their order."""
    rest = [table for table in findings.tables if table not in cast.tables]
    if cast.has_host or not cast.tables:
        return assign_roles(rest)
    tops = [table for table, (_, key) in cast.tables.items() if key == "numerator"]
    limits = [table for table in rest if table.role in BESIDE_RATIO]
    return assign_roles(limits, next((a for a in tops if a.labelled), tops[0]))


def _is_wide(table: Table) -> bool:
    """As against `Objective: total cost` beside its value."""
    return table.labelled or table.size != (1, 1) or min(table.area.shape) > 1


def _heading_of(table: Table, headings: Sequence[Mention]) -> Mention | None:
    near = [a for a in headings if a.sheet is table.sheet and a.area]
    if isinstance(table.heading, ObjectiveHeading):
        return next(a for a in near if a.says is table.heading.says)
    within = [a for a in near if a.area and a.area.overlaps(table.area)]
    if marked := next((a for a in within if a.is_marked), None):
        return marked
    return within[0] if len(within) == 1 and table.role in _MAY_BE_ONE else None


def _add(tables: dict[Table, tuple[int, str]], table: Table, role: tuple[int, str]) -> None:
    for other in (a for a in tables if tables[a] == role):
        what = (
            "objective; give each a name of its own"
            if role[1] == "numerator"
            else ("objective's denominator; remove one")
        )
        raise ProblemError(f"both {other.area} and {table.area} are headed as the same {what}")
    tables[table] = role


def _divided(
    table: Table,
    groups: Sequence[Sequence[Mention]],
    tables: Mapping[Table, tuple[int, str]],
    host: Table | None,
) -> int | None:
    """The objective of a table `Denominator`: that which it names, or else that which it follows.

    None for the host's.
    """
    words = [word for word in all_words(table.heading) if word not in ("denominator", "of", "for")]
    for k, group in enumerate(groups):
        if words and any(words in (all_words(a.says.name), [str(a.says.number)]) for a in group):
            return k
    above: dict[Table, int | None] = {host: None} if host else {}
    above |= {other: k for other, (k, key) in tables.items() if key == "numerator"}
    # To add an objective takes no denominator from those that the file has by itself.
    above = {a: k for a, k in above.items() if k is None or not groups[k][0].is_marked} or above
    near = [other for other in above if other.sheet is table.sheet]
    if len(near) != 1:
        near = [a for axis in (0, 1) if (a := _before(table, near, axis))]
    if len(near) != 1:
        if host and not near:
            return None
        raise ProblemError(
            f"cannot tell which objective {table.area} divides; head it "
            '"Objective: NAME (denominator)", with the name of one'
        )
    return above[near[0]]


def _before(table: Table, others: Sequence[Table], axis: int) -> Table | None:
    """The nearest above it, or to its left."""
    area, across = table.area, 1 - axis
    in_line = (
        a
        for a in others
        if a.area.last[axis] < area.first[axis]
        and a.area.first[across] <= area.last[across]
        and area.first[across] <= a.area.last[across]
    )
    return max(in_line, key=lambda a: a.area.last[axis], default=None)
