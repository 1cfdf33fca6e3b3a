import { Random } from "../../numeric/random.ts";
import { spreadsOf, standardised, type Cohort, type Spread } from "./cohort.ts";
import type { Series } from "./network/network.ts";
import type { Lesson } from "./network/training.ts";
import { FOLDS } from "./settings.ts";

export interface Fold extends Lesson {
  test: Int32Array;
  series: Series;
  /** What `series` was standardised by. */
  levels: Spread[];
}

/** Fold `number` counts on through the repetitions, and depends only on the seed and on itself. */
export function splitSubjects(names: readonly string[], seed: number, number: number): Omit<Fold, "series" | "levels"> {
  // A bootstrap's copies of one subject share a name. They stay together, or the network would be tested on its lessons.
  const distinct = new Random(seed, 2 * Math.floor(number / FOLDS)).shuffle([...new Set(names)]);
  const partOf = new Map(distinct.map((name, place) => [name, place % FOLDS]));
  const random = new Random(seed, 2 * number + 1);
  const test = number % FOLDS;
  const validation = (test + 1 + random.below(FOLDS - 1)) % FOLDS;
  const subjectsIn = (isChosen: (part: number) => boolean): Int32Array =>
    Int32Array.from(names.keys()).filter((subject) => isChosen(partOf.get(names[subject])!));
  return {
    training: subjectsIn((part) => part !== test && part !== validation),
    validation: subjectsIn((part) => part === validation),
    test: subjectsIn((part) => part === test),
    random,
  };
}

/** Every scale comes from the training subjects alone. */
export function foldOf(cohort: Cohort, seed: number, number: number, usesChanges: boolean): Fold {
  const split = splitSubjects(cohort.subjects, seed, number);
  const spreads = cohort.variables.map((_, variable) => spreadsOf(cohort, split.training, variable));
  const levels = spreads.map(({ level }) => level);
  const scales = Float32Array.from(spreads, ({ level, change }, variable) => {
    if (!usesChanges) return 1;
    const scale = change.deviation / level.deviation;
    return cohort.isFixed[variable] ? 0 : scale > 1e-6 ? scale : 1;
  });
  const values = standardised(cohort, levels, new Float32Array(cohort.values.length));
  return { ...split, levels, series: { times: cohort.times, lengths: cohort.lengths, values, scales } };
}
