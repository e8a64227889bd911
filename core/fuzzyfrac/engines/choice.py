"""The engine that suits a problem."""

from fuzzyfrac.engines.dense import TableauSimplex
from fuzzyfrac.engines.interface import Engine
from fuzzyfrac.engines.network.simplex import NetworkSimplex
from fuzzyfrac.engines.restated import RestatedSimplex
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.system import System

MAX_TABLEAU_ENTRIES = 1000


def is_large(program: Program) -> bool:
    """Whether the exact tableau would be slow."""
    return program._tableau_entries > MAX_TABLEAU_ENTRIES


def engine_for(problem: Problem) -> Engine:
    if isinstance(problem, Transportation):
        return NetworkSimplex(problem) if problem.quantities.is_plain else RestatedSimplex(problem)
    if is_large(problem):
        # Imported here, since the page pays for every import as it starts.
        from fuzzyfrac.engines.program.simplex import ProgramSimplex

        return ProgramSimplex(problem)
    return TableauSimplex(System.of(problem))
