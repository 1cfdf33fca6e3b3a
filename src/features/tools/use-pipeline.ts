import { useLayoutEffect } from "react";
import type { PipelineRecord } from "../../project/records/pipeline.ts";
import { useOpenItem, useProject } from "../../project/store.ts";
import { evaluate, useEvaluation, type Evaluation } from "./evaluation.ts";

/** The open pipeline and its results, which follow every change to it and to what it reads. */
export function usePipeline(): (Evaluation & { pipeline: PipelineRecord }) | undefined {
  const item = useOpenItem();
  const items = useProject((state) => state.project?.items);
  const evaluation = useEvaluation();
  const pipeline = item?.kind === "pipeline" ? item : undefined;
  useLayoutEffect(() => pipeline && evaluate(pipeline), [pipeline, items]);
  return pipeline && evaluation.pipelineId === pipeline.id ? { ...evaluation, pipeline } : undefined;
}
