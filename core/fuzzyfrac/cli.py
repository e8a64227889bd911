"""The `fuzzyfrac` command. Exit status: 0 with a plan, 1 without, 2 for bad input."""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import NoReturn

from fuzzyfrac.analysis.checking import judged
from fuzzyfrac.analysis.comparison import comparing
from fuzzyfrac.analysis.overview import analyze
from fuzzyfrac.cli_classwork_options import add_exercise_options, add_mark_options, add_task_options
from fuzzyfrac.cli_files import add_file_options, read_files, spare
from fuzzyfrac.cli_output import format_of, problem_export, write
from fuzzyfrac.engines.interface import Work, watched
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.examples import NAMES, example, example_text
from fuzzyfrac.exports import RESULT_EXPORTS, TEMPLATE, analysis_part
from fuzzyfrac.formats.files import MAX_FILE_BYTES, file_bytes
from fuzzyfrac.formats.json_file import to_json
from fuzzyfrac.formats.plans.reader import read_plan_file
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import ALL_METHODS
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.result import Result
from fuzzyfrac.report.rendering.text import to_text
from fuzzyfrac.report.wording.analysis import analysis_blocks, comparison_blocks
from fuzzyfrac.report.wording.answer import solution_blocks
from fuzzyfrac.report.wording.verdict import report_blocks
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
    _add_problem_options(solver, *RESULT_EXPORTS)
    solver.add_argument("--method", metavar="M", help=", ".join(ALL_METHODS))
    solver.add_argument("--steps", action="store_true", help="show every step, and the proof")
    starts = solver.add_mutually_exclusive_group()
    starts.add_argument(
        "--start", metavar="S", help=f"for modi and stepping-stone: {', '.join(STARTS)}"
    )
    starts.add_argument("--start-plan", metavar="PLAN", help="go on from this feasible plan")
    solver.add_argument(
        "--analysis", action="store_true", help="add the pictures and the analysis to the report"
    )
    solver.set_defaults(run=_solve)

    checker = commands.add_parser("check", help="say whether a plan is feasible and optimal")
    _add_problem_options(checker)
    checker.add_argument("plan", metavar="PLAN", help="JSON rows, a result, a table, or -")
    checker.set_defaults(run=_check)

    comparer = commands.add_parser("compare", help="run every method on a problem")
    _add_problem_options(comparer)
    comparer.set_defaults(run=_compare)

    analyzer = commands.add_parser("analyze", help="efficient points, alpha-cuts and sensitivity")
    _add_problem_options(analyzer)
    analyzer.set_defaults(run=_analyze)

    converter = commands.add_parser("convert", help="write a problem in another format")
    _add_problem_options(converter, has_format=False)
    converter.set_defaults(run=_convert)

    template = commands.add_parser("template", help="write a blank workbook to fill in")
    template.add_argument("-o", "--output", metavar="OUT.xlsx", default="template.xlsx")
    template.set_defaults(run=_template)

    add_exercise_options(commands.add_parser("exercise", help="make a problem with tidy numbers"))
    add_task_options(
        commands.add_parser("task", help="set a task, with a variant for each student")
    )
    add_mark_options(commands.add_parser("mark", help="mark the hand-ins of a task"))

    examples = commands.add_parser("example", help="list the examples, or print one as a file")
    examples.add_argument("name", nargs="?", metavar="NAME")
    examples.set_defaults(run=_example)
    return parser


def _add_problem_options(
    parser: argparse.ArgumentParser, *formats: str, has_format: bool = True
) -> None:
    add_file_options(parser)
    if has_format:
        choices = ("text", "json", *formats)
        parser.add_argument("--format", choices=choices, help="by default as OUT ends, or text")
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=not has_format, help="write to this file"
    )


def _read_plan(
    problem: Problem, path: str, options: argparse.Namespace
) -> tuple[Plan, tuple[str, ...]]:
    if path == "-":
        if "-" in options.files:
            raise ProblemError("only one of the problem and the plan can come from standard input")
        return read_plan_file(problem, sys.stdin.buffer.read(MAX_FILE_BYTES))
    data = file_bytes(path)
    spare(path, "plan", options.output)
    try:
        return read_plan_file(problem, data)
    except ProblemError as error:
        raise ProblemError(f"{path}: {error}") from None


def _format(options: argparse.Namespace, *formats: str) -> str:
    return str(options.format or format_of(options.output or "", "json", *formats))


def _solve(options: argparse.Namespace) -> int:
    form = _format(options, *RESULT_EXPORTS)
    if form == "xlsx" and options.output is None and sys.stdout.isatty():
        raise ProblemError("a workbook cannot be shown in a terminal; add -o OUT.xlsx")
    reports = ["text", *(key for key, export in RESULT_EXPORTS.items() if export.with_analysis)]
    if options.analysis and form not in reports:
        raise ProblemError(
            f"--analysis needs one of the formats {', '.join(reports)}; "
            "fuzzyfrac analyze gives it as JSON"
        )
    problem = read_files(options)
    start, notes = options.start, tuple[str, ...]()
    if options.start_plan is not None:
        start, notes = _read_plan(problem, options.start_plan, options)
    usual = "auto" if options.start_plan is None else "modi"
    with ProgressBar(sys.stderr) as bar:
        method = usual if options.method is None else options.method
        result = solve(problem, method, start=start, progress=bar)
        result = replace(result, warnings=result.warnings + notes)
        content = watched(_reporting(result, form, options), bar)
    write(content, options.output)
    return _exit_status(result)


def _reporting(result: Result, form: str, options: argparse.Namespace) -> Work[str | bytes]:
    if form == "json":
        return to_json(result.to_dict(steps=options.steps))
    if form == "text":
        more = (yield from analysis_part(result, draws=False)) if options.analysis else []
        return to_text([*solution_blocks(result, steps=options.steps), *more])
    export = RESULT_EXPORTS[form]
    if options.analysis and export.with_analysis:
        return (yield from export.with_analysis(result))
    return export.write(result)


def _check(options: argparse.Namespace) -> int:
    form, problem = _format(options), read_files(options)
    plan, notes = _read_plan(problem, options.plan, options)
    with ProgressBar(sys.stderr) as bar:
        verdict = judged(solve(problem, progress=bar), plan, notes)
    content = to_json(verdict.to_dict()) if form == "json" else to_text(report_blocks(verdict))
    write(content, options.output)
    return 1 if verdict.faults else 0


def _compare(options: argparse.Namespace) -> int:
    form, problem = _format(options), read_files(options)
    with ProgressBar(sys.stderr) as bar:
        optimum = solve(problem, progress=bar)
        entries = watched(comparing(optimum), bar)
    if form == "json":
        write(to_json({"methods": [entry.to_dict() for entry in entries]}), options.output)
    else:
        write(to_text(comparison_blocks(problem, entries)), options.output)
    return _exit_status(optimum)


def _analyze(options: argparse.Namespace) -> int:
    form, problem = _format(options), read_files(options)
    with ProgressBar(sys.stderr) as bar:
        analysis = analyze(problem, progress=bar)
    if form == "json":
        write(to_json(analysis.to_dict()), options.output)
    else:
        write(to_text(analysis_blocks(analysis)), options.output)
    return _exit_status(analysis.result)


def _exit_status(result: Result) -> int:
    return 1 if result.shipments is None else 0


def _convert(options: argparse.Namespace) -> int:
    export, problem = problem_export(options.output), read_files(options)
    write(export.write(problem), options.output)
    for note in problem.reading_notes:
        print(f"fuzzyfrac: {note}", file=sys.stderr)
    return 0


def _template(options: argparse.Namespace) -> int:
    if os.path.lexists(options.output):
        raise ProblemError(f"{options.output} exists already, and may hold someone's work")
    write(TEMPLATE.write(None), options.output)
    return 0


def _example(options: argparse.Namespace) -> int:
    if options.name is None:
        width = max(map(len, NAMES))
        write("".join(f"{name:<{width}}  {example(name).name}\n" for name in NAMES))
    else:
        write(example_text(options.name))
    return 0
