"""The polygon, the alpha-cuts and the sensitivity ranges, against brute force and HiGHS."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from fuzzyfrac import (
    ProblemError,
    Transportation,
    alpha_cuts,
    analyze,
    frontier,
    sensitivity,
    solve,
)
from fuzzyfrac.examples import example
from fuzzyfrac.formats.json_file import from_dict
from reference import highs, problems


def small_problem(seed, low=1):
    """A 2x3 ratio problem, and all its whole-number plans, which include every vertex."""
    draw = np.random.default_rng(seed)
    tables = [np.sort(draw.integers(first, 12, (2, 3, 4))).tolist() for first in (low, 1)]
    content = {
        "sense": ("min", "max")[seed % 2],
        "supply": [3, 2 + seed % 3 // 2],
        "supply_relation": "<=",
        "demand": [2, 1, 1],
        "demand_relation": ("=", ">=")[seed % 4 // 2],
        "numerator": tables[0],
        "denominator": tables[1] if seed % 5 else (-np.flip(tables[1], -1)).tolist(),
    }
    model = highs.model_of(content)
    rows = [[x for x in product(range(4), repeat=3) if sum(x) <= a] for a in content["supply"]]
    plans = [np.array(a + b, dtype=object) for a, b in product(*rows) if model.feasible(a + b)]
    return content, model, plans


def test_the_papers_cuts():
    cuts = alpha_cuts(example("paper"), [0, 0.5, 1])
    expected = [("20/133", "137/31"), ("20/59", "243/92"), ("60/103", "97/70")]
    assert [(str(cut.lower), str(cut.upper)) for cut in cuts] == expected


def test_the_cuts_of_the_papers_plan():
    cuts = alpha_cuts(solve(example("paper"), "decomposition"), [0, 1])
    expected = [(Fraction(100, 665), Fraction(685, 155)), (Fraction(300, 515), Fraction(575, 305))]
    assert [(cut.lower, cut.upper) for cut in cuts] == expected


@pytest.mark.parametrize("seed", range(20))
def test_cuts_against_brute_force(seed):
    content, _, plans = small_problem(seed, low=(1, -12, -30)[seed % 3])
    problem, alpha = from_dict(content), Fraction(1, 3)
    ends = [
        [t[:, 0] + alpha * (t[:, 1] - t[:, 0]), t[:, 3] - alpha * (t[:, 3] - t[:, 2])]
        for t in (
            np.reshape(content[key], (6, 4)).astype(object) for key in ("numerator", "denominator")
        )
    ]
    draw = np.random.default_rng(seed)
    data = [*product(*ends)]
    data += [[np.where(draw.random(6) < 0.5, *pair) for pair in ends] for _ in range(10)]
    best = min if content["sense"] == "min" else max
    optima = [best(c @ x / (d @ x) for x in plans) for c, d in data]
    (cut,) = alpha_cuts(problem, [alpha])
    assert (cut.lower, cut.upper) == (min(optima), max(optima))

    result = solve(problem)
    x = np.array(highs.exact_plan(result.shipments))
    values = [c @ x / (d @ x) for c, d in data]
    (cut,) = alpha_cuts(result, [alpha])
    assert (cut.lower, cut.upper) == (min(values), max(values))


@pytest.mark.parametrize(
    ("numerator", "least", "ends"),
    [
        ((2, 4), 0, (0.5, None)),
        ((-4, -2), 0, (None, -0.5)),
        ((-4, 2), 0, (None, None)),
        ((2, 4), -1, (None, None)),
    ],
)
def test_a_cut_of_the_denominator_that_reaches_0_is_unbounded(numerator, least, ends):
    problem = Transportation([1], [1], [[numerator]], [[(least, 2, 4)]])
    for subject in (problem, solve(problem)):
        bottom, top = alpha_cuts(subject, [0, 1])
        assert (bottom.lower, bottom.upper) == ends
        assert (top.lower, top.upper) == (numerator[0] / 2, numerator[1] / 2)


def test_cuts_of_a_linear_objective_and_bad_levels():
    (cut,) = alpha_cuts(Transportation([2], [2], [[(1, 2, 5)]]), ["1/2"])
    assert (cut.lower, cut.upper) == (3, 7)
    assert alpha_cuts(example("infeasible")) == ()
    with pytest.raises(ProblemError, match="from 0 to 1"):
        alpha_cuts(example("paper"), [2])


@pytest.mark.parametrize("seed", range(20))
def test_the_polygon_against_brute_force(seed):
    content, model, plans = small_problem(seed)
    found, sense = frontier(from_dict(content)), model.sense
    points = list({model.totals(x)[::-1] for x in plans})
    hull = [points[k] for k in ConvexHull(np.array(points, dtype=float)).vertices]
    first = hull.index(found.vertices[0].pair)
    assert [point.pair for point in found.vertices] == hull[first:] + hull[:first]
    for point in (*found.vertices, found.compromise):
        plan = highs.exact_plan(point.shipments)
        assert model.feasible(plan)
        assert model.totals(plan)[::-1] == point.pair

    ideal = tuple(sense * min(sense * p[k] for p in points) for k in (0, 1))
    assert found.ideal.pair == ideal
    shares = np.linspace(0, 1, 401)[:, None]
    edges = pairwise(np.array([*hull, hull[0]], dtype=float))
    boundary = np.concatenate([a + shares * (b - a) for a, b in edges])

    def is_dominated(point):
        gains = sense * (np.array(point, dtype=float) - boundary)
        return ((gains > -1e-9).all(axis=1) & (gains > 1e-9).any(axis=1)).any()

    assert {p.pair for p in found.efficient} == {p for p in hull if not is_dominated(p)}
    nearest = np.hypot(*(boundary - np.array(ideal, dtype=float)).T).min()
    distance = np.hypot(*np.subtract(found.compromise.pair, ideal).astype(float))
    assert nearest - 0.02 <= distance <= nearest + 1e-9


def test_any_polygon_bounded_or_not_has_the_support_that_highs_finds():
    unbounded = 0
    for seed in range(120):
        content = (problems.transportation if seed % 3 == 0 else problems.program)(seed)
        model = highs.model_of(content)
        if "denominator" not in content or not (found := frontier(from_dict(content))).vertices:
            continue
        unbounded += bool(found.directions)
        for weights in np.random.default_rng(seed).normal(size=(5, 2)):
            least = highs.least(weights @ np.array([model.d, model.c], dtype=float), model.rows)
            if any(weights @ ray.pair < 0 for ray in found.directions):
                assert least == -np.inf
            else:
                mine = min(weights @ point.pair for point in found.vertices)
                assert mine == pytest.approx(least + weights @ (model.beta, model.alpha))
    assert unbounded > 5


def test_the_papers_polygon_is_one_point():
    found = frontier(example("paper"))
    assert [point.pair for point in found.vertices] == [(410, 415)]
    assert found.ideal == found.compromise == found.vertices[0]


@pytest.mark.parametrize("seed", range(20))
def test_coefficient_ranges_against_brute_force(seed):
    content, model, plans = small_problem(seed, low=(1, -12)[seed % 3 == 0])
    problem = from_dict(content)
    plan = np.array(highs.exact_plan(solve(problem).shipments))
    sign = np.sign(model.totals(plan)[1])

    def stays_optimal(k, rank):
        key = "cd"[k // 6]
        changed = replace(
            model, **{key: [rank if j == k % 6 else a for j, a in enumerate(getattr(model, key))]}
        )
        totals = [changed.totals(x) for x in plans]
        return all(sign * d > 0 for _, d in totals) and all(
            model.sense * (n / d - changed.ratio(plan)) >= 0 for n, d in totals
        )

    ranges = sensitivity(problem).coefficients
    assert [r.rank for r in ranges] == model.c + model.d
    for k, found in enumerate(ranges):
        for end, way in ((found.lower, -1), (found.upper, 1)):
            if end is None:
                assert stays_optimal(k, Fraction(way * 10**9))
            else:
                assert end == found.rank or stays_optimal(k, end - way * Fraction(1, 10**9))
                assert not stays_optimal(k, end + way * Fraction(1, 10**9))


@pytest.mark.parametrize("name", ["paper", "dairy", "unbalanced", "program"])
def test_the_effect_of_each_quantity_is_what_highs_finds(name):
    problem = example(name)
    effects = sensitivity(problem).quantities
    assert len(effects) == len(highs.model_of(problem.to_dict()).rows)
    for k, effect in enumerate(effects):
        for result, step in ((effect.less, -1), (effect.more, 1)):
            content = problem.to_dict()
            if name == "program":
                content["constraints"][k]["bound"] = str(effect.amount + step)
            else:
                m = len(content["supply"])
                content["supply" if k < m else "demand"][k if k < m else k - m] += step
            status, value = highs.answer(highs.model_of(content))
            assert (result.status, result.objective) == (status, value and pytest.approx(value))


def test_whether_another_ranking_changes_the_plan():
    problem = Transportation([1], [1, 1], [[(0, 4, 4, 4), (3, 3, 3, 4)]], demand_relation="<=")
    stays = {r.ranking: r.plan_stays_optimal for r in sensitivity(problem).rankings}
    assert stays == {
        "mean": True,
        "graded-mean": False,
        "magnitude": False,
        "optimism:0": True,
        "optimism:1": False,
    }


def test_what_does_not_apply_is_left_out_with_a_reason():
    draw = np.random.default_rng(0)
    large = analyze(Transportation([2] * 31, [2] * 31, *draw.integers(1, 9, (2, 31, 31))))
    assert (large.frontier, large.sensitivity, len(large.alpha_cuts)) == (None, None, 11)
    assert "up to 900 routes" in large.warnings[0]
    assert "up to 225 routes" in large.warnings[1]
    assert "needs a problem with a denominator" in analyze(example("textbook")).warnings[0]
