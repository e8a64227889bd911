"""Several objectives: the efficient edge of two linear ones, or else each one's membership."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from fuzzyfrac.model.compromise import Compromise, Edge, Payoff, Point, Standing, Values
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.result import Result
from fuzzyfrac.report.document import Block
from fuzzyfrac.report.drawing import Dot, Drawing, Element, Shape
from fuzzyfrac.report.pictures.axes import Axes, Span
from fuzzyfrac.report.pictures.key import with_key
from fuzzyfrac.report.pictures.lettering import LINE, SMALL, label, rounded, width_of, wrapped
from fuzzyfrac.report.pictures.picture import Picture
from fuzzyfrac.report.pictures.placing import Box, Callouts, Line
from fuzzyfrac.report.wording.objectives import short_plan_table

_HEIGHT, _WIDEST = 340, 680
_MOST_STOPS = 100  # of the slider, unless there are more corners
_MOST_DOTS = 60
_MOST_ROUTES = 60
_ROW = 68
_WIDE_FONT = 1.3  # bold, on a system that has nothing like Arial
_BETTER = {"min": "less is better", "max": "more is better"}


def trade_off_picture(result: Result, edge: Edge | None) -> Picture | None:
    if not isinstance(proof := result.proof, Compromise):
        return None
    if edge is None or len(edge.corners) < 2:
        caption = "Each bar is the membership of a value: how far it is from its worst to its best."
        return Picture(lambda width, _: _memberships(proof, min(width, _WIDEST)), caption)
    chart = _Chart(result.problem, proof, edge, _stops(edge, proof))
    caption = (
        "On the edge, one objective can gain only if the other loses. Move along it to see "
        "each plan."
    )
    return Picture(
        chart.drawing,
        caption,
        readings=[*map(chart.reading, chart.stops)],
        details=chart.details,
        slider=("Plan", "Place on the efficient edge"),
        first_level=[stop.values for stop in chart.stops].index(proof.values),
    )


def _name(proof: Compromise) -> str:
    return "best weighted sum" if proof.is_weighted_sum else "compromise"


@dataclass(frozen=True)
class _Stop:
    """A place on the edge: a `share` of the way from one plan to another."""

    start: Point
    end: Point
    share: Fraction
    name: str

    @property
    def values(self) -> Values:
        ends = zip(self.start.values, self.end.values, strict=True)
        return tuple(a + self.share * (b - a) for a, b in ends)


def _stops(edge: Edge, proof: Compromise) -> list[_Stop]:
    """Each side is cut into equal parts, which keeps the amounts tidy."""
    corners, sides = edge.corners, len(edge.corners) - 1
    parts = next(k for k in (20, 10, 5, 4, 2, 1) if k == 1 or k * sides <= _MOST_STOPS)
    stops = [
        _Stop(a, b, Fraction(j, parts), f"Between corners {k} and {k + 1}" if j else f"Corner {k}")
        for k, (a, b) in enumerate(pairwise(corners), 1)
        for j in range(parts)
    ]
    stops.append(_Stop(corners[-1], corners[-1], Fraction(0), f"Corner {len(corners)}"))
    by_values = {stop.values: stop for stop in stops}
    by_values[proof.values] = _Stop(proof, proof, Fraction(0), f"The {_name(proof)}")
    return sorted(by_values.values(), key=lambda a: abs(a.values[0] - corners[0].values[0]))


@dataclass(frozen=True)
class _Chart:
    problem: Problem
    proof: Compromise
    edge: Edge
    stops: Sequence[_Stop]

    def _words(self, values: Values) -> str:
        return ", ".join(
            f"{a.name} {rounded(a.value_exact)}" for a in self._payoff.standings(values)
        )

    @property
    def _payoff(self) -> Payoff:
        return self.proof.payoff

    def reading(self, stop: _Stop) -> str:
        level = rounded(self._payoff.satisfaction(stop.values), 4)
        return f"{stop.name}: {self._words(stop.values)}; satisfaction {level}."

    def details(self, level: int) -> Iterator[Block]:
        stop = self.stops[level]
        way = stop.end.plan.plus(stop.start.plan, Fraction(-1))
        plan = stop.start.plan.plus(way, stop.share)
        yield short_plan_table(self.problem, plan, "The plan there", "edge-plan", _MOST_ROUTES)

    def drawing(self, width: float, level: int) -> Drawing:
        corners, (across, up) = self.edge.corners, self._payoff.objectives
        spans = (Span.of(a.values[k] for a in corners).padded(Fraction(1, 10)) for k in (0, 1))
        axes = Axes(next(spans), next(spans), width, _HEIGHT)

        def at(values: Values) -> tuple[float, float]:
            return axes.at((values[0], values[1]))

        def dot(values: Values, name: str, radius: float, **look: str) -> Dot:
            tip = f"{name}: {self._words(values)}"
            return Dot(at(values), radius, tip=tip, **look)  # type: ignore[arg-type]

        titles = (
            "".join(wrapped(each.name, width - 150, most_lines=1)) + f", {_BETTER[each.sense]}"
            for each in (across, up)
        )
        path = [at(corner.values) for corner in corners]
        line = Shape(path[0], path[1:], "accent", weight=2.5, role="edge")
        radius = 4 if len(corners) <= _MOST_DOTS else 1.8
        dots = [
            dot(a.values, f"Corner {k}", radius, fill="accent", role="corner")
            for k, a in enumerate(corners, 1)
        ]
        ideal = dot(self._payoff.best, "Ideal point", 5, stroke="muted", role="ideal")
        best = dot(
            self.proof.values, f"The {_name(self.proof)}", 5, fill="success", role="compromise"
        )
        here = Dot(at(self.stops[level].values), 9, "text", role="here")
        callouts = Callouts(axes.box.grown(-3), [ideal, best, here], [path])
        elements: list[Element] = [*axes.elements(*titles), line, here, *dots, ideal, best]
        elements += callouts.beside(best, [Line(_name(self.proof), "success", True)])
        elements += callouts.beside(ideal, [Line("ideal point", "muted")])
        description = (
            f"{len(corners)} efficient corners, from {self._words(corners[0].values)} to "
            f"{self._words(corners[-1].values)}. {self.reading(self.stops[level])}"
        )
        drawing = Drawing("The efficient plans", description, width, _HEIGHT, elements)
        return with_key(drawing, [(line, "efficient plans, with a dot at each corner")])


def _memberships(proof: Compromise, width: float) -> Drawing:
    standings, right = proof.standings, width - 1
    elements: list[Element] = []
    for k, each in enumerate(standings):
        elements += _membership(each, k * _ROW, right)
    x, height = float(proof.satisfaction) * right, _ROW * len(standings)
    marks = [
        Shape((x, top + LINE + 1), [(x, top + LINE + 21)], "text", weight=2, role="satisfaction")
        for top in range(0, height, _ROW)
    ]
    description = " ".join(f"{a.name}: {rounded(a.membership_exact, 4)}." for a in standings)
    drawing = Drawing(
        "Each objective's membership", description, width, height, [*elements, *marks]
    )
    words = f"The upright line is the least of them, {rounded(proof.satisfaction, 4)}."
    return with_key(drawing, [(None, words)])


def _membership(each: Standing, top: float, right: float) -> Iterator[Element]:
    share = rounded(each.membership_exact, 4)
    figures = f"{rounded(each.value_exact)} → {share}"
    name = "".join(wrapped(each.name, right / _WIDE_FONT - width_of(figures), most_lines=1))
    yield label((0, top + LINE / 2), name, bold=True, role="name")
    yield label((right, top + LINE / 2), figures, "end", role="amount")
    track = Box(0, top + LINE + 4, right, top + LINE + 18)
    yield track.shape("rule", 0.6)
    bar = track._replace(right=float(each.membership_exact) * right)
    yield bar.shape("accent", 0.55, f"{each.name}: membership {share}", "bar")
    below = track.bottom + LINE / 2 + 3
    yield label((0, below), f"worst {rounded(each.worst_exact)}", ink="muted", size=SMALL)
    yield label((right, below), f"best {rounded(each.best_exact)}", "end", "muted", SMALL)
