"""The optional folder of reference problems beside the checkout."""

import json
from pathlib import Path

import pytest

CASES = Path(__file__).parents[3] / "shared" / "cases"
needs_cases = pytest.mark.skipif(
    not CASES.is_dir(), reason="no reference cases beside the checkout"
)


def expected_cases():
    """Parameters of (path, expected answer); one skipped parameter if the folder is absent."""
    if not CASES.is_dir():
        return [pytest.param(None, None, marks=needs_cases)]
    expected = json.loads((CASES / "expected.json").read_text())
    return [pytest.param(CASES / name, answer, id=name) for name, answer in expected.items()]
