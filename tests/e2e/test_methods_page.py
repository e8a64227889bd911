"""Every method and every analysis can be reached in the page."""

import pytest
from driving import cell, open_example, open_file, open_tab, rows_of, solve
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("example", "method", "section", "value"),
    [
        ("dairy", "modi:vogel", "Start by Vogel's approximation", "303/886"),
        ("dairy", "dinkelbach", "Dinkelbach's rounds", "303/886"),
        ("dairy", "charnes-cooper", "The transformed program", "303/886"),
        ("dairy", "bitran-novaes", "Linear program 2", "303/886"),
        ("dairy", "swarup", "Swarup's method", "303/886"),
        ("dairy", "substitution", "", "The method charnes-cooper has no such limit"),
        ("program", "substitution", "The substituted program", "3/2"),
        ("textbook", "dual-simplex", "Dual simplex", "435"),
        ("textbook", "primal-simplex", "Primal simplex, phase 2", "435"),
        ("textbook", "modi:least-cost", "Start by least cost", "435"),
    ],
)
def test_a_method_shows_its_own_steps(shared_page, example, method, section, value):
    open_example(shared_page, example)
    open_tab(shared_page, "Other methods")
    shared_page.get_by_label("Method", exact=True).select_option(method)
    expect(shared_page.get_by_test_id("verdict")).to_contain_text(value)
    if section:
        expect(shared_page.get_by_role("heading", name=section, exact=True)).to_be_visible()


def test_modi_marks_the_loop(shared_page):
    open_example(shared_page, "textbook")
    open_tab(shared_page, "Other methods")
    shared_page.get_by_label("Method", exact=True).select_option("modi:vogel")
    loop = shared_page.get_by_test_id("transport").nth(7).locator(".line, .pivot")
    expect(loop).to_have_text(["2 15 −", "11 (-4) +", "7 ε +", "20 10 −"])


def test_comparison_and_analysis(shared_page):
    page = shared_page
    open_example(page, "dairy")
    open_tab(page, "Compare")
    rows = rows_of(page.get_by_test_id("comparison"))
    assert rows[1][:3] == ["The paper's decomposition", "feasible", "255/592 ≈ 0.43074324"]
    assert rows[2][:4] == ["Dinkelbach", "optimal", "303/886 ≈ 0.34198646", "0"]
    open_tab(page, "Efficient points")
    expect(page.get_by_test_id("ideal")).to_have_text("(2550, 1275)")
    open_tab(page, "Sensitivity")
    assert rows_of(page.get_by_test_id("denominator-ranges"))[1] == [
        "Hill → North",
        "18",
        "-67",
        "26",
    ]
    open_example(page, "paper")
    open_tab(page, "Membership")
    assert rows_of(page.get_by_test_id("cuts"))[1][3:] == ["0.150376", "4.41935"]


def test_a_general_program_can_be_edited(shared_page):
    page = shared_page
    open_example(page, "program")
    expect(page.get_by_test_id("objective")).to_have_text("3/2 = 1.5")
    page.get_by_label("Constraints", exact=True).fill("4")
    cell(page, "matrix.3.0").fill("1")
    page.get_by_label("Relation of constraint 4").select_option("=")
    cell(page, "bounds.3").fill("0")
    solve(page)
    # 24 tables alone: 70 * 24 / (40 * 24 + 200).
    expect(page.get_by_test_id("objective")).to_contain_text("42/29")
    assert rows_of(page.get_by_test_id("plan"))[1:] == [["chairs", "0"], ["tables", "24"]]


def test_past_the_step_limit_the_page_says_so(shared_page):
    open_file(shared_page, {"supply": [1] * 16, "demand": [1] * 16, "numerator": [[3] * 16] * 16})
    expect(shared_page.get_by_test_id("objective")).to_have_text("48")
    open_tab(shared_page, "Other methods")
    shared_page.get_by_label("Method", exact=True).select_option("swarup")
    expect(shared_page.get_by_test_id("refusal")).to_contain_text("up to 225 routes")
