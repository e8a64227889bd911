"""Any model as a general program, whose variables are never negative and have no other bounds."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.linear.model import Goal, LinearModel, OutsideModel, Row
from fuzzyfrac.formats.linear.names import distinct, some_of
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.arrays import plain_value
from fuzzyfrac.model.problem import MAX_CONSTRAINTS, MAX_VARIABLES, Program

_ONE = Trapezoid(1)


class TooLarge(OutsideModel):
    def __init__(self, count: int, what: str, limit: int) -> None:
        super().__init__(f"the model has {count:,} {what}, and a general program may have {limit}")


def program_of(model: LinearModel) -> tuple[Program, dict[int, int]]:
    """With the position of the negative part of each variable that had to be split."""
    count = len(model.variables)
    if count > MAX_VARIABLES:
        raise TooLarge(count, "variables", MAX_VARIABLES)
    stated = [*model.rows, *_bound_rows(model)]
    rows = [row for row in stated if not _only_forbids_negatives(row)]
    if not rows:
        raise ProblemError("the model has no constraints")
    if len(rows) > MAX_CONSTRAINTS:
        raise TooLarge(len(rows), "constraints and bounds", MAX_CONSTRAINTS)
    signed = _possibly_negative(count, stated)
    if count + len(signed) > MAX_VARIABLES:
        what = "variables, counting twice those that may be negative"
        raise TooLarge(count + len(signed), what, MAX_VARIABLES)
    names = distinct((variable.name for variable in model.variables), "x")

    def spread(coefficients: Mapping[int, Trapezoid]) -> list[object]:
        values = [coefficients.get(k, ZERO) for k in range(count)]
        for k in signed:
            if not values[k].is_crisp:  # the rank of -a is not always minus the rank of a
                raise OutsideModel(
                    f"{quoted(names[k])} may be negative and has a fuzzy coefficient; "
                    "make it at least 0, or write it as the difference of two variables"
                )
            values.append(-values[k])
        return [0 if value is ZERO else plain_value(value) for value in values]

    parts = [f"{name}+" if k in signed else name for k, name in enumerate(names)]
    parts = distinct([*parts, *(f"{names[k]}-" for k in signed)], "x")

    def objective(goal: Goal | LinearModel) -> dict[str, Any]:
        content: dict[str, Any] = {"sense": goal.sense}
        for key, part in ("numerator", goal.numerator), ("denominator", goal.denominator):
            if part:
                content |= {key: spread(part.coefficients), f"{key}_constant": part.constant}
            if part and part.squares:
                _refuse_split_squares([names[k] for k in signed if k in part.squares])
                content[f"{key}_quadratic"] = spread(part.squares)
        return content

    titles = distinct(
        (a.name or f"Objective {k}" for k, a in enumerate(model.goals, 1)), "Objective "
    )
    several = [{"name": a, **objective(goal)} for a, goal in zip(titles, model.goals, strict=True)]
    program = Program(
        constraints=[
            {"coefficients": spread(row.coefficients), "relation": row.relation, "bound": row.bound}
            for row in rows
        ],
        variables=parts,
        **({"objectives": several} if several else objective(model)),
    )
    negative_parts = {k: position for position, k in enumerate(signed, count)}
    if signed:
        first = signed[0]
        note = (
            f"Since {some_of([names[k] for k in signed])} may be negative, "
            f"{'each' if signed[1:] else 'it'} is split in two: {quoted(names[first])} is "
            f"{quoted(parts[first])} less {quoted(parts[count])}."
        )
        program = program._with_reading_notes([note])
    return program, negative_parts


def _refuse_split_squares(names: Sequence[str]) -> None:
    if names:
        raise OutsideModel(f"{some_of(names)} may be negative and is squared; make it at least 0")


def _bound_rows(model: LinearModel) -> Iterator[Row]:
    for k, (_, lower, upper, *_) in enumerate(model.variables):
        if lower and lower == upper:
            yield Row({k: _ONE}, "=", lower)
            continue
        if lower:
            yield Row({k: _ONE}, ">=", lower)
        if upper:
            yield Row({k: _ONE}, "<=", upper)


def _only_forbids_negatives(row: Row) -> bool:
    if row.bound != ZERO or row.relation == "=":
        return False
    terms = [a for a in row.coefficients.values() if a != ZERO]
    return len(terms) == 1 and (terms[0][0] > 0 if row.relation == ">=" else terms[0][3] < 0)


def _possibly_negative(count: int, rows: Sequence[Row]) -> list[int]:
    """All but those that a row holds above a total which is known not to be negative."""
    floors = [floor for row in rows for floor in _floors(row)]
    doubtful = set(range(count))
    while settled := {k for k, others in floors if k in doubtful and doubtful.isdisjoint(others)}:
        doubtful -= settled
    return sorted(doubtful)


def _floors(row: Row) -> Iterator[tuple[int, list[int]]]:
    """A variable that the row keeps from being negative, provided that the others are not."""
    for sign, corner, excluded in ((1, 0, "<="), (-1, 3, ">=")):
        if row.relation == excluded or sign * row.bound[corner] < 0:
            continue
        terms = {k: a for k, a in row.coefficients.items() if any(a.corners)}
        raised = [k for k, a in terms.items() if sign * a[3 - corner] > 0]
        if len(raised) == 1 and sign * terms[raised[0]][corner] > 0:
            yield raised[0], [k for k in terms if k != raised[0]]
