"""What each tab under the answer works out, and how that reads as a document."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from fuzzyfrac import Result
from fuzzyfrac.analysis.comparison import comparing
from fuzzyfrac.analysis.cuts import optimal_cuts, plan_cuts
from fuzzyfrac.analysis.polygon import tracing_frontier
from fuzzyfrac.analysis.ranges import probing
from fuzzyfrac.engines.interface import Work
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import METHODS, method_title
from fuzzyfrac.report.analysis import (
    comparison_blocks,
    cuts_blocks,
    frontier_blocks,
    sensitivity_blocks,
)
from fuzzyfrac.report.answer import decomposition_blocks
from fuzzyfrac.report.document import Block, Paragraph
from fuzzyfrac.report.proof import proof_blocks
from fuzzyfrac.report.steps import steps_blocks
from fuzzyfrac.solver import solving

MOST_ROWS = 300


@dataclass(frozen=True)
class Tab:
    """`work` starts from the proved optimum; `blocks` gets the optimum and what `work` found."""

    title: str
    blocks: Callable[[Result, Any], Iterable[Block]]
    work: Callable[[Result], Work[Any]] | None = None


def _method(title: str, name: str, start: str | None = None) -> Tab:
    return Tab(title, _method_blocks, lambda best: solving(best.problem, name, start, best.proof))


def _method_blocks(_: Result, result: Result) -> Iterator[Block]:
    yield Paragraph(result.message, key="verdict")
    yield from decomposition_blocks(result, MOST_ROWS)
    yield from steps_blocks(result)


def _proof_blocks(optimum: Result, _: None) -> Iterator[Block]:
    assert optimum.proof is not None
    return proof_blocks(optimum.problem, optimum.proof, MOST_ROWS)


# These share one tab, with a list to choose from.
OTHER_METHODS = {
    f"{name}:{start}" if start else name: _method(method_title(name, start), name, start)
    for name in sorted(METHODS, key="modi".__ne__)
    for start in (STARTS if name == "modi" else [None])
    if name not in ("auto", "decomposition")
}
TABS = {
    "decomposition": _method("The paper's method", "decomposition"),
    **OTHER_METHODS,
    "comparison": Tab("Compare", lambda _, entries: comparison_blocks(entries), comparing),
    "polygon": Tab(
        "Efficient points", frontier_blocks, lambda best: tracing_frontier(best.problem)
    ),
    "cuts": Tab("Membership", lambda best, cuts: cuts_blocks(plan_cuts(best), cuts), optimal_cuts),
    "sensitivity": Tab("Sensitivity", sensitivity_blocks, probing),
    "proof": Tab("Proof", _proof_blocks),
}
