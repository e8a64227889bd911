import io
import json
import os
import re
import subprocess
import sys

import pytest

from fuzzyfrac import terminal
from fuzzyfrac.cli import main
from fuzzyfrac.examples import NAMES, example_text
from fuzzyfrac.model.progress import Progress


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in NAMES:
        (tmp_path / f"{name}.json").write_text(example_text(name), encoding="utf-8")
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_solve_as_text(run):
    status, out, err = run("solve paper.json")
    assert (status, err) == (0, "")
    assert "83/82 ≈ 1.0121951" in out
    assert "Step 1" not in out


def test_steps_mark_each_pivot(run):
    _, out, _ = run("solve paper.json --method decomposition --steps")
    assert out.count("[−1]") == 6
    assert "(−10, −5, 3, 12)" in out


@pytest.mark.parametrize(
    ("line", "objective"),
    [("paper.json --ranking graded-mean", "163/167"), ("counterexample.json --max", "1")],
)
def test_options_override_the_file(run, line, objective):
    assert json.loads(run(f"solve {line} --format json")[1])["objective_exact"] == objective


def test_a_plan_that_is_not_optimal_still_exits_0(run):
    status, out, _ = run("solve counterexample.json --method decomposition --format json --steps")
    assert (status, json.loads(out)["status"]) == (0, "feasible")
    assert json.loads(out)["steps"][1]["tableau"]["basis"] == ["s1", "s2", "s3", "s4"]


def test_modi_takes_a_start(run):
    _, out, _ = run("solve textbook.json --method modi --start north-west --steps")
    assert re.search(r"The first plan has the total cost\s+z = .* = 520\n", out)


def test_compare(run):
    status, out, _ = run("compare counterexample.json --format json")
    gaps = {entry["method"]: entry["gap"] for entry in json.loads(out)["methods"]}
    assert (status, gaps["decomposition"], gaps["swarup"], gaps["substitution"]) == (
        0,
        0.5,
        0,
        None,
    )
    assert "MODI from least cost" in run("compare counterexample.json")[1]


def test_analyze(run):
    data = json.loads(run("analyze paper.json --format json")[1])
    assert [cut["alpha"] for cut in data["alpha_cuts"]] == [k / 10 for k in range(11)]
    bottom = {"alpha": 0, "lower": 20 / 133, "upper": 137 / 31, "feasible": True, "exact": True}
    assert bottom.items() <= data["alpha_cuts"][0].items()
    assert data["ideal"] == data["compromise"] == {"numerator": 415, "denominator": 410}


@pytest.mark.parametrize("name", NAMES)
def test_every_example_can_be_analysed(run, name):
    for form in ("text", "json"):
        status, out, err = run(f"analyze {name}.json --format {form}")
        assert (status, err) == (int(name == "infeasible"), "")
        assert bool(re.search(r"proved\s(optimal|to\slie)", out)) == (name != "infeasible")


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_convert_and_solve_the_copy(run, suffix):
    assert run(f"convert dairy.json -o copy.{suffix}") == (0, "", "")
    assert "303/886" in run(f"solve copy.{suffix}")[1]


@pytest.mark.parametrize(
    ("line", "name", "start"),
    [
        ("solve paper.json -o", "s.tex", b"\\documentclass"),
        ("solve paper.json -o", "s.html", b"<!doctype html>"),
        ("solve paper.json --format markdown -o", "s.txt", b"# The paper"),
        ("solve paper.json -o", "s.xlsx", b"PK"),
        ("convert paper.json -o", "p.mps", b"* The Charnes-Cooper"),
        ("template -o", "t.xlsx", b"PK"),
        (
            "exercise --trait degenerate -o e.json --solution",
            "s.md",
            b"# Exercise 1: 3x4\n",
        ),
    ],
)
def test_each_output_is_written(run, tmp_path, line, name, start):
    assert run(f"{line} {name}") == (0, "", "")
    assert (tmp_path / name).read_bytes().startswith(start)


def test_no_plan_exits_1(run, tmp_path):
    (tmp_path / "p.json").write_text('{"supply": [1], "demand": [1], "numerator": [[null]]}')
    status, out, _ = run("solve p.json")
    assert status == 1
    assert "No plan is feasible" in out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve absent.json", "cannot read absent.json"),
        ("solve paper.json --method dinkelbak", 'did you mean "dinkelbach"'),
        ("solve paper.json --ranking optimism:2", "from 0 to 1"),
        ("solve paper.json --min --max", "not allowed with"),
        ("solve paper.json -o paper.json", "would overwrite"),
        ("solve paper.json -o no/such/folder", "cannot write"),
        ("solve paper.json --start vogel", "modi and stepping-stone only"),
        ("solve paper.json --method modi --start vogl", 'did you mean "vogel"'),
        ("convert paper.json -o out.pdf", "must end in one of .json"),
        ("solve paper.json -o out.pdf", "must end in one of .txt, .json, .html"),
        ("analyze paper.json -o out.tex", "must end in one of .txt, .json"),
        ("template -o paper.json", "exists already"),
        ("exercise --size 3by4", "must look like 3x4"),
        ("exercise --size 1x4", "2 to 10"),
        ("exercise --trait unbalance", 'did you mean "unbalanced"'),
        ("example papr", 'did you mean "paper"'),
        ("", "required"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(run, line, cause):
    status, out, err = run(line)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err


def test_examples_are_listed_and_printed(run):
    assert [line.split()[0] for line in run("example")[1].splitlines()] == list(NAMES)
    assert json.loads(run("example paper")[1])["supply"] == [60, 45]


def test_a_failed_write_leaves_the_old_file(run, tmp_path, monkeypatch):
    assert run("solve paper.json -o out.txt")[:2] == (0, "")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert b"83/82" in before[tmp_path / "out.txt"]

    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    assert run("solve counterexample.json -o out.txt")[0] == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_pipe_with_a_legacy_encoding():
    done = subprocess.run(
        [sys.executable, "-m", "fuzzyfrac", "solve", "-", "--steps"],
        input=example_text("paper").encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        check=True,
    )
    assert "λ = 83/82" in done.stdout.decode()


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_bar_is_drawn_on_a_terminal_only_and_then_wiped(monkeypatch, is_terminal):
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0)
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    with terminal.ProgressBar(stream) as bar:
        bar(Progress("Improving the plan", 1234, 0.5))
    line = "[############            ] Improving the plan, 1,234 pivots"
    assert stream.getvalue() == (f"\r{line}\r\r{' ' * len(line)}\r" if is_terminal else "")
