export function render({ model, el }) {
  const tabs = model.state.tabs.map(([key, title]) =>
    button(title, () => tell(model, "open", key), { "data-key": key }));
  const content = h("div", { class: "document" });
  const more = button("Show more", () => tell(model, "more"));
  const card = h("section", { class: "card", "aria-label": "Working" },
    h("nav", { class: "tabs" }, tabs), content, more);
  el.append(card);

  let shown = [];
  follow(model, ({ visible, stale, open, parts, hasMore }) => {
    card.hidden = !visible;
    more.hidden = !hasMore;
    content.classList.toggle("stale", stale);
    for (const tab of tabs) tab.setAttribute("aria-current", tab.dataset.key === open);
    if (shown.some((part, k) => part !== parts[k])) {
      content.replaceChildren();
      shown = [];
    }
    for (const part of parts.slice(shown.length)) content.insertAdjacentHTML("beforeend", part);
    shown = parts;
  });
}
