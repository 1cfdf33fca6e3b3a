import type { CausalEffect } from "../../engine/causal/estimation/effect.ts";
import { pathText } from "../../engine/causal/structure/paths.ts";
import type { IndependenceReport } from "../../engine/causal/structure/seeing.ts";
import { tableHtml } from "../../engine/data/report/html.ts";
import { factsHtml, titledListHtml } from "../../engine/formats/html-page.ts";
import { listOf } from "../../engine/wording.ts";
import type { AnswerRecord } from "../../project/records/answer.ts";
import { formatNumber } from "../../ui/format.ts";
import type { Finding } from "../../workers/tasks/causal.ts";
import { decorationOf, pathNote } from "../ask/decoration.ts";
import { methodFacts } from "../ask/methods.ts";
import { counterfactualCharts, effectCharts, readingsChart } from "../ask/views/charts.ts";
import type { Chart } from "../ask/views/span-chart.tsx";
import { graphHtml } from "./graph-section.ts";
import { nameOfItem, timeText } from "./pieces.ts";
import { questionText } from "./question-text.ts";

function chartHtml({ title, rows, format }: Chart): string {
  const lines = rows.map(({ label, note, bar, point, span }) => {
    const value = bar ?? point;
    const ends = span?.map((end) => format(end)).join(" to ") ?? "";
    const figure = value === undefined ? ends : `${format(value)}${ends && ` (95% interval ${ends})`}`;
    return note ? `${label}, ${note.replace(/\.$/, "")}: ${figure}` : `${label}: ${figure}`;
  });
  return titledListHtml(title, lines, 4);
}

function effectHtml(effect: CausalEffect): string {
  const { candidates, placebo, sensitivity } = effect;
  const readings = candidates.length > 2 ? [{ ...readingsChart(effect), title: "Every reading of the graph" }] : [];
  const checks = [placebo?.verdict, sensitivity?.verdict].filter((verdict) => verdict !== undefined);
  return [...effectCharts(effect), ...readings].map(chartHtml).join("") + titledListHtml("Checks", checks, 4);
}

function claimsHtml({ statements }: IndependenceReport): string {
  const rows = statements.map(({ a, b, given, pValue, isRejected }) => [
    `${a} and ${b}`,
    listOf(given, Infinity),
    formatNumber(pValue ?? NaN, 2),
    isRejected === undefined ? "Not tested" : isRejected ? "Contradicted" : "Not contradicted",
  ]);
  return tableHtml({ title: "Claims", columns: ["Claimed to be unrelated", "Holding fixed", "p", "Verdict"], rows }, 4);
}

function routesHtml(finding: Extract<Finding, { topic: "identification" }>): string {
  const { check, formulaText, adjustmentSets, hasMoreAdjustmentSets, frontDoor, instruments } = finding;
  const sets = adjustmentSets.map((set) => listOf(set, Infinity) || "nothing").join("; or ");
  const movers = instruments.map(({ instrument, given }) =>
    given.length > 0 ? `${instrument}, holding ${listOf(given, Infinity)} fixed` : instrument,
  );
  return factsHtml([
    ["The confounders named", check && `${check.isValid ? "Sound" : "Not sound"}. ${check.reason}`],
    ["Formula", formulaText],
    ["Adjust for", sets ? `${sets}${hasMoreAdjustmentSets ? "; or others" : ""}` : undefined],
    ["Front door", frontDoor && listOf(frontDoor, Infinity)],
    ["Instruments", movers.join("; ") || undefined],
  ]);
}

function figuresHtml(finding: Finding): string {
  switch (finding.topic) {
    case "effect":
      return effectHtml(finding);
    case "counterfactual":
      return counterfactualCharts(finding).map(chartHtml).join("");
    case "independencies":
      return claimsHtml(finding);
    case "identification":
      return routesHtml(finding);
    case "relation":
    case "spread":
      return "";
  }
}

function pathsHtml(finding: Finding): string {
  if (finding.topic !== "relation" && finding.topic !== "identification") return "";
  const rows = finding.paths.map((path) => [pathText(path.edges), pathNote(path, finding.topic === "relation")]);
  const note = finding.isComplete ? undefined : "There are more paths than can be listed. These are the shortest.";
  return tableHtml({ title: "Paths", note, columns: ["Path", "Its part"], rows }, 4);
}

export async function answerHtml(answer: AnswerRecord): Promise<string> {
  const { finding, question, source, datasetId, createdAt } = answer;
  const isEffect = finding.topic === "effect";
  return [
    factsHtml([
      ["Question", questionText(answer)],
      ["Answer", finding.summary],
      ["Asked of", source.name],
      ["Data set", nameOfItem("dataset", datasetId)],
      ...(isEffect ? methodFacts(finding) : []),
      ["Seed", isEffect ? String(question.seed ?? 1) : undefined],
      ["Kept", timeText(createdAt)],
    ]),
    titledListHtml("Warnings", "warnings" in finding ? finding.warnings : [], 4),
    figuresHtml(finding),
    pathsHtml(finding),
    titledListHtml("This assumes", finding.assumptions, 4),
    await graphHtml({
      ...answer,
      looks: finding.topic === "independencies" ? undefined : decorationOf(question, finding),
    }),
  ].join("\n");
}
