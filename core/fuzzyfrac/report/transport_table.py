"""The transportation table as textbooks draw it."""

from fuzzyfrac.model.balanced import TableView
from fuzzyfrac.rational import number_text
from fuzzyfrac.report.document import Cell, Mark, Table, headers, labelled


def transport_table(view: TableView) -> Table:
    table = view.table
    m, n = len(table.rows), len(table.columns)
    margins = [("Supply", "Demand", [number_text(amount) for amount in table.quantities])]
    if view.left is not None:
        margins.append(("Left", "Left", [number_text(amount) for amount in view.left]))
    if view.margin_titles is not None:
        margins.append((*view.margin_titles, list(view.margin)))
    head = headers("", *table.columns, *(title for title, _, _ in margins))
    body = [
        [
            *headers(name),
            *(_cell(view, i * n + j) for j in range(n)),
            *(Cell(texts[i]) for *_, texts in margins),
        ]
        for i, name in enumerate(table.rows)
    ]
    foot = [labelled(title, *texts[m:], *[""] * len(margins)) for _, title, texts in margins]
    return Table(_legend(view), [head], body, foot, "transport")


def _legend(view: TableView) -> str:
    is_ratio = view.table.denominator is not None and view.costs is None
    legend = f"{'c / d' if is_ratio else 'Cost'}, then the amount"
    if view.reduced:
        legend += (
            " or (Δ = D (c − u′ − v′) − N (d − u″ − v″))" if is_ratio else " or (Δ = cost − u − v)"
        )
    return legend


def _cell(view: TableView, cell: int) -> Cell:
    amount, words = view.amounts.get(cell), []
    if amount:
        words.append(number_text(amount))
    elif cell in view.basis:
        words.append("ε")
    if cell in view.reduced:
        words.append(f"({number_text(view.reduced[cell])})")
    if cell in view.loop:
        words.append("+" if view.loop[cell] > 0 else "−")
    mark: Mark = "chosen" if cell in view.basis or amount else "quiet"
    if cell == view.chosen or cell in view.loop:
        mark = "pivot" if cell == view.chosen else "line"
    return Cell(" ".join(words), mark, corner=_corner(view, cell))


def _corner(view: TableView, cell: int) -> str:
    table = view.table
    limits = table.limits[cell]
    if view.costs is not None:
        text = number_text(view.costs[cell])
    elif limits.is_closed:
        return "closed"
    elif table.denominator is None:
        text = number_text(table.numerator[cell])
    else:
        text = f"{number_text(table.numerator[cell])} / {number_text(table.denominator[cell])}"
    return text if limits.high is None else f"{text}, ≤ {number_text(limits.high)}"
