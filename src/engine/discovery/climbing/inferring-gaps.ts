import type { Dataset } from "../../data/dataset.ts";
import { searchWithGaps } from "../../network/search-with-gaps.ts";
import { treatGaps } from "../../network/treatment.ts";
import type { RunOptions } from "../../run.ts";
import { createScore } from "../scores/create.ts";
import type { ScoreParameters } from "../scores/parameters.ts";
import { discreteView } from "../scores/views.ts";
import { countsStates, inferredVariables } from "./inference-choice.ts";
import type { ClimbSettings } from "./search.ts";

/** The climb with the gaps treated as the import chose. Undefined when there is nothing for it to infer. */
export function climbInferringGaps(
  source: Dataset,
  parameters: ScoreParameters,
  settings: ClimbSettings & { seed: number },
  options: RunOptions,
): { parents: number[][]; warnings: string[] } | undefined {
  if (!countsStates(source, parameters.score) || inferredVariables(source).length === 0) return undefined;
  const { data } = discreteView(source);
  return searchWithGaps(
    { ...settings, data, scoreOf: (completed) => createScore(completed, parameters).score },
    treatGaps(data, "as-imported", settings.seed),
    options,
  );
}
