import type { Dataset } from "../../data/dataset.ts";
import type { RunOptions } from "../../run.ts";
import { ConditionalGaussianScore } from "./conditional-gaussian.ts";
import { discreteScore } from "./discrete.ts";
import { degenerateGaussian, semBic } from "./gaussian.ts";
import type { ScoreParameters } from "./parameters.ts";
import type { Score } from "./score.ts";
import { discreteView } from "./views.ts";

/** The named score, on the view of the data that it needs. */
export function createScore(
  data: Dataset,
  parameters: ScoreParameters,
  options: RunOptions = {},
): { score: Score; warnings: string[] } {
  const { score, penaltyDiscount } = parameters;
  if (score === "sem-bic") return { score: semBic(data, penaltyDiscount, options), warnings: [] };
  if (score === "degenerate-gaussian")
    return { score: degenerateGaussian(data, penaltyDiscount, options), warnings: [] };
  if (score === "bic" && data.variables.some(({ type }) => type === "continuous")) {
    return { score: new ConditionalGaussianScore(data, options), warnings: [] };
  }
  const view = discreteView(data);
  return { score: discreteScore(view.data, { ...parameters, score }), warnings: view.warnings };
}
