"""Decides which table is the numerator, which the denominator and which the limits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.proposal import Table
from fuzzyfrac.formats.tables.vocabulary.headings import BESIDE_RATIO, SQUARE_KEYS, spoken
from fuzzyfrac.formats.tables.vocabulary.words import QUADRATIC_ROLES, Role

_NEVER_FIRST = (Role.DENOMINATOR, Role.PLAN, *BESIDE_RATIO, *QUADRATIC_ROLES)
# Besides "Denominator", only these pairs of headings make a ratio, the first one on top.
_PARTNERS: dict[str | None, tuple[Role, ...]] = {
    Role.COST: (Role.PROFIT, Role.STANDARD),
    Role.PROFIT: (Role.COST,),
}


@dataclass(frozen=True)
class Roles:
    numerator: Table
    denominator: Table | None
    beside: Mapping[str, Table]  # by key


def assign_roles(tables: Sequence[Table], main: Table | None = None) -> Roles:
    """`main` is the numerator, if that is known."""
    grids = [table for table in tables if not table.is_list]
    main = main or _numerator(grids)
    others = [table for table in grids if table is not main]
    denominator = _only(others, main, Role.DENOMINATOR)
    if denominator is None and main.role in _PARTNERS:
        denominator = _only(others, main, *_PARTNERS[main.role])
    limits = (key for key in BESIDE_RATIO if key not in SQUARE_KEYS)
    beside = {key: table for key in limits if (table := _only(others, main, key))}
    return Roles(main, denominator, beside)


def _numerator(grids: list[Table]) -> Table:
    candidates = [table for table in grids if table.role not in _NEVER_FIRST]
    barred = [table for table in grids if table.role in _NEVER_FIRST]
    wide = [table for table in candidates if table.labelled or table.role or min(table.size) > 1]
    if not wide:
        found = (
            f": {barred[0].area} is headed as the {spoken(str(barred[0].role))}" if barred else ""
        )
        raise ProblemError(
            f"found no table of costs{found}; a problem needs a cost for each route, "
            'a column "Supply" and a row "Demand"'
        )
    stated = [table for table in candidates if table.role == Role.NUMERATOR]
    if stated:
        return stated[0]
    main = next((table for table in wide if table.labelled or table.role), wide[0])
    if main.role == Role.STANDARD:
        main = next((table for table in wide if table.role == Role.COST), main)
    for table in wide[: wide.index(main)]:
        # Such as costs above a solver's table of shipments, which has the quantities.
        if table.size == main.size and main.role is None:
            raise ProblemError(
                f"either {table.area} or {main.area} may hold the costs; "
                'head the right one "Cost" or "Numerator"'
            )
    return main


def _only(tables: list[Table], main: Table, *roles: str) -> Table | None:
    found = [table for table in tables if table.role in roles]
    # A sheet with a numerator of its own is another problem.
    rivals = {table.sheet for table in tables if table.role == main.role and main.role}
    near = [table for table in found if table.sheet is main.sheet]
    found = near or [table for table in found if table.sheet not in rivals]
    if len(found) > 1:
        what = spoken(roles[0]) if roles[0] in BESIDE_RATIO else Role.DENOMINATOR
        raise ProblemError(
            f"either {found[0].area} or {found[1].area} may hold the {what}; remove one, "
            "or change its heading"
        )
    return found[0] if found else None
