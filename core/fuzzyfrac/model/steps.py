"""The record of a method's work. Every method yields the same kind of step."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.balanced import ShiftView, TableView
from fuzzyfrac.model.compromise import Compromise, Payoff
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.matrix import CoverView, MatrixView
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.system import System
from fuzzyfrac.model.tableau import Decision, Row, Tableau


@dataclass(frozen=True)
class Prices:
    """A fuzzy linear function. As the C_j row of the paper's layout, a cost appears `negated`."""

    coefficients: Sequence[Trapezoid]
    constant: Trapezoid
    ranking: Ranking
    negated: bool = False

    def ranked(self) -> "Prices":
        """A cost is ranked as it was given, since R(-a) need not be -R(a)."""
        sign, values = -1 if self.negated else 1, (*self.coefficients, self.constant)
        *ranks, constant = (Trapezoid(sign * self.ranking(c * sign)) for c in values)
        return Prices(ranks, constant, self.ranking)

    def of(self, column: int) -> Trapezoid:
        return self.coefficients[column] if column < len(self.coefficients) else ZERO

    @property
    def is_fuzzy(self) -> bool:
        return not all(price.is_crisp for price in (*self.coefficients, self.constant))

    def z(self, tableau: Tableau, column: int) -> Trapezoid:
        """The basic prices times a column, summed afresh: row operations would only widen it."""
        corners = [Fraction(0)] * 4
        for basic, row in zip(tableau.basis, tableau.rows, strict=True):
            if row.tops[column] and basic < len(self.coefficients):
                price, entry = self.coefficients[basic].corners, row[column]
                for k, corner in enumerate(price if entry > 0 else price[::-1]):
                    corners[k] += corner if entry == 1 else corner * entry
        return Trapezoid(*corners)

    def bottom_row(self, tableau: Tableau) -> list[Trapezoid]:
        """Z_j - C_j, with 0 under the basic columns."""
        return [
            ZERO if j in tableau.basis else self.z(tableau, j) - self.of(j)
            for j in range(tableau.usable)
        ]


@dataclass(frozen=True)
class TableauView:
    """A tableau and what was decided on it.

    A linear objective has `prices`, and its ranked bottom row is `tableau.costs[0]`. A ratio has
    `footers` instead: a label, a value and a row each.
    """

    decision: Decision
    prices: Prices | None = None
    footers: tuple[tuple[str, Fraction | None, Row], ...] = ()

    @property
    def ranks(self) -> Row:
        """The row by which a column is chosen."""
        return self.footers[-1][2] if self.footers else self.decision.tableau.costs[0]


@dataclass(frozen=True)
class ProgramView:
    """A linear program written out: "`goal` `objective`" subject to `system`.

    `start` is its first tableau, whose rows are the constraints as equations.
    """

    goal: str
    objective: Prices
    system: System
    start: Tableau | None = None


@dataclass(frozen=True)
class PlanView:
    """A plan, beside the costs for which it is best if there are any.

    It is a plan `of` the problem that is worked on, unless that names a part of it.
    """

    plan: Plan
    costs: LinearForm | None = None
    of: Transportation | None = None


@dataclass(frozen=True)
class RestatedView:
    """The plain problem that a wider one becomes."""

    problem: Transportation


@dataclass(frozen=True)
class RanksView:
    """The problem's tables with the rank of each value in its place."""

    problem: Problem


@dataclass(frozen=True)
class PayoffView:
    payoff: Payoff


@dataclass(frozen=True)
class LevelsView:
    """What it takes for each of several objectives to have a given membership."""

    payoff: Payoff


@dataclass(frozen=True)
class StandingsView:
    """How each of several objectives fares in a compromise."""

    proof: Compromise


ObjectivesView: TypeAlias = PayoffView | LevelsView | StandingsView
View: TypeAlias = (
    TableauView
    | TableView
    | MatrixView
    | ProgramView
    | PlanView
    | RestatedView
    | RanksView
    | ObjectivesView
)


@dataclass(frozen=True)
class Step:
    """One step of a method: the part that it belongs to, why it is taken, and what it shows."""

    section: str
    text: str
    view: View | None = None

    @property
    def is_pivot(self) -> bool:
        if isinstance(self.view, TableView):
            return self.view.leaving is not None and not isinstance(self.view, ShiftView)
        if isinstance(self.view, CoverView):
            return self.view.least is not None
        return isinstance(self.view, TableauView) and self.view.decision.verdict == "pivot"
