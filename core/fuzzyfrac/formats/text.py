"""From the bytes of a file to its text, however an editor saved it."""

import codecs
import re

from fuzzyfrac.errors import ProblemError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 1 << 16
# Read as Western text, Cyrillic words are all accents, and Polish ones hold signs such as ³.
_CYRILLIC_WORD = re.compile(rb"(?<![A-Za-z])[\xc0-\xff]{3}")
_CENTRAL_LETTER = re.compile(rb"[a-z][\xb3\xb9\xbf\x9f][a-z]|\xa3[a-z\xf3]|[\x8d\x8f\x9d]")


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    declared = _declared(data)
    if not declared and _is_utf8_with_stray_bytes(data):
        stray = "Some bytes of the file are not UTF-8; each was read as \ufffd."
        return data.decode(errors="replace"), [stray]
    for encoding in [declared] if declared else ["utf-8", *_code_pages(data[:_SAMPLE])]:
        try:
            text = data.decode(encoding).lstrip("\ufeff")
        except UnicodeDecodeError:
            continue
        guess = (
            f"The file is not UTF-8 and was read as {encoding}; "
            "if names look wrong, save it as UTF-8."
        )
        # DOS programs end a file with Ctrl-Z.
        return text.rstrip("\x1a\0"), [guess] if encoding.startswith("Windows") else []
    raise ProblemError("the file is not text, or its encoding is damaged; save it as UTF-8")


def _is_utf8_with_stray_bytes(data: bytes) -> bool:
    sample = codecs.getincrementaldecoder("utf-8")("replace").decode(data[:_SAMPLE])
    strays = sample.count("\ufffd") - data.count("\ufffd".encode(), 0, _SAMPLE)
    return 0 < 2 * strays <= len(sample) - len(sample.encode("ascii", "ignore"))


def _code_pages(sample: bytes) -> list[str]:
    if _CYRILLIC_WORD.search(sample):
        return ["Windows-1251", "Windows-1252"]
    if _CENTRAL_LETTER.search(sample):
        return ["Windows-1250", "Windows-1252"]
    return ["Windows-1252", "Windows-1250", "Windows-1251"]


def _declared(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by the zero half of each ASCII character.
    head = data[:200]
    for encoding, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[0::2])):
        if 2 * zeros.count(0) > len(zeros):
            return encoding
    return None
