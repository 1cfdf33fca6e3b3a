import { reach } from "../../graph/ancestry.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import type { IndexedNetwork } from "../indexed-network.ts";
import { cutArcs, type Answer, type Question } from "../question.ts";

/** A question made ready for forward sampling, in flat arrays that serve the CPU and the GPU alike. */
export interface Sampler {
  /** The ancestors of the targets and the evidence, parents first. A node is known by its place here. */
  nodes: number[];
  /** Per node: its states, its parents' count, where its rows start, then each parent's place and states. */
  program: Uint32Array;
  /** Per row: the logarithm of Σ table · likelihood, then the cumulative shares of that sum. */
  rows: Float64Array;
  /** Where each node's states start in a tally; the last item is the number of all states. */
  slots: number[];
}

/** Sums of weights and of squared weights, per state and in all. Weights are in units of exp(logScale). */
export interface Tally {
  logScale: number;
  weights: Float64Array;
  squares: Float64Array;
  weight: number;
  square: number;
}

export interface SampledAnswer extends Answer {
  standardErrors: number[][];
  effectiveSamples: number;
}

export function prepareSampler(network: IndexedNetwork, question: Question): Sampler {
  const { sizes, parents, tables } = cutArcs(network, question.forced);
  const needed = reach([...question.targets, ...question.likelihoods.keys()], (node) => parents[node]);
  const nodes = network.order.filter((node) => needed.has(node));
  const places = new Map(nodes.map((node, place) => [node, place]));
  const program: number[] = [];
  const slots = [0];
  const rows = new Float64Array(
    nodes.reduce((sum, node) => sum + (tables[node].length / sizes[node]) * (sizes[node] + 1), 0),
  );
  let at = 0;
  for (const node of nodes) {
    const size = sizes[node];
    const likelihood = question.likelihoods.get(node);
    program.push(
      size,
      parents[node].length,
      at,
      ...parents[node].flatMap((parent) => [places.get(parent)!, sizes[parent]]),
    );
    slots.push(slots[slots.length - 1] + size);
    for (let row = 0; row < tables[node].length; row += size, at += size + 1) {
      let sum = 0;
      for (let state = 0; state < size; state++) {
        sum += tables[node][row + state] * (likelihood ? likelihood[state] : 1);
        rows[at + 1 + state] = sum;
      }
      rows[at] = likelihood ? Math.log(sum) : 0;
      for (let state = 0; state < size; state++) rows[at + 1 + state] = sum > 0 ? rows[at + 1 + state] / sum : 1;
    }
  }
  return { nodes, program: Uint32Array.from(program), rows, slots };
}

export function emptyTally({ slots }: Sampler): Tally {
  const length = slots[slots.length - 1];
  return {
    logScale: -Infinity,
    weights: new Float64Array(length),
    squares: new Float64Array(length),
    weight: 0,
    square: 0,
  };
}

/** exp(logWeight) in the tally's unit, which first grows to hold it if need be. */
export function weightIn(tally: Tally, logWeight: number): number {
  if (logWeight > tally.logScale) {
    const shrink = Math.exp(tally.logScale - logWeight);
    for (let slot = 0; slot < tally.weights.length; slot++) {
      tally.weights[slot] *= shrink;
      tally.squares[slot] *= shrink * shrink;
    }
    tally.weight *= shrink;
    tally.square *= shrink * shrink;
    tally.logScale = logWeight;
  }
  return Math.exp(logWeight - tally.logScale);
}

/** Likelihood weighting. Each node is drawn from its row times its evidence, and the row's sum is its weight. */
export function sampleOnCpu(sampler: Sampler, samples: number, seed: number, options: RunOptions = {}): Tally {
  const { program, rows, slots } = sampler;
  const random = new Random(seed);
  const tally = emptyTally(sampler);
  const states = new Int32Array(sampler.nodes.length);
  for (let sample = 0; sample < samples; sample++) {
    if (sample % 16_384 === 0) {
      options.signal?.throwIfAborted();
      options.onProgress?.({ stage: "Sampling", fraction: sample / samples });
    }
    let logWeight = 0;
    for (let place = 0, at = 0; place < states.length && logWeight > -Infinity; place++) {
      const size = program[at];
      const end = at + 3 + 2 * program[at + 1];
      const first = program[at + 2];
      let row = 0;
      for (at += 3; at < end; at += 2) row = row * program[at + 1] + states[program[at]];
      const start = first + row * (size + 1);
      const draw = random.uniform();
      let state = 0;
      while (rows[start + 1 + state] < draw) state++;
      states[place] = state;
      logWeight += rows[start];
    }
    if (logWeight === -Infinity) continue;
    const weight = weightIn(tally, logWeight);
    tally.weight += weight;
    tally.square += weight * weight;
    for (let place = 0; place < states.length; place++) {
      tally.weights[slots[place] + states[place]] += weight;
      tally.squares[slots[place] + states[place]] += weight * weight;
    }
  }
  return tally;
}

/** The estimates, with the delta method's standard errors for a ratio. The tally must hold some weight. */
export function readTally(sampler: Sampler, tally: Tally, question: Question, samples: number): SampledAnswer {
  const places = new Map(sampler.nodes.map((node, place) => [node, place]));
  const effectiveSamples = tally.weight ** 2 / tally.square;
  const marginals: number[][] = [];
  const standardErrors: number[][] = [];
  for (const node of question.targets) {
    const place = places.get(node)!;
    const start = sampler.slots[place];
    const weights = [...tally.weights.subarray(start, sampler.slots[place + 1])];
    const total = weights.reduce((sum, weight) => sum + weight);
    const marginal = weights.map((weight) => weight / total);
    const allowed = question.likelihoods.get(node)?.filter((likelihood) => likelihood > 0) ?? marginal;
    const isSure = question.forced.has(node) || allowed.length === 1;
    marginals.push(marginal);
    standardErrors.push(
      marginal.map((estimate, state) => {
        const spread = tally.squares[start + state] * (1 - 2 * estimate) + estimate ** 2 * tally.square;
        // A state that was seldom or never drawn is not thereby known to be that rare.
        return isSure
          ? 0
          : Math.max(Math.sqrt(Math.max(0, spread)) / tally.weight, Math.min(0.5, 1 / effectiveSamples));
      }),
    );
  }
  return {
    marginals,
    standardErrors,
    effectiveSamples,
    logEvidence: tally.logScale + Math.log(tally.weight / samples),
  };
}
