"""The starts of large problems: each gives a sound tree, saves pivots, and changes no answer."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment, linprog

from fuzzyfrac import Transportation, solve
from fuzzyfrac.engines.interface import finish, optimise
from fuzzyfrac.engines.network import simplex
from fuzzyfrac.engines.network.starts import choice
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.model import arrays
from fuzzyfrac.model.linear import LinearForm, Ratio
from reference import highs, problems

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def found(monkeypatch):
    """Lets small problems use every start, and lists whether each had a tree from one."""
    close_tree, outcomes = choice.close_tree, []

    def checked(network, costs):
        close = yield from close_tree(network, costs)
        outcomes.append(close is not None)
        if close:
            assert_strongly_feasible(close[0])
        return close

    monkeypatch.setattr(choice, "close_tree", checked)
    monkeypatch.setattr(choice, "WORTH_SCALING", 0)
    return outcomes


def assert_strongly_feasible(tree):
    assert sorted(tree.order.tolist()) == list(range(tree.network.root + 1))
    assert min(tree.room_up[:-1]) > 0
    assert min(tree.room_down) >= 0
    assert not tree.full[tree.arc[:-1]].any()


def distances(draw, m, n, apart=0):
    sources, destinations = draw.uniform(0, 100, (m, 2)), draw.uniform(0, 100, (n, 2)) + apart
    return np.linalg.norm(sources[:, None] - destinations, axis=2)


COSTS = {
    "tied": lambda draw, m, n: draw.integers(1, 5, (m, n)).astype(float),
    "whole": lambda draw, m, n: draw.integers(-50, 1000, (m, n)).astype(float),
    "floats": lambda draw, m, n: draw.random((m, n)),
    "distances": distances,
    "rounded": lambda draw, m, n: distances(draw, m, n).round(),
    "far apart": lambda draw, m, n: distances(draw, m, n, apart=60),
}


def with_gaps(costs):
    return np.where(np.isinf(costs), None, costs).tolist()


def least_by_highs(costs, supply, demand, relations=("=", "="), capacity=np.inf):
    m, n = costs.shape
    sums = sparse.vstack(
        [sparse.kron(sparse.eye(m), np.ones(n)), sparse.kron(np.ones(m), sparse.eye(n))], "csr"
    )
    amounts = np.concatenate([supply, demand]).astype(float)
    each = np.concatenate([np.broadcast_to(r, k) for r, k in zip(relations, (m, n), strict=True)])
    at_most, at_least = each != ">=", each != "<="
    answer = linprog(
        np.where(np.isinf(costs), 0, costs).ravel(),
        sparse.vstack([sums[at_most], -sums[at_least]]),
        np.concatenate([amounts[at_most], -amounts[at_least]]),
        bounds=np.c_[np.zeros(m * n), np.where(np.isinf(costs), 0, capacity).ravel()],
    )
    return answer.fun


@pytest.mark.parametrize("kind", COSTS)
@pytest.mark.parametrize("shape", [(50, 50), (49, 50), (50, 49), (25, 50), (50, 25)])
def test_an_assignment_needs_no_pivot(found, kind, shape):
    costs = COSTS[kind](np.random.default_rng(sum(shape)), *shape)
    result = solve(Transportation([3] * shape[0], [3] * shape[1], costs))
    assert result.objective == pytest.approx(3 * costs[linear_sum_assignment(costs)].sum())
    assert (found, result.iterations) == ([True], 0)


@pytest.mark.parametrize("shape", [(40, 40), (39, 40), (45, 30)])
def test_assignments_with_few_allowed_pairs(found, shape):
    for seed in range(8):
        draw = np.random.default_rng(seed)
        costs = COSTS["tied" if seed % 2 else "floats"](draw, *shape)
        costs[draw.random(shape) > 0.07 + 0.01 * seed] = np.inf
        result = solve(Transportation([1] * shape[0], [1] * shape[1], with_gaps(costs)))
        if result.status == "infeasible":
            with pytest.raises(ValueError, match="infeasible"):
                linear_sum_assignment(costs)
        else:
            assert result.objective == pytest.approx(costs[linear_sum_assignment(costs)].sum())
    assert set(found) == {True, False}


def test_an_assignment_whose_lines_may_take_more(found):
    costs = COSTS["floats"](np.random.default_rng(0), 35, 35)
    ones = np.ones(35, dtype=int)
    result = solve(Transportation(ones, ones, costs, supply_relation=">=", demand_relation=">="))
    assert result.objective == pytest.approx(least_by_highs(costs, ones, ones, (">=", ">=")))
    assert result.objective < costs[linear_sum_assignment(costs)].sum()
    assert found == [True]


@pytest.mark.parametrize("kind", [kind for kind in COSTS if kind != "tied"])
def test_scaling_leaves_few_pivots(found, monkeypatch, kind):
    draw = np.random.default_rng(1)
    costs, supply = COSTS[kind](draw, 80, 80), draw.integers(0, 100, 80)
    demand = draw.permutation(supply)
    result = solve(problem := Transportation(supply, demand, costs))
    assert result.objective == pytest.approx(least_by_highs(costs, supply, demand))
    monkeypatch.setattr(choice, "WORTH_SCALING", np.inf)
    assert 3 * result.iterations < solve(problem).iterations
    assert found == [True, False]


@pytest.mark.parametrize("relations", [("<=", "="), ("<=", ">="), ("=", ">="), "mixed"])
def test_inequalities_forbidden_routes_and_fractional_amounts(found, relations):
    draw = np.random.default_rng(2)
    costs = distances(draw, 40, 55)
    costs[draw.random(costs.shape) < 0.3] = np.inf
    supply = [Fraction(int(k), 7) for k in draw.integers(20, 99, 40)]
    demand = [Fraction(int(k), 10) for k in draw.integers(20, 90, 55)]
    if relations == "mixed":
        relations = [draw.choice(["<=", "=", ">="], k).tolist() for k in costs.shape]
    given = {"supply_relation": relations[0], "demand_relation": relations[1]}
    result = solve(Transportation(supply, demand, with_gaps(costs), **given))
    assert result.objective == pytest.approx(least_by_highs(costs, supply, demand, relations))
    assert found == [True]


@pytest.mark.parametrize("kind", ["tied", "whole", "far apart"])
@pytest.mark.parametrize("load", [0.1, 0.5, 0.9])
def test_tight_capacities(found, kind, load):
    draw = np.random.default_rng(3)
    costs, capacity = COSTS[kind](draw, 36, 44), draw.integers(0, 5, (36, 44))
    plan = draw.binomial(capacity, load)
    supply, demand, capacity = plan.sum(axis=1) / 4, plan.sum(axis=0) / 4, capacity / 4
    result = solve(Transportation(supply, demand, costs, capacity=capacity))
    assert result.objective == pytest.approx(
        least_by_highs(costs, supply, demand, capacity=capacity)
    )
    assert found == [True]
    assert kind == "tied" or result.iterations < 200  # a greedy start leaves 400 or more


@pytest.mark.parametrize(("lacking", "has_a_tree"), [(1, True), (40_000, False)])
def test_a_bottleneck_is_found_from_either_start(found, lacking, has_a_tree):
    costs = COSTS["floats"](np.random.default_rng(4), 40, 40)
    costs[:20, 20:] = np.inf
    supply, demand = np.arange(1000, 1040), np.arange(1000, 1040)
    supply[0] += lacking
    demand[-1] += lacking
    result = solve(Transportation(supply, demand, with_gaps(costs)))
    assert (result.status, found) == ("infeasible", [has_a_tree])
    assert result.proof.required - result.proof.available == lacking


@pytest.mark.parametrize("extreme", ["alike", "1e32 beside 1", "no amounts"])
def test_where_an_estimate_cannot_help_the_greedy_plan_starts(found, extreme):
    draw = np.random.default_rng(5)
    costs = COSTS["tied" if extreme == "alike" else "whole"](draw, 40, 40)
    amounts = draw.integers(1, 9, 40) * (extreme != "no amounts")
    costs[0] = 0
    least = round(least_by_highs(costs, amounts, amounts))
    if extreme == "1e32 beside 1":
        costs[0], least = 1e32, least + 10**32 * int(amounts[0])
    assert solve(Transportation(amounts, amounts, costs)).objective_exact == least
    assert found == [False]


def test_small_problems_of_every_kind(found, monkeypatch):
    monkeypatch.setattr(simplex, "SMALL", 0)
    for seed in range(20):
        content = problems.transportation(seed, (3, 9))
        status, value = highs.answer(highs.model_of(content))[:2]
        result = solve(from_dict(content))
        assert result.status == status
        assert status != "optimal" or result.objective == pytest.approx(value)
    assert sum(found) > 8


def test_penalties_and_least_amounts(found):
    draw = np.random.default_rng(8)
    costs, supply, penalties = distances(draw, 30, 40), *draw.integers(20, 60, (2, 40))
    demand, supply = supply + 2, supply[:30]
    wider = {"shortage_cost": penalties, "demand_minimum": demand // 2, "demand_relation": "<="}
    result = solve(Transportation(supply, demand, costs, **wider))
    # By hand: one more source supplies what is not met, at the penalties.
    capacity = np.vstack([np.full(costs.shape, np.inf), demand - demand // 2])
    supply, costs = [*supply, demand.sum() - supply.sum()], np.vstack([costs, penalties])
    assert result.objective == pytest.approx(
        least_by_highs(costs, supply, demand, capacity=capacity)
    )
    assert found == [True]


def test_long_decimals_stay_exact_past_the_number_remembered(monkeypatch):
    monkeypatch.setattr(arrays, "_REMEMBERED", 50)
    monkeypatch.setattr(arrays, "_BLOCK", 100)
    costs = np.random.default_rng(9).random((40, 40))
    costs[-1] /= 1e12
    least = sum(map(Fraction, map(repr, costs[linear_sum_assignment(costs)].tolist())))
    assert solve(Transportation([1] * 40, [1] * 40, costs)).objective_exact == least


def test_an_engine_goes_on_to_other_costs(found):
    draw = np.random.default_rng(6)
    tables, ones = draw.integers(1, 99, (16, 35, 35)), [1] * 35
    forms = [Ratio.of(Transportation(ones, ones, table)).numerator for table in tables]
    engine = simplex.NetworkSimplex(Transportation(ones, ones, tables[0]))
    finish(engine.start(forms[0]))
    for weights in draw.integers(-3, 9, (4, 16)).tolist():
        cost = sum((f * w for f, w in zip(forms, weights, strict=True)), LinearForm({}))
        blend = np.tensordot(weights, tables, 1)
        assert (
            cost(finish(optimise(engine, cost)).plan) == blend[linear_sum_assignment(blend)].sum()
        )
    assert found == [True]


@pytest.mark.parametrize("key", [{}, {"shortage_cost": [5] * 30}, {"shipments": "fuzzy"}])
def test_900_routes_start_as_ever_though_their_table_is_larger(found, key):
    costs = np.random.default_rng(7).integers(1, 99, (30, 30))
    relation = {"demand_relation": "<="} if "shortage_cost" in key else {}
    assert solve(Transportation([1] * 30, [1] * 30, costs, **key, **relation)).status == "optimal"
    assert found == []
