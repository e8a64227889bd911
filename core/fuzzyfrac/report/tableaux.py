"""A simplex tableau in the paper's layout, and a linear program written out."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from fuzzyfrac.engines.pivoting import Decision
from fuzzyfrac.engines.tableau import Amount, Row, Tableau
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.steps import Prices, ProgramView, TableauView
from fuzzyfrac.rational import number_text
from fuzzyfrac.report.document import Cell, Mark, Table, headers, labelled
from fuzzyfrac.report.plans import SIGNS

_BLANK = Cell("")


def tableau_table(view: TableauView) -> Table:
    decision, prices = view.decision, view.prices
    tableau = decision.tableau
    columns = range(tableau.usable)
    names = [Cell(tableau.names[j], "line" if j == decision.column else "", True) for j in columns]
    head = [[*headers("Basis", "XB"), *names]]
    body = [_body_row(decision, k) for k in range(len(tableau.rows))]
    foot = [
        _footer(
            decision, label, "" if value is None else number_text(value), _entries(row, columns)
        )
        for label, value, row in view.footers
    ]
    if prices is not None:
        foot = _priced_footers(decision, prices)
        head.insert(0, labelled("Cj", "", *(str(prices.of(j)) for j in columns)))
    if decision.ratios and decision.dual:
        foot.append(labelled("Ratio", "") + [_ratio(decision, j, decision.column) for j in columns])
    if prices is not None:
        head = [[_BLANK, *head[0]], [*headers("CB"), *head[1]]]
        body = [[Cell(str(prices.of(j))), *row] for j, row in zip(tableau.basis, body, strict=True)]
        foot = [[_BLANK, *row] for row in foot]
    if decision.ratios and not decision.dual:
        head = [[*row, _BLANK] for row in head[:-1]] + [[*head[-1], *headers("Ratio")]]
        body = [[*row, _ratio(decision, k, decision.row)] for k, row in enumerate(body)]
        foot = [[*row, _BLANK] for row in foot]
    return Table("", head, body, foot, "tableau")


def _entries(row: Row, columns: range) -> list[str]:
    if row.bottom == 1 and max(map(abs, row.tops)) < 10**15:
        return [str(row.tops[j]) for j in columns]
    return [number_text(row[j]) if row.tops[j] else "0" for j in columns]


def _body_row(decision: Decision, k: int) -> list[Cell]:
    tableau = decision.tableau
    row = tableau.rows[k]
    own: Mark = "line" if k == decision.row else ""
    cells = [Cell(tableau.names[tableau.basis[k]], own, True), Cell(str(tableau.amount(row)), own)]
    for j, text in enumerate(_entries(row, range(tableau.usable))):
        if j == decision.column:
            cells.append(Cell(text, "pivot" if own else "line"))
        else:
            cells.append(Cell(text, own or ("quiet" if text == "0" else "")))
    return cells


def _footer(decision: Decision, label: str, value: str, entries: Sequence[str]) -> list[Cell]:
    marked = [Cell(text, "line" if j == decision.column else "") for j, text in enumerate(entries)]
    return labelled(label, value) + marked


def _priced_footers(decision: Decision, prices: Prices) -> list[list[Cell]]:
    tableau = decision.tableau
    ranked = _entries(tableau.costs[0], range(tableau.usable))
    value = tableau.amount(tableau.costs[0])
    if not prices.is_fuzzy:
        return [_footer(decision, "Zj − Cj", f"z = {value}", ranked)]
    fuzzy = [str(entry) for entry in prices.bottom_row(tableau)]
    return [
        _footer(decision, "Zj − Cj", f"z = {fuzzy_value(tableau, prices)}", fuzzy),
        _footer(decision, "R", str(value), ranked),
    ]


def fuzzy_value(tableau: Tableau, prices: Prices) -> str:
    rest = prices.z(tableau, -1) + prices.constant
    big = ZERO if tableau.bound is None else prices.z(tableau, tableau.bound)
    if big.is_crisp and rest.is_crisp:
        return str(Amount(big[0], rest[0]))
    terms = [f"{big} M"] * (big != ZERO) + [str(rest)] * (rest != ZERO)
    return " + ".join(terms)


def _ratio(decision: Decision, index: int, winner: int | None) -> Cell:
    if index not in decision.ratios:
        return _BLANK
    return Cell(number_text(decision.ratios[index]), "chosen" if index == winner else "")


def program_table(view: ProgramView) -> Table:
    names = view.system.variables
    terms = [*zip(view.objective, names, strict=True), (view.constant, "")]
    body = [labelled(view.goal, _sum(terms))]
    for row in view.system.rows:
        left = _sum((Trapezoid(a), names[j]) for j, a in sorted(row.coefficients.items()))
        body.append(labelled(row.name, f"{left} {SIGNS[row.relation]} {number_text(row.bound)}"))
    return Table("", [], [*body, labelled("all variables", "≥ 0")], key="program")


def _sum(terms: Iterable[tuple[Trapezoid, str]]) -> str:
    text = ""
    for factor, name in terms:
        if factor == ZERO:
            continue
        negative = factor.is_crisp and factor[0] < 0
        size = -factor if negative else factor
        term = name if name and size.corners == (Fraction(1),) * 4 else f"{size} {name}".strip()
        text += (" - " if negative else " + ") + term if text else "-" * negative + term
    return text or "0"
