"""What a user does on the page."""

import base64
import json
import os
import tempfile
import zlib
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browsing import wait_until_loaded
from fuzzyfrac.examples import example

expect.set_options(timeout=30_000)

FIREFOX = os.environ.get("FUZZYFRAC_FIREFOX")  # the program to test in, in place of Chromium
chromium_only = pytest.mark.skipif(bool(FIREFOX), reason="Playwright cannot do this in Firefox")
NOTE_EVERY_ANSWER = """
window.answers = new Set();
const roots = [document];
const attach = Element.prototype.attachShadow;
Element.prototype.attachShadow = function (...options) {
  roots.push(attach.apply(this, options));
  return roots.at(-1);
};
(function look() {
  for (const root of roots) {
    for (const answer of root.querySelectorAll("[data-testid=objective]")) {
      if (answer.checkVisibility({ visibilityProperty: true })) answers.add(answer.textContent);
    }
  }
  requestAnimationFrame(look);
})();
"""
# The problem of docs/tutorial.md.
HOMEWORK = {
    "supply": [7, 9, 18],
    "demand": [5, 8, 7, 14],
    "numerator": [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]],
}
TAB_OF = {
    **dict.fromkeys(("Trade-off", "Shipments", "Membership", "Efficient points"), "Pictures"),
    **dict.fromkeys(("Sensitivity", "Compare"), "What if"),
}


@cache
def firefox_downloads():
    return Path(tempfile.mkdtemp())


def allow_clipboard(page):
    if not FIREFOX:  # which is started with it allowed
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])


def cell(page, path):
    """A field of the editor. A name stands in every table, so this is the first of them."""
    return page.locator(f'[data-path="{path}"]').first


def type_in(page, path, text):
    """Replaces the text of a field that is in view, and leaves it with Enter."""
    cell(page, path).click()
    if cell(page, path).evaluate("field => field.localName") in ("input", "textarea"):
        cell(page, path).fill(text)
    elif text:
        keyboard_of(page).insert_text(text)
    else:
        keyboard_of(page).press("Delete")
    keyboard_of(page).press("Enter")


def keys(page, *names):
    for name in names:
        keyboard_of(page).press(name)


def type_each(page, values, key):
    """Types the values one after another, with `key` after each."""
    for value in values.split():
        keys(page, *value, key)


def paste(page, path, text):
    allow_clipboard(page)
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    cell(page, path).click()
    keys(page, "Control+v")


def expect_cells(page, texts):
    for path, text in texts.items():
        expect(cell(page, path)).to_have_text(text)


def start_new(page, kind="Transportation problem"):
    opening(page, lambda: press(page, kind))


def press(page, name):
    """Opens the menu first, if the button is in one."""
    button = page.get_by_role("button", name=name, exact=True)
    open_menu_of(page, page.get_by_role("button", name=name, exact=True, include_hidden=True))
    button.click()


def open_menu_of(page, control):
    holder = page.locator(".menu-holder", has=page.locator(".menu", has=control))
    opener = holder.locator("> [aria-expanded=false]")
    if opener.count():
        opener.click()


def open_options(page):
    """The editor's denominator, limits, name and note."""
    opener = page.locator("[aria-controls=options]")
    if opener.get_attribute("aria-expanded") == "false":
        opener.click()


def opening(page, action):
    """Waits until `action` has replaced the tables."""
    editor = page.locator("[data-opened]")
    before = editor.get_attribute("data-opened")
    action()
    expect(editor).not_to_have_attribute("data-opened", before)


def press_when(text, words, button):
    """Arms a press for the moment that `text` holds `words`, which a test could poll past."""
    text.evaluate(
        """(text, [words, button]) => new MutationObserver((_, observer) => {
          if (!text.textContent.includes(words)) return;
          observer.disconnect();
          button.click();
          button.dataset.pressed = words;
        }).observe(text, { childList: true, subtree: true })""",
        [words, button.element_handle()],
    )


def solve(page):
    press(page, "Solve")


def open_file(page, content, name="problem.json"):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "application/json", "buffer": data}
    )


def drag_files(page, files, *events):
    """Sends `events`, such as "drop", for files given as text by name."""
    page.locator("footer").evaluate(
        """(target, [files, events]) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of Object.entries(files)) {
            dataTransfer.items.add(new File([text], name));
          }
          const options = { dataTransfer, bubbles: true, cancelable: true };
          for (const type of events) target.dispatchEvent(new DragEvent(type, options));
        }""",
        [files, events],
    )


def open_example(page, name):
    """Waits until the example has replaced the tables and has been solved."""
    opening(page, lambda: press(page, example(name).name))
    cover = page.get_by_role("region", name="Hidden answer")  # under Practise
    expect(page.get_by_test_id("message").or_(cover)).to_be_visible()


def open_tab(page, title):
    """A tab, or a view within one."""
    if title in TAB_OF:
        open_tab(page, TAB_OF[title])
        if title == "Shipments" and not page.get_by_role("button", name=title).count():
            return  # it is the only picture
    tab = page.get_by_role("button", name=title, exact=True)
    tab.click()
    expect(tab).to_have_attribute("aria-current", "true")


def downloaded(page, title):
    """The bytes of one of the exports."""
    press(page, "Save or export")
    content = download_by(page, page.get_by_role("button", name=f"Download: {title}"))
    keyboard_of(page).press("Escape")
    return content


def download_by(page, button):
    if not FIREFOX:
        with page.expect_download() as download:
            button.click()
        return download.value.path().read_bytes()
    # Playwright hears nothing of Firefox's downloads, so the folder is watched.
    before = set(firefox_downloads().iterdir())
    button.click()
    for _ in range(300):
        page.wait_for_timeout(100)
        new = set(firefox_downloads().iterdir()) - before
        if len(new) == 1 and (path := new.pop()).suffix != ".part" and path.stat().st_size:
            return path.read_bytes()
    raise AssertionError("nothing was downloaded")


def reopen_as_workbook(page):
    """Writes the problem to XLSX and opens that, and waits until it has been solved."""
    workbook = downloaded(page, "Problem, Excel workbook")
    opening(page, lambda: open_file(page, workbook, "problem.xlsx"))
    expect(page.get_by_test_id("message")).to_be_visible()


def start_typing(page, path, text):
    """As `type_in`, but stays in the field."""
    cell(page, path).click()
    keyboard_of(page).insert_text(text)


def keyboard_of(page):
    """`page` may be a frame."""
    return getattr(page, "page", page).keyboard


def visit(page, url=None):
    """Goes to `url`, or reloads, and waits until the page can solve."""
    page.goto(url) if url else page.reload()
    assert wait_until_loaded(page) == "ready", page.text_content("#failure")
    return page


@contextmanager
def python_held_back(page, url):
    held = []
    page.route("**/pyodide-*.bin?*", lambda route: held.append(route), times=1)
    page.goto(url)
    while not held:
        page.wait_for_timeout(20)
    yield
    expect(page.locator("html")).to_have_attribute("data-state", "loading")
    held[0].continue_()
    assert wait_until_loaded(page) == "ready"


def shared(page, button="Share a link", box="Link", ticks=()):
    """The link, or the embed code, with those options ticked."""
    press(page, button)
    for label in ticks:
        page.get_by_role("dialog").get_by_label(label).check()
    text = page.get_by_role("textbox", name=box, exact=True)
    expect(text).not_to_have_value("")
    value = text.input_value()
    keyboard_of(page).press("Escape")
    return value


def link_to(content):
    """The fragment for a problem file, made as docs/reference.md describes it."""
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return "#v=1&data=" + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def rows_of(table):
    return table.evaluate("table => [...table.rows].map(r => [...r.cells].map(c => c.textContent))")
