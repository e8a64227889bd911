"""The pictures and the analysis: in the page, as files, and in reports."""

import base64
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from driving import (
    chromium_only,
    download_by,
    downloaded,
    link_to,
    open_example,
    open_file,
    open_tab,
    press,
    press_when,
    rows_of,
)
from playwright.sync_api import expect

from browsing import ready_page, serve_site, wait_until_loaded
from fuzzyfrac.examples import example

PICTURES = {"Shipments": "Shipments", "Membership": "Membership of", "Efficient points": "polygon"}
WHITE, BLUE, RED = [255, 255, 255, 255], [31, 95, 191, 255], [179, 38, 30, 255]
PIXELS = """async ([data, points]) => {
  const bytes = Uint8Array.from(atob(data), (c) => c.charCodeAt());
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return [image.width, points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data])];
}"""


@pytest.fixture
def page(shared_page):
    return shared_page


def chart(page):
    return page.get_by_test_id("chart")


def open_picture(page, title):
    """The tips of the picture's marks."""
    open_tab(page, title)
    name = re.compile(PICTURES[title] + "|The optimal plan" * (title == "Shipments"))
    expect(chart(page).get_by_role("img", name=name)).to_be_visible()
    marks = chart(page).locator("[data-tip]")
    return "\n".join(marks.evaluate_all("all => all.map(m => m.dataset.tip)")).split("\n")


def middle_of(page, tip):
    chart(page).scroll_into_view_if_needed()
    box = chart(page).locator(f"[data-tip*='{tip}']").first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def expect_tooltip(page, text):
    page.mouse.move(*middle_of(page, text))
    expect(page.get_by_role("tooltip")).to_contain_text(text)


def saved(page, form):
    return download_by(page, page.get_by_role("button", name=f"Save as {form}"))


def test_the_shipments_picture(page):
    open_example(page, "dairy")
    tips = open_picture(page, "Shipments")
    assert {"Hill → West: 30", "Vale → South: 20", "Lake ships 55"} <= set(tips)
    expect(chart(page).locator(".amount")).to_have_text(["30", "30", "25", "20", "15", "10"])
    expect_tooltip(page, "Hill ships 40")
    page.keyboard.press("Escape")
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_the_membership_curves_follow_the_slider(page):
    open_example(page, "paper")
    open_picture(page, "Membership")
    reading = page.get_by_test_id("reading")
    expect(reading).to_contain_text("the optimum from 0.338983 to 2.6413")  # 20/59 and 243/92
    page.get_by_label("Level α").press("End")
    expect(reading).to_have_text(
        "At α = 1: this plan from 0.582524 to 1.88525; the optimum from 0.582524 to 1.38571."
    )
    expect(chart(page).locator(".callout", has_text="1.386")).to_be_visible()
    assert rows_of(page.get_by_test_id("cuts"))[1] == ["0", *["0.150376", "4.41935"] * 2]
    expect_tooltip(page, "4.41935 at α = 0")


def test_the_polygon_says_why_the_papers_method_misses(page):
    open_example(page, "dairy")
    tips = {tip.partition(", N / D")[0] for tip in open_picture(page, "Efficient points")}
    expect(page.get_by_test_id("ideal")).to_have_text("(2550, 1275)")
    assert tips >= {
        "true optimum: D = 4430, N = 1515",
        "ideal point: D = 2550, N = 1275",
        "P1's plan: D = 2960, N = 1275",
        "P2's plan: D = 2550, N = 1365",
        "best compromise: D = 2577, N = 1356",
    }
    expect(page.get_by_test_id("lead")).to_contain_text("on another side, with 1515 ÷ 4430")
    expect_tooltip(page, "ideal point")


@pytest.mark.parametrize(
    ("name", "tab", "part", "said"),
    [
        ("paper", "Efficient points", "lead", "the polygon is one point"),
        ("program", "Shipments", "caption", "The variables that are above 0"),
    ],
)
def test_the_pictures_cope_with_special_problems(page, name, tab, part, said):
    open_example(page, name)
    assert any(open_picture(page, tab))
    expect(page.get_by_test_id(part)).to_contain_text(said)


@pytest.mark.parametrize(
    ("tab", "part", "said"),
    [
        ("membership", "caption", "The data are crisp, so the total cost has one value"),
        ("polygon", "refusal", "drawn for a ratio, and this problem has one total cost"),
    ],
)
def test_a_link_to_a_picture_that_does_not_apply_says_so(browser, site_url, tab, part, said):
    link = f"{site_url}{link_to(example('textbook').to_dict())}&tab={tab}"
    with ready_page(browser, link) as page:
        expect(page.get_by_test_id(part)).to_contain_text(said)
        expect(page.get_by_test_id("cuts")).to_have_count(0)


@pytest.mark.parametrize(
    ("tab", "said"),
    [
        ("Shipments", "no optimal plan to draw"),
        ("Membership", "the optimum from 0.5 to 0.5"),
        ("Efficient points", "It is unbounded along"),
        ("Sensitivity", "has none"),
    ],
)
def test_a_problem_without_an_optimum_breaks_no_tab(page, tab, said):
    endless = {"supply_relation": ">=", "demand_relation": ">=", "numerator_constant": [4, 5, 6]}
    open_file(
        page, {"supply": [1], "demand": [1], "numerator": [[1]], "denominator": [[2]], **endless}
    )
    expect(page.get_by_test_id("message")).to_contain_text("approaches 1/2")
    open_tab(page, tab)
    expect(page.locator("p", has_text=said)).to_be_visible()


def test_names_stay_text_in_a_tooltip(page):
    markup = '<img src="nowhere.png">$$x$$'
    open_file(page, {"sources": [markup], "supply": [7], "demand": [7], "numerator": [[3]]})
    expect(page.get_by_test_id("objective")).to_have_text("21")
    open_picture(page, "Shipments")
    expect_tooltip(page, f"{markup} → D1: 7")
    expect(page.locator("img[src='nowhere.png']")).to_have_count(0)


def test_comparison_and_sensitivity(page):
    open_example(page, "dairy")
    open_tab(page, "Compare")
    rows = rows_of(page.get_by_test_id("comparison"))
    assert rows[1][:4] == ["The paper's decomposition", "", "feasible", "255/592 ≈ 0.43074324"]
    assert rows[2][:5] == ["Dinkelbach", "", "optimal", "303/886 ≈ 0.34198646", "0"]
    open_tab(page, "Sensitivity")
    ranges = rows_of(page.get_by_test_id("denominator-ranges"))
    assert ranges[1] == ["Hill → North", "18", "−67", "26"]


@chromium_only
def test_on_a_dark_phone_text_is_legible_and_a_finger_gets_the_tip(browser, site_url):
    names = ["The central warehouse of the northern district", "WWWWWWWWWWWWWWWWWWWW", "Vale"]
    link = site_url + link_to(example("dairy").to_dict() | {"sources": names}) + "&tab=shipments"
    phone = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "color_scheme": "dark"}
    with ready_page(browser, link, **phone) as page:
        for title in PICTURES:
            open_picture(page, title)
            boxes = (
                chart(page)
                .locator("text")
                .evaluate_all("all => all.map(text => text.getBoundingClientRect().toJSON())")
            )
            assert all(b["left"] >= 0 and b["right"] <= 375 and b["height"] >= 11.5 for b in boxes)
            for a, b in combinations(boxes, 2):
                across = min(a["right"], b["right"]) - max(a["left"], b["left"])
                assert min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])) < 3
        ink = chart(page).locator("text.fill-text").first
        expect(ink).to_have_css("fill", ink.evaluate("text => getComputedStyle(text).color"))
        x, y = middle_of(page, "true optimum")
        page.touchscreen.tap(x, y + 9)
        expect(page.get_by_role("tooltip")).to_contain_text("true optimum: D = 4430")


def test_a_picture_is_saved_as_svg_and_png_in_light_colours(page):
    page.emulate_media(color_scheme="dark")
    open_example(page, "counterexample")
    open_picture(page, "Efficient points")
    root, png = ElementTree.fromstring(saved(page, "SVG")), saved(page, "PNG")
    page.emulate_media(color_scheme="light")
    texts = set(root.itertext())
    assert {"The polygon of all plans", example("counterexample").name, "all plans"} <= texts
    left, top, width, _ = map(float, root.get("viewBox").split())
    marks = [each for each in root if each.get("class", "").startswith("mark")]
    points = [(2 * (float(m.get("cx")) - left), 2 * (float(m.get("cy")) - top)) for m in marks]
    assert png.startswith(b"\x89PNG")
    found = page.evaluate(PIXELS, [base64.b64encode(png).decode(), [(1, 1), *points]])
    assert found == [2 * width, [WHITE, BLUE, RED]]


@chromium_only
def test_a_frame_that_blocks_downloads_offers_a_copy_to_save(browser, site_url):
    link = f"{site_url}{link_to(example('dairy').to_dict())}&tab=shipments"
    code = f'<iframe sandbox="allow-scripts allow-same-origin" width=900 height=600 src="{link}">'
    with serve_site({"index.html": f"{code}</iframe>".encode()}) as url, browser.new_page() as page:
        page.goto(url)
        frame = page.query_selector("iframe").content_frame()
        assert wait_until_loaded(frame) == "ready"
        press(frame, "Save as PNG")
        expect(frame.get_by_test_id("picture-saved")).to_contain_text("blocks downloads")
        copy = frame.get_by_role("img", name="The picture, to save")
        expect(copy).to_have_attribute("src", re.compile("^data:image/png"))


def test_a_report_can_carry_the_pictures_and_the_wait_can_be_cancelled(page):
    open_example(page, "dairy")
    open_tab(page, "Proof")
    assert b"<svg" not in downloaded(page, "Worked solution, printable HTML")
    option = page.get_by_label("Add the pictures and the analysis")
    option.dispatch_event("click")  # in the dialog, which `downloaded` opens and closes
    assert downloaded(page, "Worked solution, printable HTML").count(b"<svg ") == 3

    costs = np.sort(np.random.default_rng(0).integers(1, 99, (2, 30, 30, 3))).tolist()
    large = {"supply": [9] * 30, "demand": [9] * 30, "numerator": costs[0], "denominator": costs[1]}
    open_file(page, large | {"capacity": [[1] * 30] * 30})  # which makes the polygon slow
    expect(page.get_by_test_id("objective")).not_to_contain_text("303/886")
    expect(page.get_by_test_id("message")).to_be_visible()
    open_exports(page)
    cancel = page.get_by_role("button", name="Cancel export", include_hidden=True)
    press_when(page.get_by_role("dialog"), "Tracing the polygon", cancel)
    press(page, "Download: Worked solution, LaTeX")
    expect(cancel).to_have_attribute("data-pressed", "Tracing the polygon")
    expect(page.get_by_label("Progress of the export")).to_be_hidden()
    expect(page.get_by_test_id("saved")).to_be_empty()
    option.uncheck()
    page.keyboard.press("Escape")


def open_exports(page):
    press(page, "Save or export")
