"""Writes the site to a folder, whole or not at all, and never over someone else's files."""

import tempfile
from pathlib import Path

from fuzzyfrac_site.archives import Files
from fuzzyfrac_site.errors import SiteError

# Lists the files of a build, which are the only ones that the next build may delete.
_INVENTORY = ".fuzzyfrac-site"
_FILE_MANAGER_LITTER = {".DS_Store", "Thumbs.db"}


def check_replaceable(folder: Path) -> None:
    if not folder.exists():
        return
    if not folder.is_dir():
        raise SiteError(f"{folder} is not a folder")
    inventory = folder / _INVENTORY
    if inventory.is_file():
        ours = {_INVENTORY, *inventory.read_text("utf-8", errors="replace").splitlines()}
        entries = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    else:
        ours, entries = set(), (path for path in folder.iterdir())
    for path in entries:
        name = path.relative_to(folder).as_posix()
        if name not in ours and path.name not in _FILE_MANAGER_LITTER:
            raise SiteError(f"refusing to overwrite {folder}: fuzzyfrac-site did not make {name}")
    if Path.cwd().is_relative_to(folder.resolve()):
        raise SiteError(f"a build replaces {folder.resolve()}, so run it from outside that folder")


def write_site(files: Files, folder: Path) -> None:
    check_replaceable(folder)
    folder = folder.resolve()
    folder.parent.mkdir(parents=True, exist_ok=True)
    inventory = "".join(f"{path}\n" for path in sorted(files)).encode()
    # Beside the destination, so that the swap is two renames within one file system.
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=f".{folder.name}-") as scratch:
        fresh, previous = Path(scratch, "fresh"), Path(scratch, "previous")
        for path, content in (files | {_INVENTORY: inventory}).items():
            (fresh / path).parent.mkdir(parents=True, exist_ok=True)
            (fresh / path).write_bytes(content)
        try:
            if folder.exists():
                folder.rename(previous)
            fresh.rename(folder)
        except BaseException:
            if previous.exists() and not folder.exists():
                previous.rename(folder)
            raise
