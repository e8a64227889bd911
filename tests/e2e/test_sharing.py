"""Links: what they hold, and what a bad one does."""

import json
import zlib
from urllib.parse import quote

import pytest
from driving import (
    NOTE_EVERY_ANSWER,
    cell,
    downloaded,
    link_to,
    open_example,
    open_file,
    open_tab,
    opening,
    press,
    shared,
    type_in,
    visit,
)
from playwright.sync_api import expect

from fuzzyfrac.examples import NAMES, example
from fuzzyfrac.model.combinations import wider_objective

SMALL = {
    "name": "<img src=x onerror=alert(1)>",
    "supply": [7],
    "demand": [7],
    "numerator": [["1/3"]],
}
GOOD = link_to(SMALL)
# Made by the first release with links. It must open for ever, so never edit it.
RELEASED = (
    "#v=1&method=modi:vogel&step=2&numbers=decimals&cells=ranks&data="
    "eNpNj81OwzAQhF9l5QsgmbZJk7aUn1NvSFwKpyhCS7NpLWI72A4iRbw7awMVJ4_nmx2vP0VrncYg1qIdjsexdbibZkIKg5rYfDwQ"
    "9NiTO_NAH6j7jiK0IcIHdDgiJ6114TACmgbusWNLwXk-y8oLCfQ2YFDWQDafwJNpyEHgTk1owKF5VWYP9E5uhJbQq5eO3-uYBUUe"
    "MMBqPl3l1xA4sHfYUHMZRye8hCfj4xZaGb79dsU784jt4HbkxboS2_ihbS5qKRryQZm0UUKbiDYJ-aHvu5HNRSaL8mQ8O-pSnqtv"
    "bkWs0PxRzpUzWZb1n_E_dxdzZtDkMFjH0aqayVwWclHLKmO1kMuaJetClsmdJ7Wq61RorI5bnmYzyZxTOZ8x_zMb9TK53CevePbr"
    "G4hPj3IA"
)


def follow(page, fragment):
    """In the same tab, where only the fragment changes."""
    page.evaluate("history.replaceState(null, '', '#elsewhere')")
    opening(page, lambda: page.goto(page.url.partition("#")[0] + fragment))


def test_a_link_brings_the_problem_and_the_step_and_no_other_answer(shared_page, profile):
    open_example(shared_page, "textbook")
    shared_page.get_by_label("Method").select_option("modi:vogel")
    expect(shared_page.get_by_test_id("counter")).to_contain_text("1 of")
    for number in (2, 2, 3):  # the second step has two stages
        press(shared_page, "Next")
        expect(shared_page.get_by_test_id("counter")).to_contain_text(f"{number} of")
    link = shared(shared_page)
    assert len(link) < len(json.dumps(example("textbook").to_dict())) + 100

    requests = []
    profile.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    profile.add_init_script(NOTE_EVERY_ANSWER)
    page = visit(profile.new_page(), link)
    expect(page.get_by_test_id("step")).to_have_text(
        shared_page.get_by_test_id("step").text_content()
    )
    expect(page.get_by_test_id("counter")).to_be_in_viewport()
    assert page.evaluate("[...answers]") == [shared_page.get_by_test_id("objective").text_content()]
    assert not any(link[-20:] in url for url in requests)


@pytest.mark.parametrize("name", [name for name in NAMES if not wider_objective(example(name))])
def test_every_example_comes_back_the_same_in_practice_mode(shared_page, name):
    open_example(shared_page, name)
    open_tab(shared_page, "Practise")
    link = shared(shared_page)
    follow(shared_page, GOOD)
    expect(shared_page.get_by_role("button", name="Steps", exact=True)).to_have_attribute(
        "aria-current", "true"
    )
    follow(shared_page, link[link.index("#") :])
    expect(shared_page.get_by_role("button", name="Practise")).to_have_attribute(
        "aria-current", "true"
    )
    assert json.loads(downloaded(shared_page, "Problem, JSON")) == example(name).to_dict()


def test_a_released_link_opens(shared_page):
    follow(shared_page, RELEASED)
    expect(shared_page.get_by_test_id("objective")).to_contain_text("419/414")
    expect(shared_page.get_by_label("Method")).to_have_value("modi:vogel")
    expect(shared_page.get_by_test_id("counter")).to_contain_text("2 of")
    for option in ("Decimals", "Ranks only"):
        expect(shared_page.get_by_label(option)).to_be_checked()


@pytest.mark.parametrize(
    "fragment",
    [
        f"{GOOD}).",
        GOOD.replace("&", "&amp;"),
        f"{GOOD[:40]}%0D%0A%20{GOOD[40:]}",
        f"#{quote(GOOD[1:])}",
        f"{GOOD}==",
    ],
    ids=["punctuated", "escaped for HTML", "wrapped", "percent-encoded", "padded"],
)
def test_a_link_as_mail_delivers_it_opens(shared_page, fragment):
    follow(shared_page, fragment)
    expect(shared_page.get_by_test_id("objective")).to_contain_text("7/3")
    expect(shared_page.get_by_role("heading", name=SMALL["name"])).to_be_visible()
    expect(shared_page.locator("#notices")).to_be_empty()


@pytest.mark.parametrize(
    ("fragment", "cause"),
    [
        (GOOD[:-9], "cut short or damaged"),
        ("#v=1&method=mo", "cut short or damaged"),
        (GOOD.replace("v=1&", ""), "cut short or damaged"),
        (GOOD.replace("v=1", "v=2"), "a newer version"),
        (GOOD + "A" * 1_000_000, "longer than the limit"),
        (link_to(b" " * 40_000_000), "unpacks to more than the limit"),
        (link_to(b"[" * 100_000), "nested"),
        (link_to(SMALL | {"supply": [-7]}), "negative"),
    ],
    ids=["cut", "cut early", "no version", "newer", "long", "bomb", "deep", "invalid"],
)
def test_a_bad_link_says_why_and_shows_no_answer(shared_page, fragment, cause):
    open_example(shared_page, "paper")
    type_in(shared_page, "supply.0", "77")
    follow(shared_page, fragment)
    expect(shared_page.get_by_test_id("complaint")).to_contain_text("This link could not be opened")
    expect(shared_page.get_by_test_id("complaint")).to_contain_text(cause)
    expect(shared_page.get_by_test_id("objective")).to_have_count(0)
    press(shared_page, "Undo")
    expect(cell(shared_page, "supply.0")).to_have_text("77")


def test_a_save_that_falls_between_a_link_and_its_event_keeps_the_link(shared_page):
    open_example(shared_page, "paper")
    cell(shared_page, "supply.0").click()
    shared_page.evaluate(
        """fragment => {
          location.hash = fragment;
          document.execCommand("insertText", false, "77");
        }""",
        GOOD,
    )
    expect(shared_page.get_by_test_id("objective")).to_contain_text("7/3")


def test_what_a_link_gets_wrong_about_the_view_is_named(shared_page):
    follow(shared_page, f"{GOOD}&method=simplx&step=999&tab=zz&solutoin=hidden&theme=pink")
    expect(shared_page.get_by_test_id("objective")).to_contain_text("7/3")
    for wrong in ("method=simplx", "tab=zz", "solutoin", "theme=pink"):
        expect(shared_page.locator("#notices")).to_contain_text(wrong)
    expect(shared_page.get_by_role("button", name="Next")).to_have_attribute(
        "aria-disabled", "true"
    )


def test_tables_that_make_no_link_say_why(shared_page):
    def refusal():
        press(shared_page, "Share a link")
        alert = shared_page.get_by_role("dialog").get_by_role("alert")
        expect(alert).not_to_be_empty()
        words = alert.text_content()
        shared_page.keyboard.press("Escape")
        return words

    open_example(shared_page, "paper")
    type_in(shared_page, "supply.0", "many")
    assert "Supply of S1" in refusal()

    costs = [[zlib.crc32(bytes([i, j])) for j in range(120)] for i in range(120)]
    open_file(
        shared_page, {"name": "Big", "supply": [1] * 120, "demand": [1] * 120, "numerator": costs}
    )
    expect(shared_page.get_by_role("heading", name="Big")).to_be_visible()
    assert "too large for a link" in refusal()
