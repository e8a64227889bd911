"""A question's table, with each possible answer marked so that the page can offer it."""

from collections.abc import Iterator
from dataclasses import replace

from fuzzyfrac.model.balanced import TableView
from fuzzyfrac.model.matrix import ChoiceView, CoverView, MatrixView
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.report.document import Block, Cell, Paragraph, Passage, Table
from fuzzyfrac.report.wording.statement import program_statement, route_tables
from fuzzyfrac.report.wording.steps import stages_of, view_table
from fuzzyfrac.report.wording.style import Style
from fuzzyfrac.teaching.practice import Practice
from fuzzyfrac.teaching.questions import Question, Scene, Stated

_MOST_TOLD = 4  # of the steps that the page has just done


def question_blocks(practice: Practice, style: Style) -> list[Block]:
    """The table comes first, so that it keeps its place from question to question."""
    question = practice.question
    assert question is not None
    table = question_table(practice.result.worked_on, question, style)
    notes = filter(None, (*practice.done_by_page[-_MOST_TOLD:], question.scene.note))
    return style.applied([Passage("", [table, *(Paragraph(note, "note") for note in notes)])])


def ending_blocks(practice: Practice, style: Style) -> list[Block]:
    """The verdict, and the last table of the learner's own path."""
    result = practice.result
    blocks: list[Block] = [Paragraph(result.message, "warning", "practice-result")]
    if shown := [k for k, step in enumerate(result.steps) if step.view is not None]:
        step = result.steps[shown[-1]]
        assert step.view is not None
        if isinstance(step.view, ChoiceView):  # its last stage has the total
            last = stages_of(result, shown[-1], style)[-1]
            blocks += [*([last.table()] if last.table else []), *last.words()]
        else:
            blocks += [view_table(result.worked_on, step.view, style), Paragraph(step.text)]
    return style.applied([Passage("", blocks)])


def question_table(problem: Problem, question: Question, style: Style) -> Table:
    scene = question.scene
    if isinstance(scene.view, Stated):
        return _stated(scene.view)
    table = view_table(problem, scene.view, style)
    rows, top = [list(row) for row in table.rows], len(table.head)
    for option, (i, j) in _places(scene, table):
        if option in question.options:
            rows[i][j] = replace(rows[i][j], option=(option, question.options[option]))
    if isinstance(scene.view, TableView | MatrixView):
        _mark_asked(rows, scene, len(table.body), len(scene.view.table.columns))
    bottom = top + len(table.body)
    return replace(table, head=rows[:top], body=rows[top:bottom], foot=rows[bottom:])


def _stated(view: Stated) -> Table:
    if isinstance(view.problem, Transportation):
        return list(route_tables(view.problem))[view.part]
    return program_statement(view.problem)


def _places(scene: Scene, table: Table) -> Iterator[tuple[int, tuple[int, int]]]:
    """Each option's row and column in the table."""
    top, height = len(table.head), len(table.body)
    naming = next(j for j, cell in enumerate(table.body[0]) if cell.is_header)
    width = sum(cell.is_route for cell in table.body[0])
    if scene.offered == "cells":
        yield from enumerate((top + i, 1 + j) for i in range(height) for j in range(width))
    if scene.offered in ("rows", "lines"):
        yield from enumerate((top + i, naming) for i in range(height))
    if scene.offered == "lines":
        yield from enumerate(((0, 1 + j) for j in range(width)), height)
    if scene.offered == "columns":  # the variables' names follow those of the basis and of XB
        yield from enumerate((top - 1, j) for j in range(naming + 2, len(table.head[-1])))


def _mark_asked(rows: list[list[Cell]], scene: Scene, height: int, width: int) -> None:
    for line in scene.asked_lines:
        i, j = (1 + line, -1) if line < height else (-1, 1 + line - height)
        rows[i][j] = replace(rows[i][j], text="?")
    for cell in scene.asked_cells:
        i, j = 1 + cell // width, 1 + cell % width
        is_entry = isinstance(scene.view, CoverView)
        rows[i][j] = replace(rows[i][j], mark="line") if is_entry else replace(rows[i][j], note="?")
