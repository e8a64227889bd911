"""Tables copied out of documents: Markdown, LaTeX, and the spaced text of a PDF."""

import re
from collections import Counter
from collections.abc import Iterator

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.numerals import CURRENCY
from fuzzyfrac.formats.tables.vocabulary.hints import side_in
from fuzzyfrac.formats.tables.vocabulary.wider_words import line_keys, says_assignment
from fuzzyfrac.formats.tables.vocabulary.words import (
    RELATION_SIGN,
    Kind,
    is_corner,
    kind_of,
    relation_in_label,
)

_LONGEST_LINE = 1 << 22
_BARRED_LINE = re.compile(r"^[ \t]*[|│].*[|│]|^[ :]*-[-: ]*\|[-:| ]*$", re.MULTILINE)
_SPREAD_CELL = re.compile(r"^[^|│\n]*[|│] *\d[\d.]* {2,}\d[\d. ]*(?:[|│][^|│\n]*)?[|│]?$", re.M)
_PAIR = re.compile(r"([^\W\d][\w.'-]{0,40}) ?(?:[:=] ?| +)(\d[\d.]{0,30})")
_OBJECTIVE = re.compile("objective", re.IGNORECASE)
_RULE = re.compile(r"[-=+:|_\s\u2500-\u257f]*")
_GROUP = r"\{((?:[^{}]|\{[^{}]{0,200}\}){0,200}+)\}"
_OPTION = r"(?:\[[^\]]{0,40}\])?"
_LATEX_TABLE = re.compile(r"\\begin\s*\{(?:tabular|longtable|array|[pbvB]?matrix)")
_LATEX_ROW = re.compile(r"&[^&\n]*?\\\\")
_LATEX_STEPS = [
    (rf"\\begin\{{(?:tabular|array|longtable)\}}\s*{_OPTION}\s*{_GROUP}", r"\\\\"),
    (rf"\\begin\{{tabular[x*]\}}{_GROUP}{_GROUP}", r"\\\\"),
    (rf"\\(?:begin|end){_GROUP}{_OPTION}", r"\\\\"),
    (r"(?<!\\)\\[\[\]]|\\(?:cr|tabularnewline)(?![a-z])", r"\\\\"),
    (rf"\\caption{_GROUP}", r"\\\\\1\\\\"),
    (rf"\\(?:label|cline|cmidrule(?:\(\w*\))?|cellcolor|rowcolor|[hv]space){_GROUP}", ""),
    (rf"\\(?:diagbox|backslashbox){_GROUP}{_GROUP}", "From / to"),
    (rf"\\multirow{_GROUP}{_GROUP}", ""),
    (rf"(\d?)\s*\\[dt]?frac{_GROUP}{_GROUP}", r"\1 \2/\3"),
    (r"\\(?:hline|(?:top|mid|bottom)rule|centering|small|left|right|bf|it)(?![a-z])", ""),
    (r"\\(?:text(?:bf|it|rm|sf)?|mbox|hbox|math(?:bf|it|rm)|emph|tilde|widetilde)(?![a-z])", ""),
    (r"\\leq?(?:slant)?(?![a-z])", "≤"),
    (r"\\geq?(?:slant)?(?![a-z])", "≥"),
    (r"\\langle(?![a-z])", "⟨"),
    (r"\\rangle(?![a-z])", "⟩"),
    (r"\\omega(?![a-z])", "ω"),
    (r"\\infty", "∞"),
    (r"\\times", "×"),
    (r"(?<=\d)\\,(?=\d{3}(?!\d))", "\u202f"),
    (r"(?<!\\)\\[,;! ]|~", " "),
]
# A < or a > is a bracket only where it could be no relation.
OPENS = r"(?:[(\[{⟨\u2329\u3008]|<(?= ?[-−.\d(\[]))"
CLOSES = r"(?:[)\]}⟩\u232a\u3009]|(?:(?<=[\d)\]])|(?<=[\d)\]] ))>(?!=))"
_INNERMOST = r"[(\[{][^()\[\]{}]{0,2000}+[)\]}]"
_OF_TUPLE = rf"(?:{_INNERMOST}|[-−+\d.,;/ ]|[^\W\d] ?=)"
_NESTED = rf"[(\[{{]{_OF_TUPLE}{{1,200}}+[)\]}}]"
_ANGLED = r"[<⟨\u2329\u3008](?= ?[-−.\d(\[])" + rf"(?:{_OF_TUPLE}|{_NESTED}){{1,200}}+"
BRACKETED = rf"{_INNERMOST}|{_NESTED}|{_ANGLED}(?:(?<![,;])(?<![,;] )>(?!=)|[⟩\u232a\u3009])"
_DEGREE = r"(?:[^\W\d] ?= ?)?(?:0?\.\d++|[01](?![\d.]))"
_AFTER_BRACKET = rf"(?<=\))(?: ?; ?{_DEGREE}(?: ?, ?{_DEGREE})*+| _?LR\b)"
RANKING = re.compile(r"[\s#*_]*+ranking\b", re.IGNORECASE)
_FORMULA_LINE = re.compile(r"\s*+ranking(?:\s++formula)?\s*+[:=]?\s*+(.*a_?\d.*)", re.IGNORECASE)
_WORD = re.compile(
    rf"(?:(?:{RELATION_SIGN}) ?)?(?:{CURRENCY} (?=\d))?"
    rf"(?:{BRACKETED}|{_AFTER_BRACKET}| ?/ ?|\S|(?<=\d)[\u00a0\u2009\u202f](?=\d{{3}}(?!\d)))++"
    r"(?: [€%](?!\d))?"
)
_SPACED_THOUSANDS = re.compile(r"\d (0\d\d[\d.,]*)")
_WIDE_GAP = re.compile(r"\s{2,}|\t")
COMMENT = re.compile(r"(?:^|(?<=[\d)\]] )) *(?:#+ |#(?=[a-z])|//|`|<-+ |^% )")
_JOINING = frozenset(("at", "of", "by", "per", "for", "each", "vector", "values"))
_VALUES = (Kind.VALUE, Kind.MARK)


def marked_up_rows(text: str) -> list[list[str]] | None:
    """The rows of a Markdown or LaTeX table; None if the text is neither."""
    head = "\n".join(line[:2000] + line[2000:][-8:] for line in text[: 1 << 16].split("\n"))
    if _LATEX_TABLE.search(head) or len(_LATEX_ROW.findall(head)) > 1:
        return _trimmed(_latex_rows(text))
    if len(_SPREAD_CELL.findall(head)) > 1:  # the bars only frame the table
        return spaced_rows(re.sub("[|│]", " ", text))
    if _BARRED_LINE.search(head):
        return _trimmed([_barred_row(line) for line in _lines(text) if not is_rule(line)])
    return None


def spaced_rows(text: str) -> list[list[str]]:
    """Cells parted by spaces, where a name may hold spaces too."""
    lines = ["" if is_rule(line) else line.strip() for line in _lines(text)]
    formulas = {k: found[1] for k, a in enumerate(lines) if (found := _FORMULA_LINE.fullmatch(a))}
    if formulas:  # whose spaces part no cells
        rows = spaced_rows("\n".join("" if k in formulas else a for k, a in enumerate(lines)))
        return [["Ranking", formulas[k]] if k in formulas else row for k, row in enumerate(rows)]
    if any(map(COMMENT.search, lines)):
        return _commented_rows(lines)
    wide = [_WIDE_GAP.split(line) if line else [] for line in lines]
    if _wide_gaps_suffice(wide):
        return wide
    words = [_WORD.findall(line) for line in lines]
    for k, line in enumerate(lines):
        if (grouped := _SPACED_THOUSANDS.search(line)) and grouped[1] in words[k]:
            raise ProblemError(
                f"row {k + 1}: spaces stand both between numbers and inside them, as before "
                f"{grouped[1]}; write the numbers without spaces"
            )
    stems = Counter(row[0] for row in words if _is_numbered(row))
    rows = [_named(row, stems) if _is_data(row) else row for row in words]
    pairs = dict(_listed_pairs(lines))
    below: list[str] = []
    for k in reversed(range(len(rows))):
        if k in pairs:
            rows[k] = pairs[k]
        elif rows[k] and not _is_data(words[k]):
            rows[k] = _heading(words[k], wide[k], below, k)
        elif rows[k] and k and _lacks_name(rows[k], rows[k - 1]):
            rows[k].insert(0, "")
        if rows[k]:
            below = rows[k] if _is_data(words[k]) and k not in pairs else []
    return rows


def _listed_pairs(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Lines such as `Mill: 20`. One by itself is likelier a title, such as `Homework 3`."""
    found = {k: match for k, line in enumerate(lines) if (match := _PAIR.fullmatch(line))}
    for k, match in found.items():
        if (k - 1 in found or k + 1 in found) and kind_of(match[1]) in (Kind.TEXT, Kind.MARK):
            yield k, [match[1], match[2]]


def _commented_rows(lines: list[str]) -> list[list[str]]:
    """A comment is one cell, at the end of its row."""
    starts = [match.start() if (match := COMMENT.search(a)) else len(a) for a in lines]
    rows = spaced_rows("\n".join(line[:k] for line, k in zip(lines, starts, strict=True)))
    comments = (line[k:].strip() for line, k in zip(lines, starts, strict=True))
    return [[*row, text] if text else row for row, text in zip(rows, comments, strict=True)]


def _lines(text: str) -> list[str]:
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise ProblemError(f"a line is longer than the limit of {_LONGEST_LINE:,} characters")
    return lines


def _trimmed(rows: list[list[str]]) -> list[list[str]]:
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return rows


def is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line) and re.search(r"---|===|___|[─═]|:-|-:|\|-+\|", line))


def _barred_row(line: str) -> list[str]:
    cells = re.split(r"(?<!\\)[|│]", re.sub(r"^\s*(?:[|│]|#+ )", "", line))
    bare = (
        re.sub(r"^([*_`$]{1,3})(.+)\1$", r"\2", a.strip()) if len(a) < 500 else a for a in cells
    )
    return [re.sub(r"\\([|*_$<>\[\]])", r"\1", cell).strip() for cell in bare]


def _latex_rows(text: str) -> list[list[str]]:
    text = " ".join(" ".join(re.sub(r"(?<!\\)%.*", "", line) for line in _lines(text)).split())
    for pattern, replacement in _LATEX_STEPS:
        text = re.sub(pattern, replacement, text)
    lines = re.split(r"\\\\(?:\[[\d.]+\w\w\])?", text)
    return [_latex_row(line) for line in lines]


def _latex_row(line: str) -> list[str]:
    cells = []
    for cell in re.split(r"(?<!\\)&", line):
        span = re.match(rf"\s*\\multicolumn\{{(\d\d?)\}}{_GROUP}", cell)
        # Superscripts stay, so that 10^3 is refused and not read as 103.
        bare = re.sub(r"(?<!\\)[${}]|(?<=[^\W\d])[${}]*_", "", cell[span.end() :] if span else cell)
        cells.append(re.sub(r"\\([&%$#_{}])", r"\1", bare).strip())
        cells += [""] * (int(span[1]) - 1 if span else 0)
    return cells


def _wide_gaps_suffice(rows: list[list[str]]) -> bool:
    """Whether each line of values has the same cells by wide gaps alone, as in `1 2 3   2 3 4`."""
    data = [row for row in rows if any(kind_of(cell) == Kind.VALUE for cell in row[1:4])]
    fuzzy = [row for row in data if any(" " in cell for cell in row[1:])]
    widths = {len(row) for row in data}
    words = {sum(len(cell.split()) for cell in row) for row in data[:-1]}
    if len(words) == 1 < len({len(row) for row in data[:-1]}):
        return False  # a long number has merely narrowed a gap
    return bool(fuzzy) and min(widths) >= 3 and max(widths) - min(widths) <= 1


def _is_data(words: list[str]) -> bool:
    kinds = [kind_of(word) for word in words[-2:]]
    if not kinds or kinds[-1] not in _VALUES:
        return False
    if kinds[0] in (*_VALUES, Kind.RELATION):
        return Kind.VALUE in map(kind_of, words) or len(set(words[1:])) == 1
    return kinds[0] > Kind.HEADING or (len(words) == 2 and words[0][-1:].isdigit())


def _is_numbered(words: list[str]) -> bool:
    return (
        len(words) > 2 and kind_of(words[0]) == Kind.TEXT and len(words[1]) < 4 and _is_data(words)
    )


def _named(words: list[str], stems: Counter[str]) -> list[str]:
    """Joins the words of the name. `Plant 1` is one if other lines start with `Plant` too."""
    length = next(k for k, word in enumerate(words) if kind_of(word) in (*_VALUES, Kind.RELATION))
    if length == 1 and stems[words[0]] > 1 and is_corner(words[0]):
        length = 2
    if length == 1 and stems[words[0]] > 1 and not words[0][-1].isdigit() and len(words[0]) > 2:
        length = 2
    return [" ".join(words[:length]), *words[length:]] if length else words


def _lacks_name(row: list[str], above: list[str]) -> bool:
    named_above = _is_data(above) and kind_of(above[0]) == Kind.TEXT
    return named_above and kind_of(row[0]) == Kind.VALUE and len(row) < len(above)


def _is_title(words: list[str], below: list[str]) -> bool:
    """Such as `Cost matrix`, or `Supply at each plant` above bare numbers."""
    text = " ".join(words)
    if kind_of(text) in (Kind.HEADING, Kind.SUPPLY, Kind.DEMAND) and len(words) < len(below):
        return True
    is_bare = kind_of(below[0]) == Kind.VALUE and kind_of(words[-1]) == Kind.TEXT
    return is_bare and side_in(text) is not None and not _JOINING.isdisjoint(words)


def _with_objective(words: list[str], wide: list[str], below: list[str]) -> list[str]:
    """If the line starts with the heading of one of several objectives: that, then any names."""
    from fuzzyfrac.formats.tables.vocabulary.objectives import wording_of  # not at start-up

    count = 0 if not below or kind_of(below[0]) == Kind.VALUE else len(below) - 1
    cut = max(len(words) - count, 0)
    by_words = [" ".join(words[:cut]), *words[cut:]]
    for cells in [wide] * (len(wide) == count + 1) + [by_words, [" ".join(words)]]:
        says = wording_of(cells[0])
        if says and not says.may_be_title and (says.name or len(cells) == 1 or cells is wide):
            return cells
    return []


def _heading(words: list[str], wide: list[str], below: list[str], row: int) -> list[str]:
    """The names above the values in `below`, or else a title or a setting."""
    if _OBJECTIVE.match(words[0]) and (cells := _with_objective(words, wide, below)):
        return cells
    for length in (2, 1):
        key, value = " ".join(words[:length]), " ".join(words[length:])
        is_header = kind_of(words[-1]) in (Kind.SUPPLY, Kind.DEMAND)
        if value and kind_of(key) == Kind.SETTING and not is_header:
            return [key, value]
    if not below or says_assignment(words) or _is_title(words, below):
        return [" ".join(words)]
    counts = Counter(words)
    names: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        numbered = counts[before] > 1 and names[-1] == before
        if numbered or (names and word[0] in "([" and kind_of(word) != Kind.VALUE):
            names[-1] += f" {word}"
        else:
            names.append(word)
    if len(names) > 3 and kind_of(names[-3]) in (Kind.SUPPLY, Kind.DEMAND):
        label = " ".join(names[-2:])  # such as "Storage cost"
        names[-2:] = [label] if line_keys(label) else names[-2:]
    for length in (3, 2):  # such as "Supply at most" and "Max supply"
        label = " ".join(names[-length:])
        is_label = kind_of(label) in (Kind.SUPPLY, Kind.DEMAND) and relation_in_label(label)
        if is_label and len(names) - length >= max(len(below) - 2 + is_corner(names[0]), 1):
            names[-length:] = [label]
            break
    extra = len(names) - len(below)
    if extra > 0 and is_corner(corner := " ".join(names[: extra + 1])):
        names[: extra + 1] = [corner]
    labelled = kind_of(names[-1]) in (Kind.SUPPLY, Kind.DEMAND)
    for cells in (wide, names):
        if len(cells) > 1 and 0 <= len(below) - len(cells) <= 2 - labelled:
            return cells
    if labelled and len(names) > 1:
        raise ProblemError(
            f"row {row + 1}: these names do not match the {len(below):,} cells of the next row; "
            "put a tab or two spaces between names"
        )
    return words[-1:] if labelled else [" ".join(words)]
