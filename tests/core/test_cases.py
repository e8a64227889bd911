"""Published problems, with their published answers."""

import pytest

from fuzzyfrac import compare, load, solve
from fuzzyfrac.methods.task import has_room_for_steps
from reference.shared import expected_cases


@pytest.mark.parametrize(("path", "expected"), expected_cases())
def test_reference_case(path, expected):
    result = solve(load(path))
    assert result.status == expected["status"]
    value = expected["objective"]
    assert result.objective == (value and pytest.approx(value, rel=1e-11))
    if has_room_for_steps(result.problem):
        exact = [
            e for e in compare(result.problem) if e.status not in ("not_applicable", "feasible")
        ]
        assert {(e.status, e.objective) for e in exact} == {(result.status, result.objective_exact)}
        assert len(exact) >= 5
