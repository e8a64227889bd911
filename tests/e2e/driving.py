"""What a user does on the page."""

import json

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def cell(page, path):
    return page.locator(f'[data-path="{path}"]')


def solve(page):
    page.get_by_role("button", name="Solve", exact=True).click()


def open_file(page, content, name="problem.json"):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "application/json", "buffer": data}
    )


def open_example(page, name):
    """Waits until the example has replaced the tables and has been solved."""
    tables = page.locator("table.grid").first
    before = tables.element_handle() if tables.count() else None
    page.get_by_label("Open an example").select_option(name)
    if before:
        before.wait_for_element_state("hidden")
    expect(page.get_by_test_id("message")).to_be_visible()


def open_tab(page, title):
    tab = page.get_by_role("button", name=title, exact=True)
    tab.click()
    expect(tab).to_have_attribute("aria-current", "true")


def rows_of(table):
    return table.evaluate("table => [...table.rows].map(r => [...r.cells].map(c => c.textContent))")
