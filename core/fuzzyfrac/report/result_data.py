"""A result as plain data for JSON. Whatever must stay exact is a string such as "83/82"."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzyfrac.model.compromise import Ceiling, Compromise, Floor, NoBest
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.presentation import plain_data
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import (
    Contradiction,
    CurvedLimit,
    Enclosure,
    NotAttained,
    Optimum,
    Proof,
    Shortfall,
    SignChange,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.model.result import Decomposition, Part, Result
from fuzzyfrac.model.side_by_side import SideBySide, stated_plan
from fuzzyfrac.model.steps import Step, TableauView
from fuzzyfrac.rational import both_ways, exact_text, json_number
from fuzzyfrac.report.wording.fuzzy_plans import fuzzy_leftovers
from fuzzyfrac.report.wording.steps import view_table


@plain_data.register
def result_data(result: Result, *, steps: bool) -> dict[str, Any]:
    problem = result.problem
    data: dict[str, Any] = {
        "status": result.status.value,
        "message": str(result.message),
        "warnings": list(result.warnings),
        "method": result.method,
        "iterations": result.iterations,
        **both_ways("objective", result.objective_exact),
        **both_ways("start_objective", result.start_objective_exact),
        "plan": plan_data(problem, result.shipments),
        "numerator": _numbers(result.numerator),
        "denominator": _numbers(result.denominator),
        "height": result.height,
        "multiple_optima": result.multiple_optima,
        "alternative_plan": plan_data(problem, result.alternative),
    }
    if problem.objectives:
        data |= _compromise(result)
    if problem._is_quadratic:
        data["bounds"] = result.bounds and _exact(result.bounds)
    if result.corner_totals:
        data["corner_totals"] = {side: _numbers(a) for side, a in result.corner_totals.items()}
    if isinstance(problem, SideBySide):
        m = len(problem.stated.sources)
        lines = [*map(_numbers, fuzzy_leftovers(problem, result.leftovers, 1))]
        has_plan = result.shipments is not None
        data["unused_supply"], data["unmet_demand"] = (
            (lines[:m], lines[m:]) if has_plan else [None] * 2
        )
    elif isinstance(problem, Transportation):
        m, left = len(problem.sources), [max(x, Fraction(0)) for x in result.leftovers]
        data["unused_supply"] = _numbers(left[:m] or None)
        data["unmet_demand"] = _numbers(left[m:] or None)
        if problem.is_assignment:
            data["assignment"] = result.assignment
    if result.decomposition is not None:
        data["decomposition"] = _decomposition(problem, result.decomposition, result.proof)
    data["proof"] = None if result.proof is None else _proof(problem, result.proof)
    if steps:
        data["steps"] = [_step(result.worked_on, step) for step in result.steps]
    return data


def plan_data(problem: Problem, plan: Plan | None) -> list[Any] | None:
    return None if plan is None else stated_plan(problem, plan).to_lists()


def _numbers(values: Iterable[Fraction] | None) -> list[float] | None:
    return None if values is None else [json_number(value) for value in values]


def _exact(values: Iterable[Fraction]) -> list[str]:
    return [exact_text(value) for value in values]


def _exact_plan(plan: Plan) -> list[Any]:
    texts = np.full(plan.shape, "0", dtype=object)
    texts.flat[plan.cells] = _exact(x for _, x in plan.items())
    return list(texts.tolist())


def _decomposition(problem: Problem, parts: Decomposition, proof: Proof | None) -> dict[str, Any]:
    def part(found: Part | None) -> dict[str, Any] | None:
        if found is None:
            return None
        return {
            "plan": plan_data(problem, found.plan),
            **both_ways("value", found.value),
            "total": _numbers(found.total),
        }

    return {
        "numerator": part(parts.numerator),
        "denominator": part(parts.denominator),
        **both_ways("quotient", parts.quotient),
        **both_ways("optimum", parts.optimum),
        **both_ways("gap", parts.gap),
        "optimal_plan": plan_data(problem, proof.plan)
        if isinstance(proof, Optimum | Enclosure)
        else None,
    }


def _compromise(result: Result) -> dict[str, Any]:
    if not isinstance(proof := result.proof, Compromise):
        return {**both_ways("satisfaction", None), "objectives": [], "payoff": None}
    objectives = [
        {"name": each.name, "sense": each.sense}
        | both_ways("value", each.value_exact)
        | both_ways("best", each.best_exact)
        | both_ways("worst", each.worst_exact)
        | both_ways("membership", each.membership_exact)
        for each in proof.standings
    ]
    return both_ways("satisfaction", proof.satisfaction) | {
        "objectives": objectives,
        "payoff": [_numbers(row.values) for row in proof.payoff.rows],
        "bounds": result.bounds and _exact(result.bounds),
    }


def _floor(floor: Floor | None) -> dict[str, Any] | None:
    return None if floor is None else {key: _exact(values) for key, values in vars(floor).items()}


def _proof(problem: Problem, proof: Proof) -> dict[str, Any]:
    data: dict[str, Any] = {}
    if isinstance(proof, NoBest):
        return {"objective": proof.index, **_proof(problem, proof.proof)}
    if isinstance(proof, Compromise):
        aim = proof.aim.floor if isinstance(proof.aim, Ceiling) else proof.aim
        data |= {"optimality": _floor(aim), "efficiency": _floor(proof.efficiency)}
    if isinstance(proof, Optimum | NotAttained | Enclosure):
        data |= {"level": exact_text(proof.level), "potentials": _exact(proof.potentials)}
    if isinstance(proof, Optimum | NotAttained | Unbounded | Enclosure):
        data["denominator_sign"] = proof.denominator.sign
    if isinstance(proof, Enclosure | Compromise):
        data["plan_exact"] = _exact_plan(proof.plan)
    if isinstance(proof, Enclosure | CurvedLimit):
        data["tangent_at"] = _exact_plan(proof.touching)
    if isinstance(proof, SignChange):
        data |= {f"{sign}_plan": plan_data(problem, plan) for sign, plan in vars(proof).items()}
    if isinstance(proof, NotAttained | Unbounded):
        data |= {
            "plan": plan_data(problem, proof.start),
            "direction": plan_data(problem, proof.direction),
        }
    if isinstance(proof, ZeroDenominator):
        data["plan"] = plan_data(problem, proof.plan)
    if isinstance(proof, Contradiction):
        data["multipliers"] = _exact(proof.multipliers)
    if isinstance(proof, Shortfall) and isinstance(problem, Transportation):
        rows, columns = proof.needy, proof.partners
        if proof.side == "destinations":
            rows, columns = columns, rows
        data |= {
            "side": proof.side,
            "sources": [problem.sources[i] for i in rows],
            "destinations": [problem.destinations[j] for j in columns],
            "required": json_number(proof.required),
            "available": json_number(proof.available),
        }
    return data


def _step(problem: Problem, step: Step) -> dict[str, Any]:
    data: dict[str, Any] = {
        "section": step.section,
        "text": str(step.text),
        "table": None,
        "tableau": None,
    }
    if isinstance(step.view, TableauView):
        data["tableau"] = _tableau(step.view)
    elif step.view is not None:
        data["table"] = [
            [str(cell.one_line) for cell in row] for row in view_table(problem, step.view).rows
        ]
    return data


def _tableau(view: TableauView) -> dict[str, Any]:
    decision = view.decision
    tableau = decision.tableau
    names, columns = [*map(str, tableau.names)], range(tableau.usable)
    basis = [names[j] for j in tableau.basis]
    pivot = None
    if decision.row is not None and decision.column is not None:
        pivot = {"leaving": basis[decision.row], "entering": names[decision.column]}
    amounts = [tableau.amount(row) for row in tableau.rows]
    return {
        "columns": names[: tableau.usable],
        "basis": basis,
        "values": [str(x) if x.big else exact_text(x.rest) for x in amounts],
        "rows": [
            [exact_text(row[j]) if row.tops[j] else "0" for j in columns] for row in tableau.rows
        ],
        "bottom_row": view.prices and [_exact(entry) for entry in view.prices.bottom_row(tableau)],
        "ranks": _exact(view.ranks[j] for j in columns),
        "ratios": {
            (names if decision.dual else basis)[k]: exact_text(r)
            for k, r in decision.ratios.items()
        },
        "pivot": pivot,
    }
