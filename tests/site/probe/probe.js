// Hands the component to the test as `window[label]`, and records what Python sends it.
export function render({ model, el }) {
  // A change of child runs this again, with message handlers kept and watchers dropped.
  const probe = (window[model.label] ??= introduce(model));
  model.on("value", () => probe.values.push(model.value));

  const caption = document.createElement("p");
  caption.textContent = `probe ${model.label}`;
  el.append(caption, model.get_child("child") ?? "");
}

function introduce(model) {
  const ask = (method, argument = null) => model.send_msg({ do: method, with: argument });
  const messages = [];
  model.on("msg:custom", (message) => messages.push(message));
  ask("echo", "rendered");
  return { model, ask, messages, values: [] };
}
