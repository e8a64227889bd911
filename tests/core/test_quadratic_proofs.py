"""The checker refuses a proof about quadratic terms that has been tampered with."""

from dataclasses import replace
from fractions import Fraction

import pytest

from fuzzyfrac import Program, Transportation, solve
from fuzzyfrac.errors import ProofError
from fuzzyfrac.examples import example
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.proof import SignChange, ZeroDenominator
from fuzzyfrac.proofs.certificate import check

TINY = Fraction(1, 10**7)
LOOP = Plan.counted((2, 3), {0: 1, 1: -1, 3: -1, 4: 1}, 1)


@pytest.fixture(scope="module")
def solved():
    return solve(example("congestion"))


def refused(problem, proof, reason):
    with pytest.raises(ProofError, match=reason):
        check(problem, proof)


def test_a_changed_enclosure(solved):
    problem, proof = solved.problem, solved.proof
    check(problem, proof)
    raised = (proof.potentials[0] + TINY, *proof.potentials[1:])
    lowered = tuple(p - TINY for p in proof.potentials)
    for changes, reason in [
        ({"level": proof.value}, "reduced cost|leave room"),
        ({"level": proof.level - TINY}, "too far apart"),
        ({"value": proof.level}, "stated value"),
        ({"plan": proof.plan.plus(LOOP, TINY)}, "stated value"),
        ({"plan": proof.plan.plus(proof.plan, TINY)}, "breaks a constraint"),
        ({"alternative": proof.plan.plus(LOOP, TINY)}, "stated value"),
        ({"touching": proof.touching.plus(LOOP, TINY)}, "reduced cost"),
        ({"potentials": raised}, "reduced cost"),
        ({"potentials": lowered}, "leave room"),
        ({"denominator": replace(proof.denominator, sign=-1)}, "reduced cost|may reach 0"),
        ({"denominator": replace(proof.denominator, potentials=(Fraction(0),) * 5)}, "may reach"),
    ]:
        refused(problem, replace(proof, **changes), reason)


def test_the_proof_of_another_problem(solved):
    content = solved.problem.to_dict()
    refused(from_dict(content | {"denominator_quadratic": None}), solved.proof, "stated value")
    refused(solved.problem.replace(sense="max"), solved.proof, "not convex")
    plain = from_dict(content | {"numerator_quadratic": None, "denominator_quadratic": None})
    refused(solved.problem, solve(plain).proof, "leaves out the squares")


def test_a_local_optimum_of_a_concave_total_is_not_proved():
    """The changed q is on an unused route, so the plan, its value and its tangent all still fit."""
    table = {"supply": [4, 4], "demand": [4, 4], "numerator": [[1, 2], [2, 1]]}
    proof = solve(Transportation(**table, numerator_quadratic=[[0, 1], [0, 0]])).proof
    refused(Transportation(**table, numerator_quadratic=[[0, -1], [0, 0]]), proof, "not convex")


def test_a_denominator_that_is_negative_elsewhere_is_not_proved():
    table = {"supply": [4, 4], "demand": [4, 4], "numerator": [[0, 2], [2, 0]]}
    table["denominator"] = [[1, 1], [1, 1]]
    proof = solve(Transportation(**table, denominator_quadratic=[[0, -0.1], [0, 0]])).proof
    steeper = Transportation(**table, denominator_quadratic=[[0, -1], [0, 0]])
    refused(steeper, proof, "reduced cost|may reach 0")


def test_a_variables_limit_must_be_proved():
    row = {"coefficients": [1, 1], "relation": "=", "bound": 4}
    problem = Program([1, 2], [5, 5], constraints=[row], denominator_quadratic=[-1, 0])
    proof = solve(problem).proof
    (reach,) = proof.denominator.reaches
    halved = replace(reach, potentials=(reach.potentials[0] / 2,))
    for reaches, reason in [((), "no proved limit"), ((halved,), "reduced cost")]:
        sign = replace(proof.denominator, reaches=reaches)
        refused(problem, replace(proof, denominator=sign), reason)


def test_a_direction_with_a_square_proves_nothing():
    row = {"coefficients": [1, 0], "relation": ">=", "bound": 1}
    proof = solve(Program([0, -1], constraints=[row], numerator_quadratic=[1, 0])).proof
    refused(Program([0, -1], constraints=[row], numerator_quadratic=[1, 1]), proof, "has a square")


def test_a_limit_that_some_plan_reaches():
    row = {"coefficients": [1, 0], "relation": ">=", "bound": 1}
    keys = {"constraints": [row], "numerator_quadratic": [1, 0]}
    proof = solve(Program([0, 1], [1, 2], **keys)).proof
    refused(Program([0, 1], [1, 2], numerator_constant=-0.5, **keys), proof, "may reach the limit")


def test_witnesses_of_an_undefined_ratio(solved):
    plan = solved.shipments
    refused(solved.problem, ZeroDenominator(plan), "is not 0")
    refused(solved.problem, SignChange(plan, plan), "does not change sign")
