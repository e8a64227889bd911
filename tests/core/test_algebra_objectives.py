"""Several objectives and squares in typed algebra. In these texts, ` / ` ends a line."""

import pytest
from test_tables_objectives import MAX, WOOD, read

from fuzzyfrac import ProblemError
from fuzzyfrac.formats.json_file import from_dict


@pytest.mark.parametrize(
    ("text", "content"),
    [
        (
            "Max Z1 = 3x + 5y / Min Z2 = x + 2y",
            {
                "objectives": [
                    {"name": "Z1", "numerator": [3, 5], **MAX},
                    {"name": "Z2", "numerator": [1, 2]},
                ]
            },
        ),
        (
            "Max Z1 = 3x + 5y / Z2 = (x)/(y + 1)",
            {
                "objectives": [
                    {"name": "Z1", "numerator": [3, 5], **MAX},
                    {
                        "name": "Z2",
                        "numerator": [1, 0],
                        "denominator": [0, 1],
                        "denominator_constant": 1,
                        **MAX,
                    },
                ]
            },
        ),
        (
            "max x / max y",
            {"objectives": [{"numerator": [1, 0], **MAX}, {"numerator": [0, 1], **MAX}]},
        ),
        (
            "min 2(x - 3)^2 + (1, 2, 4) y² - y",
            {
                "numerator": [-12, -1],
                "numerator_quadratic": [2, [1, 2, 4]],
                "numerator_constant": 18,
            },
        ),
        (
            "Minimize / obj: x + [ x * x + 4 y ^ 2 ]/2",
            {"numerator": [1, 0], "numerator_quadratic": [0.5, 2]},
        ),
        (
            "max (x + y)/(-x**2 + 9)",
            {
                "numerator": [1, 1],
                "denominator": [0, 0],
                "denominator_quadratic": [-1, 0],
                "denominator_constant": 9,
                **MAX,
            },
        ),
    ],
)
def test_algebra(text, content):
    assert read(f"{text} / Subject To / x + 2 y <= 10 / End") == from_dict(WOOD | content)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("min x^3 + y / x + y >= 1", "square of one variable"),
        ("min (x + y)^2 / x + y >= 1", "square of one variable"),
        ("min x^2 * x + y / x + y >= 1", "square of one variable"),
        ("min 3x + 2y/4y / x + y >= 1", "if this is a ratio"),
        ("min x + y / x^2 + y >= 1", "only the objective"),
        ("min x^2 + y / x + y >= 1 / x free", "may be negative and is squared"),
        ("min x^2 / max y + x / x + y <= 1", "cannot be combined"),
        ("min x + y / max 2y / x + y <= 1 / x integer", "whole numbers"),
        ("min x + y / " * 9 + "x + y >= 1", "limit is 8"),
        ("var x >= 0; / minimize a: 3*x^2; / s.t. c: x >= 4;", "quadratic terms"),
    ],
)
def test_algebra_that_is_refused(text, message):
    with pytest.raises(ProblemError, match=message):
        read(text)
