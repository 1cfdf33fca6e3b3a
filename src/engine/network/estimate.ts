import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import { countAvailable, type Cases } from "./cases.ts";
import { tableOfCounts } from "./counts.ts";
import { Expectation } from "./gaps/expectation.ts";
import { fillCases } from "./gaps/fill.ts";
import { GapFinder, SAMPLED_WARNING } from "./gaps/gap-finder.ts";
import type { Layout, Tables } from "./layout.ts";
import type { ResolvedFitSettings } from "./settings.ts";
import { normalizeRows } from "./tables.ts";
import type { Treatment } from "./treatment.ts";

const LIKELIHOOD_CURVE = "Log-likelihood";

/** Half of the rounds are a run-in, and the tables come from the mean counts of the others. */
const REDRAW_ROUNDS = 20;

export interface Estimate {
  tables: Tables;
  /** The counts behind the tables. */
  counts: Tables;
  /** Of the known cells of the learning rows. */
  logLikelihood: number;
  warnings: string[];
}

export function tablesOfCounts(layout: Layout, counts: Tables, prior: number): Tables {
  return counts.map((cells, node) => tableOfCounts(cells, layout.sizes[node], prior));
}

/** Tables with no zero, which EM could never leave, from the families that have no gap. */
export function startingTables(layout: Layout, cases: Cases, seed: number): Tables {
  const random = new Random(seed);
  return countAvailable(layout, cases).map((counts, node) => {
    // A family that is never seen whole would start uniform, which is a saddle point of the likelihood.
    const start = counts.some((count) => count > 0) ? counts : counts.map(() => random.uniform());
    return tableOfCounts(start, layout.sizes[node], 1);
  });
}

/** What the prior adds to the log-likelihood, in the objective that each round of EM raises. */
function logPrior(tables: Tables, prior: number): number {
  if (prior === 0) return 0;
  return tables.reduce(
    (sum, table) => sum + (prior / table.length) * table.reduce((logs, p) => logs + Math.log(p), 0),
    0,
  );
}

function priorOf(settings: ResolvedFitSettings): number {
  return settings.estimator === "dirichlet" ? settings.equivalentSampleSize : 0;
}

const STRETCH_GROWTH = 1.4;

/** Goes `stretch` times as far as from `before` to `after`, on the logarithmic scale, where no probability turns negative. */
function stretched(layout: Layout, before: Tables, after: Tables, stretch: number): Tables {
  if (stretch === 1) return after;
  return after.map((table, node) => {
    // The bounds keep one stride from driving a probability so near to 0 that EM could not bring it back.
    const factorOf = (ratio: number): number => Math.min(10, Math.max(0.1, ratio ** (stretch - 1)));
    return normalizeRows(
      table.map((p, cell) => (p > 0 ? p * factorOf(p / before[node][cell]) : 0)),
      layout.sizes[node],
    );
  });
}

/**
 * Expectation-maximization (Lauritzen 1995), with steps that lengthen while they pay (Salakhutdinov and Roweis 2003).
 * Without gaps, it is one count.
 */
export function runEm(
  layout: Layout,
  cases: Cases,
  settings: ResolvedFitSettings,
  options: RunOptions,
  finder?: GapFinder,
  start?: Tables,
): Estimate {
  const prior = priorOf(settings);
  const expectation = new Expectation(layout, cases, finder);
  function estimateAt(tables: Tables): Omit<Estimate, "warnings"> & { objective: number } {
    options.signal?.throwIfAborted();
    const expected = expectation.run(tables);
    return { ...expected, tables, objective: expected.logLikelihood + logPrior(tables, prior) };
  }
  if (!expectation.hasGaps) return { ...estimateAt(tablesOfCounts(layout, expectation.known, prior)), warnings: [] };

  let best = estimateAt(start ?? startingTables(layout, cases, settings.seed));
  const report = (step: number): void =>
    options.onProgress?.({
      stage: "Estimating the tables by EM",
      points: [{ curve: LIKELIHOOD_CURVE, step, value: best.logLikelihood }],
    });
  report(0);
  let hasSettled = false;
  for (let step = 1, stretch = 1; step <= settings.maxIterations && !hasSettled; step++) {
    const next = estimateAt(stretched(layout, best.tables, tablesOfCounts(layout, best.counts, prior), stretch));
    const rise = next.objective - best.objective;
    const isFlat = !(rise > settings.tolerance * Math.abs(best.objective));
    if (stretch === 1 || rise > 0) best = next;
    // A long step can be flat by overshooting, so only a plain one shows that the peak is reached.
    hasSettled = isFlat && stretch === 1;
    stretch = isFlat ? 1 : stretch * STRETCH_GROWTH;
    report(step);
  }
  const warnings = expectation.finder.hasSampled ? [SAMPLED_WARNING] : [];
  if (!hasSettled)
    warnings.push(
      `EM was still improving after ${countOf(settings.maxIterations, "iteration")}. Allow more to let it settle.`,
    );
  return { ...best, warnings };
}

/** The tables of a fixed structure, with each variable's gaps treated as asked. EM sets out from `start`, if given. */
export function estimateTables(
  layout: Layout,
  treatment: Treatment,
  settings: ResolvedFitSettings,
  options: RunOptions,
  start?: Tables,
): Omit<Estimate, "logLikelihood"> {
  const prior = priorOf(settings);
  const { drawnOnce, redrawn, redrawMode } = treatment;
  const { signal } = options;
  let { cases } = treatment;
  if (settings.missing === "available") {
    const counts = countAvailable(layout, cases);
    return { counts, tables: tablesOfCounts(layout, counts, prior), warnings: [] };
  }
  if (drawnOnce.length + redrawn.length === 0) return runEm(layout, cases, settings, options, undefined, start);

  const finder = new GapFinder(layout);
  const random = new Random(settings.seed);
  let tables = start ?? startingTables(layout, cases, settings.seed);
  cases = fillCases(finder, tables, cases, { nodes: drawnOnce, mode: "entropy-draw", random, signal });
  if (redrawn.length === 0) {
    const estimate = runEm(layout, cases, settings, options, undefined, start);
    return finder.hasSampled
      ? { ...estimate, warnings: [...new Set([SAMPLED_WARNING, ...estimate.warnings])] }
      : estimate;
  }

  const observed = new Expectation(layout, cases, finder);
  const means = tables.map((table) => new Float64Array(table.length));
  for (let step = 0; step < REDRAW_ROUNDS; step++) {
    options.onProgress?.({
      stage: "Drawing the missing values again",
      fraction: step / REDRAW_ROUNDS,
      points: [{ curve: LIKELIHOOD_CURVE, step, value: observed.run(tables).logLikelihood }],
    });
    const filled = fillCases(finder, tables, cases, { nodes: redrawn, mode: redrawMode, random, signal });
    const { counts } = new Expectation(layout, filled, finder).run(tables);
    // A state that one round happens not to draw must stay possible in the next.
    tables = tablesOfCounts(layout, counts, prior || 1);
    if (step < REDRAW_ROUNDS / 2) continue;
    counts.forEach((cells, node) => cells.forEach((count, cell) => (means[node][cell] += count / (REDRAW_ROUNDS / 2))));
  }
  return {
    counts: means,
    tables: tablesOfCounts(layout, means, prior),
    warnings: finder.hasSampled ? [SAMPLED_WARNING] : [],
  };
}
