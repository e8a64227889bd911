"""Lays out the site's files, in memory."""

import json
from string import Template

from fuzzyfrac_site.archives import Files
from fuzzyfrac_site.cache import Cache, sha256, user_cache
from fuzzyfrac_site.libraries import (
    ESSENTIAL_STYLES,
    page_scripts,
    panel_styles,
    python_library,
    without_source_map,
)
from fuzzyfrac_site.licences import licences_html
from fuzzyfrac_site.pins import Pin, Pins, load_pins
from fuzzyfrac_site.project import project_files, project_wheel
from fuzzyfrac_site.sources import fill_cache

_HOST = "fuzzyfrac_web/host/"
_PAGE_MODULES = ("loader.js", "download.js", "bridge.js")


def assemble_site(project: Files | None = None) -> Files:
    """The whole site. `project` stands in for the installed packages' files."""
    pins, cache = load_pins(), user_cache()
    fill_cache(pins, cache)
    project = project or project_files()
    host = {
        path.removeprefix(_HOST): content
        for path, content in project.items()
        if path.startswith(_HOST)
    }

    panel = pins.wheel("panel")
    styles = _under(f"panel/{panel.version}/", panel_styles(cache.read(panel)))
    downloads = _downloads(pins, cache, project)
    downloads["style"] = {
        path: content
        for path, content in styles.items()
        if path.rpartition("/")[2] in ESSENTIAL_STYLES
    }
    on_demand = _under("packages/", _libraries(pins.workbook_wheels, cache))
    modules = {name: host[name] for name in _PAGE_MODULES}
    # Named by content, so that a browser never mixes cached modules with newer ones.
    modules_folder = f"page-{sha256(b''.join(modules.values()))[:12]}/"
    manifest = {
        "loader": f"./{modules_folder}loader.js",
        "files": [entry for role, files in downloads.items() for entry in _listed(role, files)],
        "workbookFiles": _listed("package", on_demand),
    }

    site = {path: content for files in downloads.values() for path, content in files.items()}
    site |= _under(modules_folder, modules) | styles | on_demand
    site["icon.svg"] = host["icon.svg"]
    style = host["page.css"].decode()
    site["index.html"] = _fill(
        host["index.html"],
        style=style,
        manifest=json.dumps(manifest),
        startup=host["startup.js"].decode(),
    )
    site["licences.html"] = _fill(
        host["licences.html"], style=style, notices=licences_html(pins, cache)
    )
    return site


def _downloads(pins: Pins, cache: Cache, project: Files) -> dict[str, Files]:
    """The files that the page fetches and checks before it starts, by their role."""
    wheels = {pin.name: cache.read(pin) for pin in pins.wheels}
    runtime = {pin.name: cache.read(pin) for pin in pins.runtime}
    runtime["pyodide.js"] = without_source_map(runtime["pyodide.js"])
    wheel_name, wheel = project_wheel(project)
    return {
        "worker": {"scripts/worker.js": project[f"{_HOST}worker.js"]},
        "runtime": _under("pyodide/", runtime),
        "package": _under("packages/", _libraries(pins.wheels, cache) | {wheel_name: wheel}),
        "script": _under("scripts/", page_scripts(wheels)),
    }


def _listed(role: str, files: Files) -> list[dict[str, object]]:
    return [
        {"role": role, "path": path, "size": len(content), "sha256": sha256(content)}
        for path, content in files.items()
    ]


def _libraries(wheels: tuple[Pin, ...], cache: Cache) -> Files:
    return {f"{pin.name}-{pin.version}.zip": python_library(cache.read(pin)) for pin in wheels}


def _under(folder: str, files: Files) -> Files:
    return {folder + path: content for path, content in files.items()}


def _fill(template: bytes, **parts: str) -> bytes:
    return Template(template.decode()).substitute(parts).encode()
