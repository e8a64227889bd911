"""The analysis of tables by parametric pivots, against HiGHS and against the engines."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from fuzzyfrac import frontier, sensitivity, solve
from fuzzyfrac.analysis.coefficients import ranging
from fuzzyfrac.analysis.walk import Walk
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.system import System
from reference import highs, problems, wider


def degenerate(seed, size):
    """Small amounts that match one another, so that a corner has many bases."""
    draw = np.random.default_rng(seed)
    tables = np.sort(draw.integers(1, 60, (2, size, size, 4))).tolist()
    supply = draw.integers(1, 4, size)
    return {
        "sense": ("min", "max")[seed % 2],
        "supply": supply.tolist(),
        "demand": draw.permutation(supply).tolist(),
        "numerator": tables[0],
        "denominator": tables[1],
    } | ({"capacity": draw.integers(1, 3, (size, size)).tolist()} if seed % 3 else {})


@pytest.mark.parametrize("seed", range(2))
def test_highs_finds_a_better_plan_just_past_a_range_and_none_just_inside(seed):
    problem, model = from_dict(content := degenerate(seed, 5)), highs.model_of(content)
    plan = highs.exact_plan(solve(problem).shipments)

    def stays_optimal(k, rank):
        key = "cd"[k // 25]
        ranks = [rank if j == k % 25 else a for j, a in enumerate(getattr(model, key))]
        changed = replace(model, **{key: ranks})
        status, value = highs.answer(changed)[:2]
        return status == "optimal" and value == pytest.approx(changed.ratio(plan), rel=1e-9)

    for k, found in list(enumerate(sensitivity(problem).coefficients))[seed::4]:
        for end, way in ((found.lower, -1), (found.upper, 1)):
            if end is None:
                assert stays_optimal(k, Fraction(way * 10**4))
            else:
                assert end == found.rank or stays_optimal(k, end - Fraction(way, 100))
                assert not stays_optimal(k, end + Fraction(way, 100))


def findings(problem):
    result = solve(problem)
    if result.status != "optimal":
        return None
    corners = frontier(problem).vertices if problem.denominator else ()
    ranges = finish(ranging(problem, System.of(problem), result.proof))
    return [(point, point.shipments) for point in corners], ranges


def test_the_engines_find_the_same_ranges_corners_and_plans(monkeypatch):
    contents = [
        make(seed) for make in (problems.transportation, wider.problem) for seed in range(12)
    ]
    tables = [*map(from_dict, [*contents, degenerate(2, 4)])]
    walked = [findings(problem) for problem in tables]
    monkeypatch.setattr(Walk, "at", lambda *_: None)
    assert [findings(problem) for problem in tables] == walked
    assert sum(map(bool, walked)) > 8


def test_a_walk_starts_only_at_a_corner():
    system = System.of(from_dict({"supply": [2, 2], "demand": [2, 2], "numerator": [[1, 2]] * 2}))
    corner = Plan.counted((2, 2), {1: 2, 2: 2}, 1)
    assert Walk.at(system, corner).plan() == corner
    assert Walk.at(system, Plan.counted((2, 2), dict.fromkeys(range(4), 1), 1)) is None
