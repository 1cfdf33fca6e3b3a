import type { RunOptions } from "../../../engine/run.ts";
import { countOf } from "../../../engine/wording.ts";
import { attachDataset } from "../../../project/attach.ts";
import { rememberDataset } from "../../../project/datasets.ts";
import type { ModelRecord } from "../../../project/records/model.ts";
import { addItem, openItem, useProject } from "../../../project/store.ts";
import { dismissToast, notify, useToasts } from "../../../ui/toast-store.ts";
import type { AssociationInput } from "../../../workers/tasks/association.ts";
import { carryKnowledge } from "../../properties/carry-knowledge.ts";
import { rememberSource } from "../preferences.ts";
import type { ImportSession } from "../step-props.ts";
import { closeWizard, useWizard, type WizardRequest } from "../wizard-store.ts";

/** After an undo or another edit, the message may no longer be true. */
function dismissAtNextStep(toastId: number): void {
  const unsubscribe = useProject.subscribe((now, before) => {
    if (now.undoSteps === before.undoSteps) return;
    dismissToast(toastId);
    unsubscribe();
  });
}

/** Adds the data set and changes the model, as one undo step. Until the work succeeds, the project is not touched. */
export async function finishAssociation(
  request: WizardRequest,
  session: ImportSession,
  model: ModelRecord,
  input: AssociationInput,
  options: RunOptions,
): Promise<void> {
  const { name, blob } = request.source;
  const [{ data, network, plan, report }, copy] = await Promise.all([
    session.pool.run("association", "finish", input, options),
    new Response(blob.stream()).blob(),
  ]);
  if (useWizard.getState().request !== request) return;

  const fields = { source: { name, blob: copy }, recipe: data.recipe!, association: report };
  const record = addItem({ kind: "dataset", name, ...fields }, (items, { id }) => {
    const draft = items[model.id] as ModelRecord;
    attachDataset(draft, id);
    carryKnowledge(items, model.id, id);
    draft.network = network;
    if (plan.reestimates) draft.fit = { settings: input.settings ?? {}, curve: [], knowledge: model.fit?.knowledge };
  });
  rememberDataset(record, data);
  openItem({ ...model, datasetId: record.id }, { tab: "fit" });
  rememberSource({ name, bytes: blob.size, projectId: useProject.getState().project!.id, datasetId: record.id });
  closeWizard();

  const losses = [
    plan.removedRows > 0 && `${countOf(plan.removedRows, "row")} removed`,
    plan.hidden.length > 0 && `${countOf(plan.hidden.length, "node")} hidden`,
  ].filter(Boolean);
  const tables = plan.reestimates ? "The tables were estimated again." : "The tables are unchanged.";
  const message = `${[`Associated ${countOf(data.rows, "row")}`, ...losses].join(", ")}. ${tables}`;
  if (losses.length + plan.warnings.length === 0) return notify(message, "success");
  // Finishing early passes over step 4, so its warnings may not have been seen.
  const toCheck = plan.warnings.length > 0 ? ` The report has ${countOf(plan.warnings.length, "point")} to check.` : "";
  notify(message + toCheck, "warning", { label: "Report", run: () => openItem(record, { tab: "association-report" }) });
  dismissAtNextStep(useToasts.getState().at(-1)!.id);
}
