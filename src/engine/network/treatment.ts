import type { Dataset, Variable } from "../data/dataset.ts";
import { Random } from "../numeric/random.ts";
import type { Cases } from "./cases.ts";
import { countFamily } from "./counts.ts";
import type { FillMode } from "./gaps/fill.ts";
import { codesWithGaps } from "./nodes.ts";
import type { MissingMethod } from "./settings.ts";

/** What is to happen to the gaps of each variable. Those in neither list are left to EM. */
export interface Treatment {
  /** With the static draws made. */
  cases: Cases;
  /** Drawn once, in order of entropy, from a first network. */
  drawnOnce: number[];
  /** Drawn again whenever the network changes. */
  redrawn: number[];
  redrawMode: FillMode;
}

function drawFromMarginal(variable: Variable, weights: Float64Array | undefined, random: Random): Int32Array {
  const codes = variable.codes!;
  if (!codes.includes(-1)) return codes;
  const counts = countFamily([codes], [variable.states!.length], weights).subarray(0, variable.filteredState);
  return codes.map((code) => (code < 0 ? random.choose(counts) : code));
}

export function treatGaps(data: Dataset, method: MissingMethod, seed: number): Treatment {
  const methods = data.variables.map((variable) =>
    method !== "as-imported" ? method : variable.isImputed ? "static" : variable.inferMissing,
  );
  const columns = data.variables.map((variable, index) =>
    methods[index] === "static"
      ? drawFromMarginal(variable, data.weights, new Random(seed, index))
      : codesWithGaps(variable),
  );
  const treatedBy = (...wanted: MissingMethod[]): number[] =>
    [...columns.keys()].filter((index) => wanted.some((one) => one === methods[index]) && columns[index].includes(-1));
  return {
    cases: { rows: data.rows, columns, weights: data.weights },
    drawnOnce: treatedBy("entropy-static"),
    redrawn: treatedBy("dynamic", "entropy-dynamic"),
    redrawMode: treatedBy("entropy-dynamic").length > 0 ? "entropy-draw" : "draw",
  };
}
