"""The sizes at which even eight ratios are solved in seconds."""

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.problem import Problem, Program

MAX_ROUTES = 100 * 100
MAX_VARIABLES, MAX_CONSTRAINTS = 100, 75


def require_within_limit(problem: Problem) -> None:
    size = problem.numerator.size
    if not isinstance(problem, Program):
        if size > MAX_ROUTES:
            raise ProblemError(
                f"several objectives take up to {MAX_ROUTES:,} routes (100x100), and this problem "
                f"has {size:,}"
            )
    elif size > MAX_VARIABLES or len(problem.constraints) > MAX_CONSTRAINTS:
        raise ProblemError(
            f"several objectives take up to {MAX_VARIABLES} variables and {MAX_CONSTRAINTS} "
            f"constraints, and this program has {size} and {len(problem.constraints)}"
        )
