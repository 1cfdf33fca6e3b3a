import type { LinearCounterfactual } from "../../../engine/causal/counterfactual/query.ts";
import { settlementOf, type Settlement } from "../../../engine/causal/estimation/range.ts";
import { directionsText } from "../../../engine/causal/estimation/summary.ts";
import type { SpanRow } from "./span-chart.tsx";

export function branchRows({ branches }: Settlement): SpanRow[] {
  return branches.map(({ direction, range }) => ({
    label: `If ${directionsText([direction])}`,
    color: "blue",
    ...(range[0] === range[1] ? { point: range[0] } : { span: range }),
  }));
}

/** Absent when the replay depends on no unknown direction. */
export function settlementOfReplay({ value, candidates }: LinearCounterfactual): Settlement | undefined {
  if (value !== undefined) return undefined;
  return settlementOf(candidates.map(({ directions, value: estimate }) => ({ directions, estimate })));
}
