"""The tabs that are a document, perhaps with a picture: what each works out, and what it shows."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from fuzzyfrac.analysis.comparison import comparing
from fuzzyfrac.analysis.cuts import Membership, levels_to_draw, membership
from fuzzyfrac.analysis.overview import edge_of
from fuzzyfrac.analysis.polygon import Frontier, tracing_frontier
from fuzzyfrac.analysis.ranges import probing
from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.for_page.markup import MOST_ROWS, Portion, in_portions
from fuzzyfrac.model.combinations import FUZZY_SHIPMENTS, QUADRATIC, SEVERAL, wider_objective
from fuzzyfrac.model.compromise import Edge
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.side_by_side import has_fuzzy_shipments
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.report.document import Block, Paragraph
from fuzzyfrac.report.wording.analysis import (
    comparison_blocks,
    sensitivity_blocks,
    why_no_polygon,
)
from fuzzyfrac.report.wording.membership import cuts_blocks
from fuzzyfrac.report.wording.plans import plan_table
from fuzzyfrac.report.wording.polygon import frontier_blocks
from fuzzyfrac.report.wording.proof import proof_blocks
from fuzzyfrac.report.wording.style import legible

__all__ = ["TOPICS"]


@dataclass(frozen=True)
class Topic:
    """`work` starts from the proved optimum; `blocks` gets the optimum and what `work` found.

    A topic is offered only for a problem that it `applies` to, but a link can open it on any.
    """

    title: str
    blocks: Callable[[Result, Any], Iterable[Block]]
    work: Callable[[Result], Work[Any]] | None = None
    has_picture: bool = False
    suits: Callable[[Problem], bool] = lambda problem: True
    takes: tuple[str, ...] = ()  # of the features that most topics cannot

    def applies(self, problem: Problem) -> bool:
        feature = FUZZY_SHIPMENTS if has_fuzzy_shipments(problem) else wider_objective(problem)
        return feature in (None, *self.takes) and self.suits(problem)

    def portions(self, optimum: Result, found: Any) -> Iterator[Portion]:
        return in_portions(self.blocks(optimum, found))


def _shipments(optimum: Result, _: None) -> Iterator[Block]:
    if optimum.shipments is None:
        yield Paragraph("There is no optimal plan to draw.")
    else:
        problem, caption = optimum.problem, "The same plan in numbers"
        table = plan_table(problem, optimum.shipments, caption, most=MOST_ROWS)
        yield from legible(problem, [table])


def _cuts(optimum: Result, found: Membership) -> Iterable[Block]:
    if found.cuts and not Vocabulary.of(optimum.problem).is_fuzzy:
        return ()  # the picture's caption says all there is to say
    return cuts_blocks(optimum, found)


def _tracing(optimum: Result) -> Work[Frontier]:
    if not (words := Vocabulary.of(optimum.problem)).is_ratio:
        raise ProblemError(why_no_polygon(words).rstrip("."))
    return (yield from tracing_frontier(optimum.problem))


def _edge(optimum: Result) -> Work[Edge]:
    """An edge without corners, if the objectives are not two linear ones."""
    from fuzzyfrac.objectives.edge import has_edge

    if not optimum.problem.objectives:
        raise ProblemError("a trade-off needs several objectives")
    return (yield from edge_of(optimum)) if has_edge(optimum.problem) else Edge((), ())


def _corners(optimum: Result, edge: Edge) -> Iterator[Block]:
    from fuzzyfrac.report.wording.objectives import corners_blocks

    return corners_blocks(optimum, edge, MOST_ROWS)


def _proof(optimum: Result, _: None) -> Iterator[Block]:
    if optimum.proof is None:
        yield Paragraph("There may be an optimum, but no method here could prove it.")
        yield Paragraph(optimum.message, "note")
    else:
        yield from proof_blocks(optimum.problem, optimum.proof, MOST_ROWS)


TOPICS = {
    "trade-off": Topic(
        "Trade-off",
        _corners,
        _edge,
        has_picture=True,
        suits=lambda problem: bool(problem.objectives),
        takes=(SEVERAL,),
    ),
    "shipments": Topic("Shipments", _shipments, has_picture=True, takes=(SEVERAL, QUADRATIC)),
    "membership": Topic(
        "Membership",
        _cuts,
        lambda best: membership(best, levels_to_draw(best.problem)),
        has_picture=True,
        suits=lambda problem: Vocabulary.of(problem).is_fuzzy,
    ),
    "polygon": Topic(
        "Efficient points",
        frontier_blocks,
        _tracing,
        has_picture=True,
        suits=lambda problem: Vocabulary.of(problem).is_ratio,
    ),
    "comparison": Topic(
        "Compare",
        lambda best, entries: comparison_blocks(best.problem, entries),
        comparing,
        takes=(FUZZY_SHIPMENTS, QUADRATIC),
    ),
    "sensitivity": Topic("Sensitivity", sensitivity_blocks, probing),
    "proof": Topic("Proof", _proof, takes=(FUZZY_SHIPMENTS, SEVERAL, QUADRATIC)),
}
