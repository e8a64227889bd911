"""A paste into one of a problem's several tables, which must leave the others as they are."""

from collections.abc import Iterator
from dataclasses import replace

from fuzzyfrac import ProblemError
from fuzzyfrac.for_page.entering import counted, keys
from fuzzyfrac.for_page.files import is_whole_problem
from fuzzyfrac.for_page.pasted_table import PastedTable, positions, quoted, stands_alone, table_in
from fuzzyfrac_web.state.draft import Draft, value_lines
from fuzzyfrac_web.state.edits import Version, spliced, written
from fuzzyfrac_web.state.fields import FIELDS, axis_of, place_of
from fuzzyfrac_web.state.objectives import NAMES, WEIGHTS, own_name

_WAY_OUT = "Paste one table here, or open the text as a file to replace the problem"


def with_pasted(version: Version, key: str, text: str) -> Version | None:
    """None for a plain block of cells, or for a problem that may take this one's place."""
    draft = version.draft
    is_program, cause = draft["kind"] == "program", ""
    try:
        table = table_in(text)
    except ProblemError as error:
        table, cause = None, str(error)
    if table and is_program and (key == "matrix" or table.cells[1:]):
        table = None  # constraints, which land as they are
    if table is None:
        if is_whole_problem(text):
            if stands_alone(text, None if draft["has_objectives"] else key):
                return None
            raise ProblemError(f"it is a whole problem, with one objective. {_WAY_OUT}")
        if cause and not is_program:
            raise ProblemError(f"{cause}. {_WAY_OUT}")
        return None
    if not (table.row_names or table.column_names):
        table = None if is_program else _less_bare_margins(draft, table)
    return _filled(version, key, table) if table else None


def _less_bare_margins(draft: Draft, table: PastedTable) -> PastedTable | None:
    """Numbers alone are a table only if they run on into the very amounts that are typed."""
    m, n, cells = draft["rows"], draft["columns"], table.cells
    if len(cells) - m not in (0, 1) or len(cells[0]) - n not in (0, 1):
        return None
    margins = {"supply": [a for row in cells[:m] for a in row[n:]], "demand": cells[-1][:n]}
    given = [side for side, has in (("supply", cells[0][n:]), ("demand", cells[m:])) if has]
    if not given or any(margins[side] != draft.get(side) for side in given):
        return None
    return replace(table, cells=[row[:n] for row in cells[:m]])


def _filled(version: Version, key: str, table: PastedTable) -> Version:
    draft, field = version.draft, FIELDS[version.draft["kind"]][key]
    *rows, columns = field.key.along
    if rows and _is_transposed(draft, table):
        table = table.transposed()
    is_blank = all({*line} <= {"", "0", "x"} for _, line in value_lines(draft))
    version, across = _matched(version, columns, table.column_names, len(table.cells[0]), is_blank)
    if rows:
        version, down = _matched(version, rows[0], table.row_names, len(table.cells), is_blank)
        starts = [f"{key}.{i}" for i in down]
    else:
        down, starts = [], [f"{key}.0" if field.axes[1:] else key]
    values = {
        f"{start}.{j}": text
        for start, row in zip(starts, table.cells, strict=True)
        for j, text in zip(across, row, strict=True)
    }
    for side, texts in table.amounts.items():
        values |= _amounts(version.draft, side, down if side == "supply" else across, texts)
    if draft["has_objectives"] and key == own_name("numerator", field.objective):
        values |= _from_heading(draft, field.objective, table)
    return written(version, values)


def _is_transposed(draft: Draft, table: PastedTable) -> bool:
    def matches(down: str, across: str) -> int:
        found = positions(table.row_names or [], draft[down])
        found += positions(table.column_names or [], draft[across])
        return len(found) - found.count(None)

    is_likelier = matches("destinations", "sources") > matches("sources", "destinations")
    return is_likelier and not table.amounts


def _matched(
    version: Version, side: keys.Names, names: list[str] | None, count: int, is_blank: bool
) -> tuple[Version, list[int]]:
    """The line that takes each pasted one. Lines that are only numbered may take its names."""
    ours, axis = version.draft[side.name], axis_of(side)
    found = positions(names or [], [" ".join(name.split()) for name in ours])
    known = [k for k in found if k is not None]
    is_numbered = ours == [f"{side.prefix}{k + 1}" for k in range(len(ours))]
    if is_numbered and is_blank:
        spare = len(ours) - count
        version = spliced(version, axis, min(count, len(ours)), max(spare, 0), max(-spare, 0))
    elif len({*known}) == count:
        return version, known
    elif names and (known or not is_numbered):
        strays = (a for a, k in zip(names, found, strict=True) if k is None or found.count(k) > 1)
        raise ProblemError(
            f"{quoted(next(strays))} is not one of the {side.name} here. "
            "Make the names agree, or paste the numbers alone"
        )
    elif count != len(ours):
        raise ProblemError(
            f"the pasted table has {counted(count, side.noun)}, and the problem has {len(ours)}"
        )
    renamed = {f"{side.name}.{k}": name for k, name in enumerate(names or ())}
    return written(version, renamed) if renamed else version, list(range(count))


def _amounts(draft: Draft, side: str, lines: list[int], texts: list[str]) -> dict[str, str]:
    """Those that are not typed yet. The others must agree."""
    if side not in draft:
        raise ProblemError(f"this kind of problem has no {side}. Paste the table without it")
    taken = {}
    for k, text in zip(lines, texts, strict=True):
        path, typed = f"{side}.{k}", draft[side][k]
        if not typed.strip():
            taken[path] = text
        elif text and _amount(draft, side, text) != _amount(draft, side, typed):
            raise ProblemError(
                f"{place_of(draft, path)} is {quoted(typed)} here, but {quoted(text)} in the "
                "pasted table. Make them agree, or paste the table without its amounts"
            )
    return taken


def _amount(draft: Draft, side: str, text: str) -> object:
    parse = FIELDS[draft["kind"]][side].parse
    try:
        return parse(text) if parse else text
    except ProblemError:
        return text


def _from_heading(draft: Draft, k: int, table: PastedTable) -> Iterator[tuple[str, str]]:
    says, names = table.heading, draft[NAMES.name]
    if says.name and says.name not in names and names[k].startswith(NAMES.prefix):
        yield f"{NAMES.name}.{k}", says.name
    if len(says.senses) == 1:
        yield own_name("sense", k), min(says.senses)
    if says.weight:
        yield f"{WEIGHTS.name}.{k}", says.weight
