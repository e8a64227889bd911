"""Several objectives and quadratic terms in files. In these texts, ` / ` ends a line."""

import csv
import io
import json
import random
import re

import openpyxl
import pytest

from fuzzyfrac import ProblemError, solve
from fuzzyfrac.cli import main
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.exports import PROBLEM_EXPORTS
from fuzzyfrac.for_page.marking import offer_in_words
from fuzzyfrac.formats.files import opening, read_problem
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.formats.opening import File, Marks, Refusal
from fuzzyfrac.formats.tables.writers.files import plan_csv, plan_xlsx, problem_csv, problem_xlsx

FIRST = "{},P,Q,Supply / A,4,6,20 / B,5,3,35 / Demand,25,30"
SECOND, THIRD = "{},P,Q / A,7,1 / B,2,9", "{},P,Q / A,3,8 / B,1,2"
C, T, D = [[4, 6], [5, 3]], [[7, 1], [2, 9]], [[3, 8], [1, 2]]
PLACES = {"sources": ["A", "B"], "destinations": ["P", "Q"], "supply": [20, 35], "demand": [25, 30]}
COST, TIME = {"name": "Cost", "numerator": C}, {"name": "Time", "numerator": T}
CO2 = {"name": "CO2", "numerator": D}
MAX = {"sense": "max"}
ROUTES = (
    "From,To,{},{},Supply,Demand / A,P,4,7,20,25 / A,Q,6,1,20,30 / B,P,5,2,35,25 / B,Q,3,9,35,30"
)
PROGRAM = "Variables,x,y,Relation,Bound / {} / Wood,1,2,<=,10"
WOOD = {
    "variables": ["x", "y"],
    "constraints": [{"coefficients": [1, 2], "relation": "<=", "bound": 10}],
}
NAMES = [
    *("=1+1", "Supply", "Time (max)", "time (max)", "max", "Minimise cost", "Objective 2", "1"),
    *("Objective: Time", "Objective: Time (max)", "Maximise: x", "Denominator", "x (weight 2)"),
    *('"a"', "'b", "a, b", "a;b", "(1, 2, 3)", "Weight", "Sense", "Quadratic cost", "a\\", "x²"),
    *("Cost", "cost", "é ✓", "a (objective 1)", "*a*", "From", "To", "a:", "n" * 200, "1,5"),
]


def stacked(*headings):
    return " /  / ".join(map(str.format, (FIRST, SECOND, THIRD), headings))


def opened(texts, **ranges):
    named = texts if isinstance(texts, dict) else {"a.csv": texts}
    files = [File(name, text.replace(" / ", "\n").encode()) for name, text in named.items()]
    return finish(opening(files, Marks(ranges)))


def read(texts, **ranges):
    return opened(texts, **ranges).problem


def having(*objectives, **more):
    return from_dict(PLACES | {"objectives": list(objectives)} | more)


def offer_for(texts):
    try:
        return opened(texts).review.offer
    except Refusal as refusal:
        return refusal.review.offer


@pytest.mark.parametrize(
    ("heading", "second"),
    [
        ("Objective: Time", {}),
        ("OBJECTIVE  2 :Time", {}),
        ("Second objective - Time (MAX)", MAX),
        ("Objective II. Time [maximize]", MAX),
        ("Objective 2 (Time)", {}),
        ("Time (objective 2)", {}),
        ("Objective 2 (max): Time", MAX),
        ("Maximise: Time", MAX),
        ("Objective: maximize the Time", MAX),
        ("Objective: Time to be maximised", MAX),
        ("Objective: Maximum delay (min)", {"name": "Maximum delay"}),
        ("Objective: Time (hours; max; w = 1/3)", {"name": "Time (hours)", "weight": "1/3", **MAX}),
        ('"Objective: Time (min, weight 2)"', {"weight": 2}),
        ("Objective: Time (max) a unit", {"name": "Time a unit", **MAX}),
        ("Objective: Weight", {"name": "Weight"}),
        ("Objective: Time (max, weight 2)", {"weight": 2, **MAX}),
        ("Objective：Time（max，weight 2）", {"weight": 2, **MAX}),
        ("Objective 2（max）：Time", MAX),
        ("Time（objective 2）", {}),
        ("Objective,Time,max / ", MAX),
        ("Objective 2", {"name": "Objective 2"}),
    ],
)
def test_the_heading_of_an_objective(heading, second):
    assert read(stacked("Objective: Cost", heading)) == having(COST, TIME | second)


@pytest.mark.parametrize(
    "texts",
    [
        stacked("Cost", "Objective: Time"),
        FIRST.format("Objective: Cost") + " / " + SECOND.format("Objective: Time"),
        "Objective: Cost / ,P,Q / A,4,6 / B,5,3 /  / Objective: Time / ,Q,P,Supply / B,9,2,35 / "
        "A,1,7,20 / Demand,30,25",
        FIRST.format("Objective: Cost") + " /  / Objective: Time,A,B / P,7,2 / Q,1,9",
        "Objective: Cost,P,Q,Supply,,Objective: Time,P,Q / A,4,6,20,,A,7,1 / B,5,3,35,,B,2,9 / "
        "Demand,25,30",
        f"Objective 2 / {SECOND.format('Time')} /  / Objective 1 / {FIRST.format('Cost')}",
        f"Objective,Cost / {FIRST.format('')} /  / Objective,Time / {SECOND.format('')}",
        "Objective: Cost P Q Supply / A 4 6 20 / B 5 3 35 / Demand 25 30 /  / "
        "Objective: Time  P  Q / A 7 1 / B 2 9",
        "**Objective 1: Cost** / | | P | Q | Supply | / |---|---|---|---| / | A | 4 | 6 | 20 | / "
        "| B | 5 | 3 | 35 | / | Demand | 25 | 30 | | /  / **Objective 2: Time** / | | P | Q | / "
        "|---|---|---| / | A | 7 | 1 | / | B | 2 | 9 |",
        ROUTES.format("Objective: Cost", "Objective: Time"),
        stacked("Objective: Cost", "Objective: Time", "Plan") + " /  / Objective 1,195",
        {"objective_Cost.csv": FIRST.format(""), "Objective 2 - Time.csv": SECOND.format("")},
        {
            "a.csv": "Objective: Cost,P,Q / A,4,6 / B,5,3",
            "b.csv": SECOND.format("Objective: Time"),
            "supply.csv": "A,20 / B,35",
            "demand.csv": "P,25 / Q,30",
        },
    ],
)
def test_layouts_of_two_objectives(texts):
    problem = read(texts)
    wanted = having(COST, TIME)
    if problem.sources == ("B", "A"):  # the table with the amounts sets the order
        turned = [
            each | {"numerator": [row[::-1] for row in each["numerator"][::-1]]}
            for each in (COST, TIME)
        ]
        wanted = from_dict({key: a[::-1] for key, a in PLACES.items()} | {"objectives": turned})
    assert problem == wanted
    assert 'or maximise "Cost" and "Time", so they are minimised' in problem.reading_notes[-1]


def test_a_workbook_with_a_sheet_for_each_objective():
    book = openpyxl.Workbook()
    book.active.title = "Objective 1"
    book.create_sheet("Objective Time (max)")
    for tab, text in zip(book, (FIRST.format("Cost"), SECOND.format("")), strict=True):
        for line in text.split(" / "):
            tab.append([int(a) if a.isdigit() else a for a in line.split(",")])
    book.save(file := io.BytesIO())
    assert read_problem(file.getvalue()) == having(COST, TIME | MAX)


def test_ratios_weights_constants_and_senses_go_with_their_own_objective():
    text = (
        f"Objective: Cost / Sense,min / {FIRST.format('')} / Weight,2 /  / Objective: Time / "
        f"Sense,max / {SECOND.format('Numerator')} / Constant,5 /  / "
        f"{THIRD.format('Denominator')} / "
        'Denominator constant,"(1, 2, 3)"'
    )
    ratio = {"denominator": D, "numerator_constant": 5, "denominator_constant": [1, 2, 3]}
    assert read(text) == having(COST | {"weight": 2}, TIME | MAX | ratio)
    weighted = stacked("Objective: Cost", "Objective: Time") + " /  / Weights,0.3,0.7"
    assert read(weighted) == having(COST | {"weight": 0.3}, TIME | {"weight": 0.7})
    named = stacked("Objective: Cost", "Objective: Time", "Denominator of cost")
    assert read(named) == having(COST | {"denominator": D}, TIME)


def test_a_sense_that_no_heading_gives_is_noted():
    problem = read("Sense,max /  / " + stacked("Objective: Cost (min)", "Objective: Time"))
    assert problem == having(COST, TIME | MAX)
    assert 'maximise "Time", so it is maximised' in problem.reading_notes[-1]
    problem = read(stacked("Minimise: Cost", "Objective: Profit"))
    assert problem.objectives[1].sense == "max"
    assert '"Profit", so it is maximised' in problem.reading_notes[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" /  / ".join(FIRST.format(f"Objective {k}") for k in range(1, 10)), "limit is 8"),
        (PROGRAM.format(" / ".join(f"Objective {k},1,2" for k in range(1, 40))), "limit is 8"),
        (stacked("Objective: Cost", "Objective: maximise Time (min)"), "both a maximum and a min"),
        (stacked("Objective: Cost", "Objective: Time", "Objective: time"), "the same objective"),
        (stacked("Objective: Cost", "Objective: Time").replace("B,2", "C,2"), 'no source "B"'),
        (stacked("Minimise: Cost", "Minimise: Time").replace("2,9", "2,"), r"C8 \(Time from B"),
        (stacked("Objective: Cost", "Objective: Time") + " / Demand,25,31", "conflicting values"),
        ("Numerator constant,3 /  / " + stacked("Objective 1", "Objective 2"), "no objective"),
        (stacked("Objective: A", "Objective: B", "Objective: C (denominator)"), "its numerator"),
        (FIRST.format("Objective: A") + " /  / Objective: B,P,Q / A / B", "no numbers yet"),
        (stacked("Numerator", "Denominator", "Quadratic"), "cannot tell what A10:C12"),
        (stacked("Objective: Cost", "Objective: Fixed cost"), "fixed charges are outside"),
        (stacked("Profit", "Quadratic cost"), "the signs with which"),
        (PROGRAM.format("Maximise profit,3,5 / Quadratic cost,1,2"), "the signs with which"),
        (",x,y,Total / Maximise profit,3,5,0 / Minimise cost,1,2,0 / Wood,1,2,0,<=,10", "several"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ProblemError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "sense"),
    [
        (FIRST.format("Objective: Time"), "min"),
        ("Objective: maximise profit / " + FIRST.format(""), "max"),
        ("Objective,max / " + stacked("Cost", "Time"), "max"),
        ("Objective: the cheapest plan / " + stacked("Cost", "Time"), "min"),
        (stacked("Minimise cost", "Minimise time"), "min"),
        (FIRST.format("Cost") + " /  / Objective: total cost,195", "min"),
        (FIRST.format("Cost") + " /  / Objective: 195,P,Q / A,20,0 / B,5,30", "min"),
        (
            f"Objective: minimise cost / {FIRST.format('')} /  / Objective: minimise time / "
            + FIRST.format("").replace("35", "45"),
            "min",
        ),
    ],
)
def test_a_plain_file_that_speaks_of_its_objective_stays_plain(text, sense):
    assert read(text) == from_dict(PLACES | {"numerator": C, "sense": sense})


@pytest.mark.parametrize(
    "rows",
    [
        "Objective: gain (max),3,5 / Objective: waste (min),1,2",
        "Maximise gain,3,5 / Minimise waste,1,2",
        "Objective: Max gain,3,5 / Objective: Min waste,1,2",
        "Objective 2: waste,1,2,min / Objective 1: gain,3,5,max",
        "Objective: gain (max) / Numerator,3,5 / Objective: waste (min) / Numerator,1,2",
    ],
)
def test_a_program_with_two_objective_rows(rows):
    both = [{"name": "gain", "numerator": [3, 5], **MAX}, {"name": "waste", "numerator": [1, 2]}]
    assert read(PROGRAM.format(rows)) == from_dict(WOOD | {"objectives": both})


@pytest.mark.parametrize(
    ("text", "content"),
    [
        (stacked("Cost", "Quadratic cost"), {"numerator_quadratic": T}),
        (stacked("", "Cost (x²)"), {"numerator_quadratic": T}),
        (
            stacked("Cost", "Quadratic terms").replace("A,7", "A,"),
            {"numerator_quadratic": [[None, 1], [2, 9]]},
        ),
        (ROUTES.format("Cost", "Quadratic cost"), {"numerator_quadratic": T}),
        (
            stacked("Cost", "Profit", "Quadratic profit"),
            {"denominator": T, "denominator_quadratic": D},
        ),
        (
            stacked("Numerator", "Numerator quadratic", "Denominator"),
            {"denominator": D, "numerator_quadratic": T},
        ),
    ],
)
def test_quadratic_tables(text, content):
    assert read(text) == from_dict(PLACES | {"numerator": C} | content)


def test_a_table_that_only_looks_quadratic_is_noted_and_not_offered():
    problem, review = opened(stacked("Cost", "Quadratic part of the delay"))
    assert problem.numerator_quadratic is None
    assert review.offer is None
    assert problem.reading_notes[-1].endswith('head their table "Numerator quadratic".')


def awkward_problem(seed):
    draw = random.Random(seed)
    m, n, is_program = draw.randint(1, 3), draw.randint(1, 3), seed % 4 == 0

    def value(*gap):
        return draw.choice([draw.randint(-9, 99), 0.25, "1/3", [1, 2, 4], "(1,4,9,19;0.5)", *gap])

    def table(*gap):
        rows = [[value(*gap) for _ in range(n)] for _ in range(m)]
        return rows[0] if is_program else rows

    def ratio():
        gap = () if is_program else (None,)
        below = {"denominator": table(*gap), "denominator_constant": draw.choice([0, value()])}
        own = {"numerator": table(*gap), "numerator_constant": draw.choice([0, value()])}
        return own | {"sense": draw.choice(["min", "max"])} | draw.choice([{}, below])

    if is_program:
        row = {"coefficients": table(), "relation": "<=", "bound": 5}
        content = {"variables": draw.sample(NAMES, n), "constraints": [row]}
    else:
        content = {"sources": draw.sample(NAMES, m), "destinations": draw.sample(NAMES, n)}
        amounts = {"supply": [5] * m, "demand": [4] * n}
        more = {"capacity": [[3] * n] * m, "demand_relation": "<=", "shortage_cost": [2] * n}
        content |= draw.choice([amounts, amounts, amounts | more, {"kind": "assignment"}])
    content |= {"name": draw.choice(NAMES), "note": draw.choice(NAMES)}
    if seed % 3 == 0:
        content |= ratio()
        parts = [a for a in ("numerator", "denominator") if a in content and draw.random() < 0.8]
        return from_dict(content | {f"{part}_quadratic": table(None) for part in parts})
    names, weights = draw.sample(NAMES, draw.choice([1, 2, 3, 8])), [1, 0, 2.5, "1/3", 1e-9]
    objectives = [ratio() | {"name": name, "weight": draw.choice(weights)} for name in names]
    return from_dict(content | {"objectives": objectives})


@pytest.mark.parametrize(("write", "count"), [(problem_csv, 60), (problem_xlsx, 6)])
def test_what_is_written_reads_back(write, count):
    for seed in range(count):
        problem = awkward_problem(seed)
        again = read_problem(write(problem))
        assert (again.to_dict(), again.reading_notes) == (problem.to_dict(), ()), seed


@pytest.mark.parametrize(
    "more",
    [
        {
            "ranking": "formula:(a1+2*a2+a3)/4",
            "objectives": [COST, TIME | {"numerator_constant": [3, 1, 2]}],
        },
        {"destinations": ["B", "Q"], "transit": ["B"]},
        {"supply_relation": "<=", "supply_minimum": [None, 5]},
    ],
)
def test_objectives_read_back_beside_other_keys(more):
    problem = having(COST, TIME, **more)
    assert read_problem(problem_csv(problem)) == problem


@pytest.mark.parametrize(
    ("texts", "names", "objectives"),
    [
        (stacked("Cost", "Time"), ["Time"], [COST, TIME]),
        (
            stacked("Cost", "Time", "Risk"),
            ["Time", "Risk"],
            [COST, TIME, {"name": "Risk", "numerator": D}],
        ),
        ("Sense,max / " + stacked("Cost", "Time"), ["Time"], [COST | MAX, TIME]),
        (stacked("Cost", "Maximise Time"), ["Time"], [COST, TIME | MAX]),
        (stacked("Cost", "Time") + " / Demand,25,30", ["Time"], [COST, TIME]),
        (ROUTES.format("Cost", "Time"), ["Time"], [COST, TIME]),
        ({"Cost.csv": FIRST.format(""), "Time.csv": SECOND.format("")}, ["Time"], [COST, TIME]),
        (stacked("Objective: Cost", "Time"), ["Time"], [COST, TIME]),
        (stacked("Cost", "Objective: Time", "CO2"), ["CO2"], [COST, TIME, CO2]),
        (
            stacked("Cost", "CO2", "Objective: Time"),
            ["CO2"],
            [COST, TIME | {"numerator": D}, CO2 | {"numerator": T}],
        ),
        (
            stacked("Objective 2: Cost (weight 3)", "Objective 1: Time", "CO2"),
            ["CO2"],
            [TIME, COST | {"weight": 3}, CO2],
        ),
        (
            stacked("Objective: Cost", "Objective: Time", "Profit"),
            ["Profit"],
            [COST, TIME, CO2 | MAX | {"name": "Profit"}],
        ),
        (
            stacked("Objective: Cost (weight 3)", "Objective: Time", "Tolls"),
            ["Tolls"],
            [COST | {"weight": 3}, TIME, CO2 | {"name": "Tolls"}],
        ),
        (
            "From,To,Objective: Cost,Objective: Time,CO2,Supply,Demand / A,P,4,7,3,20,25 / "
            "A,Q,6,1,8,20,30 / B,P,5,2,1,35,25 / B,Q,3,9,2,35,30",
            ["CO2"],
            [COST, TIME, CO2],
        ),
        (
            {
                "Objective Cost.csv": FIRST.format(""),
                "Objective Time.csv": SECOND.format(""),
                "CO2.csv": THIRD.format(""),
            },
            ["CO2"],
            [COST, TIME, CO2],
        ),
        (
            stacked("Cost", "Time", "Profit"),
            ["Time"],
            [{"name": "Cost / Profit", "numerator": C, "denominator": D}, TIME],
        ),
        (
            "Sense,max / " + stacked("Cost", "Time", "Profit"),
            ["Time"],
            [{"name": "Profit / Cost", "numerator": D, "denominator": C, **MAX}, TIME],
        ),
        (
            stacked("Cost", "Time", "Denominator"),
            ["Time"],
            [COST | {"name": "Cost ratio", "denominator": D}, TIME],
        ),
        (
            stacked("Numerator", "Denominator", "CO2"),
            ["CO2"],
            [{"name": "Ratio", "numerator": C, "denominator": T}, CO2],
        ),
        (ROUTES.format("Miles", "Time"), ["Miles", "Time"], [COST | {"name": "Miles"}, TIME]),
        (
            f"{SECOND.format('Time')} /  / {FIRST.format('Miles')}",
            ["Time", "Miles"],
            [TIME, COST | {"name": "Miles"}],
        ),
    ],
)
def test_a_stray_table_is_offered_as_an_objective(texts, names, objectives):
    offer = offer_for(texts)
    assert offer.names == names
    assert read(texts, **offer.ranges) == having(*objectives)


@pytest.mark.parametrize(
    "text",
    [
        FIRST.format("Cost"),
        stacked("Cost", "Profit"),
        stacked("Cost", "Shipments"),
        stacked("Cost", "Reduced costs"),
        stacked("Cost", "Time") + " / C,1,1",
        stacked("Cost", "Time") + " / Demand,5,50",
        FIRST.format("Cost") + " /  / ,P,Q / A,20,0 / B,5,30",
        "Kind,assignment / " + SECOND.format("Cost") + " /  / " + THIRD.format("Time"),
    ],
)
def test_nothing_else_is_offered(text):
    assert offer_for(text) is None


def test_the_offer_says_what_it_will_give():
    words = offer_in_words(offer_for(stacked("Cost", "Objective: Time", "Risk")))
    assert words["label"] == "Use “Risk” as a further objective"
    words = offer_in_words(offer_for(stacked("Cost", "Time", "Profit")))
    assert words["label"] == "Use “Time” as a second objective"
    assert words["note"].endswith("would minimise “Cost / Profit” and minimise “Time”.")


def said_of(text):
    try:
        return " ".join(read(text).reading_notes)
    except ProblemError as error:
        return str(error)


@pytest.mark.parametrize(
    ("titles", "objectives"),
    [
        (("Cost", "Time"), [COST, TIME]),
        (("Cost", "Time", "CO2"), [COST, TIME, CO2]),
        (("Objective: Cost", "Objective: Time", "CO2"), [COST, TIME, CO2]),
        (("Cost (min)", "Time (min)"), [COST, TIME]),
        (("Cost (min)", "Profit (max)"), [COST, TIME | MAX | {"name": "Profit"}]),
        (("Minimise Cost", "Maximise Time"), [COST, TIME | MAX]),
    ],
)
def test_the_advised_headings_give_the_objectives(titles, objectives):
    said = said_of(stacked(*titles))
    advised = re.findall(r'"(Objective: [^"]+)"', said)
    assert read(stacked(*titles[: -len(advised)], *advised)) == having(*objectives)
    assert "Sense" not in said.partition('"Objective: ')[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (stacked("Cost", "Time"), 'Left out A6:C8 ("Time").'),
        (stacked("Cost", "Time"), 'head it "Denominator"'),
        (stacked("Cost", ""), 'head its table "Objective 2"'),
        (ROUTES.format("Cost", "Time"), 'head its column "Objective: Time"'),
        (f"{SECOND.format('Time')} /  / {FIRST.format('Cost')}", '"Objective: Time", and put it'),
        (stacked("Cost", "Time", "Denominator"), '"Objective: Time", and put it last'),
        (FIRST.format("Cost") + " /  / P,Q,Quadratic / 7,1,A / 2,9,B", '"Numerator quadratic"'),
        (stacked("Cost", "Congestion"), '"Quadratic cost"'),
        (stacked("Cost", "Delay cost").replace("30", "40 / Shortage cost,1,2"), '"Quadratic cost"'),
        ("Sense,min / " + stacked("Cost (min)", "Profit (max)"), '"Objective: Profit (max)"'),
        (FIRST.format('"(Cost, Time)"').replace("4", '"(4,7)"'), '"Objective: Time"'),
        (FIRST.format('"(Cost, Time, Risk)"').replace("4", '"(4,7,8)"'), "one fuzzy number"),
        (',P,Supply / A,"(1,2)",5 / B,"(3,4)",5 / Demand,10', '"Objective: Time"'),
    ],
)
def test_advice(text, words):
    assert words in said_of(text)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        (stacked("Cost", "Time"), "Quadratic"),
        (stacked("Profit", "Congestion"), "Quadratic"),
        (stacked("Objective: Cost", "Objective: Time", "Congestion cost"), "Quadratic"),
        (stacked("Cost", "Quadratic cost", "Time"), "Objective"),
        (stacked("Cost", "Time") + " / C,1,1", "Objective"),
        (f"Kind,assignment / {SECOND.format('Cost')} /  / {THIRD.format('Time')}", "Objective"),
        ("Maximise profit / Minimise cost / " + FIRST.format(""), "Objective"),
    ],
)
def test_no_advice_that_would_be_refused_or_is_beside_the_point(text, word):
    assert word not in said_of(text)


def test_the_saved_plan_has_its_warnings_as_they_read_but_no_formula():
    notes = ['"Cost" is a "name".', "3 routes are closed.", '=HYPERLINK("a")', '"=1+1" is odd.']
    result = solve(having(COST, TIME)._with_reading_notes(notes))
    rows = csv.reader(io.StringIO(plan_csv(result).decode("utf-8-sig")))
    saved = [row[1] for row in rows if row[:1] == ["Warning"]]
    assert saved == [*notes[:2], *map(json.dumps, notes[2:])]


def test_marked_ranges():
    text = stacked("Cost", "Time (max)", "q")
    plain = {"costs": "B2:C3", "supply": "D2:D3", "demand": "B4:C4"}
    ratio = read(text, **plain, objective_2="B7:C8", denominator_2="B11:C12")
    assert ratio == having(COST, TIME | MAX | {"name": "Time / q", "denominator": D})
    squares = read(stacked("Cost", "q"), **plain, quadratic="B7:C8")
    assert squares == from_dict(PLACES | {"numerator": C, "numerator_quadratic": T})
    headed = stacked("Objective: Min Cost (weight 2)", "Objective: Max Time")
    problem, review = opened(headed)
    assert read(headed, **{role: str(area) for role, area in review.ranges.items()}) == problem
    with pytest.raises(ProblemError, match="limit is 8 objectives"):
        read(text, objective_9="B7:C8")


def test_the_command_line_offers_the_ranges_after_a_refusal(tmp_path, capsys):
    (file := tmp_path / "a.csv").write_text(ROUTES.format("Miles", "Time").replace(" / ", "\n"))
    assert main(["solve", str(file)]) != 0
    assert "add: --range costs=C2:C5 --range objective_2=D2:D5" in capsys.readouterr().err


@pytest.mark.parametrize("form", ["lp", "mps"])
def test_an_export_that_cannot_hold_the_problem_says_so(form):
    with pytest.raises(ProblemError, match="several objectives"):
        PROBLEM_EXPORTS[form].write(having(COST, TIME))
    with pytest.raises(ProblemError, match="quadratic terms"):
        PROBLEM_EXPORTS[form].write(read(stacked("Cost", "Quadratic cost")))


def test_the_saved_plan_has_each_objective_and_the_payoff_table():
    """With x from A to P, from 0 to 20, the cost is 275 - 4x and the time is 160 + 13x."""
    result = solve(having(COST | {"name": "=1+1"}, TIME))
    rows = list(csv.reader(io.StringIO(plan_csv(result).decode("utf-8-sig"))))
    assert ["Satisfaction", "0.5"] in rows
    assert ["Sense", "min"] not in rows
    assert rows[-6:] == [
        ["'=1+1", "min", "235", "195", "275", "0.5"],
        ["Time", "min", "290", "160", "420", "0.5"],
        [],
        ["Best plan for", "'=1+1", "Time"],
        ["'=1+1", "195", "420"],
        ["Time", "275", "160"],
    ]
    cells = [a for row in openpyxl.load_workbook(io.BytesIO(plan_xlsx(result))).active for a in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_a_large_json_file_with_objectives_is_read_a_row_at_a_time():
    tables = [[[(i * k + j) % 97 for j in range(200)] for i in range(200)] for k in (3, 5)]
    content = {"supply": [1] * 200, "demand": [1] * 200}
    content["objectives"] = [{"numerator": table} for table in tables]
    file = File("", json.dumps(content).encode())
    assert len(list(opening([file], Marks()))) > 400
    assert read_problem(file.data) == from_dict(content)
    with pytest.raises(ProblemError, match='"numerator" appears twice'):
        read_problem(file.data.replace(b'[{"numerator"', b'[{"numerator": 1, "numerator"'))
