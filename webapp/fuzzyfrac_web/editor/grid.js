// One sheet as a spreadsheet: the cursor, the selected range, the keys and the clipboard.
//
// The focus stays in one text box, which lies unseen over the cursor's cell with that cell's text
// selected. So typing, input methods and on-screen keyboards need no special care, and the focus
// survives when Tabulator drops or rebuilds the cells.

import { h } from "../widgets/dom.js";
import { copiedText, landing, pastedBlock, span } from "./grid_clipboard.js";
import { nextEntry } from "./grid_order.js";
import { clamp, SheetTable } from "./grid_table.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const PAGE_ROWS = 9;

export class Grid {
  // `owner` gives `draft`, `shownText`, `remarkOn`, `activeGrid`, `activate`, `announce` and `goPast`.
  constructor(owner) {
    this.owner = owner;
    this.cursor = this.reach = { row: 1, column: 1 }; // opposite corners of the range
    this.mode = null; // while editing: "typing", or "amending", in which left and right move the caret
    this.table = new SheetTable((cell, label) => this.paintCell(cell, label), () => this.placeEntry());
    this.entry = h("input", {
      class: "entry", tabindex: -1, "aria-describedby": "grid-keys", enterkeyhint: "enter",
      autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false",
      onkeydown: (event) => this.onKey(event),
      oninput: () => this.onInput(),
      onfocus: () => owner.activate(this),
      onblur: () => this.commit(),
      oncopy: (event) => this.onCopy(event),
      oncut: (event) => this.onCopy(event) && this.fillRange(""),
      onpaste: (event) => this.onPaste(event),
    });
    this.element = h("div", {
      class: "spreadsheet",
      onpointerdown: ({ pointerType }) => (this.byTouch = pointerType !== "mouse"),
      onmousedown: (event) => this.onPress(event),
      onmouseover: (event) => this.onDrag(event),
      ondblclick: (event) => this.placeOf(event) && !this.field.isRelation && this.beginEdit("amending"),
      onfocusin: ({ target }) => target === this.table.scroller && !this.leaving && this.focus(),
    }, this.entry, this.table.element);
  }

  show(sheet, shape) {
    this.sheet = sheet;
    this.table.host.setAttribute("aria-label", sheet.title);
    this.table.host.setAttribute("aria-multiselectable", true);
    [this.cursor, this.reach] = [this.inside(this.cursor), this.inside(this.reach)];
    this.table.layOut(shape);
    this.loadEntry();
  }

  get field() {
    return this.sheet.at(this.cursor.row, this.cursor.column);
  }

  get range() {
    const { cursor: a, reach: b } = this;
    return {
      top: Math.min(a.row, b.row), bottom: Math.max(a.row, b.row),
      left: Math.min(a.column, b.column), right: Math.max(a.column, b.column),
    };
  }

  isEditable(field) {
    return Boolean(field.path) && !this.owner.draft.isLocked;
  }

  inside({ row, column }) {
    return { row: clamp(row, 0, this.sheet.rows - 1), column: clamp(column, 0, this.sheet.columns - 1) };
  }

  paintCell(cell, label) {
    const { row, column } = cell.place;
    if (row >= this.sheet.rows || column >= this.sheet.columns) return;
    const field = this.sheet.at(row, column);
    const { top, bottom, left, right } = this.range;
    const active = this.owner.activeGrid === this;
    const text = this.owner.shownText(field);
    const { fault, concern } = this.owner.remarkOn(field.path);
    const attributes = {
      "data-path": field.path, "data-look": field.look, "data-sign": field.sign,
      "data-hint": text ? null : field.hint,
      "data-cursor": active && row === this.cursor.row && column === this.cursor.column,
      "aria-selected": active && row >= top && row <= bottom && column >= left && column <= right,
      "aria-invalid": Boolean(fault), "data-concerned": Boolean(concern), "aria-readonly": !this.isEditable(field),
      title: fault ?? concern ?? ((text.length > 12 || field.look === "name") && text),
    };
    if (text !== cell.painted?.text) label.textContent = text;
    for (const [name, value] of Object.entries(attributes)) {
      if (value === cell.painted?.attributes[name]) continue;
      if (value) cell.setAttribute(name, value);
      else cell.removeAttribute(name);
    }
    cell.painted = { text, attributes };
  }

  placeEntry() {
    const cell = this.owner.activeGrid === this && this.table.cellAt(this.cursor);
    // Left where it was, the unseen box would widen the page once the window is narrowed.
    if (!cell && !this.mode) Object.assign(this.entry.style, { left: 0, width: "1px" });
    if (!cell) return;
    const [frame, box] = [this.element.getBoundingClientRect(), cell.getBoundingClientRect()];
    const width = Math.min(Math.max(box.width, this.mode ? this.entry.value.length * 9 + 16 : 0), frame.width);
    Object.assign(this.entry.style, {
      left: `${clamp(box.left - frame.left, 0, frame.width - width)}px`,
      top: `${clamp(box.top - frame.top, 0, frame.height - box.height)}px`,
      width: `${width}px`, height: `${box.height}px`,
    });
  }

  loadEntry() {
    const { entry, field } = this;
    entry.setAttribute("aria-label", this.sheet.describe(this.cursor.row, this.cursor.column));
    entry.classList.toggle("editing", Boolean(this.mode));
    if (this.mode) return;
    entry.readOnly = !this.isEditable(field);
    entry.inputMode = field.isRelation ? "none" : "text";
    entry.value = this.owner.shownText(field);
    // In some browsers, selecting takes the focus. In Firefox, :focus needs an active window.
    if (entry.getRootNode().activeElement === entry) entry.select();
  }

  focus() {
    this.entry.focus({ preventScroll: true });
    this.moveTo(this.cursor, this.reach);
  }

  moveTo(cursor, reach = cursor) {
    this.commit();
    this.cameByTab = false;
    [this.cursor, this.reach] = [this.inside(cursor), this.inside(reach)];
    this.table.reveal(this.reach);
    this.table.paint();
    this.loadEntry();
    if (!this.entry.matches(":focus")) return;
    this.entry.scrollIntoView({ block: "nearest" });
    const { fault, concern } = this.owner.remarkOn(this.field.path);
    const words = [this.entry.getAttribute("aria-label"), this.entry.value || "empty", fault ?? concern];
    this.owner.announce(words.filter(Boolean).join(", "));
  }

  beginEdit(mode) {
    if (!this.isEditable(this.field) || this.mode) return;
    this.mode = mode;
    this.table.reveal(this.cursor);
    this.loadEntry();
    this.placeEntry();
    if (mode === "amending" && !this.byTouch) this.entry.setSelectionRange(this.entry.value.length, this.entry.value.length);
  }

  onInput() {
    this.beginEdit("typing");
    this.placeEntry();
    if (this.mode) this.owner.draft.setTyping({ [this.field.path]: this.entry.value });
  }

  commit() {
    if (!this.mode) return;
    const { field, entry } = this;
    this.mode = null;
    if (field.path && entry.value !== this.owner.shownText(field)) this.owner.draft.write({ [field.path]: entry.value });
    this.endEdit();
  }

  endEdit() {
    this.mode = null;
    this.owner.draft.setTyping(null);
    this.loadEntry();
  }

  fillRange(text) {
    const { top, bottom, left, right } = this.range;
    const paths = span(top, bottom).flatMap((row) => span(left, right).map((column) => this.sheet.at(row, column)))
      // Clearing a whole table is for its numbers: names and relations go only when chosen alone.
      .filter((field, _, all) => field.path && (text || all.length === 1 || !(field.isRelation || field.look === "name")))
      .map(({ path }) => [path, text]);
    if (paths.length) this.owner.draft.write(Object.fromEntries(paths));
  }

  nextRelation() {
    if (!this.isEditable(this.field)) return;
    const order = ["≤", "=", "≥"];
    const next = order[(order.indexOf(this.owner.shownText(this.field)) + 1) % order.length];
    this.owner.draft.write({ [this.field.path]: next });
    this.owner.announce(next);
  }

  placeOf(event) {
    return event.target.closest("[aria-colindex]")?.place;
  }

  onPress(event) {
    const place = this.placeOf(event);
    if (!place || event.button !== 0) return;
    event.preventDefault();
    const again = this.entry.matches(":focus") && place.row === this.cursor.row && place.column === this.cursor.column;
    this.moveTo(event.shiftKey ? this.cursor : place, place);
    this.focus();
    this.dragging = !this.byTouch;
    if (this.field.isRelation) {
      if (again) this.nextRelation();
    } else if (this.byTouch) this.beginEdit("amending");
  }

  onDrag(event) {
    this.dragging &&= event.buttons === 1;
    const place = this.dragging && !this.mode && this.placeOf(event);
    if (place) this.moveTo(this.cursor, place);
  }

  onKey(event) {
    if (event.isComposing || event.altKey) return;
    // An on-screen keyboard sends keys too, so only those that it lacks tell of a real one.
    if (event.key === "Tab" || event.key in ARROWS) this.byTouch = false;
    const mayLeave = this.escaped;
    if (event.key !== "Shift") this.escaped = event.key === "Escape" && !this.mode;
    if (event.key === "Tab") return this.onTab(event, mayLeave);
    const action = this.actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  }

  actionOf({ key, shiftKey, ctrlKey, metaKey }) {
    const command = ctrlKey || metaKey;
    const { rows, columns } = this.sheet;
    const extending = shiftKey && key !== "Enter";
    const from = extending ? this.reach : this.cursor;
    const step = (down, across) => () => {
      const to = { row: from.row + down, column: from.column + across };
      this.moveTo(extending ? this.cursor : to, to);
    };
    if (key === "Enter") return command ? null : shiftKey ? step(-1, 0) : () => this.onEnter();
    if (key === "Escape") return this.mode && (() => this.endEdit());
    if (key === "F2") return () => (this.mode ? (this.mode = "amending") : this.beginEdit("amending"));
    if (key in ARROWS) {
      const [down, across] = ARROWS[key];
      if (across && (this.mode === "amending" || (this.mode && (shiftKey || command)))) return null;
      return command ? step(down * rows, across * columns) : step(down, across);
    }
    if (this.mode) return null;
    if (command && key.toLowerCase() === "a") {
      const { top, bottom, right } = this.sheet.body;
      return () => this.moveTo({ row: bottom, column: right }, { row: top, column: 1 });
    }
    const clear = () => this.fillRange("");
    return {
      Home: step(command ? 1 - from.row : 0, 1 - from.column), End: step(command ? rows : 0, columns),
      PageUp: step(-PAGE_ROWS, 0), PageDown: step(PAGE_ROWS, 0),
      Delete: clear, Backspace: clear,
      " ": this.field.isRelation && (() => this.nextRelation()),
    }[key];
  }

  // Enter goes down each column in turn. On a touch screen, which has no Tab, it goes along the rows,
  // as it does at the end of a row that was typed with Tab.
  onEnter() {
    const across = nextEntry(this.sheet, this.cursor, "across");
    const endsRow = this.cameByTab && across?.row !== this.cursor.row;
    const next = this.byTouch || endsRow ? across : nextEntry(this.sheet, this.cursor, "down");
    if (next) return this.moveTo(next);
    this.commit();
    this.owner.goPast(this);
  }

  // Tab goes through the editable cells, and leaves the grid after the last one or after Escape.
  onTab(event, mayLeave) {
    const { rows, columns } = this.sheet;
    const stride = event.shiftKey ? -1 : 1;
    for (let k = this.cursor.row * columns + this.cursor.column + stride; !mayLeave && k >= 0 && k < rows * columns; k += stride) {
      const place = { row: Math.floor(k / columns), column: k % columns };
      // Someone who types row after row of numbers must not run into a name.
      const isOnTheWay = place.column > 0 && (place.row > 0 || this.cursor.row === 0);
      if (isOnTheWay && this.sheet.at(place.row, place.column).path) {
        event.preventDefault();
        this.moveTo(place);
        this.cameByTab = true;
        return;
      }
    }
    // The scroller is the grid's stop in the tab order, so the browser goes on from there.
    this.leaving = true;
    this.table.scroller.focus({ preventScroll: true });
    this.leaving = false;
  }

  onCopy(event) {
    if (this.mode) return false;
    event.preventDefault();
    event.clipboardData.setData("text/plain", copiedText(this.sheet, this.range, (field) => this.owner.shownText(field)));
    return true;
  }

  onPaste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!text || (this.mode && !/[\t\n]/.test(text.trim()))) return;
    event.preventDefault();
    this.commit();
    const { range } = this;
    const pasted = pastedBlock(text, this.sheet.at(range.top, range.left).look !== "name");
    const [first] = pasted.block;
    if (pasted.block.length === 1 && first.length === 1 && !/^\s*\{\s*"/.test(text)) this.fillRange(first[0]);
    else this.owner.draft.paste(text, landing(this.sheet, range, pasted), this.sheet.tableAt?.(range.top));
  }
}
