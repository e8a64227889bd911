// Stands in for Python while that starts: holds the draft and its history, and checks nothing.

import {
  hasExampleNote,
  heldLayout,
  isSame,
  spliced,
  withLaterKeys,
  withValues,
  written,
} from "./early_edits.js";

/**
 * @import { Draft, Seeds } from "./early_edits.js"
 * @typedef {{ draft: Draft, lineage: string, isOwn: boolean, example?: string }} Version
 * @typedef {object} Opening From host/saved/keeper.js.
 * @property {string} lineage
 * @property {string | null} [data]
 * @property {string | null} [fault]
 * @property {{ tables: string | null, edits: Record<string, unknown>, isOwn: boolean }} [work]
 */

const MOST_VERSIONS = 50;
// Only Python can tell a whole problem from a block of cells, but a block has no words.
const WORD = /\p{L}{2}/u;
// In one of several tables, names as short as A or D1 are matched too. An x forbids a route.
const NAME = /(?!x\s|x$)\p{L}/iu;

export class Understudy {
  /** @type {Version[]} */
  versions = [];
  present = -1;
  /** Whether it holds anything that Python was not told at its start. */
  isTouched = false;
  #heard = 0;
  #seeds;
  #onChange;

  /**
   * @param {Opening} opening
   * @param {Seeds} seeds
   * @param {number} heard The number of the editor's latest edit, which `opening` holds.
   * @param {() => void} onChange
   */
  constructor(opening, seeds, heard, onChange) {
    this.#seeds = seeds;
    this.#heard = heard;
    this.#onChange = onChange;
    const draft = draftIn(opening, seeds);
    if (draft) this.#record({ draft, lineage: opening.lineage, isOwn: !!opening.work?.isOwn });
  }

  /** As `PythonLink.latest`. */
  latest() {
    if (this.present < 0) return null;
    const { draft, lineage, isOwn } = this.versions[this.present];
    const status = {
      ...{ lineage, isOwn, heard: this.#heard, maxSide: this.#seeds.maxSide },
      ...{ changes: {}, faults: {}, faultCount: 0, explained: [], balance: {} },
      canUndo: this.present > 0,
      canRedo: this.present < this.versions.length - 1,
      isFuzzy: /[(<⟨]/.test(JSON.stringify(this.#seeds.ownFields.flat().map((key) => draft[key]))),
      hidesNote: pageHost.options.solution === "hidden" && hasExampleNote(draft, this.#seeds),
    };
    return { draft, file: null, status };
  }

  /**
   * Takes the actions of editor.py.
   * @param {string} action
   * @param {any[]} values
   */
  tell(action, ...values) {
    const [first, second, third, table] = values;
    const seeds = this.#seeds;
    if (action === "write") {
      this.#heard = third;
      this.#edit((draft) => written(draft, JSON.parse(first), seeds));
    } else if (action === "paste" && !(table ? NAME : WORD).test(first) && second !== "null") {
      this.#edit((draft) => written(draft, JSON.parse(second), seeds));
    } else if (action === "splice") {
      /** @type {(draft: Draft, cuts: any[]) => Draft} */
      const cut = (draft, [axis, start, removed, added, ...more]) =>
        axis ? cut(spliced(draft, axis, start, removed, added, seeds), more) : draft;
      this.#edit((draft) => cut(draft, values));
    } else if (action === "new") this.#open({ ...seeds.blanks[first], has_denominator: second });
    else if (action === "example") this.#open(seeds.examples[first], first);
    else if (action === "undo") this.present = Math.max(this.present - 1, 0);
    else if (action === "redo") this.present = Math.min(this.present + 1, this.versions.length - 1);
    else if (action !== "typing") pageHost.commands.run(action, ...values);
    queueMicrotask(this.#onChange);
  }

  /**
   * @param {Draft} draft
   * @param {string} [example]
   */
  #open(draft, example) {
    const lineage = crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.isTouched = true;
    this.#record({ draft, lineage, isOwn: false, example });
  }

  /** @param {(draft: Draft) => Draft} change */
  #edit(change) {
    const version = this.versions[this.present];
    try {
      const draft = change(version.draft);
      if (isSame(draft, version.draft)) return;
      this.isTouched = true;
      this.#record({ ...version, draft, isOwn: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      pageHost.notify("limit", error.message);
    }
  }

  /** @param {Version} version */
  #record(version) {
    this.versions = [...this.versions.slice(0, this.present + 1), version].slice(-MOST_VERSIONS);
    this.present = this.versions.length - 1;
  }
}

/**
 * Null for what only Python can read: a link, a file too large to edit, or work of another shape.
 * @param {Opening} opening
 * @param {Seeds} seeds
 */
function draftIn({ work, data, fault }, seeds) {
  if (!work) return data || fault ? null : seeds.examples.paper;
  try {
    const stored = withValues(JSON.parse(work.tables ?? "").draft, work.edits);
    const draft = withLaterKeys(stored, seeds);
    return isWhole(draft, seeds) ? draft : null;
  } catch {
    return null;
  }
}

/** @type {(draft: Draft, seeds: Seeds) => boolean} */
function isWhole(draft, seeds) {
  /** @type {(value: any, axes: (string | null)[]) => boolean} */
  const fits = (value, [axis, ...rest]) =>
    axis === undefined
      ? typeof value === "string"
      : value.length === (axis ? draft[axis] : 1) &&
        value.every((/** @type {unknown} */ each) => fits(each, rest));
  const model = { ...seeds.blanks[draft.kind] };
  for (const names of seeds.ownFields.slice(1, draft.objectives)) {
    for (const [k, name] of names.entries()) model[name] = model[seeds.ownFields[0][k]];
  }
  return (
    Object.entries(model).every(([key, x]) => typeof draft[key] === typeof x) &&
    heldLayout(draft, seeds).every(([key, axes]) => fits(draft[key], axes))
  );
}
