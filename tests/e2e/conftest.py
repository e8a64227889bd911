"""The built site in Chromium. Scripts can do the same with build/browsing.py."""

import pytest
from driving import FIREFOX, firefox_downloads

from browsing import launch_chromium, launch_firefox, ready_page, serve_site, watched_page
from fuzzyfrac_site.assemble import assemble_site
from offline import offline


@pytest.fixture(scope="session")
def site():
    """The site's files: content by path."""
    with offline():
        return assemble_site()


@pytest.fixture(scope="session")
def site_url(site):
    with serve_site(site) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    # Per module, because Playwright keeps an event loop running that other tests would meet.
    with launch_firefox(FIREFOX, firefox_downloads()) if FIREFOX else launch_chromium() as launched:
        yield launched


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
