export function render({ model, el }) {
  const { traits, maxSide, maxSeed } = model.state;
  const number = (value, min, max) => h("input", { type: "number", value, min, max, step: 1, required: true });
  const fields = { Rows: number(3, 2, maxSide), Columns: number(4, 2, maxSide), Seed: number(1, 0, maxSeed) };
  const trait = choice(traits, traits[0][0], { "aria-label": "Trait" });
  const form = h("form", {
    method: "dialog",
    onsubmit: () => tell(model, "make", ...Object.values(fields).map((field) => field.valueAsNumber), trait.value),
  },
    h("div", { class: "bar fields" },
      Object.entries(fields).map(([label, field]) => h("label", {}, label, field)), h("label", {}, "Trait", trait)),
    h("button", { class: "primary" }, "Make it"));
  const box = dialog("Make an exercise",
    h("p", { class: "note" }, "The same size, seed and trait give the same problem to everyone. Its worked solution is under Steps."),
    form);
  el.classList.add("tool");
  el.append(button("Make an exercise", () => box.showModal()), box);
}
