import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Network } from "../../network/network.ts";
import { isQuantum } from "../../network/quantum/parts.ts";
import type { RunOptions } from "../../run.ts";
import { questionNodes } from "../identification/readings.ts";
import { isNetwork, structureOf } from "../model.ts";
import { quantumCounterfactual } from "../quantum/counterfactual.ts";
import { checkFields } from "../query-fields.ts";
import { discreteCounterfactual } from "./discrete.ts";
import { linearCounterfactual } from "./linear.ts";
import type { Counterfactual, CounterfactualQuery, DiscreteCounterfactual, LinearCounterfactual } from "./query.ts";

/** What `outcome` would have been for a case with the given facts, had the nodes in `do` been otherwise. */
export function counterfactualQuery(
  model: Network,
  query: CounterfactualQuery,
  options?: RunOptions,
): Promise<DiscreteCounterfactual>;
export function counterfactualQuery(
  model: Graph,
  query: CounterfactualQuery,
  options?: RunOptions,
): Promise<LinearCounterfactual>;
export function counterfactualQuery(
  model: Graph | Network,
  query: CounterfactualQuery,
  options?: RunOptions,
): Promise<Counterfactual>;
export async function counterfactualQuery(
  model: Graph | Network,
  query: CounterfactualQuery,
  options: RunOptions = {},
): Promise<Counterfactual> {
  options.signal?.throwIfAborted();
  checkFields(query, ["factual", "row", "data", "do", "outcome", "outcomeState"]);
  const { data, row } = query;
  questionNodes(structureOf(model), Object.keys(query.do ?? {}), [query.outcome]);
  if (isNetwork(model) && isQuantum(model)) return quantumCounterfactual(model, query, options);
  if (!data && (row !== undefined || !isNetwork(model))) {
    throw new WhenceError(
      "needs-data",
      `${isNetwork(model) ? "A row is named" : "A graph alone gives no numbers"}, but there is no data. Supply the data as well.`,
    );
  }
  if (data && row !== undefined && !(Number.isInteger(row) && row >= 0 && row < data.rows)) {
    throw new WhenceError(
      "invalid-query",
      `${data.name} has no row ${row}. Rows are counted from 0 to ${data.rows - 1}.`,
    );
  }
  return isNetwork(model) ? discreteCounterfactual(model, query, options) : linearCounterfactual(model, data!, query);
}
