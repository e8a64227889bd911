"""What each tab under the answer works out, and how that reads as a document."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from fuzzyfrac import Result
from fuzzyfrac.engines.interface import Work
from fuzzyfrac.report.answer import decomposition_blocks
from fuzzyfrac.report.document import Block, Paragraph
from fuzzyfrac.report.proof import proof_blocks
from fuzzyfrac.report.steps import steps_blocks
from fuzzyfrac.solver import solving

MOST_ROWS = 300


@dataclass(frozen=True)
class Tab:
    """`work` starts from the proved optimum, which is itself shown if there is no work to do."""

    title: str
    blocks: Callable[[Any], Iterable[Block]]
    work: Callable[[Result], Work[Any]] | None = None


def _method(name: str) -> Callable[[Result], Work[Result]]:
    return lambda optimum: solving(optimum.problem, name, optimum.proof)


def _paper_blocks(result: Result) -> Iterator[Block]:
    yield Paragraph(result.message, key="verdict")
    yield from decomposition_blocks(result, MOST_ROWS)
    yield from steps_blocks(result)


def _proof_blocks(result: Result) -> Iterator[Block]:
    assert result.proof is not None
    return proof_blocks(result.problem, result.proof, MOST_ROWS)


TABS = {
    "decomposition": Tab("The paper's method", _paper_blocks, _method("decomposition")),
    "proof": Tab("Proof", _proof_blocks),
}
