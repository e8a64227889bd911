// Which field of the draft stands in each cell of each grid. Row 0 and column 0 hold names.
//
// `at(row, column)` gives a field: its `path` in the draft, or a fixed `text`, and how it looks.
// `body` bounds the part that grows. Its first `firstLine - 1` rows are not lines of the draft.
// `opens` lists the objectives that begin in it. `tableAt(row)` is the key of the table that has that row.

import { span } from "./grid_clipboard.js";
import { clamp, sum } from "./grid_table.js";
import { objectivesOf, objectiveTables } from "./objectives.js";

export const SIGNS = { "<=": "≤", "<": "≤", "≤": "≤", "=": "=", "==": "=", ">=": "≥", ">": "≥", "≥": "≥" };
const CAPACITY = { key: "capacity", label: "Capacity", title: "Capacity" };
const FURTHER_LINES = {
  supply: { supply_minimum: "Minimum", surplus_cost: "Surplus cost" },
  demand: { demand_minimum: "Minimum", shortage_cost: "Shortage cost" },
};
const LONGEST_BALANCE = 11;

function totalsField({ supply, demand, sign }) {
  const text = sign ? `${supply.total} ${sign} ${demand.total}` : "";
  return { text: text.length > LONGEST_BALANCE ? `Σ ${sign} Σ` : text, look: "totals" };
}

const heading = (text) => ({ text, look: "heading" });
const nameField = (path) => ({ path, look: "name" });
const relationField = (path) => ({ path, look: "relation", isRelation: true });

export function sheetsOf(draft) {
  const size = [draft.get("rows"), draft.get("columns")];
  if (draft.get("kind") === "summary") return [];
  if (draft.get("kind") === "program") return [programSheet(draft, ...size)];
  const tables = [...objectiveTables(draft), ...(draft.get("has_capacity") ? [CAPACITY] : [])];
  return tables.map((table) => routeSheet(draft, table, ...size));
}

function routeSheet(draft, table, m, n) {
  const { key, label: title } = table;
  const hint = table === CAPACITY ? "no limit" : table.constant ? null : "0";
  const margin = (side) => {
    if (key !== "numerator") return [];
    const further = Object.entries(FURTHER_LINES[side]).filter(([name]) => draft.get(`has_${name}`))
      .map(([name, label]) => ({ label, at: (k) => ({ path: `${name}.${k}`, look: "amount", hint: "0" }) }));
    if (draft.get("kind") === "assignment") return further;
    const [relation, label] = [draft.get(`${side}_relation`), side === "supply" ? "Supply" : "Demand"];
    const sign = relation === "each" ? null : SIGNS[relation || draft.status.balance[side]?.relation];
    const amounts = { label, isAmounts: true, at: (k) => ({ path: `${side}.${k}`, look: "amount", sign: sign === "=" ? null : sign }) };
    const relations = { label: "Relation", at: (k) => relationField(`${side}_relations.${k}`) };
    return [...(relation === "each" ? [relations] : []), amounts, ...further];
  };
  const [right, below] = [margin("supply"), margin("demand")];
  const at = (row, column) => {
    const [i, j] = [row - 1, column - 1];
    if (below[i - m]?.isAmounts && right[j - n]?.isAmounts) return totalsField(draft.status.balance);
    if (i >= m && j >= n) return { text: "", look: "amount" };
    if (i >= m) return column ? below[i - m].at(j) : heading(below[i - m].label);
    if (j >= n) return row ? right[j - n].at(i) : heading(right[j - n].label);
    if (row && column) return { path: `${key}.${i}.${j}`, hint };
    if (row || column) return nameField(row ? `sources.${i}` : `destinations.${j}`);
    return { text: table.title, look: "title" };
  };
  const describe = (row, column) => {
    const [source, destination] = [draft.get(`sources.${row - 1}`), draft.get(`destinations.${column - 1}`)];
    if (at(row, column).look === "totals") return "Total supply and total demand";
    if (!at(row, column).path) return title;
    if (!row || !column) return row ? `Name of source ${row}` : `Name of destination ${column}`;
    if (row > m) return `${below[row - 1 - m].label} of ${destination}`;
    return column > n ? `${right[column - 1 - n].label} of ${source}` : `${title} from ${source} to ${destination}`;
  };
  return {
    key, title, at, describe, firstLine: 1, rows: 1 + m + below.length, columns: 1 + n + right.length,
    body: { top: 1, bottom: m, right: n }, opens: table.isFirst ? [table.objective] : [], tableAt: () => key,
    grownBy: (rows, columns) => routeSheet(draft, table, m + rows, n + columns),
  };
}

function programSheet(draft, m, n) {
  const objectives = objectiveTables(draft);
  const firstLine = 1 + objectives.length;
  const label = (row) => {
    if (row >= firstLine) return `Constraint ${row - firstLine + 1}`;
    return objectives[row - 1].label;
  };
  const at = (row, column) => {
    const [i, j, objective] = [row - firstLine, column - 1, objectives[row - 1]];
    if (!column) return row ? heading(objective?.title ?? label(row)) : { text: "Variable ≥ 0", look: "title" };
    if (!row) return j < n ? nameField(`variables.${j}`) : heading(j === n ? "Relation" : "Bound");
    if (objective && !objective.constant) return j < n ? { path: `${objective.key}.${j}`, hint: "0" } : { text: "", look: "amount" };
    if (j < n) return { path: objective ? `${objective.key}.0.${j}` : `matrix.${i}.${j}`, hint: "0" };
    if (j === n) return objective ? { text: "+", look: "amount" } : relationField(`relations.${i}`);
    return { path: objective ? objective.constant : `bounds.${i}`, look: "amount", hint: objective && "0" };
  };
  const describe = (row, column) => {
    if (!row) return column && column <= n ? `Name of variable ${column}` : "Program";
    if (column > n && objectives[row - 1] && !objectives[row - 1].constant) return label(row);
    if (column > n) return row < firstLine ? `${label(row)} constant` : `${at(0, column).text} of ${label(row).toLowerCase()}`;
    return column ? `${label(row)}, ${at(0, column).text ?? draft.get(`variables.${column - 1}`)}` : label(row);
  };
  return {
    key: "program", title: "Objective and constraints", at, describe, firstLine, rows: firstLine + m, columns: n + 3,
    body: { top: 1, bottom: firstLine + m - 1, right: n }, opens: objectivesOf(draft),
    tableAt: (row) => objectives[row - 1]?.key ?? "matrix",
    grownBy: (rows, columns) => programSheet(draft, m + rows, n + columns),
  };
}

// Where `path` stands in `sheet`, or undefined.
export function placeIn(sheet, path) {
  const indices = path.split(".").slice(1).map(Number);
  const candidates = (count, offsets) => [...span(0, sheet.firstLine), count - 4, count - 3, count - 2, count - 1, ...indices.flatMap((k) => offsets.map((by) => k + by))]
    .filter((k) => k >= 0 && k < count);
  return candidates(sheet.rows, [sheet.firstLine])
    .flatMap((row) => candidates(sheet.columns, [1]).map((column) => ({ row, column })))
    .find(({ row, column }) => sheet.at(row, column).path === path);
}

const CELL_PADDING = 11;
const SIGN_ROOM = 14;
const [NARROWEST, COMFORTABLE, WIDEST] = [44, 120, 190];
const WIDEST_VALUE = 480; // a tuple of 16 numbers
const MOST_MEASURED_LINES = 12;
const WIDTH_STEP = 12;
const ruler = document.createElement("canvas").getContext("2d");

// One width for each column of all the sheets, so that they line up. Spare room goes to the body.
// `wanted` is the room in which nothing would be cut off.
export function columnWidths(sheets, room, shownText, font) {
  const [{ columns, body }] = sheets;
  const measure = (field) => {
    const isBold = ["name", "heading", "title"].includes(field.look);
    const wanted = `${isBold ? "bold " : ""}${font}`;
    if (ruler.font !== wanted) ruler.font = wanted;
    return Math.ceil(ruler.measureText(shownText(field) || (field.hint ?? "")).width) + CELL_PADDING + (field.sign ? SIGN_ROOM : 0);
  };
  const widestValue = clamp(room - 2 * NARROWEST, WIDEST, WIDEST_VALUE);
  // The first rows and the last two stand for all.
  const widthOf = (column, firstRow = 0) => {
    const fields = sheets.filter((sheet) => column < sheet.columns).flatMap((sheet) =>
      span(firstRow, sheet.rows - 1).filter((row) => row < MOST_MEASURED_LINES || row >= sheet.rows - 2).map((row) => sheet.at(row, column)));
    return Math.max(NARROWEST, ...fields.map((field) => Math.min(measure(field), field.look === "name" ? WIDEST : widestValue)));
  };
  const [fullNames, ...margins] = [0, ...span(body.right + 1, columns - 1)].map((column) => widthOf(column));
  const names = Math.min(fullNames, Math.round(room / 3));
  const measured = span(1, Math.min(body.right, MOST_MEASURED_LINES));
  const needed = measured.map((column) => widthOf(column));
  const widest = Math.max(...needed, widthOf(body.right));
  const share = Math.floor((room - names - sum(margins)) / body.right);
  const all = (width) => [names, ...Array(body.right).fill(width), ...margins];
  const wanted = fullNames + sum(margins) + (body.right > MOST_MEASURED_LINES ? body.right * widest : sum(needed));
  const widths = () => {
    if (share >= widest) return all(Math.min(share, Math.max(widest, COMFORTABLE)));
    // Wide tables get room to spare, since a change of width builds every column again.
    if (body.right > MOST_MEASURED_LINES) return all(Math.max(Math.ceil(widest / WIDTH_STEP) * WIDTH_STEP, NARROWEST + 16));
    if (names + sum(needed) + sum(margins) <= room) return [names, ...needed, ...margins];
    // On a phone, shortened names are better than numbers out of sight.
    const numbers = Math.max(...measured.map((column) => widthOf(column, 1)));
    const spare = room - sum(margins) - numbers * body.right;
    if (spare < NARROWEST + 20) return [names, ...needed, ...margins];
    return spare < names ? [spare, ...all(numbers).slice(1)] : all(share);
  };
  return { widths: widths(), wanted };
}
