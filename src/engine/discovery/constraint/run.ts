import type { Dataset } from "../../data/dataset.ts";
import { pairKey, type Graph, type GraphKind } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { extendToDag } from "../../graph/orientation.ts";
import type { RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import { runFges } from "../fges/run.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { createTest } from "../tests/create.ts";
import { searchFci, searchGfci } from "./fci.ts";
import type { FciParameters, GfciParameters, PcParameters, TestParameters } from "./learners.ts";
import { whyIllegal } from "./pag-validity.ts";
import { searchPc } from "./pc.ts";
import { Separator } from "./separator.ts";
import type { Skeleton } from "./skeleton.ts";

const STRENGTH_MEANING =
  "The weakest association that any test found between the two variables, from 0 to 1: the size of a partial correlation, or Cramér's V for counts.";

/** The tests of one run, and what there is to say about them. */
class Testing {
  readonly separator: Separator;
  readonly names: string[];
  private readonly parameters: TestParameters;
  private readonly dataWarnings: string[];

  constructor(data: Dataset, parameters: TestParameters, options: RunOptions) {
    options.signal?.throwIfAborted();
    const { test, warnings } = createTest(data, parameters.test, options);
    this.names = data.variables.map(({ name }) => name);
    this.separator = new Separator(this.names.length, test, parameters, options.signal);
    this.parameters = parameters;
    this.dataWarnings = warnings;
  }

  graphOf({ graph, strengths }: Skeleton, kind: GraphKind): Graph {
    const named = graph.toGraph(this.names, kind);
    graph
      .pairs()
      .forEach(([a, b], index) => (named.edges[index].strength = strengths.get(this.separator.key(a, b)) ?? 0));
    return named;
  }

  rowsUsed(earlier: LearnerResult["rowsUsed"] = { fewest: Infinity, most: 0 }): LearnerResult["rowsUsed"] {
    const { rowsUsed } = this.separator;
    const most = Math.max(rowsUsed.most, earlier.most);
    return { fewest: Math.round(Math.min(rowsUsed.fewest, earlier.fewest, most)), most: Math.round(most) };
  }

  warnings(): string[] {
    const { count, examples } = this.separator.undefinedTests;
    if (count === 0) return this.dataWarnings;
    const named = examples.map((nodes) => {
      const [x, y, ...given] = nodes.map((node) => this.names[node]);
      return given.length > 0 ? `${x} against ${y} given ${listOf(given)}` : `${x} against ${y}`;
    });
    const remedy = this.parameters.test.endsWith("square")
      ? "Merge rare categories, or use more rows."
      : "Leave out redundant variables, or use more rows.";
    const cause = "there were too few rows, or one variable follows exactly from others";
    return [
      ...this.dataWarnings,
      `${countOf(count, "test")} could not be made and counted as dependence, so some edges may be false: ${cause} (for example ${named.join("; ")}). ${remedy}`,
    ];
  }
}

function pagWarnings(
  pag: IndexedGraph,
  names: string[],
  { parameters, constraints }: LearnerInput<FciParameters>,
): string[] {
  const reason = whyIllegal(pag, names, constraints.isEmpty && parameters.completeRuleSet);
  const remedy =
    "The tests disagree with one another, so treat the marks with caution. A bootstrap shows which are stable.";
  return reason ? [`The result is not a legal PAG: ${reason}. ${remedy}`] : [];
}

export function runPc(
  { data, parameters, constraints, observe }: LearnerInput<PcParameters>,
  options: RunOptions,
): LearnerResult {
  const testing = new Testing(data, parameters, options);
  const { names } = testing;
  const found = searchPc(testing.separator, constraints, parameters.colliderRule, options, observe);
  const colliders = found.skippedColliders.map(([a, middle, c]) => `${names[a]} → ${names[middle]} ← ${names[c]}`);
  const dropped = found.droppedEdges.map(([from, to]) => `${names[from]} → ${names[to]}`);
  const warnings = [
    colliders.length > 0 &&
      `The tests also suggested ${listOf(colliders, 3)}, against other arrows or the knowledge. Treat the directions there with caution; hidden common causes are one explanation, which GFCI allows for.`,
    dropped.length > 0 &&
      `Left out ${listOf(dropped)}: the knowledge allows only that direction, which would close a cycle. Check the forbidden edges.`,
    !extendToDag(found.graph) &&
      "No causal graph has exactly this pattern, because the tests disagree with one another. A bootstrap shows which edges are stable.",
  ].filter((warning) => warning !== false);
  return {
    graph: testing.graphOf(found, "cpdag"),
    rowsUsed: testing.rowsUsed(),
    strengthMeaning: STRENGTH_MEANING,
    warnings: [...testing.warnings(), ...warnings],
    backend: "wasm",
  };
}

export function runFci(input: LearnerInput<FciParameters>, options: RunOptions): LearnerResult {
  const testing = new Testing(input.data, input.parameters, options);
  const found = searchFci(testing.separator, input.constraints, input.parameters, options);
  return {
    graph: testing.graphOf(found, "pag"),
    rowsUsed: testing.rowsUsed(),
    strengthMeaning: STRENGTH_MEANING,
    warnings: [...testing.warnings(), ...pagWarnings(found.graph, testing.names, input)],
    backend: "wasm",
  };
}

export async function runGfci(input: LearnerInput<GfciParameters>, options: RunOptions): Promise<LearnerResult> {
  const start = await runFges(input, options);
  const testing = new Testing(input.data, input.parameters, options);
  const pag = searchGfci(
    IndexedGraph.from(start.graph),
    testing.separator,
    input.constraints,
    input.parameters,
    options,
  );
  const graph = pag.toGraph(testing.names, "pag");
  const strengths = new Map(start.graph.edges.map(({ from, to, strength }) => [pairKey(from, to), strength]));
  for (const edge of graph.edges) edge.strength = strengths.get(pairKey(edge.from, edge.to));
  return {
    graph,
    rowsUsed: testing.rowsUsed(start.rowsUsed),
    strengthMeaning: start.strengthMeaning,
    warnings: [...new Set([...start.warnings, ...testing.warnings(), ...pagWarnings(pag, testing.names, input)])],
    backend: start.backend,
  };
}
