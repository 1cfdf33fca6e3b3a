import { strToU8, zipSync } from "fflate";
import type { Dataset } from "../../engine/data/dataset.ts";
import { panelOf } from "../../engine/data/panel/panel.ts";
import { writeStudyTable } from "../../engine/data/panel/study-table.ts";
import { type Trajectories, trajectoriesOf, type TrajectoryRequest } from "../../engine/data/panel/trajectories.ts";
import { writeGlacialConfig, writeGlacialGraph } from "../../engine/formats/glacial-json.ts";
import type { Graph } from "../../engine/graph/graph.ts";

export function trace({ data, ...request }: TrajectoryRequest & { data: Dataset }): Trajectories {
  return trajectoriesOf(data, request);
}

/** A zip archive of the binned table, its config and any true graph, as GLACIAL's own program takes them. */
export function packStudy({ data, truth }: { data: Dataset; truth?: Graph }): Blob {
  const panel = panelOf(data);
  const files = {
    "data.csv": writeStudyTable(panel).join(""),
    "config.json": writeGlacialConfig({ csv: "data.csv", variables: panel.variables, truth }),
    ...(truth && { "graph.json": writeGlacialGraph(truth).text }),
  };
  return new Blob([zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))]);
}
