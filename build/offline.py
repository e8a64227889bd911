"""Keeps tests off the network, once tasks.py has filled the caches."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from unittest import mock

from tasks import WHEELHOUSE


@contextmanager
def offline() -> Iterator[None]:
    """Within this, pip sees only the wheelhouse and a download of anything uncached fails."""
    settings = {
        "FUZZYFRAC_RUNTIME_SOURCE": "registry",
        "PIP_CONFIG_FILE": os.devnull,
        "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        "PIP_FIND_LINKS": WHEELHOUSE.as_uri(),
        "PIP_NO_INDEX": "1",
        "npm_config_offline": "true",
        "no_proxy": "127.0.0.1",
    }
    with mock.patch.dict(os.environ, settings):
        yield
