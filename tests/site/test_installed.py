"""Installed outside the checkout, the commands work and build the very same site."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.cache import user_cache
from tasks import PROGRAMS, ROOT


def run(*command, cwd, **settings):
    environment = os.environ | {"PYTHONPATH": ""} | settings
    finished = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as git would commit it, so that a file which git ignores is missed."""
    copy = tmp_path_factory.mktemp("repository")
    ignored = shutil.ignore_patterns(".git", ".venv", "env", ".*_cache", "__pycache__")
    shutil.copytree(ROOT, copy, ignore=ignored, dirs_exist_ok=True)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"]
    options = [part for setting in settings for part in ("-c", setting)]
    run("git", *options, "commit", "--message=Snapshot", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def expected():
    """Built along with the snapshot, so that editing while the tests run does no harm."""
    return assemble_site()


def wheel_by_way_of_sdist(repository, folder):
    run(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", folder, cwd=repository)
    (sdist,) = folder.glob("*.tar.gz")
    run(
        sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", sdist, cwd=folder
    )
    (wheel,) = folder.glob("*.whl")
    return f"{wheel}[site]"


def git_url(repository, _folder):
    # Older versions of pip reject a URL that names no host.
    return f"fuzzyfrac[site] @ git+{repository.as_uri().replace('//', '//localhost', 1)}"


@pytest.mark.parametrize("requirement", [wheel_by_way_of_sdist, git_url])
def test_solve_and_build(requirement, repository, expected, tmp_path):
    venv.create(tmp_path / "venv", symlinks=os.name != "nt")
    programs = tmp_path / "venv" / PROGRAMS.name
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "venv"]
    run(*pip, "install", "--no-compile", requirement(repository, tmp_path), cwd=tmp_path)

    example = run(programs / "fuzzyfrac", "example", "paper", cwd=tmp_path)
    (tmp_path / "paper.json").write_text(example)
    assert "83/82" in run(programs / "fuzzyfrac", "solve", "paper.json", cwd=tmp_path)

    # Another folder, process, time and time zone: the bytes must not depend on any of them.
    settings = {"TZ": "Pacific/Auckland"}
    if requirement is git_url:  # compiles afresh, or the cache would hide a difference
        ignored = shutil.ignore_patterns("bytecode")
        shutil.copytree(user_cache().folder, tmp_path / "cache", ignore=ignored)
        settings["FUZZYFRAC_CACHE_DIR"] = str(tmp_path / "cache")
    run(programs / "fuzzyfrac-site", "build", "out", cwd=tmp_path, **settings)
    out = tmp_path / "out"
    built = {path.relative_to(out).as_posix() for path in out.rglob("[!.]*") if path.is_file()}
    assert built == expected.keys()
    assert [path for path in built if (out / path).read_bytes() != expected[path]] == []
