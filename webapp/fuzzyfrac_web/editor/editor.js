import { button, h } from "../widgets/dom.js";
import { Controls } from "./editor_controls.js";
import { DraftCopy } from "./editor_draft.js";
import { columnWidths, placeIn, sheetsOf, SIGNS } from "./editor_sheets.js";
import { capitalised, setText } from "./editor_text.js";
import { Grid } from "./grid.js";
import { ordinaryLines } from "./transit.js";

const LONGEST_PRESS_MS = 700;
const PAUSE_IN_TYPING_MS = 800;
const KEYS = "Arrows, Tab and Enter move, and Shift selects. Type to replace a cell, or press F2 to amend it. " +
  "Space changes a relation. Ctrl+Enter solves. Escape and then Tab leaves the table.";

export class Editor {
  // `askForRoom(width, isAnother)` hears how wide the tables would like to be.
  constructor(askForRoom) {
    this.askForRoom = askForRoom;
    this.draft = new DraftCopy(() => this.draw());
    this.grids = new Map();
    this.title = h("h2", { onclick: () => this.goTo("name", true) });
    this.undo = button("↶", () => this.act("undo"), { "aria-label": "Undo", title: "Undo (Ctrl+Z)" });
    this.redo = button("↷", () => this.act("redo"), { "aria-label": "Redo", title: "Redo (Ctrl+Y)" });
    this.note = h("p", { class: "note", "data-testid": "note", onclick: () => getSelection().isCollapsed && this.goTo("note", true) });
    this.notes = h("div", { class: "notes" }, this.note);
    this.content = h("div");
    this.remarks = h("div", { class: "remarks", role: "status" });
    this.solve = button("Solve", () => this.act("solve"), { class: "solve", title: "Ctrl+Enter", hidden: this.draft.isLocked });
    this.voice = h("p", { class: "unseen", "aria-live": "polite" });
    this.element = h("section", { class: "editor", "aria-label": "Problem" },
      h("div", { class: "top" }, this.title, h("div", { class: "actions", hidden: this.draft.isLocked }, this.undo, this.redo)),
      this.notes, this.content, this.voice, h("p", { id: "grid-keys", hidden: true }, KEYS));
    new ResizeObserver(() => requestAnimationFrame(() => this.room !== this.content.clientWidth && this.draw())).observe(this.content);
    addEventListener("hashchange", () => this.commit()); // before another link's problem is opened
    document.addEventListener("keydown", (event) => this.onKey(event));
    document.addEventListener("pointerdown", (event) => this.onPress(event), true);
    document.addEventListener("click", (event) => this.commitUnlessWithin(event), true);
    for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, () => setTimeout(() => this.release()), true);
  }

  act(action, ...values) {
    this.commit();
    this.travelling = action === "undo" || action === "redo";
    this.wantsFocus = action === "new";
    this.draft.tell(action, ...values);
    if (action === "solve") this.controls?.ranking.offerIfNeeded();
  }

  commit() {
    for (const grid of this.grids.values()) grid.commit();
    this.controls?.commit();
  }

  // Not every browser takes the focus from a text box when a button is pressed.
  commitUnlessWithin(event) {
    if (!event.composedPath().some((node) => node.matches?.(".spreadsheet, :is(input, textarea)[data-path]"))) this.commit();
  }

  // A remark that appeared during a press would push the button from under the pointer.
  onPress(event) {
    this.release();
    if (event.composedPath().some((node) => node.matches?.(".spreadsheet"))) return;
    this.press = setTimeout(() => this.release(), LONGEST_PRESS_MS);
    if (event.pointerType === "mouse") this.commitUnlessWithin(event);
  }

  release() {
    clearTimeout(this.press);
    this.press = null;
    if (this.heldBack) this.receive();
  }

  onKey(event) {
    const path = event.composedPath();
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (!this.content.clientWidth || path.some((node) => node.localName === "dialog")) return;
    const key = event.key.toLowerCase();
    // Text that is being typed has the browser's own undo.
    const inText = path[0].matches?.("textarea, input:not([type=checkbox], [type=range], [type=file], .entry:not(.editing))");
    let action = path.includes(this.element) && key === "enter" && "solve";
    if (!inText && key === "z") action = event.shiftKey ? "redo" : "undo";
    if (!inText && key === "y") action = "redo";
    if (!action) return;
    event.preventDefault();
    this.act(action);
  }

  receive() {
    const latest = this.draft.source.latest();
    const isAnother = latest && latest.status.lineage !== this.draft.status?.lineage;
    const interrupts = isAnother && this.draft.typed;
    // Another problem waits for a pause, or the rest of a number would be typed into it.
    if (interrupts && !this.press && performance.now() - this.draft.typedAt < PAUSE_IN_TYPING_MS) {
      this.press = setTimeout(() => this.release(), PAUSE_IN_TYPING_MS / 4);
    }
    this.heldBack = Boolean(this.press);
    if (this.heldBack || !latest) return;
    if (isAnother) pageHost.notify("typed", interrupts && "What you were typing is kept in the problem before this one. Undo goes back to it.");
    if (interrupts) {
      this.commit();
      document.activeElement.blur();
    }
    this.draft.take(latest);
    const { status, restored, base } = this.draft;
    this.concerned = new Set(status.concern?.paths);
    if (isAnother) this.startAfresh();
    if (this.draft.isLocked) this.lock();
    this.draw(isAnother);
    if (this.travelling && restored) this.goTo(restored, Boolean(this.activeGrid?.entry.matches(":focus")));
    if (restored || isAnother) this.travelling = false;
    if (this.arrival && this.arrival.base !== base) {
      this.arrival.grid.moveTo(this.arrival.place);
      this.arrival = null;
    }
    this.element.dataset.opened = status.lineage;
  }

  startAfresh() {
    const { draft } = this;
    const kind = draft.get("kind");
    this.wantsFocus ||= this.content.matches(":focus-within");
    this.activeGrid = this.arrival = null;
    for (const grid of this.grids.values()) grid.mode = null;
    const controls = (this.controls = new Controls(this));
    const goal = h("div", {}, h("div", { class: "line goal" }, controls.objective()), controls.ranking.panel());
    this.sheets = h("div");
    this.dropGrids([]);
    if (kind === "summary") {
      this.wantsFocus = false;
      this.askForRoom(0, true);
      return this.content.replaceChildren(goal, h("p", { "data-testid": "summary" }, draft.get("summary")), this.remarks,
        h("div", { class: "line foot" }, this.solve));
    }
    this.content.replaceChildren(
      goal, this.sheets,
      h("div", { class: "line counters" }, controls.counter("rows"), controls.counter("columns"), controls.transitCounter()),
      h("div", { class: "line foot" }, controls.optionsOpener(), this.solve), controls.objectives.adder(), controls.options(),
      kind === "program" ? "" : h("div", { class: "line constants" }, controls.constants()),
      kind === "program" ? "" : controls.balance(), this.remarks);
  }

  lock() {
    for (const control of this.content.querySelectorAll(".line :is(select, input, textarea)")) control.disabled = true;
    for (const part of this.content.querySelectorAll(".counters, .opener")) part.hidden = true;
  }

  dropGrids(keptKeys) {
    for (const [key, grid] of this.grids) {
      if (keptKeys.includes(key)) continue;
      this.grids.delete(key);
      if (this.activeGrid === grid) this.activeGrid = null;
      grid.table.destroy();
      grid.element.remove();
    }
  }

  draw(isAnother) {
    const { status } = this.draft;
    if (!status) return;
    this.element.classList.toggle("fuzzy", status.isFuzzy);
    setText(this.title, this.draft.get("name") || "Problem");
    this.undo.setAttribute("aria-disabled", !status.canUndo);
    this.redo.setAttribute("aria-disabled", !status.canRedo);
    setText(this.note, status.hidesNote ? "" : this.draft.get("note"));
    this.note.hidden = !this.note.textContent;
    const heads = this.controls.objectives.heads();
    this.controls.update();
    this.drawRemarks();
    this.drawGrids(heads, isAnother);
    this.controls.objectives.followPress();
  }

  drawGrids(heads, isAnother) {
    const sheets = sheetsOf(this.draft);
    this.room = this.content.clientWidth;
    if (!this.room || !sheets.length) return;
    this.dropGrids(sheets.map(({ key }) => key));
    const style = getComputedStyle(this.sheets);
    const font = `${style.getPropertyValue("--cell-font")} ${style.fontFamily}`;
    const rowHeight = parseInt(style.getPropertyValue("--row-height"));
    const room = this.room - 1;
    const { widths, wanted } = columnWidths(sheets, room, (field) => this.shownText(field), font);
    this.askForRoom(wanted, isAnother);
    if (this.room !== this.content.clientWidth) return this.drawGrids(heads);
    for (const { key } of sheets) if (!this.grids.has(key)) this.grids.set(key, new Grid(this));
    this.arrange(sheets.flatMap(({ key, opens }) => [...opens.flatMap((k) => heads[k] ?? []), this.grids.get(key).element]));
    for (const sheet of sheets) {
      const own = widths.slice(0, sheet.columns);
      const hasMargin = sheet.columns - 1 > sheet.body.right;
      // The supplies stay in view only where that leaves room for the cells between.
      const frozenEnd = hasMargin && own[0] + own.at(-1) + 2 * own[1] <= room ? 1 : 0;
      this.grids.get(sheet.key).show(sheet, { rows: sheet.rows, widths: own, rowHeight, room, frozenEnd });
    }
    if (this.wantsFocus && !this.activeGrid) this.grids.get(sheets[0].key).focus();
    this.wantsFocus &&= !this.activeGrid;
  }

  // What is already there stays put, since moving it would lose the focus and the scrolling.
  arrange(nodes) {
    for (const node of [...this.sheets.children]) if (!nodes.includes(node)) node.remove();
    for (const [k, node] of nodes.entries()) {
      if (this.sheets.children[k] !== node) this.sheets.insertBefore(node, this.sheets.children[k] ?? null);
    }
  }

  drawRemarks() {
    const { explained, faultCount, concern } = this.draft.status;
    const key = JSON.stringify([explained, faultCount, concern?.words, concern?.paths[0]]);
    if (key === this.remarksKey) return;
    this.remarksKey = key;
    const remark = (kind, path, words) => button(words, () => this.goTo(path, true), { class: `remark ${kind}`, "data-testid": kind });
    const more = faultCount - explained.length;
    this.remarks.replaceChildren(
      ...explained.map(([path, words]) => remark("cell-fault", path, words)),
      more ? h("p", { class: "note" }, `And ${more.toLocaleString("en")} more to mend.`) : "",
      concern ? remark("concern", concern.paths[0], concern.words) : "");
  }

  goTo(path, takeFocus) {
    for (const grid of new Set([this.activeGrid, ...this.grids.values()])) {
      const place = grid && placeIn(grid.sheet, path);
      if (!place) continue;
      if (grid.mode) return;
      this.activate(grid);
      grid.moveTo(place);
      return takeFocus && grid.focus();
    }
    const input = takeFocus && !this.travelling && this.content.querySelector(`:is(input, textarea)[data-path="${path}"]:enabled:not([hidden])`);
    if (!input) return;
    if (input.closest("[hidden]")) this.controls.showOptions(true);
    input.focus();
  }

  // Where Enter leads from the last value of a grid.
  goPast(grid) {
    const all = sheetsOf(this.draft).map(({ key }) => this.grids.get(key));
    const next = all[all.indexOf(grid) + 1];
    if (!next) return this.solve.focus();
    next.byTouch = grid.byTouch;
    next.moveTo({ row: 1, column: 1 });
    next.focus();
  }

  // The lines of the draft along `axis` whose names are selected, or null.
  selectedLines(axis) {
    if (!this.activeGrid) return null;
    const last = this.draft.get(axis) - 1;
    const { range, sheet } = this.activeGrid;
    const [from, to] = axis === "rows" ? [range.top - sheet.firstLine, range.bottom - sheet.firstLine] : [range.left - 1, range.right - 1];
    const hasNames = (axis === "rows" ? range.left : range.top) === 0;
    return hasNames && to >= 0 && from <= last ? [Math.max(from, 0), Math.min(to, last)] : null;
  }

  addLine(axis, before) {
    const [lines, size, grid] = [this.selectedLines(axis), this.draft.get(axis), this.activeGrid];
    const start = !lines ? (ordinaryLines(this.draft, axis).at(-1) ?? size - 1) + 1 : before ? lines[0] : lines[1] + 1;
    if (lines && size < this.draft.status.maxSide) {
      const place = { ...grid.cursor, ...(axis === "rows" ? { row: start + grid.sheet.firstLine } : { column: start + 1 }) };
      this.arrival = { grid, place, base: this.draft.base };
    }
    this.act("splice", axis, start, 0, 1);
  }

  removeLines(axis) {
    const last = ordinaryLines(this.draft, axis).at(-1) ?? this.draft.get(axis) - 1;
    const [from, to] = this.selectedLines(axis) ?? [last, last];
    const grid = this.activeGrid;
    grid?.moveTo({ row: grid.range.top, column: grid.range.left });
    this.act("splice", axis, from, to - from + 1, 0);
  }

  activate(grid) {
    const previous = this.activeGrid;
    if (previous === grid) return;
    this.activeGrid = grid;
    previous?.table.paint();
    grid.table.paint();
  }

  announce(words) {
    this.voice.textContent = words;
  }

  shownText({ path, text, isRelation }) {
    const value = path ? this.draft.get(path) ?? "" : text;
    return isRelation && Object.hasOwn(SIGNS, value) ? SIGNS[value] : value;
  }

  remarkOn(path) {
    const { faults, concern } = this.draft.status;
    return { fault: faults[path] && `${capitalised(faults[path])}.`, concern: this.concerned.has(path) ? concern.words : undefined };
  }
}
