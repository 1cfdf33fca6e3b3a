import type { GrangerDetails } from "../../engine/discovery/longitudinal/details.ts";
import type { Item } from "../../project/project.ts";
import type { RunRecord } from "../../project/records/run.ts";

export interface Findings {
  nodes: string[];
  details: GrangerDetails;
  /** The linear test's answer, which stands in until GLACIAL has trained. */
  isPreview: boolean;
}

export function isGlacialRun(item: Item | undefined): item is RunRecord {
  return item?.kind === "run" && item.job.method === "glacial";
}

export function findingsOf(item: Item | undefined, wantsPreview: boolean = false): Findings | undefined {
  if (item?.kind !== "run") return undefined;
  const result = (wantsPreview ? item.preview : undefined) ?? item.result ?? item.preview;
  if (result?.details?.kind !== "granger") return undefined;
  return { nodes: result.graph.nodes, details: result.details, isPreview: result === item.preview };
}

export function hasTests(item: Item | undefined): item is RunRecord {
  return item?.kind === "run" && item.result?.details?.kind === "granger";
}

/** Whether the Graph tab shows the stages. A bootstrap's average has none, and a run that stopped short says why instead. */
export function showsStages(item: Item | undefined): boolean {
  if (item?.kind !== "run" || !findingsOf(item)) return false;
  return item.result ? !item.bootstrap?.replicates : item.status === "unfinished";
}
