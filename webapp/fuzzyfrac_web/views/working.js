export function render({ model, el }) {
  const tabs = model.state.tabs.map(([key, title]) =>
    button(title, () => tell(model, "open", key), { "data-key": key }));
  const method = choice(model.state.methods, model.state.method, {
    "aria-label": "Method",
    onchange: () => tell(model, "method", method.value),
  });
  const option = (name, label) => h("label", {},
    h("input", { type: "checkbox", onchange: ({ target }) => tell(model, "set", name, target.checked) }), label);
  const settings = h("div", { class: "bar" },
    h("label", {}, "Method", method), option("decimals", "Decimals"), option("ranks_only", "Ranks only"));
  const panels = model.get_child("panels").map((panel) => h("div", {}, panel));
  const stale = h("p", { class: "warning" }, "This belongs to the tables as they were when last solved.");
  const card = h("section", { class: "card", "aria-label": "Working" },
    h("nav", { class: "tabs", "aria-label": "Views of the answer" }, tabs), stale, settings, panels);
  el.append(card);

  // The charts are drawn on canvas, which no style sheet reaches.
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  (darkness.onchange = () => tell(model, "set", "dark", darkness.matches))();

  let revealed = model.state.reveals;
  follow(model, (state) => {
    const shown = { steps: 0, practice: 1 }[state.open] ?? 2;
    card.hidden = !state.visible;
    stale.hidden = !state.stale;
    settings.hidden = shown === 2;
    panels.forEach((panel, k) => (panel.hidden = k !== shown));
    for (const tab of tabs) tab.setAttribute("aria-current", tab.dataset.key === state.open);
    for (const item of method.options) item.disabled = shown === 1 && !state.practised.includes(item.value);
    method.value = state.method;
    if (state.reveals !== revealed) {
      revealed = state.reveals;
      tabs.find((tab) => tab.dataset.key === state.open).focus({ preventScroll: true });
      requestAnimationFrame(() => card.scrollIntoView({ block: "start" }));
    }
  });
}
