"""The readers' own notes, after edits that make a part of them untrue."""

import pytest

from fuzzyfrac.engines.interface import finish
from fuzzyfrac.for_page.files import File, Marks, opening
from fuzzyfrac_web.state.edits import spliced, version_of, written
from fuzzyfrac_web.state.reading_notes import with_true_notes

TABLE = ",D1,D2,Supply\nA,1,2,3\nB,4,5,6\nDemand,4,5\n\n"
SECOND = ",D1,D2\nA,6,7\nB,8,9\n\n"
TWO = f"Objective: Cost{TABLE}Objective: Time{SECOND}Distance{SECOND}"


def opened(text):
    return version_of(finish(opening([File("a.txt", text.encode())], Marks()))[0])


def edited(version, values):
    return with_true_notes(version, written(version, values))


def notes(version):
    return " ".join(version.as_problem().reading_notes)


def test_a_changed_goal_leaves_what_is_said_of_the_others():
    version = opened(TWO)
    assert '"Time" (minimised)' in notes(version)
    assert notes(edited(version, {"numerator.0.0": "2"})) == notes(version)
    after = notes(edited(edited(version, {"objective_names.1": "Speed"}), {"sense_2": "max"}))
    assert "Time" not in after
    assert '"Speed" (minimised)' not in after
    for words in '"Cost" (minimised)', 'objective "Speed"', "Left out", "as the supplies":
        assert words in after


def test_a_guessed_goal_is_still_owned_up_to():
    version = opened(TWO.replace("Cost", "Risk"))
    assert '"Risk" and "Time", so they are minimised' in notes(version)
    version = edited(version, {"sense": "max"})
    assert 'maximise "Time", so it is minimised' in notes(version)
    assert "imise" not in notes(edited(version, {"sense_2": "max"}))


@pytest.mark.parametrize(("k", "gone", "left"), [(0, "Cost", "Time"), (1, "Time", "Cost")])
def test_a_removed_objective_is_not_spoken_of(k, gone, left):
    version = opened(TWO)
    version = with_true_notes(version, spliced(version, "objectives", k, 1, 0))
    assert gone not in notes(version)
    assert f'"{left}" (minimised)' in notes(version)
    assert "imised" not in notes(edited(version, {"sense": "max"}))


@pytest.mark.parametrize(
    ("text", "edit", "words"),
    [
        (f"Maximise the total\n{TABLE}", {"sense": "min"}, "asking for a maximum"),
        (f"Expected sales\n{TABLE}", {"sense": "max"}, "is minimised"),
        (f"Profit{TABLE}", {"sense": "max"}, "minimise"),
        (f"Cost{TABLE}Profit{SECOND}", {"sense": "max"}, "the minimum of"),
        (f"Cost{TABLE}Profit{SECOND}", {"has_denominator": False}, "cost over profit"),
        (f"Cost{TABLE}Capacity{SECOND}Miles{SECOND}", {"has_capacity": False}, "capacities"),
        ("Max Z1 = x\nZ2 = y\nsubject to\nx + y <= 4", {"sense_2": "min"}, "maximised"),
        ("Max x\nsubject to\nx <= 4\nx >= 5\nx integer", {"bounds.1": "1"}, "no plan"),
    ],
)
def test_other_notes_go_with_what_they_speak_of(text, edit, words):
    version = opened(text)
    assert words in notes(edited(version, {"name": "Mine"}))
    assert words not in notes(edited(version, edit))
