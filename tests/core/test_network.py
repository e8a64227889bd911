"""The network simplex engine on the problems that trouble such engines."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from fuzzyfrac import Transportation, solve
from fuzzyfrac.engines.network import simplex
from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.solver import solving
from reference import highs, problems


def assignment(costs, denominator=None, **options):
    return Transportation([1] * len(costs), [1] * len(costs), costs, denominator, **options)


def random_ratio(size, seed=0):
    draw = np.random.default_rng(seed)
    supply = draw.integers(1, 50, size)
    tables = np.sort(draw.integers(1, 101, (2, size, size, 4)), axis=-1)
    return Transportation(supply, draw.permutation(supply), *tables)


@pytest.mark.parametrize("small", [0, simplex.SMALL], ids=["floats first", "exact throughout"])
def test_mixed_magnitudes_against_brute_force(monkeypatch, small):
    monkeypatch.setattr(simplex, "SMALL", small)
    for seed in range(40):
        draw = np.random.default_rng(seed)
        c, d = (
            draw.choice([1e-40, 1e-9, 1, 1e16, 1e32], (5, 5))
            * draw.choice([1, 1 + 2**-52, 3], (5, 5))
            for _ in "cd"
        )
        c *= draw.choice([1, 1, -1], (5, 5))

        def total(table, order):
            return sum(Fraction(str(table[i, j])) for i, j in enumerate(order))

        best = min(total(c, order) / total(d, order) for order in permutations(range(5)))
        assert solve(assignment(c, d)).objective_exact == best


def test_huge_costs_do_not_hide_small_ones_in_a_large_problem():
    """Every plan pays 1e32 once, which no float sum could tell from 1e32 + 1000."""
    costs = np.random.default_rng(0).integers(1, 1000, (60, 60)).astype(float)
    costs[0] = 0
    least = int(costs[linear_sum_assignment(costs)].sum())
    costs[0] = 1e32
    assert solve(assignment(costs)).objective_exact == 10**32 + least


def test_corners_that_cancel_do_not_hide_the_rank():
    middles = np.random.default_rng(0).integers(1, 1000, (40, 40))
    corners = np.stack(
        [np.full((40, 40), -1e30), middles, middles, np.full((40, 40), 1e30)], axis=2
    )
    assert solve(assignment(corners)).objective == middles[linear_sum_assignment(middles)].sum() / 2


@pytest.mark.parametrize("top", [1, 3, 1000])
def test_fully_degenerate_problems(top):
    costs = np.random.default_rng(top).integers(1, top + 1, (120, 120))
    assert solve(assignment(costs)).objective == costs[linear_sum_assignment(costs)].sum()


def test_every_pivot_keeps_the_tree_strongly_feasible(monkeypatch):
    """That is the guarantee against cycling."""
    pivot, degenerate = Tree.pivot, []

    def checked(tree, *arguments):
        before = dict(zip(tree.arc, tree.flows(), strict=True))
        leaving = pivot(tree, *arguments)
        assert min(tree.room_up[:-1]) > 0
        assert min(tree.room_down) >= 0
        degenerate.append(before.get(leaving) == 0)
        return leaving

    monkeypatch.setattr(Tree, "pivot", checked)
    for seed in range(150):
        solve(from_dict(problems.transportation(seed, (4, 8))))
    assert sum(degenerate) > 200


def test_a_tied_arc_in_a_degenerate_basis_is_not_a_second_plan():
    result = solve(assignment([[0, 0, 0], [9, 0, 0], [9, 9, 0]]))
    assert (result.objective, result.multiple_optima) == (0, False)
    assert solve(assignment([[0, 0, 9], [9, 0, 0], [0, 9, 0]])).multiple_optima


@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 3000), (3000, 1), (2, 600)])
def test_thin_problems(m, n):
    costs = np.random.default_rng(0).integers(1, 99, (m, n))
    if m <= n:
        problem, least = Transportation([n] * m, [1] * n, costs), costs.min(axis=0).sum()
    else:
        problem, least = Transportation([1] * m, [m] * n, costs), costs.min(axis=1).sum()
    assert solve(problem).objective == least


def test_quantities_that_a_computation_rounded():
    thirds = solve(Transportation([1], np.ones(3) / 3, [[1, 12, 33]], supply_relation="="))
    assert (thirds.objective_exact, thirds.warnings) == (Fraction(46, 3), ())
    supply, demand = (x / x.sum() for x in np.random.default_rng(0).random((2, 40)))
    result = solve(
        Transportation(supply, demand, np.ones((40, 40)), supply_relation="=", demand_relation="=")
    )
    assert result.objective == pytest.approx(1)
    assert "floating-point rounding" in result.warnings[0]


def test_a_small_real_imbalance_is_not_taken_for_rounding():
    problem = Transportation(
        [10**15], [10**15 + 1], [[1]], supply_relation="=", demand_relation="="
    )
    assert solve(problem).status == "infeasible"


def test_unbalanced_totals_are_reported():
    spare = solve(Transportation([5, 5], [3, 4], [[1, 1], [2, 2]])).to_dict()
    assert (spare["unused_supply"], spare["unmet_demand"]) == ([0, 3], [0, 0])
    assert spare["warnings"] == [
        'Total supply is 10 and total demand is 7, so each supply is read as "at most".'
    ]
    short = solve(Transportation([3], [2, 4], [[1, 2]])).to_dict()
    assert (short["unused_supply"], short["unmet_demand"]) == ([0], [0, 3])


def test_a_missing_relation_never_makes_shipping_nothing_the_answer():
    assert solve(Transportation([3], [2, 4], [[1, 2]], supply_relation="<=")).status == "infeasible"


def test_fuzzy_quantities_are_ranked_and_the_result_says_so():
    result = solve(Transportation([(2, 4, 6)], [1, (2, 4)], [[1, 2]], capacity=[[(1, 9), None]]))
    assert result.plan.tolist() == [[1, 3]]
    assert [w.split()[2] for w in result.warnings] == ["supplies", "demands", "capacities"]


def test_decomposition_beyond_tableaux_uses_the_network():
    problem = random_ratio(35)
    result, model = solve(problem, "decomposition"), highs.model_of(problem.to_dict())
    assert float(result.decomposition.numerator.value) == pytest.approx(
        highs.least(model.c, model.rows)
    )
    assert float(result.decomposition.denominator.value) == pytest.approx(
        highs.least(model.d, model.rows)
    )
    assert float(result.decomposition.optimum) == pytest.approx(highs.answer(model)[1])
    assert result.status == "feasible"
    assert "network simplex" in result.warnings[0]


def test_progress_rises_and_a_solve_can_be_abandoned():
    problem, seen = random_ratio(150), []
    result = solve(problem, progress=seen.append)
    fractions = [event.fraction for event in seen]
    assert len(set(fractions)) > 10
    assert fractions == sorted(fractions)
    assert fractions[0] >= 0
    assert fractions[-1] <= 1
    assert seen[-1].pivots == result.iterations

    abandoned = solving(problem)
    assert [next(abandoned) for _ in range(5)] == seen[:5]
    abandoned.close()
    assert solve(problem).objective_exact == result.objective_exact
