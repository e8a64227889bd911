export function render({ model, el }) {
  const tabs = model.state.tabs.map(([key, title]) =>
    button(title, () => tell(model, "open", key), { "data-key": key }));
  const { methods } = model.state;
  const openMethod = () => tell(model, "open", method.value);
  const method = choice(methods, methods[0][0], { "aria-label": "Method", onchange: openMethod });
  const methodRow = h("label", {}, "Method", method);
  const methodsTab = button("Other methods", openMethod);
  tabs.splice(1, 0, methodsTab);
  const content = h("div", { class: "document" });
  const more = button("Show more", () => tell(model, "more"));
  const card = h("section", { class: "card", "aria-label": "Working" },
    h("nav", { class: "tabs" }, tabs), methodRow, content, more);
  el.append(card);

  let shown = [];
  follow(model, ({ visible, stale, open, parts, hasMore }) => {
    card.hidden = !visible;
    more.hidden = !hasMore;
    content.classList.toggle("stale", stale);
    for (const tab of tabs) tab.setAttribute("aria-current", tab.dataset.key === open);
    methodRow.hidden = !methods.some(([key]) => key === open);
    methodsTab.setAttribute("aria-current", !methodRow.hidden);
    if (shown.some((part, k) => part !== parts[k])) {
      content.replaceChildren();
      shown = [];
    }
    for (const part of parts.slice(shown.length)) content.insertAdjacentHTML("beforeend", part);
    shown = parts;
  });
}
