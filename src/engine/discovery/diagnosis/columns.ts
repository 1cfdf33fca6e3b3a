import type { Dataset, Variable } from "../../data/dataset.ts";

/** The number of states that occur, gaps apart. Counting stops once it reaches `enough`. */
export function countCategories(
  { codes = new Int32Array(), filteredState }: Variable,
  enough: number = Infinity,
): number {
  const seen = new Set<number>();
  for (let row = 0; row < codes.length && seen.size < enough; row++) {
    if (codes[row] >= 0 && codes[row] !== filteredState) seen.add(codes[row]);
  }
  return seen.size;
}

/** Compares the values themselves, since a computed variance can miss 0 by rounding. An empty column counts too. */
export function isConstant(data: Dataset, index: number): boolean {
  const variable = data.variables[index];
  if (data.covariance) return data.covariance[index * data.variables.length + index] === 0;
  if (variable.type !== "continuous" && variable.codes) return countCategories(variable, 2) < 2;
  const first = variable.values!.find((value) => !Number.isNaN(value));
  return variable.values!.every((value) => value === first || Number.isNaN(value));
}

/** Beyond this, or below its inverse, products of sums of squares overflow or vanish. */
const MOST_MAGNITUDE = 1e60;

export function isOutOfRange({ type, values }: Variable): boolean {
  if (type !== "continuous" || !values) return false;
  let largest = 0;
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row]) > largest) largest = Math.abs(values[row]);
  return largest > MOST_MAGNITUDE || (largest > 0 && largest < 1 / MOST_MAGNITUDE);
}

/** Groups of variables that had the same name in the source. Each group's first is the one to keep. */
export function sameNamed({ variables, facts }: Dataset): { name: string; variables: string[] }[] {
  const originals = new Map(facts?.repairedNames.map(({ name, original }) => [name, original.trim()]));
  const groups = new Map<string, string[]>();
  for (const { name } of variables) {
    const original = originals.get(name) || name;
    groups.set(original, [...(groups.get(original) ?? []), name]);
  }
  return [...groups].filter(([, names]) => names.length > 1).map(([name, names]) => ({ name, variables: names }));
}
