"""An analysis as plain data for JSON."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from fuzzyfrac.analysis.overview import Analysis
from fuzzyfrac.analysis.polygon import Frontier, Point
from fuzzyfrac.analysis.ranges import Sensitivity
from fuzzyfrac.analysis.scenarios.cut import Cut
from fuzzyfrac.model.presentation import plain_data
from fuzzyfrac.model.result import Result
from fuzzyfrac.rational import both_ways, json_number
from fuzzyfrac.report.result_data import plan_data

if TYPE_CHECKING:
    from fuzzyfrac.analysis.scenarios.case import Case

_MOST_ROUTES_IN_CASES = 2500  # there are two for each level


@plain_data.register
def analysis_data(analysis: Analysis) -> dict[str, Any]:
    result, frontier = analysis.result, analysis.frontier or Frontier((), (), (), None, None)
    data = {
        **_outcome(result),
        "message": result.message,
        "warnings": list(analysis.warnings),
        "plan": plan_data(result.problem, result.shipments),
        "alpha_cuts": [_optimal_cut(cut) for cut in analysis.alpha_cuts],
        **_numbers(highest_level=analysis.highest_level),
        "plan_cuts": [_cut(cut) for cut in analysis.plan_cuts],
        "ideal": frontier.ideal and _point(frontier.ideal),
        "compromise": frontier.compromise and _point(frontier.compromise),
        "compromise_plan": frontier.compromise
        and plan_data(result.problem, frontier.compromise.shipments),
        "vertices": [_point(point) for point in frontier.vertices],
        "directions": [_point(point) for point in frontier.directions],
        "efficient": [_point(point) for point in frontier.efficient],
        "sensitivity": analysis.sensitivity and _sensitivity(analysis.sensitivity),
    }
    if result.problem.objectives:
        corners = analysis.edge.corners if analysis.edge else ()
        data["efficient"] = [[*map(json_number, corner.values)] for corner in corners]
        data["efficient_plans"] = [corner.plan.to_lists() for corner in corners]
    return data


def _numbers(**values: Fraction | None) -> dict[str, Any]:
    return {key: None if value is None else json_number(value) for key, value in values.items()}


def _outcome(result: Result) -> dict[str, Any]:
    return {"status": result.status.value, **both_ways("objective", result.objective_exact)}


def _cut(cut: Cut) -> dict[str, Any]:
    return _numbers(alpha=cut.alpha, lower=cut.lower, upper=cut.upper)


def _optimal_cut(cut: Cut) -> dict[str, Any]:
    cases = {"lower_case": _case(cut.lower_case), "upper_case": _case(cut.upper_case)}
    return _cut(cut) | {"feasible": cut.feasible, "exact": cut.exact} | cases


def _case(case: "Case | None") -> dict[str, Any] | None:
    if case is None:
        return None
    is_small = case.frame.numerator.size <= _MOST_ROUTES_IN_CASES
    return {
        **both_ways("value", case.value),
        "problem": case.problem.to_dict() if is_small else None,
        "plan": plan_data(case.frame, case.shipments) if is_small else None,
    }


def _point(point: Point) -> dict[str, Any]:
    return _numbers(numerator=point.numerator, denominator=point.denominator)


def _sensitivity(found: Sensitivity) -> dict[str, Any]:
    return {
        "step": json_number(found.step),
        "quantities": [
            {
                "name": q.name,
                "amount": json_number(q.amount),
                "less": q.less and _outcome(q.less),
                "more": _outcome(q.more),
            }
            for q in found.quantities
        ],
        "coefficients": [
            {
                "table": c.table,
                "name": c.name,
                **_numbers(rank=c.rank, lower=c.lower, upper=c.upper),
            }
            for c in found.coefficients
        ],
        "rankings": [
            {
                "ranking": r.ranking,
                **_outcome(r.result),
                "plan": plan_data(r.result.problem, r.result.shipments),
                "plan_stays_optimal": r.plan_stays_optimal,
            }
            for r in found.rankings
        ],
    }
