"""Sets up a development environment, then serves or tests the project.

    python3 build/tasks.py serve [--port PORT]
    python3 build/tasks.py test [--all] [PYTEST ARGUMENTS]

`test` runs the linters, the type checkers, the unit tests and the main browser journeys. `--all`
adds the slow suites.

Needs only Python 3.11 or later; everything else is installed into .venv.
"""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

try:
    import tomllib
except ModuleNotFoundError:
    sys.exit("fuzzyfrac needs Python 3.11 or later.")

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
WHEELHOUSE = VENV / "wheelhouse"
PYPROJECT = ROOT / "pyproject.toml"
PINS = ROOT / "build" / "fuzzyfrac_site" / "pins.toml"
# What the WebKit run needs, each with its Debian package.
WEBKIT_PROGRAMS = {"WebKitWebDriver": "webkit2gtk-driver", "Xvfb": "xvfb"}
# The browser journeys past the main ones, the tests that build the site again, and a long sweep.
SLOW_SUITES = (
    "tests/core/test_against_highs.py",
    "tests/core/test_drawings.py",
    "tests/core/test_membership_against_highs.py",
    "tests/core/test_practice_paths.py",
    "tests/core/test_stages.py",
    "tests/core/test_wider_against_highs.py",
    "tests/e2e/test_class_task.py",
    "tests/e2e/test_early_typing.py",
    "tests/e2e/test_embedding.py",
    "tests/e2e/test_entering_numbers.py",
    "tests/e2e/test_entering_wider.py",
    "tests/e2e/test_files.py",
    "tests/e2e/test_fuzzy_answers.py",
    "tests/e2e/test_help.py",
    "tests/e2e/test_keeping.py",
    "tests/e2e/test_layout.py",
    "tests/e2e/test_loading.py",
    "tests/e2e/test_marking.py",
    "tests/e2e/test_offline.py",
    "tests/e2e/test_opening.py",
    "tests/e2e/test_own_plan.py",
    "tests/e2e/test_pictures.py",
    "tests/e2e/test_platforms.py",
    "tests/e2e/test_practising.py",
    "tests/e2e/test_printing.py",
    "tests/e2e/test_quality.py",
    "tests/e2e/test_released.py",
    "tests/e2e/test_scorm.py",
    "tests/e2e/test_sharing.py",
    "tests/e2e/test_single_file.py",
    "tests/e2e/test_typing.py",
    "tests/e2e/test_understanding.py",
    "tests/e2e/test_webkit.py",
    "tests/site/test_bridge.py",
    "tests/site/test_installed.py",
)


def serve(arguments: list[str]) -> None:
    make_venv()
    install_project("site")
    command = [str(PROGRAMS / "fuzzyfrac-site"), "serve", *arguments]
    if os.name == "posix":
        os.execv(command[0], command)  # so that stopping this process stops the server
    run(*command)


def test(arguments: list[str]) -> None:
    make_venv()
    with ThreadPoolExecutor() as pool:
        from_apt = pool.submit(apt_browsers, with_webkit="--all" in arguments)
        install_project("site,dev", "--no-compile")
        preparations = [
            pool.submit(ensure_chromium, from_apt),
            pool.submit(once, "bytecode", compile_libraries),
            pool.submit(once, "wheelhouse", fill_wheelhouse),
            pool.submit(run, PROGRAMS / "fuzzyfrac-site", "fetch"),
        ]
        once("browser-packages", unpack_browser_packages)
        run(PYTHON, "-m", "ruff", "check")
        run(PYTHON, "-m", "ruff", "format", "--check")
        run(PROGRAMS / "lint-imports", "--no-cache")
        run(PYTHON, ROOT / "build" / "script_checks.py")
        run(PYTHON, "-m", "mypy")
    for preparation in preparations:
        preparation.result()
    left_out = [] if "--all" in arguments else [f"--ignore={path}" for path in SLOW_SUITES]
    others = [argument for argument in arguments if argument != "--all"]
    # By file, since the tests of a file share one loaded page; tests/conftest.py has the order.
    workers = ["-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would spin on a core
    run(PYTHON, "-m", "pytest", *workers, *left_out, *others)


def make_venv() -> None:
    if not (PYTHON.exists() and any(PROGRAMS.glob("pip*"))):
        # Debian packages this part of the standard library separately.
        if importlib.util.find_spec("ensurepip") is None and can_use_apt():
            apt_install("python3-venv")
        run(sys.executable, "-m", "venv", "--clear", VENV)


def install_project(extras: str, *options: str) -> None:
    once(extras, lambda: pip("install", *options, "--editable", f".[{extras}]"))


def compile_libraries() -> None:
    """Left to pip, this would hold up every other step, and include the libraries' own tests."""
    folder = VENV / ("Lib" if os.name == "nt" else "lib")
    own_tests = r"site-packages.*[/\\]tests[/\\]"
    subprocess.run([PYTHON, "-m", "compileall", "-qq", "-x", own_tests, folder], check=False)


def unpack_browser_packages() -> None:
    """Gives mypy the very Panel that the browser runs, which Python 3.11 cannot install."""
    pins = tomllib.loads(PINS.read_text("utf-8"))
    target = VENV / "browser-packages"
    shutil.rmtree(target, ignore_errors=True)
    pip(
        *("install", "--no-deps", "--no-compile", "--only-binary=:all:", "--target", target),
        "--ignore-requires-python",
        f"--python-version={pins['pyodide']['python']}",
        *(f"{name}=={pins['wheels'][name]['version']}" for name in ("bokeh", "panel", "param")),
    )


def fill_wheelhouse() -> None:
    """Lets the tests install the project without a network."""
    pyproject = tomllib.loads(PYPROJECT.read_text("utf-8"))
    shutil.rmtree(WHEELHOUSE, ignore_errors=True)
    pip(
        *("download", "--dest", WHEELHOUSE),
        *pyproject["build-system"]["requires"],
        *pyproject["project"]["dependencies"],
        *pyproject["project"]["optional-dependencies"]["site"],
    )


def apt_browsers(*, with_webkit: bool) -> None:
    """One after the other, since apt runs only once at a time."""
    if not find_browser() and can_use_apt():
        try:
            apt_install("chromium")
        except subprocess.CalledProcessError:
            print("apt has no chromium to give; trying Playwright's own.", flush=True)
    if with_webkit:
        install_webkit()


def install_webkit() -> None:
    """Where this cannot be done, the WebKit run is skipped and says why."""
    missing = [package for name, package in WEBKIT_PROGRAMS.items() if not shutil.which(name)]
    if missing and can_use_apt():
        try:
            apt_install(*missing)
        except subprocess.CalledProcessError:
            print("apt has no WebKit driver to give; its tests will be skipped.", flush=True)


def ensure_chromium(from_apt: Future[None]) -> None:
    from_apt.result()
    if not find_browser():
        run(PYTHON, "-m", "playwright", "install", "chromium")


def find_browser() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def can_use_apt() -> bool:
    return shutil.which("apt-get") is not None and os.geteuid() == 0


def apt_install(*packages: str) -> None:
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    run("apt-get", "update", "--quiet")
    run("apt-get", "install", "--quiet", "--yes", "--no-install-recommends", *packages)


def once(name: str, step: Callable[[], None]) -> None:
    """Skips a step that has been done for the present dependencies and pins."""
    stamp = VENV / f"{name}.stamp"
    state = hashlib.sha256(PYPROJECT.read_bytes() + PINS.read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text() != state:
        step()
        stamp.write_text(state)


def pip(*arguments: str | Path) -> None:
    run(PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def run(*command: str | Path) -> None:
    print("+", *(str(part).removeprefix(f"{ROOT}{os.sep}") for part in command), flush=True)
    subprocess.run(command, cwd=ROOT, check=True)


def main(arguments: list[str]) -> int:
    tasks = {"serve": serve, "test": test}
    if not arguments or arguments[0] not in tasks:
        print(__doc__, file=sys.stderr)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    try:
        tasks[arguments[0]](arguments[1:])
    except subprocess.CalledProcessError as error:
        return error.returncode
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
