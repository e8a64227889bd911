"""The stepper, the pictures and the analysis."""

import numpy as np
import pytest
from driving import open_example, open_file, open_tab, press, press_when, rows_of
from playwright.sync_api import expect
from walking import choose_method, tick

from fuzzyfrac import solve
from fuzzyfrac.formats.json_file import from_dict


@pytest.fixture
def page(shared_page):
    return shared_page


def test_every_tableau_of_the_paper_with_its_pivot(page):
    tick(page, "All at once")
    tableaux = page.get_by_test_id("tableau")
    expect(tableaux).to_have_count(8)
    expect(tableaux.locator("mark")).to_have_text(["−1"] * 6)
    assert rows_of(tableaux.nth(3))[6][6] == "(−10, −5, 3, 12)"
    assert rows_of(tableaux.nth(7))[6][6] == "(−11, −3, 4, 10)"
    expect(page.get_by_test_id("p1")).to_have_text("(100, 300, 575, 685), rank 415")
    tick(page, "All at once", False)


def test_buttons_and_keys_move_through_the_steps(page):
    open_example(page, "paper")
    counter, step = page.get_by_test_id("counter"), page.get_by_test_id("step")
    expect(counter).to_have_text("1 of 11")
    press(page, "Next")
    expect(step).to_contain_text("s4 leaves because its value, −55")
    tableau = page.get_by_test_id("step-table")
    expect(tableau.locator("th.line")).to_have_text(["x12", "s4"])
    assert rows_of(tableau)[-1][3:7] == ["", "4", "", "5"]
    page.keyboard.press("ArrowRight")
    expect(page.get_by_test_id("row-operations")).to_contain_text("R4 ← R4 ÷ (−1)")
    expect(counter).to_have_text("2 of 11")
    # Next may have been pressed on the earlier problem's steps, which then went with the focus.
    page.get_by_role("button", name="Next").focus()
    for key, place in (
        ("ArrowRight", 3),
        ("End", 11),
        ("ArrowRight", 11),
        ("ArrowLeft", 10),
        ("Home", 1),
    ):
        page.keyboard.press(key)
        expect(counter).to_have_text(f"{place} of 11")
    press(page, "P2: minimise the denominator")
    expect(counter).to_have_text("6 of 11")
    press(page, "Back")
    expect(step).to_contain_text("this tableau is optimal")


def test_fractions_or_decimals_and_fuzzy_entries_or_ranks(page):
    open_file(page, {"supply": [1], "demand": [1], "numerator": [[["1/3", 1, 1, 2]]]})
    expect(page.get_by_test_id("objective")).to_contain_text("13/12")
    choose_method(page, "decomposition")
    expect(page.get_by_test_id("step")).to_contain_text("slack variable")
    press(page, "Next")
    price = page.get_by_test_id("step-table").locator("thead tr").first.locator("td").nth(2)
    expect(price).to_have_text("(−2, −1, −1/3)")
    tick(page, "Ranks only")
    expect(price).to_have_text("−13/12")
    tick(page, "Decimals")
    expect(price).to_have_text("−1.083")
    tick(page, "Ranks only", False)
    expect(price).to_have_text("(−2, −1, −0.3333)")
    tick(page, "Decimals", False)


@pytest.mark.parametrize(
    ("example", "method", "part", "value"),
    [
        ("dairy", "modi:vogel", "Start by Vogel's approximation", "303/886"),
        ("dairy", "dinkelbach", "Dinkelbach's rounds", "303/886"),
        ("dairy", "charnes-cooper", "The transformed program", "303/886"),
        ("dairy", "bitran-novaes", "Linear program 2", "303/886"),
        ("dairy", "swarup", "Swarup's method", "303/886"),
        ("program", "substitution", "The substituted program", "3/2"),
        ("textbook", "dual-simplex", "Dual simplex", "435"),
        ("textbook", "primal-simplex", "Primal simplex, phase 2", "435"),
        ("textbook", "modi:least-cost", "Start by least cost", "435"),
    ],
)
def test_each_method_shows_its_own_steps(page, example, method, part, value):
    open_example(page, example)
    choose_method(page, method)
    tick(page, "All at once")
    expect(page.get_by_role("heading", name=part, exact=True)).to_have_count(1)
    tick(page, "All at once", False)
    page.get_by_role("button", name="Next").press("End")
    expect(page.get_by_test_id("conclusion")).to_contain_text(value)


def test_modi_marks_the_loop(page):
    open_example(page, "textbook")
    choose_method(page, "modi:vogel")
    press(page, "Round 1")
    press(page, "Loop")
    loop = page.get_by_test_id("step-table").locator("td:has(.sign)")
    expect(loop).to_have_text(["2 15 −", "11 θ (−4) +", "7 ε +", "20 10 −"])


def test_a_method_that_cannot_run_says_why(page):
    open_example(page, "dairy")
    choose_method(page, "substitution")
    expect(page.get_by_test_id("conclusion")).to_contain_text("charnes-cooper has no such limit")
    open_file(page, {"supply": [1] * 16, "demand": [1] * 16, "numerator": [[3] * 16] * 16})
    expect(page.get_by_test_id("refusal")).to_contain_text("up to 225 routes")


def test_the_proof_and_the_papers_steps_are_one_click_away(page):
    open_example(page, "counterexample")
    expect(page.get_by_test_id("verdict")).to_contain_text("reports 1, but the true optimum is 1/2")
    press(page, "✓ Proved optimal")
    expect(page.get_by_test_id("potentials")).to_be_in_viewport()
    press(page, "See its steps")
    expect(page.get_by_label("Method", exact=True)).to_have_value("decomposition")
    open_example(page, "infeasible")
    press(page, "No optimum: see why")
    assert rows_of(page.get_by_test_id("shortfall")) == [
        ["Island needs", "30"],
        ["Port has", "20"],
        ["Shortfall", "10"],
    ]


def test_opening_a_tab_does_not_stop_a_long_solve(page):
    draw = np.random.default_rng(0)
    costs = draw.integers(1, 99, (100, 100)).tolist()
    content = {
        "supply": [40] * 100,
        "demand": [40] * 100,
        "capacity": [[1] * 100] * 100,
        "numerator": costs,
        # With a transit place the start is greedy, which leaves thousands of pivots.
        "sources": ["T", *(f"S{k}" for k in range(99))],
        "destinations": ["T", *(f"D{k}" for k in range(99))],
        "transit": ["T"],
    }
    open_tab(page, "Proof")
    open_file(page, content)
    expect(page.get_by_test_id("objective")).to_have_text(
        str(solve(from_dict(content)).objective_exact)
    )
    page.get_by_label("Goal").select_option("max")
    press_when(
        page.get_by_test_id("stage"), "pivots", tab := page.get_by_role("button", name="What if")
    )
    press(page, "Solve")
    expect(tab).to_have_attribute("aria-current", "true")
    greatest = solve(from_dict(content | {"sense": "max"})).objective_exact
    expect(page.get_by_test_id("objective")).to_have_text(str(greatest))
    open_example(page, "paper")
