import type { Dataset } from "../data/dataset.ts";
import { discover } from "../discovery/discover.ts";
import { isArc, pairKey, type Graph } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import type { Network } from "../network/network.ts";
import { learningData } from "../network/nodes.ts";
import { refuseQuantum } from "../network/quantum/parts.ts";
import type { RunOptions } from "../run.ts";
import { dataFor } from "./carry.ts";
import { knowledgeFor } from "./knowledge-for.ts";

export interface LearnedArcs {
  graph: Graph;
  /** The `pairKey` of each arc whose reverse would fit the data as well. */
  arbitrary: string[];
  warnings: string[];
}

/** The DAG that tabu search finds with MDL, on the network's own nodes and states. `knowledge` names columns. */
export async function learnArcs(
  network: Network,
  source: Dataset,
  { knowledge, structuralCoefficient }: { knowledge?: Knowledge; structuralCoefficient: number },
  options: RunOptions = {},
): Promise<LearnedArcs> {
  refuseQuantum(network);
  const names = network.nodes.map(({ name }) => name);
  const data = learningData(dataFor(network, source).data, names);
  const variables = data.variables.map((variable) => ({ ...variable, type: "discrete" as const }));
  const job = {
    method: "tabu",
    parameters: { score: "mdl", structuralCoefficient },
    knowledge: knowledge && knowledgeFor(network, knowledge),
  };
  const counted = { ...data, variables };
  // Coefficients and temporal indices choose among equivalent DAGs, so the one found is kept. Its class marks the rest.
  const { graph } = await discover(counted, { ...job, parameters: { ...job.parameters, output: "dag" } }, options);
  const { graph: pattern, warnings } = await discover(
    counted,
    { ...job, method: "hill-climbing", start: graph },
    options,
  );
  const arbitrary = pattern.edges.filter((edge) => !isArc(edge)).map(({ from, to }) => pairKey(from, to));
  return { graph, arbitrary, warnings };
}
