"""A task from its file, a link or a form."""

import json
import re
from collections.abc import Mapping
from typing import Any

from fuzzyfrac.classwork.recipes import Recipe, read_flag, recipe_from, with_defaults
from fuzzyfrac.classwork.students import one_line
from fuzzyfrac.classwork.task import MAX_ROUNDS, TASK_FORMAT, Task
from fuzzyfrac.classwork.variants import vetting
from fuzzyfrac.engines.interface import Work, finish
from fuzzyfrac.errors import ProblemError, quoted, unknown
from fuzzyfrac.formats.json_file import from_dict, json_content, to_json
from fuzzyfrac.formats.text import decode
from fuzzyfrac.methods.modi.starts import STARTS
from fuzzyfrac.methods.registry import METHODS
from fuzzyfrac.methods.task import DEFAULT_START
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.side_by_side import has_fuzzy_shipments
from fuzzyfrac.model.validation import read_text
from fuzzyfrac.teaching.exercises import MAX_EXERCISE_SIDE, MAX_SEED
from fuzzyfrac.teaching.practice import PRACTICE_METHODS, STAGES

MAX_TASK_BYTES = 200_000
MAX_TITLE_LENGTH = 100
_LONGEST_PROBLEM = 20_000  # characters of JSON
_LARGEST_NUMBER, _LARGEST_DENOMINATOR = 1e12, 10**40

_USUAL = {
    "format": TASK_FORMAT,
    "title": "Homework",
    "method": None,
    "seed": 1,
    "leavable": (),
    "same": False,
    "rounds": 0,
    "recipe": None,
    "problem": None,
}


def making(content: object) -> Work[Task]:
    """A new task. It is tried out first, and refused if it cannot have fair variants."""
    return (yield from vetting(stated_task(content)))


def task_from(content: Mapping[str, Any]) -> Task:
    """A task that states its rounds was made already, and is not tried out again."""
    task = stated_task(content)
    return task if task.rounds else finish(vetting(task))


def read_task(data: bytes) -> Task:
    if len(data) > MAX_TASK_BYTES:
        raise ProblemError(f"a task file may have at most {MAX_TASK_BYTES:,} bytes")
    return finish(making(json_content(decode(data)[0])))


def task_text(task: Task) -> str:
    return to_json(task.to_dict())


def stated_task(content: object) -> Task:
    """Its keys are checked, but nothing is solved."""
    if isinstance(content, Mapping):
        _check_format(content)
    given = with_defaults(content, "the task", _USUAL)
    if (given["recipe"] is None) == (given["problem"] is None):
        raise ProblemError('a task has either a "recipe" or a "problem"')
    recipe = None if given["recipe"] is None else recipe_from(given["recipe"])
    problem = None if given["problem"] is None else _problem(given["problem"])
    same, rounds = read_flag(given["same"], "same"), _whole(given["rounds"], "rounds", MAX_ROUNDS)
    return Task(
        title=_title(given["title"]),
        method=_method(given["method"], recipe or problem),
        problem=problem,
        recipe=recipe,
        seed=_whole(given["seed"], "seed", MAX_SEED),
        leavable=_stages(given["leavable"]),
        same=same,
        rounds=0 if same and problem else rounds,
    )


def _check_format(content: Mapping[str, Any]) -> None:
    name = content.get("format") or TASK_FORMAT
    if "numerator" in content:
        raise ProblemError("this is a problem, not a task; fuzzyfrac task makes a task of it")
    if name == TASK_FORMAT:
        return
    if isinstance(name, str) and re.fullmatch(r"fuzzyfrac-task/[1-9][0-9]*", name):
        raise ProblemError(f"the task is in the newer format {quoted(name)}; update fuzzyfrac")
    raise ProblemError(f'"format" must be "{TASK_FORMAT}", found {quoted(name)}')


def _title(given: object) -> str:
    title = one_line(read_text(given, "the title"))
    if len(title) > MAX_TITLE_LENGTH:
        raise ProblemError(f"the title may have at most {MAX_TITLE_LENGTH} characters")
    return title or str(_USUAL["title"])


def _whole(given: object, key: str, most: int) -> int:
    if type(given) not in (int, float, str) or not re.fullmatch(r"[0-9]{1,9}(\.0+)?", str(given)):
        given = most + 1
    if (number := int(float(str(given)))) > most:
        raise ProblemError(f"the {key} must be a whole number from 0 to {most:,}")
    return number


def _stages(given: object) -> tuple[str, ...]:
    if not isinstance(given, list | tuple):
        raise ProblemError(f'"leavable" must be a list of stages, found {quoted(given)}')
    for stage in given:
        if stage not in list(STAGES):
            raise unknown("stage", stage, STAGES)
    return tuple(sorted(set(given)))


def _problem(given: object) -> Problem:
    if len(json.dumps(given, default=str)) > _LONGEST_PROBLEM:
        raise ProblemError(f"a task's problem may have at most {_LONGEST_PROBLEM:,} characters")
    problem = from_dict(given)
    problem._require_ranks()
    sides = (
        *problem.numerator.shape,
        len(problem.constraints) if isinstance(problem, Program) else 0,
    )
    if max(sides) > MAX_EXERCISE_SIDE:
        lines = "variables and constraints" if sides[-1] else "sources and destinations"
        raise ProblemError(
            f"a task is worked by hand, so it has at most {MAX_EXERCISE_SIDE} {lines}"
        )
    if has_fuzzy_shipments(problem):
        raise ProblemError("a task is for crisp shipments; its costs and amounts may be fuzzy")
    require_plain_objective(problem, "a task")
    for slot in problem._slots:
        if (
            abs(slot.array.corners).max() > _LARGEST_NUMBER
            or slot.array.scale > _LARGEST_DENOMINATOR
        ):
            raise ProblemError("the problem's numbers are too long to work by hand; round them")
    return problem


def _method(given: object, subject: Recipe | Problem | None) -> str:
    assert subject is not None
    if given is None:
        return subject.methods[0] if isinstance(subject, Recipe) else _usual_method(subject)
    name, _, start = read_text(given, "the method").partition(":")
    if name not in PRACTICE_METHODS:
        raise unknown("method for a task", name, PRACTICE_METHODS)
    if start and start not in STARTS:
        raise unknown("start", start, STARTS)
    if start and not METHODS[name].has_start:
        raise ProblemError(f"the method {name} has no start to choose")
    key = f"{name}:{start or DEFAULT_START}" if METHODS[name].has_start else name
    if isinstance(subject, Recipe) and key not in subject.methods:
        names = ", ".join(dict.fromkeys(each.partition(":")[0] for each in subject.methods))
        raise ProblemError(
            f"the method {name} does not suit the kind {subject.kind} with the trait "
            f"{subject.trait}; use one of {names}"
        )
    return key


def _usual_method(problem: Problem) -> str:
    if isinstance(problem, Program):
        return "swarup" if problem.denominator else "primal-simplex"
    is_pairing = problem.is_assignment and not METHODS["hungarian"].objection(problem)
    return "hungarian" if is_pairing else f"modi:{DEFAULT_START}"
