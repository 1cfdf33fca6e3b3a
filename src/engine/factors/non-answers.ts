import type { Variable } from "../data/dataset.ts";
import { codesOffScale } from "../data/table/typing/off-scale.ts";

const NON_ANSWER =
  /\b(?:do(?:n['’]?t| not) know|refus(?:ed|al)|prefer not|no (?:answer|response)|not applicable|does not apply)\b|^dk$/i;

/** The values that probably mean "don't know" or "refused", by their words or their numbers. */
export function nonAnswersOf({ type, states = [], values }: Variable): string[] {
  const worded = type === "continuous" ? [] : states.filter((state) => NON_ANSWER.test(state));
  return worded.length > 0 || !values ? worded : codesOffScale(values).map(String);
}
