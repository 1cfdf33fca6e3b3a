import { isInStage } from "../../engine/discovery/longitudinal/stages.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { download } from "../../ui/files.ts";
import { reasonOf, STAGES } from "./reasons.ts";
import { findingsOf } from "./runs.ts";

export function exportTests(run: RunRecord): void {
  const findings = findingsOf(run)!;
  const { nodes, details } = findings;
  const candidates = new Map(
    details.candidates.map((candidate) => [candidate.from * nodes.length + candidate.to, candidate]),
  );
  const rows = nodes.flatMap((cause, from) =>
    nodes.flatMap((effect, to) => {
      const pair = from * nodes.length + to;
      const candidate = candidates.get(pair);
      const numbers = [details.deltas, details.statistics, details.p, details.shares].map((matrix) =>
        Number.isNaN(details.statistics[pair]) ? undefined : matrix[pair],
      );
      const stages = STAGES.map(({ stage }) => Number(candidate !== undefined && isInStage(candidate, stage)));
      return from === to ? [] : [[cause, effect, ...numbers, ...stages, candidate && reasonOf(findings, candidate)]];
    }),
  );
  const header = ["cause", "effect", "delta_mse", details.test, "p", "strength", "S1", "S2", "S3", "reason"];
  download(`${run.name} tests.csv`, writeCsv([header, ...rows]), "text/csv");
}
