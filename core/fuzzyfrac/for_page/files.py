"""Problems to open, and all that can be saved."""

from fuzzyfrac.examples import METHODS as EXAMPLES
from fuzzyfrac.examples import example
from fuzzyfrac.exports import PROBLEM_EXPORTS, RESULT_EXPORTS, TEMPLATE, Export
from fuzzyfrac.formats.files import MAX_FILE_BYTES, is_workbook, opening
from fuzzyfrac.formats.json_file import from_dict, parse_json
from fuzzyfrac.formats.opening import File, Marks, Offer, Refusal, Review
from fuzzyfrac.formats.pasting import is_whole_problem

__all__ = [
    "EXAMPLES",
    "MAX_FILE_BYTES",
    "PROBLEM_EXPORTS",
    "RESULT_EXPORTS",
    "TEMPLATE",
    "Export",
    "File",
    "Marks",
    "Offer",
    "Refusal",
    "Review",
    "example",
    "from_dict",
    "is_whole_problem",
    "is_workbook",
    "opening",
    "parse_json",
]
