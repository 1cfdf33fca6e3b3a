import { readApiJob } from "../../engine/formats/api-job.ts";
import { readFile } from "../../project/read-file.ts";
import { currentDataset, openItem } from "../../project/store.ts";
import { notify, notifyWarnings } from "../../ui/toast-store.ts";
import { useLearnForms } from "./form-store.ts";

/** Fills the Learn form from a job of the causal REST API. */
export async function importJob(file: File): Promise<void> {
  const { algorithm, method, parameters, validation, timeLimitSeconds, warnings } = readApiJob(await readFile(file));
  const record = currentDataset();
  if (!record)
    throw new Error(
      `${file.name} holds a job's settings, and there is no data to run it on. Open the table first, then this file.`,
    );
  useLearnForms.setState({ [record.id]: { method, parameters, validation, timeLimitSeconds } });
  openItem(record, { panel: "learn" });
  notify(`Learn is set up as the ${algorithm} job in ${file.name}.`, "success");
  notifyWarnings(warnings);
}
