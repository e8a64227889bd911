"""Answers that are more than a number: membership, fuzzy shipments and compromises."""

import numpy as np
import pytest
from driving import (
    downloaded,
    open_example,
    open_file,
    open_options,
    open_tab,
    opening,
    press_when,
    type_in,
)
from playwright.sync_api import expect

from fuzzyfrac import alpha_cuts
from fuzzyfrac.examples import example


@pytest.fixture
def page(shared_page):
    return shared_page


def test_the_slider_shows_the_best_and_the_worst_case(page):
    open_example(page, "uncertain")
    open_tab(page, "Membership")
    expect(page.get_by_test_id("reading")).to_contain_text("At α = 0.5")
    page.get_by_label("Level α").press("Home")
    (cut,) = alpha_cuts(example("uncertain"), [0])
    expect(page.get_by_test_id("best-case")).to_contain_text(f"Best case at α = 0: {cut.lower}")
    worst = page.get_by_test_id("worst-case")
    expect(worst).to_contain_text(f"Worst case at α = 0: {cut.upper}")
    demands = [f"≥ {x}" for x in cut.upper_case.problem.to_dict()["demand"]]
    expect(worst.locator("tfoot tr").last.locator("td")).to_contain_text(demands)


def test_levels_without_a_plan(page):
    content = {"supply": [[0, 3, 6]], "demand": [[4, 7, 9]], "numerator": [[2]]}
    opening(page, lambda: open_file(page, content | {"demand_relation": ">="}))
    expect(page.get_by_test_id("message")).to_contain_text("No plan is feasible")
    open_tab(page, "Membership")
    expect(page.get_by_test_id("peak")).to_contain_text("α = 1/3")
    page.get_by_label("Level α").press("End")
    expect(page.get_by_test_id("reading")).to_have_text("At α = 1: no data allow a plan.")
    expect(page.get_by_test_id("best-case")).to_have_count(0)


def test_a_long_search_shows_progress_and_can_be_cancelled(page):
    draw = np.random.default_rng(0)
    supply, demand = np.sort(draw.integers(60, 140, (2, 12, 3))).tolist()
    content = {"supply": supply, "demand": demand, "numerator": draw.integers(1, 60, (12, 12))}
    open_tab(page, "Steps")
    opening(page, lambda: open_file(page, content | {"numerator": content["numerator"].tolist()}))
    expect(page.get_by_test_id("stay-fuzzy")).to_be_visible()
    cancel = page.get_by_role("button", name="Cancel", include_hidden=True, exact=True).first
    press_when(page.get_by_test_id("stage"), "worst case at α", cancel)
    open_tab(page, "Membership")
    expect(cancel).to_have_attribute("data-pressed", "worst case at α")
    expect(cancel).to_be_hidden()
    expect(page.get_by_text("If you cancel, the tab starts it again")).to_be_visible()
    open_tab(page, "Steps")


def test_fuzzy_shipments(page):
    open_example(page, "fuzzy-shipments")
    plan = page.get_by_test_id("plan")
    expect(plan).to_contain_text("(20, 25, 25, 30)")
    expect(page.get_by_role("button", name="Pictures")).to_be_hidden()
    open_tab(page, "Proof")
    expect(page.get_by_test_id("potentials")).to_have_count(4)

    type_in(page, "numerator.0.0", "(-1, 4, 5, 7)")
    expect(page.get_by_test_id("notice")).to_contain_text("need corners that are not negative")
    open_options(page)
    page.get_by_label("Fuzzy shipments").uncheck()
    expect(plan).not_to_contain_text("(")
    expect(page.get_by_role("button", name="Pictures")).to_be_visible()


def test_several_objectives_have_a_slider_along_their_edge(page):
    open_example(page, "objectives")
    expect(page.get_by_test_id("objectives")).to_contain_text("490.9341")
    expect(page.get_by_role("button", name="Practise")).to_be_hidden()
    open_tab(page, "Trade-off")
    expect(page.get_by_test_id("reading")).to_contain_text("The compromise")
    page.get_by_label("Place on the efficient edge").press("End")
    expect(page.get_by_test_id("reading")).to_contain_text("Corner 6: Cost 650, Time 305")
    row = page.get_by_test_id("edge-plan").get_by_role("row").nth(2)
    expect(row.get_by_role("cell")).to_have_text(["25", "0", "15"])

    open_tab(page, "Steps")
    page.get_by_label("Method", exact=True).select_option("weighted-sum")
    expect(page.get_by_test_id("objective")).to_have_text("955")
    assert b"weighted sum is 955" in downloaded(page, "Plan, CSV")
    open_tab(page, "Trade-off")
    expect(page.get_by_test_id("reading")).to_contain_text("The best weighted sum")

    page.get_by_role("button", name="Remove objective 2").click()
    expect(page.get_by_test_id("objective")).to_have_text("350")
    expect(page.get_by_test_id("caption")).to_contain_text("Each band is a route")


def test_quadratic_terms_have_bounds_and_rounds(page):
    open_example(page, "congestion")
    expect(page.get_by_test_id("bounds")).to_contain_text("0.36777402338 and 0.36777402348")
    expect(page.get_by_test_id("verdict")).to_contain_text("misses by about 0.00464")
    open_tab(page, "Steps")
    page.get_by_role("button", name="Round 2").click()
    expect(page.get_by_test_id("step-table")).to_contain_text("marginal value")
    open_tab(page, "Proof")
    expect(page.get_by_test_id("potentials")).to_contain_text("Each slope")
