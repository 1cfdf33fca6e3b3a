import { isModelled } from "../dataset.ts";
import type { Dataset, Variable, VariableType } from "../dataset.ts";
import { METHODS, methodLabel } from "../prepare/discretize/methods.ts";
import { tidy } from "../prepare/intervals.ts";
import { weighStates } from "../prepare/learning-weights.ts";
import type { Discretization } from "../prepare/recipe.ts";
import type { DiscretizationRecord, PreparationChange } from "../prepare/records.ts";
import { columnStatistics } from "../prepare/statistics.ts";

/** The filtered state of a continuous variable is an interval of this width, after the others. */
const FILTERED_WIDTH = 1e-7;

export type Colour = "blue" | "orange" | "green" | "red" | "purple" | "sky" | "grey" | "ink";

export interface StateReport {
  name: string;
  /** Unweighted, and with the imputed cells. */
  rows: number;
  /** Its bounds, the values that it merges, or its role. */
  detail: string;
  /** Set for an aggregate. */
  colour?: Colour;
}

export interface VariableReport {
  name: string;
  type: VariableType;
  states: StateReport[];
  method?: { asked: string; obtained: string; colour: Colour };
  /** Gaps, classes, R² and the like, one sentence each. */
  remarks: string[];
}

const METHOD_COLOURS: Record<NonNullable<DiscretizationRecord["obtained"]>, Colour> = {
  manual: "sky",
  "r2-genopt": "green",
  "r2-genopt-star": "green",
  "k-means": "purple",
  density: "blue",
  "normalized-equal-distance": "ink",
  "equal-distance": "ink",
  "equal-frequency": "ink",
  tree: "orange",
  "perturbed-tree": "orange",
  "supervised-multivariate": "red",
  "unsupervised-multivariate": "red",
  none: "grey",
};

export const GROUP_COLOURS: readonly Colour[] = ["blue", "orange", "green", "purple", "red", "sky"];

const INFERENCE_LABELS: Record<NonNullable<Variable["inferMissing"]>, string> = {
  "structural-em": "structural EM",
  static: "static imputation",
  dynamic: "dynamic imputation",
  "entropy-static": "entropy-based static imputation",
  "entropy-dynamic": "entropy-based dynamic imputation",
};

/** "K-means, 4 intervals, log scale". */
function describeDiscretization(asked: Discretization): string {
  if (asked.method === "manual") return methodLabel("manual");
  const { label, scalable, supervised, choosesCount } = METHODS[asked.method];
  return [
    label,
    asked.intervals && `${choosesCount ? "up to " : ""}${asked.intervals} intervals`,
    supervised && asked.target !== undefined && `target ${asked.target}`,
    scalable && asked.log && "log scale",
    scalable && asked.isolateZeros && "zeros isolated",
    asked.minWeight !== undefined && `at least ${Number((100 * asked.minWeight).toPrecision(6))}% each`,
  ]
    .filter(Boolean)
    .join(", ");
}

function boundsOf({ thresholds = [], filteredState }: Variable, min: number, max: number): string[] {
  if (Number.isNaN(min)) return [];
  const top = Math.max(max, thresholds.at(-1) ?? max);
  const edges = [Math.min(min, thresholds[0] ?? min), ...thresholds, top];
  if (filteredState !== undefined) edges.push(tidy(top + FILTERED_WIDTH));
  return edges
    .slice(1)
    .map(
      (upper, index) =>
        `${index === 0 ? "[" : "("}${edges[index]}, ${upper}]${index === filteredState ? ", filtered" : ""}`,
    );
}

function splitRoles({ codes, states }: Variable, { isTest }: Dataset): string[] {
  return states!.map((_, state) => (isTest?.[codes!.indexOf(state)] ? "test" : "learning"));
}

/** `changes` are the variable's own. A continuous variable must have its states. */
export function reportVariable(
  variable: Variable,
  changes: readonly PreparationChange[],
  data: Dataset,
): VariableReport {
  const { name, type, codes, discretization, inferMissing, classes } = variable;
  if (!codes || !(isModelled(variable) || type === "split")) return { name, type, states: [], remarks: [] };

  const statistics = columnStatistics(variable);
  const details =
    statistics.kind === "continuous"
      ? boundsOf(variable, statistics.min, statistics.max)
      : type === "split"
        ? splitRoles(variable, data)
        : [];
  const aggregates = changes.filter((change) => change.kind === "aggregated");
  const counts = weighStates(codes, variable.states!.length);
  const states = variable.states!.map((state, index): StateReport => {
    const place = aggregates.findIndex((aggregate) => aggregate.state === state);
    if (place < 0)
      return {
        name: state,
        rows: counts[index],
        detail: details[index] ?? (index === variable.filteredState ? "filtered" : ""),
      };
    return {
      name: state,
      rows: counts[index],
      detail: aggregates[place].values.join(", "),
      colour: GROUP_COLOURS[place % GROUP_COLOURS.length],
    };
  });

  const treatment = inferMissing ? `inferred by ${INFERENCE_LABELS[inferMissing]}` : "left as gaps";
  const remarks = [
    discretization?.note,
    discretization?.r2 !== undefined && `R² = ${discretization.r2.toFixed(4)}.`,
    statistics.missing > 0 && `${statistics.missing.toLocaleString("en-US")} missing, ${treatment}.`,
    classes && `Class ${classes.join(", ")}.`,
  ].filter((remark) => typeof remark === "string");
  const method = discretization?.obtained && {
    asked: describeDiscretization(discretization.asked),
    obtained: methodLabel(discretization.obtained),
    colour: METHOD_COLOURS[discretization.obtained],
  };
  return { name, type, states, method, remarks };
}
