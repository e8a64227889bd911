// Changes to a draft, for the time before Python has started. state/edits.py makes the same ones,
// and a test holds the two together.

/**
 * @typedef {Record<string, any>} Draft
 * @typedef {object} Seeds From seeds.py.
 * @property {Record<string, Draft>} examples
 * @property {Record<string, Draft>} blanks
 * @property {Record<string, Draft>} unused What a draft of one cell gets for keys that it lacks.
 * @property {Record<string, Record<string, (string | null)[]>>} layouts The axes of each field.
 * @property {Record<string, string>} prefixes Of the names that lines get.
 * @property {string[][]} ownFields Of each objective; see state/objectives.py.
 * @property {string} objectivesLimit
 * @property {string} edited
 * @property {number} maxSide
 * @property {string} sideLimit
 * @property {number} maxFileBytes
 */

/**
 * Sets fields by path. The tables grow to take a path beyond their end.
 * @param {Draft} old
 * @param {Record<string, unknown>} values
 * @param {Seeds} seeds
 */
export function written(old, values, seeds) {
  const layout = seeds.layouts[old.kind];
  /** @type {Record<string, number>} */
  const needed = { rows: old.rows, columns: old.columns, objectives: old.objectives };
  for (const [key, ...indices] of Object.keys(values).map((path) => path.split("."))) {
    needed.objectives = Math.max(needed.objectives, ownerOf(key, seeds) + 1);
    layout[key]?.forEach((axis, k) => {
      if (axis) needed[axis] = Math.max(needed[axis], Number(indices[k]) + 1);
    });
  }
  let grown = old;
  for (const [axis, size] of Object.entries(needed)) {
    grown = spliced(grown, axis, old[axis], 0, size - old[axis], seeds);
  }
  const draft = withValues(grown, values);
  for (const [path, value] of Object.entries(values)) {
    const list = `${path}s`;
    if (value === "each" && list in layout && !["", "each"].includes(old[path])) {
      draft[list] = draft[list].map(() => old[path]);
    }
  }
  const isData = Object.keys(values).some((path) => !["name", "note"].includes(path));
  return isData && !isSame(draft, grown) ? withoutExampleNote(draft, seeds) : draft;
}

/**
 * Removes and adds "rows", "columns" or "objectives". Throws a RangeError past the editor's limit.
 * @param {Draft} given
 * @param {string} axis
 * @param {number} wantedStart
 * @param {number} wantedRemoved
 * @param {number} added
 * @param {Seeds} seeds
 */
export function spliced(given, axis, wantedStart, wantedRemoved, added, seeds) {
  const getsSecond = axis === "objectives" && !given.has_objectives;
  /** @type {Draft} */
  const old = getsSecond ? { ...given, objective_names: [firstName(given)] } : given;
  const start = Math.min(wantedStart, old[axis]);
  const removed = Math.min(wantedRemoved, old[axis] - start, old[axis] - 1);
  const size = old[axis] - removed + added;
  if (axis === "objectives" && size > seeds.ownFields.length) {
    throw new RangeError(seeds.objectivesLimit);
  }
  if (size > seeds.maxSide) throw new RangeError(seeds.sideLimit);
  if (!removed && !added) return given;

  /** @type {<T>(values: T[], make: (k: number) => T) => T[]} */
  const splice = (values, make) => [
    ...values.slice(0, start),
    ...Array.from({ length: added }, (_, k) => make(k)),
    ...values.slice(start + removed),
  ];
  const draft = withoutExampleNote({ ...old, [axis]: size }, seeds);
  for (const [key, axes] of heldLayout(old, seeds)) {
    const [values, prefix] = [old[key], seeds.prefixes[key]];
    if (axes[1] === axis) {
      draft[key] = values.map((/** @type {string[]} */ row) => splice(row, () => ""));
    } else if (axes[0] !== axis) continue;
    else if (axes[1]) draft[key] = splice(values, () => Array(old.columns).fill(""));
    else if (!prefix) {
      draft[key] = splice(values, () => (key.endsWith("relations") ? values.at(-1) : ""));
    } else if (isSame(values, numbered(prefix, old[axis]))) draft[key] = numbered(prefix, size);
    else draft[key] = splice(values, (k) => `${prefix}${lastNumber(prefix, values) + 1 + k}`);
  }
  if (axis !== "objectives") return draft;
  const held = seeds.ownFields.slice(0, old[axis]).map((names) => names.map((name) => old[name]));
  const objectives = splice(held, () => seeds.ownFields[0].map((part) => newObjective(old)[part]));
  for (const [k, names] of seeds.ownFields.entries()) {
    for (const [place, name] of names.entries()) draft[name] = objectives[k]?.[place] ?? "";
  }
  return { ...draft, has_objectives: size > 1 };
}

/**
 * For the objective of a plain problem as it gets a second. A name once typed comes back.
 * @param {Draft} plain
 */
function firstName({ objective_names: [name], has_denominator: isRatio, sense }) {
  if (!/^(|Cost|Profit|Ratio|Objective [0-9]+)$/.test(name)) return name;
  if (isRatio) return "Ratio";
  return sense === "min" ? "Cost" : "Profit";
}

/**
 * Empty, but for the routes that the first objective forbids.
 * @param {Draft} old
 * @returns {Draft}
 */
function newObjective({ sense, numerator }) {
  const blank = numerator.map((/** @type {string[]} */ row) =>
    row.map((text) => (text === "x" ? text : "")),
  );
  const constants = { numerator_constant: "0", denominator_constant: "0" };
  return { sense, numerator: blank, denominator: blank, has_denominator: false, ...constants };
}

/**
 * The objective that has the field, from 0; or -1.
 * @type {(key: string, seeds: Seeds) => number}
 */
const ownerOf = (key, seeds) => seeds.ownFields.findIndex((names) => names.includes(key));

/**
 * The axes of each list and table, less those of the objectives that are not there.
 * @type {(draft: Draft, seeds: Seeds) => [string, (string | null)[]][]}
 */
export const heldLayout = (draft, seeds) =>
  Object.entries(seeds.layouts[draft.kind]).filter(
    ([key]) => ownerOf(key, seeds) < draft.objectives,
  );

/**
 * @param {Draft} old
 * @param {Record<string, unknown>} values By paths that it has.
 */
export function withValues(old, values) {
  const draft = JSON.parse(JSON.stringify(old));
  for (const [path, value] of Object.entries(values)) {
    const steps = path.split(".");
    const holder = steps.slice(0, -1).reduce((within, step) => within[step], draft);
    holder[steps[steps.length - 1]] = value;
  }
  return /** @type {Draft} */ (draft);
}

/**
 * A stored draft, with the keys that came after it was stored left unused.
 * @param {Draft} old
 * @param {Seeds} seeds
 */
export function withLaterKeys(old, seeds) {
  /** @type {(value: any, axes?: (string | null)[]) => any} */
  const sized = (value, [axis, ...rest] = []) =>
    Array.isArray(value) ? Array(old[axis ?? ""] ?? 1).fill(sized(value[0], rest)) : value;
  const draft = { ...old };
  for (const [key, value] of Object.entries(seeds.unused[old.kind])) {
    const name = key.replace(/^has_/, "");
    if (name in old || `has_${name}` in old) continue;
    draft[key] = sized(value, seeds.layouts[old.kind][key]);
  }
  return draft;
}

/** @type {(a: unknown, b: unknown) => boolean} */
export const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @type {(draft: Draft, seeds: Seeds) => boolean} */
export const hasExampleNote = (draft, seeds) =>
  Object.values(seeds.examples).some(({ note }) => note === draft.note);

/** @type {(draft: Draft, seeds: Seeds) => Draft} */
const withoutExampleNote = (draft, seeds) =>
  hasExampleNote(draft, seeds)
    ? { ...draft, note: "", name: draft.name && draft.name + seeds.edited }
    : draft;

/** @type {(prefix: string, count: number) => string[]} */
const numbered = (prefix, count) => Array.from({ length: count }, (_, k) => `${prefix}${k + 1}`);

/** @type {(prefix: string, names: string[]) => number} */
function lastNumber(prefix, names) {
  const pattern = new RegExp(`^${prefix}([0-9]{1,9})$`);
  const numbers = names.flatMap((name) => pattern.exec(name)?.[1] ?? []).map(Number);
  return numbers.length ? Math.max(...numbers) : names.length;
}
