export function render({ model, el }) {
  const examples = choice([["", "Open an example…"], ...model.state.examples], "", {
    "aria-label": "Open an example",
    onchange() {
      if (examples.value) tell(model, "example", examples.value);
      examples.value = "";
    },
  });
  const picker = h("input", {
    type: "file",
    class: "unseen",
    async onchange() {
      const [file] = picker.files;
      if (file) await send(model, file);
      picker.value = ""; // so that the same file can be opened again
    },
  });
  const back = button("Back to the previous problem", () => tell(model, "back"), { class: "plain" });
  el.append(
    h("div", { class: "bar" },
      examples,
      h("label", { class: "button" }, "Open a file", picker),
      button("Save as JSON", () => tell(model, "save")),
      back),
  );
  follow(model, (state) => (back.hidden = !state.canGoBack));
  model.on("msg:custom", download);
}

async function send(model, file) {
  const refuse = (reason) => tell(model, "refuse", `${file.name} was not opened: ${reason}.`);
  const { maxBytes } = model.state;
  if (file.size > maxBytes) return refuse(`the file is larger than the limit of ${maxBytes >> 20} MB`);
  const content = await file.arrayBuffer().catch(() => null);
  if (content) tell(model, "file", file.name, content);
  else refuse("the browser could not read it");
}

function download({ name, text }) {
  const href = URL.createObjectURL(new Blob([text]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
