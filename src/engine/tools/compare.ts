import { alignWithTruth } from "../discovery/judge.ts";
import { WhenceError } from "../errors.ts";
import { writeTxt } from "../formats/txt.ts";
import { edgeValue } from "../graph/attributes.ts";
import { edgeKey, isArc, pairKey, type Edge, type Graph } from "../graph/graph.ts";
import { countOf, listOf } from "../wording.ts";
import { otherGraphOf } from "./files.ts";
import type { ParametersOf } from "./parameters.ts";
import { propertyWarnings } from "./reshape.ts";
import type { ToolInput, ToolOutput } from "./tool.ts";

const MOST_THRESHOLDS = 1000;

type Sorted = Record<"right" | "reversed" | "extra" | "missed", Edge[]>;
type Rates = Record<"recall" | "precision" | "pairRecall" | "pairPrecision", number>;

/** A true edge is matched once: as it is or, unless time directs the arrows, by one with other marks. */
function sortEdges(found: readonly Edge[], truth: readonly Edge[], isLagged: boolean): Sorted {
  const [foundKeys, trueKeys] = [found, truth].map((edges) => new Set(edges.map(edgeKey)));
  const missed = new Set(truth.filter((edge) => !foundKeys.has(edgeKey(edge))));
  const open = new Map(isLagged ? [] : [...missed].map((edge) => [pairKey(edge.from, edge.to), edge]));
  const sorted: Sorted = { right: [], reversed: [], extra: [], missed: [] };
  for (const edge of found) {
    const counterpart = open.get(pairKey(edge.from, edge.to));
    if (trueKeys.has(edgeKey(edge))) sorted.right.push(edge);
    else sorted[counterpart && missed.delete(counterpart) ? "reversed" : "extra"].push(edge);
  }
  return { ...sorted, missed: [...missed] };
}

/** INGOR's Sn, Sp, Snr and Spr. NaN where nothing is counted. */
function ratesOf({ right, reversed, extra, missed }: Sorted): Rates {
  const [tp, rtp, fp, fn] = [right.length, reversed.length, extra.length, missed.length];
  return {
    recall: tp / (tp + fn),
    precision: tp / (tp + rtp + fp),
    pairRecall: (tp + rtp) / (tp + rtp + fn),
    pairPrecision: (tp + rtp) / (tp + rtp + fp),
  };
}

async function truthOf(input: ToolInput<unknown>): Promise<{ truth: Graph; isLagged: boolean; warnings: string[] }> {
  const { graph } = input;
  const read = await otherGraphOf(input, "Choose the true graph.");
  const truth = alignWithTruth(graph, read.graph, true).wanted;
  const known = new Set(truth.nodes);
  const strangers = graph.nodes.filter((node) => !known.has(node));
  if (strangers.length > 0 && strangers.length === graph.nodes.length)
    throw new WhenceError(
      "graph-unfit",
      `The two graphs share no variable: one has ${listOf(strangers, 3)}, the other ${listOf(truth.nodes, 3)}. Choose another true graph.`,
    );
  const warnings = [...read.warnings];
  if (strangers.length > 0) warnings.push(`The true graph lacks ${listOf(strangers, 5)}. Edges there count as extra.`);
  if (![graph, truth].every(({ edges }) => edges.every(isArc)))
    warnings.push(
      "Some edges are no arrows. A true pair with other marks counts as reversed; a comparison of graphs can judge by equivalence class.",
    );
  return { truth, isLagged: graph.kind === "lagged" || truth.kind === "lagged", warnings };
}

export async function compareWithTruth(input: ToolInput<unknown>): Promise<ToolOutput> {
  const { graph } = input;
  const { truth, isLagged, warnings } = await truthOf(input);
  const sorted = sortEdges(graph.edges, truth.edges, isLagged);
  const { right, reversed, extra, missed } = sorted;
  const rates = ratesOf(sorted);
  const nodes = [...new Set([...graph.nodes, ...truth.nodes])];
  const joined = new Set(
    [...graph.edges, ...truth.edges].map((edge) => (isLagged ? edgeKey(edge) : pairKey(edge.from, edge.to))),
  );
  const possible = isLagged ? nodes.length ** 2 : (nodes.length * (nodes.length - 1)) / 2;
  const saved = [
    ["Right", "tp", right],
    ["Extra", "fp", extra],
    ["Missed", "fn", missed],
  ] as const;
  return {
    summary: `${right.length} right, ${reversed.length} reversed, ${extra.length} extra, ${missed.length} missed`,
    warnings,
    facts: [
      ["Right (TP)", right.length],
      ["Reversed (RTP)", reversed.length],
      ["Extra (FP)", extra.length],
      ["Missed (FN)", missed.length],
      ["Rightly absent (TN)", possible - joined.size],
      ["Precision (Sp)", rates.precision],
      ["Recall, reversed edges aside (Sn)", rates.recall],
      ["Precision in any direction (Spr)", rates.pairPrecision],
      ["Recall in any direction (Snr)", rates.pairRecall],
    ],
    marked: (["right", "reversed", "extra", "missed"] as const).map((verdict) => ({ verdict, edges: sorted[verdict] })),
    files: saved.map(([label, suffix, edges]) => ({
      label: `${label} edges`,
      suffix: `${suffix}.txt`,
      text: writeTxt({ nodes, edges }).text,
    })),
  };
}

/** By trapezoids. The strictest threshold that keeps an edge lends its precision to a recall of 0. */
function areaUnder(curve: readonly { recall: number; precision: number }[]): number {
  return curve.reduce((area, { recall, precision }, index) => {
    const before = curve[index - 1] ?? { recall: 0, precision };
    return area + ((recall - before.recall) * (precision + before.precision)) / 2;
  }, 0);
}

export async function tracePrecision(input: ToolInput<ParametersOf<"prc">>): Promise<ToolOutput> {
  const { graph } = input;
  const { property, first, last, step } = input.parameters;
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  if (count < 1 || count > MOST_THRESHOLDS)
    throw new WhenceError(
      "invalid-parameter",
      `From ${first} to ${last} by ${step} must give 1 to ${countOf(MOST_THRESHOLDS, "threshold")}. Change the range or the step.`,
    );
  const { truth, isLagged, warnings } = await truthOf(input);
  if (truth.edges.length === 0)
    throw new WhenceError("graph-unfit", "The true graph has no edge to recall. Choose another.");
  warnings.push(...propertyWarnings(graph, property, "and counted as absent"));
  const values = graph.edges
    .map((edge) => edgeValue(edge, property))
    .map((value) => (typeof value === "number" ? value : NaN));
  if (values.some((value) => value > last || value < first))
    warnings.push(
      `Some values of ${property} lie outside ${first} to ${last}. Widen the thresholds, under Advanced, for the whole curve.`,
    );
  const points = Array.from({ length: count }, (_, index) => {
    // Rounded, or 3 × 0.05 would lie above an edge of 0.15.
    const threshold = Number((first + (count - 1 - index) * step).toPrecision(12));
    const sorted = sortEdges(
      graph.edges.filter((_edge, at) => values[at] >= threshold),
      truth.edges,
      isLagged,
    );
    return { threshold, sorted, ...ratesOf(sorted) };
  });
  const defined = points.filter(({ precision }) => !Number.isNaN(precision));
  const curve = defined.map(({ recall, precision }) => ({ recall: recall || 0, precision }));
  const area = areaUnder(curve);
  return {
    summary: `Area under the curve ${area.toFixed(3)}`,
    warnings,
    facts: [
      ["Area under the curve", area],
      [
        "Area in any direction",
        areaUnder(defined.map((point) => ({ recall: point.pairRecall, precision: point.pairPrecision }))),
      ],
    ],
    curve,
    table: {
      title: "Thresholds",
      columns: ["At least", "Right", "Reversed", "Extra", "Missed", "Precision", "Recall"],
      rows: points.map(({ threshold, sorted: { right, reversed, extra, missed }, precision, recall }) => [
        threshold,
        ...[right, reversed, extra, missed].map(({ length }) => length),
        precision,
        recall,
      ]),
    },
  };
}
