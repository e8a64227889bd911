// Downloads the site's files, starts Python in the worker and renders the app that it sends back.

import { Bridge } from "./bridge.js";
import { downloadAll } from "./download.js";

/** Resolves when the app is rendered in `container` and linked to Python. */
export async function load(manifest, container, status) {
  const files = await downloadAll(manifest.files, (received, total) =>
    status.progress("download", received / total, `${megabytes(received)} of ${megabytes(total)} MB`),
  );
  const withRole = (role) => files.filter((file) => file.role === role);

  const worker = new Worker(scriptUrl(withRole("worker")[0]));
  const bridge = new Bridge((patch) => worker.postMessage({ kind: "patch", patch }));
  const appDocument = new Promise((resolve) => {
    worker.onmessage = ({ data: { kind, content, trace } }) => {
      if (kind === "step") status.progress(content);
      else if (kind === "document") resolve(content);
      else if (kind === "patch") bridge.receive(content);
      else if (kind === "workbook") deliver(manifest.workbookFiles, worker);
      else status.fail(content, trace, kind === "fatal");
    };
  });
  worker.onerror = (event) => status.fail(event.message ?? "The browser would not start a web worker.");

  const [runtime, packages] = [withRole("runtime"), withRole("package")];
  worker.postMessage(
    { kind: "start", site: new URL(".", location.href).href, runtime, packages },
    [...runtime, ...packages].map((file) => file.bytes),
  );

  // Panel imports its components through es-module-shims, which must leave this page's modules be.
  globalThis.esmsInitOptions = { shimMode: true };
  for (const script of withRole("script")) await run(script);
  await bridge.render(await appDocument, container);
}

/** Answers the worker's request for packages, with them or with the reason why not. */
function deliver(files, worker) {
  downloadAll(files, () => {}).then(
    (packages) => worker.postMessage({ kind: "delivery", packages }),
    (error) => worker.postMessage({ kind: "delivery", packages: [], failure: error.message }),
  );
}

const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

const scriptUrl = (file) => URL.createObjectURL(new Blob([file.bytes], { type: "text/javascript" }));

function run(file) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = scriptUrl(file);
    script.onload = resolve;
    script.onerror = () => reject(new Error(`The browser would not run ${file.path}.`));
    document.head.append(script);
  });
}
