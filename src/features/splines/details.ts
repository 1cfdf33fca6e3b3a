import type { SplineDetails } from "../../engine/discovery/spline/slices.ts";
import type { Item } from "../../project/project.ts";

/** Set for a run of a spline learner that has a result. */
export function splineDetailsOf(item: Item | undefined): SplineDetails | undefined {
  const details = item?.kind === "run" ? item.result?.details : undefined;
  return details?.kind === "spline" ? details : undefined;
}

/** The slices in which the network is drawn. A dynamic one has none of its own, and is repeated. */
export function drawnSlicesOf({ time, slices }: SplineDetails): string[] {
  return time === "dynamic" ? ["t-1", "t", "t+1"] : time === "paired" ? ["input", "target"] : slices;
}
