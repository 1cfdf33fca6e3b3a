import { readModelLink, writeModelLink } from "../../engine/formats/model-link.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { addItem, openItem } from "../../project/store.ts";
import { switchProject } from "../../project/autosave.ts";
import { hasActiveJobs } from "../../project/jobs.ts";
import { notify } from "../../ui/toast-store.ts";

export async function copyLink(model: ModelRecord, prefix: string): Promise<void> {
  await navigator.clipboard.writeText(location.origin + location.pathname + prefix + writeModelLink(model));
  notify("The link is copied. It holds the model and its evidence, and no rows of data.", "success");
}

/** As a project of its own, unless that would cancel a job. */
export async function openLink(text: string): Promise<void> {
  const model = readModelLink(text);
  if (!hasActiveJobs()) await switchProject(undefined);
  openItem(addItem({ kind: "model", ...model }));
}
