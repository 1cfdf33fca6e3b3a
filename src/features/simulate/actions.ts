import { z } from "zod";
import { GRAPH_FORMATS, writeGraph } from "../../engine/formats/graph-formats.ts";
import { JsonFile } from "../../engine/formats/json.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { checkParameters } from "../../engine/discovery/parameters.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";
import { type SimulationJob, trueGraphOf } from "../../engine/simulate/simulate.ts";
import { rememberDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import { readFile } from "../../project/read-file.ts";
import type { DatasetRecord, KnownTruth } from "../../project/records/dataset.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { addItem, openItem, removeItem } from "../../project/store.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notifyWarnings } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { addFactorModel } from "../factors/create.ts";
import { useSimulateForm } from "./form-store.ts";

/** Random graphs that were neither edited nor used, so that the next one may take their place. */
const sketches = new WeakSet<Graph>();
let drawn = 0;

export function openRandomGraph(shown?: GraphRecord): void {
  const { generator, nodes, edges, hidden, seed } = useSimulateForm.getState();
  const graph = trueGraphOf({ generator, graph: { nodes, edges }, hidden, seed: seed + drawn++ });
  if (shown && sketches.has(shown.graph)) removeItem(shown);
  sketches.add(graph);
  openItem(addItem({ kind: "graph", name: "Random graph", graph }), { panel: "simulate" });
}

/** Adds a data set drawn from the graph, which it keeps as its truth. */
export async function simulateFrom(item: GraphRecord, settings: Omit<SimulationJob, "graph">): Promise<void> {
  const { label, isTemporal } = generatorOf(settings.generator);
  const name = `${label} data`;
  const job = { ...settings, graph: item.graph };
  sketches.delete(item.graph);
  const {
    source,
    data,
    truth,
    parameters,
    files,
    job: extras,
  } = await runJob({ title: `Simulate from ${item.name}`, itemId: item.id }, async (options) => {
    const { blob, recipe, ...made } = await jobPool.run("simulation", "simulateTable", { job }, options);
    const table = { name: `${name}.csv`, blob };
    return {
      ...made,
      source: table,
      data: await jobPool.run("import", "importSource", { source: table, recipe }, options),
    };
  });
  const record = addItem({
    kind: "dataset",
    name,
    source,
    recipe: data.recipe!,
    truth: { itemId: item.id, name: item.name, graph: truth, isLiteral: isTemporal },
    simulation: { job: { ...job, parameters }, files },
  });
  rememberDataset(record, data);
  if (extras?.factorModel) addFactorModel(`${item.name} factors`, extras.factorModel, record.id);
  openItem(record, { panel: "learn", tab: isTemporal ? "trajectories" : "data" });
}

export function exportTruth({ name }: DatasetRecord, { graph, isLiteral }: KnownTruth): void {
  // Only Tetrad's text marks hidden nodes, and only GLACIAL's JSON holds signs.
  const format = isLiteral && !graph.latents?.length ? "glacial" : "tetrad-text";
  const { text, warnings } = writeGraph(graph, format);
  download(`${stemOf(name)} true graph.${GRAPH_FORMATS[format].extension}`, text, GRAPH_FORMATS[format].mediaType);
  notifyWarnings(warnings);
}

export function exportJob({ name, simulation }: DatasetRecord): void {
  if (simulation)
    download(`${stemOf(name)} settings.json`, `${JSON.stringify(simulation.job, null, 2)}\n`, "application/json");
}

const mark = z.enum(["tail", "arrow", "circle"]);
const edge = z.object({
  from: z.string(),
  to: z.string(),
  fromMark: mark,
  toMark: mark,
  sign: z.literal([1, -1]).optional(),
});
const jobSchema = z.object({
  generator: z.string(),
  graph: z.union([
    z.object({ nodes: z.array(z.string()), edges: z.array(edge), latents: z.array(z.string()).optional() }),
    z.object({ nodes: z.int(), edges: z.int() }),
  ]),
  hidden: z.int().optional(),
  parameters: z.record(z.string(), z.unknown()).optional(),
  seed: z.int().default(0),
});

/** Shows saved settings in the form, beside their graph. */
export async function openJob(file: File): Promise<void> {
  const job = new JsonFile(await readFile(file), "invalid-simulation").read(jobSchema);
  const { generator, seed } = job;
  const parameters = checkParameters(generatorOf(generator), job.parameters);
  const graph = trueGraphOf(job);
  useSimulateForm.setState((form) => ({
    generator,
    seed,
    parameters: { ...form.parameters, [generator]: parameters },
  }));
  openItem(addItem({ kind: "graph", name: stemOf(file.name), graph }), { panel: "simulate" });
}
