"""Seeded problems with all features mixed: the same status and value as HiGHS, and a sound plan."""

from collections import Counter

import pytest

from fuzzyfrac import solve
from fuzzyfrac.engines.network import simplex
from fuzzyfrac.formats.json_file import from_dict
from reference import highs, problems

EVERY_STATUS = {"optimal", "infeasible", "undefined", "unbounded", "not_attained"}


def agrees_with_highs(content):
    """Checks `auto` on one problem, and returns its result."""
    result, model = solve(from_dict(content)), highs.model_of(content)
    status, value = highs.answer(model)
    assert result.status == status, content
    if status != "optimal":
        assert result.plan is None
        return result
    assert result.objective == pytest.approx(value, abs=1e-7), content
    for plan in filter(None, (result.shipments, result.alternative)):
        amounts = highs.exact_plan(plan)
        assert model.feasible(amounts), content
        assert model.ratio(amounts) == result.objective_exact
        if "supply" in content and all(bound.denominator == 1 for *_, bound in model.rows):
            assert all(amount.denominator == 1 for amount in amounts)
    assert result.multiple_optima == highs.has_several_optima(model, result.objective_exact), (
        content
    )
    return result


@pytest.mark.parametrize("kind", [problems.transportation, problems.program])
def test_small_problems(kind):
    results = [agrees_with_highs(kind(seed)) for seed in range(600)]
    assert set(Counter(result.status for result in results)) == EVERY_STATUS
    assert sum(result.multiple_optima for result in results) > 10


def test_small_problems_with_floats_choosing_the_pivots(monkeypatch):
    monkeypatch.setattr(simplex, "SMALL", 0)
    results = [agrees_with_highs(problems.transportation(s, (2, 8))) for s in range(1000, 1300)]
    assert {result.status for result in results} == EVERY_STATUS


def test_problems_large_enough_for_floats():
    results = [agrees_with_highs(problems.transportation(seed, (31, 34))) for seed in range(12)]
    assert sum(result.status == "optimal" for result in results) >= 5
