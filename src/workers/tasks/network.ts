import type { Dataset } from "../../engine/data/dataset.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import {
  evaluateNetwork,
  fitEquations,
  fitNetwork,
  readNetwork,
  writeNetwork,
  type Equation,
  type FitSettings,
  type Network,
  type NetworkFit,
  type WritableNetworkFormat,
} from "../../engine/network/index.ts";
import { graphOfNetwork } from "../../engine/network/orient.ts";
import { inTwoSlices } from "../../engine/network/two-slices.ts";
import { dataFor, withPropertiesOf } from "../../engine/properties/carry.ts";
import { knowledgeFor } from "../../engine/properties/knowledge-for.ts";
import { keyOf } from "../../engine/properties/sheet.ts";
import type { CurvePoint, InputFile, Progress, RunOptions } from "../../engine/run.ts";

export function read({ file }: { file: InputFile }): Promise<Network> {
  return readNetwork(file);
}

export function write(input: { network: Network; format: WritableNetworkFormat }): {
  text: string;
  warnings: string[];
} {
  return writeNetwork(input.network, input.format);
}

interface FitInput {
  graph: Graph;
  data: Dataset;
  settings: FitSettings;
  knowledge?: Knowledge;
  /** The network that is fitted again, whose names, own states and properties are kept. */
  network?: Network;
}

export async function fit(
  { graph, data, settings, knowledge: known, network: before }: FitInput,
  options: RunOptions,
): Promise<{ network: Network; curve: CurvePoint[] }> {
  const curve: CurvePoint[] = [];
  function onProgress(progress: Progress): void {
    curve.push(...(progress.points ?? []));
    options.onProgress?.(progress);
  }
  const sliced = inTwoSlices(data, before?.nodes.map(keyOf) ?? graph.nodes);
  const seen = before ? dataFor(before, sliced.data) : { data: sliced.data, warnings: [] };
  const knowledge = before && known ? knowledgeFor(before, known) : known;
  const fitted = await fitNetwork(graph, seen.data, { ...settings, knowledge }, { ...options, onProgress });
  const network = before ? withPropertiesOf(before, fitted) : fitted;
  const warnings = [...sliced.notes, ...seen.warnings, ...(network.warnings ?? [])];
  return { network: warnings.length > 0 ? { ...network, warnings } : network, curve };
}

/** The fit on the learning rows, and on the test rows if there are any. The target is judged on the last of these. */
export async function evaluate(
  { network, data: source, target }: { network: Network; data: Dataset; target?: string },
  options: RunOptions,
): Promise<{ learning?: NetworkFit; test?: NetworkFit }> {
  const { data } = inTwoSlices(source, graphOfNetwork(network).nodes);
  const [hasTest, hasLearning] = [data.isTest?.includes(1), data.isTest?.includes(0) ?? true];
  return {
    learning: hasLearning
      ? await evaluateNetwork(network, data, { rows: "learning", target: hasTest ? undefined : target }, options)
      : undefined,
    test: hasTest ? await evaluateNetwork(network, data, { rows: "test", target }, options) : undefined,
  };
}

export function equations(
  { network, data }: { network: Network; data: Dataset },
  options: RunOptions,
): Promise<Equation[]> {
  const graph = graphOfNetwork(network);
  return fitEquations(graph, dataFor(network, inTwoSlices(data, network.nodes.map(keyOf)).data).data, options);
}
