"""The `fuzzyfrac` command. Exit status: 0 with a plan, 1 without, 2 for bad input."""

import argparse
import codecs
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from fuzzyfrac.analysis.comparison import comparing
from fuzzyfrac.analysis.overview import analyze
from fuzzyfrac.engines.interface import watched
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.examples import NAMES, example, example_text
from fuzzyfrac.formats.files import MAX_FILE_BYTES, load, read_problem, write_whole
from fuzzyfrac.formats.json_file import to_json
from fuzzyfrac.fuzzy.ranking import RANKINGS
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import METHODS
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.report.analysis import analysis_blocks, comparison_blocks
from fuzzyfrac.report.answer import solution_blocks
from fuzzyfrac.report.text import to_text
from fuzzyfrac.solver import solve
from fuzzyfrac.terminal import ProgressBar

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports those signals


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: object) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(allow_abbrev=False, **options)  # type: ignore[arg-type]

    def error(self, message: str) -> NoReturn:
        raise ProblemError(f"{message} (see {self.prog} --help)")


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        options = _parser().parse_args(arguments)
        status: int = options.run(options)
    except ProblemError as error:
        print(f"fuzzyfrac: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    return status


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="fuzzyfrac", description="Fuzzy and fractional transportation problems.")
    parser.add_argument("--version", action="version", version=f"fuzzyfrac {version('fuzzyfrac')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    solver = commands.add_parser("solve", help="solve a problem file")
    _add_problem_options(solver)
    solver.add_argument("--method", default="auto", metavar="M", help=", ".join(METHODS))
    solver.add_argument("--steps", action="store_true", help="show every step, and the proof")
    solver.add_argument("--start", metavar="S", help=f"for modi: {', '.join(STARTS)}")
    solver.set_defaults(run=_solve)

    comparer = commands.add_parser("compare", help="run every method on a problem")
    _add_problem_options(comparer)
    comparer.set_defaults(run=_compare)

    analyzer = commands.add_parser("analyze", help="efficient points, alpha-cuts and sensitivity")
    _add_problem_options(analyzer)
    analyzer.set_defaults(run=_analyze)

    examples = commands.add_parser("example", help="list the examples, or print one as a file")
    examples.add_argument("name", nargs="?", metavar="NAME")
    examples.set_defaults(run=_example)
    return parser


def _add_problem_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a problem file, or - for standard input")
    parser.add_argument("--ranking", metavar="R", help=", ".join(RANKINGS))
    senses = parser.add_mutually_exclusive_group()
    senses.add_argument("--min", dest="sense", action="store_const", const="min", help="minimise")
    senses.add_argument("--max", dest="sense", action="store_const", const="max", help="maximise")
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument("-o", "--output", metavar="OUT", help="write to this file")


def _read(options: argparse.Namespace) -> Problem:
    if options.file == "-":
        problem = read_problem(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    else:
        problem = load(options.file)
        if (
            options.output
            and os.path.exists(options.output)
            and os.path.samefile(options.file, options.output)
        ):
            raise ProblemError(f"the output would overwrite the problem file {options.file}")
    return problem.replace(sense=options.sense, ranking=options.ranking)


def _write(text: str, path: str | None = None) -> None:
    if path is not None:
        try:
            write_whole(path, text.encode())
        except OSError as error:
            raise ProblemError(f"cannot write {path}: {error.strerror}") from None
        return
    # A redirected Windows console would otherwise use a code page that lacks λ and ≤.
    if (
        isinstance(sys.stdout, io.TextIOWrapper)
        and codecs.lookup(sys.stdout.encoding).name != "utf-8"
    ):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
    sys.stdout.flush()


def _solve(options: argparse.Namespace) -> int:
    problem = _read(options)
    with ProgressBar(sys.stderr) as bar:
        result = solve(problem, options.method, start=options.start, progress=bar)
    if options.format == "json":
        _write(to_json(result.to_dict(steps=options.steps)), options.output)
    else:
        _write(to_text(solution_blocks(result, steps=options.steps)), options.output)
    return 1 if result.shipments is None else 0


def _compare(options: argparse.Namespace) -> int:
    problem = _read(options)
    with ProgressBar(sys.stderr) as bar:
        optimum = solve(problem, progress=bar)
        entries = watched(comparing(optimum), bar)
    if options.format == "json":
        _write(to_json({"methods": [entry.to_dict() for entry in entries]}), options.output)
    else:
        _write(to_text(comparison_blocks(entries)), options.output)
    return 1 if optimum.shipments is None else 0


def _analyze(options: argparse.Namespace) -> int:
    problem = _read(options)
    with ProgressBar(sys.stderr) as bar:
        analysis = analyze(problem, progress=bar)
    if options.format == "json":
        _write(to_json(analysis.to_dict()), options.output)
    else:
        _write(to_text(analysis_blocks(analysis)), options.output)
    return 1 if analysis.result.shipments is None else 0


def _example(options: argparse.Namespace) -> int:
    if options.name is None:
        width = max(map(len, NAMES))
        _write("".join(f"{name:<{width}}  {example(name).name}\n" for name in NAMES))
    else:
        _write(example_text(options.name))
    return 0
