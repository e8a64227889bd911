"""Starts the app in the worker. worker.js calls `start`."""

import asyncio
import gc
import importlib
import json
import os
import traceback
from collections.abc import Callable, Coroutine
from typing import Any

import pyodide.ffi

from fuzzyfrac_web.host.starting import extras

# Posts a message to the page: its kind, its content and, for an error, the traceback.
_Post = Callable[..., None]
_Report = Callable[[BaseException], None]

# With each, roughly how much of the time for importing them all has passed when it is done.
_LIBRARIES = {"numpy": 0.3, "panel": 0.9, "panel.custom": 1.0}


def start(
    opening: str, post: _Post, install_workbook_packages: extras.Installer
) -> Callable[[Any], None] | None:
    """Sends the app to the page, and returns the function that takes the page's patches."""

    def report(error: BaseException) -> None:
        summary = f"Python raised {type(error).__name__}: {error}"
        post("error", summary, "".join(traceback.format_exception(error)))

    extras.connect(install_workbook_packages)
    gc.disable()  # starting makes many objects and hardly any garbage
    try:
        _prepare_for_panel()
        for name, done in _LIBRARIES.items():
            importlib.import_module(name)
            post("step", pyodide.ffi.to_js(["packages", done]))
        from fuzzyfrac_web.host.starting.bridge import Bridge

        _report_uncaught_errors(report)
        bridge = Bridge(lambda patch: post("patch", pyodide.ffi.to_js(patch)), report)
        post("step", pyodide.ffi.to_js(["app", 0]))
        from fuzzyfrac_web.app import create_app

        document = bridge.link(create_app(json.loads(opening)))
        post("step", pyodide.ffi.to_js(["app", 0.7]))
        post("document", document)
    except Exception as error:
        report(error)
        return None
    finally:
        gc.freeze()
        gc.enable()
    return lambda parts: bridge.receive(*(part.to_bytes() for part in parts))


def _prepare_for_panel() -> None:
    """Panel reads both of these while it is being imported, or soon after."""
    os.environ["PANEL_CDN_ROOT"] = "https://panel.invalid/"  # scripts.js answers for it
    if not hasattr(pyodide.ffi, "jsnull"):  # new in Pyodide 0.28
        pyodide.ffi.jsnull = None


def _report_uncaught_errors(report: _Report) -> None:
    import panel
    import param

    running: set[asyncio.Task[None]] = set()

    async def guarded(callback: Callable[[], Coroutine[Any, Any, Any]]) -> None:
        try:
            await callback()
        except Exception as error:
            report(error)

    def execute(callback: Callable[[], Coroutine[Any, Any, Any]]) -> None:
        task = asyncio.ensure_future(guarded(callback))
        running.add(task)  # the loop itself holds tasks only weakly
        task.add_done_callback(running.discard)

    def on_loop_error(_loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
        report(context.get("exception") or RuntimeError(context["message"]))

    panel.config.exception_handler = report
    param.parameterized.async_executor = execute
    asyncio.get_event_loop().set_exception_handler(on_loop_error)
