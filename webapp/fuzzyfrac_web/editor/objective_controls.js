// The controls of each of several objectives, the button that adds one, and the quadratic switches.

import { button, h } from "../widgets/dom.js";
import { setText } from "./editor_text.js";
import { GOALS, isRatio, MAX_OBJECTIVES, objectivesOf, ownName, PARTS } from "./objectives.js";

/** @import { Controls } from "./editor_controls.js" */

const SIDES = { numerator: "above the line", denominator: "below the line" };

export class ObjectiveControls {
  #controls;
  #draft;
  /** @type {HTMLElement[]} Each is made when it is first needed. */
  #heads = [];
  /** @type {Set<number>} The objectives whose further settings are open. */
  #open = new Set();
  /** @type {{ count: number, from: HTMLElement } | null} A press that Python has yet to answer. */
  #press = null;
  #adder = button("Add an objective", () => this.#splice(this.#count, 0, this.#adder));

  /** @param {Controls} controls */
  constructor(controls) {
    this.#controls = controls;
    this.#draft = controls.draft;
  }

  /** @returns {number} */
  get #count() {
    return this.#draft.get("objectives");
  }

  /** What stands above the tables of each objective. A plain problem has none. */
  heads() {
    const shown = this.#draft.get("has_objectives") ? objectivesOf(this.#draft) : [];
    for (const k of shown) this.#heads[k] ??= this.#head(k);
    return this.#heads.slice(0, shown.length);
  }

  /** One of the options, until there are several objectives. */
  adder() {
    const draft = this.#draft;
    const line = h("div", { class: "line" }, this.#adder);
    return this.#controls.kept(line, () => {
      const isOffered = this.#controls.areOptionsOpen && draft.get("kind") !== "assignment";
      const isFull = this.#count >= MAX_OBJECTIVES;
      line.hidden = draft.isLocked || !(isOffered || draft.get("has_objectives"));
      this.#adder.setAttribute("aria-disabled", String(isFull));
      this.#adder.title = isFull ? `The limit is ${MAX_OBJECTIVES}` : "Such as time beside cost";
    });
  }

  quadraticSwitches() {
    const [controls, draft] = [this.#controls, this.#draft];
    const switches = PARTS.map((part) => {
      const [path, words] = [`has_${part}_quadratic`, h("span")];
      const label = controls.option(path, words);
      return controls.kept(label, () => {
        const isLone = part === "numerator" && !isRatio(draft, 0);
        setText(words, `Quadratic terms${isLone ? "" : ` ${SIDES[part]}`} (add q·x²)`);
        const applies = isLone || isRatio(draft, 0);
        const isOffered = applies && draft.get("kind") !== "assignment";
        label.hidden = !(isOffered || draft.get(path) || label.matches(":focus-within"));
      });
    });
    return h("div", { class: "line" }, switches);
  }

  /** After a press has had its effect, takes the focus to the new name, or off a vanished button. */
  followPress() {
    if (!this.#press || this.#press.count === this.#count) return;
    const { count, from } = this.#press;
    this.#press = null;
    if (![from, document.body].includes(/** @type {HTMLElement} */ (document.activeElement)))
      return;
    const name = this.#count > count && this.heads().at(-1)?.querySelector("input");
    const opener = this.#controls.editor.content.querySelector(".opener");
    (name || (this.#adder.offsetParent ? this.#adder : opener)).focus();
    if (name) name.select();
  }

  /**
   * Adds an objective, unless it removes one.
   * @param {number} start
   * @param {number} removed
   * @param {HTMLElement} from
   */
  #splice(start, removed, from) {
    this.#press = { count: this.#count, from };
    this.#open.clear();
    this.#controls.editor.act("splice", "objectives", start, removed, 1 - removed);
  }

  /** @param {number} k */
  #head(k) {
    const [controls, draft, whose] = [this.#controls, this.#draft, `objective ${k + 1}`];
    const name = controls.field(`objective_names.${k}`, `Name of ${whose}`, {
      class: "name",
      onkeydown: (/** @type {KeyboardEvent} */ event) => {
        if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        controls.editor.goTo(`${ownName("numerator", k)}.0.0`, true);
      },
    });
    const goal = controls.pick(ownName("sense", k), GOALS, `Goal of ${whose}`);
    const toggle = () => {
      if (!this.#open.delete(k)) this.#open.add(k);
      controls.update();
    };
    const more = button("More", toggle, { class: "plain more", "aria-label": `More for ${whose}` });
    const remove = button("Remove", () => this.#splice(k, 1, remove), {
      class: "plain",
      "aria-label": `Remove ${whose}`,
    });
    const actions = h("span", { class: "group ends", hidden: draft.isLocked }, more, remove);
    const line = h("div", { class: "line goal" }, name, goal, actions);
    const head = h("div", { class: "objective" }, line, this.#settings(k, whose));
    for (const input of head.querySelectorAll("input, select")) input.disabled = draft.isLocked;
    return controls.kept(head, () => {
      more.setAttribute("aria-expanded", String(this.#open.has(k)));
      remove.hidden = this.#count === 1;
    });
  }

  /**
   * A number that is not the usual one changes an answer, so it is never out of sight.
   * @param {number} k
   * @param {string} whose
   */
  #settings(k, whose) {
    const [controls, draft] = [this.#controls, this.#draft];
    /** @type {(path: string, label: string, usual: string, applies?: () => boolean) => Node} */
    const number = (path, label, usual, applies = () => true) => {
      const input = controls.field(path, `${label}, ${whose}`, { size: 6, placeholder: usual });
      const node = h("label", {}, label, input);
      return controls.kept(node, () => {
        const isUnusual = !["", usual].includes(draft.get(path));
        node.hidden = !(applies() && (this.#open.has(k) || isUnusual || input.matches(":focus")));
      });
    };
    const denominator = controls.denominator(k, whose);
    const hasFields = draft.get("kind") !== "program"; // whose constants are in its table
    const [top, bottom] = PARTS.map((part) => ownName(`${part}_constant`, k));
    return h(
      "div",
      { class: "line constants" },
      controls.kept(denominator, () => {
        denominator.hidden = !this.#open.has(k);
      }),
      hasFields && number(top, "Constant", "0"),
      hasFields && number(bottom, "Denominator constant", "0", () => isRatio(draft, k)),
      number(`weights.${k}`, "Weight in a weighted sum", "1"),
    );
  }
}
