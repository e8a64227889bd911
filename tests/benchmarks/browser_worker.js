// Times both solvers in one worker. HiGHS is spared the time of writing its program out as text.
importScripts("pyodide/pyodide.js", "highs.js");

const SETUP = `
import time
import numpy as np
import fuzzyfrac
from workloads import random_ratio

def ours(size, seed):
    arrays = random_ratio(size, seed)
    start = time.perf_counter()
    value = fuzzyfrac.solve(fuzzyfrac.Transportation(**arrays)).objective
    return [time.perf_counter() - start, value]

def charnes_cooper(size, seed):
    arrays = random_ratio(size, seed)
    c, d = (arrays[key].mean(axis=2).ravel() for key in ("numerator", "denominator"))
    total = d.mean() * arrays["supply"].sum()
    cells = np.arange(size * size).reshape(size, size)
    lines = zip([*cells, *cells.T], [*arrays["supply"], *arrays["demand"]])
    rows = [" + ".join(f"y{k}" for k in line) + f" - {amount} t = 0" for line, amount in lines]
    objective, scale = (" + ".join(f"{a} y{k}" for k, a in enumerate(t)) for t in (c, d))
    text = "\\n".join(["Minimize", objective, "Subject To", *rows, f"{scale} = {total}", "End"])
    return [text, float(total)]
`;

onmessage = async ({ data: { wheel, runs } }) => {
  const bytes = async (path) => (await fetch(path)).arrayBuffer();
  const [pyodide, highs] = await Promise.all([loadPyodide({ indexURL: "pyodide/" }), Module()]);
  await pyodide.loadPackage("numpy", { messageCallback() {} });
  pyodide.unpackArchive(await bytes(wheel), "zip");
  pyodide.FS.writeFile("workloads.py", new Uint8Array(await bytes("workloads.py")));
  pyodide.runPython(SETUP);

  postMessage(runs.map(([size, seed, withPeer]) => {
    const [seconds, value] = pyodide.runPython(`ours(${size}, ${seed})`).toJs();
    if (!withPeer) return { size, seconds, value };
    const [text, total] = pyodide.runPython(`charnes_cooper(${size}, ${seed})`).toJs();
    const start = performance.now();
    const peerValue = highs.solve(text).ObjectiveValue / total;
    return { size, seconds, value, peerSeconds: (performance.now() - start) / 1000, peerValue };
  }));
};
addEventListener("unhandledrejection", (event) => reportError(event.reason));
