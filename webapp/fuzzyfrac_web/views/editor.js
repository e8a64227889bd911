const RELATIONS = [["<=", "≤"], ["=", "="], [">=", "≥"]];
const SIDE_RELATIONS = [
  ["", "automatic"], ["<=", "at most"], ["=", "exactly"], [">=", "at least"], ["each", "each its own"],
];
const RANKINGS = [
  ["mean", "mean"], ["graded-mean", "graded mean"], ["magnitude", "magnitude"],
  ["optimism:0.5", "optimism…"], ["weights:1,2,2,1", "weights…"],
];

const range = (count) => [...Array(count).keys()];

export function render({ model, el }) {
  const editor = new Editor(model);
  el.append(editor.element);
  follow(model, (state) => editor.update(state));
}

// Fields are addressed by their path in the draft, such as "numerator.0.1".
class Editor {
  constructor(model) {
    this.model = model;
    this.settings = h("div", { class: "bar" });
    this.tables = h("div", { class: "tables" });
    this.element = h("section", { class: "card", "aria-label": "Problem" });
  }

  update({ draft, opened }) {
    if (opened !== this.opened) {
      this.opened = opened;
      this.draft = structuredClone(draft);
      this.drawAll();
    }
    this.markFaults();
  }

  get(path) {
    return path.split(".").reduce((holder, key) => holder?.[key], this.draft);
  }

  put(path, value) {
    const keys = path.split(".");
    const last = keys.pop();
    keys.reduce((holder, key) => (holder[key] ??= []), this.draft)[last] = value;
  }

  report() {
    tell(this.model, "edit", structuredClone(this.draft), this.opened);
  }

  // Sets a field that changes the shape of the tables.
  reshape(path, value) {
    this.put(path, value);
    this.drawTables();
    this.report();
  }

  field(path, label, { fallback = "", ...attributes } = {}) {
    this.put(path, this.get(path) ?? fallback);
    const fit = () => (input.style.minWidth = `${Math.min(input.value.length, 28) + 1}ch`);
    const input = h("input", {
      value: this.get(path), "data-path": path, "aria-label": label, size: 4,
      autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes,
      oninput: () => {
        this.put(path, input.value);
        fit();
        this.report();
      },
      onkeydown: (event) => event.key === "Enter" && !event.isComposing && tell(this.model, "solve"),
    });
    fit();
    return input;
  }

  pick(path, options, label, fallback) {
    this.put(path, this.get(path) ?? fallback);
    return choice(options, this.get(path), {
      "aria-label": label,
      onchange: ({ target }) => {
        this.put(path, target.value);
        this.report();
      },
    });
  }

  markFaults() {
    for (const input of this.element.querySelectorAll("[data-path]")) {
      const reason = this.model.state.faults[input.dataset.path];
      input.setAttribute("aria-invalid", Boolean(reason));
      input.title = reason ?? "";
    }
  }

  drawAll() {
    const { kind, name, note, summary } = this.draft;
    const editable = kind !== "summary";
    this.settings.replaceChildren(...this.objectiveSettings(), ...(editable ? this.shapeSettings() : []));
    this.element.replaceChildren(
      h("h2", {}, name || "Problem"),
      h("p", { class: "note", hidden: !note }, note),
      this.settings,
      editable ? this.tables : h("p", { "data-testid": "summary" }, summary),
      editable ? this.help() : "",
    );
    if (editable) this.drawTables();
  }

  help() {
    const empty = this.draft.kind === "program" ? "An empty coefficient is 0." : "Type x to forbid a route.";
    return h("p", { class: "note" },
      `A cell holds a number such as 7 or 1/3, or two to four corners such as (1, 2, 4, 5). ${empty}`);
  }

  objectiveSettings() {
    const details = this.field("ranking", "Ranking with its numbers");
    const family = (ranking) => ranking.split(":")[0];
    const [current] = RANKINGS.find(([key]) => family(key) === family(this.draft.ranking)) ?? RANKINGS.at(-1);
    details.hidden = !current.includes(":");
    const ranking = choice(RANKINGS, current, {
      "aria-label": "Ranking",
      onchange() {
        details.value = ranking.value;
        details.hidden = !ranking.value.includes(":");
        details.dispatchEvent(new Event("input"));
      },
    });
    return [
      h("label", {}, "Goal", this.pick("sense", [["min", "minimise"], ["max", "maximise"]], "Goal")),
      h("label", {}, "Ranking", ranking, details),
    ];
  }

  shapeSettings() {
    const count = (path, label) => h("label", {}, label, h("input", {
      type: "number", min: 1, max: this.model.state.maxSide, step: 1, required: true, value: this.draft[path],
      oninput: ({ target }) => target.validity.valid && this.reshape(path, target.valueAsNumber),
      onblur: ({ target }) => (target.value = this.draft[path]),
    }));
    const option = (path, label) => h("label", {}, h("input", {
      type: "checkbox", checked: this.draft[path],
      onchange: ({ target }) => this.reshape(path, target.checked),
    }), label);
    const ratio = option("has_denominator", "Denominator");
    if (this.draft.kind === "program") return [count("columns", "Variables"), count("rows", "Constraints"), ratio];
    const side = (key, label) => h("label", {}, label, choice(SIDE_RELATIONS, this.draft[`${key}_relation`], {
      "aria-label": `${label} relation`,
      onchange: ({ target }) => this.reshape(`${key}_relation`, target.value),
    }));
    return [
      count("rows", "Sources"), count("columns", "Destinations"),
      side("supply", "Supply"), side("demand", "Demand"),
      ratio, option("has_capacity", "Capacities"),
    ];
  }

  drawTables() {
    this.echoes = [];
    const tables = this.draft.kind === "program" ? this.programTables() : this.routeTables();
    this.tables.replaceChildren(...tables.filter(Boolean));
    this.markFaults();
  }

  // A name is typed in one table, and echoed in the others.
  name(path, label, fallback, scope, editable) {
    if (!editable) {
      const echo = h("th", { scope }, this.get(path));
      this.echoes.push([path, echo]);
      return echo;
    }
    const input = this.field(path, label, { fallback, class: "name" });
    input.addEventListener("input", () => {
      for (const [echoed, echo] of this.echoes) if (echoed === path) echo.textContent = input.value;
    });
    return h("th", { scope }, input);
  }

  routeTables() {
    return [
      this.routeTable("numerator", "Numerator"),
      this.draft.has_denominator && this.routeTable("denominator", "Denominator"),
      this.draft.has_capacity && this.routeTable("capacity", "Capacity", "no limit"),
    ];
  }

  routeTable(key, title, placeholder) {
    const first = key === "numerator";
    const [rows, columns] = [range(this.draft.rows), range(this.draft.columns)];
    const head = columns.map((j) =>
      this.name(`destinations.${j}`, `Name of destination ${j + 1}`, `D${j + 1}`, "col", first));
    const body = rows.map((i) => h("tr", {},
      this.name(`sources.${i}`, `Name of source ${i + 1}`, `S${i + 1}`, "row", first),
      columns.map((j) => h("td", {},
        this.field(`${key}.${i}.${j}`, `${title}, source ${i + 1} to destination ${j + 1}`, { placeholder }))),
      first && this.quantity("supply", i, `Supply of source ${i + 1}`)));
    const demands = first && h("tr", {}, h("th", { scope: "row" }, "Demand"),
      columns.map((j) => this.quantity("demand", j, `Demand of destination ${j + 1}`)));
    const constant = key !== "capacity" && h("label", { class: "note" }, "plus the constant",
      this.field(`${key}_constant`, `${title} constant`));
    return h("div", {},
      table(title, [h("td"), ...head, first && h("th", { scope: "col" }, "Supply")], [...body, demands]),
      constant);
  }

  quantity(side, k, label) {
    const relation = this.draft[`${side}_relation`];
    const sign = relation === "each"
      ? this.pick(`${side}_relations.${k}`, RELATIONS, `${label}, relation`, "=")
      : Object.fromEntries(RELATIONS)[relation];
    return h("td", { class: "quantity" }, h("div", {}, sign, this.field(`${side}.${k}`, label)));
  }

  programTables() {
    const [rows, columns] = [range(this.draft.rows), range(this.draft.columns)];
    const head = columns.map((j) => this.name(`variables.${j}`, `Name of variable ${j + 1}`, `x${j + 1}`, "col", true));
    const line = (title, path, sign, last) => h("tr", {},
      h("th", { scope: "row" }, title),
      columns.map((j) => h("td", {}, this.field(`${path}.${j}`, `${title}, variable ${j + 1}`, { placeholder: "0" }))),
      h("td", { class: "quantity" }, h("div", {}, sign, last)));
    const objective = (key, title) => line(title, `${key}.0`, "+", this.field(`${key}_constant`, `${title} constant`));
    const constraints = rows.map((i) => line(`Constraint ${i + 1}`, `matrix.${i}`,
      this.pick(`relations.${i}`, RELATIONS, `Relation of constraint ${i + 1}`, "<="),
      this.field(`bounds.${i}`, `Bound of constraint ${i + 1}`)));
    return [table("Objective and constraints, with all variables ≥ 0",
      [h("td"), ...head, h("th", { scope: "col" }, "Constant")],
      [objective("numerator", "Numerator"), this.draft.has_denominator && objective("denominator", "Denominator"), ...constraints])];
  }
}

function table(caption, head, body) {
  return h("div", { class: "scroll" }, h("table", { class: "grid" },
    h("caption", {}, caption), h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)));
}
