// A button and a field for each role. They are the sheet's legend too, and they hold the marks.

import { button, h } from "../widgets/dom.js";

/**
 * @typedef {{ role: string, label: string, chooser: HTMLElement, input: HTMLInputElement, row: HTMLElement }} Field
 * @typedef {object} Listener
 * @property {(role: string) => void} chosen
 * @property {(role: string) => void} typed
 * @property {() => void} changed
 */

const NEEDED = ["costs", "supply", "demand"];
const NAMES = ["sources", "destinations"];
const NOT_IN_ASSIGNMENT = ["supply", "demand", "capacity", "supply_minimum", "demand_minimum"];

export class RoleFields {
  /** @type {Field[]} */
  #fields;
  #follows;
  #showsAll = false;
  #assignment = h("input", { type: "checkbox" });
  #more;

  /**
   * @param {import("./marking.js").State} start
   * @param {Listener} listener
   */
  constructor({ roles, follows, ranges, isAssignment }, listener) {
    this.#follows = follows;
    this.#fields = roles.map(([role, label]) => {
      const chooser = button(label, () => listener.chosen(role));
      const input = h("input", {
        value: ranges[role],
        placeholder: NEEDED.includes(role) ? "not marked" : "optional",
        "aria-label": `Range of the ${label.toLowerCase()}`,
        ...{ spellcheck: "false", autocomplete: "off", autocapitalize: "characters" },
        oninput: () => listener.typed(role),
      });
      return { role, label, chooser, input, row: h("div", { "data-role": role }, chooser, input) };
    });
    this.#assignment.checked = isAssignment;
    this.#assignment.onchange = listener.changed;
    const showAll = () => {
      const first = this.#fields.find(({ row }) => row.hidden && this.#applies(row.dataset.role));
      this.#showsAll = true;
      listener.changed();
      first?.chooser.focus();
    };
    this.#more = button("More kinds of range", showAll, { class: "plain" });
    const rows = this.#fields.map(({ row }) => row);
    /** @type {HTMLElement} */
    this.element = h(
      "div",
      {},
      h("div", { class: "roles", role: "group", "aria-label": "Ranges" }, rows),
      h(
        "div",
        { class: "bar" },
        h("label", {}, this.#assignment, "An assignment: no amounts"),
        this.#more,
      ),
    );
  }

  get kind() {
    return this.#assignment.checked ? "assignment" : null;
  }

  /** Those that count and hold something. */
  get filled() {
    return this.#fields.filter(({ role, input }) => this.#applies(role) && input.value.trim());
  }

  /** The first role that must still be marked. */
  get missing() {
    return NEEDED.find((role) => this.#applies(role) && !this.of(role).input.value.trim());
  }

  /** @param {string} role */
  of(role) {
    return /** @type {Field} */ (this.#fields.find((field) => field.role === role));
  }

  /** @param {string | undefined} active */
  draw(active) {
    for (const { role, chooser, input, row } of this.#fields) {
      const isInUse = input.value || role === active || row.matches(":focus-within");
      const before = this.#follows[role];
      const isDue = this.#showsAll && (!before || this.of(before).input.value);
      const isWanted = isDue || isInUse || [...NEEDED, ...NAMES].includes(role);
      row.hidden = !(isWanted && this.#applies(role));
      chooser.setAttribute("aria-pressed", String(role === active));
    }
    this.#more.hidden = this.#showsAll;
  }

  /** @param {string} [role] */
  #applies(role = "") {
    return !(this.kind && NOT_IN_ASSIGNMENT.includes(role));
  }
}
