"""A paste into one of several tables fills that table, and loses nothing else."""

import json

import pytest

from fuzzyfrac import ProblemError, Program, Transportation
from fuzzyfrac_web.state.draft import blank_draft
from fuzzyfrac_web.state.edits import Version, spliced, version_of, written
from fuzzyfrac_web.state.pasting import with_pasted

NAMED = {"sources": ["Ayr", "Bath"], "destinations": ["Hull", "Looe", "York"]}
PLAIN = Transportation([3, 4], [4, 2, 1], [[1, 2, 3], [4, 5, 6]], **NAMED)
TIMES = [["9", "8", "7"], ["6", "5", "x"]]
WHOLE = "Time,Hull,Looe,York,Supply\nAyr,9,8,7,3\nBath,6,5,x,4\nDemand,4,2,1,7"
SWITCHES = ("has_denominator", "has_capacity", "has_numerator_quadratic")


def with_second(version):
    return spliced(version, "objectives", 1, 0, 1)


TWO = with_second(version_of(PLAIN))
WIDE = written(version_of(PLAIN), dict.fromkeys(SWITCHES, True))


@pytest.mark.parametrize(
    "text",
    [
        WHOLE,
        WHOLE.replace(",", "\t").replace("\t3\n", "\t3.0\n"),
        "Time\n\nHull Looe York\nAyr 9 8 7\nBath 6 5 x",
        "\tyork\tHull\tLooe\nBath\tx\t6\t5\nAyr\t7\t9\t8",
        ",Ayr,Bath\nHull,9,6\nLooe,8,5\nYork,7,x",
        ",Ayr,Bath,Demand\nHull,9,6,4\nLooe,8,5,2\nYork,7,x,1\nSupply,3,4",
        "Bath\t6\t5\tx\nAyr\t9\t8\t7",
        "Looe\tHull\tYork\n8\t9\t7\n5\t6\tx",
        "9\t8\t7\t3\n6\t5\tx\t4\n4\t2\t1",
    ],
)
def test_only_that_table_is_filled(text):
    others = ("denominator", "capacity", "numerator_quadratic")
    for version, key in (TWO, "numerator"), (TWO, "numerator_2"), *((WIDE, a) for a in others):
        draft = with_pasted(version, key, text).draft
        assert draft == version.draft | {key: TIMES, "objective_names": draft["objective_names"]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WHOLE.replace("x,4", "x,5"), 'Supply of Bath is "4" here, but "5"'),
        (WHOLE.replace("Looe", "Rye"), '"Rye" is not one of the destinations'),
        ("Ayr,1,2,3,4\nBath,1,2,3,4", "has 4 destinations, and the problem has 3"),
        ("From,To,Time\nAyr,Hull,1\nAyr,York,2", "not one table"),
        (f"{WHOLE}\n\nDenominator,Hull,Looe,York\nAyr,1,1,1\nBath,1,1,1", "a whole problem"),
        (json.dumps(PLAIN.to_dict()), "a whole problem"),
    ],
)
def test_what_does_not_fit_is_refused_by_name(text, words):
    with pytest.raises(ProblemError, match=words):
        with_pasted(TWO, "numerator_2", text)


def test_blocks_names_and_wider_problems_are_left_to_the_editor():
    second = "Hull,Looe,York\nAyr,1,1,1\nBath,1,1,1"
    for text in "1 2 3\n4 5 6\n7 8 9", "1\t?\n3\t4", "\t1\n2\t", "Ely\nRye", "Supply\n3\n4":
        assert with_pasted(TWO, "numerator_2", text) is None
    several = f"Objective: {WHOLE}\n\nObjective: Risk,{second}"
    assert with_pasted(TWO, "numerator_2", several) is None
    assert with_pasted(WIDE, "denominator", f"{WHOLE}\n\nDenominator,{second}") is None


def test_empty_tables_take_the_size_the_names_the_amounts_and_the_heading():
    version = with_second(Version(blank_draft("transportation")))
    version = with_pasted(version, "numerator_2", WHOLE.replace("Time", "Objective: Yield (max)"))
    version = written(version, {f"numerator.{k // 3}.{k % 3}": str(k + 1) for k in range(6)})
    objectives = [
        {"name": "Cost", "numerator": [[1, 2, 3], [4, 5, 6]]},
        {"name": "Yield", "sense": "max", "numerator": [[9, 8, 7], [6, 5, None]]},
    ]
    assert version.as_problem() == Transportation([3, 4], [4, 2, 1], objectives=objectives, **NAMED)


def test_numbered_lines_take_the_pasted_names():
    unnamed = Transportation([3, 4], [4, 2, 1], [[1, 2, 3], [4, 5, 6]])
    draft = with_pasted(with_second(version_of(unnamed)), "numerator_2", WHOLE).draft
    assert draft == TWO.draft | {"numerator_2": TIMES, "objective_names": ["Cost", "Time"]}


def test_a_row_of_a_program_is_matched_by_its_variables():
    limit = {"coefficients": [1, 2], "relation": "<=", "bound": 9}
    version = with_second(version_of(Program([1, 2], constraints=[limit])))
    draft = with_pasted(version, "numerator_2", "\tx2\tx1\nTime\t5\t7").draft
    assert draft == version.draft | {"numerator_2": [["7", "5"]]}
    with pytest.raises(ProblemError, match="a whole problem"):
        with_pasted(version, "numerator_2", "max 3 x1 + x2\nsubject to\nx1 + x2 <= 4")
