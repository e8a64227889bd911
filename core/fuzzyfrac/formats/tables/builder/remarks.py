"""Notes on cells that were read in one way but may have been meant in another."""

import re
from collections.abc import Iterator, Sequence

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.tables.reading.placed import Matrix
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.reading.title import Title
from fuzzyfrac.formats.tables.vocabulary.hints import speaks_of_gains
from fuzzyfrac.formats.tables.vocabulary.wider_words import line_keys
from fuzzyfrac.formats.tables.vocabulary.words import NOUNS, Role

_ENDS = 4  # places at each end of a side, where a line of penalties could stand
_PAIR = re.compile(r"\( ?[-\d.]+ ?[,; ] ?[-\d.]+ ?\)")
_TRIPLE = re.compile(r"\( ?[-\d.]+(?: ?[,; ] ?[-\d.]+){2} ?\)")
_THREE_NAMES = re.compile(r"\([^(),;]+(?:[,;][^(),;]+){2}\)")
_TABLE_EACH = 'for several objectives, give each a table of its own, headed as in "Objective: Time"'


def check_pairs(matrix: Matrix, titles: Sequence[Title]) -> list[str]:
    """`(4, 5)` is an interval, but may have been meant as a ratio or as two objectives."""
    title = next((title for title in titles if title.names_two_values), None)
    rows = range(matrix.shape[0])
    for i in rows if title else ():
        for j, text in enumerate(matrix.texts(i)):
            if title and (pair := _PAIR.fullmatch(text)):
                one, other = re.findall(r"[-\d.]+", pair[0])
                raise matrix.sheet.error(
                    matrix.place(i, j),
                    f"{text} is ambiguous under {title.cited}: write ({one})/({other}) for a "
                    f"ratio, or [{one}, {other}] for an interval; {_TABLE_EACH}",
                )
    if title and _THREE_NAMES.search(title.text) and _TRIPLE.fullmatch(matrix.texts(0)[0]):
        return [f"Three numbers under {title.cited} were read as one fuzzy number; {_TABLE_EACH}."]
    if not all(_PAIR.fullmatch(text) for i in rows for text in matrix.texts(i)):
        return []
    return [
        "Each pair of numbers was read as an interval; "
        f"for a numerator over a denominator, write (3)/(4); {_TABLE_EACH}."
    ]


def remarks(reading: Reading, *, is_ratio: bool) -> Iterator[str]:
    main = reading.parts[0].matrix
    if main.cells.unlisted:
        yield f"Routes without a row, {main.cells.unlisted:,} in all, were read as forbidden."
    for side, named in () if reading.own_format else main.named.items():
        places = list(named.values())
        for place in dict.fromkeys(places[:_ENDS] + places[-_ENDS:]):
            if line_keys(text := main.sheet.text(place)):
                yield (
                    f"Read {quoted(text)} in {main.sheet.address(place)} as the name of a "
                    f"{NOUNS[side]}, and its numbers as costs of routes."
                )
    if not is_ratio and _all_fractions(main):
        yield "Each cost was read as a fraction; for a numerator over a denominator, write (3)/(4)."
    unsaid = reading.sense is None and not any(title.may_maximise for title in reading.titles)
    for part in reading.parts:
        if unsaid and part.key == "numerator" and part.role == Role.PROFIT:
            yield (
                f"No sense was recognised, so {quoted(part.heading)} is read as something to "
                'minimise; a row "Sense, max" maximises it.'
            )
    if unsaid and not is_ratio and reading.parts[0].role is None and (gain := _word_of_gain(main)):
        yield (
            f"The objective is minimised, though {quoted(gain)} may ask for a maximum; "
            'a row "Sense, max" maximises it.'
        )


def _word_of_gain(matrix: Matrix) -> str | None:
    """Above the table, as in `Expected sales`."""
    names = {name for side in matrix.named.values() for name in side}
    top = matrix.area.first[0]
    texts = (text for row in matrix.sheet.rows[max(top - _ENDS, 0) : top] for text in row[:_ENDS])
    return next((text for text in texts if text not in names and speaks_of_gains(text)), None)


def _all_fractions(matrix: Matrix) -> bool:
    rows = (matrix.texts(i) for i in range(matrix.shape[0]))
    return all(re.fullmatch(r"[\d.,]+ ?/ ?[\d.,]+", text) for row in rows for text in row)
