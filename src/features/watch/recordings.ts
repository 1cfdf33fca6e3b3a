import { create } from "zustand";
import { graphAt, type Recording } from "../../engine/discovery/watch/recording.ts";
import { WhenceError } from "../../engine/errors.ts";
import { edgeKey, type Graph } from "../../engine/graph/graph.ts";
import { findItem } from "../../project/store.ts";
import { jobPool } from "../../workers/pool.ts";
import { originalDataOf } from "../runs/execute.ts";

/** By run, the step on screen. */
export const useWatchedSteps = create<Record<string, number>>(() => ({}));

let last: { runId: string; recording: Recording } | undefined;

const edgesOf = (graph: Graph): string => graph.edges.map(edgeKey).sort().join("\n");

/** Runs keep no trace, so the search is made again, and is shown only if its steps lead to the run's graph. */
export async function recordingOf(runId: string, signal: AbortSignal): Promise<Recording> {
  if (last?.runId === runId) return last.recording;
  const run = findItem("run", runId)!;
  const { graph, backend, version } = run.result!;
  const request = { data: await originalDataOf(run, { signal }), job: run.job };
  const recording = await jobPool.run("discovery", "watch", request, { signal, backend });
  if (edgesOf(graphAt(recording, Infinity)) !== edgesOf(graph)) {
    throw new WhenceError(
      "data-changed",
      `Repeating the search gave another graph than this run, which Whence ${version} made. Learn again, and watch the new run.`,
    );
  }
  last = { runId, recording };
  return recording;
}
