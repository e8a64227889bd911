"""Which row is the objective and which holds the variables' values, by labels and by arithmetic."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.solver_models.laid_out import wording
from fuzzyfrac.formats.solver_models.laid_out.block import Block, numbering
from fuzzyfrac.formats.tables.sheets.sheet import Place, places_of
from fuzzyfrac.formats.tables.vocabulary.words import Kind, speaks_of_squares

_MOST_CANDIDATES = 8  # more rows than this without a sign are some other table


@dataclass(frozen=True)
class Roles:
    block: Block
    variables: list[int]  # columns
    totals: int | None = None  # the column of the left-hand sides
    values: int | None = None  # a row
    objective: int = -1

    def sizes(self, row: int) -> list[float]:
        return [self.block.size((row, column)) for column in self.variables]

    @cached_property
    def plan(self) -> list[float]:
        return [0] * len(self.variables) if self.values is None else self.sizes(self.values)

    def span(self, row: int) -> str:
        return str(self.block.sheet.area([(row, self.variables[0]), (row, self.variables[-1])]))

    def total(self, row: int) -> float:
        return math.fsum(a * b for a, b in zip(self.sizes(row), self.plan, strict=True))

    def shows(self, place: Place, number: float, row: int) -> bool:
        """Whether the cell shows `number`, a sum over `row`, as nearly as rounding allows."""
        leeway = sum(map(abs, self.sizes(row))) * self._rounding + self._last_digit(place) / 2
        return abs(self.block.size(place) - number) <= leeway + 1e-9 * abs(number)

    @cached_property
    def _rounding(self) -> float:
        places = [] if self.values is None else [(self.values, at) for at in self.variables]
        return max(map(self._last_digit, places), default=0) / 2

    def _last_digit(self, place: Place) -> float:
        """0 for a whole number, which is taken to be exact."""
        text = self.block.sheet.text(place).replace(",", ".")
        digits = text.rpartition(".")[2]
        return 10.0 ** -len(digits) if "." in text and digits.isdecimal() else 0

    def explains_totals(self) -> bool:
        column = self.totals
        return column is not None and all(
            self.shows((row, column), self.total(row), row) for row in self.block.signs
        )

    def loose_numbers(self) -> Iterator[Place]:
        """Those outside the constraints and the variables' columns."""
        block, rows, columns = self.block, set(self.block.other_rows), set(self.variables)
        for row, column in places_of(block.sheet.kinds == Kind.VALUE):
            if row not in block.signs and not (row in rows and column in columns):
                yield row, column

    def shows_objective(self) -> bool:
        """Whether some cell has the objective's value, and so bears out both rows."""
        total = self.total(self.objective)
        return bool(total) and any(
            self.shows(a, total, self.objective) for a in self.loose_numbers()
        )


def assign_roles(block: Block) -> Roles | None:
    """None if the block is more likely a table of costs, or a plan."""
    if not 0 < len(block.other_rows) <= _MOST_CANDIDATES:
        return None
    roles = _with_totals(block) or Roles(block, block.columns)
    if len(roles.variables) < 2 or _is_plan(roles):
        return None
    if roles.values is None:
        roles = replace(roles, values=_values_row(roles))
    rows = _without_derived(roles, [row for row in block.other_rows if row != roles.values])
    named = [row for row in rows if wording.names_objective(block.label(row))]
    is_borne_out = any(replace(roles, objective=row).shows_objective() for row in rows)
    if not (named or is_borne_out or _may_be_objective(roles, rows)):
        return None
    if len(named) > 1 or (rows[1:] and any(speaks_of_squares(block.label(a)) for a in rows)):
        raise ProblemError(
            f"{' and '.join(map(roles.span, rows))} look like several objectives or quadratic "
            'terms, which are read only under the headings "Relation" and "Bound", without a '
            "column of totals; or keep one row"
        )
    if len(rows) > 1 or _is_limits(block, rows[0]):
        raise ProblemError(
            f"it is not clear what {' and '.join(map(roles.span, rows))} "
            f'{"hold" if len(rows) > 1 else "holds"}; label one row "Objective" and that of the '
            'variables "Values", and write any other as constraints'
        )
    roles = replace(roles, objective=rows[0])
    _refuse_doubtful_column(roles)
    return roles


def _refuse_doubtful_column(roles: Roles) -> None:
    """A full last column that the rows above stop short of may be totals that do not add up."""
    block, last = roles.block, roles.variables[-1]
    is_full = all(block.has_number(row, last) for row in block.signs)
    row = roles.objective if roles.values is None else roles.values
    if roles.totals is None and is_full and not block.has_number(row, last):
        raise ProblemError(
            f"it is not clear whether {block.sheet.area((a, last) for a in block.signs)} holds "
            'totals or coefficients; head it "LHS", or type 0 in '
            f"{block.sheet.address((row, last))}"
        )


def _with_totals(block: Block) -> Roles | None:
    """The roles if the last column holds the left-hand sides, and not a variable."""
    *variables, last = block.columns
    roles = Roles(block, variables, last)
    if not any(block.size((row, last)) for row in block.signs):
        return roles
    rows = [row for row in block.other_rows if not wording.names_objective(block.label(row))]
    fitting = [row for row in rows if replace(roles, values=row).explains_totals()]
    is_headed = wording.names_totals(block.heading(last))
    # One total alone may fit by chance.
    if fitting and (is_headed or len(block.signs) > 1 or not block.has_number(fitting[0], last)):
        return replace(roles, values=fitting[0])
    return roles if is_headed else None


def _is_plan(roles: Roles) -> bool:
    block, last = roles.block, roles.block.columns[-1]
    lines = [[block.size((row, at)) for at in roles.variables if at != last] for row in block.signs]
    if not any(map(any, lines)):
        return True
    sums = [block.size((row, last)) for row in block.signs]
    are_sums = all(math.isclose(sum(a), b) for a, b in zip(lines, sums, strict=True))
    # With every variable at 1, a program's totals are plain sums too.
    labels = [block.label(row) for row in block.other_rows]
    return are_sums and not (len(labels) <= 2 and any(map(wording.names_objective, labels)))


def _values_row(roles: Roles) -> int | None:
    block = roles.block
    rows = [row for row in block.other_rows if not wording.names_objective(block.label(row))]
    if zeros := [row for row in rows if not any(roles.sizes(row)) and not _is_limits(block, row)]:
        return zeros[0]
    if len(block.other_rows) < 2:
        return None
    if labelled := [row for row in rows if wording.names_values(block.label(row))]:
        return labelled[0] if len(labelled) == 1 else None
    pairs = [
        replace(roles, values=row, objective=other)
        for row in rows
        for other in block.other_rows
        if other not in rows and not _is_limits(block, row)
    ]
    return next((pair.values for pair in pairs if pair.shows_objective()), None)


def _without_derived(roles: Roles, rows: list[int]) -> list[int]:
    """Less a heading of 1, 2, 3, each variable's share of the total, or a profit's two parts."""
    block, sizes = roles.block, {row: roles.sizes(row) for row in rows}
    for row in (row for row in rows if wording.names_objective(block.label(row))):
        shares = [a * b for a, b in zip(sizes[row], roles.plan, strict=True)]
        copies = [a for a in rows if _alike(sizes[a], shares) and not _is_limits(block, a)]
        others = [a for a in rows if a != row and a not in copies and not _is_heading(roles, a)]
        if len(others) == 2 and wording.usual_sense(block.label(row)) == "max" and row > others[1]:
            margins = [a - b for a, b in zip(*(sizes[other] for other in others), strict=True)]
            others = [] if _alike(margins, sizes[row]) else others
        if not others:
            return [row]
    return rows


def _is_limits(block: Block, row: int) -> bool:
    return wording.names_limits(block.label(row))


def _is_heading(roles: Roles, row: int) -> bool:
    block, label = roles.block, roles.block.label(row)
    is_numbering = block.sheet.texts(row, roles.variables) == numbering(len(roles.variables))
    is_other = wording.names_objective(label) or wording.names_limits(label)
    return is_numbering and not is_other and row == min(*block.other_rows, *block.signs)


def _alike(first: Sequence[float], second: Sequence[float]) -> bool:
    return all(math.isclose(a, b, abs_tol=1e-9) for a, b in zip(first, second, strict=True))


def _may_be_objective(roles: Roles, rows: list[int]) -> bool:
    """A row without a telling label could as well be the demands of a table of costs."""
    block = roles.block
    is_for_solver = roles.totals is not None or roles.values is not None
    has_gaps = any(0 in roles.sizes(row) for row in block.signs)
    labels = [block.label(row) for row in rows]
    if any(map(wording.names_limits, labels)) or all(map(wording.names_values, labels)):
        return False
    return (is_for_solver or has_gaps) and max(rows) < min(block.signs)
