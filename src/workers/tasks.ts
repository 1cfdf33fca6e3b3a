import type { RunOptions } from "../engine/run.ts";

/** Each area is a module of functions `(input, options) => output`, loaded inside a worker on first use. */
export const TASK_AREAS = {
  import: () => import("./tasks/import.ts"),
  prepare: () => import("./tasks/prepare.ts"),
  data: () => import("./tasks/data.ts"),
  discovery: () => import("./tasks/discovery.ts"),
  panel: () => import("./tasks/panel.ts"),
  simulation: () => import("./tasks/simulation.ts"),
  factors: () => import("./tasks/factors.ts"),
  longitudinal: () => import("./tasks/longitudinal.ts"),
  layout: () => import("./tasks/layout.ts"),
  network: () => import("./tasks/network.ts"),
  association: () => import("./tasks/association.ts"),
  saving: () => import("./tasks/saving.ts"),
  properties: () => import("./tasks/properties.ts"),
  inference: () => import("./tasks/inference.ts"),
  projectFile: () => import("./tasks/project-file.ts"),
  splines: () => import("./tasks/splines.ts"),
  cluster: () => import("./tasks/cluster.ts"),
  tools: () => import("./tasks/tools.ts"),
  quantum: () => import("./tasks/quantum.ts"),
  device: () => import("./tasks/device.ts"),
  causal: () => import("./tasks/causal.ts"),
};

export type TaskArea = keyof typeof TASK_AREAS;
export type Tasks<Area extends TaskArea> = Awaited<ReturnType<(typeof TASK_AREAS)[Area]>>;
export type TaskInput<Task> = Task extends (input: infer Input, options: RunOptions) => unknown ? Input : never;
export type TaskOutput<Task> = Task extends (input: never, options: RunOptions) => infer Output
  ? Awaited<Output>
  : never;
