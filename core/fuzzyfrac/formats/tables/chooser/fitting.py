"""Fits the chosen tables to one another, and finds the quantities that go with them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.chooser.lending import with_loose_lists
from fuzzyfrac.formats.tables.reading.matching import fits, shares_names
from fuzzyfrac.formats.tables.reading.placed import Amounts, Matrix
from fuzzyfrac.formats.tables.reading.proposal import Findings, Layout, Table
from fuzzyfrac.formats.tables.vocabulary.headings import TABLE_KEYS
from fuzzyfrac.formats.tables.vocabulary.words import KEYS, QUANTITIES, Kind, Role

_NO_SIDES: frozenset[Kind] = frozenset()


def with_capacity_settled(findings: Findings, main: Table) -> Findings:
    """A column "Capacity" of `main` limits the routes if a list gives the supplies."""
    limits, supply = main.supply_as_limits, KEYS[Kind.SUPPLY]
    if limits is None:
        return findings
    matrix = main.layout(_NO_SIDES).matrix
    lists = (amounts for other in findings.tables if other.is_list for amounts in lists_of(other))
    if not any(amounts.key == supply and fits(amounts, matrix) for amounts in lists):
        return findings

    def without_supply(table: Table) -> Table:
        amounts = tuple(a for a in table.lists() if a.key != supply)
        layout = replace(table.layout(_NO_SIDES), amounts=amounts)
        return replace(table, layout=lambda _: layout, lists=lambda: amounts)

    settled = [without_supply(a) if a.supply_as_limits is limits else a for a in findings.tables]
    return replace(findings, tables=(*settled, without_supply(limits)))


def main_layout(table: Table, findings: Findings) -> tuple[Layout, list[tuple[Table, Amounts]]]:
    """The numerator's layout, and the quantities that other tables lend it."""
    tables, is_assignment = findings.tables, findings.is_assignment
    if findings.loose_lists:
        layout = with_loose_lists(table.layout(_NO_SIDES), findings.loose_lists)
        table = replace(table, layout=lambda _: layout)
    lent: dict[str, tuple[Table, Amounts]] = {}
    with suppress(ProblemError):  # it may make sense only with its unlabelled quantities
        plain = table.layout(_NO_SIDES)
        lacking = set(KEYS.values()) - {amounts.key for amounts in plain.amounts}
        if not lacking:
            return plain, []
        for other in tables:
            may_lend = other.area != table.area and (
                other.is_list or other.role == Role.PLAN or other.size == table.size
            )
            for amounts in lists_of(other) if may_lend else ():
                if amounts.key in lacking - lent.keys() and fits(amounts, plain.matrix):
                    lent[amounts.key] = other, amounts
    if is_assignment and not lent:
        return table.layout(_NO_SIDES), []
    layout = table.layout(frozenset(side for side in QUANTITIES if KEYS[side] not in lent))
    if not table.labelled and not lent and table.role is None:
        _refuse_loose_numbers(table, tables)
    return layout, list(lent.values())


def companion(table: Table, main: Matrix) -> Layout | None:
    """`fitted`, unless neither its heading nor its names tie it to `main`."""
    layout = fitted(table, main)
    return layout if table.role in TABLE_KEYS or shares_names(layout.matrix, main) else None


def fitted(table: Table, main: Matrix) -> Layout:
    """A second table of the same routes, which may repeat the quantities or be transposed."""
    layout = table.layout(_NO_SIDES)
    if main.turned and not table.labelled:
        layout = layout.transposed()
    extra = {
        side
        for side in QUANTITIES
        if _other_count(layout.matrix, side) == _other_count(main, side) + 1
    }
    if extra and not main.turned:
        with suppress(ProblemError):
            layout = table.layout(frozenset(extra))
    if not shares_names(layout.matrix, main) and all(map(layout.matrix.names, QUANTITIES)):
        turned = layout.transposed()
        layout = turned if shares_names(turned.matrix, main) else layout
    return layout


def _refuse_loose_numbers(main: Table, tables: Sequence[Table]) -> None:
    for table in tables:
        if (
            table.area != main.area
            and table.sheet is main.sheet
            and table.role is None
            and min(table.size) == 1 < max(table.size)
            and max(table.size) in main.size
        ):
            raise ProblemError(
                f"cannot tell whether {table.area} belongs to the table in {main.area}; "
                'label the quantities "Supply" and "Demand"'
            )


def lists_of(table: Table) -> tuple[Amounts, ...]:
    if not table.labelled:
        return ()
    try:
        return table.lists()
    except ProblemError:
        return ()


def _other_count(matrix: Matrix, side: Kind) -> int:
    """Supplies take a column more, and demands a row."""
    return matrix.shape[side == Kind.SUPPLY]


def has_whole_table(findings: Findings) -> bool:
    """Whether some table is labelled as a problem by itself, so that any fault is within it."""
    for table in findings.tables:
        if table.labelled and table.role != Role.PLAN and Kind.RELATION not in table.area.kinds:
            with suppress(ProblemError):
                layout = table.layout(_NO_SIDES)
                keys = {a.key for a in layout.amounts if fits(a, layout.matrix)}
                is_named = len(layout.matrix.named) == 2
                if keys.issuperset(KEYS.values()) and (is_named or layout.doubt):
                    return True
    return findings.is_program or findings.own_format
