"""All that takes a problem or a result is right about quadratic terms, or refuses them by name."""

import json
import re
from fractions import Fraction

import pytest

from fuzzyfrac import (
    ProblemError,
    Program,
    Transportation,
    alpha_cuts,
    analyze,
    check,
    compare,
    frontier,
    sensitivity,
    solve,
)
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.examples import example
from fuzzyfrac.exports import RESULT_EXPORTS
from fuzzyfrac.for_page.checking import can_go_on
from fuzzyfrac.for_page.solving import METHOD_CHOICES, Vocabulary, usual_method
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac.formats.json_file import from_dict
from reference import quadratic

CONGESTION = example("congestion")
TOTAL = Transportation([4, 4], [4, 4], [[1, 2], [2, 1]], numerator_quadratic=[[1, 1], [1, None]])


@pytest.fixture(scope="module")
def solved():
    return solve(CONGESTION)


@pytest.mark.parametrize("method", ["auto", "decomposition"])
def test_the_worked_solution_has_the_squares_and_no_long_number(method):
    text = RESULT_EXPORTS["markdown"].write(solve(CONGESTION, method)).decode()
    assert "Numerator, quadratic" in text
    assert "(0.3, 0.4, 0.5)" in text
    assert "tangent plane" in text
    assert not re.search(r"[1-9]\d{11}|\d{7}/|/\d{7}", text)


def test_the_bounds_in_the_message_are_true(solved):
    low, high = map(Fraction, re.search(r"between (\S+) and (\S+)\.$", solved.message).groups())
    assert low <= solved.bounds[0] < solved.bounds[1] <= high


def test_json_has_the_plan_exactly(solved):
    data = json.loads(json.dumps(solved.to_dict(steps=True)))
    plan = [Fraction(x) for row in data["proof"]["plan_exact"] for x in row]
    assert quadratic.Model.of(CONGESTION.to_dict()).ratio(plan) == Fraction(data["objective_exact"])
    assert data["bounds"] == [data["proof"]["level"], data["objective_exact"]]


def test_every_kind_of_ending_can_be_written():
    row = {"coefficients": [1, 0], "relation": ">=", "bound": 1}
    programs = [
        Program(c, d, constraints=[row], numerator_quadratic=[1, 0], denominator_quadratic=r)
        for c, d, r in [([0, -1], None, None), ([0, 1], [1, 2], None), ([0, 1], [3, 0], [-1, 0])]
    ]
    endings = set()
    for problem in [*programs, TOTAL, from_dict(TOTAL.to_dict() | {"capacity": [[1, 1]] * 2})]:
        for method in ("auto", "decomposition"):
            result = solve(problem, method)
            endings.add(result.status)
            json.dumps(result.to_dict(steps=True))
            assert result.message.split()[0].encode() in RESULT_EXPORTS["latex"].write(result)
            assert problem._repr_html_()
            assert result._repr_html_()
            assert list(TOPICS["proof"].blocks(result, None))
    assert endings >= {"optimal", "unbounded", "not_attained", "undefined", "infeasible"}


def test_checking_a_plan(solved):
    assert check(CONGESTION, solved.to_dict()["plan"]).status == "optimal"
    corner = check(CONGESTION, [[15, 15, 0], [0, 5, 15]])
    value = quadratic.Model.of(CONGESTION.to_dict()).ratio([15, 15, 0, 0, 5, 15])
    assert (corner.status, corner.objective_exact) == ("feasible", value)
    assert corner.gap_exact == value - solved.objective_exact
    assert "The optimal plan" in corner._repr_html_()
    assert not can_go_on(corner)
    assert check(CONGESTION, [[15, 15, 1], [0, 5, 15]]).status == "infeasible"
    assert "rounding" in check(CONGESTION, solved.plan.round(2)).message


def test_only_the_optimum_passes_where_it_is_exact():
    assert check(TOTAL, [[3, 1], [1, 3]]).status == "optimal"
    near = [["3.000001", "0.999999"], ["0.999999", "3.000001"]]
    assert check(TOTAL, near).status == "feasible"


def test_the_comparison(solved):
    ran = {e.method: e for e in compare(CONGESTION) if e.status != "not_applicable"}
    assert ran.keys() == {"decomposition", "dinkelbach"}
    assert ran["dinkelbach"].gap == 0 < ran["decomposition"].gap


def test_the_analysis_refuses_by_name(solved):
    for part in (alpha_cuts, frontier, sensitivity):
        with pytest.raises(ProblemError, match="does not take quadratic terms"):
            part(CONGESTION)
    assert ["quadratic terms" in warning for warning in analyze(CONGESTION).warnings] == [True] * 3
    (cut,) = alpha_cuts(solved, [0])
    assert cut.upper == solved.numerator[3] / solved.denominator[0]
    assert b"<svg" in finish(RESULT_EXPORTS["html"].with_analysis(solved))


def test_what_the_page_offers():
    def methods(problem):
        words = Vocabulary.of(problem)
        return [key for key, choice in METHOD_CHOICES.items() if choice.suits(problem, words)]

    assert methods(CONGESTION) == ["decomposition", "dinkelbach"]
    assert methods(TOTAL) == [usual_method(is_ratio=False, kind=TOTAL.kind, is_quadratic=True)]
    topics = [key for key, topic in TOPICS.items() if topic.applies(CONGESTION)]
    assert topics == ["shipments", "comparison", "proof"]
