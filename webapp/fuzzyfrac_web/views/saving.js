export function render({ model, el }) {
  const status = h("p", { role: "status", "data-testid": "saved" });
  const fault = h("p", { class: "fault" });
  const method = h("p", { class: "note" });
  const fallback = h("textarea", { rows: 6, readonly: true, hidden: true, "aria-label": "Text to copy" });
  const ask = (key, way) => () => {
    status.textContent = "";
    fallback.hidden = true;
    tell(model, "export", key, way);
  };
  const rows = model.state.exports.map(({ key, title, isText }) => h("li", {},
    h("span", {}, title),
    isText && button("Copy", ask(key, "copy"), { "aria-label": `Copy: ${title}` }),
    button("Download", ask(key, "download"), { "aria-label": `Download: ${title}` })));
  const box = dialog("Save or export", method, h("ul", { class: "exports" }, rows), status, fault, fallback);
  el.classList.add("tool");
  el.append(button("Save or export", () => box.showModal()), box);

  follow(model, (state) => {
    method.textContent = `The worked solution follows the method chosen under Steps: ${state.method}.`;
    fault.textContent = state.notice;
  });
  model.on("msg:custom", async ({ way, name, content }) => {
    if (way === "download") {
      download(name, content);
      status.textContent = `Downloaded ${name}.`;
      return;
    }
    const text = new TextDecoder().decode(content);
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = "Copied to the clipboard.";
    } catch {
      Object.assign(fallback, { value: text, hidden: false }).select();
      status.textContent = "The browser did not allow copying. The text is selected below.";
    }
  });
}

function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
