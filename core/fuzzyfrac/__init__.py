"""Fuzzy and fractional transportation problems, solved step by step and proved optimal.

The names below are the public interface. The modules behind them may change.
"""

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.files import load
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.problem import Program, Transportation
from fuzzyfrac.model.result import Result
from fuzzyfrac.solver import solve

__all__ = ["ProblemError", "Program", "Result", "Transportation", "Trapezoid", "load", "solve"]
