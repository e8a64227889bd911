"""Tables as people lay them out and save them. In these texts, ` / ` ends a line."""

import csv
import io
import json
import random
import re
from pathlib import Path

import pytest

from fuzzyfrac import ProblemError, Program, Transportation, load, solve
from fuzzyfrac.formats.files import read_problem
from reference.shared import CASES

TABLES = CASES.parent / "tables"
NUMBERS = {"supply": [20, 35], "demand": [10, 15, 30], "numerator": [[4, 6, 9], [5, 3, 7]]}
NAMES = {"sources": ["A", "B"], "destinations": ["P", "Q", "R"]}
NUMBERED = {"sources": ["1", "2"], "destinations": ["1", "2", "3"]}
BELOW = {"denominator": [[2, 1, 8], [3, 9, 4]]}
TABLE = ",P,Q,R,Supply / A,4,6,9,20 / B,5,3,7,35 / Demand,10,15,30"
SECOND = ",P,Q,R / A,2,1,8 / B,3,9,4"
LONG = (
    "From,To,Cost,Supply,Demand / A,P,4,20,10 / A,Q,6,20,15 / A,R,9,20,30 / "
    "B,P,5,35,10 / B,Q,3,35,15 / B,R,7,35,30"
)


def read(text):
    return read_problem(text.replace(" / ", "\n").encode())


def expected(**changes):
    return Transportation(**NUMBERS | NAMES | changes)


def notes(text):
    return " ".join(read(text).reading_notes)


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        TABLE + ",55",
        TABLE.replace(" / B", " / ,P,Q,R,Supply / B"),
        TABLE.replace(" / A", " / ,-,-,,- / A"),
        TABLE.replace("Supply", "AVAILABILITY (tons)").replace("Demand", "requirement:"),
        "From\\To" + TABLE.replace("Supply", "Capacity"),
        "Plant" + TABLE.replace("Supply", "Total supply").replace("Demand", "Total demand"),
        "Example 5.1 / Year,2024 /  / " + TABLE + " / Costs are in dollars / Source: Taha, 2017",
        "Year,2024 / " + TABLE,
        "# a comment, with commas / " + TABLE,
        "sep=; / " + TABLE.replace(",", ";"),
        TABLE.replace(",", "\t").lstrip(),
        TABLE.replace(",", " , "),
        TABLE.replace(",", ",\t"),
        TABLE.replace(",", "|"),
        TABLE.replace(" / ", " /  / "),
        TABLE.replace(",", ",,"),
        " / ".join(f'"{line}"' for line in TABLE.split(" / ")),
        TABLE + " / Total,9,9,16,55",
        TABLE.replace("Demand", "Total,9,9,16,55 / Demand"),
        TABLE + " / Total cost,310 / Total supply,55",
        TABLE + " / Penalty,1,3,2",
        TABLE.replace("Supply", "Total").replace("Demand", "Total") + ",55",
        TABLE.replace("Supply", "").replace("Demand", ""),
        TABLE.replace("Supply", "Tons"),
        TABLE.replace("Demand", "Wanted"),
        ",P,Q,R,,Supply / A,4,6,9,,20 / B,5,3,7,,35 /  / Demand,10,15,30",
        ",P,Q,R,Supply,Notes / A,4,6,9,20,old / B,5,3,7,35,12 / Demand,10,15,30",
        ",P,Q,R,Supply / A,4,6,9,20,,Rate,5 / B,5,3,7,35,closed in May / Demand,10,15,30",
        ",Supply,P,Q,R / Demand,,10,15,30 / A,20,4,6,9 / B,35,5,3,7",
        "Supply,,P,Q,R / 20,A,4,6,9 / 35,B,5,3,7 / ,Demand,10,15,30",
        ",,10,15,30 / ,,P,Q,R / 20,A,4,6,9 / 35,B,5,3,7",
        "Demand,10,15,30 / ,P,Q,R,Supply / A,4,6,9,20 / B,5,3,7,35",
        "Source,Destination,,,Supply / ,P,Q,R / A,4,6,9,20 / B,5,3,7,35 / Demand,10,15,30",
        ",P,Q,R,Supply / ,$,$,$,tons / A,4,6,9,20 / B,5,3,7,35 / Demand,10,15,30",
        ",Plant,P,Q,R,Supply / 0,A,4,6,9,20 / 1,B,5,3,7,35 / 2,Demand,10,15,30",
        ",A,B,Demand / P,4,5,10 / Q,6,3,15 / R,9,7,30 / Supply,20,35",
        ",P,Q,R / A,4,6,9 / B,5,3,7 / Supply,20,35 / Demand,10,15,30",
        ",P,Q,R / A,4,6,9 / B,5,3,7 /  / Supply,20,35 /  / Demand,10,15,30",
        "Cost,P,Q,R / A,4,6,9 / B,5,3,7 /  / Plant,Supply / B,35 / A,20 /  / "
        "Market,Demand / P,10 / Q,15 / R,30",
        "Unit costs / ,P,Q,R / A,4,6,9 / B,5,3,7 /  / Shipments / ,P,Q,R,Total,Supply / "
        "A,10,0,10,20,20 / B,0,15,20,35,35 / Total,10,15,30 / Demand,10,15,30",
        "Shipments / ,P,Q,R,Supply / A / B / Demand /  / " + TABLE,
        LONG,
        LONG.replace("Demand / ", "Demand / ,,$,-,tons / "),
        "Routes /  / " + LONG + " / A,P,4,20,10 / Total,,34",
        "demand,unit cost ($),Destination,supply,Source,id / 10,4,P,20,A,1 / 15,6,Q,,A,2 / "
        "30,9,R,,A,3 / ,5,P,35,B,4 / ,3,Q,,B,5 / ,7,R,,B,6",
        "Source,Destination,Cost / A,P,4 / A,Q,6 / A,R,9 / B,P,5 / B,Q,3 / B,R,7 /  / "
        "Source,Supply / A,20 / B,35 /  / Destination,Demand / P,10 / Q,15 / R,30",
        "P Q R Supply / A 4 6 9 20 / B 5 3 7 35 / Demand 10 15 30",
        "Table 2: Costs, in dollars / Source P Q R Supply / A 4 6 9 20 / B 5 3 7 35 / 10 15 30",
        "     P   Q   R   Supply / ----------- / A    4   6   9   20 / B    5   3   7   35 / "
        "Demand 10 15 30 55",
        "| | P | Q | R | **Supply** | / |---|:-:|--|--|--| / | A | 4 | 6 | 9 | 20 | / "
        "| B | $5$ | 3 | 7 | 35 | / | **Demand** | 10 | 15 | 30 | |",
        r"\begin{table}[h] \caption{Data} \begin{tabular}{|l|ccc|p{2cm}|} \hline / "
        r"& \multicolumn{3}{c}{To} & \\ & $P$ & Q & R & \textbf{Supply} \\ \hline % names / "
        r"A & $\frac{8}{2}$ & 6 & \$9 & 20 \\[2pt] / B & 5 & 3 & 7 & 35 \\ / "
        r"Demand & 10 & 15 & 30 & \\ \end{tabular} \end{table}",
    ],
)
def test_layouts_of_one_problem(text):
    assert read(text) == expected()


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("4,6,9,20 / 5,3,7,35 / 10,15,30", {}),
        ("4 6 9 20 / 5 3 7 35 / 10 15 30 55", {}),
        (",10,15,30 / 20,4,6,9 / 35,5,3,7", {}),
        ("P,Q,R,Supply / 4,6,9,20 / 5,3,7,35 / 10,15,30", {"destinations": list("PQR")}),
        ("A,4,6,9,20 / B,5,3,7,35 / Demand,10,15,30", {"sources": list("AB")}),
        (",1,2,3,Supply / 1,4,6,9,20 / 2,5,3,7,35 / Demand,10,15,30", NUMBERED),
        (",1,2,3 / 1,4,6,9,20 / 2,5,3,7,35 / ,10,15,30", NUMBERED),
        ("From,To,,,Supply / ,1,2,3 / 1,4,6,9,20 / 2,5,3,7,35 / Demand,10,15,30", NUMBERED),
        ("1 2 3 Supply / 1 4 6 9 20 / 2 5 3 7 35 / Demand 10 15 30", NUMBERED),
        (
            ",X,M,Z,Supply / M,4,6,9,20 / X,5,3,7,35 / Demand,10,15,30",
            {"sources": list("MX"), "destinations": list("XMZ")},
        ),
        (
            "Store 1 Store 2 Store 3 Supply / "
            "Plant 1 4 6 9 20 / Plant 2 5 3 7 35 / Demand 10 15 30",
            {"sources": ["Plant 1", "Plant 2"], "destinations": ["Store 1", "Store 2", "Store 3"]},
        ),
        (
            "New York  Q  R  Supply / San Diego 4 6 9 20 / B 5 3 7 35 / Demand 10 15 30",
            {"sources": ["San Diego", "B"], "destinations": ["New York", "Q", "R"]},
        ),
    ],
)
def test_other_names_or_none(text, names):
    assert read(text) == Transportation(**NUMBERS, **names)


@pytest.mark.parametrize(
    "text",
    [
        f"Numerator / {TABLE} /  / Denominator / {SECOND}",
        f"Numerator{TABLE} / Denominator{SECOND}",
        f"Denominator (hours) / {SECOND} /  / Table 1: the numerator / {TABLE}",
        f"{TABLE} /  / DENOMINATOR /  / ,R,p,Q / B,4,3,9 / A,8,2,1",
        f"{TABLE} /  / Denominator / 2,1,8 / 3,9,4",
        f"{TABLE} /  / Denominator,A,B / P,2,3 / Q,1,9 / R,8,4",
        f"Cost{TABLE} /  / Profit,P,Q,R,Supply / A,2,1,8,20 / B,3,9,4,35 / Demand,10,15,30",
        f"Actual cost / {TABLE} /  / Distance / ,P,Q,R / A,1,1,1 / B,1,1,1 /  / "
        f"Standard cost / {SECOND}",
        "Numerator,P,Q,R / A,4,6,9 / B,5,3,7 /  / Denominator,P,Q,R,Supply / A,2,1,8,20 / "
        "B,3,9,4,35 / Demand,10,15,30",
        "Numerator,,,,,,Denominator / ,P,Q,R,Supply,,,P,Q,R / A,4,6,9,20,,A,2,1,8 / "
        "B,5,3,7,35,,B,3,9,4 / Demand,10,15,30",
        ",P,Q,R,Supply / A,(4,4,4)/(2,2),(6)/(1),9/8,20 / B,5/(3,3),[3]/[9],(7,7)/4,35 / "
        "Demand,10,15,30",
        "From,To,Denominator,Numerator,Supply,Demand / A,P,2,4,20,10 / A,Q,1,6,20,15 / "
        "A,R,8,9,20,30 / B,P,3,5,35,10 / B,Q,9,3,35,15 / B,R,4,7,35,30",
        "Numerator / P Q R Supply / A 4 6 9 20 / B 5 3 7 35 / Demand 10 15 30 / "
        "Denominator / P Q R / A 2 1 8 / B 3 9 4",
    ],
)
def test_layouts_of_a_ratio(text):
    assert read(text) == expected(**BELOW)


@pytest.mark.parametrize(
    "heading", ["", "Distance", "Time", "Solution", "Profit per ton last year"]
)
def test_an_unrelated_table_is_left_out_and_said_to_be(heading):
    problem = read(f"Cost{TABLE} /  / {heading}{SECOND}")
    assert problem == expected()
    assert problem.reading_notes[0].startswith('Read B2:D3 ("Cost") as the costs, E2:E3 as the')
    assert problem.reading_notes[1].startswith("Left out A6:D8")
    assert solve(problem).warnings[:2] == problem.reading_notes


def test_only_what_was_in_doubt_gets_a_note():
    assert notes(TABLE) == notes(LONG) == ""
    assert "A3:C3 as the demands" in notes("4,6,9,20 / 5,3,7,35 / 10,15,30")
    assert 'Left out A5:E5 ("Total")' in notes(TABLE + " / Total,9,9,16,55")
    assert '("Profit") as the denominator' in notes(f"Cost{TABLE} /  / Profit{SECOND}")
    assert "minimise" in notes(f"Profit{TABLE}")
    assert "fraction" in notes(",P,Supply / A,1/2,5 / B,3/4,5 / Demand,10")
    assert "1 in all, were read as forbidden" in notes(LONG.replace("A,Q,6,20,15 / ", ""))


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        (
            TABLE.replace("20", "<= 20").replace("35", "≤35").replace("10", ">=10"),
            {"supply_relation": "<=", "demand_relation": [">=", "=", "="]},
        ),
        (
            ",P,Q,R,,Supply / A,4,6,9,<=,20 / B,5,3,7,=,35 / ,>=,>=,>= / Demand,10,15,30",
            {"supply_relation": ["<=", "="], "demand_relation": ">="},
        ),
        (
            "Sense,Maximise / Ranking,weights:1,2,2,1 / Numerator constant,(1,2,3) / Name,Mine / "
            f"Supply relation,<= / {TABLE}",
            {"sense": "max", "ranking": "weights:1,2,2,1", "numerator_constant": [1, 2, 3]}
            | {"name": "Mine", "supply_relation": "<="},
        ),
        (f"Maximize profit / {TABLE}", {"sense": "max"}),
        (
            TABLE.replace("4,6,9", "M,—,inf").replace("B,5", "B,x"),
            {"numerator": [[None] * 3, [None, 3, 7]]},
        ),
        (
            f"{TABLE} /  / Capacity,P,Q,R / A,,12 / B,-,,0",
            {"capacity": [[None, 12, None], [None, None, 0]]},
        ),
        (LONG.replace(" / B,Q,3,35,15", ""), {"numerator": [[4, 6, 9], [5, None, 7]]}),
        (
            TABLE.replace("4,6,9", "(1,2,3,4),[5, 6, 7],1 2 3 4").replace("20", "<= (18,20,22)"),
            {"numerator": [[[1, 2, 3, 4], [5, 6, 7], [1, 2, 3, 4]], [5, 3, 7]]}
            | {"supply": [[18, 20, 22], 35], "supply_relation": ["<=", "="]},
        ),
        (
            TABLE.replace(",", ";").replace("4;6;9", "(1,5; 2; 3; 4);1.234;1,234"),
            {"numerator": [[[1.5, 2, 3, 4], 1234, 1.234], [5, 3, 7]]},
        ),
        (
            TABLE.replace("4,6,9", '4.5,"1,234",1.234'),
            {"numerator": [[4.5, 1234, 1.234], [5, 3, 7]]},
        ),
        (
            "P Q R Supply / A 4,5 (1, 2, 3) $ 9 20 / B 5,5 3 7 35 / Demand 10 15 30",
            {"numerator": [[4.5, [1, 2, 3], 9], [5.5, 3, 7]]},
        ),
        (
            TABLE.replace("4,6", "1.00000000000000000001,9007199254740993"),
            {"numerator": [["1.00000000000000000001", 2**53 + 1, 9], [5, 3, 7]]},
        ),
    ],
)
def test_features(text, changes):
    assert read(text) == expected(**changes)


def test_a_second_table_lies_the_same_way_as_the_first():
    turned = ",1,2,Demand / 1,4,5,10 / 2,6,3,15 / Supply,20,5"
    problem = read(f"{turned} /  / Denominator,1,2 / 1,1,2 / 2,3,4").to_dict()
    assert (problem["numerator"], problem["denominator"]) == ([[4, 6], [5, 3]], [[1, 3], [2, 4]])


@pytest.mark.parametrize(("sense", "on_top"), [("min", 2), ("max", 7)])
def test_in_the_long_form_the_sense_orders_cost_and_profit(sense, on_top):
    problem = read(f"Sense,{sense} / From,To,Profit,Cost,Supply,Demand / A,P,7,2,1,1").to_dict()
    assert (problem["numerator"], problem["denominator"]) == ([[on_top]], [[9 - on_top]])


def test_a_stray_byte_spoils_only_its_own_name():
    text = TABLE.replace("A", "Köln").replace(" / ", "\n").encode().replace(b"B", b"B\xe9")
    assert read_problem(text).sources == ("Köln", "B\ufffd")


def test_the_examples_in_the_manual_are_solved():
    docs = Path(__file__).parents[2] / "docs"
    layouts = (docs / "tables.md").read_text("utf-8").partition("## When")[0]
    examples = re.findall(r"(?:^\|.*\n)+", layouts, re.MULTILINE)
    examples += re.findall(r"```csv\n(.*?)```", (docs / "table-rules.md").read_text("utf-8"), re.S)
    problems = [read(text) for text in examples]
    assert [solve(problem).status for problem in problems] == ["optimal"] * 14
    assert not re.search(r"Left out (?!D2:D4)", str([a.reading_notes for a in problems]))


def test_a_program():
    text = "Sense,max / ,x,y,Relation,RHS / Objective,3,(1,2,4) / wood,1,2,<=,10"
    limit = {"coefficients": [1, 2], "relation": "<=", "bound": 10}
    program = Program([3, [1, 2, 4]], constraints=[limit], variables=["x", "y"], sense="max")
    assert read(text) == program


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE.replace("6", ""), "cell C2 (cost from A to Q): the cell is empty"),
        (TABLE.replace("6", '"1,234"'), 'cell C2 (cost from A to Q): "1,234" is ambiguous'),
        (TABLE.replace(",", ";").replace("6", "1.234"), '"1.234" is ambiguous'),
        (TABLE.replace("6", "01-Mar"), 'cell C2 (cost from A to Q): "01-Mar" is a date'),
        (TABLE.replace("6", "(3,2,1)"), "C2 (cost from A to Q): the corners (3, 2, 1) are out"),
        (TABLE.replace("6", "NaN"), 'C2 (cost from A to Q): "NaN" is not a finite'),
        (TABLE.replace("6", "#DIV/0!"), "C2 (cost from A to Q): it holds the spreadsheet error"),
        (TABLE.replace("6", "=B2*2"), "is a formula"),
        (TABLE.replace("6", "six"), 'C2 (cost from A to Q): "six" is not a number'),
        (TABLE.replace("6", "1e999"), "C2 (cost from A to Q): the number is out of range"),
        (TABLE.replace("6", "9" * 401), "C2 (cost from A to Q): a number may have at most 400"),
        (TABLE.replace("6", "6,5"), "cell F2: this row is longer"),
        (TABLE.replace("6,", ""), "cell E2 (supply of A): the cell is empty"),
        (TABLE.replace("4,6,9,20", ""), "cell B2 (cost from A to P): the cell is empty"),
        (TABLE.replace("15", "1,5"), "cell E4: the grand total 30 is neither"),
        (TABLE.replace("35", "-35"), "cell E3 (supply of B): it must not be negative"),
        (TABLE.replace("35", "<35"), "cell E3 (supply of B): a relation is"),
        (TABLE.replace("B", "A"), 'cell A3: two sources are named "A", here and in A2'),
        (TABLE.replace("Q", ""), "cell C1: this destination has no name"),
        (TABLE.replace("B", '"B'), "cell A3: a quotation mark opens here"),
        (TABLE.replace("6", "(6)/(2)"), "cell B2 (cost from A to P): other cells hold a numerator"),
        (TABLE + " / C,1,2,3,4", "cell B5: this looks like one more source"),
        (TABLE + " / Demand,1,2,3", "label the demands"),
        (TABLE.partition(" / Demand")[0], "found no demand"),
        (",D1,D2,Supply / S1,4,6,20 / S2,5,3,35 / S3,7,8", "found no demand"),
        ("4,6,9 / 5,3,7 / 1,2,8", "found no supply and demand"),
        ("0,6,9 / 5,0,7 / 1,2,0", "found no supply and demand"),
        ("P,Q,R / 4,6,9 / 5,3,7 /  / 20,35 /  / 10,15,30", "Supply"),
        (f"{SECOND} /  / {TABLE}", "either A1:D3 or A5:E8 may hold the costs"),
        (f"{TABLE} /  / Denominator{SECOND.replace('Q', 'Z')}", 'has no destination "Q"'),
        (f"{TABLE} /  / Denominator / 1,2 / 3,4", "has 2 destinations, but B2:D3 has 3"),
        (f"{TABLE} /  / Denominator{SECOND} /  / Denominator{SECOND}", "may hold the denominator"),
        (
            f"{TABLE} /  / Denominator{TABLE.replace('35', '36')}",
            "cell E8 (supply of B): conflicting values: 36 here, but 35 in E3",
        ),
        (f"{TABLE} /  / Capacity,P,Q,R / A,x,1,1 / B,1,1,1", "ambiguous as a capacity"),
        (LONG.replace("9,20", "9,122"), "cell D4 (supply of A): conflicting values: 122"),
        (LONG + " / A,P,5,20,10", "cell C8: this route is listed twice"),
        (LONG.replace("B,Q", ",Q"), "cell A6: this source has no name"),
        (LONG.replace("B,Q,3", "B,Q,"), "cell C6 (cost from B to Q): the cell is empty"),
        (LONG.replace("B,Q,3", "B,Q,3,5"), "cell F6: this row is longer"),
        (LONG.replace(",35,", ",,"), 'found no supply for the source "B"'),
        (f"Format,fuzzyfrac/3 / {TABLE}", "newer format"),
        (f"Sense,min / Sense,max / {TABLE}", "cell B2: the sense is given twice"),
        (f"Sense,mx / {TABLE}", 'cell B1: unknown sense "mx"'),
        ("Los Angeles New York Supply / A 4 6 20 / Demand 10 10", "tab or two spaces"),
        (",x,Relation,Bound / Numerator,1 / c,1,,4", "cell C3: a constraint needs a relation"),
        (",P,Q,Total / A,4,6,10 / B,5,3,8 / Total,9,9,18", "found no supply and demand"),
        ("A 4 6 1 200 / B 5 3 1 350 / Demand 1 000 1 550", "row 3: spaces stand both between"),
        (LONG.replace("B,Q", "B\ufffd,Q"), "cell A6: this name holds a damaged character"),
        ('```json / {"numerator": []} / ```', "remove the lines of"),
        ('// mine / {"numerator": []}', "JSON has no comments"),
        ("Dear all, / see the table.", "found no table of costs"),
    ],
    ids=lambda text: text[-40:],
)
def test_a_refusal_names_the_cell_and_the_cause(text, message):
    with pytest.raises(ProblemError) as error:
        read(text)
    assert message in str(error.value)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((encoding, "Köln 東") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")),
        ("cp1252", "São Tomé"),
        ("cp1250", "Wrocław"),
        ("cp1251", "Москва"),
    ],
)
def test_encodings_and_line_ends(encoding, name, end):
    problem = read_problem(TABLE.replace("A", name).replace(" / ", end).encode(encoding))
    assert problem == expected(sources=[name, "B"])
    assert bool(problem.reading_notes) == encoding.startswith("cp")


def dressed_up(draw):
    """A random problem, and its table with a random mix of the ordinary variations."""
    m, n = draw.randint(2, 5), draw.choice((2, 3, 4, 60))
    delimiter, named, labelled = draw.choice(",;\t"), draw.random() < 0.7, draw.random() < 0.7
    content = {
        "supply": [draw.randint(10, 99) for _ in range(m)],
        "demand": [draw.randint(10, 99) for _ in range(n)],
        "numerator": [[draw.randint(10, 99) / 2 for _ in range(n)] for _ in range(m)],
    }
    mark = draw.choice(".,")
    rows = [[f"{a:g}".replace(".", mark) for a in row] for row in content["numerator"]]
    rows = [[*row, a] for row, a in zip(rows, content["supply"], strict=True)]
    rows.append([*content["demand"], draw.choice(("", sum(content["supply"])))])
    sources, destinations = [f"Mill {k}" for k in range(m)], [f"T{k}" for k in range(n)]
    if named:
        content |= {"sources": sources, "destinations": destinations}
        rows = [[a, *row] for a, row in zip([*sources, "Demand" * labelled], rows, strict=True)]
        rows.insert(0, [draw.choice(("", "From / to")), *destinations, "Supply" * labelled])
        if labelled and draw.random() < 0.3:
            rows.insert(1, rows.pop())
        if labelled and draw.random() < 0.3:
            rows = [[row[0], row[-1], *row[1:-1]] for row in rows]
    if draw.random() < 0.3:
        rows[1] += ["", "a side note"]
    titles = draw.choice(([], [["Homework 3"]], [["Week 2, task 1.5"], []]))
    rows = titles + rows + draw.choice(([], [[], ["Prices of May"]], [["(in tons)"]]))
    indent, text = [""] * draw.randint(0, 2), io.StringIO()
    quoting = draw.choice((csv.QUOTE_MINIMAL, csv.QUOTE_ALL))
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows(indent + row for row in rows)
    return Transportation(**content), text.getvalue()


def test_variations_combine():
    draw = random.Random(1)
    for _ in range(400):
        problem, text = dressed_up(draw)
        assert read_problem(text.encode()) == problem, text


@pytest.mark.skipif(not TABLES.is_dir(), reason="no reference tables beside the checkout")
def test_real_files():
    answers = json.loads((TABLES / "expected.json").read_text())
    assert answers
    for name, answer in answers.items():
        if answer["objective"] is None:
            with pytest.raises(ProblemError, match=r"cell \w+ .*conflicting"):
                load(TABLES / name)
        else:
            assert solve(load(TABLES / name)).objective == pytest.approx(answer["objective"]), name
