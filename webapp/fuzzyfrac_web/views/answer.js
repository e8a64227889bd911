export function render({ model, el }) {
  const stale = h("p", { class: "warning", "data-testid": "stale" },
    "The tables have changed since this answer. Press Solve to bring it up to date.");
  const content = h("div", { class: "document", "aria-live": "polite" });
  const card = h("section", { class: "card", "aria-label": "Answer" }, h("h2", {}, "Answer"), stale, content);
  el.append(card);

  const show = htmlShower(content);
  follow(model, (state) => {
    card.hidden = !state.html;
    stale.hidden = !state.stale;
    content.classList.toggle("stale", state.stale);
    show(state.html);
  });
}
