import { create } from "zustand";
import { checkParameters } from "../../engine/discovery/parameters.ts";
import { messageOf, WhenceError } from "../../engine/errors.ts";
import { withNodeAttributes } from "../../engine/graph/attributes.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { TOOLS } from "../../engine/tools/registry.ts";
import { incomplete } from "../../engine/tools/tool.ts";
import { loadDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import { cancelJob, isCancellation, jobOf, runJob } from "../../project/jobs.ts";
import type { Item } from "../../project/project.ts";
import type { PipelineRecord, PipelineStep } from "../../project/records/pipeline.ts";
import { findItem, useProject } from "../../project/store.ts";
import { jobPool, quickPool } from "../../workers/pool.ts";
import type { StepOutput, StepRequest } from "../../workers/tasks/tools.ts";
import { splineDetailsOf } from "../splines/details.ts";

export type Outcome =
  | { status: "done"; output: StepOutput }
  | { status: "off" | "running" }
  | { status: "incomplete" | "failed" | "cancelled"; message: string };

/** One step applied to one graph. It stands for as long as everything in `needs` is the same. */
export interface Stage {
  stepId: string;
  input: Graph;
  outcome: Outcome;
  needs: unknown[];
  stop?: () => void;
}

export interface Evaluation {
  pipelineId?: string;
  start: Graph;
  /** Up to the first step that is not through. */
  stages: Stage[];
  /** The step whose settings and result are shown. Without one, the end is. */
  selectedId?: string;
}

const EMPTY: Graph = { nodes: [], edges: [] };
const starts = new WeakMap<Graph, { places: unknown; start: Graph }>();
/** What each step last gave, in whichever pipeline, so that the report need not run a slow one. */
const lastStages = new WeakMap<PipelineStep, Stage>();

export const useEvaluation = create<Evaluation>(() => ({ start: EMPTY, stages: [] }));

export function selectStep(selectedId: string | undefined): void {
  useEvaluation.setState({ selectedId });
}

export function itemWithId(id: string | undefined): Item | undefined {
  return useProject.getState().project?.items[id ?? ""];
}

/** The item's graph, with its layout as the properties x and y. */
function placedGraphOf(item: Item | undefined): Graph | undefined {
  const graph = graphOf(item);
  const places = item && "places" in item ? item.places : undefined;
  if (!graph || !places) return graph;
  if (starts.get(graph)?.places !== places) {
    const points = new Map(places.map(({ node, x, y }) => [node, { x, y }]));
    starts.set(graph, { places, start: withNodeAttributes(graph, (node) => points.get(node)) });
  }
  return starts.get(graph)!.start;
}

/** The graph that leaves a stage, once it is through. */
export function graphAfter({ input, outcome }: Stage): Graph | undefined {
  return outcome.status === "done" ? (outcome.output.graph ?? input) : outcome.status === "off" ? input : undefined;
}

function usesData({ tool, parameters }: PipelineStep): boolean {
  return TOOLS[tool]?.usesData?.(parameters) ?? false;
}

function needsOf(pipeline: PipelineRecord, step: PipelineStep, input: Graph): unknown[] {
  const dataset = usesData(step) ? findItem("dataset", pipeline.datasetId) : undefined;
  const other = itemWithId(step.otherId);
  const job = dataset && findItem("run", pipeline.sourceId)?.job;
  const settings = JSON.stringify([step.tool, step.parameters, step.isOff, step.otherId]);
  return [input, settings, step.files, placedGraphOf(other), dataset?.source, dataset?.recipe, job];
}

function stands(stage: Stage, needs: unknown[]): boolean {
  return stage.needs.every((need, index) => need === needs[index]);
}

async function requestOf(pipeline: PipelineRecord, step: PipelineStep, graph: Graph): Promise<StepRequest> {
  const { tool, parameters, files, otherId } = step;
  const request: StepRequest = { tool, graph, parameters: checkParameters(TOOLS[tool], parameters), files };
  if (otherId !== undefined) {
    const item = itemWithId(otherId);
    const other = placedGraphOf(item);
    if (!item || !other) throw incomplete("The graph that this step took is gone. Choose another.");
    request.other = {
      name: item.name,
      graph: other,
      tally: item.kind === "run" ? item.bootstrap?.replicates?.tally : undefined,
    };
  }
  const dataset = usesData(step) ? findItem("dataset", pipeline.datasetId) : undefined;
  if (!dataset) return request;
  const run = findItem("run", pipeline.sourceId);
  const learned = run?.datasetId === dataset.id ? run : undefined;
  return {
    ...request,
    data: await loadDataset(dataset),
    leftOut: learned?.job.leftOut,
    job: learned && splineDetailsOf(learned) && learned.job,
  };
}

async function work(
  pipeline: PipelineRecord,
  step: PipelineStep,
  graph: Graph,
  signal: AbortSignal,
): Promise<StepOutput> {
  const request = await requestOf(pipeline, step, graph);
  signal.throwIfAborted();
  const { label, isSlow, takes } = TOOLS[step.tool];
  const isReady = (!usesData(step) || request.data) && (!takes || request.other || request.files);
  if (!isSlow || !isReady) return quickPool.run("tools", "runStep", request, { signal });
  const result = runJob({ title: label, itemId: pipeline.id }, (options) =>
    jobPool.run("tools", "runStep", request, options),
  );
  const { id } = jobOf(pipeline.id)!;
  signal.addEventListener("abort", () => cancelJob(id));
  return result;
}

function failureOf(error: unknown): Outcome {
  if (isCancellation(error)) return { status: "cancelled", message: "This step was cancelled." };
  const isIncomplete = error instanceof WhenceError && error.code === "incomplete-step";
  return { status: isIncomplete ? "incomplete" : "failed", message: messageOf(error) };
}

function outcomeOf(pipeline: PipelineRecord, step: PipelineStep, input: Graph, signal: AbortSignal): Promise<Outcome> {
  return work(pipeline, step, input, signal).then((output): Outcome => ({ status: "done", output }), failureOf);
}

function begin(pipeline: PipelineRecord, step: PipelineStep, input: Graph, needs: unknown[]): Stage {
  if (step.isOff) return { stepId: step.id, input, needs, outcome: { status: "off" } };
  const controller = new AbortController();
  const stage: Stage = {
    stepId: step.id,
    input,
    needs,
    outcome: { status: "running" },
    stop: () => controller.abort(),
  };
  void outcomeOf(pipeline, step, input, controller.signal).then((outcome) => {
    if (controller.signal.aborted) return;
    const ended = { ...stage, outcome, stop: undefined };
    useEvaluation.setState(({ stages }) => ({ stages: stages.map((other) => (other === stage ? ended : other)) }));
    const latest = findItem("pipeline", pipeline.id);
    if (latest) evaluate(latest);
  });
  return stage;
}

/** Brings the results up to date, running only from the first step that a change reaches. */
export function evaluate(pipeline: PipelineRecord): void {
  const before = useEvaluation.getState();
  const start = placedGraphOf(itemWithId(pipeline.sourceId)) ?? EMPTY;
  const stages: Stage[] = [];
  let graph: Graph | undefined = start;
  for (const step of pipeline.steps) {
    if (!graph) break;
    const needs = needsOf(pipeline, step, graph);
    const stage =
      before.stages.find((known) => known.stepId === step.id && stands(known, needs)) ??
      begin(pipeline, step, graph, needs);
    stages.push(stage);
    if (graphAfter(stage)) lastStages.set(step, stage);
    graph = graphAfter(stage);
  }
  for (const stage of before.stages) if (!stages.includes(stage)) stage.stop?.();
  useEvaluation.setState({ pipelineId: pipeline.id, start, stages });
}

/** The stages that can be had without a job, up to the first that fails, or is slow and has not yet run. */
export async function readyStages(pipeline: PipelineRecord): Promise<Stage[]> {
  const stages: Stage[] = [];
  let input: Graph | undefined = placedGraphOf(itemWithId(pipeline.sourceId)) ?? EMPTY;
  for (const step of pipeline.steps) {
    if (!input) break;
    const needs = needsOf(pipeline, step, input);
    const last = lastStages.get(step);
    let outcome: Outcome;
    if (step.isOff) outcome = { status: "off" };
    else if (last && stands(last, needs)) outcome = last.outcome;
    else if (TOOLS[step.tool].isSlow) break;
    else outcome = await outcomeOf(pipeline, step, input, new AbortController().signal);
    stages.push({ stepId: step.id, input, needs, outcome });
    input = graphAfter(stages.at(-1)!);
  }
  return stages;
}

export function runAgain(pipeline: PipelineRecord): void {
  useEvaluation.setState(({ stages }) => ({ stages: stages.slice(0, -1) }));
  evaluate(pipeline);
}

/** The graph after the last step, waiting for those that still run. */
export async function resultOf(pipeline: PipelineRecord): Promise<Graph> {
  evaluate(pipeline);
  const isSettled = (): boolean => {
    const { stages, pipelineId } = useEvaluation.getState();
    return pipelineId !== pipeline.id || stages.at(-1)?.outcome.status !== "running";
  };
  while (!isSettled()) {
    await new Promise<void>((resolve) => {
      const unsubscribe = useEvaluation.subscribe(() => {
        unsubscribe();
        resolve();
      });
    });
  }
  const { start, stages, pipelineId } = useEvaluation.getState();
  if (pipelineId !== pipeline.id) throw new DOMException("Another pipeline was opened.", "AbortError");
  const graph = stages.length === 0 ? start : graphAfter(stages.at(-1)!);
  if (graph) return graph;
  throw new WhenceError("incomplete-step", `Step ${stages.length} has no result. Complete it, or switch it off.`);
}
