"""A build replaces an earlier build whole, and nothing else."""

from pathlib import Path

import pytest

from fuzzyfrac_site.errors import SiteError
from fuzzyfrac_site.output import write_site

OLD = {"index.html": b"old", "scripts/old.js": b"old"}
NEW = {"index.html": b"new"}


def contents(folder):
    files = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def built(tmp_path):
    write_site(OLD, tmp_path / "site")
    return tmp_path / "site"


def test_an_earlier_build_is_replaced_whole(built):
    write_site(NEW, built)
    assert contents(built) == NEW
    assert list(built.parent.iterdir()) == [built]


def test_a_folder_of_someone_elses_is_refused(tmp_path):
    (tmp_path / "index.html").write_bytes(b"mine")
    with pytest.raises(SiteError, match="refusing to overwrite"):
        write_site(NEW, tmp_path)
    assert contents(tmp_path) == {"index.html": b"mine"}


def test_a_file_added_to_a_build_is_not_deleted(built):
    (built / "scripts" / "mine.js").write_bytes(b"mine")
    with pytest.raises(SiteError, match=r"did not make scripts/mine\.js"):
        write_site(NEW, built)
    assert contents(built) == OLD | {"scripts/mine.js": b"mine"}


def test_a_file_is_not_a_destination(built):
    with pytest.raises(SiteError, match="not a folder"):
        write_site(NEW, built / "index.html")


def test_the_working_folder_is_not_swapped_away(built, monkeypatch):
    monkeypatch.chdir(built)
    with pytest.raises(SiteError, match="from outside"):
        write_site(NEW, Path())


def test_a_link_to_a_build_stays_a_link(built):
    link = built.with_name("link")
    link.symlink_to(built)
    write_site(NEW, link)
    assert link.is_symlink()
    assert contents(built) == NEW


def test_a_failed_write_leaves_the_earlier_build(built):
    with pytest.raises(FileExistsError):
        write_site({"clash": b"", "clash/inside": b""}, built)
    assert contents(built) == OLD
    assert list(built.parent.iterdir()) == [built]


def test_an_interrupted_swap_puts_the_earlier_build_back(built, monkeypatch):
    rename = Path.rename

    def interrupted(path, target):
        if path.name == "fresh":
            raise KeyboardInterrupt
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_site(NEW, built)
    assert contents(built) == OLD
