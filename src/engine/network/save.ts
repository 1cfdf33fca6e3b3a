import { isModelled, MISSING, splitRows, type Dataset, type Variable } from "../data/dataset.ts";
import { processGaps } from "../data/prepare/gaps.ts";
import { learningWeights } from "../data/prepare/learning-weights.ts";
import { withStates } from "../data/prepare/with-states.ts";
import { columnsWithSplit } from "../data/view/table-csv.ts";
import { WhenceError } from "../errors.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { listOf } from "../wording.ts";
import { associate } from "./associate.ts";
import { variablesOf } from "./links.ts";
import type { FillMode } from "./gaps/fill.ts";
import { imputeData } from "./impute.ts";
import { drawWithin, intervalEnds } from "./interval-ends.ts";
import { longNamesOf, type Network, type NetworkNode } from "./network.ts";

export interface SaveSettings {
  /** Default "all", which keeps the split as a column. */
  rows?: "all" | "learning" | "test";
  /** The modelled variables to keep. Weights, labels and the split stay, and unused columns go. Default: every column. */
  variables?: string[];
  /** Writes a state's long name where it has one. Default false. */
  longNames?: boolean;
  /** Writes numbers for continuous variables, and not intervals. Default true. */
  numbers?: boolean;
  /** Writes the weights, as the first column. Default true. */
  weights?: boolean;
  /** Fills every gap of the network's nodes in this way. */
  fill?: FillMode;
  seed?: number;
}

/** The node's states by their long names. Two that would be alike keep their own names in brackets. */
export function longStatesOf(node: NetworkNode): string[] {
  const named = longNamesOf(node);
  return named.map((name, index) =>
    named.indexOf(name) === named.lastIndexOf(name) ? name : `${name} (${node.states[index]})`,
  );
}

function isDrawn({ inferMissing }: Variable): boolean {
  return inferMissing !== undefined && inferMissing !== "structural-em";
}

/** Static and dynamic imputation leave no gaps. Without a network, nothing ties a gap to the rest of its row. */
function withDraws(data: Dataset, filled: Dataset | undefined, seed: number): Dataset {
  const weights = learningWeights(data);
  const variables = data.variables.map((variable, index) => {
    if (!isDrawn(variable)) return variable;
    const { variable: drawn } = processGaps(
      filled?.variables[index] ?? variable,
      { action: "infer", method: "static", seed },
      weights,
      data.name,
    );
    return { ...drawn, inferMissing: variable.inferMissing };
  });
  return { ...data, variables };
}

/** A column as its node sees it. One that holds values unknown to the node keeps its own, so that nothing is lost. */
function asNode(
  variable: Variable,
  node: NetworkNode,
  codes: Int32Array,
  settings: SaveSettings,
  random: Random,
): Variable {
  const { numbers = true, longNames } = settings;
  const { thresholds, filteredState } = node;
  const isKnown = (row: number): boolean =>
    variable.codes ? variable.codes[row] >= 0 : !Number.isNaN(variable.values![row]);
  if (codes.some((code, row) => code === MISSING && isKnown(row))) return variable;
  const { name, type, inferMissing } = variable;
  const states = longNames ? longStatesOf(node) : node.states;
  const named: Variable = {
    name,
    type: thresholds || type === "ordinal" ? "ordinal" : "discrete",
    states,
    codes,
    filteredState,
    inferMissing,
  };
  if (!numbers || !thresholds || !(variable.values ?? thresholds.length)) return named;
  const ends = intervalEnds(node);
  const values =
    variable.values ??
    Float64Array.from(codes, (code) =>
      code === MISSING || code === filteredState ? NaN : drawWithin(ends, code, random),
    );
  return { ...named, type: "continuous", values, thresholds };
}

function inNodeTerms(network: Network, data: Dataset, settings: SaveSettings): { data: Dataset; warnings: string[] } {
  // From here on a filled cell is a value like any other.
  const settled = { ...data, variables: data.variables.map((variable) => ({ ...variable, isImputed: undefined })) };
  const { cases, warnings } = associate(network, settled);
  const nodes = new Map(
    variablesOf(
      network.nodes,
      settled.variables.filter(({ codes, values }) => codes ?? values),
    ).map((variable, node) => [variable, node]),
  );
  const variables = settled.variables.map((variable) => {
    const index = nodes.get(variable);
    if (index === undefined || variable.type === "weight" || variable.type === "split") return variable;
    const node = network.nodes[index];
    const isNameFree = !settled.variables.some(({ name }) => name === node.name);
    const named = isNameFree ? { ...variable, name: node.name } : variable;
    return asNode(named, node, cases.columns[index], settings, new Random(settings.seed ?? 1, index + 1));
  });
  return { data: { ...data, variables }, warnings };
}

function chooseColumns(data: Dataset, { rows = "all", variables: names, weights = true }: SaveSettings): Variable[] {
  const unknown = names?.filter((name) => !data.variables.some((variable) => variable.name === name)) ?? [];
  if (unknown.length > 0)
    throw new WhenceError(
      "unknown-variable",
      `${data.name} has no column ${listOf(unknown)}. Choose among its columns.`,
    );
  const wanted = names && new Set(names);
  const columns = (rows === "all" ? columnsWithSplit(data) : data.variables).filter(({ name, type }) => {
    if (type === "weight" || type === "split") return type === "weight" ? weights : rows === "all";
    return !wanted || wanted.has(name) || !(type === "unused" || isModelled({ type }));
  });
  return [...columns.filter(({ type }) => type === "weight"), ...columns.filter(({ type }) => type !== "weight")];
}

/** The table to write for a data set, in the terms of `network` if there is one. */
export async function tableToSave(
  source: Dataset,
  network: Network | undefined,
  settings: SaveSettings = {},
  options: RunOptions = {},
): Promise<{ table: Dataset; warnings: string[] }> {
  const { rows = "all", numbers = true, fill, seed = 1 } = settings;
  if (source.covariance) {
    throw new WhenceError(
      "needs-rows",
      `${source.name} is a covariance matrix, and has no rows to export. Open the table that it was computed from.`,
    );
  }
  // Intervals are cut before any gap is filled, as they were for learning.
  let data = numbers ? source : withStates(source, options);
  const filled =
    network && (fill ?? data.variables.some(isDrawn))
      ? await imputeData(network, data, { mode: fill ?? "draw", seed }, options)
      : undefined;
  data = fill && filled ? filled.data : withDraws(data, filled?.data, seed);
  const named = network && inNodeTerms(network, data, settings);
  const renamed = new Map(data.variables.map(({ name }, index) => [name, named?.data.variables[index].name]));
  data = named?.data ?? data;
  const variables = chooseColumns(data, {
    ...settings,
    variables: settings.variables?.map((name) => renamed.get(name) ?? name),
  }).map((variable): Variable =>
    variable.type === "continuous" && !numbers ? { ...variable, type: "ordinal" } : variable,
  );
  const table = rows === "all" ? { ...data, variables } : splitRows({ ...data, variables }, rows);
  if (table.rows === 0)
    throw new WhenceError(
      "no-rows",
      `${data.name} has no ${rows} rows. Create a learning/test split, or save all rows.`,
    );
  return { table, warnings: [...new Set([...(filled?.warnings ?? []), ...(named?.warnings ?? [])])] };
}
