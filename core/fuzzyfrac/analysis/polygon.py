"""Sections 3.6 to 3.8 of the paper: all plans as a convex polygon of points (R(D), R(N))."""

from collections.abc import Iterable, Sized
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Engine, Ray, Work, finish
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.methods.task import direction
from fuzzyfrac.model.arrays import Floats
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.side_by_side import require_crisp_shipments
from fuzzyfrac.model.system import System

MAX_POLYGON_ROUTES = 900

Pair: TypeAlias = tuple[Fraction, Fraction]
_Finds: TypeAlias = tuple[dict[Pair, "Point"], set[Pair]]  # points, and directions with no end


@dataclass(frozen=True)
class Point:
    """Ranked totals, and a plan that has them unless the point is the ideal or a direction."""

    denominator: Fraction
    numerator: Fraction
    shipments: Plan | None = field(default=None, compare=False, repr=False)

    @property
    def pair(self) -> Pair:
        return self.denominator, self.numerator

    @property
    def plan(self) -> Floats | None:
        return None if self.shipments is None else self.shipments.to_array()


@dataclass(frozen=True)
class Frontier:
    """`vertices` run anticlockwise. An unbounded polygon also extends along its `directions`.

    `efficient` holds the corners of the efficient side, from P2's optimum to P1's. If P1 or P2 is
    unbounded there is no ideal point, and so no such side and no compromise.
    """

    vertices: tuple[Point, ...]
    directions: tuple[Point, ...]
    efficient: tuple[Point, ...]
    ideal: Point | None
    compromise: Point | None

    def outline(self, reach: Fraction) -> list[Point]:
        """The polygon to draw: an unbounded one is cut off `reach` along its directions."""
        far = {(r.denominator * reach, r.numerator * reach) for r in self.directions}
        corners = {p.pair for p in self.vertices}
        return [Point(*pair) for pair in _hull(corners | _shifted(corners, far))]


def point_of(problem: Problem, plan: Plan) -> Point:
    ratio = Ratio.of(problem)
    return Point(ratio.denominator(plan), ratio.numerator(plan), plan)


def frontier(problem: Problem) -> Frontier:
    """The attainable totals, the efficient points, the ideal point and the best compromise."""
    return finish(tracing_frontier(problem))


def tracing_frontier(problem: Problem) -> Work[Frontier]:
    require_crisp_shipments(problem, "the polygon of (D, N)")
    require_plain_objective(problem, "the polygon of (D, N)")
    if problem.denominator is None:
        raise ProblemError("the polygon of (D, N) needs a problem with a denominator")
    if problem.numerator.size > MAX_POLYGON_ROUTES:
        raise ProblemError(f"the polygon of (D, N) is traced for up to {MAX_POLYGON_ROUTES} routes")
    ratio, engine = Ratio.of(problem), engine_for(problem)
    if (yield from engine.start(ratio.denominator)) is not None:
        return Frontier((), (), (), None, None)
    walked = yield from _walk_round(problem, ratio, engine.plan())
    points, rays = walked or (yield from _sweep(engine, ratio))
    vertices = [points[pair] for pair in _corners(points, rays)]
    sense = direction(problem)
    directions = tuple(Point(*ray) for ray in sorted(rays))
    if any(sense * step < 0 for ray in rays for step in ray):
        return Frontier(tuple(vertices), directions, (), None, None)
    first = min(vertices, key=lambda p: (sense * p.denominator, sense * p.numerator))
    last = min(vertices, key=lambda p: (sense * p.numerator, sense * p.denominator))
    onward = vertices[vertices.index(first) :] + vertices
    efficient = onward[: onward.index(last) + 1]
    ideal = Point(first.denominator, last.numerator)
    nearest = [first, *(_nearest(ideal, a, b) for a, b in pairwise(efficient))]
    compromise = min(nearest, key=lambda p: _dot(*[_minus(p.pair, ideal.pair)] * 2))
    return Frontier(tuple(vertices), directions, tuple(efficient), ideal, compromise)


def _walk_round(problem: Problem, ratio: Ratio, start: Plan) -> Work[_Finds | None]:
    """The quick way for a table: a pivot for each corner. It leaves to the sweep a polygon with no
    end, and the choice of a plan for a corner that may have several."""
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.analysis.walk import Walk

    walk = Walk.at(System.of(problem), start) if isinstance(problem, Transportation) else None
    if walk is None:
        return None
    points: dict[Pair, Point] = {}
    below, above = ratio.denominator, ratio.numerator
    for quarter, form in enumerate((below, above, below * -1, above * -1, below)):
        value = None
        for _ in walk.towards(form):
            if quarter and walk.has_tie:
                return None
            if quarter and walk.drift.value != value:
                value, plan = walk.drift.value, walk.plan()
                pair = below(plan), above(plan)
                points[pair] = Point(*pair, plan)
            yield _tracing(0, points)
        if walk.next_edge() is not None:
            return None
    return points, set()


def _tracing(pivots: int, points: Sized) -> Progress:
    return Progress("Tracing the polygon", pivots, len(points) / (len(points) + 200))


def _sweep(engine: Engine, ratio: Ratio) -> Work[_Finds]:
    """Turns the weights of (D, N) full circle, and solves only where a new corner could hide."""
    points: dict[Pair, Point] = {}
    rays: set[Pair] = set()

    def probe(weights: Pair) -> Work[_Probe]:
        found = yield from engine.minimise(
            ratio.denominator * weights[0] + ratio.numerator * weights[1]
        )
        pair = ratio.denominator(found.plan), ratio.numerator(found.plan)
        points.setdefault(pair, Point(*pair, found.plan))
        if not isinstance(found, Ray):
            return _Probe(weights, pair, False)
        ray = ratio.denominator.slope(found.direction), ratio.numerator.slope(found.direction)
        size = max(map(abs, ray))
        rays.add((ray[0] / size, ray[1] / size))
        return _Probe(weights, ray, True)

    axes = []
    for d, n in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        axes.append((yield from probe((Fraction(d), Fraction(n)))))
    gaps = list(pairwise([*axes, axes[0]]))[::-1]
    while gaps:
        before, after = gaps.pop()
        weights = _between(before, after)
        if _cross(before.weights, weights) > 0 and _cross(weights, after.weights) > 0:
            middle = yield from probe(weights)
            gaps += [(middle, after), (before, middle)]
            yield _tracing(engine.pivots, points)
    return points, rays


@dataclass(frozen=True)
class _Probe:
    weights: Pair
    found: Pair
    is_ray: bool


def _between(before: _Probe, after: _Probe) -> Pair:
    """The weights for which two finds tie, or at which a ray stops being an improvement."""
    if before.is_ray:
        return before.found[1], -before.found[0]
    d, n = after.found if after.is_ray else _minus(after.found, before.found)
    return -n, d


def _corners(points: Iterable[Pair], rays: set[Pair]) -> list[Pair]:
    """The extreme points, anticlockwise. A strip or a half-plane has none; then any will do."""
    own = set(points)
    return [p for p in _hull(own | _shifted(own, rays)) if p in own] or _hull(own)


def _shifted(points: set[Pair], steps: set[Pair]) -> set[Pair]:
    return {(p[0] + step[0], p[1] + step[1]) for p in points for step in steps}


def _hull(points: set[Pair]) -> list[Pair]:
    ordered, hull = sorted(points), list[Pair]()
    for sweep in (ordered, ordered[::-1]):
        chain: list[Pair] = []
        for point in sweep:
            while (
                len(chain) > 1
                and _cross(_minus(chain[-1], chain[-2]), _minus(point, chain[-1])) <= 0
            ):
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull or ordered


def _nearest(ideal: Point, a: Point, b: Point) -> Point:
    assert a.shipments is not None
    assert b.shipments is not None
    edge = _minus(b.pair, a.pair)
    share = min(
        max(_dot(_minus(ideal.pair, a.pair), edge) / _dot(edge, edge), Fraction(0)), Fraction(1)
    )
    plan = a.shipments.plus(b.shipments.plus(a.shipments, Fraction(-1)), share)
    return Point(a.denominator + share * edge[0], a.numerator + share * edge[1], plan)


def _minus(a: Pair, b: Pair) -> Pair:
    return a[0] - b[0], a[1] - b[1]


def _dot(a: Pair, b: Pair) -> Fraction:
    return a[0] * b[0] + a[1] * b[1]


def _cross(a: Pair, b: Pair) -> Fraction:
    return a[0] * b[1] - a[1] * b[0]
