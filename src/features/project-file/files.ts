import { WhenceError } from "../../engine/errors.ts";
import { adoptProject, markFiled } from "../../project/autosave.ts";
import { hasActiveJobs } from "../../project/jobs.ts";
import { FORMAT_VERSION, migrate } from "../../project/migrations.ts";
import type { Item } from "../../project/project.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { editItem, useProject } from "../../project/store.ts";
import { withoutRows } from "../../project/without-rows.ts";
import { download, pickFiles } from "../../ui/files.ts";
import { attempt, notify } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";

export async function saveProjectFile({ withData }: { withData: boolean }): Promise<void> {
  const project = useProject.getState().project!;
  const { name, view } = project;
  const items = Object.values(project.items).flatMap((item) => (withData ? item : (withoutRows(item) ?? [])));
  const blob = await quickPool.run("projectFile", "write", { formatVersion: FORMAT_VERSION, name, view, items });
  download(`${name}${withData ? "" : " without data"}.whence`, blob, "application/x-whence+zip");
  if (withData) markFiled(project);
  else notify("The file holds no rows. It does hold names, states, settings, tables and results.");
}

/** Opens it as a new project, so that no stored one is written over. */
export async function openProjectFile(file: File): Promise<void> {
  const source = { name: file.name, blob: file };
  const archive = await quickPool.run("projectFile", "read", { source, newestFormat: FORMAT_VERSION });
  const items = Object.fromEntries(archive.items.map((item) => [item.id, item as Item]));
  const project = { id: crypto.randomUUID(), name: archive.name, view: archive.view, items };
  const adopt = (): Promise<void> => adoptProject(migrate(project, archive.formatVersion));
  if (!hasActiveJobs()) return adopt();
  notify(`Opening ${file.name} cancels this project's running jobs.`, "warning", {
    label: "Cancel them and open it",
    run: () => attempt(adopt),
  });
}

/** The files of a join are packed as they were then. */
async function sourceOf(files: File[], { recipe }: DatasetRecord): Promise<DatasetRecord["source"]> {
  const place = (file: File): number => recipe.join?.findIndex((part) => part.source?.member === file.name) ?? 0;
  const sources = files.toSorted((a, b) => place(a) - place(b)).map((file) => ({ name: file.name, blob: file }));
  return sources.length > 1
    ? (await quickPool.run("import", "bundleSources", { sources, parts: [{}] })).source
    : sources[0];
}

export async function attachSource(record: DatasetRecord): Promise<void> {
  const files = await pickFiles({ multiple: record.recipe.join !== undefined });
  if (files.length === 0) return;
  const source = await sourceOf(files, record);
  const { checksum } = record.recipe;
  if (checksum && checksum !== (await quickPool.run("projectFile", "checksum", source))) {
    throw new WhenceError(
      "other-source",
      `${source.name} is not what ${record.name} was made from: their checksums differ. Pick ${record.source.name} as it was then, or use "Replay recipe on a new file".`,
    );
  }
  const blob = await new Response(source.blob.stream()).blob();
  editItem(record, `Attach ${source.name}`, (draft) => {
    draft.source.blob = blob;
    delete draft.isSourceLeftOut;
  });
}
