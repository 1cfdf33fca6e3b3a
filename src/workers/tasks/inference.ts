import type { Dataset } from "../../engine/data/dataset.ts";
import { readScenarios, writeScenarios, type ScenarioFile } from "../../engine/formats/scenario-file.ts";
import * as inference from "../../engine/inference/index.ts";
import type { InferenceQuery, InferenceResult, Marginals } from "../../engine/inference/query.ts";
import {
  simulateOverTime,
  type TemporalResult,
  type TemporalSettings,
} from "../../engine/inference/temporal/simulate.ts";
import type { Network } from "../../engine/network/network.ts";
import type { InputFile, RunOptions } from "../../engine/run.ts";

interface Request {
  network: Network;
  query: InferenceQuery;
}

/** What the monitors show. Distributions follow the order of the network's nodes and states. */
export interface Readings extends Omit<InferenceResult, "marginals" | "sampling"> {
  posterior: number[][];
  prior: number[][];
  /** The time that the posterior took. */
  seconds: number;
  /** Under an intervention: the posterior had the same states been observed instead. Absent if they cannot be. */
  seen?: number[][];
  sampling?: Omit<NonNullable<InferenceResult["sampling"]>, "standardErrors"> & { standardErrors: number[][] };
}

let lastPrior: { network: Network; key: string; vectors: number[][] } | undefined;

function vectorsOf(network: Network, marginals: Marginals): number[][] {
  return network.nodes.map(({ name, states }) => states.map((state) => marginals[name][state]));
}

export async function readMonitors({ network, query }: Request, options: RunOptions): Promise<Readings> {
  const { evidence = {}, do: interventions = {}, ...settings } = query;
  const start = performance.now();
  const { marginals, sampling, ...result } = await inference.infer(network, query, options);
  const seconds = (performance.now() - start) / 1000;
  const posterior = vectorsOf(network, marginals);
  const isIntervened = Object.keys(interventions).length > 0;

  const key = JSON.stringify([settings, options.backend]);
  if (!isIntervened && Object.keys(evidence).length === 0) lastPrior = { network, key, vectors: posterior };
  if (lastPrior?.network !== network || lastPrior.key !== key) {
    lastPrior = {
      network,
      key,
      vectors: vectorsOf(network, (await inference.infer(network, settings, options)).marginals),
    };
  }
  const readings: Readings = { ...result, posterior, prior: lastPrior.vectors, seconds };
  if (sampling) readings.sampling = { ...sampling, standardErrors: vectorsOf(network, sampling.standardErrors) };
  if (!isIntervened) return readings;
  try {
    const seen = await inference.infer(network, { ...settings, evidence: { ...evidence, ...interventions } }, options);
    readings.seen = vectorsOf(network, seen.marginals);
    if (result.isExact && !seen.isExact)
      readings.warnings.push("The figures for seeing, unlike those for doing, are approximate.");
  } catch (error) {
    if (!(error instanceof inference.InferenceError)) throw error;
    readings.warnings.push(`Seeing these states cannot be compared with setting them. ${error.message}`);
  }
  return readings;
}

export function estimate({ network, query }: Request): inference.InferenceEstimate {
  return inference.estimateInference(network, query);
}

export function explain({ network, query }: Request, options: RunOptions): Promise<inference.MostProbableExplanation> {
  return inference.mostProbableExplanation(network, query, options);
}

export function rank(input: Request & { target: string }, options: RunOptions): Promise<inference.FindingRanking> {
  return inference.rankFindings(input.network, input.target, input.query, options);
}

export function simulateSteps(
  { network, ...settings }: TemporalSettings & { network: Network },
  options: RunOptions,
): Promise<TemporalResult> {
  return simulateOverTime(network, settings, options);
}

export function importScenarios(input: {
  network: Network;
  file: InputFile;
  isTemporal: boolean;
}): Promise<ScenarioFile> {
  return readScenarios(input.file, input.network, input.isTemporal);
}

export function exportScenarios(input: {
  network: Network;
  scenarios: inference.Scenario[];
}): ReturnType<typeof writeScenarios> {
  return writeScenarios(input.scenarios, input.network);
}

export function batch(
  input: { network: Network; data?: Dataset; scenarios?: inference.Scenario[]; task: inference.BatchTask },
  options: RunOptions,
): Promise<inference.BatchResult> {
  return inference.runBatch(input.network, input.data ?? input.scenarios ?? [], input.task, options);
}
