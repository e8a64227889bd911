"""Finds the tables of quadratic terms that go with the chosen problem."""

from collections.abc import Mapping

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.tables.reading.proposal import Findings, Table
from fuzzyfrac.formats.tables.reading.squares import square_key
from fuzzyfrac.formats.tables.vocabulary.headings import spoken
from fuzzyfrac.formats.tables.vocabulary.words import QUADRATIC_ROLES


def square_tables(
    findings: Findings, main: Table, linear: Mapping[str, str | None]
) -> dict[str, Table]:
    """By key. `linear` has the role of the numerator's table, and of the denominator's if any."""
    found: dict[str, Table] = {}
    # A sheet with a whole problem of its own keeps its squares.
    rivals = {
        a.sheet for a in findings.tables if a.role == main.role and a.labelled and not a.is_list
    }
    tables = (a for a in findings.tables if a.sheet is main.sheet or a.sheet not in rivals)
    for table in (a for a in tables if a.role in QUADRATIC_ROLES and not a.is_list):
        key = square_key(str(table.role), linear, f"{table.area} ({quoted(table.heading)})")
        if (other := found.setdefault(key, table)) is not table:
            raise ProblemError(
                f"either {other.area} or {table.area} may hold the {spoken(key)} terms; "
                "remove one, or change its heading"
            )
    return found
