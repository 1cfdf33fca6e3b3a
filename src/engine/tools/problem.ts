import { prepareJob } from "../discovery/job.ts";
import type { LearnerInput } from "../discovery/learner.ts";
import type { SplineParameters, TimeMode } from "../discovery/spline/parameters.ts";
import { problemOf, type Problem } from "../discovery/spline/search/problem.ts";
import type { ToolInput } from "./tool.ts";

export type FitInput = ToolInput<{ time: TimeMode | "auto" }>;

/** The settings of the search behind the graph, if it was one with splines, in the step's time mode. */
export function jobOf({ graph, job, parameters }: FitInput): NonNullable<FitInput["job"]> {
  const learned = job?.parameters?.time;
  const isUnrolled =
    learned === "dynamic" && graph.kind !== "lagged" && graph.nodes.every((node) => node.includes("@"));
  const usual = isUnrolled ? "expanded" : (learned ?? (graph.kind === "lagged" ? "dynamic" : "static"));
  const time = parameters.time === "auto" ? usual : parameters.time;
  return { method: "spline-climbing", ...job, parameters: { ...job?.parameters, time } };
}

export function problemFor(input: FitInput): Promise<Problem> {
  return problemOf(prepareJob(input.data!, jobOf(input)).input as LearnerInput<SplineParameters>);
}
