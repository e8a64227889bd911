"""Takes the pictures in docs/images from the built site. Run it with the Python of .venv."""

from pathlib import Path

from playwright.sync_api import Page

from browsing import launch_chromium, ready_page, serve_site

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def _open_tab(page: Page, title: str, then_shown: str) -> None:
    page.get_by_role("button", name=title, exact=True).click()
    page.get_by_test_id(then_shown).wait_for()


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    window = {"width": 1280, "height": 770}
    with (
        serve_site() as url,
        launch_chromium() as browser,
        ready_page(browser, url, viewport=window) as page,
    ):
        working = page.get_by_role("region", name="Working")
        page.get_by_test_id("verdict").wait_for()
        page.screenshot(path=IMAGES / "page.png")

        page.get_by_role("button", name="Next").click()
        page.get_by_test_id("tableau").wait_for()
        working.screenshot(path=IMAGES / "steps.png")

        page.get_by_label("Open an example").select_option("dairy")
        page.get_by_role("heading", name="Three dairies").wait_for()
        _open_tab(page, "Efficient points", "vertices")
        page.wait_for_timeout(1500)  # Bokeh paints a little after the tables appear
        page.locator("figure").screenshot(path=IMAGES / "polygon.png")


if __name__ == "__main__":
    main()
