"""What a user does on the page."""

import json

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def cell(page, path):
    """A field of the editor. A name stands in every table, so this is the first of them."""
    return page.locator(f'[data-path="{path}"]').first


def type_in(page, path, text):
    """Replaces the text of a field that is in view, and leaves it with Enter."""
    cell(page, path).click()
    if cell(page, path).evaluate("field => field.localName") == "input":
        cell(page, path).fill(text)
    elif text:
        page.keyboard.insert_text(text)
    else:
        page.keyboard.press("Delete")
    page.keyboard.press("Enter")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def solve(page):
    press(page, "Solve")


def open_file(page, content, name="problem.json"):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "application/json", "buffer": data}
    )


def open_example(page, name):
    """Waits until the example has replaced the tables and has been solved."""
    editor = page.locator("[data-opened]")
    before = editor.get_attribute("data-opened")
    page.get_by_label("Open an example").select_option(name)
    expect(editor).not_to_have_attribute("data-opened", before)
    expect(page.get_by_test_id("message")).to_be_visible()


def open_tab(page, title):
    tab = page.get_by_role("button", name=title, exact=True)
    tab.click()
    expect(tab).to_have_attribute("aria-current", "true")


def downloaded(page, title):
    """The bytes of one of the exports."""
    page.get_by_role("button", name="Save or export").click()
    with page.expect_download() as download:
        page.get_by_role("button", name=f"Download: {title}").click()
    page.keyboard.press("Escape")
    return download.value.path().read_bytes()


def rows_of(table):
    return table.evaluate("table => [...table.rows].map(r => [...r.cells].map(c => c.textContent))")
