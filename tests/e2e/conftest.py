"""The built site in Chromium. Scripts can do the same with build/browsing.py."""

from contextlib import ExitStack
from functools import cache

import pytest
from driving import FIREFOX, firefox_downloads

from browsing import launch_chromium, launch_firefox, ready_page, serve_site, watched_page
from fuzzyfrac_site.assemble import assemble_site
from offline import offline

# A test's page is too short-lived to repay these optimisations of Python's WebAssembly.
_QUICK_JIT = "--js-flags=--no-wasm-inlining --no-wasm-loop-unrolling --no-wasm-loop-peeling"
_running = ExitStack()


@pytest.fixture(scope="session")
def site():
    """The site's files: content by path."""
    with offline():
        return assemble_site()


@pytest.fixture(scope="session")
def site_url(site):
    with serve_site(site) as url:
        yield url


@cache
def _launched():
    return _running.enter_context(
        launch_firefox(FIREFOX, firefox_downloads()) if FIREFOX else launch_chromium(_QUICK_JIT)
    )


def _close_browser():
    _launched.cache_clear()
    _running.close()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    """Playwright keeps an event loop running, which the tests of other folders must not meet."""
    try:
        return (yield)
    finally:
        if nextitem is None or nextitem.path.parent != item.path.parent:
            _close_browser()


@pytest.fixture(scope="session")
def _closed_at_last():
    """A run that is stopped early has no last test."""
    yield
    _close_browser()


@pytest.fixture(scope="module")
def browser(_closed_at_last):
    """One for the files that follow one another, since each has profiles of its own."""
    if not _launched().is_connected():
        _close_browser()
    return _launched()


@pytest.fixture
def profile(browser):
    """A new browser profile, for tests that open, close and reload their own tabs."""
    with browser.new_context() as context:
        errors = []
        context.on("weberror", lambda error: errors.append(error.error.stack))
        yield context
        assert errors == []


@pytest.fixture
def page(browser, site_url):
    """A freshly loaded page. A foreign request, a 404 or any error fails the test."""
    with ready_page(browser, site_url) as loaded:
        yield loaded


@pytest.fixture(scope="module")
def module_watch(browser, site_url):
    with watched_page(browser, site_url) as watch:
        yield watch


@pytest.fixture(scope="module")
def module_page(module_watch):
    """One page for a whole module, checked when the module ends."""
    return module_watch.page


@pytest.fixture
def shared_page(module_watch):
    """The module's page as the last test left it, checked after each test."""
    yield module_watch.page
    module_watch.check()
