import { tableHtml } from "../../engine/data/report/html.ts";
import { paragraphHtml } from "../../engine/formats/html-page.ts";
import { compareGraphs } from "../../engine/graph/comparison.ts";
import { symbolOf } from "../../engine/graph/graph.ts";
import { listOf } from "../../engine/wording.ts";
import type { ComparisonRecord } from "../../project/records/comparison.ts";
import { judge, MEASURES } from "../compare/judging.ts";

export function accuracyTable(record: Parameters<typeof judge>[0]): string {
  const verdicts = judge(record);
  const rows = verdicts.map((verdict) => [
    verdict.name,
    ...MEASURES.map(({ isShare, of }) => of(verdict)?.toFixed(isShare ? 2 : 0) ?? "–"),
  ]);
  const isByClass = verdicts.some(({ wanted }) => wanted.kind === "cpdag" || wanted.kind === "pag");
  const note = [
    "TP, FP and FN count the pairs joined rightly, joined wrongly and missed. SHD counts the pairs that differ in any way.",
    isByClass ? "Directions that no such data could tell are not counted as errors." : "",
  ].join(" ");
  const columns = ["Graph", ...MEASURES.map(({ title }) => title)];
  return tableHtml({ title: `Accuracy against ${record.truth?.name}`, note, columns, rows }, 4);
}

export function comparisonHtml(record: ComparisonRecord): string {
  const names = record.graphs.map(({ name }) => name);
  if (names.length === 0) return paragraphHtml("Nothing is compared.");
  const pairs = names.length > 1 ? compareGraphs(record.graphs.map(({ graph }) => graph)) : [];
  const rows = pairs.map(({ from, to, edges, inAll, sameEndPoints }) => [
    `${from}, ${to}`,
    ...edges.map((own) => own.map(symbolOf).join(" ") || "none"),
    sameEndPoints ? "The same" : inAll ? "Other marks" : "Not in all",
  ]);
  return [
    paragraphHtml(`Copies of ${listOf(names, Infinity)}, taken when the comparison was made or last updated.`),
    accuracyTable(record),
    tableHtml({ title: "Edges in any graph", columns: ["Pair", ...names, "Agreement"], rows }, 4),
  ].join("\n");
}
