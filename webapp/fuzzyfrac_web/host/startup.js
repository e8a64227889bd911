// Owns the page's state and its messages. It is inlined in index.html, so that it can say what
// went wrong even when no other file loads.
(() => {
  "use strict";

  const STEPS = {
    download: "Downloading",
    python: "Starting Python",
    packages: "Loading the solver",
    app: "Building the page",
  };
  const root = document.documentElement;
  const element = (id) => document.getElementById(id);

  /** The bar gives each step an equal share; `fraction` is how much of this step is done. */
  function progress(step, fraction = 0, detail = "") {
    const names = Object.keys(STEPS);
    const done = names.indexOf(step);
    const label = `${STEPS[step]} (step ${done + 1} of ${names.length})`;
    // Screen readers announce every write, changed or not.
    if (element("loading-step").textContent !== label) element("loading-step").textContent = label;
    element("loading-bar").value = (done + fraction) / names.length;
    element("loading-detail").textContent = detail;
  }

  function ready() {
    if (root.dataset.state !== "loading") return;
    element("loading").hidden = true;
    root.dataset.state = "ready";
  }

  /** Ends the loading; once the app runs, only a fatal error ends it. */
  function fail(reason, trace = "", fatal = false) {
    if (root.dataset.state === "failed") return; // the first reason is the cause
    const started = root.dataset.state === "ready";
    const survives = started && !fatal;
    element("failure-title").textContent = started ? "Something went wrong" : "fuzzyfrac could not start";
    element("failure-reason").textContent = reason;
    element("failure-trace").textContent = trace;
    element("failure-details").hidden = !trace;
    element("failure-retry").hidden = survives;
    element("failure-dismiss").hidden = !survives;
    element("failure").hidden = false;
    element("loading").hidden = true;
    if (!survives) root.dataset.state = "failed";
  }

  const failWith = (error) => fail(error?.message ?? String(error), error?.stack);

  function obstacle() {
    if (location.protocol === "file:") {
      return "Browsers do not run this page from a file on disk. Put its folder on a web host, " +
        "or run “python3 -m http.server --bind 127.0.0.1” in the folder and open the address it prints.";
    }
    if (typeof WebAssembly !== "object") {
      return "This browser has no WebAssembly, or has it turned off. Turn it on or use another browser.";
    }
    if (typeof Worker !== "function") return "This browser has no web workers. Use another browser.";
    return null;
  }

  async function start() {
    const manifest = JSON.parse(element("manifest").textContent);
    progress("download");
    element("loading").hidden = false;
    const loader = await import(manifest.loader).catch((error) => {
      throw new Error(`The scripts beside ${manifest.loader} are missing or damaged: ${error.message}`);
    });
    await loader.load(manifest, element("app"), { progress, fail });
    ready();
  }

  element("failure-retry").addEventListener("click", () => location.reload());
  element("failure-dismiss").addEventListener("click", () => (element("failure").hidden = true));
  // Harmless notices, such as ResizeObserver's, come without an error.
  addEventListener("error", (event) => event.error && failWith(event.error));
  addEventListener("unhandledrejection", (event) => failWith(event.reason));

  const reason = obstacle();
  if (reason) fail(reason);
  else start().catch(failWith);
})();
