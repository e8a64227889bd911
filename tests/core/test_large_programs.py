"""The engine for large programs, against HiGHS and the exact tableau. `solve` checks each proof."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from fuzzyfrac import Program, solve
from fuzzyfrac.engines import choice
from fuzzyfrac.engines.dense import TableauSimplex
from fuzzyfrac.engines.interface import finish, optimise
from fuzzyfrac.engines.program.simplex import ProgramSimplex
from fuzzyfrac.errors import ProofError
from fuzzyfrac.methods.denominator import evidently_positive
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.system import System
from fuzzyfrac.proofs.certificate import audit_of, check
from reference.programs import NUMBERS, SHAPES, arguments, charnes_cooper, random_program

TINY = Fraction(1, 10**20)


def rows(matrix, relations, bounds):
    relations = [relations] * len(bounds) if isinstance(relations, str) else relations
    return arguments({"matrix": matrix, "relations": relations, "bounds": bounds})["constraints"]


def seeded(shape, numbers="whole", seed=0, size=(40, 30), **changes):
    return Program(**arguments(random_program(shape, numbers, *size, seed)) | changes)


@pytest.fixture
def work(monkeypatch):
    """Sends every program to the new engine, and counts what its searches do."""
    tallies, begin = [], ProgramSimplex.__init__

    def watched(engine, program):
        begin(engine, program)
        tallies.append(engine.search.tally)

    monkeypatch.setattr(ProgramSimplex, "__init__", watched)
    monkeypatch.setattr(choice, "MAX_TABLEAU_ENTRIES", 0)
    return lambda: sum(tallies, Counter())


def as_on_the_tableau(program):
    """The result, which must be that of the exact tableau."""
    found = solve(program)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(choice, "MAX_TABLEAU_ENTRIES", 10**9)
        expected = solve(program)
    for key in ("status", "objective_exact", "multiple_optima"):
        assert getattr(found, key) == getattr(expected, key), program.to_dict()
    return found


def test_only_large_programs_leave_the_tableau():
    assert isinstance(choice.engine_for(seeded("mixed", size=(30, 20))), TableauSimplex)
    assert isinstance(choice.engine_for(seeded("mixed", size=(31, 20))), ProgramSimplex)


@pytest.mark.parametrize("numbers", NUMBERS)
def test_the_optimum_is_that_of_highs(numbers, work):
    shapes = SHAPES if numbers == "whole" else SHAPES[NUMBERS.index(numbers) % 3 :: 3]
    for seed, shape in enumerate(shapes):
        arrays = random_program(shape, numbers, 40, 30, seed)
        found = solve(Program(**arguments(arrays)))
        assert found.objective == pytest.approx(charnes_cooper(arrays), rel=1e-8), shape
    assert work()["bases"] <= 2 * len(shapes)  # the first plan and the last
    assert not work()["exact pivots"]


def test_the_largest_program_reports_progress_and_agrees_with_highs():
    arrays, seen = random_program("packing", "whole", 400, 300, 1), []
    found = solve(Program(**arguments(arrays)), progress=seen.append)
    assert found.objective == pytest.approx(charnes_cooper(arrays), rel=1e-8)
    assert len(seen) > found.iterations / 20 > 2


def awkward_program(seed):
    """Few small numbers, so many ties, which some kinds break by less than floats can see."""
    draw = random.Random(seed)
    spoil = [
        lambda a: a,
        lambda a: a + TINY * draw.randint(-1, 1),
        lambda a: a * Fraction(10) ** draw.choice([0, 0, 12, -30, 30, -90, 90]),
        lambda a: a * (1 + 2e-16 * draw.randint(-1, 1)),
        lambda a: [a - draw.randint(0, 1), a, a + Fraction(draw.randint(0, 2), 3)],
    ][seed % 5]

    def values(count, least=-2):
        return [spoil(draw.randint(least, 3) * (draw.random() < 0.75)) for _ in range(count)]

    n, m = draw.randint(1, 7), draw.randint(1, 5)
    relations = draw.choices(["<=", ">=", "="], [4, 1, 1], k=m)
    constraints = rows([values(n) for _ in range(m)], relations, values(m, 0))
    return Program(
        values(n),
        values(n, draw.choice([1, 1, 0, -1])),
        constraints=constraints + constraints[: draw.randint(0, 1)],
        denominator_constant=draw.choice([0, 1, 1, 1, -1]),
        sense=draw.choice(["min", "max"]),
    )


def test_awkward_programs_end_as_on_the_tableau(work):
    results = [as_on_the_tableau(awkward_program(seed)) for seed in range(50)]
    statuses = {"optimal", "infeasible", "unbounded", "not_attained", "undefined"}
    assert {result.status for result in results} == statuses
    assert any(result.multiple_optima for result in results)
    assert work()["retries"]
    assert work()["exact pivots"]


def hilbert(size, relation):
    """The costs and bounds make (1, ..., 1) the only optimum."""
    matrix = [[Fraction(1, i + j + 1) for j in range(size)] for i in range(size)]
    sums = [sum(row) for row in matrix]
    return Program(sums, constraints=rows(matrix, relation, sums), sense="max")


@pytest.mark.parametrize(
    ("relation", "repair"), [("<=", "exact pivots"), ("=", "restated equations")]
)
def test_a_hilbert_matrix_defeats_floats_and_is_repaired(relation, repair, work):
    found = as_on_the_tableau(hilbert(16, relation))
    assert dict(found.shipments.items()) == dict.fromkeys(range(16), 1)
    assert work()[repair]


@pytest.mark.parametrize("best", range(3))
def test_costs_that_differ_by_less_than_a_float_can_hold(best, work):
    costs = [1 + TINY * (j == best) for j in range(3)]
    found = solve(Program(costs, constraints=rows([[1, 1, 1]], "<=", [1]), sense="max"))
    assert dict(found.shipments.items()) == {best: 1}
    assert not found.multiple_optima
    assert work()["retries"] == (best > 0)  # floats take the first of equals


def test_many_ties_broken_by_a_hair_need_no_exact_pivot(work):
    draw = np.random.default_rng(0)
    matrix = draw.integers(0, 2, (18, 24))
    costs, bounds = (
        [int(a) + TINY * int(draw.integers(0, 9)) for a in sums]
        for sums in (matrix[:3].sum(axis=0), matrix[:, :3].sum(axis=1))
    )
    as_on_the_tableau(Program(costs, constraints=rows(matrix, "<=", bounds), sense="max"))
    assert work()["retries"]
    assert not work()["exact pivots"]


def test_the_units_of_rows_and_columns_change_nothing(work):
    arrays, draw = random_program("mixed", "whole", 40, 30, 0), random.Random(0)
    expected = solve(Program(**arguments(arrays))).objective_exact
    down, across = (
        np.array([Fraction(10) ** draw.randint(-45, 45) for _ in range(k)]) for k in (30, 40)
    )
    arrays["bounds"] = [Fraction(str(b)) * k for b, k in zip(arrays["bounds"], down, strict=True)]
    arrays["matrix"] = arrays["matrix"] * down[:, None] * across
    for key in ("numerator", "denominator"):
        arrays[key] = arrays[key] * across
    assert solve(Program(**arguments(arrays))).objective_exact == expected
    assert not work()["exact pivots"]


BEALE = Program(
    ["-3/4", 150, "-1/50", 6],
    constraints=rows(
        [["1/4", -60, "-1/25", 9], ["1/2", -90, "-1/50", 3], [0, 0, 1, 0]], "<=", [0, 0, 1]
    ),
)


def klee_minty(size):
    matrix = [[2 ** (i - j + 1) * (j < i) + (j == i) for j in range(size)] for i in range(size)]
    limits = rows(matrix, "<=", [5 ** (i + 1) for i in range(size)])
    return Program([2 ** (size - 1 - j) for j in range(size)], constraints=limits, sense="max")


def test_the_examples_of_beale_and_of_klee_and_minty(work):
    assert as_on_the_tableau(BEALE).objective_exact == Fraction(-1, 20)
    assert solve(klee_minty(40)).objective_exact == 5**40


def test_exact_pivots_alone_reach_every_verdict(work, monkeypatch):
    monkeypatch.setattr("fuzzyfrac.engines.program.floating._PIVOTS_PER_VARIABLE", 0)
    for program in (BEALE, klee_minty(5), *map(awkward_program, range(100, 115))):
        as_on_the_tableau(program)
    assert not work()["float pivots"]


def test_ties_give_a_second_plan(work):
    lines = np.vstack([np.repeat(np.eye(6), 6, axis=1), np.tile(np.eye(6), 6)])
    costs = np.random.default_rng(0).integers(1, 3, 36)
    assert as_on_the_tableau(Program(costs, constraints=rows(lines, "=", [1] * 12))).multiple_optima


def test_a_conflict_of_a_hair_is_proved(work):
    arrays = random_program("equations", "whole", 40, 30, 0)
    arrays["matrix"][0] = arrays["matrix"][1] + arrays["matrix"][2]
    for gap, status in ((0, "optimal"), (TINY, "infeasible")):
        arrays["bounds"] = [int(sum(arrays["bounds"][1:3])) + gap, *arrays["bounds"][1:]]
        assert solve(Program(**arguments(arrays))).status == status


def test_endless_directions_are_followed_in_floats(work):
    draw = np.random.default_rng(0)
    above, below = draw.integers(1, 100, (2, 80))
    limits = rows(draw.integers(-50, 60, (60, 80)), ">=", draw.integers(1, 100, 60))
    found = solve(Program(above, below, denominator_constant=1, constraints=limits, sense="max"))
    assert found.status == "not_attained"
    assert work()["bases"] <= 4
    assert solve(Program(above, constraints=limits, sense="max")).status == "unbounded"


def test_one_engine_serves_many_costs_with_long_weights(work):
    program = seeded("mixed", size=(16, 12))
    ratio, engines = (
        Ratio.of(program),
        (ProgramSimplex(program), TableauSimplex(System.of(program))),
    )
    for engine in engines:
        assert finish(engine.start(ratio.numerator)) is None
    for k in range(-4, 5):
        cost = ratio.excess(k + Fraction(1, 7**400)) * (-3) ** (200 * k + 801)
        ours, theirs = (finish(optimise(engine, cost)) for engine in engines)
        assert (ours.plan, ours.potentials) == (theirs.plan, theirs.potentials)
    before = work()
    finish(engines[0].minimise(cost * 2))
    assert work() == before


def test_a_denominator_is_seen_to_be_positive_only_when_it_is():
    def sign_of(program):
        return evidently_positive(program, Ratio.of(program).denominator)

    for shape, seed in (("covering", 0), ("equations", 0), ("tight", 2)):
        program = seeded(shape, "fuzzy", seed, denominator_constant=0)
        assert audit_of(program).floor(Fraction(0), Fraction(1), sign_of(program).potentials) > 0
    assert sign_of(seeded("packing"))
    assert solve(seeded("packing", denominator_constant=0)).status == "undefined"
    assert solve(seeded("packing", denominator=[-(10**6)] + [1] * 39)).status == "undefined"


def test_the_checker_refuses_errors_too_small_for_floats():
    program = seeded("mixed", "floats")
    proof, audit = solve(program).proof, audit_of(program)
    for hair in (TINY**2, -(TINY**2)):
        with pytest.raises(ProofError, match="breaks a constraint"):
            audit.require_feasible(proof.plan.plus(Plan.of((40,), dict(proof.plan.items())), hair))
    k = next(k for k, potential in enumerate(proof.potentials) if potential)
    raised = (*proof.potentials[:k], proof.potentials[k] + TINY**2, *proof.potentials[k + 1 :])
    with pytest.raises(ProofError, match="reduced cost"):
        check(program, replace(proof, potentials=raised))


def test_an_answer_of_thousands_of_digits_is_written_out(work):
    draw, unit = random.Random(0), 10**390
    matrix = [
        [Fraction(draw.randrange(unit), unit) + 20 * (i == j) for j in range(12)] for i in range(12)
    ]
    found = solve(Program([1] * 12, constraints=rows(matrix, "=", [1] * 12)))
    assert found.objective_exact.denominator > 10**4300
    assert len(json.loads(json.dumps(found.to_dict()))["objective_exact"]) > 8600
    assert f"{found.objective:.8g}" in found._repr_html_()
