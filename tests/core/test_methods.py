"""One suite for every method: the right answer, reached by steps that really follow one another."""

import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from fuzzyfrac import ProblemError, Program, Transportation, alpha_cuts, compare, solve
from fuzzyfrac.examples import NAMES, example
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import METHODS
from fuzzyfrac.model.balanced import TableView
from fuzzyfrac.model.steps import TableauView
from fuzzyfrac.report.rendering.text import to_text
from fuzzyfrac.report.wording.answer import solution_blocks
from reference import highs, problems

VARIANTS = [(name, None) for name in METHODS if name not in ("auto", "modi", "hungarian")]
VARIANTS += [("modi", start) for start in STARTS]


@pytest.fixture(scope="module")
def cases():
    """Problems of every status, with HiGHS's answers. The rare statuses are sought out."""
    found, counts = [], Counter()
    for seed in range(2000, 2700):
        content = (problems.transportation if seed % 3 else problems.program)(seed)
        model = highs.model_of(content)
        status, value = highs.answer(model)
        counts[status] += 1
        if counts[status] <= (150 if status == "optimal" else 40):
            found.append((from_dict(content), model, status, value))
    return found


@pytest.fixture(scope="module")
def optima(cases):
    return [solve(problem).objective_exact for problem, *_ in cases]


def applies(method, problem, model):
    return {
        "substitution": model.beta != 0,
        "dual-simplex": problem.denominator is None,
        "primal-simplex": problem.denominator is None,
        "modi": isinstance(problem, Transportation),
        "stepping-stone": isinstance(problem, Transportation),
    }.get(method, True)


@pytest.mark.parametrize(("method", "start"), VARIANTS)
def test_against_highs_and_step_by_step(cases, optima, method, start):
    statuses = set()
    for number, (problem, model, status, value) in enumerate(cases):
        result = solve(problem, method, start=start)
        if not applies(method, problem, model):
            assert result.status == "not_applicable"
            advised = result.message.split("The method ")[1].split()[0]
            assert solve(problem, advised).status == status
            continue
        statuses.add(status)
        if method == "decomposition":
            check_decomposition(result, model, status, value)
        else:
            assert result.status == status
            assert result.objective == (value if value is None else pytest.approx(value, abs=1e-7))
            assert result.objective_exact == optima[number]
        if result.shipments is not None:
            assert model.feasible(highs.exact_plan(result.shipments))
        check_steps(result)
        if number % 5 == 0:
            assert f"Step {len(result.steps)}." in to_text(solution_blocks(result, steps=True))
            assert len(json.loads(json.dumps(result.to_dict(steps=True)))["steps"]) == len(
                result.steps
            )
    assert len(statuses) == (3 if method.endswith("simplex") else 5)


def check_decomposition(result, model, status, value):
    parts = result.decomposition
    linear = [(parts.numerator, model.c, model.alpha), (parts.denominator, model.d, model.beta)]
    linear = linear[: 1 + (result.problem.denominator is not None)]
    for part, costs, constant in linear:
        best = highs.least(np.multiply(costs, model.sense), model.rows)
        if best in (None, -np.inf):
            assert part is None
        else:
            assert float(part.value) == pytest.approx(model.sense * best + constant)
    if status != "optimal":
        assert result.status == status
    elif any(part is None for part, *_ in linear):
        assert result.status == "not_applicable"
    else:
        ratios = [model.ratio(highs.exact_plan(part.plan)) for part, *_ in linear]
        assert result.objective_exact == min(ratios, key=lambda ratio: model.sense * ratio)
        assert float(parts.optimum) == pytest.approx(value, abs=1e-7)
        assert parts.gap == abs(result.objective_exact - parts.optimum)
        assert result.status == ("feasible" if parts.gap else "optimal")


def matrix(rows):
    return np.array([[Fraction(top, row.bottom) for top in row.tops] for row in rows])


def check_steps(result):
    shown = [step for step in result.steps if isinstance(step.view, TableauView | TableView)]
    assert not shown or not shown[-1].is_pivot
    for step, following in pairwise(shown):
        if step.is_pivot:
            follows = tableau_follows if isinstance(step.view, TableauView) else table_follows
            follows(step.view, following.view)
    if shown:
        assert result.iterations == sum(step.is_pivot for step in shown)


def tableau_follows(view, following):
    """Gauss-Jordan elimination, done again in plain fractions."""
    before, after = view.decision.tableau, following.decision.tableau
    row, column = view.decision.row, view.decision.column
    table = matrix(before.rows + before.costs)
    lead = table[row] / table[row, column]
    table -= np.outer(table[:, column], lead)
    table[row] = lead
    assert (table == matrix(after.rows + after.costs)).all()
    assert after.basis == (*before.basis[:row], column, *before.basis[row + 1 :])
    if ratios := view.decision.ratios:
        assert ratios[column if view.decision.dual else row] == min(ratios.values())


def table_follows(view, following):
    table = view.table
    assert following.basis == (view.basis | {view.chosen}) - {view.leaving}
    assert len(following.basis) == len(table.quantities) - 1
    cells = range(len(table.limits))
    change = [following.amounts.get(k, 0) - view.amounts.get(k, 0) for k in cells]
    moved = abs(change[view.chosen])
    assert change == [moved * view.loop.get(k, 0) for k in cells]
    amounts = np.reshape([following.amounts.get(k, 0) for k in cells], (len(table.rows), -1))
    assert (*amounts.sum(axis=1), *amounts.sum(axis=0)) == table.quantities
    if table.denominator is None:  # Δ is what one unit round the loop costs
        costs = view.costs or table.numerator
        loop_cost = sum(costs[k] * sign for k, sign in view.loop.items())
        assert view.reduced[view.chosen] * view.loop[view.chosen] == loop_cost


def rows(matrix, relation, bounds):
    pairs = zip(matrix, bounds, strict=True)
    return [{"coefficients": list(a), "relation": relation, "bound": b} for a, b in pairs]


# Beale (1955), on which the plain rules return to the first basis after six pivots.
BEALE_MATRIX = np.array([[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [0, 0, 1, 0]])
BEALE_COSTS, BEALE_BOUNDS = [-0.75, 20, -0.5, 6], [0, 0, 1]


@pytest.mark.parametrize("method", ["primal-simplex", "swarup", "bitran-novaes", "dinkelbach"])
def test_beales_cycling_program_ends(method):
    result = solve(Program(BEALE_COSTS, constraints=rows(BEALE_MATRIX, "<=", BEALE_BOUNDS)), method)
    assert result.objective == -1.25
    assert method == "dinkelbach" or any("Bland's rule" in step.text for step in result.steps)


def test_the_dual_of_beales_program_ends_too():
    dual = Program(BEALE_BOUNDS, constraints=rows(-BEALE_MATRIX.T, "<=", BEALE_COSTS))
    result = solve(dual, "dual-simplex")
    assert result.objective == 1.25
    assert any("Bland's rule" in step.text for step in result.steps)


@pytest.mark.parametrize(
    ("start", "cost"), [("north-west", 520), ("least-cost", 475), ("vogel", 475)]
)
def test_tahas_sunray_starts(start, cost):
    result = solve(example("textbook"), "modi", start=start)
    first = next(step.view for step in result.steps if step.is_pivot)
    assert sum(first.table.numerator[cell] * x for cell, x in first.amounts.items()) == cost
    assert result.objective == 435


def test_vogels_penalties_are_shown():
    view = solve(example("textbook"), "modi").steps[1].view
    assert [penalty for (penalty,) in view.margin] == [8, 2, 10, 6, 5, 7, 7]


def test_the_dummy_and_the_degenerate_cells_are_shown():
    table = solve(example("unbalanced"), "modi").steps[0].view.table
    assert (table.rows[-1], table.columns[-1], table.quantities[-1]) == ("Wharf", "Dummy", 25)
    steps = solve(example("degenerate"), "modi", start="north-west").to_dict(steps=True)["steps"]
    first_round = next(step for step in steps if "enters" in step["text"])
    assert str(first_round["table"]).count("ε") == 2


def test_dinkelbachs_rounds_improve_until_the_minimum_is_0():
    problem = Transportation(
        [9], [1, 1], [[1, 9]], [[1, 3]], demand_relation=">=", numerator_constant=20
    )
    texts = [step.text for step in solve(problem, "dinkelbach").steps]
    assert "its ratio, 15/2" in texts[0]  # (1, 1): 30 / 4
    assert "N − λD is 0" in texts[-1]
    assert "λ = 37/11" in texts[-1]  # (8, 1)
    assert len(texts) == 4


def test_past_the_step_limit_a_method_points_to_auto():
    problem = Transportation([1] * 16, [1] * 16, np.eye(16))
    with pytest.raises(ProblemError, match=r"up to 225 routes.*auto"):
        solve(problem, "modi")
    assert {entry.method for entry in compare(problem) if entry.status} == {
        "decomposition",
        "dinkelbach",
    }


@pytest.mark.parametrize("name", NAMES)
def test_each_example_teaches_what_it_says(name):
    problem = example(name)
    result, paper = solve(problem), solve(problem, "decomposition")
    lesson = {
        "paper": lambda: result.multiple_optima,
        "counterexample": lambda: paper.decomposition.quotient == 2 * result.objective_exact,
        "dairy": lambda: paper.objective > 1.25 * result.objective,
        "textbook": lambda: result.objective == 435,
        "degenerate": lambda: any(
            "nothing can move" in s.text for s in solve(problem, "modi", start="north-west").steps
        ),
        "unbalanced": lambda: sum(result.to_dict()["unused_supply"]) == 25,
        "forbidden": lambda: result.plan[1, 1] == 0 and problem.forbidden[4],
        "infeasible": lambda: "Island must receive 30, but at most 20" in result.message,
        "assignment": lambda: solve(problem, "hungarian").iterations == 1,
        "transshipment": lambda: result.objective == 1195,
        "shortage": lambda: bool(result.penalties),
        "ranges": lambda: result.objective == 440,
        "maximise": lambda: any("artificial bound" in step.text for step in paper.steps),
        "program": lambda: result.objective == 1.5 and "fuzzy constraints" in result.warnings[0],
        "uncertain": lambda: alpha_cuts(problem, [0])[0].upper > 1.5 * result.objective,
        "fuzzy-shipments": lambda: result.plan.sum(axis=1)[0].tolist() == [40, 50, 55, 70],
        "heights": lambda: (result.objective, result.height) == (400, 0.5),
        "intuitionistic": lambda: (result.objective, result.steps[0].section) == (260, "The ranks"),
        "objectives": lambda: result.payoff == [[350, 765], [650, 305]],
        "congestion": lambda: len(result.shipments.cells) > 4 and len(set(result.bounds)) == 2,
    }
    assert lesson[name]()


def test_the_decomposition_of_a_large_program_records_no_tableaux():
    draw = np.random.default_rng(0)
    above, below, *matrix = draw.integers(1, 30, (72, 90)).tolist()
    rows = [{"coefficients": row, "relation": "<=", "bound": 500} for row in matrix]
    content = {"numerator": above, "denominator": below, "constraints": rows, "sense": "max"}
    result = solve(from_dict(content | {"denominator_constant": 9}), "decomposition")
    assert all(step.view is None for step in result.steps)
    assert "10,000 entries" in result.warnings[0]
    most = -highs.least(np.negative(above), highs.model_of(content).rows)
    assert result.decomposition.numerator.value == pytest.approx(most)


def test_a_result_of_thousands_of_digits_can_be_printed():
    result = replace(solve(example("paper")), objective_exact=Fraction(3**9999 + 1, 3**9999))
    assert repr(result).endswith("objective=1.0)")
