import { importReportHtml } from "../../engine/data/report/html.ts";
import { messageOf } from "../../engine/errors.ts";
import { factsHtml, headingHtml, htmlPage, listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { arc, edgeKey } from "../../engine/graph/graph.ts";
import { loadDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import type { ItemKind, ItemOf } from "../../project/project.ts";
import { findItem, itemsOf, useProject } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { quickPool } from "../../workers/pool.ts";
import { looksOf } from "../properties/looks.ts";
import { withQuantumLooks } from "../quantum/decoration.ts";
import { supportLookup } from "../runs/results.ts";
import { graphHtml } from "./graph-section.ts";
import { labHtml } from "./lab-section.ts";
import { jsonHtml, timeText } from "./pieces.ts";
import { runHtml } from "./run-section.ts";

const REPRODUCING = [
  "In the studio: open the project file, go to Report and press Replay all runs.",
  "In a script: check the source file's MD5, pass the file and its import recipe to importData, and pass the data (without any variables that were left out) and the run's job to discover, both from the package whence-studio at the run's version.",
];

async function datasetHtml(record: ItemOf<"dataset">): Promise<string> {
  const imported = await loadDataset(record)
    .then((data) => quickPool.run("prepare", "reportDataset", { data }))
    .then(
      (report) => importReportHtml(report, 4),
      (error: unknown) => paragraphHtml(messageOf(error)),
    );
  return paragraphHtml(`From the file ${record.source.name}.`) + imported + jsonHtml("Import recipe", record.recipe);
}

async function modelHtml(model: ItemOf<"model">): Promise<string> {
  const { name, network, fit } = model;
  const picked = network.nodes.flatMap((node) => node.arbitraryParents?.map((parent) => arc(parent, node.name)) ?? []);
  const source =
    findItem("dataset", fit?.datasetId ?? model.datasetId)?.name ?? "a data set that has since been deleted";
  const quantumNodes = network.nodes.filter((node) => node.quantum).map((node) => node.name);
  const origin = fit
    ? `Fitted to ${source}${fit.isEdited ? ", then edited by hand" : ""}.`
    : "Its tables were read from a file or entered by hand.";
  return [
    paragraphHtml(origin),
    quantumNodes.length > 0 ? paragraphHtml(`Simulated quantum or hybrid nodes: ${quantumNodes.join(", ")}.`) : "",
    network.warnings?.length ? listHtml(network.warnings) : "",
    await graphHtml({
      name,
      graph: graphOf(model)!,
      looks: looksOf(model),
      kinds: withQuantumLooks(network, {}),
      arbitrary: new Set(picked.map(edgeKey)),
    }),
    fit ? jsonHtml("Fit settings", fit.settings) : "",
  ].join("\n");
}

async function answerHtml(answer: ItemOf<"answer">): Promise<string> {
  const { finding, question, source, datasetId, createdAt } = answer;
  const warnings = "warnings" in finding ? finding.warnings : [];
  return [
    paragraphHtml(finding.summary),
    warnings.length > 0 ? headingHtml("Warnings", 4) + listHtml(warnings) : "",
    headingHtml("This assumes", 4),
    listHtml(finding.assumptions),
    factsHtml([
      ["Asked of", source.name],
      ["Data set", findItem("dataset", datasetId)?.name],
      ["Kept", timeText(createdAt)],
    ]),
    await graphHtml(answer),
    jsonHtml("Question", question),
  ].join("\n");
}

async function chapter<Kind extends ItemKind>(
  title: string,
  kind: Kind,
  write: (item: ItemOf<Kind>) => Promise<string>,
): Promise<string> {
  const sections = await Promise.all(
    itemsOf(kind).map(async (item) => headingHtml(item.name, 3) + (await write(item))),
  );
  return sections.length > 0 ? [headingHtml(title, 2), ...sections].join("\n") : "";
}

/** The open project as one page. */
export async function projectReport(): Promise<string> {
  const { name } = useProject.getState().project!;
  const chapters = await Promise.all([
    chapter("Answers", "answer", answerHtml),
    chapter("Learned graphs", "run", runHtml),
    chapter("Drawn, edited and imported graphs", "graph", (item) =>
      graphHtml({ ...item, looks: looksOf(item), supportOf: supportLookup(item) }),
    ),
    chapter("Models", "model", modelHtml),
    chapter("Validation labs", "lab", async (lab) => labHtml(lab)),
    chapter("Data, and what import did to it", "dataset", datasetHtml),
  ]);
  const closing = itemsOf("run").length > 0 ? headingHtml("Reproducing the graphs", 2) + listHtml(REPRODUCING) : "";
  return htmlPage(`Report: ${name}`, [paragraphHtml(timeText(Date.now())), ...chapters, closing].join("\n"));
}

export async function downloadReport(): Promise<void> {
  download(`${useProject.getState().project!.name} report.html`, await projectReport(), "text/html");
}
