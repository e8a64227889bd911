"""Each wider kind of problem, entered from "New" as a student would."""

import json

import pytest
from driving import (
    cell,
    downloaded,
    expect_cells,
    keys,
    open_example,
    open_options,
    open_tab,
    paste,
    press,
    reopen_as_workbook,
    rows_of,
    shared,
    start_new,
    type_each,
    type_in,
    visit,
)
from playwright.sync_api import expect


@pytest.fixture
def page(shared_page):
    return shared_page


def fill(page, first, values):
    cell(page, first).click()
    type_each(page, values, "Tab")


def resize(page, *presses):
    for name, path, count in presses:
        press(page, name)
        expect(page.locator(f'[data-path="{path}"]')).to_have_count(count)


def expect_answer(page, value):
    expect(page.get_by_test_id("objective")).to_have_text(value)
    expect(page.get_by_test_id("stale")).to_be_hidden()


def test_an_assignment(page):
    start_new(page, "Assignment")
    expect(cell(page, "supply.0")).to_have_count(0)
    type_in(page, "sources.0", "Welder")
    type_in(page, "destinations.1", "Hull")
    fill(page, "numerator.0.0", "15 10 9 9 15 10 10 12 8")
    expect_answer(page, "27")
    assert rows_of(page.get_by_test_id("plan"))[1] == ["Welder does Hull", "10"]
    resize(page, ("Remove job", "numerator.0.2", 0))
    expect_answer(page, "19")
    expect(page.get_by_test_id("leftover")).to_have_text("Left with nothing to do: S3.")


def test_transshipment(page):
    start_new(page, "Transshipment")
    resize(page, ("Add transit place", "numerator.3.3", 1))
    type_in(page, "sources.2", "NY")
    expect_cells(page, {"destinations.0": "NY", "destinations.3": "T2", "numerator.3.3": "x"})
    rows = "8 25 28 13 150  15 26 25 12 200  x 16 17 6 0  6 14 16 0 0  0 130 130 0"
    fill(page, "numerator.0.0", rows)
    expect_answer(page, "6370")
    expect(page.get_by_test_id("passed-on")).to_contain_text("130 at NY")
    open_tab(page, "Steps")
    expect(page.get_by_test_id("step")).to_contain_text("a buffer of 350")
    resize(page, ("Remove transit place", "numerator.3.3", 0), ("Add source", "supply.3", 1))
    expect_cells(page, {"sources.2": "S3", "sources.3": "NY"})


def test_costs_for_unmet_demand(page):
    start_new(page)
    resize(page, ("Remove source", "supply.2", 0))
    open_options(page)
    page.get_by_label("Shortage costs").check()
    fill(page, "numerator.0.0", "7 8 10 50 9 7 8 50 40 40 40 20 22 23")
    expect_answer(page, "1170")
    expect(page.get_by_test_id("leftover")).to_contain_text("20 at D1, which adds 400")
    type_in(page, "supply.0", "70")
    expect(page.get_by_test_id("notice")).to_contain_text('of D1: its demand is "exactly"')


def test_a_least_and_a_greatest_demand(page):
    start_new(page)
    resize(page, ("Add destination", "demand.3", 1))
    open_options(page)
    page.get_by_label("Minimums of demand").check()
    rows = "16 13 22 17 50  14 13 19 15 60  19 20 23 x 50  50 70 30 60  30 70 0 10"
    fill(page, "numerator.0.0", rows)
    expect_answer(page, "2460")
    type_in(page, "demand_minimum.2", "31")
    expect(page.get_by_test_id("notice")).to_contain_text("31 is above its demand, 30")


@pytest.mark.parametrize(
    ("name", "value"),
    [("assignment", "60"), ("transshipment", "1195"), ("shortage", "790"), ("ranges", "440")],
)
def test_each_comes_back_from_a_workbook_and_from_a_link(page, name, value):
    open_example(page, name)
    content = json.loads(downloaded(page, "Problem, JSON"))
    link = shared(page)
    reopen_as_workbook(page)
    expect_answer(page, value)
    start_new(page)
    page.goto(link)
    expect_answer(page, value)
    assert json.loads(downloaded(page, "Problem, JSON")) == content


def test_saved_work_keeps_its_transit_places(page):
    open_example(page, "transshipment")
    type_in(page, "numerator.0.0", "5")
    expect_answer(page, "1255")
    expect(page.locator("#saving")).to_have_text("Work saved")
    expect_answer(visit(page), "1255")


def test_a_second_objective_is_added_shared_and_removed(page):
    start_new(page)
    expect(page.get_by_role("button", name="Add an objective")).to_be_hidden()
    paste(page, "numerator.0.0", "1 2 7 7\n1 9 3 4\n8 9 4 6")
    expect_cells(page, {"numerator.2.3": "6"})
    paste(page, "supply.0", "8\n19\n17")
    paste(page, "demand.0", "11\t3\t14\t16")
    expect_answer(page, "143")
    open_options(page)
    press(page, "Add an objective")
    expect(page.get_by_label("Name of objective 2")).to_be_focused()
    keys(page, *"Damage", "Enter")
    expect(page.get_by_label("Damage from S1 to D1")).to_be_focused()
    paste(page, "numerator_2.0.0", "4 4 3 4\n5 8 9 10\n6 2 5 ?")
    expect(page.get_by_test_id("cell-fault")).to_contain_text("Damage from S3 to D4")
    type_in(page, "numerator_2.2.3", "1")
    expect_answer(page, "520/717 ≈ 0.72524407")
    expect(page.get_by_label("Name of objective 1")).to_have_value("Cost")
    table = "Time\tD4\tD1\tSupply\nS3\t2\t6\t{}\nDemand\t16\t11"
    paste(page, "numerator_2.0.0", table.format(18))
    expect(page.get_by_test_id("notice")).to_contain_text('Supply of S3 is "17" here, but "18"')
    paste(page, "numerator_2.0.0", table.format(17))
    expect_cells(page, {"numerator_2.2.3": "2", "numerator_2.0.0": "4", "numerator.2.3": "6"})
    type_in(page, "numerator_2.2.3", "1")
    expect_answer(page, "520/717 ≈ 0.72524407")
    link = shared(page)
    press(page, "Remove objective 1")
    expect_answer(page, "167")
    keys(page, "Control+z")
    expect_cells(page, {"numerator.0.0": "1", "numerator_2.0.0": "4"})
    start_new(page)
    page.goto(link)
    expect(page.get_by_label("Name of objective 2")).to_have_value("Damage")


def test_a_note_on_a_goal_goes_when_the_goal_changes(page):
    start_new(page)
    cost = "Objective: Cost,D1,D2,Supply\nA,1,2,3\nB,4,5,6\nDemand,4,5"
    paste(page, "numerator.0.0", f"{cost}\n\nObjective: Time,D1,D2\nA,6,7\nB,9,8")
    notes = page.locator(".reading-notes")
    expect(notes).to_contain_text('"Time" (minimised)')
    page.get_by_label("Goal of objective 2").select_option("max")
    expect(notes).not_to_contain_text('"Time" (minimised)')
    expect(notes).to_contain_text('"Cost" (minimised)')


def test_quadratic_terms_in_a_program(page):
    start_new(page, "General program")
    open_options(page)
    page.get_by_label("Quadratic terms (add q·x²)").check()
    fill(page, "numerator.0.0", "6 4 0  -1 -1  1 1 < 9  1 0 < 2")
    expect_answer(page, "12")  # at (2, 2)
    expect(page.get_by_label("Method", exact=True)).to_have_value("dinkelbach")
    press(page, "Add an objective")
    expect(page.get_by_test_id("notice")).to_contain_text("cannot be combined with quadratic terms")
    press(page, "Remove objective 2")
    expect_answer(page, "12")
