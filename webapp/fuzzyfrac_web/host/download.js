// Fetches the manifest's files, counting their bytes and checking them against it.

const SECONDS_OF_SILENCE = 60;

/** Gives each file back with its `bytes`. Calls `onProgress(received, total)` as they arrive. */
export async function downloadAll(files, onProgress) {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  const controller = new AbortController();
  let received = 0;
  let watchdog;

  function count(bytes) {
    received += bytes;
    onProgress(Math.min(received, total), total);
    clearTimeout(watchdog);
    watchdog = setTimeout(
      () => controller.abort(new Error(`nothing arrived for ${SECONDS_OF_SILENCE} seconds`)),
      SECONDS_OF_SILENCE * 1000,
    );
  }

  count(0);
  try {
    return await Promise.all(files.map((file) => downloadIntact(file, count, controller.signal)));
  } catch (error) {
    controller.abort();
    throw error;
  } finally {
    clearTimeout(watchdog);
  }
}

async function downloadIntact(file, count, signal) {
  // The hash in the address keeps a cached file of an older deployment from being used.
  const url = `${file.path}?v=${file.sha256.slice(0, 12)}`;
  const attempt = (cache, onBytes) =>
    download(url, { cache, signal }, onBytes).catch((error) => {
      throw new Error(`Could not download ${file.path}: ${(signal.reason ?? error).message}.`);
    });

  let bytes = await attempt("default", count);
  if (await isIntact(file, bytes)) return { ...file, bytes };
  // The bad copy may be the browser's own, which reloading the page would not replace.
  count(-bytes.byteLength);
  bytes = await attempt("reload", count);
  if (await isIntact(file, bytes)) return { ...file, bytes };
  throw new Error(`${file.path} is damaged: it is not the file that this site was built with.`);
}

async function download(url, options, onBytes) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const chunks = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    onBytes(part.value.length);
  }
  return new Blob(chunks).arrayBuffer();
}

async function isIntact(file, bytes) {
  if (bytes.byteLength !== file.size) return false;
  if (!crypto.subtle) return true; // browsers withhold it from plain http
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === file.sha256;
}
