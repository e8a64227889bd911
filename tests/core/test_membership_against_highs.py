"""The cuts of the optimum, with fuzzy amounts, against scenarios that HiGHS solves one by one."""

import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import block_diag, coo_array

from fuzzyfrac import ProblemError, Transportation, alpha_cuts
from fuzzyfrac.analysis.scenarios import extremes
from fuzzyfrac.formats.json_file import from_dict
from reference import problems, scenarios


def assert_cases_attain(cut):
    for case, end in ((cut.lower_case, cut.lower), (cut.upper_case, cut.upper)):
        if case is not None and case.plan is not None:
            assert scenarios.answer(case.problem.to_dict())[1] == pytest.approx(float(case.value))
            assert case.value == end or not cut.exact


def check_small_table(seed):
    content = scenarios.small_table(seed)
    try:
        cuts = alpha_cuts(from_dict(content), [0])
    except ProblemError:  # rounding has put a minimum above its amount
        return "invalid"
    answers = [
        scenarios.answer(crisp)
        for amounts in scenarios.whole_scenarios(content)
        for crisp in scenarios.coefficient_ends(amounts)
    ]
    statuses = {status for status, _ in answers} - {"infeasible"}
    (cut,) = cuts
    assert cut.feasible == bool(statuses)
    values = [value for _, value in answers if value is not None]
    if statuses != {"optimal"} or None in (cut.lower, cut.upper):
        assert cut.lower is None or all(value >= cut.lower - 1e-7 for value in values)
        assert cut.upper is None or all(value <= cut.upper + 1e-7 for value in values)
        return "enclosed"
    assert cut.exact
    assert [float(cut.lower), float(cut.upper)] == pytest.approx([min(values), max(values)])
    assert_cases_attain(cut)
    return "equal"


def test_small_tables_of_every_kind_against_all_whole_scenarios():
    assert [check_small_table(seed) for seed in range(24)].count("equal") >= 12


def check_program(seed):
    content, draw = problems.program(seed, (1, 3)), random.Random(seed)
    content["constraints"] = [
        row | {"bound": problems.value(draw, 0, 8, True)} for row in content["constraints"]
    ]
    alpha = Fraction(seed % 3, 3)
    tried = 0
    for cut in alpha_cuts(from_dict(content), [alpha]):
        assert_cases_attain(cut)
        for _ in range(12):
            status, value = scenarios.answer(scenarios.drawn(content, alpha, draw))
            assert cut.feasible or status == "infeasible"
            if value is not None:
                tried += 1
                assert cut.lower is None or value >= cut.lower - 1e-7
                assert cut.upper is None or value <= cut.upper + 1e-7
    return tried


def test_no_drawn_scenario_of_a_program_falls_outside_its_cut():
    assert sum(map(check_program, range(40))) >= 120


def wide_table(seed, m, n, ratio):
    draw = np.random.default_rng(seed)

    def amounts(count):
        return np.sort(draw.integers(60, 140, (count, 4)) * m // count).tolist()

    tables = np.sort(draw.integers(1, 60, (2, m, n, 1)) + draw.integers(0, 9, (2, m, n, 4)))
    content = {"supply": amounts(m), "demand": amounts(n), "numerator": tables[0].tolist()}
    content |= {"supply_relation": "=", "demand_relation": "=", "sense": ("min", "max")[seed % 2]}
    return content | ({"denominator": tables[1].tolist()} if ratio else {})


def listed_worst(content):
    """Level 0 of a balanced table with positive data, by Charnes-Cooper for each corner."""
    m, n, sense = len(content["supply"]), len(content["demand"]), content["sense"] == "min"
    lines = np.vstack([np.repeat(np.eye(m), n, axis=1), np.tile(np.eye(n), m)])
    c = np.array(content["numerator"])[..., 3 * sense].ravel()
    d = np.array(content.get("denominator", np.zeros((m, n, 4))))[..., 3 * (not sense)].ravel()
    scale, turn = [*d, "denominator" not in content], 1 if sense else -1
    cuts = ([scenarios.cut(x, 0) for x in content[side]] for side in ("supply", "demand"))
    cost, sides = np.r_[turn * c, 0], [0] * (m + n) + [1]
    programs = [np.r_[np.c_[lines, -x], [scale]] for x in scenarios.balanced_corners(*cuts)]

    def minima(batch):
        """Programs that share no variable are solved as one, which spares most of the time."""
        count = len(batch)
        found = linprog(
            np.tile(cost, count), A_eq=block_diag([*map(coo_array, batch)]), b_eq=sides * count
        )
        return found.x.reshape(count, -1) @ cost

    return turn * max(minima(programs[k : k + 40]).max() for k in range(0, len(programs), 40))


@pytest.mark.parametrize(("seed", "m", "n"), [(0, 3, 4), (1, 4, 4), (2, 2, 6), (3, 4, 3)])
@pytest.mark.parametrize("ratio", [False, True])
def test_the_search_finds_the_worst_of_all_corners(seed, m, n, ratio, monkeypatch):
    content = wide_table(seed, m, n, ratio)
    worst, turn = listed_worst(content), (1, -1)[seed % 2]

    def worse_end():
        (cut,) = alpha_cuts(from_dict(content), [0])
        end, case = (cut.upper, cut.upper_case) if turn > 0 else (cut.lower, cut.lower_case)
        return cut.exact, float(end), float(case.value)

    assert worse_end() == (True, pytest.approx(worst), pytest.approx(worst))

    monkeypatch.setattr(extremes, "ALWAYS_SETTLED", 0)
    monkeypatch.setattr(extremes, "MOST_EFFORT", 0)
    is_exact, bound, found = worse_end()
    assert turn * found - 1e-7 <= turn * worst <= turn * bound + 1e-7
    assert is_exact == (bound == found)


def test_twelve_fuzzy_amounts_are_settled():
    content = wide_table(4, 6, 6, ratio=False)
    (cut,) = alpha_cuts(from_dict(content), [0])
    assert cut.exact
    assert float(cut.upper) == pytest.approx(listed_worst(content))


def test_a_large_table_gets_a_bound_that_holds(monkeypatch):
    monkeypatch.setattr(extremes, "MOST_EFFORT", 5e7)
    content = wide_table(6, 12, 12, ratio=True) | {"supply_relation": "<=", "demand_relation": ">="}
    (cut,) = alpha_cuts(Transportation(**content), [0])
    assert not cut.exact
    assert cut.upper_case.value < cut.upper
    assert_cases_attain(cut)
    draw = random.Random(0)
    values = [scenarios.answer(scenarios.drawn(content, 0, draw))[1] for _ in range(12)]
    values = [value for value in values if value is not None]
    assert cut.lower <= min(values) <= max(values) <= cut.upper_case.value
