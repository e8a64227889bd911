"""The exceptions of the package, and helpers that word them."""

from collections.abc import Iterable
from difflib import get_close_matches

_LONGEST_QUOTE = 40


class ProblemError(ValueError):
    """The input is not a valid problem. The message names the place and the cause."""


class ProofError(RuntimeError):
    """An answer failed its independent check. From `solve` this means a fault in fuzzyfrac."""


def quoted(value: object) -> str:
    """A user's value, made short and printable for a one-line message."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        kinds = {list: "a list", tuple: "a list", dict: "an object", int: "a number"}
        return kinds.get(
            type(value), "a number" if isinstance(value, float) else f"a {type(value).__name__}"
        )
    shown = "".join(c if c.isprintable() else "?" for c in value[:_LONGEST_QUOTE])
    return f'"{shown}{"..." if len(value) > _LONGEST_QUOTE else ""}"'


def with_stop(text: str) -> str:
    return text if text.endswith("?") else f"{text}."


def sentence(error: ProblemError) -> str:
    text = str(error)
    return with_stop(text[0].upper() + text[1:])


def unknown(kind: str, word: object, known: Iterable[str]) -> ProblemError:
    """The error for a word outside a fixed list, with the nearest known word if one is near."""
    choices = list(known)
    near = (
        get_close_matches(word[:_LONGEST_QUOTE].lower(), choices, 1)
        if isinstance(word, str)
        else []
    )
    advice = f'did you mean "{near[0]}"?' if near else f"use one of {', '.join(choices)}"
    return ProblemError(f"unknown {kind} {quoted(word)}; {advice}")
