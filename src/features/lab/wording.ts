import type { ParameterMeta } from "../../engine/discovery/learner.ts";
import type { Contest, Factor, Standing } from "../../engine/lab/report.ts";
import type { Measure } from "../../engine/lab/scores.ts";
import type { Interval } from "../../engine/lab/statistics.ts";
import type { LabSuite } from "../../engine/lab/suite.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";

const LEVEL = 0.05;
export const MEASURE_TITLES: Record<Measure, string> = { f1: "Edge F1", arrowF1: "Arrow F1", shd: "SHD" };

export function factorTitles(suite: LabSuite): Record<Factor, string> {
  const { parameters, sizeParameter } = generatorOf(suite.generator);
  const { title } = parameters.shape[sizeParameter].meta() as ParameterMeta;
  return { variables: "Variables", density: "Edges per variable", size: title };
}

export function scoreText(value: number, measure: Measure): string {
  return Number.isNaN(value) ? "–" : value.toFixed(measure === "shd" ? 1 : 2).replace("-", "−");
}

export function rangeText({ low, high }: Interval, measure: Measure): string {
  return Number.isNaN(low) ? "–" : `${scoreText(low, measure)} to ${scoreText(high, measure)}`;
}

export function pText(p: number): string {
  return Number.isNaN(p) ? "–" : p < 0.001 ? "< 0.001" : p.toFixed(3);
}

export function chanceText({ chanceP }: Standing): string {
  return Number.isNaN(chanceP) ? "Too few graphs" : chanceP < LEVEL ? "Better than chance" : "Not shown to be better";
}

export function verdictOf({ first, second, mean, p }: Contest, measure: Measure, labels: readonly string[]): string {
  if (Number.isNaN(p)) return "Too few graphs";
  if (p >= LEVEL) return "No clear difference";
  return `${labels[mean > 0 === (measure !== "shd") ? first : second]} is better`;
}
