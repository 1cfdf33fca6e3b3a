import { z } from "zod";
import { MISSING, type Dataset, type Variable } from "../data/dataset.ts";
import type { Conditions } from "../inference/query.ts";
import { checkLimit } from "../limits.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { drawWithin, intervalEnds } from "./interval-ends.ts";
import type { Network, NetworkNode } from "./network.ts";
import { samplerOf } from "./sampler.ts";
import { parseSettings } from "./settings.ts";
import { validateNetwork } from "./validate.ts";

/** Part of what a seed means: changing it changes the rows of large samples. */
const CELLS_PER_BLOCK = 2 ** 21;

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

/** Rows are drawn from the exact posterior given `evidence`, in the network as `do` leaves it. */
export type GenerationSettings = z.input<typeof settingsSchema> & Conditions;

function variableOf(node: NetworkNode, codes: Int32Array, wantsNumbers: boolean, random: Random): Variable {
  const { name, thresholds, filteredState } = node;
  const variable: Variable = { name, type: "discrete", states: [...node.states], codes };
  if (filteredState !== undefined) variable.filteredState = filteredState;
  if (!wantsNumbers || !thresholds?.length) return variable;
  const ends = intervalEnds(node);
  const values = new Float64Array(codes.length);
  codes.forEach(
    (code, row) => (values[row] = code === MISSING || code === filteredState ? NaN : drawWithin(ends, code, random)),
  );
  if (filteredState !== undefined)
    variable.isFiltered = Uint8Array.from(codes, (code) => (code === filteredState ? 1 : 0));
  return { ...variable, type: "continuous", values, thresholds: [...thresholds] };
}

/** The rows of `generateData`, a block at a time, so that a file of any length can be written in little memory. */
export function* generateBlocks(
  network: Network,
  { evidence, do: interventions, ...given }: GenerationSettings,
  options: RunOptions = {},
): Generator<Dataset> {
  const { rows, missingRate, testShare, numbers, seed } = parseSettings(settingsSchema, given);
  validateNetwork(network);
  checkLimit("cells", rows * network.nodes.length, `The data generated from ${network.name}`);
  const [forStates, forGaps, forNumbers, forSplit] = [0, 1, 2, 3].map((stream) => new Random(seed, stream));
  const sample = samplerOf(network, { evidence, do: interventions });
  const isTest = testShare > 0 && forSplit.shuffle(new Uint8Array(rows).fill(1, 0, Math.round(rows * testShare)));
  const blockRows = Math.ceil(CELLS_PER_BLOCK / Math.max(1, network.nodes.length));
  for (let start = 0; start < rows; start += blockRows) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Drawing rows", fraction: start / rows });
    const count = Math.min(blockRows, rows - start);
    const variables = sample(count, forStates).map((codes, index) => {
      const node = network.nodes[index];
      for (let row = 0; missingRate > 0 && row < count; row++) {
        // A filtered cell has no value that could go missing.
        if (forGaps.uniform() < missingRate && codes[row] !== node.filteredState) codes[row] = MISSING;
      }
      return variableOf(node, codes, numbers, forNumbers);
    });
    yield {
      name: `${network.name} sample`,
      rows: count,
      variables,
      ...(isTest && { isTest: isTest.slice(start, start + count) }),
    };
  }
}

/** Room for `rows` rows, in columns like those of `block`. */
function roomFor(block: Dataset, rows: number): Dataset {
  const variables = block.variables.map((variable) => ({
    ...variable,
    codes: new Int32Array(rows),
    ...(variable.values && { values: new Float64Array(rows) }),
    ...(variable.isFiltered && { isFiltered: new Uint8Array(rows) }),
  }));
  return { ...block, rows, variables, ...(block.isTest && { isTest: new Uint8Array(rows) }) };
}

/** Rows drawn from a network. One seed gives the same states whatever the missing rate, so the gaps' truth is at hand. */
export async function generateData(
  network: Network,
  settings: GenerationSettings,
  options: RunOptions = {},
): Promise<Dataset> {
  let data: Dataset | undefined;
  let start = 0;
  for (const block of generateBlocks(network, settings, options)) {
    if (block.rows === settings.rows) return block;
    data ??= roomFor(block, settings.rows);
    data.isTest?.set(block.isTest!, start);
    for (const [index, { codes, values, isFiltered }] of data.variables.entries()) {
      const part = block.variables[index];
      codes!.set(part.codes!, start);
      values?.set(part.values!, start);
      isFiltered?.set(part.isFiltered!, start);
    }
    start += block.rows;
  }
  return data!;
}
