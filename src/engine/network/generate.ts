import { z } from "zod";
import { MISSING, type Dataset, type Variable } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { indexNetwork, nodeIndex, stateIndex } from "../inference/indexed-network.ts";
import { JunctionTree } from "../inference/junction-tree.ts";
import { checkLimit } from "../limits.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { layoutOf } from "./layout.ts";
import type { Network, NetworkNode } from "./network.ts";
import { parseSettings } from "./settings.ts";
import { validateNetwork } from "./validate.ts";

const settingsSchema = z.strictObject({
  rows: z.int().min(1),
  /** The chance that each cell is left empty. */
  missingRate: z.number().min(0).max(1).default(0),
  /** The share of the rows that are marked as test rows. */
  testShare: z.number().min(0).max(1).default(0),
  /** Gives a discretized node numbers, drawn evenly within its intervals. */
  numbers: z.boolean().default(false),
  seed: z.int().default(1),
});

export type GenerationSettings = z.input<typeof settingsSchema> & {
  /** Rows are drawn from the exact posterior given these states. */
  evidence?: Record<string, string>;
};

function sampleForward(network: Network, rows: number, random: Random, options: RunOptions): Int32Array[] {
  const { order, families, strides, sizes } = layoutOf(network);
  const columns = network.nodes.map(() => new Int32Array(rows));
  for (const node of order) {
    options.signal?.throwIfAborted();
    const [column, size, { table }] = [columns[node], sizes[node], network.nodes[node]];
    // The column first holds where each row's distribution starts in the table.
    families[node].slice(0, -1).forEach((parent, member) => {
      const [states, stride] = [columns[parent], strides[node][member]];
      for (let row = 0; row < rows; row++) column[row] += states[row] * stride;
    });
    for (let row = 0; row < rows; row++) {
      const start = column[row];
      let [left, state] = [random.uniform(), 0];
      while (state < size - 1 && (left -= table[start + state]) > 0) state++;
      // Rounding can run past the last possible state.
      while (table[start + state] === 0) state--;
      column[row] = state;
    }
  }
  return columns;
}

function samplePosterior(
  network: Network,
  rows: number,
  findings: [string, string][],
  random: Random,
  options: RunOptions,
): Int32Array[] {
  const model = indexNetwork(network);
  const tree = new JunctionTree(model);
  for (const [name, state] of findings) {
    const node = nodeIndex(model, name);
    tree.observe(node, stateIndex(model, node, state));
  }
  if (tree.logEvidence() === -Infinity) {
    const described = findings.map(([name, state]) => `${name} = ${state}`).join(", ");
    throw new WhenceError(
      "impossible-evidence",
      `${network.name} gives probability 0 to ${described}, so no row can be drawn. Remove a finding.`,
    );
  }
  const columns = network.nodes.map(() => new Int32Array(rows));
  for (let row = 0; row < rows; row++) {
    if (row % 1024 === 0) options.signal?.throwIfAborted();
    tree.sample(random).forEach((state, node) => (columns[node][row] = state));
  }
  return columns;
}

/** The ends of a discretized node's intervals. An outer one is made as wide as puts the state's value in its middle. */
function intervalEnds({ thresholds = [], values }: NetworkNode): number[] {
  const [first, last] = [thresholds[0], thresholds[thresholds.length - 1]];
  const usual = thresholds.length > 1 ? (last - first) / (thresholds.length - 1) : 1;
  const below = values ? 2 * (first - values[0]) : usual;
  const above = values ? 2 * (values[thresholds.length] - last) : usual;
  return [first - (below >= 0 ? below : usual), ...thresholds, last + (above > 0 ? above : usual)];
}

function variableOf(node: NetworkNode, codes: Int32Array, wantsNumbers: boolean, random: Random): Variable {
  const { name, thresholds, filteredState } = node;
  const variable: Variable = { name, type: "discrete", states: [...node.states], codes };
  if (filteredState !== undefined) variable.filteredState = filteredState;
  if (!wantsNumbers || !thresholds?.length) return variable;
  const ends = intervalEnds(node);
  const values = Float64Array.from(codes, (code) =>
    code === MISSING || code === filteredState
      ? NaN
      : ends[code + 1] - random.uniform() * (ends[code + 1] - ends[code]),
  );
  if (filteredState !== undefined)
    variable.isFiltered = Uint8Array.from(codes, (code) => (code === filteredState ? 1 : 0));
  return { ...variable, type: "continuous", values, thresholds: [...thresholds] };
}

/** Rows drawn from a network. One seed gives the same states whatever the missing rate, so the gaps' truth is at hand. */
export async function generateData(
  network: Network,
  { evidence = {}, ...given }: GenerationSettings,
  options: RunOptions = {},
): Promise<Dataset> {
  const { rows, missingRate, testShare, numbers, seed } = parseSettings(settingsSchema, given);
  validateNetwork(network);
  checkLimit("cells", rows * network.nodes.length, `The data generated from ${network.name}`);
  const [forStates, forGaps, forNumbers, forSplit] = [0, 1, 2, 3].map((stream) => new Random(seed, stream));
  const findings = Object.entries(evidence);
  const columns =
    findings.length > 0
      ? samplePosterior(network, rows, findings, forStates, options)
      : sampleForward(network, rows, forStates, options);
  const variables = network.nodes.map((node, index) => {
    const codes = columns[index];
    for (let row = 0; missingRate > 0 && row < rows; row++) {
      // A filtered cell has no value that could go missing.
      if (forGaps.uniform() < missingRate && codes[row] !== node.filteredState) codes[row] = MISSING;
    }
    return variableOf(node, codes, numbers, forNumbers);
  });
  const data: Dataset = { name: `${network.name} sample`, rows, variables };
  if (testShare > 0) data.isTest = forSplit.shuffle(new Uint8Array(rows).fill(1, 0, Math.round(rows * testShare)));
  return data;
}
