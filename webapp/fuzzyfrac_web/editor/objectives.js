// The fields of each objective, and what they are called. state/objectives.py lays them out.

/**
 * @typedef {{ get(path: string): any, status: any }} Draft
 * @typedef {"numerator" | "denominator"} Part
 * @typedef {object} Table Of an objective's coefficients; in a program, a row.
 * @property {string} key
 * @property {number} objective
 * @property {string} label As `heading_of` in state/fields.py, which words the errors.
 * @property {string} title For its corner, which is narrow. It may lean on the table above.
 * @property {boolean} [isFirst] Of its objective.
 * @property {string} [constant] The path of its constant. Quadratic terms have none.
 */

export const MAX_OBJECTIVES = 8; // as in the core
/** @type {Part[]} */
export const PARTS = ["numerator", "denominator"];
export const GOALS = [
  ["min", "Minimise"],
  ["max", "Maximise"],
];

/** @type {(part: string, objective: number) => string} */
export const ownName = (part, objective) => (objective ? `${part}_${objective + 1}` : part);

/**
 * A problem too large to edit has no such field, so Python says it.
 * @type {(draft: Draft) => boolean}
 */
export const hasObjectives = (draft) =>
  Boolean(draft.get("has_objectives") ?? draft.status.hasObjectives);

/** @type {(draft: Draft) => number[]} */
export const objectivesOf = (draft) => [...Array(draft.get("objectives") ?? 1).keys()];

/** @type {(draft: Draft, objective: number) => boolean} */
export const isRatio = (draft, objective) =>
  draft.get(ownName("has_denominator", objective)) ?? draft.status.isRatio;

/** @type {(draft: Draft, objective: number) => string} */
export const nameOf = (draft, objective) =>
  draft.get(`objective_names.${objective}`).trim() || `objective ${objective + 1}`;

/**
 * What a part is called where there is no name for its objective.
 * @param {Draft} draft
 * @param {Part} part
 */
export function plainHeading(draft, part) {
  if (part === "denominator") return "Denominator";
  if (hasObjectives(draft) || isRatio(draft, 0)) return "Numerator";
  return draft.get("sense") === "min" ? "Cost" : "Profit";
}

/**
 * @param {Draft} draft
 * @param {Part} part
 */
export function headingOf(draft, part, objective = 0) {
  if (!draft.get("has_objectives")) return plainHeading(draft, part);
  return nameOf(draft, objective) + (isRatio(draft, objective) ? ` ${part}` : "");
}

/**
 * What follows "Minimise".
 * @param {Draft} draft
 */
export function aimOf(draft, objective = 0) {
  if (isRatio(draft, objective)) return "the ratio";
  if (hasObjectives(draft)) return "the total";
  return `the total ${plainHeading(draft, "numerator").toLowerCase()}`;
}

/**
 * Those in use, in the order in which they are shown.
 * @param {Draft} draft
 * @returns {Table[]}
 */
export function objectiveTables(draft) {
  return objectivesOf(draft).flatMap((objective) =>
    PARTS.flatMap((part) => [
      ...(part === "numerator" || isRatio(draft, objective)
        ? [linear(draft, part, objective)]
        : []),
      ...(!objective && draft.get(`has_${part}_quadratic`) ? [quadratic(draft, part)] : []),
    ]),
  );
}

/** @type {(draft: Draft, part: Part, objective: number) => Table} */
function linear(draft, part, objective) {
  const [key, constant] = [part, `${part}_constant`].map((name) => ownName(name, objective));
  const [label, isFirst] = [headingOf(draft, part, objective), part === "numerator"];
  const short = isFirst ? nameOf(draft, objective) : "÷ denominator";
  return { key, objective, label, title: hasObjectives(draft) ? short : label, constant, isFirst };
}

/** @type {(draft: Draft, part: Part) => Table} */
function quadratic(draft, part) {
  const label = `Quadratic ${plainHeading(draft, part).toLowerCase()}`;
  return { key: `${part}_quadratic`, objective: 0, label, title: "+ q·x²" };
}
