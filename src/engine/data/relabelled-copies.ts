import type { Variable } from "./dataset.ts";

function inOrderOfAppearance({ codes, states }: Variable): Int32Array {
  const numbers = new Int32Array(states!.length);
  let next = 0;
  return codes!.map((code) => (code < 0 ? code : (numbers[code] ||= ++next)));
}

/** The discrete columns that differ from an earlier one only in the names of their states, such as a code and its label. */
export function relabelledCopies(variables: readonly Variable[]): { copy: number; original: number }[] {
  const byHash = new Map<number, number>();
  return variables.flatMap((variable, copy) => {
    const numbers = inOrderOfAppearance(variable);
    const hash = numbers.reduce((sum, number) => Math.imul(sum ^ (sum >>> 15) ^ (number + 2), 0x01000193), 0x811c9dc5);
    const original = byHash.get(hash);
    if (original === undefined) byHash.set(hash, copy);
    const isCopy =
      original !== undefined &&
      inOrderOfAppearance(variables[original]).every((number, row) => number === numbers[row]);
    return isCopy ? [{ copy, original }] : [];
  });
}
