import { tableHtml } from "../../engine/data/report/html.ts";
import { factsHtml, headingHtml, listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { TOOLS } from "../../engine/tools/registry.ts";
import type { ToolReport } from "../../engine/tools/tool.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import type { PipelineRecord, PipelineStep } from "../../project/records/pipeline.ts";
import { formatNumber } from "../../ui/format.ts";
import { sizeOf } from "../canvas/describe.ts";
import { placesOf } from "../tools/actions.ts";
import { graphAfter, itemWithId, readyStages, type Stage } from "../tools/evaluation.ts";
import { graphHtml } from "./graph-section.ts";
import { nameOfItem, settingFacts } from "./pieces.ts";

/** A step's table can list every path of a graph. The step offers all of it as CSV. */
const MOST_ROWS = 100;

const cellText = (value: string | number): string => (typeof value === "number" ? formatNumber(value) : value);

function resultText(step: PipelineStep, stage: Stage | undefined): string {
  if (step.isOff) return "Switched off";
  if (!stage) return "Not computed. Open the pipeline, let its steps finish, and write the report again.";
  const { outcome } = stage;
  return "message" in outcome ? `None. ${outcome.message}` : (outputOf(stage).summary ?? sizeOf(graphAfter(stage)!));
}

function outputOf(stage: Stage | undefined): ToolReport {
  return stage?.outcome.status === "done" ? stage.outcome.output : {};
}

function stepTableHtml({ title, columns, rows }: NonNullable<ToolReport["table"]>): string {
  const note = rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${countOf(rows.length, "row")}.` : undefined;
  return tableHtml({ title, note, columns, rows: rows.slice(0, MOST_ROWS).map((row) => row.map(cellText)) }, 5);
}

function stepHtml(pipeline: PipelineRecord, index: number, stage: Stage | undefined): string {
  const step = pipeline.steps[index];
  const tool = TOOLS[step.tool];
  const { warnings = [], facts = [], table } = outputOf(stage);
  const files = step.files?.map(({ name }) => name);
  return [
    headingHtml(`Step ${index + 1}: ${tool.label}`, 4),
    paragraphHtml(tool.description),
    factsHtml([
      [tool.takes?.label ?? "", files ? listOf(files, 20) : itemWithId(step.otherId)?.name],
      ["Data set", tool.usesData?.(step.parameters) ? nameOfItem("dataset", pipeline.datasetId) : undefined],
      ...settingFacts(tool, step.parameters),
      ["Result", resultText(step, stage)],
      ...facts.map(([label, value]) => [label, cellText(value)] as const),
    ]),
    warnings.length > 0 ? listHtml(warnings) : "",
    table ? stepTableHtml(table) : "",
  ].join("\n");
}

export async function pipelineHtml(pipeline: PipelineRecord): Promise<string> {
  const { name, sourceId, steps } = pipeline;
  const stages = await readyStages(pipeline);
  const empty = sourceId === undefined ? "an empty graph" : "an empty graph, since its own was deleted";
  const last = stages.at(steps.length - 1);
  const graph = last && graphAfter(last);
  return [
    paragraphHtml(`${countOf(steps.length, "step")}, starting from ${itemWithId(sourceId)?.name ?? empty}.`),
    ...steps.map((_, index) => stepHtml(pipeline, index, stages.at(index))),
    graph ? headingHtml("The resulting graph", 4) + (await graphHtml({ name, graph, places: placesOf(graph) })) : "",
  ].join("\n");
}
