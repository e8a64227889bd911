"""Reads algebra by the rules of its LP format if it keeps to one, and otherwise as it was typed."""

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.formats.linear.model import LinearModel
from fuzzyfrac.formats.modelling.algebra.cplex import is_cplex, reading_cplex
from fuzzyfrac.formats.modelling.algebra.lp_solve import is_lp_solve, reading_lp_solve
from fuzzyfrac.formats.modelling.algebra.print_style import is_latex
from fuzzyfrac.formats.modelling.algebra.routes import ends_of
from fuzzyfrac.formats.modelling.algebra.signs import note_defeated_signs
from fuzzyfrac.formats.modelling.algebra.spelling import join_slips, note_strays
from fuzzyfrac.formats.modelling.algebra.typed import reading_typed
from fuzzyfrac.formats.modelling.draft import Draft, modelling
from fuzzyfrac.formats.modelling.tokens import Unreadable


def reading_algebra(text: str) -> Work[LinearModel]:
    draft = yield from _drafting(text)
    note_defeated_signs(draft)
    names = note_strays(draft)
    return (yield from modelling(draft, names, ends_of(names, draft)))


def _drafting(text: str) -> Work[Draft]:
    text = text.replace("²", "^2")  # which would pass for a letter of a name
    if is_lp_solve(text):
        strictly = reading_lp_solve(text)
    elif is_cplex(text) and not is_latex(text):
        strictly = reading_cplex(text)
    else:
        return (yield from reading_typed(text))
    try:
        draft = yield from strictly
    except Unreadable as strict:
        try:
            return (yield from reading_typed(text))
        except Unreadable as loose:
            # The reading that got further is the one that was meant.
            raise (loose if loose.line > strict.line else strict) from None
    join_slips(draft)
    return draft
