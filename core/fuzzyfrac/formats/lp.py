"""The Charnes-Cooper program in the LP and MPS formats, for other solvers to read.

Variables and rows are numbered, since both formats restrict names. Comments give the user's own.
"""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.methods.charnes_cooper import transformed
from fuzzyfrac.methods.task import Task
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.linear import Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.proof import ZeroDenominator
from fuzzyfrac.model.system import Restriction
from fuzzyfrac.rational import to_float
from fuzzyfrac.solver import solve

_MPS_RELATIONS = {"<=": "L", "=": "E", ">=": "G"}
_LINE = 100
_COMMENT = 78  # a line of fixed MPS has 80 characters
_LARGE_DENOMINATOR = 10_000
_NEGATED = (
    "The problem is a MAXIMUM, which MPS has no agreed way to say. So this file minimises minus "
    "the objective: change the sign of the value that the solver reports. The plan needs no change."
)


@dataclass(frozen=True)
class _Program:
    maximise: bool
    variables: list[str]
    objective: list[Fraction]
    rows: list[Restriction]
    comments: list[str]
    legend: list[str]


def _program(problem: Problem) -> _Program:
    require_plain_objective(problem, "an LP or MPS file")
    result = solve(problem)  # for the sign and the size of the denominator
    problem = result.problem  # with fuzzy shipments, their increments
    assert result.proof is not None
    if isinstance(result.proof, ZeroDenominator):
        raise ProblemError(f"there is no Charnes-Cooper program. {result.message.rstrip('.')}")
    task = Task(problem, Ratio.of(problem), result.proof)
    scaled = transformed(task)
    variables = [name.replace(",", "_") for name in scaled.system.variables]
    *rows, last = scaled.system.rows
    comments = [
        f"The Charnes-Cooper program of {problem.name or 'a problem'}: the plan is x = y / t."
    ]
    scale = _scale(task, result.shipments) if result.shipments else 1
    if scale != 1:
        comments.append(
            f"So that t is not tiny, the last row is set to {task.sign * scale} and the objective "
            f"is divided by {scale}. Its optimum is still the ratio."
        )
    if problem.denominator is None:  # t is 1, so the amounts can stay on the right
        rows = list(task.system.rows)
    rows.append(replace(last, bound=last.bound * scale))
    legend = [
        f"{y} is {problem.label(cell)}"
        for y, cell in zip(variables, task.system.cells, strict=False)
    ]
    legend += [f"r{k} is the {row.name}" for k, row in enumerate(rows, 1)]
    # Times the sign, so that the file's optimum is the ratio itself even if D is negative.
    above = task.ratio.numerator * Fraction(task.sign, scale)
    objective = [*above.coefficients(task.system.cells), above.constant]
    return _Program(problem.sense == "max", variables, objective, rows, comments, legend)


def _scale(task: Task, best: Plan) -> int:
    """The power of ten K in D(y) = K, which makes t = K / D and divides the reduced costs by K.

    Solvers take either for 0 below about 1e-7, so K = 1 and K = D both fail on large amounts. The
    square root shares the smallness out; the tenth of it did best in HiGHS, GLPK and CBC.
    """
    numerator, denominator = task.ratio.numerator, abs(task.ratio.denominator(best))
    if denominator < _LARGE_DENOMINATOR:
        return 1
    amounts = dict(best.items())
    costs = zip(numerator.coefficients(tuple(amounts)), amounts.values(), strict=True)
    size = sum(abs(c) * x for c, x in costs) + abs(numerator.constant)
    digits = len(str(int(size or denominator)))
    return int(10 ** max(0, min(digits // 2 - 1, len(str(int(denominator))) - 1)))


def _comments(comments: Iterable[str], mark: str) -> Iterator[str]:
    for comment in comments:
        plain = comment.replace("→", "to").encode("ascii", "backslashreplace").decode()
        yield from (f"{mark} {line}" for line in textwrap.wrap(plain, _COMMENT))


def _number(value: Fraction) -> str:
    return repr(to_float(value)).removesuffix(".0")


def to_lp(problem: Problem) -> str:
    program = _program(problem)

    def expression(label: str, terms: Mapping[int, Fraction], end: str = "") -> Iterator[str]:
        line = f" {label}:"
        for k, a in [(k, a) for k, a in terms.items() if a] or [
            (len(program.variables) - 1, Fraction(0))
        ]:
            if len(line) > _LINE:
                yield line
                line = " "
            line += f" {'-' if a < 0 else '+'} {_number(abs(a))} {program.variables[k]}"
        yield line + end

    lines = [*_comments([*program.comments, *program.legend], "\\")]
    lines.append("Maximize" if program.maximise else "Minimize")
    lines += [*expression("ratio", dict(enumerate(program.objective))), "Subject To"]
    for k, row in enumerate(program.rows, 1):
        lines += expression(f"r{k}", row.coefficients, f" {row.relation} {_number(row.bound)}")
    return "\n".join([*lines, "End", ""])


def to_mps(problem: Problem) -> str:
    """Free MPS, in the columns of fixed MPS as far as the names and the numbers fit them.

    It is always a minimum: GLPK refuses OBJSENSE, and CBC reads it and minimises all the same.
    """
    program = _program(problem)
    goal, sign = ("negated", -1) if program.maximise else ("ratio", 1)
    columns = [[(goal, sign * c)] for c in program.objective]
    for k, row in enumerate(program.rows, 1):
        for j, a in row.coefficients.items():
            columns[j] += [(f"r{k}", a)] * bool(a)
    comments = [*program.comments, *[_NEGATED] * program.maximise, *program.legend]
    lines = [*_comments(comments, "*"), "NAME          fuzzyfrac", "ROWS", f" N  {goal}"]
    lines += [f" {_MPS_RELATIONS[row.relation]}  r{k}" for k, row in enumerate(program.rows, 1)]
    lines.append("COLUMNS")
    for name, entries in zip(program.variables, columns, strict=True):
        lines += [f"    {name:<8}  {row:<8}  {_number(a)}" for row, a in entries]
    lines.append("RHS")
    lines += [
        f"    {'rhs':<8}  {f'r{k}':<8}  {_number(r.bound)}"
        for k, r in enumerate(program.rows, 1)
        if r.bound
    ]
    return "\n".join([*lines, "ENDATA", ""])
