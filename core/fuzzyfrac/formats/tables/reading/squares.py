"""Whether quadratic terms add to the numerator or to the denominator."""

from collections.abc import Mapping

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.vocabulary.headings import SQUARE_KEYS
from fuzzyfrac.formats.tables.vocabulary.words import Role

_OF: dict[str, Role] = {Role.QUADRATIC_COST: Role.COST, Role.QUADRATIC_PROFIT: Role.PROFIT}


def square_key(role: str, linear: Mapping[str, str | None], cited: str) -> str:
    """`linear` has the role of the numerator's heading, and of the denominator's if there is one.

    A cost beside a lone profit is refused, since it may be meant to be subtracted.
    """
    if role in SQUARE_KEYS:
        return role
    wanted = _OF.get(role)
    parts = [part for part, held in linear.items() if wanted and held == wanted]
    is_free = not wanted or linear.get("numerator") not in _OF.values()
    if not parts and is_free and ("denominator" not in linear or wanted == Role.COST):
        parts = ["numerator"]
    if len(parts) != 1:
        raise ProblemError(
            f'cannot tell what {cited} is added to; head it "Numerator quadratic" or '
            '"Denominator quadratic", and give its numbers the signs with which they are added'
        )
    return f"{parts[0]}_quadratic"
