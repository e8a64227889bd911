"""Picks, from the pinned archives, the parts that the browser uses, and packs them."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache as remembered

from fuzzyfrac_site.archives import Files, read_zip, write_pack, write_zip
from fuzzyfrac_site.bytecode import compiled
from fuzzyfrac_site.cache import Cache
from fuzzyfrac_site.errors import SiteError
from fuzzyfrac_site.lazy_packages import with_lazy_packages
from fuzzyfrac_site.pins import Pin, Pins

# Wheel and path of each script that the page runs, in order.
_SCRIPTS = (
    ("panel", "panel/dist/bundled/reactiveesm/es-module-shims@*/dist/es-module-shims.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-widgets.min.js"),
    ("panel", "panel/dist/panel.min.js"),
)
# The editor needs only this one, and starts before the rest is fetched.
_GRID_SCRIPT = "panel/dist/bundled/datatabulator/tabulator-tables@*/dist/js/tabulator.min.js"
# Panel's components link to these, and its Python reads some of them too.
_PANEL_STYLES = ("panel/dist/css/*", "panel/dist/assets/*.svg", "panel/dist/bundled/theme/*")
_UNUSED_IN_WHEELS = (
    *("*/tests/*", "*-linux-gnu.so", "*.a", "*.c", "*.h", "*.pxd", "*.pyi", "*.ts", "*.less"),
    *("*.map", "*.data/*", "*.dist-info/RECORD", "*.dist-info/licenses/*"),
    *("panel/dist/*", "panel/command/*", "panel/package-lock.json"),
    *("bokeh/server/static/*", "bokeh/sampledata/*", "bokeh/sphinxext/*"),
    *("bokeh/command/*", "numpy/f2py/*", "numpy/fft/*", "numpy/polynomial/*", "numpy/random/*"),
    *("numpy/testing/*", "numpy/_pyinstaller/*", "numpy/linalg/lapack_lite.*"),
    *("pyviz_comms/labextension/static/*", "xyzservices/data/*"),
    *("packaging/licenses/*", "packaging/metadata.py", "packaging/pylock.py"),
    "bokeh/_sri/?.?.*",  # the hashes of earlier releases
    # What a server needs.
    *("bokeh/client/*", "bokeh/server/views/*", "bokeh/server/asgi.py", "bokeh/server/core.py"),
    *("bokeh/server/server.py", "bokeh/server/tornado.py", "panel/auth.py", "panel/compiler.py"),
    *("panel/io/admin.py", "panel/io/asgi.py", "panel/io/auth.py", "panel/io/compile.py"),
    *("panel/io/convert.py", "panel/io/django/*", "panel/io/fastapi.py", "panel/io/jupyter_*"),
    "panel/io/server.py",
    # Components that the page has no use for.
    *("panel/chat/*", "panel/pane/vtk/*", "panel/pipeline.py", "panel/ui/*"),
)
_UNUSED_IN_STANDARD_LIBRARY = (
    *("dbm/*", "multiprocessing/*", "wsgiref/*", "xmlrpc/*", "doctest.py", "pdb.py", "pydoc.py"),
    *("ftplib.py", "imaplib.py", "mailbox.py", "nntplib.py", "poplib.py", "smtplib.py"),
    *("telnetlib.py", "socketserver.py", "http/server.py", "http/cookiejar.py", "cgi.py"),
    *("cgitb.py", "asyncio/windows_*", "logging/config.py", "aifc.py", "sunau.py", "wave.py"),
    *("bdb.py", "compileall.py", "modulefinder.py", "optparse.py", "pickletools.py", "trace.py"),
)
_STANDARD_LIBRARY = "python_stdlib.zip"


@dataclass(frozen=True)
class Libraries:
    """Packs by file name. They depend on the pins alone, so most updates leave them unchanged."""

    runtime: Files
    editor: Files
    scripts: Files
    packages: Files
    workbook_packages: Files


@remembered
def packed_libraries(pins: Pins, cache: Cache) -> Libraries:
    runtime = {pin.name: cache.read(pin) for pin in pins.pyodide_files}
    standard = read_zip(
        runtime[_STANDARD_LIBRARY], lambda path: not _matches(path, _UNUSED_IN_STANDARD_LIBRARY)
    )
    wheels = {pin: read_zip(cache.read(pin), _is_used) for pin in (pins.numpy, *pins.all_wheels)}
    sources = {path: content for files in wheels.values() for path, content in files.items()}
    bytecode = compiled(standard | with_lazy_packages(sources), pins, cache)

    def without_source(files: Files) -> Files:
        return dict(
            (f"{path}c", bytecode[path]) if path in bytecode else (path, content)
            for path, content in files.items()
        )

    def packs(wanted: Iterable[Pin]) -> Files:
        return {
            f"{'numpy' if pin == pins.numpy else pin.name}-{pin.version}.bin": write_pack(
                without_source(wheels[pin])
            )
            for pin in wanted
        }

    runtime[_STANDARD_LIBRARY] = write_zip(without_source(standard), stored=True)
    runtime["pyodide.js"] = _without_source_map(runtime["pyodide.js"])
    # The page installs every package itself, so Pyodide need not read its catalogue.
    lock = json.loads(runtime["pyodide-lock.json"]) | {"packages": {}}
    runtime["pyodide-lock.json"] = json.dumps(lock).encode()
    grid = _script(cache.read(pins.wheel("panel")), _GRID_SCRIPT)
    return Libraries(
        runtime={f"pyodide-{pins.pyodide_version}.bin": write_pack(runtime)},
        editor={"grid.bin": write_pack(dict([grid]))},
        scripts={"scripts.bin": write_pack(_scripts_and_styles(pins, cache))},
        packages=packs([pins.numpy, *pins.wheels]),
        workbook_packages=packs(pins.workbook_wheels),
    )


def _is_used(path: str) -> bool:
    return _matches(path, _PANEL_STYLES) or not _matches(path, _UNUSED_IN_WHEELS)


def _scripts_and_styles(pins: Pins, cache: Cache) -> Files:
    """The scripts in the order to run them, then Panel's styles by their path below dist/."""
    wheels = {name: cache.read(pins.wheel(name)) for name in ("bokeh", "panel")}
    styles = read_zip(wheels["panel"], lambda p: p.endswith(".css") and _matches(p, _PANEL_STYLES))
    return dict(_script(wheels[name], pattern) for name, pattern in _SCRIPTS) | {
        path.removeprefix("panel/dist/"): content for path, content in styles.items()
    }


def _without_source_map(script: bytes) -> bytes:
    """The maps are not shipped, so developer tools should not ask for them."""
    code, marker, rest = script.rpartition(b"//# sourceMappingURL=")
    return code if marker and len(rest.split()) == 1 else script


def _script(wheel: bytes, pattern: str) -> tuple[str, bytes]:
    for path, content in read_zip(wheel, lambda path: fnmatchcase(path, pattern)).items():
        return path.rpartition("/")[2], _without_source_map(content)
    raise SiteError(f"the pinned wheel holds no {pattern}")


def _matches(path: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(path, pattern) for pattern in patterns)
