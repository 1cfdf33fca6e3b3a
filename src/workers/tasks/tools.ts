import { leaveOut } from "../../engine/data/leave-out.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { replicateGraphs, type Tally } from "../../engine/discovery/bootstrap/tally.ts";
import { writeIng } from "../../engine/formats/ing.ts";
import { forwards, type Graph, type Point } from "../../engine/graph/graph.ts";
import type { RunOptions } from "../../engine/run.ts";
import { savedForm } from "../../engine/simulate/saved.ts";
import type { ToolId } from "../../engine/tools/parameters.ts";
import { runTool } from "../../engine/tools/registry.ts";
import type { ToolInput, ToolOutput } from "../../engine/tools/tool.ts";
import { layOut, type LayoutName } from "./layout.ts";

export interface StepRequest extends Omit<ToolInput<Record<string, unknown>>, "layOut" | "files"> {
  tool: ToolId;
  files?: { name: string; blob: Blob }[];
  leftOut?: string[];
}

export interface StepOutput extends Omit<ToolOutput, "data"> {
  /** Simulated data, as a file to import. */
  source?: { blob: Blob; recipe: ImportRecipe };
}

/** A worker has no font to measure, so a label's width is judged from its length. */
function layOutGraph({ nodes, edges }: Graph, layout: LayoutName): Promise<Point[]> {
  const indices = new Map(nodes.map((name, index) => [name, index]));
  const sizes = nodes.map((name) => ({ width: Math.max(44, 26 + 9 * Math.min(name.length, 36)), height: 34 }));
  const links = edges.map(forwards).map(({ from, to }): [number, number] => [indices.get(from)!, indices.get(to)!]);
  return layOut({ layout, sizes, links });
}

export async function runStep(
  { tool, files = [], leftOut, ...input }: StepRequest,
  options: RunOptions,
): Promise<StepOutput> {
  const read = await Promise.all(
    files.map(async ({ name, blob }) => ({ name, bytes: new Uint8Array(await blob.arrayBuffer()) })),
  );
  const given = { ...input, data: input.data && leaveOut(input.data, leftOut), files: read, layOut: layOutGraph };
  const { data, ...output } = await runTool(tool, given, options);
  if (!data) return output;
  const { parts, recipe } = savedForm(data, options);
  return { ...output, source: { blob: new Blob(parts, { type: "text/csv" }), recipe } };
}

/** The replicates that a bootstrap keeps whole, one after another in one ING file. */
export function replicateFile({ tally }: { tally: Tally }): { blob: Blob; count: number } {
  const texts = replicateGraphs(tally).map((graph) => writeIng({ ...graph, isOriented: tally.isOriented }).text);
  return { blob: new Blob(texts), count: texts.length };
}
