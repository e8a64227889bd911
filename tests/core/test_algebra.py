"""Programs as algebra: LP files, and what people type. In these texts, ` | ` ends a line."""

import random
import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from fuzzyfrac import ProblemError, Program, Transportation, solve
from fuzzyfrac.engines.interface import finish, watched
from fuzzyfrac.formats.lp import to_lp
from fuzzyfrac.formats.modelling import reader, tokens
from fuzzyfrac.formats.modelling.languages import ALGEBRA, language_of
from fuzzyfrac.formats.modelling.reader import reading_model

DOCS = Path(__file__).parents[2] / "docs"
seeded = settings(derandomize=True, max_examples=100, deadline=None, database=None)

LP_SOLVE = (
    "/* doors | and windows */ max: 3 x1 + 5 x2; | a: x1 <= 4; // first | b: 2 x2 <= 12; | "
    "c: 3 x1 | + 2 x2 <= 18;"
)
CPLEX = (
    "\\ doors | Maximize |  obj: 3 x1 + 5 x2 | Subject To |  a: x1 <= 4 |  b: 2 x2 <= 12 | "
    " c: 3 x1 |  + 2 x2 <= 18 | Bounds |  0 <= x1 <= +inf | End"
)
SPELLINGS = [
    LP_SOLVE,
    CPLEX,
    "maximise: 3x1+5x2; a: 4 >= x1; b: 3 x2 - 2 < x2 + 10; c: 3*x1 <= 18 - 2 x2; d: x1 <= 1e30;",
    "MAX | 3 x1 + 5 x2 | st | x1 =< 4 | 2 x2 < 12 | 3 x1 + 2 x2 | <= 18 | semi-continuous | end",
    "Max Z = 3x1 + 5x2 | subject to | x1 <= 4 | 2x2 <= 12 | 3x1 + 2x2 <= 18 | and x1, x2 >= 0",
    "Maximize z = 3x₁ + 5x₂ s.t. x₁ ≤ 4, 2·x₂ ≤ 12, 3x₁ ≤ 18 − 2x₂, x₁ ≥ 0 and x₂ ≥ 0.",
    "max 3x1+5x2; x1<=4;2x2<=12,3x1+2x2<=18;x1,x2>=0",
    "Example 3 | Let x1 = number of doors | Maximize | Z = 3𝑥1 + 5𝑥2, | subject to the constraints:"
    " | x1 ≤ 4 (Plant 1) | 2 x2 ≤ 12 (2) | 3 × x1 + 2 x2 ≤ 18 ....(3) | x_j ≥ 0 for all j",
    r"\begin{align*} | \max \quad & z = 3x_1 + 5x_{2} \\ | \text{s.t.} \quad & x_1 \le 4 \\ | "
    r"& 2x_2 \leq 12 \\ % two | & 3x_1 + 2x_2 \leq 18 \label{c} \\ | & x_j \geq 0, \quad j=1,2 | "
    r"\end{align*}",
    "! LINDO | MAX 3 X1 + 5 X2 | ST | 2) X1 < 4 | TWO) 2 X2 < 12 | 3 X1 | + 2 X2 < 18 | END",
    "MODEL: | MAX = 3*x1 + 5*x2; ! profit; | [a] x1 <= 4; | 2*x2<=12; 3*x1+2*x2<=18; | END",
    "F(x) = 3x1 + 5x2 → max | x1 ≤ 4 | 2x2 ≤ 12 | 3x1 + 2x2 ≤ 18 | x1, ..., x2 ≥ 0",
    "Max Z = 3x 1 + 5x 2 | x 1 ≤ 4 | 2x 2 ≤ 12 | 3x 1 + 2x 2 ≤ 18 | x 1 , x 2 ≥ 0",
    "Max P = 6/2 x1 + 2,5(2 x2) | 1. x1 <= 4 | 2. 4(1/2 x2) <= 12 | 3. 3x1 + 2x2 <= 18,0",
    "Objective: maximise profit P = 3 doors + 5 windows | Plant constraints | doors <= 4 | "
    "2 windows <= 12 | 3 doors + 2 windows <= 18 | All variables are non-negative",
    "Max Z = 3x1 + 5x2 | - x1 <= 4 | - 2x2 <= 12 | - 3x1 + 2x2 <= 18 | - x1, x2 >= 0",
    "max 3e1 + 5e2 | e1 <= 4 | 2e2 <= 12 | 3 e1 + 2 e2 <= 18",
]
ROUTES = (
    "min: 7 {11} + 3 {12} + 4 {21} + 8 {22}; | {11} + {12} <= 40; {21} + {22} <= 55; | "
    "{11} + {21} >= 45; {12} + {22} >= 50;"
)


def read(text):
    text = text.replace(" | ", "\n")
    assert language_of(text) == ALGEBRA
    return finish(reading_model(text))


def numbers(problem):
    content = problem.to_dict()
    rows = [(a["coefficients"], a["relation"], a["bound"]) for a in content["constraints"]]
    return content["sense"], content["numerator"], rows


def notes(text):
    return " ".join(read(text).reading_notes)


WYNDOR = "max", [3, 5], [([1, 0], "<=", 4), ([0, 2], "<=", 12), ([3, 2], "<=", 18)]


@pytest.mark.parametrize("text", SPELLINGS)
def test_one_program_in_many_spellings(text):
    assert numbers(read(text)) == WYNDOR


@seeded
@given(
    st.sampled_from(SPELLINGS),
    st.sampled_from([str, str.upper, str.lower, str.swapcase]),
    st.sampled_from(["\n", "\r\n", "\r", " \n\n\t"]),
    st.sampled_from([" ", "   ", "\t", "\u00a0"]),
    st.sampled_from([r"\g<0>", r"\1", r" \1 "]),
)
def test_case_spacing_and_line_ends_change_nothing(text, case, line_end, space, around):
    lines = [re.sub(r" ?(<=|>=|[+≤≥;]) ?", around, line) for line in case(text).split(" | ")]
    assert numbers(read(line_end.join(line.replace(" ", space) for line in lines))) == WYNDOR


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("min: x + 2; x >= -5; x + y <= 9;", -3),
        ("min: x; c: x >= -5; x + y <= 9;", 0),
        ("min: x; x + x >= -5; x + y <= 9;", 0),
        ("min: x; x + y >= -7; y <= 1; free x;", -8),
        ("min: x; x + y >= -7; -2 y >= -2; x >= -1e30;", -8),
        ("min: x + y; c: x + y <= 8; c: >= 2;", 2),
        ("max: x + y; 2 <= x + 2y + 1 <= 6; x <= 3; x <= 4;", 4),
        ("max: 2 x 3 y; c: x + y <= 1;", 3),
        ("min: ; c: x + y >= 1;", 0),
        ("max: x + 2 X; c: x + X <= 4; X <= 1;", 5),
        ("max: a/b + y; c: a/b + 2 y <= 4;", 4),
        ("max: x + y; c: x + y <= 5; bin x, y;", 2),
        ("Minimize | x | Subject To | x >= -5 | x + y <= 9 | End", 0),
        ("Minimize | x | Subject To | x + y >= -7 | Bounds | x free | y <= 9 | y <= 1 | End", -8),
        ("Maximize | bin + end | Subject To | bin + 2 end <= 4 | Generals | bin | End", 4),
        ("max x + y | st | x + y <= 5 | end | int x | sub y 2", 3),
        ("min x | x + y <= 9 | x >= -5", -5),
        ("min x | x + y <= 9 | x >= -5 | x, y >= 0", 0),
        ("min x - y | x + y >= -3 | y <= 0 | x unrestricted in sign", -3),
        ("max x + y | -x + y <= 2 | x + y <= 40 | 0 <= x, y <= 3", 6),
        ("max x1 + x2 | x1 + x2 <= 9 | x_j ∈ {0, 1} for all j", 2),
        ("max 2x + y | x + y <= 10,000 | x <= 1 000", 11000),
        ("max (3x + 2y + 1) / (4x + y + 1) | x + y <= 4", Fraction(9, 5)),
        (r"\max \frac{3x + 2y + 1}{4x + y + 1} \\ x + y \le 4", Fraction(9, 5)),
        ("Max Z = 3x + 5y | ------- | x + y + 1 | s.t. x + y <= 4", 4),
        ("3x + 5y | Max Z = ------- | x + y + 1 | s.t. x + y <= 4", 4),
    ],
)
def test_optimum(text, optimum):
    assert solve(read(text)).objective == pytest.approx(float(optimum))


@pytest.mark.parametrize(
    "form", ["max: {}; {};", "Maximize | {} | Subject To | {} | End", "max {} | {}"]
)
def test_fuzzy_numbers_and_a_ratio_in_each_dialect(form):
    text = form.format(
        "((1,2,3,4) x - (1, 2, 6) y + [1, 2]) / (x + 2 y + (1;2;3))", "x - (0 1 3)y <= (4,5,9)"
    )
    row = {"coefficients": [1, (-3, -1, 0)], "relation": "<=", "bound": (4, 5, 9)}
    assert read(text) == Program(
        [(1, 2, 3, 4), (-6, -2, -1)],
        [1, 2],
        constraints=[row],
        sense="max",
        numerator_constant=(1, 2),
        denominator_constant=(1, 2, 3),
        variables=["x", "y"],
    )


def test_a_fuzzy_bound_on_the_left_is_not_negated():
    assert numbers(read("max x + y | (4,5,9) >= x + 2y"))[2] == [([1, 2], "<=", [4, 5, 9])]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("max 3x1 + x2 | X1 + x_2 <= 4 | X1 <= 2 x2", '"X1" was read as "x1", and likewise "x_2"'),
        ("max: 3 X1 + x2; x1 + x2 <= 4; x1 - x2 <= 1;", '"x1" was read as "X1"'),
        ("max: 3 x1 + xl; x1 + 2 y <= 4;", 'in no constraint: "xl"'),
        ("max: 3 x1 + xl; x1 + 2 y <= 4;", 'not in the objective: "y"'),
        ("max: x + y; x + 2 y <= 4; int z;", 'nor a constraint: "z"'),
        ("max x + y | x + 2y <= 4 | x >= 0", 'no sign is given: "y"'),
        ("max x + y | x + 2y <= 4 (wood)", 'Left out, as titles or remarks: "(wood)"'),
        ("max x + y | x <= (1,2,4) y + 3", "fuzzy subtraction"),
        (r"\max 3\tilde{x} + y \\ \tilde{x} + y \le 4", "Left out the tildes"),
        ("max x + y | (2) x + 3y <= 4", 'remarks: "(2)"'),
        ("min: x + y; c: x >= -5;", "Still at least 0"),
        ("max: 2 x 3 y; c: x + y <= 1;", "no sign between them"),
    ],
)
def test_notes(text, note):
    assert note in notes(text)


def test_a_well_formed_file_has_no_notes():
    assert notes(LP_SOLVE) + notes(CPLEX) == ""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("max 3x+2y/4x+1 | x + y <= 4", r"line 1: .*\(numerator\) / \(denominator\)"),
        ("max: 3x+2y/x+1; x + y <= 4;", "a ratio must be the whole objective"),
        ("max (x + 1)/(y + 2) + x | x + y <= 4", "a ratio must be the whole objective"),
        ("max x + y | x / (y + 1) <= 4", "line 2: only the objective may be a ratio"),
        ("max x + y | x y <= 4", 'line 2: expected .* found "y"'),
        ("max x + y | x + y <= 4 x <= 3", "two relations"),
        ("max x + y | x + y <= 40 hours", '"hours" may be a variable or a unit'),
        ("max x + y | x <= 40 (y)", "may be a remark or part of the problem"),
        ("max z = x + y | z <= 4", '"z" names the objective'),
        ("max x + y | x + y <= 1,234", "is ambiguous"),
        ("max x + y | x <= 4,5,2y <= 6", "may mark decimals or part two constraints"),
        ("max x + y | - x + y <= 4 | - 2x + y <= 6", "bullets or minus signs"),
        ("max x + y | x + y <= (3,2,1)", "line 2: the corners .* out of order"),
        ("max x + y | x + y <= 4 | x, y >= 0 | y free", "both free and at least 0"),
        ("max x1 + x2 | x1 + x2 <= 4 | xj <= 1, j = 2,3", "does not cover"),
        ("max x + y | x + y <= 4 | Solution: x = 1", "starts an answer"),
        ("An integer program | max x + y | x + y <= 4.5", "may state a condition"),
        ("max x + y | min it | x + y <= 4", "line 2: this is a second objective"),
        ("min ∑ c x | x + y >= 4", "write out each term"),
        ("3x + 2y; | a: x + y <= 4; | b: x + 3y <= 6;", "must say which way it goes"),
        ("max: x + y; | x + y <= 4; | x + <= 3;", "line 3: expected a number or a variable"),
        ("max: x + y; x + 2y <= 4.5; int x;", "must be a whole number"),
        ("max: x + y; x + y <= 4; sec x;", "semi-continuous"),
        ("max: x + y; x + y <= 4; | sos2 | s: x:1, y:2;", "line 2: special ordered sets"),
        ("Minimize | x + [ x ^ 3 ] / 2 | Subject To | x + y >= 4 | End", "square of one"),
        ("Minimize | x | Subject To | x + y >= 4 | SOS | s: S1:: x:1 y:2 | End", "ordered sets"),
        ("Minimize | x | Subject To | b = 1 -> x + y >= 4 | End", "indicator"),
        ("Minimize | x | Subject To | x + y >= 4 | Bounds | x <= -1 | End", "negative upper"),
        (f"max {'(' * 5000}x{')' * 5000} + y | x + y <= 4", "nested at most 30 deep"),
        (f"max x + y | {'1e90 * ' * 50}x <= 4", "out of range"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(text, message):
    with pytest.raises(ProblemError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(reader, "MAX_CHARACTERS"), (tokens, "MAX_TOKENS")],
    ids=["size", "tokens"],
)
def test_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 20)
    with pytest.raises(ProblemError, match="at most 20 "):
        read(LP_SOLVE)


@pytest.mark.parametrize(
    "style",
    [
        "x({},{})",
        "x[{}, {}]",
        "x[{}][{}]",
        "Route_{}_{}",
        "Route_('{}',_'{}')",
        "x({}_{})",
        "{}_to_{}",
    ],
)
def test_names_show_routes(style):
    sources, destinations = ("Mill", "Quarry"), ("North", "East")
    text = re.sub(
        r"\{(\d)(\d)\}",
        lambda m: style.format(sources[int(m[1]) - 1], destinations[int(m[2]) - 1]),
        ROUTES,
    )
    problem = read(text)
    assert (problem.sources, problem.destinations) == (sources, destinations)
    assert solve(problem).objective == 380


def test_pyomos_constant_leaves_a_transportation_problem():
    objective, *rows, _ = re.sub(r"\{(\d\d)\}", r"x\1", ROUTES).removeprefix("min:").split(";")
    lines = ["min", f"{objective} +7 ONE_VAR_CONSTANT", "s.t.", *rows, "bounds"]
    problem = read(" | ".join([*lines, "1 <= ONE_VAR_CONSTANT <= 1", "end"]))
    assert (type(problem), solve(problem).objective) == (Transportation, 387)


def test_our_own_lp_file_reads_back():
    problem = Transportation([20, 35], [25, 30], [[4, 6], [5, (1, 3, 7)]], [[2, 1], [3, 9]])
    assert solve(read(to_lp(problem))).objective == pytest.approx(solve(problem).objective)


def test_a_long_file_reports_progress():
    n = range(70)
    lines = ["Minimize", *(f"+ {i * j % 9 + 1} x_{i}_{j}" for i in n for j in n), "Subject To"]
    lines += [" + ".join(f"x_{i}_{j}" for j in n) + " <= 3" for i in n]
    lines += [" + ".join(f"x_{i}_{j}" for i in n) + " >= 2" for j in n]
    reports = []
    problem = watched(reading_model("\n".join([*lines, "End"])), reports.append)
    assert problem.numerator.shape == (70, 70)
    assert any(0 < report.fraction < 1 for report in reports)


def random_program(seed):
    """As an lp_solve file and a CPLEX file, with its optimum from HiGHS."""
    rng = random.Random(seed)
    costs = [rng.randint(-9, 9) / 2 for _ in range(4)]
    rows = [[rng.choice([-3, -1, 1, 2, 5]) for _ in costs] for _ in range(3)]
    limits = [rng.randint(12, 30) for _ in rows]
    bounds = [(rng.choice([-4, 0, 0, 1]), rng.randint(2, 9)) for _ in costs]

    def terms(values):
        return " ".join(f"{a:+g} v{k}" for k, a in enumerate(values))

    lines = [f"r{k}: {terms(row)} <= {limits[k]}" for k, row in enumerate(rows)]
    ranges = [f"{low} <= v{k} <= {high}" for k, (low, high) in enumerate(bounds)]
    lp_solve = ";\n".join([f"min: {terms(costs)}", *lines, *ranges, ""])
    cplex = "\n".join(["Minimize", terms(costs), "Subject To", *lines, "Bounds", *ranges, "End\n"])
    return {"lp_solve": lp_solve, "cplex": cplex}, linprog(costs, rows, limits, bounds=bounds).fun


@pytest.mark.parametrize("seed", range(5))
def test_against_highs(seed):
    files, optimum = random_program(seed)
    assert [solve(read(text)).objective for text in files.values()] == pytest.approx([optimum] * 2)


@pytest.mark.parametrize(
    ("dialect", "command", "answer"),
    [
        ("lp_solve", "lp_solve -S1 model.lp", r"objective function: (\S+)"),
        ("cplex", "glpsol --lp model.lp -o /dev/stdout", r"Objective:.* = (\S+)"),
        ("cplex", "cbc model.lp solve", r"Optimal objective (\S+)"),
    ],
)
def test_against_the_formats_own_solvers(tmp_path, dialect, command, answer):
    if not shutil.which(program := command.split()[0]):
        pytest.skip(f"{program} is not installed")
    for seed in range(20, 23):
        (tmp_path / "model.lp").write_text(text := random_program(seed)[0][dialect])
        printed = subprocess.check_output(command.split(), cwd=tmp_path, text=True)
        assert solve(read(text)).objective == pytest.approx(float(re.search(answer, printed)[1]))


@seeded
@given(
    st.sampled_from(SPELLINGS),
    st.lists(
        st.tuples(
            st.integers(0, 150),
            st.integers(0, 4),
            st.sampled_from([*"()[]{},;:/*\\-=<\n.0²٣∞", "", "(1,2,3)", "1e30", " free ", "..."]),
        ),
        min_size=1,
        max_size=4,
    ),
)
def test_mangled_algebra_gives_a_problem_or_a_refusal(text, edits):
    text = text.replace(" | ", "\n")
    for at, length, new in edits:
        text = text[: at % len(text)] + new + text[at % len(text) + length :]
    try:
        assert isinstance(finish(reading_model(text)), Program | Transportation)
    except ProblemError:
        return


@pytest.mark.parametrize(
    "title",
    [
        "Maximise profit",
        "Sense, max",
        "Objective: max",
        "Min Z = 4x11 + 6x12 | subject to x11 + x12 <= 20",
        "Max: profit;;; | Supply <= 60",
        "Set A;1;2 | Name,@SUM(A1)",
        "Rows | From import,2",
    ],
)
@pytest.mark.parametrize("gap", [",", ";", "\t", " & ", " ¦ "])
def test_tables_are_no_algebra(title, gap):
    table = ",P,Q,Supply | A,4,6,<= 20 | B,5,3,<= 35 | Demand,>= 25,>= 30".replace(",", gap)
    assert language_of(f"{title} | {table}".replace(" | ", "\n").replace("¦", "|")) is None


def test_the_table_of_a_program_is_no_algebra():
    rows = ["Max Z = 3x + 5y", "Variables,x,y,Relation,Bound", "Numerator,3,5", "x + y,1,1,<=,10"]
    assert language_of("\n".join(rows)) is None


def test_the_manuals_examples():
    shown = re.findall(r"```text\n(.*?)```", (DOCS / "algebra.md").read_text("utf-8"), re.DOTALL)
    assert [solve(finish(reading_model(text))).status for text in shown] == ["optimal"] * 4


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("MPS", "* note | NAME  T | ROWS |  N  COST |  L  LIM | COLUMNS |  X  COST  1  LIM  2"),
        ("GAMS", "Sets | i plants / a, b / | j / p, q / ; | Parameters a(i) / a 3, b 4 /;"),
        ("GAMS", "Variable z; | cost.. z =E= sum(i, c(i)*x(i));"),
        ("OPL", "{string} P = ...; | dvar float+ x[P]; | minimize sum(p in P) x[p];"),
        ("OPL", 'Plants = {"A", "B"}; | Supply = [20, 35];'),
        ("OPL", "supply = [20, 35]; | cost = [[4, 6], | [5, 3]];"),
        ("LINGO", "SETS: | PLANT /A B/: CAP; | ENDSETS | MIN = @SUM(LINKS(I,J): C * X);"),
        ("Python", "import pulp | cost = [[4, 6], [5, 3]]"),
        ("R", "cost <- matrix(c(4, 6, 5, 3), nrow = 2)"),
        ("MATLAB", "f = [4 6 5 3]; | x = linprog(f, A, b);"),
    ],
)
@pytest.mark.parametrize("case", [str, str.swapcase])
def test_other_languages_are_refused_by_name(name, text, case):
    with pytest.raises(ProblemError, match=f"written in {name}, which is not read; .{{20}}"):
        finish(reading_model(case(text).replace(" | ", "\r\n")))
