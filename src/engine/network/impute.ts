import { z } from "zod";
import type { Dataset, Variable } from "../data/dataset.ts";
import { countBelow, intervalOf } from "../data/prepare/intervals.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import { associate } from "./associate.ts";
import { readRow } from "./cases.ts";
import { variablesOf } from "./links.ts";
import { FILL_MODES, fillCases } from "./gaps/fill.ts";
import { GapFinder, SAMPLED_WARNING } from "./gaps/gap-finder.ts";
import { drawWithin, intervalEnds } from "./interval-ends.ts";
import { layoutOf, tablesOf } from "./layout.ts";
import type { Network, NetworkNode } from "./network.ts";
import { parseSettings } from "./settings.ts";
import { validateNetwork } from "./validate.ts";

const settingsSchema = z.strictObject({ mode: z.enum(FILL_MODES).default("most-probable"), seed: z.int().default(1) });

export type ImputationSettings = z.input<typeof settingsSchema>;

/** A number for a state that no row has. */
function unseenValue(node: NetworkNode, state: number, random: Random): number {
  if (node.thresholds?.length) return drawWithin(intervalEnds(node), state, random);
  const named = Number(node.states[state]);
  return Number.isNaN(named) ? (node.values?.[state] ?? NaN) : named;
}

/** The variable with its gaps in the states of `filled`. A number is drawn from the known ones of its state, by weight. */
function completed(
  variable: Variable,
  node: NetworkNode,
  known: Int32Array,
  filled: Int32Array,
  random: Random,
  weights: Float64Array | undefined,
): Variable {
  const [values, codes] = [variable.values?.slice(), variable.codes?.slice()];
  const states = variable.states && [...variable.states];
  const isImputed = new Uint8Array(known.length);
  const donors: number[][] = node.states.map(() => []);
  const reached: number[][] = node.states.map(() => []);
  known.forEach((state, row) => {
    const weight = weights?.[row] ?? 1;
    if (state < 0 || weight === 0) return;
    donors[state].push(row);
    reached[state].push((reached[state].at(-1) ?? 0) + weight);
  });
  let { filteredState } = variable;

  function codeOf(name: string): number {
    if (!states!.includes(name)) {
      // The filtered state stays the last.
      states!.splice(filteredState ?? states!.length, 0, name);
      if (filteredState !== undefined) {
        codes!.forEach((code, row) => (codes![row] += code === filteredState ? 1 : 0));
        filteredState++;
      }
    }
    return states!.indexOf(name);
  }

  filled.forEach((state, row) => {
    const isEmpty = Number.isNaN(values?.[row] ?? NaN) && (codes?.[row] ?? -1) < 0 && !variable.isFiltered?.[row];
    if (state < 0 || !(isEmpty || variable.isImputed?.[row])) return;
    isImputed[row] = 1;
    const donor = donors[state][countBelow(reached[state], random.uniform() * (reached[state].at(-1) ?? 0))];
    const value = donor === undefined ? unseenValue(node, state, random) : values?.[donor];
    if (values) values[row] = value!;
    if (!codes) return;
    if (donor !== undefined) codes[row] = codes[donor];
    else codes[row] = variable.thresholds ? intervalOf(value!, variable.thresholds) : codeOf(node.states[state]);
  });
  return isImputed.includes(1) ? { ...variable, values, codes, states, filteredState, isImputed } : variable;
}

/** The data with its gaps filled from a network. The filled cells are flagged in each variable's `isImputed`. */
export async function imputeData(
  network: Network,
  data: Dataset,
  settings: ImputationSettings = {},
  options: RunOptions = {},
): Promise<{ data: Dataset; warnings: string[] }> {
  const { mode, seed } = parseSettings(settingsSchema, settings);
  validateNetwork(network);
  const { cases, warnings } = associate(network, data);
  const finder = new GapFinder(layoutOf(network));
  const random = new Random(seed);
  const nodes = [...network.nodes.keys()];
  const filled = fillCases(finder, tablesOf(network), cases, { nodes, mode, random, ...options });
  const states = new Int32Array(nodes.length);
  let unfilled = 0;
  for (let row = 0; row < data.rows; row++) if (readRow(filled, row, states)) unfilled++;
  if (unfilled > 0) {
    warnings.push(
      `The network rules out the known values of ${countOf(unfilled, "row")}, whose gaps were left. Fit it with a Dirichlet prior to fill them.`,
    );
  }
  if (finder.hasSampled) warnings.push(SAMPLED_WARNING);
  const indices = new Map(
    variablesOf(
      network.nodes,
      data.variables.filter(({ codes, values }) => codes ?? values),
    ).map((variable, index) => [variable, index]),
  );
  const variables = data.variables.map((variable) => {
    const index = indices.get(variable);
    return index === undefined
      ? variable
      : completed(variable, network.nodes[index], cases.columns[index], filled.columns[index], random, data.weights);
  });
  return { data: { ...data, variables }, warnings };
}
