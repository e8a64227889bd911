"""Quadratic terms: optima against SciPy and by hand, other endings, and the paper's method."""

import json
import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from fuzzyfrac import ProblemError, Program, Transportation, load, solve
from fuzzyfrac.examples import example
from fuzzyfrac.formats.json_file import from_dict
from reference import highs, problems, quadratic
from reference.shared import CASES, needs_cases

# With t on the diagonal, the plans are [[t, 4 - t], [4 - t, t]].
CROSS = {"supply": [4, 4], "demand": [4, 4], "numerator": [[1, 2], [2, 1]]}
ONES = [[1, 1], [1, 1]]


def single(numerator, denominator=None, relation=">=", bound=0, **keys):
    """A program in one variable, from the constant, c and q of each side."""
    sides = {"numerator": numerator} | ({"denominator": denominator} if denominator else {})
    for side, (constant, c, q) in sides.items():
        keys |= {f"{side}_constant": constant, side: [c], f"{side}_quadratic": [q]}
    limit = {"coefficients": [1], "relation": relation, "bound": bound}
    return Program(constraints=[limit], **keys)


def assert_enclosed(result):
    low, high = result.bounds
    assert result.status == "optimal"
    assert result.objective_exact == (low if result.problem.sense == "max" else high)
    assert 0 <= high - low <= min(abs(low), abs(high)) / 10**9


@needs_cases
def test_the_reference_case():
    folder = CASES.parent / "wider"
    expected = json.loads((folder / "expected.json").read_text())["quadratic.json"]
    result = solve(load(folder / "quadratic.json"))
    assert_enclosed(result)
    assert result.objective == pytest.approx(expected["objective"], abs=1e-7)


def test_seeded_problems_against_slsqp():
    compared, statuses = 0, set()
    for seed in range(60):
        content = quadratic.problem(seed)
        result, model = solve(from_dict(content)), quadratic.Model.of(content)
        statuses.add(result.status)
        is_empty = highs.least(np.zeros(len(model.q)), model.linear.rows) is None
        assert (result.status == "infeasible") == is_empty, seed
        if result.bounds is None:
            continue
        assert_enclosed(result)
        plan = highs.exact_plan(result.shipments)
        assert model.linear.feasible(plan), seed
        assert model.ratio(plan) == result.objective_exact, seed
        if (value := model.slsqp([x + 0.3 for x in plan])) is not None:
            assert value == pytest.approx(result.objective, rel=1e-6, abs=1e-6), seed
            compared += 1
    assert compared > 18
    assert statuses >= {"optimal", "infeasible", "undefined", "not_applicable"}


@pytest.mark.parametrize("share", [1, 0.3])
def test_a_larger_table_against_slsqp(share):
    content = {k: a.tolist() for k, a in quadratic.congested(1, 6, 7, share=share).items()}
    result, model = solve(from_dict(content)), quadratic.Model.of(content)
    assert_enclosed(result)
    assert model.slsqp(np.full(42, 3)) == pytest.approx(result.objective, rel=1e-7)
    # The floats of the JSON plan are themselves exactly feasible.
    assert model.linear.feasible(
        [Fraction(str(x)) for row in result.to_dict()["plan"] for x in row]
    )


@pytest.mark.parametrize("seed", range(8))
def test_tables_of_zeros_are_the_plain_problem(seed):
    content = problems.transportation(seed)
    zeros = [[0] * len(row) for row in content["numerator"]]
    result = solve(from_dict(content | {"numerator_quadratic": zeros}))
    status, value = highs.answer(highs.model_of(content))
    assert (result.status, result.objective) == (status, pytest.approx(value))
    assert result.to_dict(steps=True) == solve(from_dict(content)).to_dict(steps=True)


def test_squares_that_rank_as_zero_agree_with_highs():
    for seed in range(15):
        content = problems.transportation(seed) | {"ranking": "mean"}
        squares = [[[-1, 0, 1]] * len(row) for row in content["numerator"]]
        result = solve(from_dict(content | {"numerator_quadratic": squares}))
        status, value = highs.answer(highs.model_of(content))
        assert result.status == status, seed
        assert status != "optimal" or result.objective == pytest.approx(value), seed


@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_bounds_enclose_a_root(sense):
    """(2 + x²) / x is least at 2√2, and x / (2 + x²) is greatest at its reciprocal."""
    curved, straight = (2, 0, 1), (0, 1, 0)
    sides = (curved, straight) if sense == "min" else (straight, curved)
    result = solve(single(*sides, bound=1, sense=sense))
    low, high = result.bounds
    assert_enclosed(result)
    assert low**2 < (8 if sense == "min" else Fraction(1, 8)) < high**2
    assert result.to_dict()["bounds"] == [str(low), str(high)]
    assert "proved optimal" not in result.message


@pytest.mark.parametrize(
    ("problem", "value"),
    [
        (Transportation(**CROSS, numerator_quadratic=[[1, 1], [1, 0]]), 21),
        (Transportation(**CROSS, denominator=ONES, numerator_quadratic=[[0, 1], [1, 0]]), 1),
        (single((0, -2, 3)), Fraction(-1, 3)),
        (single((0, 2, -3), sense="max"), Fraction(1, 3)),
        (single((1, 0, 1), (0, 1, 0), bound="1/2"), 2),
        (single((1, -2, 1), (5, 1, -0.1), "<=", 3), 0),
        (single((-1, 0, -1), (0, -1, 0), bound="1/2"), 2),
        (Transportation([0], [0], [[1]], numerator_quadratic=[[1]]), 0),
    ],
)
def test_a_rational_optimum_is_exact(problem, value):
    result = solve(problem)
    assert result.bounds == (value, value)
    assert result.message.endswith("proved optimal.")


def test_a_total_is_exact_where_floats_cannot_show_its_fractions():
    arrays = quadratic.congested(3, 5, 5, curved_denominator=False) | {"denominator": None}
    result = solve(Transportation(**arrays))
    assert result.bounds[0] == result.bounds[1]
    assert result.shipments.unit > 10**8


def test_an_optimum_close_to_zero_is_enclosed_relatively():
    result = solve(single(("1.00000000000000000001", -2, 1), (0, 3, 0), bound="1/2"))
    assert_enclosed(result)
    assert result.objective == pytest.approx(1e-20 / 3, rel=1e-6, abs=0)


@pytest.mark.parametrize("factor", [10**12, Fraction(1, 10**30)])
def test_the_unit_of_the_amounts_does_not_matter(factor):
    arrays = quadratic.congested(2, 3, 3, curved_denominator=False, share=0.7)
    scaled = {key: (arrays[key].astype(object) * factor).tolist() for key in ("supply", "demand")}
    squares = [[Fraction(str(q)) / factor for q in row] for row in arrays["numerator_quadratic"]]
    result = solve(Transportation(**arrays | scaled | {"numerator_quadratic": squares}))
    assert result.objective == pytest.approx(solve(Transportation(**arrays)).objective, rel=1e-9)


def test_ties_among_routes_without_squares_end_at_a_corner():
    squares = np.zeros((3, 3))
    squares[0, 0] = 1
    result = solve(Transportation([3] * 3, [3] * 3, np.ones((3, 3)), numerator_quadratic=squares))
    assert result.objective == 9
    assert set(result.plan.flat) == {0, 3}
    assert result.multiple_optima


def test_fuzzy_totals_include_the_squares():
    result = solve(
        Transportation(
            [3], [3], [[(1, 2, 3)]], [[10]],
            numerator_quadratic=[[(0, 1, 4)]], denominator_quadratic=[[(-2, -1, 0)]],
        )
    )  # fmt: skip
    assert (result.numerator.corners, result.denominator.corners) == (
        (3, 15, 15, 45),
        (12, 21, 21, 30),
    )
    hexagon = solve(Transportation([3], [3], [[1]], numerator_quadratic=[[(1, 2, 3, 4, 5, 9)]]))
    assert hexagon.objective == 3 + 9 * 4
    assert hexagon.corner_totals["numerator"] == (12, 21, 30, 39, 48, 84)


def with_free_route(c, d):
    """x² / (1 + ...) on the first variable, beside a second that has no square and no limit."""
    limit = {"coefficients": [1, 0], "relation": ">=", "bound": 1}
    return Program([0, c], [1, d], constraints=[limit], numerator_quadratic=[1, 0])


def test_regions_without_end():
    assert solve(with_free_route(-1, 0)).status == "unbounded"
    limit = solve(with_free_route(1, 2))
    assert (limit.status, limit.proof.level) == ("not_attained", Fraction(1, 2))
    assert solve(with_free_route(1, 1)).bounds == (1, 1)
    assert solve(with_free_route(3, 1)).bounds == (1, 1)


@pytest.mark.parametrize(
    "problem",
    [
        single((1, 1, 1), (2, 0, -1)),
        single((1, 1, 1), (2, 0, -1), "<=", 5),
        single((1, 1, 0), (1, -2, 1), "<=", 5, sense="max"),
        single((1, 1, 1), (0, 1, 0)),
    ],
)
def test_a_denominator_that_reaches_zero(problem):
    for method in ("auto", "decomposition"):
        assert solve(problem, method).status == "undefined"


def test_a_denominator_whose_sign_the_secants_cannot_show():
    """It is 1 on every plan but for the terms, which each line's secant overstates."""
    rows = [{"coefficients": row, "relation": "<=", "bound": 3} for row in ([2, 1], [1, 2])]
    keys = {"denominator_quadratic": [-1, -1], "constraints": rows}
    result = solve(Program([1, 1], [0, 0], denominator_constant=2.5, **keys))
    assert (result.status, result.proof) == ("not_applicable", None)
    assert "could not be proved to stay away from 0" in result.message
    assert solve(Program([1, 1], [0, 0], denominator_constant=3.5, **keys)).objective == 0


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"numerator_quadratic": [[1, -2], [0, 0]]}, "S1 → D2 has the quadratic coefficient -2"),
        ({"numerator_quadratic": ONES, "sense": "max"}, "To maximise a total, it needs q ≤ 0."),
        ({"denominator": ONES, "denominator_quadratic": ONES}, "in the denominator, S1 → D1"),
        (
            {"denominator": ONES, "denominator_quadratic": [[-0.1, 0], [0, 0]]}
            | {"numerator_constant": -50},
            "is negative",
        ),
    ],
)
def test_signs_that_are_not_convex(keys, words):
    result = solve(Transportation(**CROSS, **keys))
    assert (result.status, result.plan, result.bounds) == ("not_applicable", None, None)
    assert words in result.message


def test_a_wrong_sign_on_a_forbidden_route_does_not_count():
    keys = {"numerator": [[None, 2], [2, 1]], "numerator_quadratic": [[-5, 1], [1, 1]]}
    assert solve(Transportation(**CROSS | keys)).objective == 48


def test_a_maximum_may_start_from_a_negative_ratio():
    result = solve(single((-1, 4, -1), (1, 0, 2), "<=", 10, sense="max"))
    assert result.objective == pytest.approx((math.sqrt(33) - 3) / 4, rel=1e-9)
    assert any("take λ = 0" in step.text for step in result.steps)


@pytest.mark.parametrize("method", ["modi", "primal-simplex", "swarup", "charnes-cooper"])
def test_linear_methods_do_not_apply(method):
    result = solve(example("congestion"), method)
    assert (result.status, result.plan) == ("not_applicable", None)
    assert "quadratic terms" in result.message


def test_sizes_beyond_the_limit_are_refused():
    with pytest.raises(ProblemError, match="up to 10,000 routes, and this has 10,100"):
        solve(Transportation(**quadratic.congested(0, 100, 101)))
    row = {"coefficients": [1] * 151, "relation": "<=", "bound": 1}
    with pytest.raises(ProblemError, match="up to 150 variables"):
        solve(Program([1] * 151, constraints=[row], numerator_quadratic=[1] * 151))


@pytest.mark.parametrize("seed", range(4))
def test_p2_is_the_least_over_all_corners(seed):
    """Whole amounts make every corner whole, so all whole plans are tried."""
    draw = np.random.default_rng(seed)
    d, r = draw.integers(20, 26, (2, 4)), -draw.integers(1, 5, (2, 4))
    demand, squares = np.array([3, 4, 2, 4]), np.ones((2, 4))
    keys = {"numerator_quadratic": squares, "denominator_quadratic": r}
    result = solve(Transportation([6, 7], demand, squares, d, **keys), "decomposition")
    firsts = (row for row in product(*(range(x + 1) for x in demand)) if sum(row) == 6)
    plans = (np.array([row, demand - row]) for row in firsts)
    parts = result.decomposition
    assert parts.denominator.value == min((d * x + r * x * x).sum() for x in plans)
    assert parts.quotient == parts.numerator.value / parts.denominator.value
    assert parts.optimum == solve(result.problem).objective_exact
    assert parts.gap == result.objective_exact - parts.optimum


def test_the_decomposition_says_when_p2_is_too_hard():
    result = solve(Transportation(**quadratic.congested(1, 7, 7)), "decomposition")
    assert (result.status, result.plan) == ("not_applicable", None)
    assert "P2 is too hard" in result.message
    assert result.decomposition.numerator is not None


def test_the_decomposition_of_a_total_is_its_optimum():
    result = solve(Transportation(**CROSS, numerator_quadratic=ONES), "decomposition")
    assert (result.status, result.objective) == ("optimal", 27.75)


def test_each_round_starts_from_the_last_ratio():
    result = solve(example("congestion"))
    model = quadratic.Model.of(result.problem.to_dict())
    ratios = [model.ratio(highs.exact_plan(step.view.plan)) for step in result.steps[:-1]]
    assert len(ratios) == result.iterations + 1 > 3
    for before, step in zip(ratios, result.steps[1:-1], strict=False):
        said = step.text.split()[3].rstrip(",")
        assert math.isclose(Fraction(said), before, rel_tol=1e-7)
