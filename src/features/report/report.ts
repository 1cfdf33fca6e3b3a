import { messageOf } from "../../engine/errors.ts";
import { headingHtml, htmlPage, listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { escapeMarkup } from "../../engine/formats/markup.ts";
import type { Item, ItemKind, ItemOf } from "../../project/project.ts";
import { itemsOf, useProject } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { looksOf } from "../properties/looks.ts";
import { supportLookup } from "../runs/results.ts";
import { answerHtml } from "./answer-section.ts";
import { comparisonHtml } from "./comparison-section.ts";
import { datasetHtml, datasetInputs } from "./dataset-section.ts";
import { graphHtml } from "./graph-section.ts";
import { factorModelHtml, knowledgeHtml } from "./knowledge-section.ts";
import { labHtml } from "./lab-section.ts";
import { modelHtml } from "./model-section.ts";
import { timeText, type ScriptInput } from "./pieces.ts";
import { pipelineHtml } from "./pipeline-section.ts";
import { runHtml, runInputs } from "./run-section.ts";

interface Chapter<Subject> {
  title: string;
  write: (item: Subject) => string | Promise<string>;
  inputs?: (item: Subject) => ScriptInput[];
}

/** A saved view only points at another item. Every other kind has a chapter, in this order. */
const CHAPTERS: { [Kind in Exclude<ItemKind, "saved-view">]: Chapter<ItemOf<Kind>> } = {
  answer: { title: "Answers", write: answerHtml },
  run: { title: "Learned graphs", write: runHtml, inputs: runInputs },
  graph: {
    title: "Drawn, edited and imported graphs",
    write: (item) => graphHtml({ ...item, looks: looksOf(item), supportOf: supportLookup(item) }),
  },
  pipeline: { title: "Network tools", write: pipelineHtml },
  comparison: { title: "Comparisons", write: comparisonHtml },
  model: { title: "Models", write: modelHtml },
  lab: { title: "Validation labs", write: labHtml, inputs: ({ run }) => (run ? [["suite", run.suite]] : []) },
  knowledge: { title: "Prior knowledge", write: knowledgeHtml },
  "factor-model": { title: "Factor models", write: factorModelHtml },
  dataset: { title: "Data, and what import did to it", write: datasetHtml, inputs: datasetInputs },
};

const APPENDIX = "Appendix: reproducing the results";
const REPRODUCING = [
  "In the studio: open the project file, go to Report and press Replay all runs.",
  "In a script: install the package whence-studio at the run's version. Check the source file's MD5, pass the file and its import recipe to importData, and pass the data (without any variables that were left out) and the run's job to discover.",
  "A script's bootstrap applies the estimated threshold and the method's own rule for directions. Where a run changed either, compare the strengths.",
];

function inputHtml(name: string, [what, value]: ScriptInput): string {
  const text = JSON.stringify(value, (_key, entry: unknown) =>
    ArrayBuffer.isView(entry) ? [...(entry as Float64Array)] : entry,
  );
  return `${headingHtml(`${name}: ${what}`, 3)}<pre>${escapeMarkup(text)}</pre>`;
}

async function sectionHtml(chapter: Chapter<Item>, item: Item): Promise<string> {
  try {
    return await chapter.write(item);
  } catch (error) {
    return paragraphHtml(`This section could not be written. ${messageOf(error)}`);
  }
}

/**
 * The open project as one page.
 * `address` is the page's own, for its links: in a frame they would otherwise lead to the page around it.
 */
export async function projectReport(address: string = ""): Promise<string> {
  const { name } = useProject.getState().project!;
  const chapters = Object.entries(CHAPTERS)
    .map(([kind, chapter]) => ({ ...(chapter as Chapter<Item>), kind, items: itemsOf(kind as ItemKind) }))
    .filter(({ items }) => items.length > 0);
  const link = (id: string, text: string): string => `<a href="${address}#${id}">${escapeMarkup(text)}</a>`;
  const contents = chapters.map(
    ({ title, kind, items }) =>
      `<dt>${title}</dt><dd>${items.map((item, index) => link(`${kind}-${index + 1}`, item.name)).join(" · ")}</dd>`,
  );
  const bodies = await Promise.all(
    chapters.map(async (chapter) => {
      const sections = chapter.items.map(
        async (item, index) =>
          `<section id="${chapter.kind}-${index + 1}">${headingHtml(item.name, 3)}${await sectionHtml(chapter, item)}</section>`,
      );
      return [headingHtml(chapter.title, 2), ...(await Promise.all(sections))].join("\n");
    }),
  );
  const inputs = chapters.flatMap((chapter) =>
    chapter.items.flatMap((item) => chapter.inputs?.(item).map((input) => inputHtml(item.name, input)) ?? []),
  );
  if (inputs.length > 0) {
    contents.push(`<dt>Appendix</dt><dd>${link("appendix", "Reproducing the results")}</dd>`);
    const steps = itemsOf("run").length > 0 ? listHtml(REPRODUCING) : "";
    bodies.push(`<section id="appendix">${headingHtml(APPENDIX, 2)}${steps}${inputs.join("\n")}</section>`);
  }
  const nav = `<nav aria-label="Contents"><dl>${contents.join("")}</dl></nav>`;
  return htmlPage(`Report: ${name}`, [paragraphHtml(timeText(Date.now())), nav, ...bodies].join("\n"));
}

export async function downloadReport(): Promise<void> {
  download(`${useProject.getState().project!.name} report.html`, await projectReport(), "text/html");
}
