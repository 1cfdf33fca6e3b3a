import type { Dataset, Variable } from "../../data/dataset.ts";
import { stateValues } from "../../inference/state-values.ts";
import { columnOf } from "../../network/associate.ts";
import type { Network } from "../../network/network.ts";

/** The data with the numbers that the user gave the outcome's states, so that every method answers on one scale. */
export function withOwnValues(data: Dataset, network: Network, outcome: string): Dataset {
  const node = network.nodes.find(({ name }) => name === outcome);
  if (!node?.hasOwnValues) return data;
  const { states, filteredState } = node;
  const numbers = stateValues(node);
  const variables = data.variables.map((variable): Variable => {
    if (variable.name !== outcome || !(variable.codes ?? variable.values)) return variable;
    const codes = columnOf(node, { ...variable, isImputed: undefined }, data.rows, []);
    const values = Float64Array.from(codes, (code) => numbers[code] ?? NaN);
    return { ...variable, type: "ordinal", states, filteredState, codes, values, thresholds: undefined };
  });
  return { ...data, variables };
}
