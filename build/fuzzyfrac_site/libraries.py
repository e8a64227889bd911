"""Picks, from the pinned wheels, the parts that the browser uses."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from fuzzyfrac_site.archives import Files, read_zip, write_zip
from fuzzyfrac_site.errors import SiteError

# Wheel and path of each script that the page runs, in order.
_SCRIPTS = (
    ("panel", "panel/dist/bundled/reactiveesm/es-module-shims@*/dist/es-module-shims.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-widgets.min.js"),
    ("panel", "panel/dist/panel.min.js"),
    ("panel", "panel/dist/bundled/datatabulator/tabulator-tables@*/dist/js/tabulator.min.js"),
)
# Panel's components link to these, and its Python reads some of them too.
_PANEL_STYLES = ("panel/dist/css/*", "panel/dist/assets/*.svg", "panel/dist/bundled/theme/*")
# The page cannot do without these, so it checks them as it loads.
ESSENTIAL_STYLES = ("loading.css", "listpanel.css", "default.css", "native.css")
_USELESS_TO_PYTHON = (
    *("*/tests/*", "*.so", "*.c", "*.pyi", "*.ts", "*.less", "*.map", "*.data/*"),
    *("*.dist-info/RECORD", "panel/dist/*", "bokeh/server/static/*"),
    *("bokeh/sampledata/*", "bokeh/sphinxext/*"),
)


def python_library(wheel: bytes) -> bytes:
    """The wheel as a zip for site-packages, less what Python in the browser cannot use."""

    def wanted(path: str) -> bool:
        return _matches(path, _PANEL_STYLES) or not _matches(path, _USELESS_TO_PYTHON)

    return write_zip(read_zip(wheel, wanted))


def page_scripts(wheels: Files) -> Files:
    """The scripts by file name, in the order to run them."""
    return dict(_script(wheels[name], pattern) for name, pattern in _SCRIPTS)


def panel_styles(wheel: bytes) -> Files:
    """Stylesheets by their path below Panel's package."""
    styles = read_zip(wheel, lambda path: _matches(path, _PANEL_STYLES))
    return {path.removeprefix("panel/"): content for path, content in styles.items()}


def without_source_map(script: bytes) -> bytes:
    """The maps are not shipped, so developer tools should not ask for them."""
    code, marker, rest = script.rpartition(b"//# sourceMappingURL=")
    return code if marker and len(rest.split()) == 1 else script


def _script(wheel: bytes, pattern: str) -> tuple[str, bytes]:
    for path, content in read_zip(wheel, lambda path: fnmatchcase(path, pattern)).items():
        return path.rpartition("/")[2], without_source_map(content)
    raise SiteError(f"the pinned wheel holds no {pattern}")


def _matches(path: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(path, pattern) for pattern in patterns)
