"""A first visit to the site beside stock Pyodide importing numpy, turn about in one Chromium.

python tests/benchmarks/startup.py
"""

import gzip
import sys
from pathlib import Path
from statistics import median

sys.path.append(str(Path(__file__).parents[2] / "build"))

from browsing import Deployment, launch_chromium, serve_site, wait_until_loaded
from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.cache import user_cache
from fuzzyfrac_site.pins import load_pins

ROUNDS = 7
STOCK_PAGE = b"""<!doctype html><html data-state="loading"><link rel="icon" href="data:,"><script>
new Worker("worker.js").onmessage = () => (document.documentElement.dataset.state = "ready");
</script>"""
STOCK_WORKER = b"""importScripts("pyodide.js");
loadPyodide({ indexURL: "./", packages: ["numpy"] }).then((pyodide) => {
  pyodide.runPython("import numpy");
  postMessage("ready");
});"""
NOTE_THE_TIME = """new MutationObserver(() => {
  if (document.documentElement.dataset.state === "ready") window.readyAt ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });"""


def first_visit(browser, site):
    """Seconds until ready, and the files served by then and soon after, in a new profile."""
    deployment = Deployment(site)
    with serve_site(deployment) as url, browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(NOTE_THE_TIME)
        page.goto(url)
        assert wait_until_loaded(page) == "ready"
        if "service-worker.js" in site:
            page.wait_for_selector("[data-offline=ready]")
        return page.evaluate("readyAt") / 1000, deployment.served


def megabytes(site, paths):
    return sum(len(gzip.compress(site[path])) for path in paths) / 1e6


def main():
    stock = {pin.name: user_cache().read(pin) for pin in load_pins().runtime}
    sites = {
        "fuzzyfrac": assemble_site(),
        "stock": stock | {"index.html": STOCK_PAGE, "worker.js": STOCK_WORKER},
    }
    with launch_chromium() as browser:
        rounds = [
            {name: first_visit(browser, site) for name, site in sites.items()}
            for _ in range(ROUNDS)
        ]
    for name, site in sites.items():
        seconds, served = median(each[name][0] for each in rounds), rounds[0][name][1]
        early = served[: served.index("service-worker.js")] if name == "fuzzyfrac" else served
        print(
            f"{name}: ready in {seconds:.2f} s after {megabytes(site, early):.1f} MB gzipped; "
            f"{megabytes(site, served):.1f} MB in all"
        )
    ratios = [each["fuzzyfrac"][0] / each["stock"][0] for each in rounds]
    print(f"ratio: {median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")


if __name__ == "__main__":
    main()
