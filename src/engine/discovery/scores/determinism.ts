import { countOf, listOf } from "../../wording.ts";

const MOST_KEPT = 200;
const MOST_NAMED = 5;

/** Collects the sets of variables that a search could not score because one of them follows from the others. */
export class Determinisms {
  private readonly sets: Map<string, number[]> = new Map();
  private readonly isSingular: (variables: number[]) => boolean;

  constructor(isSingular: (variables: number[]) => boolean) {
    this.isSingular = isSingular;
  }

  /** Keeps the smallest part of `variables` that is still singular. */
  add(variables: readonly number[]): void {
    if (this.sets.size >= MOST_KEPT) return;
    for (const set of this.sets.values()) if (set.every((variable) => variables.includes(variable))) return;
    let smallest = variables.toSorted((a, b) => a - b);
    for (const variable of variables) {
      const rest = smallest.filter((other) => other !== variable);
      if (rest.length > 1 && this.isSingular(rest)) smallest = rest;
    }
    this.sets.set(smallest.join(), smallest);
  }

  warnings(names: readonly string[]): string[] {
    const sets = [...this.sets.values()];
    const warnings = sets.slice(0, MOST_NAMED).map((set) => {
      const members = listOf(set.map((variable) => names[variable]));
      return `${members} are collinear: one, or one of its categories, follows exactly from the ${set.length > 2 ? "others" : "other"}. They could not be scored together, so edges among them may be missing and edges around them wrong. Leave one of them out.`;
    });
    const rest = sets.length - MOST_NAMED;
    return rest > 0 ? [...warnings, `The same holds for ${countOf(rest, "more set")} of variables.`] : warnings;
  }
}
