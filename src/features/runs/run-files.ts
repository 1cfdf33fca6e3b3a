import { writeFilteredStrengthTable, writeStrengthTable } from "../../engine/discovery/bootstrap/averaging.ts";
import { writeApiJob } from "../../engine/formats/api-job.ts";
import { writeApiResult } from "../../engine/formats/api-result.ts";
import { writeBnStrength } from "../../engine/formats/bn-strength.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { download } from "../../ui/files.ts";
import { notifyWarnings } from "../../ui/toast-store.ts";
import { estimatedThresholdOf, scoreOf, supportIn } from "./results.ts";

export function exportResult(run: RunRecord): void {
  const { job, result, graph, data, bootstrap } = run;
  if (!result || !graph) return;
  const { fileName, text, warnings } = writeApiResult({
    ...job,
    graph,
    finishedAt: result.finishedAt,
    data: { ...data, variables: graph.nodes.length },
    knowledgeName: run.knowledge?.name,
    runtime: {
      seed: job.seed,
      "back end": result.backend,
      "Whence version": result.version,
      "bootstrap replicates": bootstrap?.replicates?.tally.replicates.length,
    },
    log: run.log,
    support: supportIn(run),
    score: scoreOf(run),
  });
  download(fileName, text);
  notifyWarnings(warnings);
}

export function exportJob({ job, timeLimitSeconds }: RunRecord): void {
  const { fileName, text, warnings } = writeApiJob({
    ...job,
    timeLimitSeconds,
    usesKnowledge: job.knowledge !== undefined,
  });
  download(fileName, text, "application/json");
  notifyWarnings([
    ...warnings,
    ...(job.leftOut?.length
      ? ["The API cannot leave variables out: remove their columns from the file that you upload."]
      : []),
  ]);
}

export function exportErrorLog({ name, log = [], error }: RunRecord): void {
  download(`error_${name}.txt`, `${[...log, error].join("\n")}\n`);
}

function thresholdOf({ bootstrap }: RunRecord): number {
  return bootstrap!.threshold ?? estimatedThresholdOf(bootstrap!.replicates!.tally);
}

export function exportBnStrength(run: RunRecord): void {
  const support = supportIn(run);
  if (run.graph && support)
    download(`${run.name} strengths.R`, writeBnStrength(run.graph.nodes, support, thresholdOf(run)));
}

export function exportStrengths(run: RunRecord, part: "whole" | "filtered"): void {
  const support = supportIn(run);
  if (!run.graph || !support) return;
  const text =
    part === "whole"
      ? writeStrengthTable(run.graph.nodes, support, run.graph.kind)
      : writeFilteredStrengthTable(run.graph, support);
  // A further column or a comment would stop the table being read as it is, so the name holds the threshold.
  const filter = part === "whole" ? "" : `, filtered above ${Number(thresholdOf(run).toFixed(5))}`;
  download(`${run.name} strengths${filter}.csv`, text, "text/csv");
}
