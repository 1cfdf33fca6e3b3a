import type { Variable } from "../data/dataset.ts";
import { topologicalOrder } from "../graph/ancestry.ts";
import { Random } from "../numeric/random.ts";
import type { Generated, GeneratorInput } from "./generator.ts";
import type { ContinuousParameters, DiscreteParameters } from "./generators.ts";
import { drawLinks, effectOf, type Link, type LinkKind, type Spread, spreadOf } from "./links.ts";

const STREAMS = { links: 10, pilot: 11, firstNode: 12 };
const PILOT_ROWS = 2000;

/** Each has mean 0 and variance 1. */
const NOISES: Record<ContinuousParameters["noiseShape"], (random: Random) => number> = {
  normal: (random) => random.normal(),
  uniform: (random) => Math.sqrt(12) * (random.uniform() - 0.5),
  skewed: (random) => -Math.log(random.uniform()) - 1,
};

function orderOf(links: readonly Link[][]): number[] {
  return topologicalOrder(links.map((list) => list.map(({ parent }) => parent)));
}

/**
 * Each variable is the sum of its links and its noise, scaled to about unit variance. Unscaled, variance would grow
 * along the arrows and give their direction away (Reisach, Seiler and Weichwald 2021).
 */
export function simulateContinuous(
  { dag, parameters, seed }: GeneratorInput<ContinuousParameters>,
  kind: LinkKind,
): Generated {
  const { rows, noise, noiseShape } = parameters;
  const links = drawLinks(dag, kind, new Random(seed, STREAMS.links));
  const standard: Spread = { mean: 0, deviation: 1 };
  function draw(node: number, from: readonly Float64Array[], length: number, random: Random): Float64Array {
    const scale = links[node].length === 0 ? 1 : noise;
    const column = new Float64Array(length).map(() => scale * NOISES[noiseShape](random));
    for (const link of links[node]) {
      for (let row = 0; row < length; row++) column[row] += effectOf(link, from[link.parent][row], standard);
    }
    return column;
  }

  // The scale comes from rows that are then discarded, so that the kept ones stay independent.
  const pilotRandom = new Random(seed, STREAMS.pilot);
  const pilot: Float64Array[] = [];
  const columns: Float64Array[] = [];
  for (const node of orderOf(links)) {
    const trial = draw(node, pilot, PILOT_ROWS, pilotRandom);
    const { mean, deviation } = spreadOf(trial);
    const scaled = (value: number): number => (value - mean) / deviation;
    pilot[node] = trial.map(scaled);
    columns[node] = draw(node, columns, rows, new Random(seed, STREAMS.firstNode + node)).map(scaled);
  }
  const variables = dag.nodes.map((name, node): Variable => ({ name, type: "continuous", values: columns[node] }));
  return { data: { name: `Simulated ${kind === "linear" ? "linear" : "nonlinear"} data`, rows, variables } };
}

/**
 * A multinomial logit in which each state of a parent favours another state of the child. Unlike tables drawn at
 * random, it leaves no edge without an effect, and needs no memory for a node with many parents.
 */
export function simulateDiscrete({ dag, parameters, seed }: GeneratorInput<DiscreteParameters>): Generated {
  const { rows, states: size, strength } = parameters;
  const links = drawLinks(dag, "linear", new Random(seed, STREAMS.links));
  const states = Array.from({ length: size }, (_, state) => String.fromCodePoint(97 + state));
  const columns = links.map(() => new Int32Array(rows));
  const logits = new Float64Array(size);
  for (const node of orderOf(links)) {
    const random = new Random(seed, STREAMS.firstNode + node);
    const base = states.map(() => random.uniform() - 0.5);
    for (let row = 0; row < rows; row++) {
      logits.set(base);
      for (const { parent, weight } of links[node]) {
        const state = columns[parent][row];
        logits[weight > 0 ? state : size - 1 - state] += (strength * Math.abs(weight)) / 0.75;
      }
      const highest = Math.max(...logits);
      for (let state = 0; state < size; state++) logits[state] = Math.exp(logits[state] - highest);
      columns[node][row] = random.choose(logits);
    }
  }
  const variables = dag.nodes.map((name, node): Variable => ({ name, type: "discrete", states, codes: columns[node] }));
  return { data: { name: "Simulated discrete data", rows, variables } };
}
