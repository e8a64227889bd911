// The page's side of offline use: starts the service worker and reports what it holds.

import { deleteAllBut, deleteCache, openCache, whileUsing } from "./releases.js";

const SCRIPT = "service-worker.js";
const EDITION = 'meta[name="fuzzyfrac-edition"]';
const version = document.querySelector(EDITION).content;

/** This release's cache, safe from deletion while the page lives; or null where there can be none. */
export async function claimCache() {
  try {
    if (!navigator.serviceWorker) return null;
    await new Promise((held, refused) => whileUsing(version, () => new Promise(held)).catch(refused));
    return await openCache(version);
  } catch {
    return null; // storage is blocked
  }
}

/** Calls `report` with "pending", "ready", "update", "replaced" or "unavailable". */
export function goOffline(report) {
  const workers = navigator.serviceWorker;
  // After a forced reload this page can be newer than the worker, which then has no update for it.
  let mayBeOutdated = Boolean(workers.controller);
  let isRetired = false;

  async function survey() {
    const registration = await ownRegistration();
    const coming = registration?.installing ?? registration?.waiting;
    const whole = registration?.active && (await ask(registration.active));
    if (!whole) return report(coming ? "pending" : "unavailable");
    if (!coming && !registration.installing && !registration.waiting) await deleteAllBut(whole);
    report(whole !== version && mayBeOutdated ? "update" : "ready");
  }

  function follow(worker) {
    if (!worker) return;
    worker.onstatechange = () => {
      mayBeOutdated ||= worker.state === "activated";
      if (["activated", "redundant"].includes(worker.state)) survey().catch(giveUp);
    };
  }

  async function renew() {
    const known = await ownRegistration();
    const registration = known ?? (await workers.register(SCRIPT, { updateViaCache: "none" }));
    registration.onupdatefound = () => follow(registration.installing);
    follow(registration.installing ?? registration.waiting);
    await survey();
    if (!known || !navigator.onLine) return;
    await registration.update().catch(async (error) => {
      if (!error.message.includes("404") || !(await isReplaced().catch(() => false))) return;
      isRetired = true;
      await Promise.all([registration.unregister(), deleteCache(version)]);
      report("replaced");
    });
  }

  const giveUp = () => report("unavailable");
  const attempt = () => isRetired || renew().catch(giveUp);
  report("pending");
  attempt();
  addEventListener("online", attempt);
  document.addEventListener("visibilitychange", () => document.hidden || attempt());
}

/** Not that of a copy in a folder above this one. */
async function ownRegistration() {
  const registration = await navigator.serviceWorker.getRegistration();
  return registration?.scope === new URL(".", location.href).href ? registration : null;
}

function ask(worker) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage("version", [port2]);
  });
}

/** Whether the address now serves some other site, which the offline copy would hide for ever. */
async function isReplaced() {
  const [script, page] = await Promise.all([SCRIPT, "."].map((url) => fetch(url, { cache: "no-store", redirect: "error" })));
  if (script.status !== 404 || !page.ok) return false;
  return !new DOMParser().parseFromString(await page.text(), "text/html").querySelector(EDITION);
}
