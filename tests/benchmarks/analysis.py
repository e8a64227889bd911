"""`analyze` on fuzzy 15x15 ratio problems, beside earlier versions of itself.

    python tests/benchmarks/analysis.py [COMMIT]...

Each peer's source comes from git. The versions take turns, each run in a new process, and the
processor time of `analyze` is measured. All must give the same polygon, cuts and sensitivity.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from statistics import median

from workloads import random_ratio

ROOT = Path(__file__).parents[2]
PEERS = ("f428063", "3586bfa")  # the first release, and the last to range by solving again
SIZE, SEEDS = 15, 5


def measure(seed):
    import fuzzyfrac

    problem = fuzzyfrac.Transportation(**random_ratio(SIZE, seed))
    start = time.process_time()
    found = fuzzyfrac.analyze(problem)
    seconds, data = time.process_time() - start, found.to_dict()
    cuts = [(cut["lower"], cut["upper"]) for cut in data["alpha_cuts"]]
    json.dump(
        [seconds, [data["vertices"], data["compromise_plan"], data["sensitivity"], cuts]],
        sys.stdout,
    )


def source_of(commit, folder):
    archive = subprocess.check_output(["git", "archive", commit, "core"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as opened:
        opened.extractall(folder / commit, filter="data")
    return folder / commit / "core"


def run(source, seed):
    settings = os.environ | {"PYTHONPATH": str(source), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, __file__, "--measure", str(seed)]
    return json.loads(subprocess.check_output(command, env=settings))


def main(commits):
    times = {name: [] for name in ("now", *commits)}
    with tempfile.TemporaryDirectory() as folder:
        sources = [ROOT / "core", *(source_of(commit, Path(folder)) for commit in commits)]
        for seed in range(SEEDS):
            runs = [run(source, seed) for source in sources]
            for name, (seconds, answer) in zip(times, runs, strict=True):
                assert answer == runs[0][1], f"{name} gives another answer for seed {seed}"
                times[name].append(seconds)
    own = times.pop("now")
    for commit, peer in times.items():
        ratios = [a / b for a, b in zip(own, peer, strict=True)]
        print(
            f"{SIZE}x{SIZE}: {median(own):.2f} s, {commit} {median(peer):.2f} s, "
            f"ratio {median(ratios):.3f} ({min(ratios):.3f} to {max(ratios):.3f})"
        )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(int(sys.argv[2]))
    else:
        main(sys.argv[1:] or PEERS)
