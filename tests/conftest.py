"""The order of the files, which the workers take one at a time."""

from collections import Counter


def pytest_collection_modifyitems(items):
    """Long journeys come first and small files last, so that the workers end together."""
    sizes = Counter(item.path for item in items)

    def turn(item):
        is_long = item.path.parent.name in ("e2e", "site")
        return (0, sizes[item.path]) if is_long else (1, -sizes[item.path])

    items.sort(key=turn)
