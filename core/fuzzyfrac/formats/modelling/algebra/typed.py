"""Algebra as it is typed, or copied from a book. LINDO's is of this kind too."""

import re
from dataclasses import dataclass, field

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.linear.names import some_of
from fuzzyfrac.formats.modelling.algebra import remarks
from fuzzyfrac.formats.modelling.algebra.conditions import (
    add_bound,
    comparisons,
)
from fuzzyfrac.formats.modelling.algebra.declarations import Declaration, declaration_in
from fuzzyfrac.formats.modelling.algebra.expressions import Expressions, is_name
from fuzzyfrac.formats.modelling.algebra.lists import Waiting, apply_all
from fuzzyfrac.formats.modelling.algebra.objective import Objective, objectives_among
from fuzzyfrac.formats.modelling.algebra.print_style import has_fuzzy_marks, plain_algebra
from fuzzyfrac.formats.modelling.algebra.signs import refuse_units, settle_signs
from fuzzyfrac.formats.modelling.algebra.spelling import join_spellings, loosely
from fuzzyfrac.formats.modelling.algebra.statements import (
    RELATION,
    SUBJECT_TO,
    Statement,
    statements,
)
from fuzzyfrac.formats.modelling.algebra.typed_words import notation_of, tokens_of, words_of
from fuzzyfrac.formats.modelling.draft import Aim, Constraint, Draft, add_row
from fuzzyfrac.formats.modelling.sums import Sum
from fuzzyfrac.formats.modelling.tokens import END, Unreadable, on_line
from fuzzyfrac.formats.numerals import Notation
from fuzzyfrac.model.progress import Progress

MAX_CHARACTERS = 3_000_000

_LINDO_BOUND = re.compile(r"(?i)s([ul])b (\S+) (-?[\d.]+)")
_REPORT_EVERY = 200  # statements


def reading_typed(text: str) -> Work[Draft]:
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(
            1,
            f"algebra that is not in an LP format may have at most {MAX_CHARACTERS:,} characters",
        )
    found, words = [], set()
    for statement in statements(plain_algebra(text)):
        found.append(statement)
        words.update(words_of(statement.text))
        if len(found) % _REPORT_EVERY == 0:
            yield Progress("Reading", 0, 0)
    objectives = objectives_among(found)
    objective, positions = objectives[0], {a.position for a in objectives}
    notation, notes = notation_of(words)
    if has_fuzzy_marks(text):
        notes.append("Left out the tildes: variables, relations and lone numbers are crisp.")
    typed = _Typed(Draft(objective.sense, notes=notes), notation)
    typed.names.update(word.lower() for word in words if is_name(word))
    for each in objectives:
        with on_line(line := found[each.position].line):
            typed.read_objective(each, line, is_alone=len(objectives) == 1)
    for k, statement in enumerate(found):
        with on_line(statement.line):
            if k in positions:
                continue
            if k < objective.position and _is_title(statement.text):
                typed.left_out.append(statement.text)
            else:
                typed.read(statement)
        if k % _REPORT_EVERY == _REPORT_EVERY - 1:
            yield Progress("Reading", 0, k / len(found))
    return typed.finished(objective.name)


def _is_title(text: str) -> bool:
    return text != SUBJECT_TO and not declaration_in(text) and remarks.is_prose(text)


@dataclass
class _Typed:
    draft: Draft
    notation: Notation
    names: set[str] = field(default_factory=set)
    costed: set[str] = field(default_factory=set)
    left_out: list[str] = field(default_factory=list)
    waiting: list[Waiting] = field(default_factory=list)
    has_bounds: bool = False  # as a heading
    is_lindo: bool = False  # which shows at its END, and in which rows never free a variable

    def read_objective(self, objective: Objective, line: int, *, is_alone: bool) -> None:
        draft, reader = self.draft, self._reader(self._without_aside(objective.formula), line)
        formula = reader.sum() if reader.tokens.peek() else Sum()
        reader.tokens.expect(END)
        if not draft.aims:
            draft.objective = formula
        if not is_alone:
            draft.aims.append(Aim(objective.label or objective.name, objective.sense, formula))
        if not objective.has_own_sense:
            draft.note(
                f"{quoted(objective.name)} was read as a further objective, "
                f"{objective.sense}imised like the one before it."
            )
        self.costed = set(map(loosely, draft.names()))

    def read(self, statement: Statement) -> None:
        text = statement.text
        if text.lower() == "end":
            self.is_lindo = not self.has_bounds
        elif re.fullmatch("(?i)bounds?:?", text):
            self.has_bounds = True
        elif remarks.is_definition(text):
            self.left_out.append(text)
        elif self.is_lindo and (bound := _LINDO_BOUND.fullmatch(text)):
            relation = "<=" if bound[1].lower() == "u" else ">="
            add_bound(
                self.draft, *self._comparisons(f"{bound[2]} {relation} {bound[3]}", statement)
            )
        elif text != SUBJECT_TO and not remarks.is_heading(text):
            text, name = (text, "") if declaration_in(text) else remarks.without_label(text)
            label = statement.text[: len(statement.text) - len(text)].strip()
            if label.startswith("(") or label.endswith("."):  # which might be a coefficient
                self.left_out.append(label)
            rest = self._without_aside(text)
            aside = text[len(rest) :].strip(" ()[]")
            self._condition(rest, name or (aside if aside[:1].isalpha() else ""), statement)

    def _condition(self, text: str, name: str, statement: Statement) -> None:
        if declaration := declaration_in(text):
            if self.is_lindo and text.lower().startswith("int "):  # LINDO's word for 0 or 1
                declaration = declaration._replace(kind="binary")
            self._declare(declaration, name, statement)
        elif not text and name:
            if remarks.states_condition(name):
                raise ProblemError(f"put the variables on the same line as {quoted(name)}")
        elif text and not remarks.is_heading(text):
            for constraint in self._comparisons(text, statement, name):
                add_row(self.draft, constraint)
            if statement.scope:
                raise ProblemError(
                    f"write out each constraint that {quoted(statement.scope)} means"
                )

    def _declare(self, declaration: Declaration, name: str, statement: Statement) -> None:
        names, _, before, after = declaration
        if before and after and names[1:]:
            self.draft.note(f"{quoted(statement.text)} was read as a range for each variable.")
        rows = self._comparisons(f"{before} x {after}", statement, name) if before or after else []
        self.waiting.append(Waiting(declaration, statement, rows, len(self.draft.constraints)))

    def _without_aside(self, text: str) -> str:
        text, aside = remarks.without_aside(text, self.costed)
        self.left_out += [aside] * bool(aside)
        return text

    def _reader(self, text: str, line: int) -> Expressions:
        if re.search(r"(?i)[∑Σ]|\bsum ?[_({]|\.\.\.", text):
            raise ProblemError("write out each term of the sum, or give the problem as a table")
        return Expressions(tokens_of(text, line, self.names), notation=self.notation)

    def _comparisons(self, text: str, statement: Statement, name: str = "") -> list[Constraint]:
        if not RELATION.search(text):
            raise ProblemError(
                f"{quoted(text)} has no <=, = or >=; start a remark with #, "
                "and write a ratio as (numerator) / (denominator)"
            )
        if re.search("[<>](?!=)", re.sub("=[<>]", "", text)):
            self.draft.note("< and > were read as <= and >=.")
        reader = self._reader(text, statement.line)
        found = comparisons(reader, self.draft, name)
        reader.tokens.expect(END)
        return found

    def finished(self, objective_name: str) -> Draft:
        draft = self.draft
        apply_all(self.waiting, draft, is_lindo=self.is_lindo)
        refuse_units(draft, objective_name)
        join_spellings(draft)
        if not self.is_lindo:
            settle_signs(draft)
        if self.left_out:
            draft.note(f"Left out, as titles or remarks: {some_of(self.left_out)}.")
        return draft
