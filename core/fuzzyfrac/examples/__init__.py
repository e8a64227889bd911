"""Small problems that each teach one thing. Each one's `note` says what."""

from importlib.resources import files

from fuzzyfrac.errors import unknown
from fuzzyfrac.formats.json_file import parse_json
from fuzzyfrac.model.problem import Problem

# The method that each is about.
METHODS = {
    "paper": "decomposition",
    "counterexample": "decomposition",
    "dairy": "decomposition",
    "textbook": "modi",
    "degenerate": "modi",
    "unbalanced": "modi",
    "forbidden": "modi",
    "infeasible": "modi",
    "assignment": "hungarian",
    "transshipment": "modi",
    "shortage": "modi",
    "ranges": "modi",
    "maximise": "decomposition",
    "program": "swarup",
    "uncertain": "modi",
    "fuzzy-shipments": "modi",
    "heights": "modi",
    "intuitionistic": "modi",
    "congestion": "dinkelbach",
    "objectives": "max-min",
}
NAMES = tuple(METHODS)


def example_text(name: str) -> str:
    if name not in NAMES:
        raise unknown("example", name, NAMES)
    return files(__name__).joinpath(f"{name}.json").read_text(encoding="utf-8")


def example(name: str) -> Problem:
    return parse_json(example_text(name))
