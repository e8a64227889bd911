"""Downloads kept by hash. Nothing enters or leaves without matching its pin."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from fuzzyfrac.formats.files import write_whole
from fuzzyfrac_site.errors import SiteError
from fuzzyfrac_site.pins import Pin


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class Cache:
    folder: Path

    def missing(self, pins: Iterable[Pin]) -> list[Pin]:
        """The pins whose file is absent or damaged."""
        return [pin for pin in pins if self._intact(pin) is None]

    def read(self, pin: Pin) -> bytes:
        content = self._intact(pin)
        if content is None:
            raise SiteError(f"{pin.name} is missing from the cache in {self.folder}")
        return content

    def store(self, pin: Pin, content: bytes) -> None:
        if sha256(content) != pin.sha256:
            raise SiteError(f"{pin.name} does not match its pinned SHA-256")
        self.folder.mkdir(parents=True, exist_ok=True)
        # Whole, so that a build running beside this one never sees half a file.
        write_whole(self.folder / pin.sha256, content)

    def _intact(self, pin: Pin) -> bytes | None:
        try:
            content = (self.folder / pin.sha256).read_bytes()
        except FileNotFoundError:
            return None
        return content if sha256(content) == pin.sha256 else None


def user_cache() -> Cache:
    chosen = os.environ.get("FUZZYFRAC_CACHE_DIR")
    return Cache(Path(chosen) if chosen else platformdirs.user_cache_path("fuzzyfrac"))
