"""The order of the files, which the workers take one at a time."""

from collections import Counter


def pytest_collection_modifyitems(items):
    """Long journeys come first and small files last, so that the workers end together."""
    sizes = Counter(item.path for item in items)

    def turn(item):
        return {"e2e": 0, "site": 1}.get(item.path.parent.name, 2), -sizes[item.path]

    items.sort(key=turn)
