import { associationReportHtml } from "../../engine/association/report.ts";
import { importReportHtml } from "../../engine/data/report/html.ts";
import { messageOf } from "../../engine/errors.ts";
import { factsHtml, headingHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";
import type { SimulationJob } from "../../engine/simulate/simulate.ts";
import { loadDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { quickPool } from "../../workers/pool.ts";
import { settingFacts, type ScriptInput } from "./pieces.ts";

function simulationHtml({ generator: id, parameters, hidden = 0, seed = 0 }: SimulationJob): string {
  const generator = generatorOf(id);
  return (
    paragraphHtml(`These data are simulated. ${generator.summary}`) +
    factsHtml([...settingFacts(generator, parameters), ["Hidden causes added", String(hidden)], ["Seed", String(seed)]])
  );
}

export async function datasetHtml(record: DatasetRecord): Promise<string> {
  const { source, simulation, association, truth } = record;
  const imported = await loadDataset(record)
    .then((data) => quickPool.run("prepare", "reportDataset", { data }))
    .then(
      (report) => importReportHtml(report, 4),
      (error: unknown) => paragraphHtml(messageOf(error)),
    );
  return [
    simulation ? simulationHtml(simulation.job) : paragraphHtml(`From the file ${source.name}.`),
    truth ? paragraphHtml(`Runs on it are scored against the graph ${truth.name}.`) : "",
    imported,
    association ? headingHtml(association.title, 4) + associationReportHtml(association, 5) : "",
  ].join("\n");
}

export function datasetInputs({ recipe, simulation }: DatasetRecord): ScriptInput[] {
  const imported: ScriptInput = ["import recipe", recipe];
  return simulation ? [["simulation", simulation.job], imported] : [imported];
}
