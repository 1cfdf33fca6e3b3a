import { WhenceError } from "../../engine/errors.ts";
import { countOf } from "../../engine/wording.ts";
import { readFile } from "../../project/read-file.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { findItem, itemsOf, openItem, useProject } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { notify } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";
import { linksOf } from "../dynamics/links.ts";
import { useMonitors } from "./monitor-store.ts";
import { editScenarios } from "./scenarios.ts";

export async function importScenarios(model: ModelRecord, file: File): Promise<void> {
  const { scenarios, problems } = await quickPool.run("inference", "importScenarios", {
    network: model.network,
    file: await readFile(file),
    isTemporal: linksOf(model).length > 0,
  });
  const latest = findItem("model", model.id);
  if (!latest) return;
  if (scenarios.length > 0) editScenarios(latest, `Import ${file.name}`, (before) => [...before, ...scenarios]);
  useMonitors.setState({ section: "scenarios", skipped: { modelId: model.id, fileName: file.name, problems } });
  openItem(latest, {
    panel: "evidence",
    ...(scenarios.some(({ step }) => step !== undefined) && { tab: "over-time" }),
  });
  if (problems.length === 0) notify(`Added ${countOf(scenarios.length, "scenario")} to ${latest.name}.`, "success");
}

/** A dropped file goes to the open model, or else to the newest one. */
export async function openScenarioFile(file: File): Promise<void> {
  const model = findItem("model", useProject.getState().project?.view.openId) ?? itemsOf("model").at(-1);
  if (model) return importScenarios(model, file);
  throw new WhenceError(
    "no-network",
    `${file.name} holds evidence scenarios, which need a network. Open or fit one, then drop the file again.`,
  );
}

export async function exportScenarios({ name, network, scenarios = [] }: ModelRecord): Promise<void> {
  const { text, warnings } = await quickPool.run("inference", "exportScenarios", { network, scenarios });
  if (text !== "") download(`${name} scenarios.txt`, text);
  const more = warnings.length > 4 ? ` There are ${warnings.length - 4} more notes like these.` : "";
  if (warnings.length > 0) notify(warnings.slice(0, 4).join(" ") + more, "warning");
}
