"""The engine for large programs, as the methods see it."""

from fractions import Fraction

import numpy as np

from fuzzyfrac.engines.interface import Ray, Vertex, Work, finish, relayed
from fuzzyfrac.engines.program.basis import Basis, Prices
from fuzzyfrac.engines.program.lifting import Vector
from fuzzyfrac.engines.program.modular import Pausing, T
from fuzzyfrac.engines.program.rows import Rows
from fuzzyfrac.engines.program.scaling import Scaled
from fuzzyfrac.engines.program.search import Conflict, Search
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Program
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Contradiction

_LARGEST_AMOUNT = 1e150  # for which a cost times an amount is still a float


class ProgramSimplex:
    def __init__(self, program: Program) -> None:
        self._rows = rows = Rows(program)
        self._scaled = Scaled(rows)
        slacks = np.arange(rows.n + rows.m) >= rows.n
        self.search = Search(self._scaled, slacks, ~rows.is_fixed)
        self._passes: set[tuple[bytes, int | None]] = set()  # since the last exact solve
        self._pivots_when_exact = 0
        self._optimum: tuple[Basis, Prices] | None = None

    @property
    def pivots(self) -> int:
        return self.search.tally["float pivots"] + self.search.tally["exact pivots"]

    def _told(self, stage: str, work: Pausing[T]) -> Work[T]:
        def progress(_: None) -> Progress:
            return Progress(stage, self.pivots, 0.95 * self.pivots / (self.pivots + self._rows.m))

        return relayed(work, progress)

    def _aim(self, cost: LinearForm) -> None:
        cells = slice(0, self._rows.n)
        self.search.aim(self._scaled.costs(cost.floats(cells), cost.magnitudes(cells)))

    def start(self, guide: LinearForm) -> Work[Contradiction | None]:
        return self._told("Finding a first plan", self._start(guide))

    def _start(self, guide: LinearForm) -> Pausing[Contradiction | None]:
        self._aim(guide)
        yield from self.search.roughly(self.search.tableau.restore())
        found = yield from self.search.feasible()
        if isinstance(found, Conflict):
            return Contradiction((yield from self._rows.potentials(found.duals, 1)))
        return None

    def plan(self) -> Plan:
        return self._plan_of(finish(self.search.plan_basis()))

    def _plan_of(self, basis: Basis) -> Plan:
        return self._rows.plan(finish(basis.amounts()))

    def rough_plan(self) -> Plan:
        amounts = self.search.tableau.amounts().tolist()
        return Plan.of((self._rows.n,), {j: Fraction(x) for j, x in enumerate(amounts) if x > 0})

    def improve(self, cost: LinearForm) -> Work[bool]:
        return self._told("Improving the plan", self._improve(cost))

    def _improve(self, cost: LinearForm) -> Pausing[bool]:
        search, before = self.search, self._state()
        # Rounding could keep the passes going for ever, so they share one allowance.
        if self.pivots - self._pivots_when_exact < search.tableau.most_pivots:
            self._aim(cost)
            self._passes.add(before)
            yield from search.roughly(search.tableau.optimise())
            is_tame = (np.abs(search.tableau.amounts()) < _LARGEST_AMOUNT).all()
            if is_tame and self._state() not in self._passes:
                return True
        yield from search.plan_basis()  # now, since `plan` could not report its progress
        return False

    def _state(self) -> tuple[bytes, int | None]:
        return self.search.tableau.is_basic.tobytes(), self.search.tableau.unblocked

    def minimise(self, cost: LinearForm) -> Work[Vertex | Ray]:
        return self._told("Solving exactly", self._minimise(cost))

    def _minimise(self, cost: LinearForm) -> Pausing[Vertex | Ray]:
        rows, search = self._rows, self.search
        self._aim(cost)
        if not search.tableau.finds_endless_edge():  # as a rule the best that `improve` met
            yield from search.roughly(search.tableau.optimise())
        costs = np.concatenate([cost.scaled(np.arange(rows.n)), np.zeros(rows.m, dtype=object)])
        basis, found = yield from search.optimal(costs)
        self._passes, self._pivots_when_exact, self._optimum = set(), self.pivots, None
        if isinstance(found, Vector):
            return Ray(self._plan_of(basis), rows.plan(found))
        self._optimum = basis, found
        return Vertex(self._plan_of(basis), (yield from rows.potentials(found.duals, cost.scale)))

    def alternative(self) -> Plan | None:
        """Raises the non-basic variables that cost nothing, as far as the constraints allow."""
        if self._optimum is None or not (tied := self._optimum[1].tied).any():
            return None
        basis = self._optimum[0]
        may_move = tied | (basis.is_basic & ~self._rows.is_fixed)
        rewards = np.where(tied, -self._scaled.per_unit, 0)
        search = Search(self._scaled, basis.is_basic, may_move, basis)
        search.aim(-tied.astype(float))
        finish(search.roughly(search.tableau.optimise()))
        last, found = finish(search.optimal(rewards))
        plan, other = self._plan_of(basis), self._plan_of(last)
        if other == plan and isinstance(found, Vector):
            other = other.plus(self._rows.plan(found), Fraction(1))
        return None if other == plan else other
