import { button, follow, h, tell } from "../widgets/dom.js";
import { Marker } from "./marker.js";

/**
 * @typedef {object} State
 * @property {number} number Of the reading; 0 if there is none, and then only `offer` may be given.
 * @property {{ note: string, label: string }} [offer] Of tables that could be further objectives.
 * @property {string} name
 * @property {boolean} isOpen Whether the tables hold this reading.
 * @property {boolean} isSure Whether the only question is which model to take.
 * @property {string} refusal
 * @property {boolean} isMarked Whether the refusal is of the user's marks.
 * @property {import("./ranges.js").Sheet[]} sheets
 * @property {[string, string][]} roles Key and label.
 * @property {Record<string, string>} follows For a role that waits for another, that one.
 * @property {Record<string, string>} ranges
 * @property {boolean} isAssignment
 * @property {string[]} models
 */

/** @param {{ model: any, el: HTMLElement }} view */
export function render({ model, el }) {
  /** @type {ReturnType<typeof cardFor> | null} */
  let card = null;
  const offer = offerFor(model);
  follow(model, (/** @type {State} */ state) => {
    if (state.number !== (card?.number ?? 0)) {
      const hadFocus = card?.element.matches(":focus-within");
      card?.element.remove();
      card = state.number ? cardFor(model, state) : null;
      if (card) {
        el.append(card.element);
        card.arrive(hadFocus || !state.isOpen);
      } else if (hadFocus) leave();
    }
    card?.showRefusal(state);
    offer.show(state.offer, (element) => (card ? card.reason.after(element) : el.append(element)));
  });
  model.on("msg:custom", (/** @type {string} */ text) => {
    const shown = JSON.parse(text);
    if (shown.number === card?.number) card?.marker?.show(shown);
  });
}

/** @param {object} model */
function offerFor(model) {
  const note = h("span");
  const take = button("", () => tell(model, "take"));
  const element = h("p", { class: "offer", "data-testid": "offer" }, note, take);
  return {
    /** @type {(offer: State["offer"], place: (element: HTMLElement) => void) => void} */
    show(offer, place) {
      const hadFocus = take.matches(":focus");
      if (offer) {
        [note.textContent, take.textContent] = [offer.note, offer.label];
        if (!hadFocus) place(element);
      } else {
        element.remove();
        if (hadFocus) leave();
      }
    },
  };
}

/**
 * @param {object} model
 * @param {State} state
 */
function cardFor(model, state) {
  const { number, isOpen, isSure } = state;
  const close = () => tell(model, "close");
  const question = isSure ? "Is this the right model?" : "Was this read rightly?";
  const title = h("h2", { tabindex: -1 }, isOpen ? question : `${state.name}: mark the ranges`);
  const heading = h("div", { class: "heading" }, title, button("Close", close, { class: "plain" }));
  const reason = h("p", { class: "fault reason" }, state.refusal);
  const fault = h("p", { class: "fault", role: "alert", "data-testid": "marks-fault" });
  const primary = button("", submit, { class: "primary" });
  const element = h("section", {
    class: "card",
    "aria-label": "Reading",
    "data-testid": "marking",
  });

  /** @type {Marker | undefined} */
  let marker;
  let asRead = "";
  const isAsRead = () => isOpen && JSON.stringify(marker?.marks) === asRead;
  function nameButton() {
    primary.textContent = isAsRead() ? "Yes, that is right" : "Open with these ranges";
  }
  function submit() {
    if (!marker || isAsRead()) return close();
    const missing = marker.askForMissing();
    fault.textContent = missing ? `Mark the ${missing.toLowerCase()} first.` : "";
    if (!missing) tell(model, "mark", marker.marks.ranges, marker.marks.kind);
  }
  if (!isSure) {
    /** @type {ConstructorParameters<typeof Marker>[1]} */
    const ask = (sheet, { row, column }) => tell(model, "look", number, sheet, row, column);
    marker = new Marker(state, ask, nameButton);
  }
  asRead = JSON.stringify(marker?.marks);
  nameButton();
  const foot = h("div", { class: "foot" }, primary, fault);
  element.append(heading, reason, ...models(model, state), ...(marker?.parts ?? []), foot);

  // Undo belongs to the editor, where it could bring back another problem and so lose the marks.
  element.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (/^[yz]$/i.test(event.key)) event.stopPropagation();
  };

  return {
    number,
    element,
    reason,
    marker,
    /** @param {boolean} takesFocus */
    arrive(takesFocus) {
      if (takesFocus) title.focus({ preventScroll: true });
      requestAnimationFrame(() => bringIntoView(element));
    },
    /** @param {State} latest */
    showRefusal({ isMarked, refusal }) {
      if (!isMarked) return;
      [fault.textContent, reason.textContent] = [refusal, ""];
      fault.scrollIntoView({ block: "nearest" });
    },
  };
}

/**
 * @param {object} model
 * @param {State} state
 */
function models(model, { models: [taken, ...others], isOpen }) {
  if (!others.length) return [];
  const words = `The Solver model on the sheet “${taken}” was ${isOpen ? "taken" : "tried"}.`;
  const offers = others.map((title) =>
    button(`Open “${title}”`, () => tell(model, "model", title)),
  );
  return [h("div", { class: "bar", "data-testid": "models" }, h("span", {}, words), offers)];
}

/** @param {HTMLElement} card */
function bringIntoView(card) {
  const { top } = card.getBoundingClientRect();
  if (!pageHost.isFramed && (top < 0 || top > innerHeight / 2)) card.scrollIntoView();
}

// The focus would otherwise be lost with the card. The answer follows Solve.
function leave() {
  pageHost.desk.editor.solve.focus({ preventScroll: pageHost.isFramed });
}
