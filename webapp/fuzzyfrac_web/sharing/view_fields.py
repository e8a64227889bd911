"""What is in view, as the fields of text that links and saved work hold."""

import re
from collections.abc import Mapping

from fuzzyfrac.for_page.solving import MAX_MIN, METHOD_CHOICES, OWN_START, PAPER, method_key
from fuzzyfrac.for_page.topics import TOPICS
from fuzzyfrac.for_page.working import STAGE_KEYS
from fuzzyfrac_web.state.store import Store

_METHODS = {key: key for key, choice in METHOD_CHOICES.items() if choice.start != OWN_START} | {
    choice.name: method_key(choice.name) for choice in METHOD_CHOICES.values()
}
# By their field: the parameter of `Focus`, and the words for False and True.
_SWITCHES = {
    "steps": ("all_steps", ("one", "all")),
    "numbers": ("decimals", ("fractions", "decimals")),
    "cells": ("ranks_only", ("fuzzy", "ranks")),
}
_USUAL = {"method": PAPER, "tab": "steps", "step": "1", "stage": ""} | {
    key: words[0] for key, (_, words) in _SWITCHES.items()
}


def view_fields(store: Store) -> dict[str, str]:
    """Whatever has its usual value is left out."""
    fields = {
        "method": store.focus.method,
        "tab": store.focus.tab,
        "step": str(store.focus.step + 1),
        "stage": store.focus.stage,
    }
    if store.focus.method not in _METHODS:  # the reader's own plan is not kept
        fields |= {
            "method": _METHODS[METHOD_CHOICES[store.focus.method].name],
            "step": "1",
            "stage": "",
        }
    for key, (name, words) in _SWITCHES.items():
        fields[key] = words[getattr(store.focus, name)]
    return {key: value for key, value in fields.items() if value != _USUAL[key]}


def take_view(view: Mapping[str, str], store: Store) -> list[str]:
    """Sets the view for the problem just opened. Gives the fields that it had to ignore."""
    wrong = {key: value for key, value in view.items() if not _is_known(key, value)}
    usual = _USUAL | {"method": MAX_MIN} if store.editing.version.has_objectives else _USUAL
    fields = usual | {key: value for key, value in view.items() if key not in wrong}
    method = _METHODS[fields["method"]]
    is_usable = not store.focus.concealed or METHOD_CHOICES[method].can_be_practised
    store.focus.choose_method(method if is_usable else PAPER)
    store.focus.param.update(
        step=int(fields["step"]) - 1,
        stage=fields["stage"],
        tab="practice" if store.focus.concealed else fields["tab"],
        **{name: fields[key] == words[1] for key, (name, words) in _SWITCHES.items()},
    )
    return [f"{key}={value}" for key, value in wrong.items()]


def _is_known(key: str, value: str) -> bool:
    match key:
        case "method":
            return value in _METHODS
        case "tab":
            return value in ("steps", "practice", *TOPICS)
        case "step":
            return re.fullmatch("[1-9][0-9]{0,8}", value) is not None
        case "stage":
            return value in STAGE_KEYS
    return key in _SWITCHES and value in _SWITCHES[key][1]
