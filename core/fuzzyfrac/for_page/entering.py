"""A problem as it is typed: its keys, the text of their values, and what to say of them."""

from dataclasses import replace

from fuzzyfrac.errors import sentence, with_stop
from fuzzyfrac.formats.cell_values import Company
from fuzzyfrac.formats.rankings import ranker_of, written_of
from fuzzyfrac.formats.tables.sheets.notation import holds_tuples
from fuzzyfrac.formats.typed import as_counted, in_company, parser_of, typed_text
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model import keys
from fuzzyfrac.model.compromise import NoBest
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.problem import Problem, keys_of
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.usual_formulas import usual_formulas
from fuzzyfrac.model.validation import counted
from fuzzyfrac.rational import lossless, number_text
from fuzzyfrac.report.wording.remarks import balance_of, concern_of

__all__ = [
    "Company",
    "Problem",
    "Ranking",
    "as_counted",
    "balance_of",
    "concern_of",
    "counted",
    "holds_tuples",
    "in_company",
    "keys",
    "keys_of",
    "lossless",
    "number_text",
    "objective_at_fault",
    "parser_of",
    "ranker_of",
    "sentence",
    "typed_text",
    "usual_formulas",
    "with_stop",
    "written_of",
]


def objective_at_fault(result: Result) -> tuple[int, Result]:
    """The objective that has no best value, and the result for it alone. Otherwise 0 and this."""
    if not isinstance(proof := result.proof, NoBest):
        return 0, result
    alone = singles(result.problem)[proof.index]
    return proof.index, replace(result, problem=alone, proof=proof.proof)
