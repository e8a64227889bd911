"""Published problems, with their published answers."""

import pytest

from fuzzyfrac import load, solve
from reference.shared import expected_cases


@pytest.mark.parametrize(("path", "expected"), expected_cases())
def test_reference_case(path, expected):
    result = solve(load(path))
    assert result.status == expected["status"]
    value = expected["objective"]
    assert result.objective == (value and pytest.approx(value, rel=1e-11))
