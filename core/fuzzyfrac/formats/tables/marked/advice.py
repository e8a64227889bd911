"""Says which heading would give a role to a table that has none."""

from collections.abc import Iterator, Sequence

from fuzzyfrac.formats.tables.builder.account import in_words, left_out_note
from fuzzyfrac.formats.tables.chooser.goals import wording_over
from fuzzyfrac.formats.tables.reading.beside import runs_down
from fuzzyfrac.formats.tables.reading.placed import LeftOver, Why
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, Sheet
from fuzzyfrac.formats.tables.vocabulary.hints import may_be_congestion
from fuzzyfrac.formats.tables.vocabulary.objectives import advised_heading
from fuzzyfrac.formats.tables.vocabulary.words import Role, speaks_of_squares
from fuzzyfrac.model.combinations import FEATURES, QUADRATIC, REFUSED, SEVERAL
from fuzzyfrac.model.problem import Problem

_TOP_ROWS = 8


def with_advice(
    problem: Problem,
    reading: Reading,
    spare: Sequence[Range],
    sheets: Sequence[Sheet],
    *,
    is_refused: bool,
) -> Problem:
    """In its note on what is left out.

    The tables in `spare` are of the right size, but may be known to be refused as objectives.
    """
    note = left_out_note(reading)
    if note is None:
        return problem
    ways = list(_other_ways(problem, reading, spare))
    if spare and not is_refused and _could_take(problem, SEVERAL):
        ways.insert(0, _as_objectives(reading, spare, sheets))
    advised = " ".join([note, *ways])
    return problem._with_reading_notes([advised if a == note else a for a in problem.reading_notes])


def refusal_with_advice(fault: str, rivals: Sequence[Range], count: int) -> str:
    """`rivals` are known to open as the last of `count` objectives."""
    if 'head them "Objective' in fault:
        return fault
    what = "For several objectives" if rivals[1:] else "To add an objective"
    return f"{fault}. {what}, {_head(rivals, count - len(rivals) + 1)}"


def _as_objectives(reading: Reading, spare: Sequence[Range], sheets: Sequence[Sheet]) -> str:
    def start(area: Range) -> tuple[int, Place]:
        return sheets.index(area.sheet), area.first

    # Further up, it would displace a plain first table, or take over another's denominator.
    main, *others = reading.parts
    used = [a.matrix.area for a in (main, *(a for a in others if a.role == Role.DENOMINATOR))]
    is_early = min(map(start, spare)) < max(map(start, used)) and not runs_down(used[0])
    place = f", and put {'them' if spare[1:] else 'it'} last" * is_early
    what = "objectives" if spare[1:] else "an objective"
    return f"To add {what}, {_head(spare, (len(reading.goals) or 1) + 1)}{place}."


def _other_ways(problem: Problem, reading: Reading, spare: Sequence[Range]) -> Iterator[str]:
    takes_squares = not problem.objectives and _could_take(problem, QUADRATIC)
    if takes_squares and any(map(_looks_quadratic, reading.left_over)):
        yield 'To add quadratic terms, head their table "Numerator quadratic".'
    elif all(each.denominator is None for each in problem.objectives or [problem]):
        is_cost = spare and reading.parts[0].role != Role.PROFIT and not problem._is_quadratic
        if (
            takes_squares
            and is_cost
            and any(may_be_congestion(wording_over(a).name) for a in spare)
        ):
            yield 'If it multiplies the square of each amount, head it "Quadratic cost".'
        if reading.could_divide:
            yield 'To divide by a table, head it "Denominator".'


def _could_take(problem: Problem, feature: str) -> bool:
    return not any(FEATURES[other](problem) for other in REFUSED[feature])


def _head(areas: Sequence[Range], first: int) -> str:
    """`first` is the number of the first one's objective."""
    headings = in_words(advised_heading(wording_over(a), k) for k, a in enumerate(areas, first))
    noun = "column" if runs_down(areas[0]) else "table"
    return f"head their {noun}s {headings}" if areas[1:] else f"head its {noun} {headings}"


def _looks_quadratic(cells: LeftOver) -> bool:
    area = cells.area
    edges = sorted({*area.columns[:2], area.columns[-1]})  # the corner may be on the right
    top = (text for row in area.rows[:_TOP_ROWS] for text in area.sheet.texts(row, edges))
    return cells.why != Why.SENTENCE and any(map(speaks_of_squares, (cells.label or "", *top)))
