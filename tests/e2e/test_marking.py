"""The card that shows how a sheet was read, and takes the user's marks."""

import io
import re

import openpyxl
import pytest
from auditing import faults
from driving import (
    chromium_only,
    downloaded,
    expect_cells,
    keys,
    open_example,
    open_file,
    press,
    type_in,
)
from openpyxl.workbook.defined_name import DefinedName
from playwright.sync_api import expect

MARKUP = "<img src=x>"
# Nothing says which table holds the costs.
UNLABELLED = f"""{MARKUP},,,,
Mill,4,6,,30
Port,5,3,,40
,,,,
,20,50,,
,,,,
,1,2,,
,9,7,,
""".encode()
UPPER_COST, LOWER_COST = str(20 * 4 + 10 * 6 + 40 * 3), str(20 * 1 + 10 * 2 + 40 * 7)
GUESSED = b",Ayr,Bath,\nMill,4,6,30\nPort,5,3,40\n,20,50,\n"
LABELLED = b",Ayr,Bath,Supply\nMill,4,6,30\nPort,5,3,40\nDemand,20,50,\n"
LABELS = ("costs", "supplies", "demands", "source names", "destination names")


@pytest.fixture
def paper(shared_page):
    shared_page.set_viewport_size({"width": 1280, "height": 800})
    open_example(shared_page, "paper")
    expect(card(shared_page)).to_have_count(0)
    return shared_page


@pytest.fixture
def unmarked(paper):
    """The page once it has refused the unlabelled sheet, with the likeliest marks removed."""
    open_file(paper, UNLABELLED, "week.csv")
    expect(paper.get_by_test_id("notice")).to_contain_text("week.csv was not opened")
    expect(paper.locator('[data-cell][data-role="costs"]').first).to_be_visible()
    for label in LABELS:
        field(paper, label).clear()
    return paper


def card(page):
    return page.get_by_test_id("marking")


def at(page, address):
    return page.locator(f'[data-cell="{address}"]')


def field(page, label):
    return page.get_by_label(f"Range of the {label}")


def expect_opened(page, cost):
    expect(page.get_by_test_id("objective")).to_have_text(cost)
    expect(card(page)).to_have_count(0)
    expect(page.get_by_test_id("notice")).to_have_text("")


def test_an_unlabelled_sheet_is_marked_with_the_mouse(unmarked):
    page = unmarked
    expect(page.get_by_test_id("objective")).to_contain_text("83/82")
    expect(at(page, "A1")).to_have_text(MARKUP)
    press(page, "Costs")
    at(page, "C8").drag_to(at(page, "B7"))
    expect(field(page, "costs")).to_have_value("B7:C8")
    at(page, "E2").click()  # the supplies follow unasked, since they are needed
    at(page, "E3").click(modifiers=["Shift"])
    at(page, "B5").drag_to(at(page, "C5"))
    at(page, "A2").drag_to(at(page, "A3"))  # the cells may also come before their role
    press(page, "Source names")
    expect(at(page, "E2")).to_have_attribute("data-label", "Supplies")
    press(page, "Open with these ranges")
    expect_opened(page, LOWER_COST)
    expect_cells(page, {"sources.1": "Port", "numerator.1.0": "9"})


def test_an_unlabelled_sheet_is_marked_with_the_keyboard_alone(paper):
    def tab_to(name, key):
        target = paper.get_by_role("button", name=name, exact=True)
        for _ in range(30):
            keys(paper, key)
            if target.evaluate("button => button.matches(':focus')"):
                break
        expect(target).to_be_focused()
        keys(paper, "Enter")

    open_file(paper, UNLABELLED, "week.csv")
    expect(card(paper).get_by_role("heading")).to_be_focused()
    expect(at(paper, "E8")).to_be_visible()
    down, right = "ArrowDown", "ArrowRight"
    moves = {
        "Costs": [down, right, f"Shift+{down}", f"Shift+{right}", "Enter"],
        "Supplies": [down, "End", f"Shift+{down}", "Enter"],
        "Demands": [*[down] * 4, right, f"Shift+{right}", "Enter"],
        "Source names": [down, f"Shift+{down}", "Enter"],
        "Destination names": ["Delete", "Control+z"],
    }
    for role, presses in moves.items():
        tab_to(role, "Tab" if role == "Costs" else "Shift+Tab")
        keys(paper, "Control+ArrowUp", "Home", *presses)
    expect(field(paper, "demands")).to_have_value("B5:C5")
    tab_to("Open with these ranges", "Tab")
    expect_opened(paper, UPPER_COST)


@chromium_only
def test_a_finger_drags_or_taps_two_corners(unmarked):
    page, device = unmarked, unmarked.context.new_cdp_session(unmarked)

    def touch(*addresses):
        for kind, address in zip(("touchStart", "touchMove"), addresses, strict=False):
            box = at(page, address).bounding_box()
            point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    press(page, "Costs")
    touch("B2", "C3")
    expect(field(page, "costs")).to_have_value("B2:C3")
    touch("E2")
    touch("E3")
    expect(field(page, "supplies")).to_have_value("E2:E3")
    device.detach()


def test_refused_marks_are_kept_and_an_assignment_needs_no_amounts(unmarked):
    page, fault = unmarked, unmarked.get_by_test_id("marks-fault")
    field(page, "costs").fill("b2:c3")
    press(page, "Open with these ranges")
    expect(fault).to_have_text("Mark the supplies first.")
    field(page, "supplies").fill("E2:E3")
    for wrong, words in (("B4:C4", "B4"), ("nowhere", "nowhere"), ("nowhere", "nowhere")):
        field(page, "demands").fill(wrong)
        press(page, "Open with these ranges")
        expect(fault).to_contain_text(words)
        expect(field(page, "demands")).to_have_value(wrong)
    page.get_by_label("An assignment").check()
    expect(field(page, "demands")).to_be_hidden()
    press(page, "Open with these ranges")
    expect_opened(page, str(4 + 3))


def test_a_rarer_role_is_out_of_sight_until_asked_for(paper):
    open_file(paper, GUESSED + b"\n,2,2\n,2,2\n", "week.csv")
    expect(field(paper, "costs")).to_be_visible()
    expect(field(paper, "denominator")).to_be_hidden()
    press(paper, "More kinds of range")
    ranges = {"costs": "B2:C3", "supplies": "D2:D3", "demands": "B4:C4", "denominator": "B6:C7"}
    for label, cells in ranges.items():
        field(paper, label).fill(cells)
    press(paper, "Open with these ranges")
    expect(paper.get_by_test_id("objective")).to_contain_text("13/7")  # 260 / 140


def test_a_guess_is_solved_at_once_and_then_confirmed(paper):
    open_file(paper, GUESSED, "week.csv")
    expect(paper.get_by_test_id("objective")).to_have_text(UPPER_COST)
    expect(at(paper, "D3")).to_have_attribute("data-role", "supply")
    at(paper, "B2").click()  # which changes nothing, as no role is chosen
    press(paper, "Yes, that is right")
    expect_opened(paper, UPPER_COST)


def test_a_guess_is_corrected(paper):
    open_file(paper, GUESSED, "week.csv")
    for label, cells in {"costs": "B2:B3", "demands": "B4", "destination names": "B1"}.items():
        field(paper, label).fill(cells)
    press(paper, "Open with these ranges")
    expect_opened(paper, str(20 * 4))


def test_a_labelled_file_brings_nothing_more(paper):
    open_file(paper, LABELLED, "week.csv")
    expect_opened(paper, UPPER_COST)
    expect(paper.get_by_test_id("reading-note")).to_have_count(0)


def test_what_is_left_out_is_said_once_by_the_headline_and_in_the_export(paper):
    open_file(paper, LABELLED + b"\nWeek,Rain\n1,3\n", "week.csv")
    expect(paper.get_by_test_id("objective")).to_have_text(UPPER_COST)
    note = paper.get_by_text(re.compile("^Left out"))
    expect(note).to_have_count(1)
    expect(note).to_be_in_viewport()
    under_headline = paper.get_by_role("region", name="Answer").locator("dl + *")
    expect(under_headline).to_contain_text("Left out")
    assert b"Left out" in downloaded(paper, "Worked solution, Markdown")


def test_a_second_table_is_offered_as_an_objective_and_that_can_be_undone(paper):
    offer, objective = paper.get_by_test_id("offer"), paper.get_by_test_id("objective")
    expect(offer).to_have_count(0)
    open_file(paper, LABELLED + b"\nTime,Ayr,Bath\nMill,7,1\nPort,2,9\n", "week.csv")
    expect(objective).to_have_text(UPPER_COST)
    expect(offer).to_contain_text("B7:C8 is left out")
    press(paper, "Use “Time” as a second objective")
    expect(objective).to_contain_text("0.5")
    expect(paper.get_by_test_id("reading-note").first).to_contain_text('objective "Time"')
    expect(offer).to_have_count(0)
    press(paper, "Undo")
    expect(objective).to_have_text(UPPER_COST)
    expect(offer).to_be_visible()
    type_in(paper, "numerator.0.0", "3")  # opening the file again would lose this
    expect(offer).to_have_count(0)


def test_a_further_objective_is_marked_and_only_then_the_next_is_shown(paper):
    open_file(paper, UNLABELLED, "week.csv")
    expect(at(paper, "C8")).to_be_visible()
    press(paper, "More kinds of range")
    second, third = (paper.get_by_label(f"Range of the objective {k}", exact=True) for k in (2, 3))
    expect(second).to_be_visible()
    expect(third).to_be_hidden()
    for label, cells in {"costs": "B2:C3", "supplies": "E2:E3", "demands": "B5:C5"}.items():
        field(paper, label).fill(cells)
    second.fill("B7:C8")
    expect(third).to_be_visible()
    press(paper, "Open with these ranges")
    expect_opened(paper, "1")  # the satisfaction: one plan is best for both


def test_a_huge_sheet_shows_its_ends_and_any_cell_asked_for(paper):
    rows = (",".join(f"r{i}c{j}" for j in range(1, 101)) for i in range(1, 301))
    open_file(paper, "\n".join(rows).encode(), "huge.csv")
    expect(at(paper, "CV300")).to_have_text("r300c100")
    expect(at(paper, "BA150")).to_have_count(0)
    paper.get_by_label("Go to cell").fill("ba150")
    expect(at(paper, "BA150")).to_be_in_viewport()
    expect(at(paper, "BA150")).to_have_text("r150c53")
    expect(paper.locator("[data-cell]")).to_have_count(60 * 30)


def workbook_with_models(prices):
    """On each sheet, the least cost of at least 5 units at its price."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, price in prices.items():
        sheet = book.create_sheet(title)
        for row in (["Units", 0, 0], ["Price", price, 99], ["Cost", "=SUMPRODUCT(B1:C1,B2:C2)"]):
            sheet.append(row)
        sheet.append(["Made", "=B1+2*C1", 5])
        cells = {"adj": "$B$1:$C$1", "opt": "$B$3", "lhs1": "$B$4", "rhs1": "$C$4"}
        names = {name: f"{title}!{address}" for name, address in cells.items()}
        for name, value in (names | {"typ": 2, "neg": 1, "num": 1, "rel1": 3}).items():
            sheet.defined_names.add(DefinedName(f"solver_{name}", attr_text=str(value)))
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_another_solver_model_is_chosen(paper):
    open_file(paper, workbook_with_models({"Spring": 2, "Autumn": 3}), "plans.xlsx")
    expect(paper.get_by_test_id("objective")).to_have_text("10")
    expect(paper.get_by_test_id("models")).to_contain_text("“Spring” was taken")
    press(paper, "Open “Autumn”")
    expect(paper.get_by_test_id("objective")).to_have_text("15")
    expect(paper.get_by_role("button", name="Open “Spring”")).to_be_visible()
    press(paper, "Yes, that is right")
    expect_opened(paper, "15")


@pytest.mark.parametrize(("width", "scheme"), [(375, "dark"), (1280, "light")])
def test_the_card_is_accessible_and_in_view(paper, width, scheme):
    paper.set_viewport_size({"width": width, "height": 800})
    paper.emulate_media(color_scheme=scheme)
    open_file(paper, UNLABELLED, "week.csv")
    expect(at(paper, "B2")).to_be_in_viewport()
    press(paper, "More kinds of range")
    press(paper, "Demands")
    keys(paper, "Shift+ArrowUp")
    assert faults(paper) == []
