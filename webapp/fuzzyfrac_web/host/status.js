// Owns the page's state and its messages.

const STEPS = {
  download: "Downloading",
  python: "Starting Python",
  packages: "Loading the solver",
  app: "Building the page",
};
const OFFLINE = {
  pending: "Preparing for offline use…",
  ready: "Ready for offline use",
  update: "A new version is ready",
  replaced: "This address now holds another page",
  unavailable: "Not available offline",
};

export const root = document.documentElement;
export const element = (id) => document.getElementById(id);

// Screen readers announce every write, changed or not.
function say(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

export function showLoading() {
  root.dataset.state = "loading";
  element("failure").hidden = true;
  element("loading").hidden = false;
  showProgress("download");
}

/** The bar gives each step an equal share; `fraction` is how much of this step is done. */
export function showProgress(step, fraction = 0, detail = "") {
  const names = Object.keys(STEPS);
  const done = names.indexOf(step);
  say("loading-step", `${STEPS[step]} (step ${done + 1} of ${names.length})`);
  element("loading-bar").value = (done + fraction) / names.length;
  element("loading-detail").textContent = detail;
}

export function showReady() {
  if (root.dataset.state !== "loading") return;
  element("preview")?.remove();
  element("loading").hidden = true;
  root.dataset.state = "ready";
}

/** Ends the loading; once the app runs, only a fatal error ends it. */
export function fail(reason, trace = "", fatal = false) {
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

export function showOffline(state) {
  root.dataset.offline = state;
  say("offline", OFFLINE[state]);
  element("reload").hidden = !["update", "replaced"].includes(state);
}

export const showSaving = (text) => say("saving", text);

/** A line above the app, in place of the last one on its topic. `action` is [label, onclick]. */
export function notify(topic, text, action = null) {
  element("notices").querySelector(`[data-testid="${topic}"]`)?.remove();
  if (!text) return;
  const line = element("notice").content.firstElementChild.cloneNode(true);
  const [words, act, dismiss] = line.children;
  line.dataset.testid = topic;
  words.textContent = text;
  if (action) [act.textContent, act.onclick] = action;
  else act.remove();
  dismiss.onclick = () => line.remove();
  element("notices").append(line);
}
