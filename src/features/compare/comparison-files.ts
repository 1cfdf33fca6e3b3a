import { writeComparison } from "../../engine/formats/api-comparison.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import { compareGraphs } from "../../engine/graph/comparison.ts";
import type { ComparisonRecord } from "../../project/records/comparison.ts";
import { download } from "../../ui/files.ts";
import { judge, MEASURES } from "./judging.ts";

export function downloadComparison({ graphs, createdAt }: ComparisonRecord): void {
  const pairs = compareGraphs(graphs.map(({ graph }) => graph));
  download(
    `result_comparison_${createdAt}.txt`,
    writeComparison(
      graphs.map(({ name }) => name),
      pairs,
    ),
  );
}

export function downloadAccuracy(record: ComparisonRecord): void {
  const rows = judge(record).map((verdict) => [verdict.name, ...MEASURES.map(({ of }) => of(verdict))]);
  download(
    `${record.name} accuracy.csv`,
    writeCsv([["Graph", ...MEASURES.map(({ title }) => title)], ...rows]),
    "text/csv",
  );
}
