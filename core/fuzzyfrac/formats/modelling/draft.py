"""A model while it is being read, with its variables known by name."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.linear.model import Goal, LinearModel, Row, Terms, Variable
from fuzzyfrac.formats.modelling.sums import INFINITY, Number, Sum
from fuzzyfrac.formats.modelling.tokens import BETWEEN_REPORTS
from fuzzyfrac.fuzzy.trapezoid import Trapezoid, trapezoid
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.system import OPPOSITE
from fuzzyfrac.model.validation import Relation, Sense

Ends: TypeAlias = Mapping[str, tuple[str, str]]

RELATIONS: dict[str, Relation] = {
    "<=": "<=", "=<": "<=", "<": "<=", "=": "=", "==": "=", ">=": ">=", "=>": ">=", ">": ">=",
}  # fmt: skip
_MOVED = (
    "Fuzzy terms were taken across a relation by fuzzy subtraction, "
    "in which -(1, 2, 4) is (-4, -2, -1)."
)


class Constraint(NamedTuple):
    terms: dict[str, Number]
    relation: Relation
    bound: Number
    name: str
    line: int


class Aim(NamedTuple):
    """One of several objectives."""

    name: str
    sense: Sense
    formula: Sum


@dataclass(slots=True)
class Limits:
    """What is said of one variable alone. None is no limit."""

    lower: Number | None = 0
    upper: Number | None = None
    is_whole: bool = False
    has_stated_lower: bool = False

    def set_lower(self, value: Number | None) -> None:
        self.lower, self.has_stated_lower = value, True

    def make_binary(self) -> None:
        self.set_lower(0)
        self.upper, self.is_whole = 1, True


@dataclass
class Draft:
    sense: Sense = "min"
    objective: Sum = field(default_factory=Sum)
    constraints: list[Constraint] = field(default_factory=list)
    limits: dict[str, Limits] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    aims: list[Aim] = field(default_factory=list)  # if there are several; `objective` is the first

    def limits_of(self, name: str) -> Limits:
        return self.limits.setdefault(name, Limits())

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def compared(
        self, left: Sum, relation: Relation, right: Sum, name: str, line: int
    ) -> Constraint:
        """With the variables on the left and the constant on the right."""
        if left.below or right.below:
            raise ProblemError(
                "only the objective may be a ratio; multiply both sides by the denominator"
            )
        if left.squares or right.squares:
            raise ProblemError("only the objective may have quadratic terms")
        if not left.terms:  # turned rather than negated, which would change a fuzzy rank
            left, relation, right = right, OPPOSITE[relation], left
        terms, bound = Sum(dict(left.terms)), Sum(constant=right.constant)
        for side, moved in ((terms, Sum(right.terms)), (bound, Sum(constant=left.constant))):
            if moved.is_fuzzy:
                self.note(_MOVED)
            side.add(moved.scaled(-1))
        return Constraint(terms.terms, relation, bound.constant, name, line)

    def objective_parts(self) -> list[Sum]:
        formulas = [aim.formula for aim in self.aims] or [self.objective]
        return [part for formula in formulas for part in (formula, formula.below) if part]

    def rows(self) -> Iterator[dict[str, Number]]:
        """The terms of the objective's parts, then those of each constraint."""
        yield from (a for part in self.objective_parts() for a in (part.terms, part.squares))
        yield from (constraint.terms for constraint in self.constraints)

    def names(self) -> list[str]:
        """In the order in which they first appear."""
        return list(dict.fromkeys(name for terms in self.rows() for name in terms))


def is_no_limit(relation: Relation, bound: Number) -> bool:
    """Whether `bound` is the infinity that everything satisfies."""
    if isinstance(bound, Trapezoid) or -INFINITY < bound < INFINITY:
        return False
    if relation != ("<=" if bound > 0 else ">="):
        raise ProblemError("nothing can reach an infinite bound; 1e30 and more count as infinite")
    return True


def add_row(draft: Draft, constraint: Constraint) -> None:
    if not is_no_limit(constraint.relation, constraint.bound):
        draft.constraints.append(constraint)


def modelling(draft: Draft, names: list[str], ends: Ends) -> Work[LinearModel]:
    if not names:
        raise ProblemError("the model has no variables")
    positions = {name: k for k, name in enumerate(names)}
    fuzzy: Callable[[Number], Trapezoid] = lru_cache(maxsize=None)(trapezoid)

    def placed(terms: Mapping[str, Number]) -> dict[int, Trapezoid]:
        return {positions[name]: fuzzy(a) for name, a in terms.items() if a != 0}

    def terms_of(part: Sum) -> Terms:
        return Terms(placed(part.terms), fuzzy(part.constant), placed(part.squares) or None)

    def parts(formula: Sum) -> tuple[Terms, Terms | None]:
        return terms_of(formula), terms_of(formula.below) if formula.below else None

    def variable(name: str, limits: Limits) -> Variable:
        lower, upper = (None if a is None else fuzzy(a) for a in (limits.lower, limits.upper))
        return Variable(name, lower, upper, limits.is_whole, ends.get(name))

    rows, unreported = [], 0
    for terms, relation, bound, name, line in draft.constraints:
        rows.append(Row(placed(terms), relation, fuzzy(bound), name, f"line {line}"))
        if (unreported := unreported + len(terms) + 1) > BETWEEN_REPORTS:
            unreported = 0
            yield Progress("Reading", 0, 1)
    aims = [Goal(aim.name, aim.sense, *parts(aim.formula)) for aim in draft.aims]
    usual = Limits()
    variables = [variable(name, draft.limits.get(name, usual)) for name in names]
    return LinearModel(variables, rows, draft.sense, *parts(draft.objective), draft.notes, aims)
