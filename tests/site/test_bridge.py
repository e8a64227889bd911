"""The bridge between the page and Python, exercised by the app in probe/."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from browsing import launch_chromium, serve_site, watched_page
from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.project import project_files
from fuzzyfrac_site.server import serving

NESTED = {"rows": [[1, None, 2.5], [], ["é😀", True]], "id": "p1", "type": {"none": None}}


@pytest.fixture(scope="module")
def watch():
    sources = (path for path in (Path(__file__).parent / "probe").iterdir() if path.is_file())
    probe = {f"fuzzyfrac_web/{path.name}": path.read_bytes() for path in sources}
    with (
        serve_site(assemble_site(project_files() | probe)) as url,
        launch_chromium() as browser,
        watched_page(browser, url, service_workers="block") as watch,
    ):
        assert messages(watch.page, 1) == ["rendered"]
        yield watch


@pytest.fixture
def page(watch):
    ask(watch.page, "tell_seen")
    messages(watch.page, 1)
    watch.page.evaluate("main.values.length = 0")
    yield watch.page
    watch.check()


def ask(page, method, argument=None):
    page.evaluate("([method, argument]) => main.ask(method, argument)", [method, argument])


def messages(page, count, probe="main"):
    page.wait_for_function(f"window.{probe}?.messages.length >= {count}")
    return page.evaluate(f"{probe}.messages.splice(0)")


def test_parameters_reach_python_one_by_one(page):
    values = [None, NESTED, [], None, "", 0]
    page.evaluate("values => values.forEach(value => main.model.value = value)", values)
    ask(page, "tell_seen")
    assert messages(page, 1) == [repr(values)]
    assert page.evaluate("main.values") == values  # none was echoed back


def test_parameters_reach_the_page_one_by_one(page):
    values = [NESTED, None, [[None]], {}, "last"]
    ask(page, "set_values", values)
    ask(page, "echo", "done")
    messages(page, 1)
    assert page.evaluate("main.values") == values


def test_python_can_overrule_a_change_from_the_page(page):
    for _ in range(2):
        page.evaluate("main.model.clamped = 99")
        ask(page, "echo", "done")
        messages(page, 1)
        assert page.evaluate("main.model.clamped") == 10


def test_twenty_megabytes_cross_both_ways(page):
    page.evaluate("() => { main.model.text = 'a'.repeat(20e6) }")
    ask(page, "swap_case")
    page.wait_for_function("main.model.text === 'A'.repeat(20e6)")
    page.evaluate("main.ask('echo', main.model.text)")
    page.wait_for_function("main.messages.length")
    assert page.evaluate("main.messages.pop() === main.model.text")


def test_messages_are_neither_dropped_merged_nor_reordered(page):
    sent = [NESTED, None, "same", "same", *range(300)]
    page.evaluate("sent => sent.forEach(message => main.ask('echo', message))", sent)
    assert messages(page, len(sent)) == sent


def test_messages_and_parameters_keep_their_order(page):
    page.evaluate("main.model.value = 1; main.ask('note', 2); main.model.value = 3")
    ask(page, "tell_seen")
    assert messages(page, 1) == ["[1, 2, 3]"]


def test_bytes_cross_both_ways(page):
    page.evaluate("main.ask('echo', new Uint8Array([0, 255, 7]).buffer)")
    page.wait_for_function("main.messages.length")
    assert page.evaluate("[...new Uint8Array(main.messages.pop())]") == [0, 255, 7]


def test_a_message_gets_through_while_a_callback_runs(page):
    ask(page, "work")
    assert messages(page, 1) == ["working"]
    ask(page, "cancel")
    assert messages(page, 1) == ["cancelled"]


def test_a_new_child_gets_the_message_sent_straight_after_it(page):
    ask(page, "adopt", "newcomer")
    assert messages(page, 2, "newcomer") == ["welcome", "rendered"]
    expect(page.get_by_text("probe newcomer")).to_be_visible()


def test_components_inherit_the_colours_and_font_of_the_page(page):
    style = "element => [getComputedStyle(element).color, getComputedStyle(element).font]"
    link = page.get_by_role("link", name="Licences").evaluate(style)
    colour, font = page.get_by_text("probe main").evaluate(style)
    assert colour == link[0]
    assert "system-ui" in font


def test_panes_are_legible_in_the_dark(page):
    page.emulate_media(color_scheme="dark")
    ask(page, "adopt", "dusk")
    messages(page, 2, "dusk")
    text_colour = page.evaluate("getComputedStyle(document.body).color")
    expect(page.get_by_text("dusk", exact=True)).to_have_css("color", text_colour)


def test_a_bokeh_figure_is_drawn_and_updated(page):
    ask(page, "plot")
    expect(page.locator("canvas").first).to_be_visible()
    ask(page, "replot")
    messages(page, 1)
    heights = "[...Bokeh.documents[0].get_model_by_name('line').data_source.get_column('y')]"
    assert page.evaluate(heights) == [0, 1, 4]


@pytest.mark.parametrize("how", ["in a handler", "in a callback", "in a bare task"])
def test_an_uncaught_error_is_shown_and_the_app_lives_on(page, how):
    ask(page, "fail", how)
    expect(page.get_by_role("alert")).to_contain_text(f"KeyError: '{how}'")
    page.get_by_role("button", name="Dismiss").click()
    ask(page, "echo", "alive")
    assert messages(page, 1) == ["alive"]
    assert page.get_attribute("html", "data-state") == "ready"


def test_openpyxl_is_fetched_once_when_first_needed_and_a_failure_can_be_retried(page, watch):
    def fetched():
        names = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
        assert any("packages/panel" in name for name in names)
        return sum("openpyxl" in name or "xmlfile" in name for name in names)

    ask(page, "use_csv")
    assert messages(page, 1) == [{"same": True, "openpyxl": False}]
    assert fetched() == 0

    for answer, cause in [({"body": "other bytes"}, "is damaged"), ({"status": 503}, "503")]:
        page.route("**/openpyxl-*", lambda route, _, answer=answer: route.fulfill(**answer))
        ask(page, "use_workbook")
        (message,) = messages(page, 1)
        assert "workbooks did not load" in message
        assert cause in message
        page.unroute("**/openpyxl-*")
    with pytest.raises(AssertionError, match="status 503"):
        watch.check()

    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for together in (2, 1):
        for _ in range(together):
            ask(page, "use_workbook")
        assert messages(page, together) == [True] * together
    assert sum("openpyxl" in url for url in requests) == 1


def test_the_watch_sees_the_faults_of_the_worker(page, watch):
    with serving({}) as elsewhere:
        ask(page, "reach", elsewhere)
        ask(page, "reach", f"{page.url}absent")
        ask(page, "complain", "from the worker")
        messages(page, 3)
    with pytest.raises(AssertionError) as faults:
        watch.check()
    assert f"request to another origin: {elsewhere}" in str(faults.value)
    assert f"status 404: {page.url}absent" in str(faults.value)
    assert "console error: from the worker" in str(faults.value)
