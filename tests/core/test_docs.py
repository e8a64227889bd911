"""What the documentation shows is what happens."""

import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

import fuzzyfrac
from fuzzyfrac.formats.json_file import parse_json

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "page", ["README.md", *(f"docs/{a}.md" for a in ("researchers", "objectives", "quadratic"))]
)
def test_the_python_shown(page):
    failed, attempted = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize(
    "module", ["solver", "analysis.checking", "fuzzy.trapezoid", "model.problem"]
)
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(import_module(f"fuzzyfrac.{module}"))
    assert (failed, attempted > 0) == (0, True)


def test_the_problem_files_shown_can_be_solved():
    shown = re.findall(
        r"```json\n(.*?)```", (ROOT / "docs/problems.md").read_text("utf-8"), re.DOTALL
    )
    assert [fuzzyfrac.solve(parse_json(text)).status for text in shown] == ["optimal"] * 3


def test_every_public_name_is_in_the_reference():
    reference = (ROOT / "docs/reference.md").read_text("utf-8")
    assert [name for name in fuzzyfrac.__all__ if f"`{name}" not in reference] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
