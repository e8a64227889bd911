"""Makes Panel's and Bokeh's packages import a module only when one of its names is asked for.

As published they define hundreds of classes on being imported, of which the page uses few.
"""

import ast
import re
from collections.abc import Iterator

from fuzzyfrac_site.archives import Files

_PACKAGES = (
    *("panel", "panel/layout", "panel/models", "panel/pane", "panel/theme"),
    *("panel/widgets", "bokeh/models", "bokeh/models/ui", "bokeh/models/widgets"),
)
# Panel's circle of imports must be entered at `reactive`. The others hide modules of their names.
_AT_ONCE = {
    "panel": "from . import reactive; from .config import config; from .depends import depends"
}
_ON_DEMAND = """
def __getattr__(name):
    from importlib import import_module

    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, own_name = _HOMES[name]
    home = import_module(module, __name__)
    globals()[name] = value = getattr(home, own_name) if own_name else home
    return value
"""


def with_lazy_packages(sources: Files) -> Files:
    return sources | {f"{package}/__init__.py": _lazy(package, sources) for package in _PACKAGES}


def _lazy(package: str, sources: Files) -> bytes:
    """These packages do nothing but gather names, so nothing else of theirs need be kept."""
    homes = {name: (module, own) for name, module, own in _imported(package, sources)}
    return f"_HOMES = {homes!r}\n{_ON_DEMAND}{_AT_ONCE.get(package, '')}".encode()


def _imported(package: str, sources: Files) -> Iterator[tuple[str, str, str]]:
    """Each name, its module, and its name there; a module itself has none."""
    for statement in ast.parse(sources[f"{package}/__init__.py"]).body:
        if not isinstance(statement, ast.ImportFrom) or statement.module == "__future__":
            continue
        module = "." * statement.level + (statement.module or "")
        for alias in statement.names:
            if alias.name == "*":
                exported = _exported(f"{package}/{statement.module}", sources)
                yield from ((name, module, name) for name in exported)
            elif statement.module:
                yield alias.asname or alias.name, module, alias.name
            else:
                yield alias.asname or alias.name, module + alias.name, ""


def _exported(module: str, sources: Files) -> list[str]:
    """What `from module import *` gives."""
    if f"{module}.py" not in sources:
        return [name for name, home, own in _imported(module, sources) if own and home[0] == "."]
    # The module as a whole may need a newer Python to parse it.
    listed = re.search(r"^__all__ = (\(.*?\))", sources[f"{module}.py"].decode(), re.M | re.S)
    return list(ast.literal_eval(listed[1])) if listed else []
