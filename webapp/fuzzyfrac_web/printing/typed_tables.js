// The problem as it stands in the editor, finished or not. It needs no Python.

import { sheetsOf } from "../editor/editor_sheets.js";
import { span } from "../editor/grid_clipboard.js";
import {
  aimOf,
  hasObjectives,
  nameOf,
  objectivesOf,
  objectiveTables,
  ownName,
} from "../editor/objectives.js";
import { h } from "../widgets/dom.js";

const LINE_CHARACTERS = 110;
const CELL_CHARACTERS = { least: 6, most: 20, tuple: 54 };
const MOST_CELLS = 10_000;

/**
 * @typedef {object} Field
 * @property {string} [path]
 * @property {string} [look]
 * @property {string} [sign]
 * @typedef {{ rows: number, columns: number, at(row: number, column: number): Field }} Sheet
 */

/**
 * @param {import("../editor/editor.js").Editor} editor
 * @returns {HTMLElement[]}
 */
export function typedTables(editor) {
  /** @type {any} */
  const draft = editor.draft;
  if (!draft.status || editor.element.hidden) return [h("p", {}, "No problem is open yet.")];
  /** @param {Field} field */
  function textOf(field) {
    const text = draft.typed?.[field.path ?? ""] ?? editor.shownText(/** @type {any} */ (field));
    return field.sign && text ? `${field.sign} ${text}` : text;
  }
  const lines = [
    draft.status.hidesNote ? "" : draft.get("note"),
    ...goalsOf(draft),
    ...constantsOf(draft),
    draft.get("summary"),
  ];
  return [
    h("h1", {}, draft.get("name") || "Problem"),
    ...lines.filter(Boolean).map((line) => h("p", {}, line)),
    ...sheetsOf(draft).flatMap((sheet) => tablesOf(sheet, textOf)),
  ];
}

/** @param {any} draft */
function goalsOf(draft) {
  const ranked = draft.status.isFuzzy ? `, ranked by ${draft.get("ranking")}` : "";
  /** @type {(k: number) => string} */
  const goal = (k) =>
    `${draft.get(ownName("sense", k)) === "min" ? "Minimise" : "Maximise"} ${aimOf(draft, k)}`;
  if (!hasObjectives(draft)) return [`${goal(0)}${ranked}.`];
  const each = (draft.get("has_objectives") ? objectivesOf(draft) : []).map((k) => {
    const weight = draft.get(`weights.${k}`);
    return `${nameOf(draft, k)}: ${goal(k).toLowerCase()}${weight && `, with weight ${weight}`}.`;
  });
  return [`A compromise between the objectives${ranked}.`, ...each];
}

/**
 * A program has its constants in its table.
 * @param {any} draft
 */
function constantsOf(draft) {
  if (["program", "summary"].includes(draft.get("kind"))) return [];
  return objectiveTables(draft).map(({ label, constant }) => {
    const text = constant && draft.get(constant);
    return text && text !== "0" && `${label} constant: ${text}`;
  });
}

/**
 * A wide sheet is cut into tables that each repeat the names of the rows.
 * @param {Sheet} sheet
 * @param {(field: Field) => string} textOf
 * @returns {HTMLElement[]}
 */
function tablesOf(sheet, textOf) {
  if (sheet.rows * sheet.columns > MOST_CELLS)
    return [h("p", {}, "A table is too large to print.")];
  const rows = span(0, sheet.rows - 1);
  /** @type {(row: number, column: number) => string} */
  const text = (row, column) => textOf(sheet.at(row, column));
  /** @param {number} column */
  function widthOf(column) {
    const longest = Math.max(...rows.map((row) => text(row, column).length + 2));
    const hasTuples = rows.some((row) => /^[([{<⟨]/.test(text(row, column)));
    const most = hasTuples ? CELL_CHARACTERS.tuple : CELL_CHARACTERS.most;
    return Math.min(Math.max(longest, CELL_CHARACTERS.least), most);
  }
  /** @type {number[][]} */
  const groups = [];
  let room = 0;
  for (const column of span(1, sheet.columns - 1)) {
    if (widthOf(column) > room) {
      groups.push([0]);
      room = LINE_CHARACTERS - widthOf(0);
    }
    groups.at(-1)?.push(column);
    room -= widthOf(column);
  }
  return groups.map((columns) => {
    const [head, ...body] = rows.map((row) => {
      const cells = columns.map((column) => h(row && column ? "td" : "th", {}, text(row, column)));
      return h("tr", {}, cells);
    });
    return h("table", {}, h("thead", {}, head), h("tbody", {}, body));
  });
}
