"""From a model to the problem that has just its plans and its objective."""

from fractions import Fraction

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.linear.model import LinearModel, OutsideModel
from fuzzyfrac.formats.linear.names import some_of
from fuzzyfrac.formats.linear.network import network_of
from fuzzyfrac.formats.linear.program import TooLarge, program_of
from fuzzyfrac.formats.linear.spans import NoNetwork
from fuzzyfrac.formats.linear.transportation import transportation_of
from fuzzyfrac.formats.linear.whole import ValueOf, fixed_charges, whole_notes
from fuzzyfrac.model.combinations import QUADRATIC, SEVERAL
from fuzzyfrac.model.problem import MAX_CONSTRAINTS, Problem

_ZERO = Fraction(0)


def finding_problem(model: LinearModel) -> Work[Problem]:
    """Raises `OutsideModel` if the model has a condition that no problem here can hold."""
    if not model.variables:
        raise ProblemError("the model has no variables")
    if model.goals or model.has_squares:
        return _with_wider_objective(model)
    try:
        problem, value_of = _as_table(model)
    except NoNetwork as obstacle:
        problem, value_of = _as_program(model, obstacle)
    notes = yield from whole_notes(model, problem, value_of)
    return problem._with_reading_notes([*model.notes, *problem.reading_notes, *notes])


def _with_wider_objective(model: LinearModel) -> Problem:
    """Always a general program. Its optimum need not be a vertex, and so is seldom whole."""
    if model.goals and model.has_squares:
        raise OutsideModel(f"{SEVERAL} cannot be combined with {QUADRATIC}")
    if whole := [variable.name for variable in model.variables if variable.is_whole]:
        raise OutsideModel(
            f"whole numbers, as in {some_of(whole)}, cannot be asked for with "
            f"{SEVERAL if model.goals else QUADRATIC}; remove that condition to allow fractions"
        )
    program, _ = program_of(model)
    return program._with_reading_notes([*model.notes, *program.reading_notes])


def _as_table(model: LinearModel) -> tuple[Problem, ValueOf]:
    network = network_of(model)
    is_one_line = min(len(network.sources), len(network.destinations)) == 1
    is_small = len(model.rows) + len(network.capacities) <= MAX_CONSTRAINTS
    if is_one_line and is_small and not any(variable.ends for variable in model.variables):
        raise NoNetwork("it has only one sum")  # x + y <= 4 with two bounds ships nothing
    problem, cells = transportation_of(model, network)
    if network.unused:
        names = some_of([model.variables[k].name for k in network.unused])
        problem = problem._with_reading_notes([f"Left out {names}, which can change nothing."])
    return problem, lambda k, amounts: amounts.get(cells.get(k, -1), _ZERO)


def _as_program(model: LinearModel, obstacle: NoNetwork) -> tuple[Problem, ValueOf]:
    try:
        program, negative_parts = program_of(model)
    except TooLarge as error:
        raise fixed_charges(model) or OutsideModel(
            f"{error}. A transportation problem may be larger, but this is none: {obstacle}"
        ) from None
    return (
        program,
        lambda k, amounts: amounts.get(k, _ZERO) - amounts.get(negative_parts.get(k, -1), _ZERO),
    )
