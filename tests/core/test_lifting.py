"""Exact solves of square systems, checked by multiplying back."""

import math
import random
from itertools import islice

import numpy as np
import pytest

from fuzzyfrac import Program
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.engines.program.basis import Basis
from fuzzyfrac.engines.program.modular import from_digits, primes, to_digits
from fuzzyfrac.engines.program.rows import Rows
from fuzzyfrac.engines.program.simplex import ProgramSimplex
from fuzzyfrac.engines.program.square import factored
from fuzzyfrac.model.linear import Ratio

PRIMES = list(islice(primes(2), 3))


def integers(draw, bits, *shape):
    numbers = [draw.randint(-(2**bits), 2**bits) for _ in range(math.prod(shape))]
    return np.array(numbers, dtype=object).reshape(shape)


def assert_solves(matrix, right):
    square = finish(factored(matrix, None))
    for solver, table in ((square, matrix), (square.transposed, matrix.T)):
        found = finish(solver.solve(right))
        assert found.bottom > 0
        assert (table @ found.tops == right * found.bottom).all()


def test_digits_give_the_numbers_back():
    p = PRIMES[0]
    for edge in (0, p // 2, p, p**2 // 2, p**2, 2**63 - 1, 2**63, p**4, p**7 // 2, 10**300):
        numbers = np.array([edge, -edge, edge - 1, 1 - edge], dtype=object)
        digits = to_digits(numbers, p)
        assert np.abs(digits).max() <= p // 2
        assert (from_digits(digits, p) == numbers).all()


@pytest.mark.parametrize(
    ("size", "bits", "right_bits"),
    [(1, 70, 3), (7, 4, 2000), (12, 300, 1), (60, 7, 7), (30, 63, 63)],
)
def test_random_systems(size, bits, right_bits):
    draw = random.Random(size)
    assert_solves(integers(draw, bits, size, size), integers(draw, right_bits, size))


def test_a_whole_solution_far_longer_than_the_right_side():
    matrix = (np.eye(30, dtype=int) - 10**6 * np.eye(30, k=1, dtype=int)).astype(object)
    assert_solves(matrix, np.ones(30, dtype=object))


def test_unknowns_with_unlike_denominators():
    blocks = np.kron(np.eye(40, dtype=int), np.ones((2, 2), dtype=int))
    matrix = (blocks + np.diag(np.arange(1, 81))).astype(object)
    assert_solves(matrix, np.arange(80).astype(object))


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_matrix_that_is_singular_modulo_the_first_primes(count):
    determinant = math.prod(PRIMES[:count])
    half = math.isqrt(determinant)
    matrix = np.array([[half, -1], [determinant - half * (half + 1), half + 1]], dtype=object)
    assert len(finish(factored(matrix, count)).rows) == 1
    assert_solves(matrix, np.array([1, 2], dtype=object))

    pairs = zip(matrix.tolist(), matrix @ [2, 3], strict=True)
    rows = [{"coefficients": row, "relation": "=", "bound": bound} for row, bound in pairs]
    program = Program([1, 1], constraints=rows)
    engine = ProgramSimplex(program)
    assert finish(engine.start(Ratio.of(program).numerator)) is None
    assert dict(engine.plan().items()) == {0: 2, 1: 3}


def test_dependent_columns_give_way_to_slacks():
    matrix = [[1, 2, 3], [4, 5, 9], [7, 8, 15]]
    rows = [{"coefficients": row, "relation": "<=", "bound": 1} for row in matrix]
    basis = finish(Basis.near(Rows(Program([1, 1, 1], constraints=rows)), np.arange(6) < 3))
    assert basis.is_basic.tolist() == [True, True, False, False, False, True]
