// Runs Python off the page's thread. Every file that it needs comes from the page.
"use strict";

const post = (kind, content, trace) => postMessage({ kind, content, trace });
const fatal = (error) => post("fatal", `Python stopped: ${lastLine(error)}`, error?.stack);
const lastLine = (error) => String(error?.message ?? error).trim().split("\n").at(-1);

let receivePatch;
let receiveDelivery;

onmessage = ({ data }) => {
  if (data.kind === "start") start(data).catch(fatal);
  else if (data.kind === "delivery") receiveDelivery(data);
  else receivePatch(data.patch);
};
// Python's exceptions are reported by Python, so these are failures of the runtime itself.
addEventListener("error", (event) => fatal(event.error ?? event));
addEventListener("unhandledrejection", (event) => fatal(event.reason));

async function start({ site, runtime, packages }) {
  post("step", "python");
  const pyodide = await startPython(site, runtime);

  post("step", "packages");
  await pyodide.loadPackage("numpy", {
    checkIntegrity: false, // the page has checked it
    messageCallback() {},
    errorCallback: fatal,
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  const install = (files) => files.forEach(({ bytes }) => pyodide.unpackArchive(bytes, "zip", { extractDir }));
  install(packages);

  /** Resolves to the reason for a failure, or to "". */
  async function installWorkbookPackages() {
    const delivery = await new Promise((resolve) => {
      receiveDelivery = resolve;
      post("workbook");
    });
    install(delivery.packages);
    return delivery.failure ?? "";
  }

  receivePatch = pyodide.pyimport("fuzzyfrac_web.host.boot").start(site, post, installWorkbookPackages);
}

async function startPython(site, runtime) {
  const files = new Map(runtime.map(({ path, bytes }) => [new URL(path, site).href, bytes]));
  const indexURL = new URL("pyodide/", site).href;

  // Pyodide fetches its files itself. Answering from memory spares a second download, and frees
  // the host from having to know WebAssembly's media type.
  const networkFetch = fetch;
  self.fetch = async (url, options) => {
    const bytes = files.get(String(url));
    if (!bytes) return networkFetch(url, options);
    files.delete(String(url));
    return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
  };

  // Pyodide only logs a failure to compile its WebAssembly, and then waits for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...args) =>
    instantiate(...args).catch((error) => {
      fatal(error);
      throw error;
    });

  for (const name of ["pyodide.js", "pyodide.asm.js"]) {
    const script = new Blob([files.get(indexURL + name)], { type: "text/javascript" });
    importScripts(URL.createObjectURL(script));
  }
  return loadPyodide({ indexURL });
}
