import type { Dataset } from "../data/dataset.ts";
import { climb, type ClimbSettings } from "../discovery/climbing/search.ts";
import type { Gains } from "../discovery/scores/score.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import type { Cases } from "./cases.ts";
import { runEm, startingTables, tablesOfCounts } from "./estimate.ts";
import { Expectation } from "./gaps/expectation.ts";
import { fillCases, spreadOverCompletions } from "./gaps/fill.ts";
import { GapFinder, SAMPLED_WARNING } from "./gaps/gap-finder.ts";
import { layoutOf, type Layout } from "./layout.ts";
import { unconnectedNetwork } from "./nodes.ts";
import { fitSettingsSchema } from "./settings.ts";
import { withParents } from "./structure.ts";
import type { Treatment } from "./treatment.ts";

const MOST_EM_ROUNDS = 20;
/** Redrawing can keep a search from settling, so it gets this many arc changes for each variable. */
const MOST_MOVES_PER_NODE = 10;

export interface GapSearch extends Omit<ClimbSettings, "trace" | "maxMoves"> {
  /** Every variable has states. */
  data: Dataset;
  scoreOf: (data: Dataset) => Gains;
}

interface Found {
  parents: number[][];
  warnings: string[];
}

function isSameGraph(a: readonly (readonly number[])[], b: readonly (readonly number[])[]): boolean {
  return a.every((list, node) => list.length === b[node].length && list.every((parent) => b[node].includes(parent)));
}

class Search {
  readonly options: RunOptions;
  readonly seed: number;
  private readonly search: GapSearch;
  private readonly layoutUnder: (parents: readonly number[][]) => Layout;

  constructor(search: GapSearch, options: RunOptions) {
    const network = unconnectedNetwork(search.data);
    this.search = search;
    this.options = options;
    this.seed = search.seed ?? 1;
    this.layoutUnder = (parents) => layoutOf(withParents(network, parents));
  }

  compile(parents: readonly number[][]): { layout: Layout; finder: GapFinder } {
    const layout = this.layoutUnder(parents);
    return { layout, finder: new GapFinder(layout) };
  }

  /** Where `cases` still have gaps, each score uses the rows that are complete for its own variables. */
  climb(cases: Cases, settings: Partial<ClimbSettings>): number[][] {
    const { data, scoreOf, ...own } = this.search;
    const variables = data.variables.map(({ name, states, filteredState }, node) => ({
      name,
      type: "discrete" as const,
      states,
      filteredState,
      codes: cases.columns[node],
    }));
    const score = scoreOf({ name: data.name, rows: cases.rows, variables, weights: cases.weights });
    return climb(score, { ...own, ...settings }, { signal: this.options.signal });
  }

  report(stage: string, step: number, value: number): void {
    this.options.onProgress?.({ stage, points: [{ curve: "Log-likelihood of each graph", step, value }] });
  }
}

/** Structural EM (Friedman 1998): fit by EM, search on the expected counts, and repeat. */
function structuralEm(search: Search, cases: Cases, start: number[][]): Found {
  const settings = fitSettingsSchema.parse({ tolerance: 1e-6, seed: search.seed });
  const warnings = new Set<string>();
  let parents = start;
  for (let round = 0; round < MOST_EM_ROUNDS; round++) {
    const { layout, finder } = search.compile(parents);
    const { tables, logLikelihood } = runEm(layout, cases, settings, { signal: search.options.signal }, finder);
    search.report("Structural EM", round, logLikelihood);
    const next = search.climb(spreadOverCompletions(finder, tables, cases, search.seed), { start: parents });
    if (finder.hasSampled) warnings.add(SAMPLED_WARNING);
    // The tables were run to convergence, so with the same graph the likelihood would not move either.
    if (isSameGraph(next, parents)) return { parents, warnings: [...warnings] };
    parents = next;
  }
  return {
    parents,
    warnings: [
      ...warnings,
      `Structural EM had not settled after ${countOf(MOST_EM_ROUNDS, "round")}. This is its last graph.`,
    ],
  };
}

/** Draws the gaps again after each arc that is added, removed or reversed. */
function redrawing(search: Search, { cases, redrawn, redrawMode }: Treatment, start: number[][]): Found {
  const random = new Random(search.seed, 1);
  const { signal } = search.options;
  const warnings = new Set<string>();
  const mostMoves = MOST_MOVES_PER_NODE * start.length;
  let [parents, completed] = [start, cases];
  for (let move = 0; ; move++) {
    const { layout, finder } = search.compile(parents);
    const observed = new Expectation(layout, cases, finder);
    const tables = tablesOfCounts(layout, observed.run(startingTables(layout, cases, search.seed)).counts, 1);
    search.report("Searching, and drawing the missing values again", move, observed.run(tables).logLikelihood);
    completed = fillCases(finder, tables, cases, { nodes: redrawn, mode: redrawMode, random, signal });
    if (completed.columns.some((column) => column.includes(-1)))
      completed = spreadOverCompletions(finder, tables, completed, search.seed);
    if (finder.hasSampled) warnings.add(SAMPLED_WARNING);
    const next = search.climb(completed, { start: parents, maxMoves: 1, tabuLength: 0, restarts: 0 });
    if (isSameGraph(next, parents)) break;
    parents = next;
    if (move + 1 === mostMoves) {
      warnings.add(
        `Redrawing the missing values had not settled after ${countOf(mostMoves, "change")}, so the search ended on the last draw.`,
      );
      break;
    }
  }
  return { parents: search.climb(completed, { start: parents }), warnings: [...warnings] };
}

/** Hill climbing or tabu search that infers the missing values as it goes. */
export function searchWithGaps(given: GapSearch, treatment: Treatment, options: RunOptions): Found {
  const search = new Search(given, options);
  let { cases } = treatment;
  // Completing rows under a graph with no arcs would weaken every dependence, so a first graph comes from what is known.
  const first = search.climb(cases, {});
  if (treatment.drawnOnce.length > 0) {
    const { layout, finder } = search.compile(first);
    const tables = startingTables(layout, cases, search.seed);
    const random = new Random(search.seed);
    cases = fillCases(finder, tables, cases, {
      nodes: treatment.drawnOnce,
      mode: "entropy-draw",
      random,
      signal: options.signal,
    });
  }
  return treatment.redrawn.length > 0
    ? redrawing(search, { ...treatment, cases }, first)
    : structuralEm(search, cases, first);
}
