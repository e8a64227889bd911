"""A model with its data, written out row by row, so that what it says is what is solved."""

from collections.abc import Iterator

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.linear.model import LinearModel, OutsideModel
from fuzzyfrac.formats.linear.names import some_of
from fuzzyfrac.formats.linear.network import network_of
from fuzzyfrac.formats.linear.problem import finding_problem
from fuzzyfrac.formats.linear.spans import NoNetwork
from fuzzyfrac.formats.modelling.ampl.data import Data, subscripted, text_of
from fuzzyfrac.formats.modelling.ampl.declarations import Declared, Model, Stated, spelling_in
from fuzzyfrac.formats.modelling.ampl.evaluation import Evaluator, Scope
from fuzzyfrac.formats.modelling.ampl.roles import Role, role_of
from fuzzyfrac.formats.modelling.ampl.syntax import Node
from fuzzyfrac.formats.modelling.draft import Draft, Limits, add_row, is_no_limit, modelling
from fuzzyfrac.formats.modelling.tokens import BETWEEN_REPORTS, Unreadable, on_line
from fuzzyfrac.model.problem import MAX_VARIABLES, Problem
from fuzzyfrac.model.progress import Progress

_INSTEAD = "to solve it as a general program, write it as an LP file (glpsol --wlp) and open that"


def reading_with_model(model: Model, data: Data) -> Work[Problem]:
    _respell(model, data)
    evaluator, (sense, objective) = Evaluator(model, data), model.objectives[0]
    draft = Draft(sense)
    indexed = [variable for variable in model.variables.values() if variable.domain]
    for variable in model.variables.values():
        with on_line(variable.line):
            _declare(variable, evaluator, draft)
    reported = 0
    parts = [(objective.line, _summing(objective.sides[0], evaluator, draft))]
    parts += [(stated.line, _adding(stated, evaluator, draft)) for stated in model.constraints]
    for line, steps in parts:
        with on_line(line):
            for _ in steps:
                if evaluator.steps > reported + BETWEEN_REPORTS:
                    reported = evaluator.steps
                    yield Progress("Reading", 0, 0)
    _account_for(data, evaluator, draft)
    linear = yield from modelling(draft, list(draft.limits), _ends(indexed, evaluator))
    if indexed and len(linear.variables) <= MAX_VARIABLES:  # a larger one can be nothing else
        _require_network(linear)
    return (yield from finding_problem(linear))


def _respell(model: Model, data: Data) -> None:
    """The data follow the model's spelling, where they differ from it in case alone."""
    data.sets = {spelling_in(model.sets, a) or a: found for a, found in data.sets.items()}
    data.parameters = {
        spelling_in(model.parameters, a) or a: found for a, found in data.parameters.items()
    }
    for name, members in list(data.sets.items()):
        # "set J := I" looks like data, but copies a set.
        copied = next(iter(members))[0] if len(members) == 1 else None
        if name not in model.sets and isinstance(copied, str) and copied in data.sets:
            data.sets[name] = data.sets[copied]


def _declare(variable: Declared, evaluator: Evaluator, draft: Draft) -> None:
    if variable.fault:
        raise variable.fault
    if others := variable.attributes.keys() - {
        ">=",
        "<=",
        "=",
        "integer",
        "binary",
        ":=",
        "default",
    }:
        raise ProblemError(f"{quoted(min(others))} is not supported in a variable")
    names = evaluator.variables[variable.name] = {}
    for key, scope in evaluator.each(variable.domain, {}):
        if len(key) not in (0, 2):
            raise _outside(f"{quoted(variable.name)} does not have two indices; {_INSTEAD}")
        name = names[key] = subscripted(variable.name, key)
        if name in draft.limits:
            raise ProblemError(f"two variables are written {quoted(name)}; rename a member")
        draft.limits[name] = _limits(variable, evaluator, scope)


def _limits(variable: Declared, evaluator: Evaluator, scope: Scope) -> Limits:
    said = variable.attributes
    lowers, uppers = (
        [evaluator.number(said[sign], scope) for sign in (side, "=") if sign in said]
        for side in (">=", "<=")
    )
    lowers = [a for a in lowers if not is_no_limit(">=", a)] + [0] * ("binary" in said)
    uppers = [a for a in uppers if not is_no_limit("<=", a)] + [1] * ("binary" in said)
    is_whole = "integer" in said or "binary" in said
    return Limits(max(lowers, default=None), min(uppers, default=None), is_whole)


def require_plain(model: Model) -> None:
    """One objective, and either one variable for the routes or none with an index."""
    if not model.objectives:
        raise ProblemError("the model has no objective; add one with minimize or maximize")
    first = model.objectives[0][1]
    if model.objectives[1:] or first.domain or first.relations:
        raise Unreadable(
            model.objectives[-1][1].line,
            "an AMPL model must have just one objective; for several, use tables or typed algebra",
        )
    variables = sorted(model.variables.values(), key=lambda a: "binary" in a.attributes)
    if len(variables) < 2 or not any(variable.domain for variable in variables):
        return
    if "binary" in variables[-1].attributes:
        raise _outside(
            f"{quoted(variables[-1].name)} switches something on or off, and fixed charges are "
            "outside the model; to solve without them, remove that variable and its constraints"
        )
    raise _outside(f"it has the variables {some_of([*model.variables])}, not one; {_INSTEAD}")


def _outside(cause: str) -> OutsideModel:
    return OutsideModel(f"this AMPL model is not a plain transportation model: {cause}")


def _summing(objective: Node, evaluator: Evaluator, draft: Draft) -> Iterator[None]:
    if objective.kind != "sum":
        draft.objective = evaluator.sum(objective, {})
        return
    for _, scope in evaluator.each(objective.parts[0], {}):
        draft.objective.add(evaluator.sum(objective.parts[1], scope))
        yield


def _adding(constraint: Stated, evaluator: Evaluator, draft: Draft) -> Iterator[None]:
    if not constraint.relations:
        raise ProblemError(f"the constraint {quoted(constraint.name)} has no <=, = or >=")
    for key, scope in evaluator.each(constraint.domain, {}):
        sides = [evaluator.sum(side, scope) for side in constraint.sides]
        name = subscripted(constraint.name, key)
        for k, relation in enumerate(constraint.relations):
            add_row(draft, draft.compared(sides[k], relation, sides[k + 1], name, constraint.line))
        yield


def _account_for(data: Data, evaluator: Evaluator, draft: Draft) -> None:
    """An entry for no member of the sets is a slip, which a default would hide."""
    for name, given in data.parameters.items():
        declared = evaluator.model.parameters.get(name)
        if declared and declared.domain and name in evaluator.used:
            with on_line(given.line):
                domain = evaluator.members(declared.domain, {})
                for key, value in given.values.items():
                    if key not in domain and value is not None:
                        raise ProblemError(
                            f"{quoted(subscripted(name, key))} is for no member of the sets; "
                            "check its spelling"
                        )
    if unused := [name for name in data.parameters if name not in evaluator.used]:
        draft.note(f"Left out, since the problem does not depend on them: {some_of(unused)}.")


def _ends(indexed: list[Declared], evaluator: Evaluator) -> dict[str, tuple[str, str]]:
    if not indexed or not (domain := indexed[0].domain):
        return {}
    sets = [str((part.parts[1] if part.kind == "in" else part).value) for part in domain.parts[:2]]
    is_turned = role_of(sets[0]) == Role.DEMAND or role_of(sets[1]) == Role.SUPPLY
    return {
        name: (text_of(key[is_turned]), text_of(key[not is_turned]))
        for key, name in evaluator.variables[indexed[0].name].items()
    }


def _require_network(model: LinearModel) -> None:
    try:
        network_of(model)
    except NoNetwork as cause:
        raise _outside(f"{cause}; {_INSTEAD}") from None
