// A transit place is a row whose flag is set, and the column of the same name.

import { objectivesOf, ownName, PARTS } from "./objectives.js";

/**
 * @import { Draft } from "./objectives.js"
 * @typedef {"rows" | "columns"} Axis
 */

const FLAG = "yes"; // as in state/fields.py
const NAMES = { rows: "sources", columns: "destinations" };

/** @type {(draft: Draft, axis: Axis) => string[]} */
const namesOf = (draft, axis) =>
  Array.from({ length: draft.get(axis) }, (_, k) => draft.get(`${NAMES[axis]}.${k}`));

/**
 * The column is -1 if no destination has the name.
 * @param {Draft} draft
 * @returns {Record<Axis, number>[]}
 */
export function transitPlaces(draft) {
  if (!draft.get("has_transit")) return [];
  const destinations = namesOf(draft, "columns");
  return namesOf(draft, "rows")
    .map((name, rows) => ({ rows, columns: destinations.indexOf(name) }))
    .filter(({ rows }) => draft.get(`transit.${rows}`));
}

/**
 * The lines that only send, or only receive.
 * @param {Draft} draft
 * @param {Axis} axis
 */
export function ordinaryLines(draft, axis) {
  const taken = new Set(transitPlaces(draft).map((place) => place[axis]));
  return Array.from({ length: draft.get(axis) }, (_, k) => k).filter((k) => !taken.has(k));
}

/**
 * The fields that switch transit on, for every name that both sides have.
 * @param {Draft} draft
 */
export function sharedNamesInTransit(draft) {
  const destinations = new Set(namesOf(draft, "columns"));
  const flags = namesOf(draft, "rows").map((name, i) => [
    `transit.${i}`,
    destinations.has(name) ? FLAG : "",
  ]);
  return { has_transit: true, ...Object.fromEntries(flags) };
}

/**
 * The fields of one more place, which sends and keeps nothing of its own.
 * @param {Draft} draft
 */
export function newPlace(draft) {
  const [i, j] = [draft.get("rows"), draft.get("columns")];
  const taken = new Set([...namesOf(draft, "rows"), ...namesOf(draft, "columns")]);
  let number = 1;
  while (taken.has(`T${number}`)) number += 1;
  const tables = objectivesOf(draft).flatMap((k) => PARTS.map((part) => ownName(part, k)));
  return {
    ...{ [`sources.${i}`]: `T${number}`, [`destinations.${j}`]: `T${number}` },
    ...{ [`transit.${i}`]: FLAG, [`supply.${i}`]: "0", [`demand.${j}`]: "0" },
    ...Object.fromEntries(tables.map((key) => [`${key}.${i}.${j}`, "x"])),
  };
}

/**
 * Renaming a place on one side renames it on the other.
 * @param {Draft} draft
 * @param {Record<string, unknown>} values
 */
export function withBothNames(draft, values) {
  const all = { ...values };
  for (const { rows, columns } of transitPlaces(draft).filter((place) => place.columns >= 0)) {
    const paths = [`sources.${rows}`, `destinations.${columns}`];
    const [given, ...others] = paths.filter((path) => path in values);
    if (given && !others.length) for (const path of paths) all[path] = values[given];
  }
  return all;
}
