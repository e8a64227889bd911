// Life inside another page's iframe.

export const isFramed = parent !== window;

/** Which of its host's frames this is, so that two on one page keep their work apart. */
export const frameNumber = () => Array.from({ length: parent.length }, (_, k) => parent[k]).indexOf(window);

export function reportHeight() {
  let reported;
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    // Any host may know it: the height is all that is ever sent.
    if (height !== reported) parent.postMessage({ type: "fuzzyfrac:height", height: (reported = height) }, "*");
  }).observe(document.body);
}
