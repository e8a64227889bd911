"""Checks a compromise and its payoff table against the objectives as they were stated."""

from fractions import Fraction
from itertools import pairwise

import numpy as np

from fuzzyfrac.model.compromise import Ceiling, Compromise, Edge, Floor, Payoff, Point, order_for
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.proofs.audit import over_one_denominator, require
from fuzzyfrac.proofs.certificate import audit_of, require_sign


class ObjectivesAudit:
    def __init__(self, problem: Problem, payoff: Payoff) -> None:
        require(payoff.objectives == problem.objectives, "the objectives are others")
        self._payoff, self._audits = payoff, [audit_of(single) for single in singles(problem)]
        self._count, cells = len(self._audits), np.arange(problem.numerator.size)
        self._ranks = [
            [audit.ranks(table, cells, part) for part, table in enumerate(audit.tables)]
            for audit in self._audits
        ]
        self._turns = []
        for audit, sign, each in zip(self._audits, payoff.signs, payoff.objectives, strict=True):
            require_sign(audit, sign)
            self._turns.append(sign.sign if each.sense == "min" else -sign.sign)

    def require_point(self, point: Point) -> None:
        self._audits[0].require_feasible(point.plan)
        for audit, value in zip(self._audits, point.values, strict=True):
            numerator, denominator = audit.totals(point.plan)
            require(numerator == value * denominator, "a plan does not have the stated value")

    def require_floor(self, floor: Floor) -> None:
        require(min(floor.weights) >= 0, "a weight is negative")
        tables, factors, constant = [], [], Fraction(0)
        lines = zip(self._audits, self._ranks, self._turns, strict=True)
        for (audit, ranks, turn), weight, level in zip(
            lines, floor.weights, floor.levels, strict=True
        ):
            parts = turn * weight, -turn * weight * level
            constant += parts[0] * audit.constants[0] + parts[1] * audit.constants[1]
            for (tops, bottom), factor, table in zip(ranks, parts, audit.tables, strict=True):
                if factor and table is not None:
                    tables.append(tops)
                    factors.append(factor / bottom)
        require(tables, "no objective has a weight")
        tops, bottom = over_one_denominator(factors)
        least = self._audits[0].floor_of(tops @ np.array(tables), bottom, floor.potentials)
        require(least + constant >= 0, "the potentials leave room for a better plan")

    def require_payoff(self) -> None:
        require(len(self._payoff.rows) == self._count, "the payoff table lacks a row")
        for k, row in enumerate(self._payoff.rows):
            self.require_point(row)
            order = order_for(k, self._count)
            for place, (own, floor) in enumerate(zip(order, row.floors, strict=True)):
                held = order[: place + 1]
                weighed = {j for j, weight in enumerate(floor.weights) if weight}
                require(own in weighed and weighed <= set(held), "a row is in the wrong order")
                require(all(floor.levels[j] == row.values[j] for j in held), "a level is wrong")
                self.require_floor(floor)

    def require_efficient(self, point: Point, floor: Floor) -> None:
        self.require_point(point)
        require(min(floor.weights) > 0, "an objective could improve at no cost")
        require(floor.levels == point.values, "efficiency is shown for other values")
        self.require_floor(floor)

    def require_ceiling(self, ceiling: Ceiling) -> None:
        payoff, floor = self._payoff, ceiling.floor
        require(floor.levels == payoff.levels(ceiling.level), "the ceiling is for another level")
        lines = zip(floor.weights, payoff.best, payoff.worst, strict=True)
        require(any(w and best != worst for w, best, worst in lines), "the ceiling limits nothing")
        self.require_floor(floor)


def check_compromise(problem: Problem, proof: Compromise) -> None:
    audit = ObjectivesAudit(problem, proof.payoff)
    audit.require_payoff()
    audit.require_efficient(proof, proof.efficiency)
    if isinstance(proof.aim, Ceiling):
        audit.require_ceiling(proof.aim)
    elif isinstance(proof.aim, Floor):
        weights = tuple(objective.weight for objective in proof.payoff.objectives)
        require(proof.payoff.is_linear, "a sum of ratios has no such proof")
        require((proof.aim.weights, proof.aim.levels) == (weights, proof.values), "another sum")
        audit.require_floor(proof.aim)
    else:
        require(proof.satisfaction == 1, "nothing limits the satisfaction")


def check_edge(problem: Problem, payoff: Payoff, edge: Edge) -> None:
    """`payoff` has been checked. Both ends of a side lie on its floor, so all of it does."""
    audit, corners = ObjectivesAudit(problem, payoff), edge.corners
    ends = [point.values for point in (corners[0], corners[-1])]
    require(ends == [row.values for row in payoff.rows], "the edge stops short")
    senses = [1 if objective.sense == "min" else -1 for objective in payoff.objectives]
    audit.require_point(corners[-1])
    for (one, other), floor in zip(pairwise(corners), edge.floors, strict=True):
        audit.require_efficient(one, floor)
        lines = zip(senses, floor.weights, one.values, other.values, strict=True)
        require(not sum(s * w * (a - b) for s, w, a, b in lines), "a side is off its floor")
