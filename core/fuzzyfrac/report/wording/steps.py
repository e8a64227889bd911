"""A method's steps as a document: all methods share this."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby

from fuzzyfrac.model.balanced import LoopsView, RoundView, StartView, TableView
from fuzzyfrac.model.matrix import MatrixView
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.steps import (
    LevelsView,
    PayoffView,
    PlanView,
    ProgramView,
    RanksView,
    RestatedView,
    StandingsView,
    TableauView,
    View,
)
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.report.document import Block, Heading, Paragraph, Passage, Table
from fuzzyfrac.report.wording.plans import plan_table, priced_plan_table
from fuzzyfrac.report.wording.stages import Stage
from fuzzyfrac.report.wording.statement import rank_blocks, route_tables
from fuzzyfrac.report.wording.style import USUAL, Style


def steps_blocks(result: Result, style: Style = USUAL) -> Iterator[Block]:
    """Each step has one table, and the words of all its stages."""
    for section, indices in groupby(range(len(result.steps)), lambda k: result.steps[k].section):
        yield Heading(section)
        for index in indices:
            stages = stages_of(result, index, style)
            main = next(stage for stage in stages if stage.is_main)
            words = [block for stage in stages if stage.is_printed for block in stage.words()]
            blocks = _arranged(main.table() if main.table else None, words)
            yield from style.applied([Passage(f"Step {index + 1}.", blocks)])


def stage_blocks(stage: Stage, style: Style) -> list[Block]:
    table = replace(stage.table(), key="step-table") if stage.table else None
    return style.applied([Passage("", _arranged(table, list(stage.words())), "step")])


def _arranged(table: Table | None, words: list[Block]) -> list[Block]:
    """A table that is worked on comes first, so that it keeps its place from stage to stage."""
    if table is None:
        return words
    return [table, *words] if table.kind in ("tableau", "transport", "routes") else [*words, table]


def stages_of(result: Result, index: int, style: Style = USUAL) -> list[Stage]:
    stages = _own_stages(result, index, style)
    if result.decomposition is None:
        return stages
    from fuzzyfrac.report.wording.errata import with_papers_labels

    return with_papers_labels(result, index, stages, ranks_only=style.ranks_only)


def _own_stages(result: Result, index: int, style: Style) -> list[Stage]:
    """A family's wording is imported when first needed, which keeps the page's start short."""
    step = result.steps[index]
    match view := step.view:
        case StartView():
            from fuzzyfrac.report.wording.start_stages import start_stages

            return [*start_stages(view, step.text, Vocabulary.of(result.problem))]
        case LoopsView():
            from fuzzyfrac.report.wording.loop_stages import loop_stages

            return [*loop_stages(view, step.text, Vocabulary.of(result.problem))]
        case MatrixView():
            from fuzzyfrac.report.wording.hungarian_stages import hungarian_stages

            return [*hungarian_stages(view, step.text, Vocabulary.of(result.problem))]
        case RoundView():
            from fuzzyfrac.report.wording.modi_stages import modi_stages

            return [*modi_stages(view, step.text, Vocabulary.of(result.problem))]
        case TableauView():
            from fuzzyfrac.report.wording.pivot_stages import pivot_stages

            later = (each.view for each in result.steps[index + 1 :])
            following = next((each for each in later if isinstance(each, TableauView)), None)
            return [*pivot_stages(view, step.text, following, ranks_only=style.ranks_only)]
        case RestatedView():
            first, *others = route_tables(view.problem)
            blocks: list[Block] = [Paragraph(step.text), *others]
            return [Stage("table", "Table", lambda: blocks, lambda: first, is_main=True)]
        case RanksView():
            ranks, more = rank_blocks(view.problem)
            said: list[Block] = [Paragraph(step.text), *more]
            return [Stage("table", "Ranks", lambda: said, lambda: ranks, is_main=True)]
    table = None if view is None else partial(_table, result.worked_on, view, style.ranks_only)
    names = {ProgramView: "Program", PlanView: "Plan"}
    title = "Idea" if view is None else names.get(type(view), "Table")
    return [Stage(title.lower(), title, lambda: [Paragraph(step.text)], table, is_main=True)]


def view_table(problem: Problem, view: View, style: Style = USUAL) -> Table:
    return style.table(_table(problem, view, style.ranks_only))


def _table(problem: Problem, view: View, ranks_only: bool) -> Table:
    match view:
        case TableauView():
            from fuzzyfrac.report.wording.tableaux import tableau_table

            return tableau_table(view, ranks_only=ranks_only)
        case TableView():
            from fuzzyfrac.report.wording.transport_table import transport_table

            return transport_table(view, Vocabulary.of(problem))
        case MatrixView():
            from fuzzyfrac.report.wording.matrix_table import matrix_table

            return matrix_table(view)
        case ProgramView():
            from fuzzyfrac.report.wording.programs import program_table

            return program_table(view, ranks_only=ranks_only)
        case PayoffView() | LevelsView() | StandingsView():
            from fuzzyfrac.report.wording.objectives import objectives_table

            return objectives_table(view)
        case RestatedView():
            return next(route_tables(view.problem))
        case RanksView():
            return rank_blocks(view.problem)[0]
        case PlanView(plan, costs) if problem._is_quadratic:
            from fuzzyfrac.report.wording.quadratic import step_table

            return step_table(problem, plan, costs)
        case PlanView(plan, None, part):
            return plan_table(part or problem, plan, "")
        case PlanView(plan, costs, part):
            assert costs is not None
            return priced_plan_table(part or problem, plan, costs)
