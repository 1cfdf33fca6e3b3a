import { Correlations } from "../../compute/correlation.ts";
import { findCycle, parentLists } from "../../graph/ancestry.ts";
import { extendToDag } from "../../graph/orientation.ts";
import { noConstraints, type Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import { searchPcByVote, type VotingResult } from "../constraint/majority.ts";
import { Separator } from "../constraint/separator.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { fisherZ } from "../tests/fisher-z.ts";
import type { CopulaParameters } from "./learner.ts";
import { samplePosterior } from "./posterior.ts";
import { measurementWarnings, mixingWarnings } from "./warnings.ts";

/** PC on a correlation matrix that is worth `rows` rows. */
export function searchCorrelations(
  correlation: readonly number[][],
  rows: number,
  parameters: Pick<CopulaParameters, "alpha" | "depth" | "colliderRule">,
  constraints: Constraints = noConstraints(correlation.length),
  options: RunOptions = {},
): VotingResult & { separator: Separator } {
  const { length } = correlation;
  const test = fisherZ(Correlations.ofCovariance(Float64Array.from(correlation.flat()), length, rows));
  const separator = new Separator(length, test, parameters, options.signal);
  return { ...searchPcByVote(separator, constraints, parameters.colliderRule, options), separator };
}

export function runCopulaFactorPc(input: LearnerInput<CopulaParameters>, options: RunOptions): LearnerResult {
  const { data, parameters, constraints, seed, isReplicate } = input;
  const chains = isReplicate ? 1 : parameters.chains;
  const { details, constants } = samplePosterior(data, input.factorModel!, { ...parameters, chains, seed }, options);
  const names = details.factors.map(({ name }) => name);
  const rows = parameters.effectiveN || details.effectiveN;
  const log = [
    `The correlations of ${countOf(names.length, "factor")} are worth ${countOf(Math.round(details.effectiveN), "row")}.`,
  ];
  options.onProgress?.({ stage: "Testing the factors", log });

  const screens = isReplicate && parameters.forbiddenEdges === "discard";
  const onlyRequired: Constraints = { ...constraints, isForbidden: (from, to) => constraints.isRequired(to, from) };
  const found = searchCorrelations(
    details.correlation,
    rows,
    parameters,
    screens ? onlyRequired : constraints,
    options,
  );
  const { graph, strengths, separator } = found;
  const conflicts = graph.pairs().filter(([a, b]) => graph.markAt(a, b) === "arrow" && graph.markAt(b, a) === "arrow");
  for (const [a, b] of conflicts) graph.setEdge(a, b, "tail", "tail");
  const hasCycle = findCycle(parentLists(graph)) !== undefined;
  const named = graph.toGraph(names, hasCycle && !isReplicate ? "mixed" : "cpdag");
  graph.pairs().forEach(([a, b], at) => (named.edges[at].strength = strengths.get(separator.key(a, b)) ?? 0));
  const isBanned = (from: number, to: number): boolean => graph.hasArc(from, to) && constraints.isForbidden(from, to);

  const always = [
    constants.length > 0 && `No use could be made of ${listOf(constants)}, which had the same value in every row.`,
    separator.undefinedTests.count > 0 &&
      "Some tests could not be made and counted as dependence, so some edges may be false. Use more rows or fewer factors.",
  ];
  // What varies from one replicate to the next is what the bootstrap measures, and deserves no warning.
  const ofOneRun = isReplicate
    ? []
    : [
        ...measurementWarnings(details),
        conflicts.length > 0 &&
          `The tests pointed ${listOf(
            conflicts.map(([a, b]) => `${names[a]} – ${names[b]}`),
            4,
          )} both ways, so the search on all rows leaves the direction open. A hidden common cause is one explanation.`,
        found.droppedEdges.length > 0 &&
          `Left out ${listOf(found.droppedEdges.map(([from, to]) => `${names[from]} → ${names[to]}`))}: the knowledge allows only that direction, which would close a cycle. Check the forbidden edges.`,
        conflicts.length === 0 &&
          (hasCycle || !extendToDag(graph)) &&
          "No causal graph has exactly the pattern found on all rows, because the tests disagree with one another. A bootstrap shows which edges are stable.",
      ];
  return {
    graph: named,
    rowsUsed: { fewest: data.rows, most: data.rows },
    strengthMeaning: "The smallest partial correlation that any test found between the two factors.",
    warnings: [...mixingWarnings(details, isReplicate), ...always, ...ofOneRun].filter((warning) => warning !== false),
    backend: "wasm",
    details,
    ...(screens && { isDiscarded: graph.pairs().some(([a, b]) => isBanned(a, b) || isBanned(b, a)) }),
  };
}
