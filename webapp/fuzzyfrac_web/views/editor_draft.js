// The page's copy of the draft. Python holds the real one, and sends only what has changed.
// An edit shows at once, and lies on top until Python has heard it.

class DraftCopy {
  constructor(model, onEdit) {
    this.model = model;
    this.onEdit = onEdit;
    this.unheard = new Map();
    this.edits = 0;
  }

  // Takes in Python's latest. False while the status and its base are not yet a pair.
  receive() {
    if (this.model.base !== this.baseText) this.offered = JSON.parse((this.baseText = this.model.base));
    const status = JSON.parse(this.model.status);
    if (status.base !== this.offered.number) return false;
    const earlier = this.status?.base === status.base ? this.status.changes : status.changes;
    // What undo and redo changed, as against what was typed here.
    this.restored = Object.keys({ ...earlier, ...status.changes })
      .find((path) => earlier[path] !== status.changes[path] && !this.unheard.has(path));
    for (const [path, { number }] of this.unheard) {
      if (number <= status.heard || status.opened !== this.status.opened) this.unheard.delete(path);
    }
    this.edits = Math.max(this.edits, status.heard);
    [this.base, this.status] = [this.offered.draft, status];
    return true;
  }

  get(path) {
    return this.unheard.get(path)?.value ?? this.status.changes[path]
      ?? path.split(".").reduce((holder, key) => holder?.[key], this.base);
  }

  write(values) {
    const number = ++this.edits;
    for (const [path, value] of Object.entries(values)) this.unheard.set(path, { value, number });
    this.typing = false;
    this.tell("write", JSON.stringify(values), this.status.opened, number);
    this.onEdit();
  }

  // Python tells a whole problem from a block, for which `values` says where each cell lands.
  paste(text, values) {
    this.tell("paste", text, JSON.stringify(values));
  }

  setTyping(typing) {
    if (typing !== Boolean(this.typing)) this.tell("typing", (this.typing = typing));
  }

  tell(action, ...values) {
    tell(this.model, action, ...values);
  }
}
