"""The search for an exactly optimal basis, by the cheapest means that works.

Floats propose a basis, and integers check it. If it is wrong by less than floats can see, they are
shown the exact errors, magnified, and try again. If that leads nowhere, pivots are made exactly.
"""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from fuzzyfrac.engines.program.basis import Basis, Prices
from fuzzyfrac.engines.program.exact import Chooser, Exchange, dual_step, primal_step, shortfall
from fuzzyfrac.engines.program.floating import FloatTableau, Pivots
from fuzzyfrac.engines.program.lifting import Vector
from fuzzyfrac.engines.program.modular import Pausing
from fuzzyfrac.engines.program.scaling import Scaled, magnified
from fuzzyfrac.model.arrays import Flags, Floats, Integers

_RETRIES = 24
_OLD_AGE = 1000


@dataclass(frozen=True)
class Conflict:
    duals: Vector


class Search:
    """Only the variables that `may_move` can enter. `tally` counts the kinds of work done."""

    def __init__(
        self, scaled: Scaled, is_basic: Flags, may_move: Flags, known: Basis | None = None
    ) -> None:
        self._scaled, self._may_move = scaled, may_move
        self.tally: Counter[str] = Counter()
        self.tableau = FloatTableau(scaled, is_basic, may_move)
        self._guide = np.zeros(len(is_basic))
        self._basis = known

    def aim(self, costs: Floats) -> None:
        self._guide = costs
        if self.tableau.age > _OLD_AGE:
            self._rebuild(self.tableau.is_basic)
        self.tableau.price(costs)

    def _rebuild(self, is_basic: Flags) -> None:
        self.tableau = FloatTableau(self._scaled, is_basic, self._may_move)
        self.tableau.price(self._guide)

    def roughly(self, pivots: Pivots) -> Pausing[None]:
        for count in pivots:
            self.tally["float pivots"] += count
            yield

    def basis(self) -> Pausing[Basis]:
        """The tableau's basis, which is factored only when it is needed."""
        is_basic = self.tableau.is_basic
        if self._basis is None or not np.array_equal(self._basis.is_basic, is_basic):
            self._basis = yield from Basis.near(self._scaled.rows, is_basic)
            self.tally["bases"] += 1
            if not np.array_equal(self._basis.is_basic, is_basic):
                self.tally["singular bases"] += 1
                self._rebuild(self._basis.is_basic)
        return self._basis

    def _exchange(self, basis: Basis, step: Exchange) -> Pausing[Basis]:
        self._basis = yield from basis.exchanged(step.leaving, step.entering)
        self.tally["exact pivots"] += 1
        self._rebuild(self._basis.is_basic)
        yield
        return self._basis

    def feasible(self) -> Pausing[Basis | Conflict]:
        seen: set[bytes] = set()
        while True:
            basis = yield from self.basis()
            if not (broken := (yield from basis.broken())).any():
                return basis
            if (suspect := self.tableau.unblocked) is not None and broken[suspect]:
                proof, rates = yield from shortfall(basis, suspect, self._may_move)
                if not (rates > 0).any():
                    return Conflict(proof)
            if not _is_worth_a_retry(basis, seen):
                return (yield from self._exactly_feasible(basis))
            self.tally["retries"] += 1
            self._rebuild(basis.is_basic)
            is_hidden = broken & self._scaled.rows.is_fixed & self.tableau.is_flat()
            if not is_hidden.any():
                yield from self._mend_magnified(basis, broken)
            elif conflict := (yield from self._uncover(basis, is_hidden)):
                return conflict

    def _mend_magnified(self, basis: Basis, broken: Flags) -> Pausing[None]:
        values = (yield from basis.values()).tops * self._scaled.per_unit
        self.tableau.put(magnified(values, broken))
        yield from self.roughly(self.tableau.restore())
        suspect = self.tableau.unblocked
        self._rebuild(self.tableau.is_basic)  # for the true values
        self.tableau.unblocked = suspect

    def _uncover(self, basis: Basis, slacks: Flags) -> Pausing[Conflict | None]:
        """These equations follow from others but for rounding. Floats are given the difference."""
        rows = self._scaled.rows
        for slack in np.flatnonzero(slacks).tolist():
            duals, rates = yield from shortfall(basis, slack, self._may_move)
            if not (rates > 0).any():
                return Conflict(duals)
            difference = yield from rows.combined(np.where(rows.is_fixed[rows.n :], duals.tops, 0))
            self._scaled.restate(slack - rows.n, difference)
            self.tally["restated equations"] += 1
        self._rebuild(basis.is_basic)
        yield from self.roughly(self.tableau.restore())
        return None

    def _exactly_feasible(self, basis: Basis) -> Pausing[Basis | Conflict]:
        """The dual method, on costs for which the basis is optimal and that follow the guide."""
        weights = [int(w) for w in self.tableau.weights()]
        costs, choose = np.array(weights, dtype=object) * self._scaled.per_unit, Chooser()
        while (broken := (yield from basis.broken())).any():
            values = (yield from basis.values()).tops * self._scaled.per_unit
            step = yield from dual_step(basis, choose(basis, broken, values), costs, self._may_move)
            if isinstance(step, Vector):
                return Conflict(step)
            basis = yield from self._exchange(basis, step)
        return basis

    def plan_basis(self) -> Pausing[Basis]:
        """A feasible basis, once it is known that there is one."""
        basis = yield from self.feasible()
        assert isinstance(basis, Basis)
        return basis

    def optimal(self, costs: Integers) -> Pausing[tuple[Basis, Prices | Vector]]:
        """A feasible basis, with prices that prove it optimal or a direction without end."""
        seen: set[bytes] = set()
        choose, exact_pivots, trusts_floats = Chooser(), self.tally["exact pivots"], True
        while True:
            basis = yield from self.plan_basis()
            prices = yield from basis.prices(costs, self._may_move)
            if not prices.improving.any():
                return basis, prices
            suspect = self.tableau.unblocked
            if suspect is not None and prices.improving[suspect]:
                step = yield from primal_step(basis, suspect)
                if isinstance(step, Vector):
                    return basis, step
            trusts_floats &= self.tally["exact pivots"] == exact_pivots
            trusts_floats = trusts_floats and _is_worth_a_retry(basis, seen)
            wanted = self._may_move if trusts_floats else prices.improving
            reduced = (yield from basis.reduced(costs, prices.duals, wanted)) * self._scaled.units
            if trusts_floats:
                self.tally["retries"] += 1
                self._guide = magnified(reduced, prices.improving)
                self._rebuild(basis.is_basic)
                yield from self.roughly(self.tableau.optimise())
                continue
            step = yield from primal_step(basis, choose(basis, prices.improving, reduced))
            if isinstance(step, Vector):
                return basis, step
            yield from self._exchange(basis, step)


def _is_worth_a_retry(basis: Basis, seen: set[bytes]) -> bool:
    key = basis.is_basic.tobytes()
    is_new = key not in seen
    seen.add(key)
    return is_new and len(seen) <= _RETRIES
