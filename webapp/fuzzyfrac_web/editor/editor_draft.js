// The page's copy of the draft. Python holds the real one, and sends only what has changed.
// An edit shows at once, and lies on top until Python has heard it.

import { withBothNames } from "./transit.js";

export class DraftCopy {
  constructor(onEdit) {
    this.source = null; // Python, or its understudy: it has `latest()` and `tell(action, ...values)`
    this.onEdit = onEdit;
    this.unheard = new Map();
    this.edits = 0;
    this.typed = null; // the field being typed in, as { [path]: text }
    this.isLocked = pageHost.options.problem === "locked";
  }

  take({ draft, file, status }) {
    const earlier = draft === this.base ? this.status.changes : status.changes;
    const isAnother = status.lineage !== this.status?.lineage;
    // What undo and redo changed, as against what was typed here.
    this.restored = Object.keys({ ...earlier, ...status.changes })
      .find((path) => earlier[path] !== status.changes[path] && !this.unheard.has(path));
    for (const [path, { number }] of this.unheard) {
      if (number <= status.heard || isAnother) this.unheard.delete(path);
    }
    if (draft !== this.base) this.tables = draft.kind === "summary" && !file ? null : JSON.stringify({ draft, file });
    [this.base, this.status] = [draft, status];
    if (isAnother) this.typed = null;
    this.keep();
  }

  // Hands the page all that it needs to bring these tables back, to the last keystroke.
  keep() {
    const { lineage, changes, isOwn, isStandIn } = this.status;
    const pending = { ...Object.fromEntries([...this.unheard].map(([path, { value }]) => [path, value])), ...this.typed };
    const isTouched = Object.keys(pending).length > 0;
    pageHost.keeper.keepTables({
      lineage, tables: this.tables, edits: { ...changes, ...pending }, name: pending.name ?? this.get("name"),
      isOwn: isOwn || isTouched, isStandIn: isStandIn && !isTouched, isLarge: this.base.kind === "summary",
    });
  }

  get(path) {
    return this.unheard.get(path)?.value ?? this.status.changes[path]
      ?? path.split(".").reduce((holder, key) => holder?.[key], this.base);
  }

  write(given) {
    if (this.isLocked) return;
    const values = withBothNames(this, given);
    const number = ++this.edits;
    for (const [path, value] of Object.entries(values)) this.unheard.set(path, { value, number });
    this.typed = null;
    this.keep();
    this.tell("write", JSON.stringify(values), this.status.lineage, number);
    this.onEdit();
  }

  // Python tells a whole problem from a block, for which `values` says where each cell lands.
  // `table` is the key of the table that it is pasted into.
  paste(text, values, table) {
    const isOneOfSeveral = this.get("has_objectives") || !["numerator", "matrix"].includes(table);
    this.tell("paste", text, JSON.stringify(values), this.status.lineage, isOneOfSeveral ? table : "");
  }

  setTyping(typed) {
    if (!typed && !this.typed) return;
    this.typed = typed;
    this.typedAt = performance.now();
    this.tellTyping();
    this.keep();
  }

  tellTyping() {
    this.tell("typing", JSON.stringify(this.typed ?? {}), this.status.lineage);
  }

  tell(action, ...values) {
    this.source.tell(action, ...values);
  }
}
