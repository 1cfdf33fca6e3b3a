import type { Dataset } from "../../engine/data/dataset.ts";
import { readDiscretizations } from "../../engine/data/prepare/discretize/dictionary.ts";
import { METHODS } from "../../engine/data/prepare/discretize/methods.ts";
import type { Discretization } from "../../engine/data/prepare/recipe.ts";
import { variableRecipe } from "../../engine/data/recipe.ts";
import type { DictionaryKind } from "../../engine/formats/dictionary/guess.ts";
import { applyDictionary } from "../../engine/formats/dictionary/read.ts";
import { SYNTAX, type Picture } from "../../engine/formats/dictionary/values.ts";
import type { PropertyKind } from "../../engine/properties/kinds.ts";
import { describeTarget, type Problem, type Sheet, type Value } from "../../engine/properties/sheet.ts";
import type { InputFile } from "../../engine/run.ts";
import { datasetOf, type Holder } from "../../project/properties.ts";
import { editItem } from "../../project/store.ts";
import { commit } from "./edits.ts";
import { cuttableNodes } from "./rediscretize-dialog.tsx";
import { rediscretize } from "./restating.ts";

export interface Dictionary {
  file: InputFile;
  text: string;
  pictures: Picture[];
}

export interface PreviewRow {
  line?: number;
  subject: string;
  before: string;
  after: string;
}

/** What a dictionary would do. `apply` does it, as one undo step. */
export interface Preview {
  rows: PreviewRow[];
  problems: Problem[];
  apply: () => void | Promise<void>;
}

const STATUS: Partial<Record<PropertyKind, [on: string, off: string]>> = {
  arcs: ["arc", "no arc"],
  forbidden: ["forbidden", "allowed"],
  fixed: ["fixed", "free"],
  filtered: ["filtered", "ordinary"],
};

function worded(kind: PropertyKind, value: Value): string {
  if (STATUS[kind]) return STATUS[kind][value ? 0 : 1];
  if (kind === "cost" && value === 0) return "not observable";
  if (Array.isArray(value)) return value.join(", ");
  return typeof value === "string" ? value : value === undefined ? "–" : SYNTAX[kind]!.format(value as never);
}

function wordedCuts(asked: Discretization | undefined): string {
  if (!asked) return "–";
  return asked.method === "manual" ? `cut at ${asked.thresholds.join(", ")}` : METHODS[asked.method].label;
}

/** A network cuts its own nodes anew. For anything else, the import of its data set is revised. */
function previewCuts(item: Holder, sheet: Sheet, file: InputFile, data: Dataset | undefined): Preview {
  const dataset = datasetOf(item);
  if (!dataset || !data) throw new Error(`${item.name} has no data to cut into intervals. Attach a data set first.`);
  const cuttable = new Set(item.kind === "model" ? cuttableNodes(item, data) : []);
  const nodes = sheet.nodes.map(
    ({ name }) => ({ name, type: cuttable.has(name) ? "continuous" : "discrete" }) as const,
  );
  const { discretizations, problems } = readDiscretizations(file, item.kind === "model" ? nodes : data.variables);
  const wanted = [...discretizations];
  function present(name: string): Discretization | undefined {
    const thresholds = sheet.nodes.find((node) => node.name === name)?.thresholds;
    return thresholds ? { method: "manual", thresholds } : variableRecipe(dataset!.recipe, name).discretization;
  }
  const links = [...(dataset.recipe.association?.links ?? []), ...(dataset.recipe.association?.added ?? [])];
  const columnOf = (name: string): string => links.find(({ node }) => node === name)?.column ?? name;
  const revised = wanted.map(([name, discretization]) => [
    columnOf(name),
    { ...variableRecipe(dataset.recipe, columnOf(name)), discretization },
  ]);
  const recipe = { ...dataset.recipe, variables: { ...dataset.recipe.variables, ...Object.fromEntries(revised) } };
  return {
    rows: wanted.map(([name, asked]) => ({
      subject: name,
      before: wordedCuts(present(name)),
      after: wordedCuts(asked),
    })),
    problems,
    apply: () =>
      item.kind === "model"
        ? rediscretize(item, wanted)
        : editItem(dataset, `Import ${file.name}`, (draft) => void (draft.recipe = recipe)),
  };
}

export function previewOf(
  item: Holder,
  sheet: Sheet,
  kind: DictionaryKind,
  { file, text, pictures }: Dictionary,
  data?: Dataset,
): Preview {
  if (kind === "discretization") return previewCuts(item, sheet, file, data);
  const outcome = applyDictionary(text, kind, sheet, pictures);
  return {
    rows: outcome.changes.map((change) => ({
      line: change.line,
      subject: describeTarget(change),
      before: worded(kind, change.before),
      after: worded(kind, change.value),
    })),
    problems: outcome.problems,
    apply: () => commit(item, `Import ${file.name}`, kind, outcome),
  };
}
