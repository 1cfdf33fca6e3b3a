import type { ImportRecipe } from "../../engine/data/recipe.ts";
import type { RunOptions } from "../../engine/run.ts";
import { rememberDataset } from "../../project/datasets.ts";
import { reviseDataset } from "../../project/revise.ts";
import { addItem, findItem, openItem, useProject } from "../../project/store.ts";
import { rememberSource } from "./preferences.ts";
import type { ImportSession } from "./step-props.ts";
import { closeWizard, useWizard, type WizardRequest } from "./wizard-store.ts";

/** Makes the data set and puts it in the project. Until that succeeds, the project is not touched. */
export async function finishWizard(
  request: WizardRequest,
  session: ImportSession,
  recipe: ImportRecipe,
  options: RunOptions,
): Promise<void> {
  const { name, blob } = request.source;
  const revised = findItem("dataset", request.record?.id);
  const [data, copy] = await Promise.all([
    session.pool.run("import", "finishSource", { source: session.source, recipe }, options),
    // A picked file turns unreadable once it changes on disk, so the project keeps a copy.
    revised ? blob : new Response(blob.stream()).blob(),
  ]);
  if (useWizard.getState().request !== request) return;

  const fields = { source: { name, blob: copy }, recipe: data.recipe ?? recipe };
  if (revised) reviseDataset(revised, `Revise ${revised.name}`, fields.recipe);
  const record = revised ? { ...revised, ...fields } : addItem({ kind: "dataset", name, ...fields });
  rememberDataset(record, data);
  request.onFinish?.(record);
  openItem(record, { panel: "learn" });
  rememberSource({ name, bytes: blob.size, projectId: useProject.getState().project!.id, datasetId: record.id });
  closeWizard();
}
