import { splitRows, type Dataset } from "../../data/dataset.ts";
import { reach } from "../../graph/ancestry.ts";
import { indexNetwork, nodeIndex } from "../../inference/indexed-network.ts";
import { jointDistribution } from "../../inference/joint.ts";
import { meanOf, stateValues } from "../../inference/state-values.ts";
import { associate } from "../../network/associate.ts";
import { countFamily, tableOfCounts } from "../../network/counts.ts";
import type { Network, NetworkNode } from "../../network/network.ts";
import { productOf } from "../../network/tables.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import { minimalAdjustmentSets } from "../identification/adjustment.ts";
import { evaluateFormula, sumOut, type Table } from "../identification/evaluate.ts";
import { adjustmentFormula } from "../identification/formula.ts";
import { namesOf } from "../structure/diagram.ts";
import { adjustingText } from "../identification/identify.ts";
import { Random } from "../../numeric/random.ts";
import { resampleWeights } from "./bootstrap.ts";
import { NO_PATH } from "./plan.ts";
import { rangeOf } from "./range.ts";
import { eValueOf } from "./checks.ts";
import { difference, overlapWarnings, POOR_OVERLAP, type Levels } from "./estimator.ts";
import { levelsOfTable, unseenCombination } from "./plug-in.ts";
import { codeOf, isAveraged, notableState, statesToCompare, type Contrast, type ContrastQuery } from "./question.ts";
import type { Route, Router } from "./route.ts";
import { sampleOf } from "./sample.ts";

const MOST_OVERLAP_CELLS = 512;
/** As `fitNetwork` uses by default. The resamples only supply the spread, so another prior matters little. */
const PRIOR_CASES = 1;

function nodeCalled(network: Network, name: string): NetworkNode {
  return network.nodes[nodeIndex(indexNetwork(network), name)];
}

function jointTable(network: Network, variables: string[], options: RunOptions): Table {
  const sizes = variables.map((name) => nodeCalled(network, name).states.length);
  return { variables, sizes, values: jointDistribution(network, variables, {}, options) };
}

/** The share of cases in strata of `set` where one of the two states of the treatment is very rare. */
function shareLacking(
  network: Network,
  treatment: string,
  codes: readonly number[],
  set: string[],
  options: RunOptions,
): number {
  if (set.length === 0 || productOf(set.map((name) => nodeCalled(network, name).states.length)) > MOST_OVERLAP_CELLS)
    return 0;
  const joint = jointTable(network, [...set, treatment], options);
  const overall = sumOut(joint, set).values;
  return sumOut(joint, [treatment]).values.reduce((total, share, stratum) => {
    const isLacking = codes.some(
      (code) => joint.values[stratum * overall.length + code] < POOR_OVERLAP * overall[code] * share,
    );
    return total + (isLacking ? share : 0);
  }, 0);
}

/**
 * Refits the tables of `names` and their ancestors to reweighted rows, if the data has a column for each.
 * The first is the treatment: without a row in each `compared` state, that side would seem to be known exactly.
 */
function refitting(
  network: Network,
  data: Dataset,
  names: readonly string[],
  compared: readonly number[],
  levelsIn: (refitted: Network) => Levels,
): Route["resampling"] {
  const model = indexNetwork(network);
  const needed = reach(
    names.map((name) => nodeIndex(model, name)),
    (node) => model.parents[node],
  );
  const part = { name: network.name, nodes: network.nodes.filter((_, node) => needed.has(node)) };
  const learning = splitRows(data, "learning");
  if (
    !part.nodes.every((node) =>
      learning.variables.some(({ name, codes, values }) => name === node.name && (codes ?? values)),
    )
  )
    return undefined;
  // A gap becomes one more level, so that a row still counts for the tables in which it has none.
  const columns = associate(part, learning).cases.columns.map((codes, node) => ({
    name: part.nodes[node].name,
    cells: Float64Array.from(codes, (code) => code + 1),
    levels: part.nodes[node].states.length + 1,
  }));
  const { cells: treated } = columns.find(({ name }) => name === names[0])!;
  if (!compared.every((code) => treated.includes(code + 1))) return undefined;
  const sample = sampleOf(
    { ...learning, variables: learning.variables.filter(({ type }) => type === "subject") },
    columns,
  );
  const codes = sample.columns.map(({ cells }) => Int32Array.from(cells, (cell) => cell - 1));
  const { parents, sizes } = indexNetwork(part);
  return {
    sample,
    levels(weights) {
      const nodes = part.nodes.map((node, index) => {
        const family = [...parents[index], index];
        const counts = countFamily(
          family.map((member) => codes[member]),
          family.map((member) => sizes[member]),
          weights,
        );
        return { ...node, table: tableOfCounts(counts, sizes[index], PRIOR_CASES) };
      });
      return levelsIn({ name: part.name, nodes });
    },
  };
}

/** Resamples around the network's own answer, unless its tables plainly did not come from these rows. */
function centredOn(levels: Levels, resampling: Route["resampling"]): Route["resampling"] {
  if (!resampling) return undefined;
  const { sample } = resampling;
  const refitted = resampling.levels(sample.weights);
  const shifts = levels.map((level, side) => level - refitted[side]);
  const trials = Array.from({ length: 20 }, (_, trial) =>
    difference(resampling.levels(resampleWeights(sample, new Random(0, trial)))),
  );
  const [low, high] = rangeOf(trials);
  if (!(Math.abs(shifts[1] - shifts[0]) <= (high - low) / 2)) return undefined;
  return {
    sample,
    levels: (weights) => resampling.levels(weights).map((level, side) => level + shifts[side]) as Levels,
  };
}

export function networkRoutes(
  network: Network,
  query: ContrastQuery,
  data: Dataset | undefined,
  options: RunOptions,
): Router {
  const [treatment, outcome] = [query.treatment, query.outcome].map((name) => nodeCalled(network, name));
  const codes = statesToCompare(treatment, query);
  const outcomeState = query.outcomeState ?? (isAveraged(outcome) ? undefined : notableState(outcome));
  const values = stateValues(outcome).map((value, state) =>
    outcomeState === undefined || state === outcome.filteredState
      ? value
      : Number(state === codeOf(outcome, outcomeState)),
  );
  const [from, to] = codes.map((code) => treatment.states[code]);
  const contrast: Contrast = {
    treatment: treatment.name,
    from,
    to,
    outcome: outcome.name,
    ...(outcomeState !== undefined && { outcomeState }),
  };

  const byAdjusting =
    (set: string[]) =>
    (source: Network): Levels => {
      const formula = adjustmentFormula([treatment.name], [outcome.name], set);
      const table = evaluateFormula(formula, (variables) => jointTable(source, variables, options));
      return levelsOfTable(table, treatment.name, codes, outcome.name, values);
    };
  const bySetting = (source: Network): Levels =>
    [from, to].map((state) =>
      meanOf(
        values,
        jointDistribution(source, [outcome.name], { do: Object.fromEntries([[treatment.name, state]]) }, options),
      ),
    ) as Levels;

  function routeOf(set: string[] | undefined, isOwnDirection: boolean): Route {
    if (!set) {
      const level = meanOf(values, jointDistribution(network, [outcome.name], {}, options));
      return {
        method: "no-path",
        variables: [],
        how: NO_PATH,
        levels: [level, level],
        assumptions: [],
        warnings: [],
        check: () => ({}),
      };
    }
    const levelsIn = isOwnDirection ? bySetting : byAdjusting(set);
    const levels = levelsIn(network);
    if (Number.isNaN(difference(levels))) throw unseenCombination([treatment.name, ...set]);
    const resampling =
      data && centredOn(levels, refitting(network, data, [treatment.name, outcome.name, ...set], codes, levelsIn));
    const cut = [treatment, outcome, ...set.map((name) => nodeCalled(network, name))].filter((node) => node.thresholds);
    return {
      method: "network",
      variables: set,
      how: isOwnDirection ? "according to the network" : `${adjustingText(set)} in the network`,
      levels,
      resampling,
      assumptions: [
        ...(resampling?.sample.assumptions ?? ["The network's tables are taken as exact, so there is no interval."]),
        ...(cut.length > 0
          ? [`Nothing of note is lost by cutting ${listOf(cut.map(({ name }) => name))} into intervals.`]
          : []),
      ],
      warnings: [
        ...overlapWarnings(treatment.name, set, shareLacking(network, treatment.name, codes, set, options)),
        ...(data && !resampling
          ? [`The network's tables do not follow from ${data.name} alone, so resampling it gives no interval for them.`]
          : []),
      ],
      check() {
        const sensitivity = eValueOf(contrast, levels);
        return sensitivity ? { sensitivity } : {};
      },
    };
  }

  const routes = new Map<string, Route>();
  return {
    contrast,
    routeFor({ problem, directions }) {
      const set =
        problem.forbidden.size === 0 ? undefined : namesOf(problem.diagram, minimalAdjustmentSets(problem, 20)[0]);
      const key = JSON.stringify(set ?? null);
      if (!routes.has(key)) routes.set(key, routeOf(set, directions.length === 0));
      return routes.get(key)!;
    },
    association: () => byAdjusting([])(network),
  };
}
