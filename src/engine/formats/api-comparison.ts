import type { ComparedPair } from "../graph/comparison.ts";
import { writeCsv } from "./csv.ts";

/** The tab-separated comparison file of the CCD causal REST API. `names` are those of the compared results. */
export function writeComparison(names: readonly string[], pairs: readonly ComparedPair[]): string {
  const rows = pairs.map(({ from, to, inAll, sameEndPoints }) => [
    `${from},${to}`,
    Number(inAll),
    Number(sameEndPoints),
  ]);
  return writeCsv([names, ["Edges", "In All", "Same End Point"], ...rows], "\t");
}
