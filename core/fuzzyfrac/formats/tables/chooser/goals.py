"""Settles the name, the sense and the weight of each of several objectives, and says so."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.tables.reading.beside import heading_places, headings_over
from fuzzyfrac.formats.tables.reading.objectives import Goal, Mention
from fuzzyfrac.formats.tables.reading.proposal import Findings
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.sheets.sheet import Range
from fuzzyfrac.formats.tables.vocabulary.headings import spoken
from fuzzyfrac.formats.tables.vocabulary.hints import speaks_of_fixed_charges
from fuzzyfrac.formats.tables.vocabulary.objectives import Wording, described, wording_of
from fuzzyfrac.formats.tables.vocabulary.phrases import LONGEST_LABEL
from fuzzyfrac.formats.tables.vocabulary.words import SENSE_WORDS, Role, role_of
from fuzzyfrac.model.keys import IN_OBJECTIVE, MAX_OBJECTIVES
from fuzzyfrac.model.validation import Sense, unused_name

_BY_NAME: dict[str | None, Sense] = {Role.COST: "min", Role.PROFIT: "max"}


def wording_over(area: Range) -> Wording:
    """From the corner of a table or the title above it, or else from its sheet's name."""
    sheet = area.sheet
    texts = [text for text in headings_over(area) if len(text) <= LONGEST_LABEL]
    headings = [says for text in texts if (says := wording_of(text))]
    # One that follows another is in a list of all the objectives, and need not be this table's.
    above = (sheet.text((row - 1, column)) for row, column in heading_places(area) if row)
    if len(headings) == 1 and {*filter(None, map(wording_of, above))} <= {*headings}:
        return Wording(headings[0].name, senses=headings[0].senses)
    texts = [text for text in texts if not wording_of(text)]
    texts += [sheet.title] * bool(sheet.prefix)
    options = [described(text) for text in texts if role_of(text) != Role.NUMERATOR]
    says = next((a for a in options if a.senses and a.name), options[0] if options else Wording())
    return Wording(says.name, senses=says.senses)


def marked_mention(area: Range, is_first: bool = False) -> Mention:
    says = replace(wording_over(area), number=1 if is_first else None)
    return Mention(area.sheet, area, "", says, is_marked=True)


def with_goals(
    reading: Reading, findings: Findings, groups: Sequence[Sequence[Mention]], *, has_host: bool
) -> Reading:
    """`groups` mention one objective each.

    With `has_host` they follow the one that `reading` would have by itself, whose constants and
    sense are those of the file.
    """
    if (count := len(groups) + has_host) > MAX_OBJECTIVES:
        raise ProblemError(
            f"the file has {count} objectives; the limit is {MAX_OBJECTIVES}, so remove some"
        )
    own = {key: a for key, a in reading.stated.items() if key in IN_OBJECTIVE[1:]}
    goals, guesses = [], []
    if has_host:
        says = wording_over(reading.parts[0].matrix.area) if reading.parts else Wording()
        values = {key: stated.value for key, stated in own.items()}
        name = _ratio_name(reading, 0) or says.name or "Objective 1"
        goals.append(Goal(name, reading.sense or "min", values))
        guesses += goals * (reading.sense is None)
    for key, stated in () if has_host else own.items():
        raise ProblemError(
            f"the {spoken(key)} in {stated.area} belongs to no objective; put its row under the "
            f'table of one, or label it "Objective: NAME ({spoken(key)})"'
        )
    for mentions in groups:
        name, sense = _name(mentions, len(goals) + 1, reading), _sense(mentions)
        if speaks_of_fixed_charges(name) and not findings.own_format:
            raise ProblemError(
                f"{mentions[0].cited}: fixed charges are outside the model; if a route costs so "
                "much for each unit, give the objective another name"
            )
        default = _default_sense(name, None if has_host else findings)
        if mentions[0].is_marked:
            name = _ratio_name(reading, len(goals)) or name
        name = unused_name(name, [goal.name for goal in goals])
        goals.append(Goal(name, sense or default, _values(mentions)))
        guesses += goals[-1:] * (sense is None)
    notes = () if findings.own_format else (*_notes_on_values(groups, goals[has_host:]),)
    return replace(
        reading,
        goals=tuple(goals),
        stated={key: a for key, a in reading.stated.items() if key not in IN_OBJECTIVE},
        sense=goals[0].sense,
        notes=(*reading.notes, *_notes_on_senses(guesses), *notes),
    )


def _name(mentions: Sequence[Mention], position: int, reading: Reading) -> str:
    """`Objective 2` takes its name from its table's corner."""
    name = next((a.says.name for a in mentions if a.says.name), "")
    for part in () if name else reading.parts:
        if (part.goal, part.key) == (position - 1, "numerator"):
            texts = headings_over(part.matrix.area)
            name = next((a for a in texts if len(a) <= LONGEST_LABEL and not wording_of(a)), "")
            name = "" if role_of(name) == Role.NUMERATOR else described(name).name
    return name or f"Objective {mentions[0].says.number or position}"


def _ratio_name(reading: Reading, goal: int) -> str | None:
    """Of an objective that divides one table by another, unless it is headed as an objective."""
    areas = {part.key: part.matrix.area for part in reading.parts if part.goal == goal}
    if "denominator" not in areas or any(map(wording_of, headings_over(areas["numerator"]))):
        return None
    names = (wording_over(areas[key]).name for key in ("numerator", "denominator"))
    above, below = ("" if role_of(name) == Role.DENOMINATOR else name for name in names)
    if above and below and above != below:
        return f"{above} / {below}"
    return f"{above} ratio" if above else "Ratio"


def _sense(mentions: Sequence[Mention]) -> Sense | None:
    asking = {sense: mention for mention in mentions for sense in mention.says.senses}
    if len(asking) > 1:
        cited = " and ".join(dict.fromkeys(asking[sense].cited for sense in sorted(asking)))
        raise ProblemError(
            f"both a maximum and a minimum are asked of one objective, by {cited}; keep one"
        )
    return next(iter(asking), None)


def _default_sense(name: str, findings: Findings | None) -> Sense:
    if findings and findings.stated_sense:
        return findings.stated_sense
    asked = {sense for title in (findings.titles if findings else ()) for sense in title.senses}
    return _BY_NAME.get(role_of(name)) or (asked.pop() if len(asked) == 1 else "min")


def _values(mentions: Sequence[Mention]) -> Mapping[str, Any]:
    values: dict[str, Any] = {}
    for mention in mentions:
        for key, value in mention.values.items():
            if values.setdefault(key, value) != value:
                raise ProblemError(
                    f"{mention.cited} gives an objective a second {spoken(key)}; keep one"
                )
    return values


def _notes_on_senses(guesses: Sequence[Goal]) -> Iterator[str]:
    for sense, other in ("min", "max"), ("max", "min"):
        if names := [goal.name for goal in guesses if goal.sense == sense]:
            *first, last = map(quoted, names)
            listed = f"{', '.join(first)} and {last}" if first else last
            yield (
                f"The file does not say whether to minimise or maximise {listed}, so "
                f"{'they are' if first else 'it is'} {SENSE_WORDS[sense]}; to change that, put "
                f'"({other})" after the name in the heading.'
            )


def _notes_on_values(groups: Sequence[Sequence[Mention]], goals: Sequence[Goal]) -> Iterator[str]:
    """On the rows that only their place ties to an objective."""
    for mentions, goal in zip(groups, goals, strict=True):
        for mention in (a for a in mentions if a.is_row):
            what = spoken(next(iter(mention.values), "sense"))
            yield f"Read {mention.area} as the {what} of {quoted(goal.name)}."
