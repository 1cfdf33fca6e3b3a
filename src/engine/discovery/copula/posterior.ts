import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { FactorModel } from "../../factors/factor-model.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import type { FactorDetails } from "./details.ts";
import { BLOCKS, Draws, splitRHat } from "./draws.ts";
import { measure, type MeasuredFactor } from "./measurement.ts";
import { Sampler } from "./sampler.ts";

export interface ChainSettings {
  sweeps: number;
  burnIn: number;
  chains: number;
  seed: number;
  /** Also averages each factor's value in each row. */
  keepsScores?: boolean;
}

export interface Posterior {
  details: FactorDetails;
  /** The variables that never vary. */
  constants: string[];
  /** By factor name, when asked for. */
  scores: Map<string, Float64Array>;
}

const MOST_TRACES = 66;
const SWEEPS_PER_REPORT = 20;

type Pair = [number, number];

function convergenceOf(
  chains: readonly Draws[],
  pairs: readonly Pair[],
  { sweeps, burnIn }: ChainSettings,
): FactorDetails["convergence"] {
  const history = [];
  for (let blocks = 4; blocks <= BLOCKS; blocks += 2) {
    const rHat = pairs.reduce((most, _, at) => Math.max(most, splitRHat(chains, at, blocks)), 0);
    history.push({ sweep: burnIn + Math.round(((sweeps - burnIn) * blocks) / BLOCKS), rHat });
  }
  const traces = pairs
    .map((pair, at) => ({ pair, rHat: splitRHat(chains, at), chains: chains.map((chain) => chain.traces[at]) }))
    .sort((a, b) => b.rHat - a.rHat);
  return { history, stride: chains[0].stride, traces: traces.slice(0, MOST_TRACES) };
}

/** Runs the chains, and averages the loadings and, if asked, the factors' values over their kept sweeps. */
function runChains(
  factors: readonly MeasuredFactor[],
  pairs: readonly Pair[],
  { sweeps, burnIn, chains, seed, keepsScores }: ChainSettings,
  { signal, onProgress }: RunOptions,
): { draws: Draws[]; loadings: number[][]; scores: Float64Array[] } {
  const share = 1 / (chains * (sweeps - burnIn));
  const loadings = factors.map(({ indicators }) => indicators.map(() => 0));
  const scores = keepsScores ? factors.map(({ rankings }) => new Float64Array(rankings[0].order.length)) : [];
  const draws = Array.from({ length: chains }, (_, chain) => {
    // Streams from 1 up belong to the bootstrap's replicates.
    const sampler = new Sampler(factors, new Random(seed, -chain));
    const kept = new Draws(pairs.length, sweeps, burnIn);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (sweep % SWEEPS_PER_REPORT === 0) {
        onProgress?.({
          stage: `Sampling chain ${chain + 1} of ${chains}`,
          fraction: (chain + sweep / sweeps) / chains,
        });
        signal?.throwIfAborted();
      }
      sampler.sweep();
      kept.add(
        sweep,
        pairs.map(([a, b]) => sampler.correlation[a][b]),
      );
      if (sweep < burnIn) continue;
      loadings.forEach((sums, factor) => sampler.loadings[factor].forEach((value, at) => (sums[at] += share * value)));
      scores.forEach((sums, factor) => sampler.valuesOf(factor).forEach((value, row) => (sums[row] += share * value)));
    }
    return kept;
  });
  return { draws, loadings, scores };
}

/** The posterior of the factors' correlations. `model` lists exactly the variables to use. */
export function samplePosterior(
  data: Dataset,
  model: FactorModel,
  settings: ChainSettings,
  options: RunOptions = {},
): Posterior {
  const { factors, constants } = measure(data, model);
  const pairs = factors.flatMap((_, b) => factors.slice(0, b).map((__, a): Pair => [a, b]));
  const inModel = pairs.map(([a, b]): Pair => [factors[a].index, factors[b].index]);
  const correlation = model.factors.map((_, a) => model.factors.map((__, b) => Number(a === b)));
  const deviation = correlation.map((row) => row.map(() => 0));
  const estimated = model.factors.map(({ name }): FactorDetails["factors"][number] => ({ name, indicators: [] }));
  const details: FactorDetails = {
    kind: "copula-factor",
    factors: estimated,
    correlation,
    deviation,
    effectiveN: data.rows,
    convergence: { history: [], stride: 1, traces: [] },
  };
  if (pairs.length === 0) return { details, constants, scores: new Map() };

  const { draws, loadings, scores } = runChains(factors, pairs, settings, options);
  let information = 0;
  inModel.forEach(([a, b], at) => {
    const { mean, variance } = Draws.moments(draws, at);
    if (!(variance > 0)) {
      const names = listOf([estimated[a].name, estimated[b].name]);
      throw new WhenceError(
        "sampler-failed",
        `The correlation of ${names} could not be estimated. If one repeats the other, leave it out.`,
      );
    }
    correlation[a][b] = correlation[b][a] = mean;
    deviation[a][b] = deviation[b][a] = Math.sqrt(variance);
    // A correlation r of n normal rows has a variance of about (1 − r²)² / n.
    information += (1 - mean * mean) ** 2 / variance;
  });
  factors.forEach(({ index, indicators, isReversed }, factor) => {
    estimated[index].indicators = indicators.map(({ variable, loading }, at) => ({
      variable,
      loading: indicators.length > 1 ? loadings[factor][at] : isReversed ? -1 : 1,
      given: loading,
    }));
  });
  return {
    details: {
      ...details,
      effectiveN: information / pairs.length,
      convergence: convergenceOf(draws, inModel, settings),
    },
    constants,
    scores: new Map(scores.map((column, factor) => [estimated[factors[factor].index].name, column])),
  };
}
