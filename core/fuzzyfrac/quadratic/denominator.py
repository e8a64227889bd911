"""Does a quadratic denominator keep one sign? A straight line below it must show that."""

from fractions import Fraction

from fuzzyfrac.engines.interface import Ray, Vertex, Work, relayed
from fuzzyfrac.methods.denominator import denominator_sign
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.proof import (
    CurvedSign,
    DenominatorSign,
    Potentials,
    Reach,
    SignChange,
    ZeroDenominator,
)
from fuzzyfrac.quadratic.concave import branching, secants
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.minimiser import Minimiser

_Found = tuple[Potentials, Plan, tuple[Reach, ...]] | Plan | Ray | None


def settled_sign(
    minimiser: Minimiser, denominator: Quadratic, here: Plan
) -> Work[DenominatorSign | ZeroDenominator | SignChange | None]:
    """For a denominator that is convex or concave, and not 0 `here`. None if it stays in doubt."""
    minimiser.stage, problem = "Checking the denominator", minimiser.problem
    if denominator.is_linear:
        form = Ratio.of(problem, linear_part=True).denominator
        return (yield from relayed(denominator_sign(problem, form, here), minimiser.tick))
    sign = 1 if denominator(here) > 0 else -1
    size = denominator * sign
    found = yield from (_convex if size.is_convex else _concave)(minimiser, size)
    if found is None:
        return None
    if isinstance(found, tuple):
        potentials, touching, reaches = found
        return CurvedSign(sign, tuple(sign * p for p in potentials), touching, reaches)
    there = _far_along(found, size) if isinstance(found, Ray) else found
    if size(there) == 0:
        return ZeroDenominator(there)
    return SignChange(here, there) if sign > 0 else SignChange(there, here)


def _far_along(ray: Ray, size: Quadratic) -> Plan:
    times = Fraction(1)
    while size(plan := ray.plan.plus(ray.direction, times)) > 0:
        times *= 2
    return plan


def _nothing(minimiser: Minimiser) -> Plan:
    return Plan.counted(minimiser.region.shape, {}, 1)


def _convex(minimiser: Minimiser, size: Quadratic) -> Work[_Found]:
    """As a rule it is positive even without its squares, which is its tangent at 0."""
    line = size.tangent(_nothing(minimiser))
    found = yield from minimiser.straight(line)
    if isinstance(found, Vertex) and line(found.plan) > 0:
        return found.potentials, _nothing(minimiser), ()
    if ray := (yield from minimiser.endless(size)):
        return ray
    for arithmetic in minimiser.arithmetics():
        if least := (yield from minimiser.convex(size, arithmetic)):
            if size(least.plan) <= 0:
                return least.plan
            floor = yield from minimiser.floor(size, least.plan, arithmetic)
            if floor and floor.value > 0:
                return floor.potentials, floor.touching, ()
    return None


def _concave(minimiser: Minimiser, size: Quadratic) -> Work[_Found]:
    if isinstance(found := (yield from secants(minimiser, size)), Ray):
        return found
    plan = found.corner.plan
    if size.secant(found.ranges)(plan) > 0:
        return found.corner.potentials, _nothing(minimiser), found.reaches
    if size(plan) > 0:
        plan, _ = yield from branching(minimiser, size, found)
    return plan if size(plan) <= 0 else None
