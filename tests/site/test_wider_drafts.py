"""The editor's draft of a problem with several objectives or with quadratic terms."""

import json

import pytest

from fuzzyfrac import ProblemError, Program, Transportation, solve
from fuzzyfrac_web.editor.remarks import concerned_cells
from fuzzyfrac_web.state.checking import DraftError, problem_of, typed_faults
from fuzzyfrac_web.state.draft import blank_draft, draft_of
from fuzzyfrac_web.state.edits import Version, spliced, version_of, written
from fuzzyfrac_web.state.fields import place_of
from fuzzyfrac_web.state.fuzzy_cells import advice_on, is_fuzzy
from fuzzyfrac_web.state.work import read_work

AMOUNTS = {"supply": [3, 4], "demand": [5, 2]}
COST, TIME = [[1, None], [3, 4]], [[5, 6], [7, 8]]
LIMITS = {"constraints": [{"coefficients": [1, 2], "relation": "<=", "bound": 9}]}
YIELD = {
    "name": "Yield",
    "sense": "max",
    "weight": "1/3",
    "numerator": TIME,
    "denominator": [[(1, 2, 4), 2], [2, 2]],
    "numerator_constant": 2,
    "denominator_constant": (1, 2, 3),
}
PLAIN = Transportation(**AMOUNTS, numerator=COST)
TWO = Transportation(**AMOUNTS, objectives=[{"name": "Cost", "numerator": COST}, YIELD])
PROBLEMS = {
    "two": TWO,
    "one listed": Transportation(**AMOUNTS, objectives=[YIELD]),
    "eight": Transportation(**AMOUNTS, objectives=[{"numerator": TIME, "weight": 0.25}] * 8),
    "tuples": Transportation(
        **AMOUNTS,
        ranking="formula:(a1+a4)/2",
        objectives=[{"numerator": TIME}, {"numerator": [[(1, 2, 2, 3), "(1,4,9,19;0.5)"], [1, 2]]}],
    ),
    "program": Program(
        **LIMITS,
        sense="max",
        objectives=[{"numerator": [1, 2]}, {"numerator": [3, 0], "denominator": [1, 1]}],
    ),
    "quadratic": Transportation(
        **AMOUNTS,
        numerator=COST,
        denominator=TIME,
        numerator_quadratic=[[(1, 2, 3), None], [0, 0.5]],
        denominator_quadratic=[[0, 0], ["-1/3", 0]],
    ),
    "quadratic program": Program([1, 2], **LIMITS, numerator_quadratic=[None, 2]),
    "refused": Transportation(
        kind="assignment", objectives=[{"numerator": TIME}] * 2, denominator_quadratic=TIME
    ),
}


def added(version):
    return spliced(version, "objectives", version.draft["objectives"], 0, 1)


def removed(version, objective):
    return spliced(version, "objectives", objective, 1, 0)


def stored(draft, edits=()):
    return read_work(json.dumps({"draft": draft}), dict(edits)).draft


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_problem_comes_back_unchanged_from_its_saved_draft(name):
    problem = PROBLEMS[name]
    draft = stored(draft_of(problem))
    assert not typed_faults(draft)
    assert problem_of(draft).to_dict() == problem.to_dict()
    assert version_of(problem).as_problem() == problem


def test_a_new_objective_keeps_the_first_and_its_forbidden_routes():
    version = added(version_of(PLAIN))
    assert version.draft["numerator_2"] == [["", "x"], ["", ""]]
    with pytest.raises(DraftError, match=r"^Objective 2 from S1 to D1: the cell is empty"):
        version.as_problem()
    cells = {"numerator_2.0.0": "5", "numerator_2.1.0": "7", "numerator_2.1.1": "8"}
    objectives = [
        {"name": "Cost", "numerator": COST},
        {"numerator": [[5, None], [7, 8]], "sense": "max"},
    ]
    found = written(version, cells | {"sense_2": "max"}).as_problem()
    assert found == Transportation(**AMOUNTS, objectives=objectives)


def test_the_objective_that_is_left_makes_a_plain_problem_in_the_first_format():
    own = {key: value for key, value in YIELD.items() if key not in ("name", "weight")}
    for gone, left in (1, PLAIN), (0, Transportation(**AMOUNTS, **own)):
        content = removed(version_of(TWO), gone).as_problem().to_dict()
        assert content == left.to_dict()
        assert content["format"] == "fuzzyfrac/1"


def test_the_first_objective_is_named_as_its_table_was():
    version = version_of(PLAIN)
    for values, name in ({"sense": "max"}, "Profit"), ({"has_denominator": True}, "Ratio"):
        version = added(written(version, values))
        assert version.draft["objective_names"] == [name, "Objective 2"]
        version = removed(version, 1)
    assert added(removed(version_of(TWO), 0)).draft["objective_names"][0] == "Yield"


def test_a_ninth_objective_is_refused():
    with pytest.raises(ProblemError, match="up to 8 objectives"):
        added(version_of(PROBLEMS["eight"]))


def test_the_first_goal_of_an_opened_problem_is_its_own():
    problem = written(version_of(PROBLEMS["program"]), {"sense": "min"}).as_problem()
    assert [each.sense for each in problem.objectives] == ["min", "max"]


def test_every_table_follows_the_lines():
    version = written(version_of(TWO), {"numerator_2.1.2": "oops", "numerator_quadratic.1.1": "2"})
    version = spliced(version, "rows", 0, 1, 0)
    assert version.draft["numerator"] == [["3", "4", ""]]
    assert version.draft["numerator_2"] == [["7", "8", "oops"]]
    assert version.draft["numerator_quadratic"] == [["", "2", ""]]
    assert [*version.faults] == ["numerator_2.0.2"]
    assert [*removed(version, 0).faults] == ["numerator.0.2"]


@pytest.mark.parametrize(
    ("name", "path", "text", "words"),
    [
        ("two", "numerator.1.0", "?", "Cost from S2 to D1: "),
        ("two", "denominator_2.0.1", "?", "Yield denominator from S1 to D2: "),
        ("two", "numerator_constant_2", "?", "Yield numerator constant: "),
        ("two", "objective_names.1", "Cost", "Name of objective 2: it is used twice"),
        ("two", "weights.1", "-1", "Weight of Yield: it must not be negative"),
        ("two", "weights.0", "1 2 3", "Weight of Cost: it must be a plain number"),
        ("program", "numerator_2.0.1", "?", "Objective 2 numerator, x2: "),
        ("quadratic", "denominator_quadratic.0.0", "?", "Quadratic denominator from S1 to D1: "),
        ("quadratic program", "numerator_quadratic.1", "?", "Quadratic cost of x2: "),
    ],
)
def test_a_fault_is_placed_in_the_users_words(name, path, text, words):
    version = written(version_of(PROBLEMS[name]), {path: text})
    assert [*version.faults] == [path]
    assert f"{place_of(version.draft, path)}: {version.faults[path]}".startswith(words)


def test_fuzzy_cells_count_in_any_table_that_is_in_use():
    version = written(version_of(TWO), {"has_denominator_2": False})
    assert not is_fuzzy(version)
    version = written(version, {"numerator_2.0.0": "1 2 3", "ranking": "formula:a4"})
    assert is_fuzzy(version)
    assert [*advice_on(version.draft).misfits] == ["numerator_2.0.0"]


def test_what_does_not_combine_is_refused_by_name_and_stays_typed():
    typed = {"has_numerator_quadratic": True, "numerator_quadratic.0.0": "2"}
    version = written(version_of(TWO), typed)
    with pytest.raises(ProblemError, match="several objectives cannot be combined with quadratic"):
        solve(version.as_problem())
    squares = removed(version, 1).as_problem().to_dict()["numerator_quadratic"]
    assert squares == [[2, None], [None, None]]


def test_the_cause_of_no_compromise_is_marked_in_its_own_table():
    limit = {"coefficients": [1, 0], "relation": "<=", "bound": 1}
    objectives = [{"numerator": [1, 0]}, {"numerator": [0, 1]}]
    endless = Program(objectives=objectives, constraints=[limit], sense="max")
    assert concerned_cells(solve(endless))["paths"] == ["numerator_2.0.1", "denominator_2.0.1"]
    short = written(version_of(TWO), {"demand.0": "99", "demand_relation": "="}).as_problem()
    assert "demand.0" in concerned_cells(solve(short))["paths"]


def test_a_problem_too_large_to_edit_keeps_its_objectives():
    table = {"numerator": [[1] * 201]}
    problem = Transportation([201], [1] * 201, objectives=[table | {"sense": "max"}, table])
    version = written(version_of(problem), {"ranking": "magnitude"})
    assert version.as_problem() == problem.replace(ranking="magnitude")


@pytest.mark.parametrize(
    "damage",
    [{"objectives": 3}, {"objectives": 9}, {"numerator_2": [["1"]]}, {"has_objectives": False}],
)
def test_damaged_objectives_are_not_opened(damage):
    with pytest.raises(ProblemError, match="damaged"):
        stored(draft_of(TWO) | damage)


def test_a_write_that_crosses_a_removal_brings_the_objective_back():
    draft = written(Version(blank_draft("program")), {"numerator_2.0.1": "4"}).draft
    assert (draft["objectives"], draft["numerator_2"]) == (2, [["", "4"]])
