"""The offline copy, and how a new deployment replaces it."""

import json
from fnmatch import filter as matching

import pytest
from driving import (
    FIREFOX,
    cell,
    downloaded,
    open_example,
    open_tab,
    press,
    reopen_as_workbook,
    start_typing,
    type_in,
    visit,
)
from playwright.sync_api import expect

from browsing import Deployment, serve_site, wait_until_loaded
from fuzzyfrac import solve
from fuzzyfrac.examples import example
from fuzzyfrac.rational import decimal_text
from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.project import project_files
from offline import offline

EDITOR = "fuzzyfrac_web/editor/editor.js"


@pytest.fixture(scope="module")
def newer_site():
    """Differs in the page and the wheel, and so in the service worker, which lists them."""
    files = project_files()
    files["fuzzyfrac/errors.py"] += b"# newer\n"
    with offline():
        return assemble_site(files | {EDITOR: files[EDITOR].replace(b'"Solve"', b'"Solve 2"')})


def expect_offline(page, words):
    expect(page.locator("#offline")).to_have_text(words)


def come_back_to(page):
    """Makes the page look for an update, as returning to its tab does."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def cache_names(page):
    return page.evaluate("caches.keys()")


def check_installable(page):
    if not FIREFOX:
        chromium = page.context.new_cdp_session(page)
        hindrances = chromium.send("Page.getInstallabilityErrors")["installabilityErrors"]
        assert {each["errorId"] for each in hindrances} <= {"in-incognito"}
        assert chromium.send("Page.getAppManifest")["url"] == f"{page.url}manifest.json"


def test_after_one_visit_all_works_with_no_server_even_beside_another_copy(
    profile, site, newer_site
):
    """The other copy lies inside this one's folder, and its host adds to its pages."""
    inner = {f"inner/{path}": content for path, content in newer_site.items()}
    inner["inner/index.html"] += b"<!-- served by the faculty -->"
    page = profile.new_page()
    with serve_site(deployment := Deployment(site | inner)) as url:
        visit(page, url)
        expect_offline(page, "Ready for offline use")
        packages = matching(deployment.served, "packages/*")
        assert sorted(packages) == sorted(matching(site, "packages/*"))  # each of them once
        check_installable(page)
        type_in(page, "supply.0", "61")

        visit(page, f"{url}inner/")
        expect(page.get_by_role("button", name="Solve 2")).to_be_visible()
        expect(cell(page, "supply.0")).to_have_text("60")
        type_in(page, "supply.0", "62")
        expect_offline(page, "Ready for offline use")
    if not FIREFOX:
        profile.new_cdp_session(page).send("Network.clearBrowserCache")

    visit(page, url)
    expect(page.get_by_role("button", name="Solve", exact=True)).to_be_visible()
    expect(cell(page, "supply.0")).to_have_text("61")
    expect_offline(page, "Ready for offline use")
    assert len(cache_names(page)) == 2
    reopen_as_workbook(page)
    assert b"\\documentclass" in downloaded(page, "Worked solution, LaTeX")
    for tab in ("Shipments", "Membership", "Efficient points"):
        open_tab(page, tab)
        expect(page.get_by_test_id("chart").get_by_role("img")).to_be_visible()
    for name in ("objectives", "congestion"):
        open_example(page, name)
        shown = decimal_text(solve(example(name)).objective_exact)
        expect(page.get_by_test_id("objective")).to_contain_text(shown)
    expect(page.locator("#failure")).to_be_hidden()
    page.goto(f"{url}licences.html")
    expect(page.get_by_role("heading", name="Licences")).to_be_visible()


def test_the_icons_are_what_the_manifest_says(site, profile):
    page = profile.new_page()
    for icon in json.loads(site["manifest.json"])["icons"]:
        sides = page.evaluate(
            """async (bytes) => {
              const { width, height } = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
              return `${width}x${height}`;
            }""",
            list(site[icon["src"]]),
        )
        assert sides == icon["sizes"]


def test_a_deployment_is_taken_whole_or_not_at_all(profile, site, newer_site):
    changed = {path for path in newer_site if newer_site[path] != site[path]}
    (wheel,) = matching(changed, "*/fuzzyfrac.bin")
    assert changed == {wheel, "index.html", "service-worker.js"}
    page = profile.new_page()
    with serve_site(deployment := Deployment(site)) as url:
        visit(page, url)
        expect_offline(page, "Ready for offline use")
        (old_cache,) = cache_names(page)
        start_typing(page, "numerator.0.0", "(1, 2,")
        page.evaluate("window.isSamePage = true")

        for late in (wheel, "index.html"):  # an upload that has not reached this file yet
            deployment.update(newer_site | {late: site[late]})
            outcome = page.evaluate("""async () => {
              const { installing } = await (await navigator.serviceWorker.ready).update();
              while (installing.state === "installing") await new Promise((r) => setTimeout(r, 20));
              return installing.state;
            }""")
            assert outcome == "redundant"
            expect_offline(page, "Ready for offline use")
            # Or the good files of two broken uploads could add up to a whole release.
            for partial in set(cache_names(page)) - {old_cache}:
                page.evaluate("name => caches.delete(name)", partial)

        deployment.update(newer_site)
        deployment.served.clear()
        come_back_to(page)
        expect_offline(page, "A new version is ready")
        assert {"index.html", "service-worker.js"} <= set(deployment.served) <= changed

    assert page.evaluate("window.isSamePage")
    expect(page.locator(".entry.editing")).to_have_value("(1, 2,")
    assert old_cache in cache_names(page)  # the open page may yet need it
    with page.expect_navigation():
        press(page, "Reload")
    assert wait_until_loaded(page) == "ready"
    expect(page.get_by_role("button", name="Solve 2")).to_be_visible()
    expect(cell(page, "numerator.0.0")).to_have_text("(1, 2,")
    expect_offline(page, "Ready for offline use")
    (new_cache,) = cache_names(page)
    assert new_cache != old_cache


def test_an_interrupted_first_visit_recovers_and_a_removed_site_lets_go(profile, site):
    (late,), (lazy,) = matching(site, "*/panel-*"), matching(site, "*/openpyxl-*")
    deployment = Deployment({path: site[path] for path in site if path != lazy})
    page, held = profile.new_page(), []
    with serve_site(deployment) as url:
        page.route("**/panel-*", lambda route: held.append(route), times=1)
        page.goto(url)
        files = page.evaluate("JSON.parse(manifest.textContent).files")
        others = sum(file["role"] not in ("workbook", "manual") for file in files) - 1  # and Panel
        count = "async () => (await (await caches.open((await caches.keys())[0])).keys()).length"
        for _ in range(600):
            if is_waiting := held and page.evaluate(count) == others:
                break
            page.wait_for_timeout(50)
        assert is_waiting
        held[0].abort()
        assert wait_until_loaded(page) == "failed"

        deployment.served.clear()
        with page.expect_navigation():
            press(page, "Try again")
        assert wait_until_loaded(page) == "ready"
        expect_offline(page, "Not available offline")
        later = {late, *matching(site, "*/et-xml*"), *matching(site, "*/manual.bin")}
        assert {*matching(deployment.served, "packages/*")} <= later

        deployment[lazy] = site[lazy]
        page.evaluate("dispatchEvent(new Event('online'))")
        expect_offline(page, "Ready for offline use")

        deployment.clear()
        deployment["index.html"] = b"<h1>Another course</h1>"
        come_back_to(page)
        expect_offline(page, "This address now holds another page")
        press(page, "Reload")
        expect(page.get_by_role("heading", name="Another course")).to_be_visible()
        assert cache_names(page) == []
