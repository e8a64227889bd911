"""Every efficient corner of two linear objectives (Aneja and Nair, Management Science 25, 1979).

Between two known corners, weigh the objectives so that they tie. Either some plan beats both, and
is a new corner, or the side between them is efficient.
"""

from fractions import Fraction

from fuzzyfrac.engines.interface import Vertex, Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.compromise import Compromise, Edge, Floor, Point
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.result import Result
from fuzzyfrac.objectives.space import Space, in_whole_numbers, weighed
from fuzzyfrac.proofs.compromise_audit import check_edge


def has_edge(problem: Problem) -> bool:
    objectives = problem.objectives or ()
    return len(objectives) == 2 and all(each.denominator is None for each in objectives)


def tracing_edge(result: Result) -> Work[Edge]:
    if not has_edge(result.problem):
        raise ProblemError("the efficient corners are traced for two linear objectives")
    if not isinstance(result.proof, Compromise):
        return Edge((), ())
    payoff = result.proof.payoff
    space = Space(result.problem, payoff.signs)
    yield from space.starting()
    first, last = (Point(row.plan, row.values) for row in payoff.rows)
    corners, floors, ahead = [first], list[Floor](), [last] * (last.values != first.values)
    while ahead:
        (a, b), (c, d) = corners[-1].values, ahead[-1].values
        weights = in_whole_numbers((abs(d - b), abs(c - a)))
        totals, found = yield from space.lowest(weights, (a, b))
        if weighed(weights, space.shortfalls(totals, (a, b))) < Fraction(0):
            ahead.append(totals.point)
        elif floors and floors[-1].weights == weights:  # the last point lies within one side
            corners[-1] = ahead.pop()
        else:
            assert isinstance(found, Vertex)
            floors.append(Floor(weights, (a, b), found.potentials))
            corners.append(ahead.pop())
    edge = Edge(tuple(corners), tuple(floors))
    check_edge(result.problem, payoff, edge)
    return edge
