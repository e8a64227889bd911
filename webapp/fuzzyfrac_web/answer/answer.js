import { button, follow, h, htmlShower, tell } from "../widgets/dom.js";

/**
 * @typedef {object} Answer
 * @property {string} html
 * @property {boolean} optimal
 * @property {string} badge
 * @property {boolean} stale
 * @property {{ html: string, misses: boolean } | null} paper
 * @typedef {object} State
 * @property {Answer | null} answer
 * @property {string[]} notes On how the file was read.
 * @property {boolean} isLive Whether the tables are solved as they are typed.
 * @property {boolean} isProgram
 * @property {boolean} isBlank
 * @property {boolean} concealed
 * @property {boolean} coversNote
 * @property {boolean} mayDisclose False until a class task is finished.
 */

/** @param {{ model: object, el: HTMLElement }} view */
export function render({ model, el }) {
  /** @type {(label: string, action: string, ...values: string[]) => HTMLElement} */
  const link = (label, action, ...values) =>
    button(label, () => tell(model, action, ...values), { class: "plain" });
  const stale = h("span", { class: "badge", "data-testid": "stale" });
  const proof = button("", () => tell(model, "open", "proof"), { class: "badge" });
  const content = h("div", { class: "document answer", "aria-live": "polite" });
  const verdict = h("div", { class: "document" });
  const why = link("See why it misses", "why");
  const miss = h("p", { class: "miss" }, "The paper's method does not find this. ", why);
  const paperTitle = h("h3", {}, "The paper's method");
  const heading = h("div", { class: "heading" }, paperTitle, link("See its steps", "paper"));
  const paper = h("div", { class: "paper" }, heading, verdict);
  const card = h(
    "section",
    { class: "result", "aria-label": "Answer" },
    stale,
    proof,
    content,
    paper,
  );
  const reason = h("p", { class: "note" });
  const disclose = button("Show the solution", () => tell(model, "disclose"));
  const cover = h("section", { "aria-label": "Hidden answer" }, reason, disclose);
  const guide = h("p", { class: "note", "data-testid": "guide" });
  const notes = h("div", { class: "reading-notes" });
  el.append(card, cover, guide);

  const [show, showVerdict] = [content, verdict].map(htmlShower);
  follow(model, (/** @type {State} */ state) => {
    const { answer } = state;
    const hadFocus = cover.matches(":focus-within");
    [card.hidden, cover.hidden, guide.hidden] = [!answer, !state.concealed, !state.isBlank];
    document.documentElement.toggleAttribute("data-covers-note", state.coversNote);
    disclose.hidden = !state.mayDisclose;
    reason.textContent = state.mayDisclose
      ? "The solution is hidden, so that you can work it out first."
      : "The solution is hidden until you have finished the task.";
    guide.textContent = guidance(state);
    show(answer?.html ?? "");
    showVerdict(answer?.paper?.html ?? "");
    showNotes(notes, state.notes);
    // They qualify the verdict, so they follow its headline, or else stand in its place.
    const headline = content.querySelector("dl") ?? content.firstElementChild;
    if (!headline) card.before(notes);
    else if (!content.contains(notes)) headline.after(notes);
    [stale.hidden, proof.hidden] = [!answer?.stale, Boolean(answer?.stale)];
    if (!answer) return;
    card.classList.toggle("stale", answer.stale);
    card.classList.toggle("optimal", answer.optimal);
    stale.textContent = state.isLive ? "Before your change" : "Out of date: press Solve";
    proof.textContent = answer.badge;
    paper.hidden = !answer.paper;
    // Beside the headline, since the full verdict may lie below the fold.
    if (!answer.paper?.misses) miss.remove();
    else if (!content.contains(miss)) content.querySelector("dl")?.after(miss);
    if (hadFocus) proof.focus({ preventScroll: true });
  });
}

/** @type {(holder: HTMLElement, texts: string[]) => void} */
function showNotes(holder, texts) {
  if (holder.textContent === texts.join("")) return;
  const attributes = { class: "warning", "data-testid": "reading-note" };
  holder.replaceChildren(...texts.map((text) => h("p", attributes, text)));
}

/** @param {State} state */
function guidance({ isLive, isProgram }) {
  const when = isLive
    ? "The answer appears once the table is full."
    : "Fill in the table and press Solve.";
  const last = isProgram ? "An empty coefficient is 0." : "Type x to forbid a route.";
  return `${when} A cell takes 7, 1/3, or a fuzzy number such as 2 4 7. ${last} You can also paste from a spreadsheet.`;
}
