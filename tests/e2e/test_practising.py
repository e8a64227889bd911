"""Picking pivots, and making exercises."""

import json

import pytest
from driving import downloaded, open_example, press
from playwright.sync_api import expect
from walking import choose_method

from fuzzyfrac.teaching.exercises import TRAITS, exercise


def pick(page, name, said):
    page.locator("[data-option]").and_(page.locator(f'[aria-label^="{name}"]')).press("Enter")
    expect(page.get_by_test_id("feedback")).to_contain_text(said)


def test_the_dual_simplex_with_a_mistake_hints_and_a_tie(shared_page):
    page = shared_page
    choose_method(page, "decomposition", "Practise")
    expect(page.get_by_test_id("prompt")).to_have_text("Which variable leaves the basis?")
    pick(page, "s3", "Not s3: its value is -50, which is not the most negative.")
    pick(page, "s4", "Right, s4")
    expect(page.get_by_test_id("prompt")).to_be_focused()
    press(page, "Hint")
    expect(page.get_by_test_id("tableau").get_by_text("Ratio")).to_be_visible()
    press(page, "Hint")
    expect(page.get_by_test_id("hints")).to_contain_text("Take x12.")
    for name in ("x12", "s3", "x11", "s1", "x22", "s4", "x12", "s3", "x11", "s1", "x22"):
        pick(page, name, f"Right, {name}")
    expect(page.get_by_test_id("prompt")).to_have_text("Done: 6 pivots, 1 wrong pick.")
    basis = page.get_by_test_id("tableau").locator("tbody th")
    expect(basis).to_have_text(["x22", "s2", "x11", "x12"])  # the paper has x21 here
    expect(page.get_by_test_id("practice-result")).to_contain_text("83/82")
    press(page, "Start again")
    expect(basis).to_have_text(["s1", "s2", "s3", "s4"])


def test_the_primal_simplex_asks_for_the_column_first(shared_page):
    open_example(shared_page, "textbook")
    choose_method(shared_page, "primal-simplex", "Practise")
    expect(shared_page.get_by_test_id("prompt")).to_have_text("Which variable enters the basis?")
    pick(shared_page, "x34", "It ties with x11")
    pick(shared_page, "a1", "its entry is 0, and the pivot must be positive")
    pick(shared_page, "a7", "its ratio is 15, which is not the least")
    pick(shared_page, "a3", "Right, a3: its ratio is 10")
    expect(shared_page.get_by_test_id("tableau").locator("tbody th").nth(2)).to_have_text("x34")


def test_modi_asks_for_the_cell(shared_page):
    open_example(shared_page, "textbook")
    choose_method(shared_page, "modi:vogel", "Practise")
    pick(shared_page, "Silo 3 → Mill 3", "its Δ is 9")
    pick(shared_page, "Silo 1 → Mill 4", "10 moves round the loop")
    expect(shared_page.get_by_test_id("practice-result")).to_contain_text("435")


@pytest.mark.parametrize("trait", TRAITS)
def test_a_seed_gives_the_same_exercise_as_native_python(shared_page, trait):
    page, native = shared_page, exercise(4, 3, 2026, trait)
    press(page, "Make an exercise")
    form = page.get_by_role("dialog", name="Make an exercise")
    for label, value in (("Rows", "4"), ("Columns", "3"), ("Seed", "2026")):
        form.get_by_label(label).clear()  # in Firefox, Playwright would append
        form.get_by_label(label).fill(value)
    form.get_by_label("Trait").select_option(trait)
    press(page, "Make it")
    expect(page.get_by_role("heading", name=native.problem.name)).to_be_visible()
    expect(page.get_by_test_id("prompt")).to_contain_text("Which")
    assert json.loads(downloaded(page, "Problem, JSON")) == native.problem.to_dict()
    assert f"Step {len(native.steps)}." in downloaded(page, "Worked solution, Markdown").decode()
