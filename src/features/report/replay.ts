import { edgeKey, forwards, symbolOf, type Graph } from "../../engine/graph/graph.ts";
import type { RunOptions } from "../../engine/run.ts";
import { VERSION } from "../../engine/version.ts";
import { runJob } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { amendItem, itemsOf } from "../../project/store.ts";
import { learn } from "../../workers/learning/learn.ts";
import { originalDataOf } from "../runs/execute.ts";
import { averagedGraphOf } from "../runs/results.ts";

/** Another device may round a search's sums differently, some in single precision. The report prints three digits. */
const ROUNDING = 1e-4;

function edgesOnlyIn(graph: Graph, other: Graph): string[] {
  const keys = new Set(other.edges.map(edgeKey));
  const own = graph.edges.filter((edge) => !keys.has(edgeKey(edge))).map(forwards);
  return own.map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`);
}

/** By default strengths must be equal, as a bootstrap's counts are. */
function differencesOf(before: Graph, after: Graph, tolerance: number = 0): string[] {
  const strengths = new Map(before.edges.map((edge) => [edgeKey(edge), edge.strength]));
  const moved = after.edges.filter((edge) => {
    const [old, now] = [strengths.get(edgeKey(edge)) ?? NaN, edge.strength ?? NaN];
    return Math.abs(now - old) > tolerance * Math.abs(old);
  });
  return [
    ...edgesOnlyIn(before, after).map((edge) => `lost ${edge}`),
    ...edgesOnlyIn(after, before).map((edge) => `gained ${edge}`),
    ...moved.map(({ from, to }) => `changed the strength between ${from} and ${to}`),
  ];
}

async function replay(run: RunRecord, options: Required<RunOptions>): Promise<string[]> {
  const request = { data: await originalDataOf(run, options), job: run.job };
  const same = { ...options, backend: run.result!.backend };
  const fresh = run.bootstrap?.replicates && { ...run.bootstrap };
  let differences: string[] = [];
  await learn(request, fresh && { wanted: fresh.wanted }, same, {
    onResult: ({ graph }) => (differences = differencesOf(run.result!.graph, graph, ROUNDING)),
    onTotal: (total) => (fresh!.replicates = total),
  });
  if (!fresh) return differences;
  const [before, after] = [run.bootstrap!, fresh].map((bootstrap) => averagedGraphOf(bootstrap)!);
  return [...differences, ...differencesOf(before, after).map((difference) => `the bootstrap ${difference}`)];
}

export function replayableRuns(): RunRecord[] {
  return itemsOf("run").filter(({ status }) => status === "done");
}

/** Learns every finished run again, and notes in it how the outcome differs. The results stay as they were. */
export async function replayRuns(): Promise<{ same: number; different: number; failures: unknown[] }> {
  const outcomes = await Promise.allSettled(
    replayableRuns().map(async (run) => {
      const differences = await runJob({ title: `Replay of ${run.name}` }, (options) => replay(run, options));
      amendItem(run, (draft) => void (draft.replay = { at: Date.now(), version: VERSION, differences }));
      return differences.length === 0;
    }),
  );
  const count = (isSame: boolean): number =>
    outcomes.filter((outcome) => outcome.status === "fulfilled" && outcome.value === isSame).length;
  const failures = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason as unknown] : []));
  return { same: count(true), different: count(false), failures };
}
