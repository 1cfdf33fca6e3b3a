import { unguardFormula } from "../../formats/csv.ts";
import type { RepairedName } from "./facts.ts";
import type { TableColumn } from "./table.ts";

/** Distinct, non-blank names: a blank becomes N and its column number from 0, and repeats get _2, _3. */
export function repairNames(originals: readonly string[]): { names: string[]; repaired: RepairedName[] } {
  const wanted = originals.map((original) => unguardFormula(original.trim().replace(/\s*\n\s*/g, " ")));
  // A repair never takes a name that a later column has in its own right.
  const reserved = new Set(wanted);
  const taken = new Set<string>();
  const nextSuffix = new Map<string, number>();
  const repaired: RepairedName[] = [];
  const names = wanted.map((own, column) => {
    const stem = own || `N${column}`;
    let name = stem;
    while (taken.has(name) || (name !== own && reserved.has(name))) {
      const suffix = nextSuffix.get(stem) ?? 2;
      nextSuffix.set(stem, suffix + 1);
      name = `${stem}_${suffix}`;
    }
    taken.add(name);
    if (name !== originals[column].trim()) repaired.push({ column, original: originals[column], name });
    return name;
  });
  return { names, repaired };
}

/** Repairs the columns' names in place, and returns the repairs. */
export function nameColumns(columns: readonly TableColumn[]): RepairedName[] {
  const { names, repaired } = repairNames(columns.map(({ name }) => name));
  columns.forEach((column, index) => {
    if (column.name === "") column.nameless = true;
    column.name = names[index];
  });
  return repaired;
}
