import pytest

from offline import offline


@pytest.fixture(scope="module", autouse=True)
def _no_network():
    with offline():
        yield
