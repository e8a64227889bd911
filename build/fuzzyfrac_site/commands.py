"""What build, serve and fetch do."""

import logging
import time
from contextlib import suppress
from pathlib import Path

from fuzzyfrac_site.assemble import assemble_site
from fuzzyfrac_site.cache import user_cache
from fuzzyfrac_site.output import check_replaceable, write_site
from fuzzyfrac_site.pins import load_pins
from fuzzyfrac_site.server import serving
from fuzzyfrac_site.sources import fill_cache

_log = logging.getLogger(__name__)


def build(folder: Path) -> None:
    check_replaceable(folder)  # before any download
    site = assemble_site()
    write_site(site, folder)
    megabytes = sum(map(len, site.values())) / 1e6
    _log.info("Built %s: %d files, %.1f MB", folder, len(site), megabytes)


def serve(port: int) -> None:
    with serving(assemble_site(), port) as address, suppress(KeyboardInterrupt):
        _log.info("Serving fuzzyfrac at %s (Ctrl+C stops it)", address)
        while True:
            time.sleep(60)


def fetch() -> None:
    cache = user_cache()
    fill_cache(load_pins(), cache)
    _log.info("Everything the site needs is cached in %s", cache.folder)
