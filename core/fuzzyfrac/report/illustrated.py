"""The pictures and the analysis, as the closing part of a report."""

from collections.abc import Iterable

from fuzzyfrac.analysis.cuts import levels_to_draw
from fuzzyfrac.analysis.overview import examining
from fuzzyfrac.engines.interface import Work
from fuzzyfrac.model.result import Result, Status
from fuzzyfrac.report.document import Block, Heading
from fuzzyfrac.report.pictures.membership import membership_picture
from fuzzyfrac.report.pictures.picture import Picture
from fuzzyfrac.report.pictures.polygon import polygon_picture
from fuzzyfrac.report.pictures.shipments import shipments_picture
from fuzzyfrac.report.pictures.trade_off import trade_off_picture
from fuzzyfrac.report.wording.analysis import part_blocks
from fuzzyfrac.report.wording.plans import plan_table
from fuzzyfrac.report.wording.style import legible
from fuzzyfrac.solver import solving


def illustrating(result: Result, *, draws: bool) -> Work[list[Block]]:
    """About the true optimum, which is the plan of `result` if that is optimal."""

    def shown(picture: Picture | None) -> Iterable[Block]:
        return picture.blocks(draws=draws) if picture else ()

    problem, optimum = result.problem, result
    if result.status != Status.OPTIMAL:
        optimum = yield from solving(problem)
    analysis = yield from examining(optimum, levels_to_draw(problem))
    polygon = trade_off_picture(optimum, analysis.edge)
    if analysis.frontier is not None:
        paper = result
        if paper.decomposition is None:
            paper = yield from solving(problem, "decomposition", None, optimum.proof)
        polygon = polygon_picture(optimum, analysis.frontier, paper.decomposition)

    blocks: list[Block] = []
    if optimum.shipments is not None and (bands := shipments_picture(optimum)):
        blocks += [Heading("The optimal plan in a picture"), *shown(bands)]
        if optimum is not result:
            blocks += legible(
                problem, [plan_table(problem, optimum.shipments, "The same plan in numbers")]
            )
    membership = None if problem.objectives else membership_picture(optimum, analysis.membership)
    return [*blocks, *part_blocks(analysis, shown(polygon), shown(membership))]
