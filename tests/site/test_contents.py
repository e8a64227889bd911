"""What a built site holds."""

import gzip
import html
import json
import re
from fnmatch import fnmatch
from pathlib import Path

import pytest

from fuzzyfrac_site.archives import read_pack, read_zip
from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.cache import user_cache
from fuzzyfrac_site.lazy_packages import with_lazy_packages
from fuzzyfrac_site.pins import load_pins

ROOT = Path(__file__).parents[2]
PINS = load_pins()
# Of the endings that a site might use, those in the <staticContent> of IIS 10's own settings. It
# answers 404 for any that it does not list, such as .whl, .mjs, .webmanifest and .py.
IIS_ENDINGS = {
    ".bin",
    ".css",
    ".html",
    ".js",
    ".json",
    ".png",
    ".svg",
    ".txt",
    ".wasm",
    ".xml",
    ".zip",
}


@pytest.fixture(scope="module")
def site():
    return assemble_site()


@pytest.fixture(scope="module")
def licences(site):
    sections = re.findall(
        r"<summary>([^ <]+).*?</summary><pre>(.*?)</pre>", site["licences.html"].decode(), re.DOTALL
    )
    return {name: html.unescape(text) for name, text in sections}


def test_the_projects_wheel_holds_both_packages_less_the_scripts_inside_bundles(site):
    ((name, archive),) = read_pack(site["packages/fuzzyfrac.bin"]).items()
    wheel = read_zip(archive)
    assert fnmatch(name, "fuzzyfrac-*-py3-none-any.whl")
    sources = {
        path.relative_to(ROOT / room).as_posix()
        for room in ("core", "webapp")
        for path in (ROOT / room).glob("fuzzyfrac*/**/[!.]*")
        if path.is_file() and path.suffix != ".pyc"
        if path.suffix != ".js" or "export function render(" in path.read_text("utf-8")
    }
    assert {path for path in wheel if ".dist-info/" not in path and path[-4:] != ".pyc"} == sources
    modules = [path for path in wheel if path.endswith(".py")]
    assert len([path for path in wheel if path.endswith(".pyc")]) == len(modules)


def test_what_the_browser_cannot_use_is_left_out(site):
    packs = (site[path] for path in site if path.endswith(".bin"))
    packed = [name for pack in packs for name in read_pack(pack)]
    assert "panel/custom.pyc" in packed
    useless = re.compile(r"\.(map|py|ts)$|linux-gnu|/tests/|plotly.*\.js$")
    assert [path for path in [*site, *packed] if useless.search(path)] == []


def test_a_package_that_imports_on_demand_still_offers_every_name():
    sources = {}
    for name in ("bokeh", "panel"):
        sources |= read_zip(user_cache().read(PINS.wheel(name)), lambda path: path.endswith(".py"))
    path, namespace = "panel/widgets/__init__.py", {}
    exec(with_lazy_packages(sources)[path], namespace)  # which could not import Panel here
    public = re.findall(r"\w+", sources[path].decode().partition("__all__")[2])
    assert len(public) > 10
    assert set(public) <= namespace["_HOMES"].keys()


def test_iis_serves_every_file_as_it_is_installed(site):
    assert {Path(path).suffix for path in site} <= IIS_ENDINGS
    # It also hides folders such as bin and App_Data, and refuses a + or a % in a path.
    assert [path for path in site if not re.fullmatch(r"(packages/)?[\w.-]+", path)] == []


def test_a_first_visit_fetches_at_most_thirteen_megabytes(site):
    assert sum(len(gzip.compress(content, 1)) for content in site.values()) <= 13e6


def test_the_pins_agree_with_pyodides_lock():
    (pin,) = (pin for pin in PINS.pyodide_files if pin.name == "pyodide-lock.json")
    lock = json.loads(user_cache().read(pin))
    numpy = lock["packages"]["numpy"]
    assert (numpy["file_name"], numpy["sha256"]) == (PINS.numpy.name, PINS.numpy.sha256)
    assert lock["info"]["python"] == PINS.python_version


@pytest.mark.parametrize(
    ("component", "words"),
    [
        ("fuzzyfrac", "the fuzzyfrac developers"),
        ("Pyodide", "Mozilla Public License Version 2.0"),
        ("CPython", "PYTHON SOFTWARE FOUNDATION LICENSE"),
        ("numpy", "NumPy Developers"),
        ("panel", "Redistribution and use"),
        ("bokeh", "Bokeh Contributors"),
        ("openpyxl", "2010 openpyxl"),
        ("es-module-shims", "Guy Bedford"),
        ("Tabulator", "Oli Folkerd"),
    ],
)
def test_the_main_licences_are_shipped(licences, component, words):
    assert words in licences[component]


def test_every_python_package_has_its_licence(site, licences):
    packages = [path for path in site if fnmatch(path, "packages/*")]
    others = ["fuzzyfrac", "numpy", "pyodide", "scripts", "grid", "manual"]
    assert len(packages) == len([*PINS.all_wheels, *others])
    assert [pin.name for pin in PINS.all_wheels if len(licences[pin.name]) < 200] == []


def test_every_library_compiled_into_the_scripts_has_its_licence(licences):
    bundles = ("/bokeh.js", "/bokeh-widgets.js", "/panel.js")
    required = set()
    for name in ("bokeh", "panel"):
        wheel = user_cache().read(PINS.wheel(name))
        for script in read_zip(wheel, lambda path: path.endswith(bundles)).values():
            # Unminified, the bundles name each import in a comment.
            required |= set(
                re.findall(r"require\(\S+\) /\* ((?:@[\w-]+/)?\w[\w.-]*)", script.decode())
            )
    libraries = {name for name in required if not name.startswith(("@bokehjs/", "styles"))}
    assert "preact" in libraries
    assert libraries - licences.keys() == set()
