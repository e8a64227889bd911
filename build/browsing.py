"""Opens the site in Chromium, cut off from other hosts: for tests, screenshots and benchmarks.

with serve_site() as url, launch_chromium() as browser, ready_page(browser, url) as page:
    page.screenshot(path="page.png")
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import (
    Browser,
    ConsoleMessage,
    Frame,
    Page,
    Request,
    Response,
    sync_playwright,
)

from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.server import serving
from tasks import find_browser

_SUB_PATH = "/courses/week 3/"
_LOADING_TIMEOUT_MS = 120_000
# Web pages that Chromium loads for every new window, at a sixth of the cost of ours.
_ADDRESS_BAR = ("WebUIOmniboxPopup", "WebUIOmniboxAimPopup")


class Deployment(dict[str, bytes]):
    """A site whose files may change while it is served, and which notes those asked for."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        super().__init__(files)
        self.served: list[str] = []

    def __getitem__(self, path: str) -> bytes:
        self.served.append(path)
        return super().__getitem__(path)


def serve_site(site: Mapping[str, bytes] | None = None) -> AbstractContextManager[str]:
    """Serves the given site, or a fresh build, under a sub-path; gives its address."""
    return serving(site or assemble_site(), prefix=_SUB_PATH)


@contextmanager
def launch_chromium(*options: str) -> Iterator[Browser]:
    only_loopback = [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--no-proxy-server",
    ]
    # Emulating a GPU takes a tenth of a load's work.
    flags = [*only_loopback, *options, "--disable-gpu"]
    flags.append(f"--disable-features={','.join([*_disabled_by_playwright(), *_ADDRESS_BAR])}")
    with _chromium(flags) as browser:
        yield browser


@contextmanager
def _chromium(flags: list[str]) -> Iterator[Browser]:
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_browser(), args=flags) as browser,
    ):
        yield browser


@cache
def _disabled_by_playwright() -> list[str]:
    """Chromium heeds only the last list of features, so ours must repeat Playwright's."""
    with _chromium(["--disable-gpu"]) as browser:
        command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    return re.findall(r'--disable-features=([^\s"]+)', command)[-1:]


@contextmanager
def launch_firefox(program: str, downloads: Path) -> Iterator[Browser]:
    """An ordinary Firefox, driven through WebDriver BiDi."""
    preferences: dict[str, str | float | bool] = {
        "network.dns.forceResolve": "127.0.0.1",
        "network.proxy.type": 0,
        "dom.events.testing.asyncClipboard": True,
        "browser.download.alwaysOpenPanel": False,  # the panel would take the focus
    }
    with (
        sync_playwright() as playwright,
        playwright.firefox.launch(
            channel="moz-firefox",
            executable_path=program,
            firefox_user_prefs=preferences,
            downloads_path=downloads,
        ) as browser,
    ):
        yield browser


@contextmanager
def ready_page(browser: Browser, url: str, **context_options: Any) -> Iterator[Page]:
    """The loaded page in a new profile. Raises, at the latest on leaving, if it misbehaves."""
    with watched_page(browser, url, **context_options) as watch:
        yield watch.page


@contextmanager
def watched_page(browser: Browser, url: str, **context_options: Any) -> Iterator["Watch"]:
    """As `ready_page`, for a caller that checks more often than once."""
    with browser.new_context(**context_options) as context:
        watch = Watch(context.new_page(), url)
        watch.page.goto(url)
        wait_until_loaded(watch.page)
        watch.check()
        yield watch
        watch.check()


def wait_until_loaded(page: Page | Frame) -> str | None:
    """Waits for the outcome of loading, "ready" or "failed", and returns it."""
    page.wait_for_selector("html:not([data-state=loading])", timeout=_LOADING_TIMEOUT_MS)
    return page.get_attribute("html", "data-state")


class Watch:
    """Records what a page and its worker must never do."""

    def __init__(self, page: Page, url: str) -> None:
        self.page = page
        self._origin = urlsplit(url)[:2]
        self._faults: list[str] = []
        page.context.on("request", self._on_request)
        page.context.on("response", self._on_response)
        page.on("console", self._on_console)
        page.on("pageerror", lambda error: self._faults.append(f"uncaught: {error.stack or error}"))

    def check(self) -> None:
        """Raises AssertionError for the faults since the last check."""
        if not self.page.is_closed() and self.page.is_visible("#failure"):
            shown = self.page.locator("#failure-reason, #failure-trace").all_text_contents()
            self._faults.append("the page shows an error: " + "\n".join(shown))
        faults, self._faults = self._faults, []
        if faults:
            raise AssertionError("\n".join(faults))

    def _on_request(self, request: Request) -> None:
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data") and address[:2] != self._origin:
            self._faults.append(f"request to another origin: {request.url}")

    def _on_response(self, response: Response) -> None:
        if response.status >= 400:
            self._faults.append(f"status {response.status}: {response.url}")

    def _on_console(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._faults.append(f"console error: {message.text}")
