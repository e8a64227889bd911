"""Reports that carry the pictures and the analysis, in words that fit the problem."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from fuzzyfrac import Program, Transportation, analyze, solve
from fuzzyfrac.cli import main
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.examples import example
from fuzzyfrac.exports import RESULT_EXPORTS, analysis_part
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.report.rendering.text import to_text
from fuzzyfrac.report.wording.analysis import part_blocks

JARGON = re.compile(r"rank|numerator|denominator|paper|quotient", re.IGNORECASE)
AWKWARD = [r"\input{x} 50% & $a_b$ #1", "<script>alert(1)</script>", "Łódź 東京"]


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, problem, *options):
        path = tmp_path / "problem.json"
        path.write_text(json.dumps(problem.to_dict() | {"note": ""}))
        return main([name, str(path), *map(str, options)]), *capsys.readouterr()

    return command


def report(form, problem, method="auto"):
    return finish(RESULT_EXPORTS[form].with_analysis(solve(problem, method))).decode()


@pytest.mark.parametrize(
    ("form", "picture", "count"),
    [
        ("html", "<svg ", 3),
        ("latex", r"\begin{tikzpicture}", 3),
        ("markdown", "have a picture here", 3),
        ("text", "have a picture here", 3),
    ],
)
def test_the_flag_adds_pictures_and_analysis(run, form, picture, count):
    status, out, _ = run("solve", example("dairy"), "--analysis", "--format", form)
    assert (status, out.count(picture)) == (0, count)
    for part in ("Each band is a route", "method misses because", "Other rankings", "0.341986"):
        assert part in " ".join(out.split())
    plain = run("solve", example("dairy"), "--format", form)[1]
    assert not re.search("<svg|tikz|Sensitivity", plain)


@pytest.mark.parametrize("form", ["json", "csv"])
def test_a_format_that_cannot_hold_the_analysis_is_refused(run, form):
    status, out, err = run("solve", example("dairy"), "--analysis", "--format", form)
    assert (status, out) == (2, "")
    assert "--analysis needs one of the formats text, html, markdown, latex" in err


def test_after_a_method_that_misses_the_picture_shows_the_true_optimum():
    assert "Hill → West: 30" in report("html", example("dairy"), "decomposition")


def test_parts_past_a_limit_are_left_out_with_a_word():
    costs = [[(i * j) % 7 + 1 for j in range(31)] for i in range(31)]
    problem = Transportation([1] * 31, [1] * 31, costs, costs[::-1])
    text = " ".join(to_text(finish(analysis_part(solve(problem), draws=True))).split())
    for reason in ("up to 900 routes", "up to 225 routes", "The data are crisp"):
        assert reason in text.partition("Left out")[2]


def test_a_problem_without_a_plan_still_gets_its_report():
    text = report("html", example("infeasible"))
    assert "<svg" not in text
    assert "needs an optimal plan" in text


def test_the_work_can_be_interrupted_often():
    stages = {step.stage for step in analysis_part(solve(example("dairy")), draws=True)}
    assert {
        "Tracing the polygon",
        "Finding the best and the worst case at α = 0.5",
        "Varying the quantities",
    } <= stages


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("name", ["dairy", "program"])
def test_latex_with_pictures_compiles_and_fits_the_page(tmp_path, name):
    content = example(name).to_dict() | ({"sources": AWKWARD} if name == "dairy" else {})
    text = report("latex", from_dict(content))
    assert text.isascii()
    (tmp_path / "report.tex").write_text(text)
    if subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode:
        pytest.skip("TikZ is not installed")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Overfull" not in done.stdout


PLAIN = [
    (example("textbook"), "cost"),
    (example("textbook").replace(sense="max"), "profit"),
    (
        Program(
            [3, 5],
            constraints=[{"coefficients": [1, 2], "relation": "<=", "bound": 9}],
            sense="max",
        ),
        "profit",
    ),
]


@pytest.mark.parametrize(("problem", "noun"), PLAIN)
def test_a_plain_problem_is_analysed_in_plain_words(run, problem, noun):
    for text in (
        to_text(part_blocks(analyze(problem))),
        run("compare", problem)[1],
        to_text(finish(analysis_part(solve(problem), draws=True))),
    ):
        assert f"total {noun}" in text
        assert not JARGON.findall(text)
    assert len(analyze(problem).to_dict()["sensitivity"]["rankings"]) == 5


def test_a_crisp_ratio_is_not_said_to_be_ranked():
    text = to_text(part_blocks(analyze(example("counterexample"))))
    assert "coefficient of the denominator" in text
    assert "rank" not in text.lower()


@pytest.mark.parametrize(
    ("name", "absent"),
    [
        ("textbook", {"trade-off", "membership", "polygon"}),
        ("counterexample", {"trade-off", "membership"}),
        ("paper", {"trade-off"}),
        ("objectives", {"membership", "polygon", "comparison", "sensitivity"}),
        ("congestion", {"trade-off", "membership", "polygon", "sensitivity"}),
    ],
)
def test_a_topic_applies_only_where_it_has_something_to_show(name, absent):
    assert {key for key, topic in TOPICS.items() if not topic.applies(example(name))} == absent


def test_the_pictures_are_not_imported_until_they_are_needed():
    code = "import sys, fuzzyfrac.cli, fuzzyfrac.for_page.topics; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "fuzzyfrac.exports" in loaded
    assert not re.findall(
        r"report\.(?:pictures|drawing|illustrated|rendering\.(?:svg|tikz))", loaded
    )
