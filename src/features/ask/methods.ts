import type { CausalEffect } from "../../engine/causal/estimation/effect.ts";
import type { EffectMethod } from "../../engine/causal/estimation/plan.ts";

export const METHODS: Record<EffectMethod | "auto", { label: string; help: string }> = {
  auto: { label: "Automatic", help: "The simplest method that the graph shows to be sound." },
  network: { label: "From the network", help: "Sets the treatment in the model and reads off the outcome." },
  regression: { label: "Regression adjustment", help: "Predicts the outcome from the treatment and the confounders." },
  "doubly-robust": {
    label: "Doubly robust",
    help: "For two groups. Also models who gets treated; either model may be wrong.",
  },
  instrument: {
    label: "Instrument (two-stage least squares)",
    help: "Uses a variable that nudges the treatment and nothing else.",
  },
  "front-door": { label: "Front door", help: "Follows the effect through the steps in between." },
  formula: { label: "Do-calculus formula", help: "Puts the data's frequencies into the formula." },
};

/** How an effect was estimated. Empty when no path leads to the outcome, as nothing then was. */
export function methodFacts({ candidates }: CausalEffect): [label: string, value: string | undefined][] {
  const methods = new Set(candidates.flatMap(({ method }) => (method === "no-path" ? [] : [METHODS[method].label])));
  if (methods.size === 0) return [];
  const cases = candidates.flatMap((candidate) => candidate.cases ?? []);
  return [
    ["Method", [...methods].join(", ")],
    ["Cases", cases.length > 0 ? Math.round(Math.min(...cases)).toLocaleString("en-US") : undefined],
  ];
}
