import { countOf } from "../../wording.ts";
import type { DataShape } from "../learner.ts";
import type { DataFinding } from "./validation.ts";

/** The widths past which a search takes minutes rather than seconds on an ordinary graph. */
const COMFORTABLE_WIDTH: Record<string, number> = {
  fges: 10_000,
  gfci: 2000,
  pc: 2000,
  fci: 300,
  boss: 300,
  "hill-climbing": 2000,
  tabu: 2000,
  "spline-climbing": 1500,
};
/** Pairs times rows: what a search reads when it cannot work from one correlation matrix. */
const COMFORTABLE_CELLS = 2e10;
/** What a restart costs, as a share of the first climb. */
const RESTART_SHARE = 0.1;
const FEW_RESTARTS = 20;

/** Warns when the table's shape will make the method slow. */
export function slownessFindings(
  shape: DataShape,
  method: string,
  parameters: Record<string, unknown>,
  replicates: number = 1,
): DataFinding[] {
  const width = shape.continuous + shape.discrete;
  const slow = (message: string, fix?: Record<string, unknown>): DataFinding[] => [
    { kind: "slow", message, leaveOut: [], ...(fix && { parameters: fix }) },
  ];
  const size = `${countOf(width, "variable")} and ${countOf(shape.rows, "row")}`;
  const readsRows = shape.hasMissing || shape.continuous === 0;
  const repeats = replicates > 1 ? ` The bootstrap repeats it ${countOf(replicates, "time")}.` : "";

  if (method === "fges" && parameters.faithfulnessAssumed === false && width > 2000) {
    return slow(`With ${size}, trying every pair in every round is slow.${repeats} Assume faithfulness.`, {
      faithfulnessAssumed: true,
    });
  }
  if (width * Math.sqrt(replicates) > (COMFORTABLE_WIDTH[method] ?? Infinity)) {
    const remedy = method === "fges" ? "Leave out variables that you do not need." : "FGES is faster on wide tables.";
    return slow(`With ${size}, this method can take minutes or more.${repeats} ${remedy}`);
  }
  if (parameters.depth === -1 && width > 30 && shape.rows > 20_000) {
    const cause = "even weak dependences are kept, and the number of tests doubles with each neighbour of a variable";
    return slow(`With ${size}, ${cause}.${repeats} Limit the depth to 3.`, { depth: 3 });
  }
  const cells = (width * width * shape.rows * replicates) / (readsRows ? 1 : 50);
  const restarts = Number(parameters.restarts ?? 0);
  if (restarts > FEW_RESTARTS && cells * restarts * RESTART_SHARE > COMFORTABLE_CELLS) {
    return slow(`With ${size}, ${countOf(restarts, "restart")} are slow.${repeats} Lower them to ${FEW_RESTARTS}.`, {
      restarts: FEW_RESTARTS,
    });
  }
  if (cells > COMFORTABLE_CELLS) {
    const remedy = shape.hasMissing
      ? "Fill the gaps, or try a sample of the rows first."
      : "Try a sample of the rows first.";
    return slow(`With ${size}, the search has a great deal to read.${repeats} ${remedy}`);
  }
  return [];
}
