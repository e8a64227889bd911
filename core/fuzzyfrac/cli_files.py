"""The options that say which problem a command reads, and how."""

import argparse
import os
import re
import shlex
import sys

from fuzzyfrac.engines.interface import watched
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.files import MAX_FILE_BYTES, file_bytes, opening
from fuzzyfrac.formats.opening import File, Marks, Refusal
from fuzzyfrac.formats.rankings import with_family
from fuzzyfrac.fuzzy.ranking import RANKINGS, Ranking
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.validation import KINDS
from fuzzyfrac.terminal import ProgressBar


def add_file_options(parser: argparse.ArgumentParser, *, is_optional: bool = False) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*" if is_optional else "+",
        help="JSON, CSV, XLSX, LP or AMPL data, or - for standard input; tables may be in several",
    )
    parser.add_argument(
        "--range",
        metavar="ROLE=CELLS",
        action="append",
        default=[],
        help="where a part is, as costs=B2:D4; also supply, demand, sources, objective_2 and more",
    )
    kinds = " or ".join(KINDS) + "; without a FILE, also ratio" * is_optional
    parser.add_argument("--kind", metavar="K", help=kinds)
    parser.add_argument("--model", metavar="SHEET", help="take the Solver model of this sheet")
    parser.add_argument(
        "--ranking", metavar="R", help=f'{", ".join(RANKINGS)}, as "formula:(a1+2*a2+a3)/4"'
    )
    senses = parser.add_mutually_exclusive_group()
    senses.add_argument("--min", dest="sense", action="store_const", const="min", help="minimise")
    senses.add_argument("--max", dest="sense", action="store_const", const="max", help="maximise")


def read_files(options: argparse.Namespace) -> Problem:
    ranking = None if options.ranking is None else Ranking.parse(with_family(options.ranking))
    # The reader must know of a formula, whose numbers need not be in order.
    early = ranking.name if ranking and not ranking.has_weights else None
    marks = Marks(_ranges(options.range), options.kind, options.model, early)
    if options.files.count("-") > 1:
        raise ProblemError("standard input can be read only once")
    files = [_file(path, options.output) for path in options.files]
    try:
        with ProgressBar(sys.stderr) as bar:
            problem, review = watched(opening(files, marks), bar)
    except Refusal as refusal:
        raise ProblemError(f"{refusal}{_offer(refusal)}") from None
    if review and review.models[1:]:
        flags = " or ".join(f"--model {_word(title)}" for title in review.models[1:])
        problem = problem._with_reading_notes(
            [*problem.reading_notes, f"For another, add {flags}."]
        )
    return problem.replace(sense=options.sense, ranking=ranking.name if ranking else None)


def spare(path: str, noun: str, output: str | None) -> None:
    if output and os.path.exists(output) and os.path.samefile(path, output):
        raise ProblemError(f"the output would overwrite the {noun} file {path}")


def _file(path: str, output: str | None) -> File:
    if path == "-":
        return File("input", sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    file = File(path, file_bytes(path))
    spare(path, "problem", output)
    return file


def _ranges(given: list[str]) -> dict[str, str]:
    ranges: dict[str, str] = {}
    for text in given:
        role, sign, cells = text.partition("=")
        if not sign:
            raise ProblemError(f"--range must look like costs=B2:D4, found {quoted(text)}")
        if ranges.setdefault(role, cells) != cells:
            raise ProblemError(f"the range of {quoted(role)} is given twice")
    return ranges


def _offer(refusal: Refusal) -> str:
    review = refusal.review
    if review.offer:
        flags = [f"--range {_word(f'{a}={cells}')}" for a, cells in review.offer.ranges.items()]
        return f"{_likeliest(refusal)}. To take each as an objective, add: {' '.join(flags)}"
    return _likeliest(refusal)


def _likeliest(refusal: Refusal) -> str:
    review = refusal.review
    if not review.ranges or (refusal.is_sure and not review.opens):
        return ""
    flags = [f"--range {_word(f'{role}={area}')}" for role, area in review.ranges.items()]
    flags += [f"--kind {review.kind}"] if review.kind else []
    if refusal.is_sure:
        return f". To read only these ranges, add: {' '.join(flags)}"
    verb = "add" if review.opens else "complete or correct"
    return f". For the likeliest reading, {verb}: {' '.join(flags)}"


def _word(text: str) -> str:
    return text if re.fullmatch(r"[\w=:]+", text) else shlex.quote(text)
