import { WhenceError } from "../../errors.ts";
import type { RunOptions } from "../../run.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { Discretizer } from "./discretize/discretizer.ts";

const discretized = new WeakMap<Dataset, Dataset>();

function lacksStates(variable: Variable): boolean {
  return variable.type === "continuous" && !variable.codes;
}

/** The data set with states for those of its continuous variables that `isWanted` picks. */
export function discretize(
  data: Dataset,
  isWanted: (variable: Variable) => boolean,
  options: RunOptions = {},
): Dataset {
  const pending = data.variables.filter((variable) => lacksStates(variable) && isWanted(variable));
  if (pending.length === 0) return data;
  if (pending.some((variable) => !variable.values)) {
    throw new WhenceError(
      "needs-rows",
      `${data.name} has no rows to cut into intervals. Open the table that it was computed from.`,
    );
  }
  const discretizer = new Discretizer(data, options);
  const done = new Map<Variable, Variable>();
  for (const variable of pending) {
    options.signal?.throwIfAborted();
    if (done.size % Math.ceil(pending.length / 100) === 0)
      options.onProgress?.({ stage: "Discretizing", fraction: done.size / pending.length });
    done.set(variable, discretizer.withStates(variable));
  }
  return { ...data, variables: data.variables.map((variable) => done.get(variable) ?? variable) };
}

/**
 * The data set in which every modelled variable has `states` and `codes`; continuous ones keep their `values` too.
 * Call it before taking rows apart, so that the parts share their thresholds. The result is remembered.
 */
export function withStates(data: Dataset, options?: RunOptions): Dataset {
  if (!discretized.has(data))
    discretized.set(
      data,
      discretize(data, () => true, options),
    );
  return discretized.get(data)!;
}
