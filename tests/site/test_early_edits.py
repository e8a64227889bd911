"""The editor's script changes a draft before Python has started, and must do as Python does."""

import json
import random
import re
from pathlib import Path

import pytest

import fuzzyfrac_web
from fuzzyfrac_site.node import run_script
from fuzzyfrac_web.editor.seeds import seeds
from fuzzyfrac_web.state.draft import with_later_keys
from fuzzyfrac_web.state.edits import Version, layout_of, spliced, written
from released.samples import DATABASE

SEEDS = json.loads(json.dumps(seeds()))
REPLAY = b"""
import { readFileSync, writeFileSync } from "node:fs";
import * as edits from "./early_edits.mjs";
const { seeds, cases } = JSON.parse(readFileSync(new URL("job.json", import.meta.url)));
const drafts = cases.map(([draft, name, values]) => edits[name](draft, ...values, seeds));
writeFileSync(new URL("drafts.json", import.meta.url), JSON.stringify(drafts));
"""


def some_edit(dice, draft):
    if dice.random() < 0.25:
        start, room = dice.randint(0, draft["objectives"]), draft["objectives"] < 5
        return spliced, ["objectives", start, dice.randint(0, 1), dice.randint(0, 2 * room)]
    if dice.random() < 0.4:
        axis = dice.choice(["rows", "columns"])
        return spliced, [axis, dice.randint(0, draft[axis] + 1), *dice.choices(range(3), k=2)]
    if dice.random() < 0.3:
        settings = {"sense": ["min", "max"], "name": ["", "Mine"], "has_denominator": [True, False]}
        if "supply" in draft:
            settings["supply_relation"] = ["", "<=", "each"]
        key = dice.choice([*settings])
        return written, [{key: dice.choice(settings[key])}]
    key, axes = dice.choice([*layout_of(draft["kind"]).items()])
    indices = [dice.randint(0, draft[axis] + 1) if axis else 0 for axis in axes]
    if axes == ("objectives",):
        indices = [min(indices[0], 7)]
    return written, [{".".join(map(str, [key, *indices])): dice.choice(["", "7", "x", "D9", "S2"])}]


def earlier_drafts():
    released = [json.loads(text)["draft"] for text in DATABASE["stores"]["tables"].values()]
    yield from (draft for draft in released if draft["kind"] != "summary")
    newest = re.compile("objective|weights|quadratic|_[2-8]$")
    for draft in SEEDS["blanks"].values():
        yield {key: value for key, value in draft.items() if not newest.search(key)}


def test_the_script_and_python_make_the_same_edits():
    cases, expected = [], []
    for seed, draft in enumerate([*SEEDS["examples"].values(), *SEEDS["blanks"].values()] * 6):
        dice, version = random.Random(seed), Version(draft)
        for _ in range(6):
            edit, values = some_edit(dice, version.draft)
            cases.append([version.draft, edit.__name__, values])
            version = edit(version, *values)
            expected.append(version.draft)
    for draft in earlier_drafts():
        cases.append([draft, "withLaterKeys", []])
        expected.append(with_later_keys(draft))
    script = Path(fuzzyfrac_web.__file__).parent / "editor" / "early_edits.js"
    folder = {
        "replay.mjs": REPLAY,
        "early_edits.mjs": script.read_bytes(),
        "job.json": json.dumps({"seeds": SEEDS, "cases": cases}).encode(),
    }
    drafts = json.loads(run_script("replay.mjs", folder, "drafts.json", "editing"))
    for case, found, wanted in zip(cases, drafts, expected, strict=True):
        assert found == wanted, case[1:]


@pytest.mark.parametrize(
    ("names", "splice", "result"),
    [
        ("D1 D2 D3", (3, 0, 1), "D1 D2 D3 D4"),
        ("D1 D2 D3", (1, 0, 1), "D1 D2 D3 D4"),
        ("D1 D2 D3", (0, 1, 0), "D1 D2"),
        ("York D2 D7", (3, 0, 2), "York D2 D7 D8 D9"),
        ("York Hull Ayr", (1, 1, 1), "York D4 Ayr"),
    ],
)
def test_numbered_names_stay_in_order(names, splice, result):
    draft = SEEDS["blanks"]["transportation"] | {"destinations": names.split()}
    assert spliced(Version(draft), "columns", *splice).draft["destinations"] == result.split()
