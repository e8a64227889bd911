"""How numbers are written: in one way throughout a table and the working that goes with it."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from fuzzyfrac.long_numbers import has_long_number, in_decimals, readable
from fuzzyfrac.model.combinations import wider_objective
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.notation import Piece, Typeset, Writer, rewritten
from fuzzyfrac.rational import decimal_text, exact_text, number_text
from fuzzyfrac.report.document import Block, Table, retold, retold_table

TABLE_DIGITS = 5


@dataclass(frozen=True)
class Style:
    """Without a `number`, decimals are used where they show all numbers exactly and briefly."""

    number: Writer | None = None
    ranks_only: bool = False

    def applied(self, blocks: Iterable[Block]) -> list[Block]:
        found = list(blocks)
        if (write := self.number or _fitting(found)) is None:
            return found
        change = partial(rewritten, write=write, outcomes=write is as_decimal)
        return [retold(block, change) for block in found]

    def text(self, text: str) -> str:
        return rewritten(text, self.number) if self.number else text

    def table(self, table: Table) -> Table:
        write = self.number or _fitting([table])
        return retold_table(table, partial(rewritten, write=write)) if write else table


def legible(problem: Problem, blocks: Iterable[Block]) -> Iterable[Block]:
    """With several objectives or quadratic terms, long numbers are rounded."""
    if not wider_objective(problem):
        return blocks
    return [rounded_table(b) if isinstance(b, Table) else retold(b, readable) for b in blocks]


def rounded_table(table: Table, digits: int = TABLE_DIGITS) -> Table:
    if not any(has_long_number(cell.text) for row in table.rows for cell in row):
        return table
    return retold_table(table, partial(in_decimals, digits=digits))


def as_fraction(number: Fraction) -> str:
    exact = exact_text(number)
    return exact if len(exact) <= 19 else number_text(number)


def as_decimal(number: Fraction) -> str:
    return decimal_text(number, 4)


def _fitting(blocks: Iterable[Block]) -> Writer | None:
    """None if the numbers agree as they stand, each in its own most readable form."""
    fractions: list[Piece] = []

    def noted(text: str) -> str:
        if isinstance(text, Typeset) and "/" in text:
            fractions.extend(p for p in text.pieces if p.kind == "number" and "/" in p.text)
        return text

    for block in blocks:
        retold(block, noted)
    return as_fraction if fractions else None


USUAL = Style()
