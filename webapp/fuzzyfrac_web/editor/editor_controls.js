// The controls around the grids. Each registers a function that brings it up to date.

import { button, choice, h } from "../widgets/dom.js";
import { RankingControls } from "./editor_ranking.js";
import { capitalised, setText } from "./editor_text.js";
import { ObjectiveControls } from "./objective_controls.js";
import { aimOf, GOALS, hasObjectives, headingOf, ownName } from "./objectives.js";
import { newPlace, ordinaryLines, sharedNamesInTransit, transitPlaces } from "./transit.js";

const SIDE_RELATIONS = [["", "automatic"], ["<=", "at most"], ["=", "exactly"], [">=", "at least"], ["each", "each its own"]];
const LINE_NOUNS = {
  transportation: { rows: "source", columns: "destination" },
  assignment: { rows: "worker", columns: "job" },
  program: { rows: "constraint", columns: "variable" },
};

export class Controls {
  constructor(editor) {
    this.editor = editor;
    this.draft = editor.draft;
    this.updates = [];
    this.commits = [];
    this.areOptionsOpen = false;
    this.ranking = new RankingControls(this);
    this.objectives = new ObjectiveControls(this);
  }

  update() {
    for (const update of this.updates) update();
  }

  commit() {
    for (const commit of this.commits) commit();
  }

  kept(node, update) {
    this.updates.push(() => update(node));
    return node;
  }

  pick(path, options, label) {
    const onchange = ({ target }) => this.draft.write({ [path]: target.value });
    return this.kept(choice(options, "", { "aria-label": label, onchange }), (node) => (node.value = this.draft.get(path)));
  }

  // Nothing, if this kind of problem has no such switch. `turnOn` and `turnOff` give the fields that go with it.
  option(path, label, { turnOn, turnOff, of } = {}) {
    if (this.draft.get(path) === undefined) return "";
    const box = h("input", { type: "checkbox", "aria-label": of && `${label} of ${of}`, onchange: () => this.draft.write((box.checked ? turnOn : turnOff)?.(this.draft) ?? { [path]: box.checked }) });
    return h("label", {}, this.kept(box, () => (box.checked = this.draft.get(path))), label);
  }

  // Its quadratic terms go off with it, and keep their text too.
  denominator(objective, of) {
    const turnOff = objective ? null : () => ({ has_denominator: false, has_denominator_quadratic: false });
    return this.option(ownName("has_denominator", objective), "Denominator", { turnOff, of });
  }

  // Several objectives each have their own.
  unlessSeveral(node) {
    return this.kept(node, () => (node.hidden = hasObjectives(this.draft)));
  }

  fuzzyShipments() {
    const box = h("input", { type: "checkbox", onchange: () => this.draft.write({ shipments: box.checked ? "fuzzy" : "" }) });
    return h("label", {}, this.kept(box, () => (box.checked = this.draft.get("shipments") === "fuzzy")), "Fuzzy shipments");
  }

  // `shown` and `stored` translate between the draft's text and the field's.
  field(path, label, attributes = {}, tag = "input", { shown = (text) => text, stored = (text) => text } = {}) {
    let typed = false;
    const commit = () => {
      // Losing the focus because another problem was opened must not write into that one.
      if (!typed || this.editor.controls !== this) return;
      typed = false;
      this.draft.write({ [path]: stored(input.value) });
    };
    const input = h(tag, {
      "data-path": path, "aria-label": label, autocomplete: "off", spellcheck: "false", ...attributes,
      oninput: () => {
        typed = true;
        this.draft.setTyping({ [path]: stored(input.value) });
      },
      onchange: commit, onblur: commit,
    });
    this.commits.push(commit);
    return this.kept(input, () => {
      const { fault } = this.editor.remarkOn(path);
      const text = shown(this.draft.get(path) ?? "");
      if (!typed && input.value !== text) input.value = text;
      input.setAttribute("aria-invalid", Boolean(fault));
      input.title = fault ?? "";
    });
  }

  objective() {
    const { draft } = this;
    const goal = this.kept(h("span"), (node) => {
      const aim = hasObjectives(draft) ? "A compromise between the objectives" : aimOf(draft);
      const shipments = draft.get("shipments") === "fuzzy" ? " of fuzzy shipments" : "";
      setText(node, aim + shipments + (this.ranking.isShown ? "," : ""));
    });
    return [this.unlessSeveral(this.pick("sense", GOALS, "Goal")), goal, this.ranking.chooser()];
  }

  // Fewer, how many, more.
  counter(axis) {
    const { draft, editor } = this;
    const noun = LINE_NOUNS[draft.get("kind")][axis];
    const count = h("input", {
      type: "number", min: 1, max: draft.status.maxSide, required: true, "aria-label": `${capitalised(noun)}s`,
      onchange: () => {
        const [now, wanted] = [draft.get(axis), count.valueAsNumber];
        if (Number.isInteger(wanted) && wanted > 0) {
          draft.tell("splice", axis, Math.min(now, wanted), wanted < now ? draft.status.maxSide : 0, Math.max(0, wanted - now));
        }
        if (!count.validity.valid) count.value = now;
      },
    });
    let shown;
    const fewer = button("−", () => editor.removeLines(axis), {
      "aria-label": `Remove ${noun}`, title: `Remove the last ${noun}, or those whose names are selected`,
    });
    const more = button("+", ({ shiftKey }) => editor.addLine(axis, shiftKey), {
      "aria-label": `Add ${noun}`, title: `Add a ${noun} at the end, or after the one whose name is selected (with Shift, before it)`,
    });
    const node = h("span", { class: "group" }, `${capitalised(noun)}s`, h("span", { class: "counter" }, fewer, count, more));
    return this.kept(node, () => {
      const ordinary = ordinaryLines(draft, axis).length;
      if (shown !== ordinary) count.value = shown = ordinary;
      count.readOnly = ordinary < draft.get(axis);
      fewer.setAttribute("aria-disabled", shown === 1);
      more.setAttribute("aria-disabled", shown === draft.status.maxSide);
    });
  }

  transitCounter() {
    const { draft, editor } = this;
    const count = h("input", { type: "number", readonly: true, "aria-label": "Transit places" });
    const remove = () => {
      const last = transitPlaces(draft).at(-1);
      if (last) editor.act("splice", ...Object.entries(last).flatMap(([axis, k]) => (k < 0 ? [] : [axis, k, 1, 0])));
    };
    const fewer = button("−", remove, { "aria-label": "Remove transit place" });
    const more = button("+", () => draft.write(newPlace(draft)), { "aria-label": "Add transit place" });
    return this.kept(h("span", { class: "group" }, "Transit", h("span", { class: "counter" }, fewer, count, more)), (node) => {
      node.hidden = !draft.get("has_transit");
      count.value = transitPlaces(draft).length;
      fewer.setAttribute("aria-disabled", count.value === "0");
    });
  }

  balance() {
    return this.kept(h("p", { class: "balance", role: "status", "data-testid": "balance" }),
      (node) => setText(node, this.draft.status.balance.words ?? ""));
  }

  // A constant changes the answer, so one that is in use is never out of sight.
  constants() {
    const { draft } = this;
    const constant = (key) => {
      const [path, words] = [`${key}_constant`, h("span")];
      const input = this.field(path, null, { size: 10 });
      return this.kept(h("label", {}, words, input), (node) => {
        setText(words, `${headingOf(draft, key)} constant`);
        const isWanted = this.areOptionsOpen || !["", "0"].includes(draft.get(path)) || input.matches(":focus");
        node.hidden = hasObjectives(draft) || draft.get(`has_${key}`) === false || !isWanted;
      });
    };
    return [constant("numerator"), constant("denominator")];
  }

  showOptions(open) {
    this.areOptionsOpen = open;
    this.update();
  }

  optionsOpener() {
    const opener = button("", () => this.showOptions(!this.areOptionsOpen), { class: "plain opener", "aria-controls": "options" });
    return this.kept(opener, () => {
      const kind = this.draft.get("kind");
      const limits = { program: "", assignment: "penalties, " }[kind] ?? "limits, ";
      const offersDenominator = !(this.draft.get("has_denominator") || hasObjectives(this.draft));
      const offersObjective = kind !== "assignment" && !hasObjectives(this.draft);
      if (offersObjective) setText(opener, offersDenominator ? `Add denominator, objective${limits && ", more"}` : `Add objective, ${limits}note`);
      else setText(opener, offersDenominator ? `Add a denominator, ${limits}a note` : capitalised(`${limits}name, note`));
      opener.setAttribute("aria-expanded", this.areOptionsOpen);
    });
  }

  options() {
    const line = (...content) => h("div", { class: "line" }, ...content);
    const relation = (key) => h("label", {}, capitalised(key), this.pick(`${key}_relation`, SIDE_RELATIONS, `${capitalised(key)} relation`));
    const hasAmounts = this.draft.get("kind") === "transportation";
    const note = h("label", { class: "whole" }, "Note", this.field("note", "Note", { rows: 2 }, "textarea"));
    return this.kept(h("div", { id: "options" },
      line(this.unlessSeveral(this.denominator(0)), this.option("has_capacity", "Capacities"),
        this.option("has_transit", "Transit places", { turnOn: sharedNamesInTransit }), hasAmounts && this.fuzzyShipments()),
      line(hasAmounts && relation("supply"), this.option("has_supply_minimum", "Minimums", { of: "supply" }), this.option("has_surplus_cost", "Surplus costs")),
      line(hasAmounts && relation("demand"), this.option("has_demand_minimum", "Minimums", { of: "demand" }), this.option("has_shortage_cost", "Shortage costs")),
      this.objectives.quadraticSwitches(),
      line(h("label", { class: "whole" }, "Name", this.field("name", "Name of the problem"))),
      line(this.kept(note, () => (note.hidden = this.draft.status.hidesNote)))),
    (node) => (node.hidden = !this.areOptionsOpen));
  }
}
