"""The sizes at which even eight ratios are solved in seconds."""

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.validation import counted

MAX_ROUTES = 100 * 100
# Objectives times constraints. The exact numbers of a program's compromise lengthen with both.
MAX_PROGRAM_LOAD = 200


def require_within_limit(problem: Problem) -> None:
    if isinstance(problem, Program):
        count, rows = len(problem.objectives or ()), len(problem.constraints)
        if count * rows > MAX_PROGRAM_LOAD:
            raise ProblemError(
                f"a program with {counted(count, 'objective')} may have up to "
                f"{MAX_PROGRAM_LOAD // count} constraints, and this has {rows}"
            )
    elif (size := problem.numerator.size) > MAX_ROUTES:
        raise ProblemError(
            f"several objectives take up to {MAX_ROUTES:,} routes (100x100), and this problem "
            f"has {size:,}"
        )
