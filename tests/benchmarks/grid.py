"""How quickly the editor answers at 200x200, beside 5x5: `python tests/benchmarks/grid.py`."""

import json
import statistics
import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[2] / "build"))

from browsing import launch_chromium, ready_page, serve_site

REPEATS = 20
SIDES = (5, 200)

# A time ends after the frame that follows the action has been drawn.
STOPWATCH = """() => {
  window.drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  addEventListener("keydown", ({ timeStamp }) => {
    window.pressed = timeStamp;
    window.lap = drawn().then(() => performance.now() - timeStamp);
  }, true);
}"""
AWAIT_VERDICT = """(cell) => {
  window.verdict = new Promise((done) => {
    const watcher = new MutationObserver(async () => {
      watcher.disconnect();
      await drawn();
      done(performance.now() - pressed);
    });
    watcher.observe(cell, { attributeFilter: ["aria-invalid"] });
  });
}"""
SCROLL = """async (scroller, [across, down]) => {
  await drawn();
  const start = performance.now();
  scroller.scrollBy(across, down);
  await drawn();
  return performance.now() - start;
}"""


def fuzzy_problem(side):
    corners = np.sort(np.random.default_rng(0).integers(1, 99, (2, side, side, 4))).tolist()
    amounts = {"supply": [10] * side, "demand": [10] * side}
    return {"name": f"Side {side}", "numerator": corners[0], "denominator": corners[1], **amounts}


def milliseconds(action):
    start = time.perf_counter()
    action()
    return [1000 * (time.perf_counter() - start)]


def measure(page, side):
    file = {"name": "grid.json", "mimeType": "application/json"}
    file["buffer"] = json.dumps(fuzzy_problem(side)).encode()
    last_row = page.locator(f'[aria-rowcount="{side + 2}"] [data-path="numerator.4.1"]')

    def show():
        page.locator("input[type=file]").set_input_files(file)
        last_row.wait_for(timeout=120_000)

    def key(name):
        page.keyboard.press(name)
        return page.evaluate("lap")

    def edit(k):
        # Good and bad values take turns, so that Python's verdict shows in the cell.
        page.keyboard.insert_text("7" if k % 2 else "bad")
        page.locator("[data-cursor]").evaluate(AWAIT_VERDICT)
        page.keyboard.press("Enter")
        elapsed = page.evaluate("verdict")
        key("ArrowUp")
        return elapsed

    def scroll(*by):
        scroller = page.locator(".tabulator-tableholder").first
        return [scroller.evaluate(SCROLL, by) for _ in range(REPEATS)]

    def remove_row():
        page.get_by_role("button", name="Remove source").click()
        page.locator(f'[aria-rowcount="{side + 1}"] [data-path="supply.0"]').wait_for()

    times = {"open a file (once)": milliseconds(show)}
    page.get_by_test_id("objective").wait_for(timeout=120_000)
    page.locator('[data-path="numerator.0.0"]').click()
    times["arrow key"] = [key(("ArrowDown", "ArrowUp")[k % 2]) for k in range(REPEATS)]
    times["typed character"] = [key("1") for _ in range(REPEATS)]
    key("Escape")
    times["edit, checked by Python"] = [edit(k) for k in range(REPEATS)]
    times["remove a row (once)"] = milliseconds(remove_row)
    times["scroll down 100 px"] = scroll(0, 100)
    times["scroll across 100 px"] = scroll(100, 0)
    return times


def main():
    with serve_site() as url, launch_chromium() as browser, ready_page(browser, url) as page:
        page.evaluate(STOPWATCH)
        columns = [measure(page, side) for side in SIDES]
        print(f"Chromium {browser.version}; milliseconds, median (worst) of {REPEATS}\n")
    print("| action |", " | ".join(f"{side}x{side}" for side in SIDES), "|")
    print("| --- |" + " ---: |" * len(SIDES))
    for action in columns[0]:
        samples = [column[action] for column in columns]
        cells = [f"{statistics.median(times):.0f} ({max(times):.0f})" for times in samples]
        print(f"| {action} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
