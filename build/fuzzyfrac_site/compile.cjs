// node compile.cjs FOLDER
// FOLDER holds Pyodide and sources.zip. Writes bytecode.zip there, with the same names.
const { readFileSync, writeFileSync } = require("node:fs");
const { join, sep } = require("node:path");

// Unchecked bytecode needs no source beside it, and holds no time of day.
const COMPILE = `
import importlib.util, marshal, warnings, zipfile

warnings.simplefilter("ignore")
with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("bytecode.zip", "w") as output:
    for name in sources.namelist():
        source = sources.read(name)
        # Libraries lose their docstrings and assertions; fuzzyfrac keeps its own.
        level = 0 if name.startswith("fuzzyfrac") else 2
        code = compile(source, name, "exec", dont_inherit=True, optimize=level)
        header = importlib.util.MAGIC_NUMBER + b"\\1\\0\\0\\0" + importlib.util.source_hash(source)
        output.writestr(name, header + marshal.dumps(code))
`;

async function main(folder) {
  const { loadPyodide } = require(join(folder, "pyodide.js"));
  // Without the columns that tracebacks underline, bytecode is a fifth smaller.
  const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
  const pyodide = await loadPyodide({ indexURL: folder + sep, env });
  pyodide.FS.writeFile("sources.zip", readFileSync(join(folder, "sources.zip")));
  pyodide.runPython(COMPILE);
  writeFileSync(join(folder, "bytecode.zip"), pyodide.FS.readFile("bytecode.zip"));
}

main(process.argv[2]).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
