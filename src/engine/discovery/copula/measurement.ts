import type { Dataset } from "../../data/dataset.ts";
import { isOwnFactor, type FactorModel, type Indicator } from "../../factors/factor-model.ts";
import { normalScores, rankingOf, reversed, varies, type Ranking } from "../../factors/ranking.ts";
import { dot } from "./algebra.ts";
import type { Measured } from "./sampler.ts";

export interface MeasuredFactor extends Measured {
  /** Its place in the model. */
  index: number;
  /** Those that vary, in the order of `rankings`. */
  indicators: Indicator[];
  /** Its only variable is reverse-keyed, so the ranking is that of the negative. */
  isReversed: boolean;
}

const POWER_STEPS = 50;

/** The variables' first principal component, pointing the way that most of the given loadings do. */
function keyOf(rankings: readonly Ranking[], indicators: readonly Indicator[]): number[] {
  if (rankings.length === 1) return [1];
  const scores = rankings.map(normalScores);
  const products = scores.map((a) => scores.map((b) => a.reduce((sum, score, row) => sum + score * b[row], 0)));
  // Unequal starting weights cannot be at right angles to the component by symmetry.
  let key = indicators.map(({ loading }, at) => Math.sign(loading) * (1 + 1 / (at + 1)));
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = products.map((row) => dot(row, key));
    const length = Math.sqrt(dot(next, next));
    key = next.map((weight) => weight / length);
  }
  const votes = indicators.reduce((sum, { loading }, at) => sum + Math.sign(loading * key[at]), 0);
  const sign = Math.sign(votes) || Math.sign(indicators[0].loading * key[0]) || 1;
  return key.map((weight) => sign * weight);
}

/** The factors that the rows say something about. A variable that never varies, as in some resamples, is set aside. */
export function measure(data: Dataset, model: FactorModel): { factors: MeasuredFactor[]; constants: string[] } {
  const columns = new Map(data.variables.map((variable) => [variable.name, variable]));
  const constants: string[] = [];
  const factors = model.factors.flatMap((factor, index) => {
    const ranked = factor.indicators.map((indicator) => ({
      indicator,
      ranking: rankingOf(columns.get(indicator.variable)!),
    }));
    constants.push(...ranked.filter(({ ranking }) => !varies(ranking)).map(({ indicator }) => indicator.variable));
    const kept = ranked.filter(({ ranking }) => varies(ranking));
    const [indicators, rankings] = [kept.map(({ indicator }) => indicator), kept.map(({ ranking }) => ranking)];
    const isReversed = kept.length === 1 && indicators[0].loading < 0 && !isOwnFactor(factor);
    if (isReversed) rankings[0] = reversed(rankings[0]);
    return kept.length > 0 ? [{ index, indicators, isReversed, rankings, key: keyOf(rankings, indicators) }] : [];
  });
  return { factors, constants };
}
