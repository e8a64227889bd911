"""Checks the proofs of a problem with quadratic terms, exactly and from the problem as stated.

Each term q x² is replaced by a straight line that lies below it, and weak duality does the rest.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from fuzzyfrac.model.arrays import Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.proof import (
    CurvedLimit,
    CurvedSign,
    DenominatorSign,
    Enclosure,
    Potentials,
    Proof,
    Reach,
    SignChange,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.proofs.audit import Audit, TransportationAudit, over_one_denominator, require
from fuzzyfrac.proofs.wider_audit import WiderAudit

_ZERO = Fraction(0)


def check_quadratic(problem: Problem, audit: Audit, proof: Proof) -> None:
    """All but the proofs that no plan is feasible, which do not depend on the objective."""
    squares = _SquaresAudit(problem, audit)
    if isinstance(proof, ZeroDenominator):
        require(squares.totals(proof.plan)[1] == 0, "the denominator is not 0")
        return
    if isinstance(proof, SignChange):
        above, below = (squares.totals(plan)[1] for plan in (proof.positive, proof.negative))
        require(above > 0 > below, "the denominator does not change sign")
        return
    require(isinstance(proof, Enclosure | Unbounded | CurvedLimit), "it leaves out the squares")
    assert isinstance(proof, Enclosure | Unbounded | CurvedLimit)
    squares.require_sign(proof.denominator)
    turn = proof.denominator.sign * (1 if problem.sense == "min" else -1)
    if isinstance(proof, Enclosure):
        _check_enclosure(squares, proof, turn)
    else:
        _check_direction(squares, proof, turn)


def _check_enclosure(squares: "_SquaresAudit", proof: Enclosure, turn: int) -> None:
    require(proof.alternative != proof.plan, "the second plan is the first")
    for plan in filter(None, (proof.plan, proof.alternative)):
        numerator, denominator = squares.totals(plan)
        require(numerator == proof.value * denominator, "the plan does not have the stated value")
    require(proof.admits(proof.value), "the bounds are too far apart")
    require(squares.margin(proof, turn) >= 0, "the potentials leave room for a better plan")


def _check_direction(squares: "_SquaresAudit", proof: Unbounded | CurvedLimit, turn: int) -> None:
    audit, cells = squares.audit, proof.direction.cells
    audit.require_feasible(proof.start)
    audit.require_feasible(proof.direction, as_direction=True)
    require(not any(tops[cells].any() for tops, _ in squares.tables), "the direction has a square")
    rise, growth = audit.slopes(proof.direction)
    if isinstance(proof, Unbounded):
        require(growth == 0 and turn * rise < 0, "the direction does not improve without limit")
    else:
        require(growth != 0 and rise == proof.level * growth, "the ratio has another limit")
        require(squares.margin(proof, turn) > 0, "a plan may reach the limit")


class _SquaresAudit:
    def __init__(self, problem: Problem, audit: Audit) -> None:
        self.audit, self.cells = audit, np.arange(math.prod(audit.shape))
        given = problem.numerator_quadratic, problem.denominator_quadratic
        allowed = audit.allowed.astype(int) if isinstance(audit, TransportationAudit) else 1
        ranked = (audit.ranks(table, self.cells, part) for part, table in enumerate(given))
        self.tables = [(tops * allowed, bottom) for tops, bottom in ranked]

    def totals(self, plan: Plan) -> list[Fraction]:
        """N and D of a plan, which must be feasible."""
        self.audit.require_feasible(plan)
        return [
            linear + Fraction(int((tops[plan.cells] * plan.counts**2).sum()), bottom * plan.unit**2)
            for linear, (tops, bottom) in zip(self.audit.totals(plan), self.tables, strict=True)
        ]

    def margin(self, proof: Enclosure | CurvedLimit, turn: int) -> Fraction:
        """If this is not negative, no plan beats the level; if positive, none reaches it."""
        p, q = Fraction(turn), -turn * proof.level
        require((self._bends(p, q)[0] >= 0).all(), "N − λD is not convex")
        return self._floor(p, q, proof.touching, (), [turn * y for y in proof.potentials])

    def require_sign(self, proof: DenominatorSign) -> None:
        touching, reaches = Plan.counted(self.audit.shape, {}, 1), tuple[Reach, ...]()
        if isinstance(proof, CurvedSign):
            touching, reaches = proof.touching, proof.reaches
        potentials = [proof.sign * y for y in proof.potentials]
        least = self._floor(_ZERO, Fraction(proof.sign), touching, reaches, potentials)
        require(abs(proof.sign) == 1 and least > 0, "the denominator may reach 0")

    def _bends(self, p: Fraction, q: Fraction) -> tuple[Integers, int]:
        """The coefficient of each x² in p N + q D."""
        (a, a_bottom), (b, b_bottom) = self.tables
        (p_top, q_top), bottom = over_one_denominator([p / a_bottom, q / b_bottom])
        return a * p_top + b * q_top, bottom

    def _floor(
        self,
        p: Fraction,
        q: Fraction,
        touching: Plan,
        reaches: Sequence[Reach],
        potentials: Sequence[Fraction],
    ) -> Fraction:
        """A value that p N + q D cannot go below on any plan."""
        bends, bottom = self._bends(p, q)
        # With b > 0, b x² ≥ 2 b z x - b z² for any z. With b < 0, b x² ≥ b u x for x from 0 to u.
        points = {k: z for k, z in touching.items() if k in range(len(bends)) and bends[k] > 0}
        factors = {k: 2 * z for k, z in points.items()}
        if concave := np.flatnonzero(bends < 0).tolist():
            most = self._most(reaches)
            require(all(k in most for k in concave), "an amount has no proved limit")
            factors |= {k: most[k] for k in concave}
        tops, unit = over_one_denominator([factors.get(k, 0) for k in self.cells.tolist()])
        parts = [(bends * tops, bottom * unit), self.audit.costs(p, q, self.cells), self._saved(p)]
        common = math.lcm(*(below for _, below in parts))
        slopes = np.sum([above * (common // below) for above, below in parts], axis=0)
        lost = sum((bends[k] * z * z for k, z in points.items()), _ZERO) / bottom
        alpha, beta = self.audit.constants
        return self.audit.floor_of(slopes, common, potentials) + p * alpha + q * beta - lost

    def _saved(self, p: Fraction) -> tuple[Integers, int]:
        """What a unit on each route takes off the penalties in p N."""
        audit = self.audit
        if not isinstance(audit, WiderAudit):
            return np.zeros(len(self.cells), dtype=object), 1
        lines = audit.penalties.copy()
        lines[audit.passing] -= audit.penalties[audit.opposite]
        saved = np.add.outer(lines[: audit.m], lines[audit.m :]).reshape(-1)
        return -p.numerator * saved, p.denominator * audit.cent

    def _most(self, reaches: Sequence[Reach]) -> dict[int, Fraction]:
        """What each cell cannot carry more than, where that is known."""
        most = self._evident() if isinstance(self.audit, TransportationAudit) else {}
        for reach in reaches:
            most |= dict.fromkeys(reach.cells, self._together(reach.cells, reach.potentials))
        return most

    def _together(self, cells: Sequence[int], potentials: Potentials) -> Fraction:
        costs = -np.isin(self.cells, cells).astype(int).astype(object)
        return -self.audit.floor_of(costs, 1, potentials)

    def _evident(self) -> dict[int, Fraction]:
        """A route's capacity, or the amount at an end that is limited and passes nothing on."""
        audit = self.audit
        assert isinstance(audit, TransportationAudit)
        passing = set(audit.passing.tolist()) if isinstance(audit, WiderAudit) else set()
        limited, tops, bottom = audit._limits(self.cells)
        most = {k: Fraction(top, bottom) for k, top in zip(limited.tolist(), tops, strict=True)}
        routes = self.cells.reshape(audit.shape)
        for line, cells in enumerate([*routes.tolist(), *routes.T.tolist()]):
            if audit.relations[line] != ">=" and line not in passing:
                amount = audit.bounds[line]
                most |= {k: min(most.get(k, amount), amount) for k in cells}
        return most
