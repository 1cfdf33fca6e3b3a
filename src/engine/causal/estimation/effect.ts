import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Network } from "../../network/network.ts";
import { isQuantum } from "../../network/quantum/parts.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { listOf } from "../../wording.ts";
import { assumptionsOfGraph, checkMeasured } from "../identification/identify.ts";
import { questionNodes, readingsOf } from "../identification/readings.ts";
import { asMeasuredIn, isNetwork, structureOf } from "../model.ts";
import { quantumEffect } from "../quantum/effect.ts";
import { checkFields } from "../query-fields.ts";
import { percentText } from "../wording.ts";
import { centralInterval, resampleWeights } from "./bootstrap.ts";
import { difference } from "./estimator.ts";
import { dataRoutes } from "./from-data.ts";
import { networkRoutes } from "./from-network.ts";
import { withOwnValues } from "./own-values.ts";
import { EFFECT_METHODS } from "./plan.ts";
import type { CausalEffect, EffectCandidate, EffectQuery } from "./query.ts";
import type { Contrast } from "./question.ts";
import { rangeOf, settlementOf, type Settlement } from "./range.ts";
import type { Route } from "./route.ts";
import { secondOpinion } from "./second-opinion.ts";
import { amountText, changeText, estimateSentence, measureText, spanText, unitText } from "./summary.ts";

export type { CausalEffect, EffectCandidate, EffectQuery };

const FIELDS = [
  "treatment",
  "outcome",
  "from",
  "to",
  "outcomeState",
  "data",
  "method",
  "adjustFor",
  "instrument",
  "replicates",
  "seed",
  "checks",
] as const;
const MOST_REPLICATES = 100_000;
const FEWEST_REPLICATES = 40;
const LARGE_SAMPLE = 20_000;
const FEW_CASES = 30;

function checkSettings({ replicates = 0, seed = 1, method = "auto" }: EffectQuery): void {
  if (
    !Number.isInteger(replicates) ||
    (replicates !== 0 && replicates < FEWEST_REPLICATES) ||
    replicates > MOST_REPLICATES
  ) {
    throw new WhenceError(
      "invalid-parameter",
      `replicates is ${replicates}. Give 0, or a whole number from ${FEWEST_REPLICATES} to 100,000.`,
    );
  }
  if (!Number.isInteger(seed)) throw new WhenceError("invalid-parameter", `seed is ${seed}. Give a whole number.`);
  if (method !== "auto" && !EFFECT_METHODS.includes(method)) {
    throw new WhenceError(
      "invalid-parameter",
      `There is no method called ${method}. Choose among ${listOf(["auto", ...EFFECT_METHODS])}.`,
    );
  }
}

/** The interval, with the warnings that it needs. `report` is told the share of resamples done. */
function bootstrap(
  route: Route,
  query: EffectQuery,
  report: (fraction: number) => void,
): { interval?: [number, number]; warnings: string[] } {
  const { resampling } = route;
  if (query.replicates === 0) return { warnings: [] };
  if (route.method === "no-path") return { interval: [0, 0], warnings: [] };
  if (!resampling) return { warnings: [] };
  const { sample, levels } = resampling;
  const replicates = query.replicates ?? (sample.weights.length > LARGE_SAMPLE ? 200 : 500);
  const estimates: number[] = [];
  for (let replicate = 0; replicate < replicates; replicate++) {
    report(replicate / replicates);
    const estimate = difference(levels(resampleWeights(sample, new Random(query.seed ?? 1, replicate + 1))));
    if (Number.isFinite(estimate)) estimates.push(estimate);
  }
  const lost = 1 - estimates.length / replicates;
  if (lost > 0.5)
    return {
      warnings: [
        "Most resamples lacked the cases needed, so there is no interval. Merge rare states, or use more data.",
      ],
    };
  const warnings = [
    ...(lost > 0.02
      ? [`${percentText(lost)} of the resamples lacked the cases needed, so the interval may be too narrow.`]
      : []),
    ...(sample.cases < FEW_CASES ? [`With under ${FEW_CASES} cases the interval is only a rough guide.`] : []),
  ];
  return { interval: centralInterval(estimates), warnings };
}

function rangeSentence(contrast: Contrast, range: [number, number], { isEnough, branches }: Settlement): string {
  const { from, to } = branches[0].direction;
  return (
    `${changeText(contrast)} changes ${measureText(contrast)} by anything from ${spanText(contrast, range)}${unitText(contrast)}, ` +
    `depending on directions that the data cannot tell; knowing whether ${from} causes ${to} or the reverse would ${isEnough ? "settle it" : "narrow it most"}.`
  );
}

function reversalWarnings(
  contrast: Contrast,
  { estimate, interval }: Pick<CausalEffect, "estimate" | "interval">,
  association: number,
): string[] {
  if (estimate === undefined || !(estimate * association < 0)) return [];
  // Two figures near zero can differ in sign by chance.
  if (interval && interval[0] <= association && association <= interval[1]) return [];
  return [
    `The plain comparison points the other way (${amountText(contrast, association)}${unitText(contrast)}), because the cases compared differ in more than ${contrast.treatment}. ` +
      "This reversal is Simpson's paradox.",
  ];
}

/** The change in `outcome` if `treatment` were set to `to` rather than to `from`, for every case. */
export async function estimateCausalEffect(
  model: Graph | Network,
  query: EffectQuery,
  options: RunOptions = {},
): Promise<CausalEffect> {
  options.signal?.throwIfAborted();
  checkFields(query, FIELDS);
  checkSettings(query);
  const { data, method = "auto", treatment, outcome } = query;
  const valued = (rows: Dataset): Dataset => (isNetwork(model) ? withOwnValues(rows, model, outcome) : rows);
  const usesNetwork =
    isNetwork(model) && (method === "network" || (method === "auto" && !query.adjustFor && !query.instrument));
  const structure = structureOf(model);
  const [x, y] = questionNodes(structure, [treatment], [outcome]);
  if (isNetwork(model) && isQuantum(model)) return quantumEffect(model, query, options);
  checkMeasured(structure, [treatment, outcome]);
  if (!usesNetwork && method === "network")
    throw new WhenceError("method-unfit", "This method needs a fitted network. Fit one, or choose another method.");
  if (!usesNetwork && !data)
    throw new WhenceError(
      "needs-data",
      "A graph alone gives no numbers. Supply the data as well, or use a fitted network.",
    );

  const graph = usesNetwork ? structure : asMeasuredIn(structure, data!);
  const router = usesNetwork ? networkRoutes(model, query, data, options) : dataRoutes(graph, query, valued(data!));
  const readings = readingsOf(graph, x, y);
  const routes = readings.map((reading) => router.routeFor(reading));
  const distinct = [...new Set(routes)];
  const spreads = new Map(
    distinct.map((route, index) => [
      route,
      bootstrap(route, query, (fraction) => {
        options.signal?.throwIfAborted();
        options.onProgress?.({ stage: "Resampling", fraction: (index + fraction) / distinct.length });
      }),
    ]),
  );
  const isSettled = distinct.length === 1;
  const candidates = (isSettled ? distinct : routes).map((route, index): EffectCandidate => {
    const { interval } = spreads.get(route)!;
    return {
      directions: isSettled ? [] : readings[index].directions,
      method: route.method,
      variables: route.variables,
      estimate: difference(route.levels),
      levels: { from: route.levels[0], to: route.levels[1] },
      ...(interval && { interval }),
      ...(route.resampling && { cases: route.resampling.sample.cases }),
    };
  });

  const { contrast } = router;
  const range = rangeOf(candidates.map(({ estimate }) => estimate));
  const interval = candidates.every((each) => each.interval)
    ? rangeOf(candidates.flatMap((each) => each.interval!))
    : undefined;
  const settlement = isSettled ? undefined : settlementOf(candidates);
  const estimate = isSettled ? range[0] : undefined;
  const seen = router.association();
  const association = difference(seen);
  return {
    contrast,
    ...(settlement ? { settlement } : { estimate }),
    range,
    ...(interval && { interval }),
    candidates,
    ...(Number.isFinite(association) && {
      association: { estimate: association, levels: { from: seen[0], to: seen[1] } },
    }),
    summary: settlement
      ? rangeSentence(contrast, range, settlement)
      : estimateSentence(contrast, range[0], interval, routes[0].how),
    assumptions: [...new Set([...assumptionsOfGraph(graph), ...distinct.flatMap((route) => route.assumptions)])],
    warnings: [
      ...new Set([
        ...distinct.flatMap((route) => {
          const spread = spreads.get(route)!;
          return [
            ...route.warnings,
            ...spread.warnings,
            ...((spread.interval && route.doubts?.(spread.interval)) ?? []),
          ];
        }),
        ...(isSettled && routes[0].method === "network" && data && interval
          ? secondOpinion(structure, valued(data), contrast, interval)
          : []),
        ...reversalWarnings(contrast, { estimate, interval }, association),
      ]),
    ],
    ...(query.checks && isSettled && routes[0].check(new Random(query.seed ?? 1), options)),
  };
}
