"""Several objectives: the key, the compromise, its proof, and what is said of it."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fuzzyfrac
from fuzzyfrac import ProblemError, Program, Transportation, solve
from fuzzyfrac.cli import main
from fuzzyfrac.errors import ProofError
from fuzzyfrac.examples import example
from fuzzyfrac.for_page.drawing import details_html, picture_of, to_svg
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.model.combinations import FEATURES, REFUSED
from fuzzyfrac.objectives.space import simplest_between
from fuzzyfrac.proofs.compromise_audit import check_compromise, check_edge
from reference import highs
from reference import objectives as seeded
from reference.shared import CASES

SHARED = CASES.parent / "wider" / "two_objectives.json"
COST, TIME = [[1, 3], [3, 1]], [[5, 1], [1, 5]]
BOTH = [{"name": "Cost", "numerator": COST}, {"name": "Time", "numerator": TIME}]


def pair(objectives=BOTH, **more):
    return Transportation([1, 1], [1, 1], objectives=objectives, **more)


def budget(*objectives):
    rows = [{"coefficients": [1] * len(objectives[0]["numerator"]), "relation": "<=", "bound": 1}]
    return Program(constraints=rows, objectives=objectives, sense="max")


@pytest.mark.skipif(not SHARED.exists(), reason="no reference cases beside the checkout")
def test_the_published_corners_and_their_compromise():
    expected = json.loads(SHARED.with_name("expected.json").read_text())[SHARED.name]
    analysis = fuzzyfrac.analyze(fuzzyfrac.load(SHARED))
    data = analysis.result.to_dict()
    assert data["satisfaction"] == pytest.approx(expected["satisfaction"], abs=1e-6)
    assert [each["value"] for each in data["objectives"]] == pytest.approx(expected["values"])
    assert analysis.efficient == analysis.to_dict()["efficient"] == expected["efficient"]


def test_a_compromise_worked_by_hand():
    result = solve(pair())
    assert (result.method, result.objective_exact, result.bounds) == ("max-min", 0.5, None)
    assert result.payoff == [[2, 10], [6, 2]]
    assert result.plan.tolist() == [[0.5, 0.5], [0.5, 0.5]]
    first = result.to_dict()["objectives"][0]
    assert [first[key] for key in ("name", "value", "best", "worst", "membership")] == [
        *("Cost", 4, 2, 6, 0.5)
    ]
    sections = [*dict.fromkeys(step.section for step in result.steps)]
    assert sections == ["The payoff table", "The compromise", "The second phase"]


def agrees_with_highs(content):
    result, models = solve(from_dict(content)), seeded.models_of(content)
    alone = [highs.answer(model)[0] for model in models]
    assert result.status == next((status for status in alone if status != "optimal"), "optimal")
    if result.status != "optimal":
        return result
    signs, payoff = [*map(seeded.sign_of, models)], result.proof.payoff

    def held(values, indices):
        return [seeded.within(models[k], values[k], signs[k]) for k in indices]

    x = highs.exact_plan(result.shipments)
    values = [model.ratio(x) for model in models]
    assert models[0].feasible(x)
    assert values == [each.value_exact for each in result.objectives]
    everyone = range(len(models))
    for k in everyone[:3]:
        row, order = payoff.rows[k].values, [k, *(j for j in everyone if j != k)]
        for place, j in enumerate(order[:3]):
            best = seeded.best_within(models[j], held(row, order[:place]))[1]
            assert best == pytest.approx(row[j], abs=1e-5)
        # No objective can gain while none loses.
        best = seeded.best_within(models[k], held(values, everyone))[1]
        assert best == pytest.approx(values[k], abs=1e-4, rel=1e-4)
    if result.satisfaction < 1:
        assert seeded.can_reach(models, payoff, result.satisfaction - 1e-5)
        assert not seeded.can_reach(models, payoff, result.satisfaction + 1e-4)
    if result.bounds:
        low, high = result.bounds
        assert not payoff.is_linear
        assert low == result.objective_exact < high <= low + Fraction(1, 10**12)
    return result


def test_seeded_problems_against_highs():
    results = [agrees_with_highs(seeded.problem(seed)) for seed in range(40)]
    kinds = {(result.status, bool(result.bounds)) for result in results}
    assert kinds >= {("optimal", True), ("optimal", False), ("infeasible", False)}


def test_a_table_large_enough_for_floats_against_highs():
    draw = np.random.default_rng(5)
    supply = draw.integers(1, 30, 31).tolist()
    tables = draw.integers(1, 40, (4, 31, 31)).tolist()
    objectives = [{"numerator": table} for table in tables[:3]]
    objectives[1] |= {"denominator": tables[3], "sense": "max"}
    content = {"supply": supply, "demand": supply[::-1], "objectives": objectives}
    result, models = solve(from_dict(content)), seeded.models_of(content)
    assert seeded.can_reach(models, result.proof.payoff, result.satisfaction - 1e-5)
    assert not seeded.can_reach(models, result.proof.payoff, result.satisfaction + 1e-5)


def test_seeded_weighted_sums_and_edges_against_highs():
    edges = 0
    for seed in range(100, 130):
        content = seeded.problem(seed, (3, 5), counts=(2, 2, 2, 4), ratios=(0,))
        if (result := solve(problem := from_dict(content), "weighted-sum")).status != "optimal":
            continue
        models = seeded.models_of(content)

        def least(weights, models=models):
            cost = sum(w * m.sense * np.array(m.c) for w, m in zip(weights, models, strict=True))
            constant = sum(w * m.sense * m.alpha for w, m in zip(weights, models, strict=True))
            return highs.least(cost, models[0].rows) + constant

        turn = -1 if all(model.sense < 0 for model in models) else 1
        weights = [each["weight"] for each in content["objectives"]]
        assert result.objective == pytest.approx(turn * least(weights), abs=1e-6)
        if len(models) == 2:
            corners = np.array(fuzzyfrac.analyze(problem).efficient) * [m.sense for m in models]
            normals = [(a[1] - b[1], b[0] - a[0]) for a, b in pairwise(corners)]
            for normal, corner in zip(normals, corners, strict=False):
                assert least(normal) == pytest.approx(corner @ normal, abs=1e-6)
            assert all(a[0] * b[1] - a[1] * b[0] > 1e-9 for a, b in pairwise(normals))
            edges += len(corners) > 2
    assert edges > 3


def test_the_second_phase_uses_what_the_least_membership_leaves():
    limits = [([1, 1, 0], 1), ([0, 0, 1], 1), ([2, 0, 1], 2)]
    rows = [{"coefficients": a, "relation": "<=", "bound": b} for a, b in limits]
    aims = [{"numerator": row} for row in np.identity(3)]
    result = solve(Program(constraints=rows, objectives=aims, sense="max"))
    assert [each.membership for each in result.objectives] == [0.5, 0.5, 1]


def test_an_irrational_level_is_enclosed_and_a_rational_one_is_exact():
    # The memberships are x and 2(1 − x) / (2 − x), which meet at 2 − √2.
    ratio = {"numerator": [0, 1], "denominator": [0, 1], "denominator_constant": 1}
    low, high = solve(budget({"numerator": [1, 0]}, ratio)).bounds
    assert (2 - high) ** 2 < 2 < (2 - low) ** 2
    result = solve(budget(ratio | {"numerator": [1, 0], "denominator": [1, 0]}, ratio))
    assert (result.objective_exact, result.bounds) == (Fraction(2, 3), None)


def test_weights_are_used_or_said_to_be_unused():
    problem = pair([BOTH[0] | {"weight": 3}, BOTH[1]])
    assert "weights play no part" in solve(problem).warnings[0]
    summed = solve(problem, "weighted-sum")
    assert (summed.objective, summed.warnings, solve(pair()).warnings) == (16, (), ())
    assert "best weighted sum" in fuzzyfrac.check(problem, summed).message
    assert "best weighted sum" not in fuzzyfrac.check(problem, [[0, 1], [1, 0]]).message


def test_objectives_that_agree_are_all_held_at_their_best():
    result = solve(pair([BOTH[0], {"numerator": TIME, "sense": "max"}]))
    assert (result.satisfaction, result.plan.tolist()) == (1, [[1, 0], [0, 1]])
    assert "One plan is best for every objective" in result.message


def test_a_route_that_one_objective_forbids_is_closed_to_all():
    result = solve(pair([BOTH[0], {"numerator": [[None, 1], [1, 5]]}]))
    assert result.payoff == [[6, 2], [6, 2]]


def test_an_objective_without_a_best_value_is_named():
    rows = [{"coefficients": [1, 1], "relation": ">=", "bound": 1}]
    aims = [{"numerator": [1, 2]}, {"name": "Sales", "numerator": [1, 0], "sense": "max"}]
    result = solve(Program(constraints=rows, objectives=aims))
    assert (result.status, result.plan, result.satisfaction) == ("unbounded", None, None)
    assert '"Sales"' in result.message
    assert result.to_dict()["proof"]["objective"] == 1


def test_a_ratio_that_improves_for_ever_on_a_tie_is_not_called_solved():
    rows = [{"coefficients": [1, 0], "relation": "<=", "bound": 1}]
    ratio = {"numerator": [9, 1], "denominator": [0, 1], "denominator_constant": 1, "sense": "max"}
    result = solve(Program(constraints=rows, objectives=[{"numerator": [1, 0]}, ratio]))
    assert result.status == "not_applicable"
    assert "upper limit" in result.message


def test_tampered_proofs_fail():
    problem = example("objectives")
    analysis = fuzzyfrac.analyze(problem)
    proof, edge = analysis.result.proof, analysis.edge
    payoff, row = proof.payoff, proof.payoff.rows[0]
    lower = payoff.levels(level := proof.aim.level - Fraction(1, 10**9))
    unweighted = replace(row.floors[0], levels=row.values)
    forgeries = [
        replace(proof, plan=row.plan),
        replace(proof, aim=None),
        replace(proof, aim=replace(proof.aim, level=level)),
        replace(proof, aim=type(proof.aim)(level, replace(proof.aim.floor, levels=lower))),
        replace(proof, plan=row.plan, values=row.values, efficiency=unweighted),
        replace(proof, efficiency=replace(proof.efficiency, weights=(1, 1))),
        replace(proof, payoff=replace(payoff, rows=payoff.rows[::-1])),
    ]
    for forgery in forgeries:
        with pytest.raises(ProofError):
            check_compromise(problem, forgery)
    cut = replace(edge, corners=edge.corners[:1] + edge.corners[2:], floors=edge.floors[1:])
    for forgery in (cut, replace(cut, floors=edge.floors[:1] + edge.floors[2:])):
        with pytest.raises(ProofError):
            check_edge(problem, payoff, forgery)


def test_a_plan_of_ones_own_is_judged_for_efficiency_too():
    problem = example("objectives")
    beaten = fuzzyfrac.check(problem, [[25, 5, 0], [0, 30, 10], [0, 0, 30]])
    assert beaten.status == "feasible"
    assert "not efficient: in another plan, Cost is 365 and Time is 730" in beaten.message
    corner = fuzzyfrac.check(pair(), [[1, 0], [0, 1]])
    assert (corner.status, corner.objective, corner.gap) == ("feasible", 0, 0.5)
    assert "feasible and efficient" in corner.message
    assert fuzzyfrac.check(problem, solve(problem)).status == "optimal"
    assert fuzzyfrac.check(pair(), [[1, 1], [0, 1]]).status == "infeasible"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"objectives": []}, "objectives is empty"),
        ({"objectives": BOTH * 5}, "has 10 entries; the limit is 8"),
        ({"objectives": BOTH * 2}, 'two objectives are named "Cost"'),
        ({"objectives": [COST]}, "objective 1 must have keys"),
        ({"objectives": [{"name": "A"}]}, 'objective 1 has no "numerator"'),
        ({"objectives": [{"numerater": COST}]}, 'did you mean "numerator"'),
        ({"objectives": [BOTH[0] | {"numerator_quadratic": COST}]}, 'own "numerator_quadratic"'),
        ({"objectives": [BOTH[0] | {"weight": -1}]}, '"Cost": the weight must not be negative'),
        ({"objectives": [BOTH[0] | {"weight": [1, 2]}]}, "must be a plain number"),
        ({"objectives": [BOTH[0] | {"denominator_constant": 1}]}, "there is no denominator"),
        (
            {"objectives": [BOTH[0], {"numerator": [[1, "a"], [1, 1]]}]},
            '2": numerator from S1 to D2',
        ),
        ({"objectives": BOTH, "numerator": COST}, '"numerator" belongs inside one of them'),
        ({"objectives": BOTH, "numerator_constant": 3}, '"numerator_constant" belongs inside'),
    ],
)
def test_bad_objectives_are_refused_with_the_cause(given, cause):
    with pytest.raises(ProblemError, match=re.escape(cause)):
        from_dict({"supply": [1, 1], "demand": [1, 1], **given})


def test_the_file_round_trips_and_labels_are_matched():
    time = pd.DataFrame([[1, 5], [7, 1]], ["b", "a"], ["x", "y"])
    cost = pd.DataFrame([["(1,2,3,4,10)", 3], [3, 1]], ["a", "b"], ["x", "y"])
    problem = pair([{"numerator": cost, "weight": "1/3"}, {"numerator": time, "sense": "max"}])
    content = problem.to_dict()
    assert (content["format"], content["sources"]) == ("fuzzyfrac/2", ["a", "b"])
    assert content["objectives"][1]["numerator"] == [[7, 1], [1, 5]]
    assert from_dict(content) == problem
    assert solve(problem).payoff[0] == [5, 12]


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ({"numerator_quadratic": COST}, "quadratic terms"),
        ({"shipments": "fuzzy"}, "fuzzy shipments"),
        ({"demand_relation": "<=", "shortage_cost": [1, 1]}, "shortage costs"),
    ],
)
def test_what_does_not_combine_is_held_but_refused_by_name(more, named):
    problem = pair(**more)
    assert from_dict(problem.to_dict()) == problem
    with pytest.raises(ProblemError, match=f"several objectives cannot be combined with {named}"):
        solve(problem)


def test_the_manual_has_the_table_of_combinations():
    text = (Path(__file__).parents[2] / "docs" / "problems.md").read_text()
    lines = text.partition("## What combines")[2].partition("##")[0].splitlines()
    head, _, *rows = (
        [a.strip() for a in line.split("|")[1:-1]] for line in lines if line[:1] == "|"
    )
    said = {(row[0], name): word for row in rows for name, word in zip(head, row, strict=True)}
    for other, feature in product(FEATURES, REFUSED):
        is_refused = other in REFUSED[feature] or feature in REFUSED.get(other, ())
        is_refused |= (other, feature) == ("an assignment", "fuzzy shipments")
        assert said[other, feature] == ("" if other == feature else "no" if is_refused else "yes")


def test_features_for_one_objective_say_so():
    for feature in (fuzzyfrac.frontier, fuzzyfrac.sensitivity, fuzzyfrac.alpha_cuts):
        with pytest.raises(ProblemError, match="several objectives"):
            feature(pair())
    assert "is for one objective" in solve(pair(), "modi").message
    assert solve(example("paper"), "max-min").status == "not_applicable"
    ratio = solve(pair([BOTH[0], BOTH[1] | {"denominator": COST}]), "weighted-sum")
    assert (ratio.status, '"Time" is a ratio' in ratio.message) == ("not_applicable", True)
    assert [entry.method for entry in fuzzyfrac.compare(pair())] == ["max-min", "weighted-sum"]


def test_a_problem_past_the_limit_is_refused():
    ones = np.ones(101, int)
    large = Transportation(ones, ones, objectives=[{"numerator": np.outer(ones, ones)}] * 2)
    with pytest.raises(ProblemError, match="up to 10,000 routes"):
        solve(large)
    rows = [{"coefficients": [1], "relation": "<=", "bound": 1}] * 26
    with pytest.raises(ProblemError, match="8 objectives may have up to 25 constraints"):
        solve(Program(constraints=rows, objectives=[{"numerator": [1]}] * 8))


def test_the_slider_runs_along_the_edge_and_starts_at_the_compromise():
    analysis = fuzzyfrac.analyze(example("objectives"))
    picture = picture_of("trade-off", analysis.result, analysis.edge, None)
    assert picture.readings[picture.usual_level].startswith("The compromise: Cost 490.934")
    corners = [text for text in picture.readings if text.startswith("Corner")]
    assert [[*map(float, re.findall(r"(?:Cost|Time) (\d+)", a))] for a in corners] == [
        *analysis.efficient
    ]
    amounts = re.findall(r">(\d+)<", details_html(picture, 0))
    assert np.dot([*map(int, amounts)], [2, 5, 7, 6, 3, 8, 9, 6, 4]) == 350
    assert to_svg(picture.draw(300, 0)).count("Corner ") > len(corners)


@pytest.mark.parametrize("ending", ["txt", "html", "md", "tex", "json"])
def test_reports_name_every_objective_as_text(tmp_path, ending):
    aims = [*BOTH, {"name": "<b>R&D_1", "numerator": [[[1, 2, 4], 1], [2, 2]], "denominator": TIME}]
    (file := tmp_path / "in.json").write_text(json.dumps(pair(aims).to_dict()))
    flags = ["--steps", "-o", str(out := tmp_path / f"out.{ending}")]
    assert main(["solve", str(file), *flags, *["--analysis"] * (ending != "json")]) == 0
    text = out.read_text()
    assert all(word in text for word in ("Cost", "Time", "payoff"))
    assert ("<b>R&D_1" in text) == (ending in ("txt", "json"))


def test_the_simplest_fraction_against_a_search():
    for a, b in product(range(12), range(1, 9)):
        low, high = Fraction(a, 11), Fraction(a, 11) + Fraction(1, b * 7)
        tried = (Fraction(k, d) for d in range(1, 99) for k in range(2 * d))
        assert simplest_between(low, high) == next(x for x in tried if low <= x <= high)
