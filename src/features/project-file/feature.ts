import { Paperclip } from "lucide-react";
import type { InputFile } from "../../engine/run.ts";
import type { Feature } from "../feature.ts";
import { askToPersist, showStorage, StorageOverlay } from "./storage.tsx";

const files = (): Promise<typeof import("./files.ts")> => import("./files.ts");

/** A zip whose first member is the manifest. */
function isProjectFile({ name, bytes }: InputFile): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 41));
  return /\.whence$/i.test(name) || (start.startsWith("PK") && start.endsWith("whence.json"));
}

export async function saveAsFile(): Promise<void> {
  await (await files()).saveProjectFile({ withData: true });
}

export const projectFileFeature: Feature = {
  openers: [{ recognises: isProjectFile, open: async (file) => (await files()).openProjectFile(file) }],
  projectExports: [
    { label: "Project file", run: saveAsFile },
    { label: "Project file without the data", run: async () => (await files()).saveProjectFile({ withData: false }) },
  ],
  actions: (item) =>
    item.kind === "dataset" && item.isSourceLeftOut
      ? [{ label: "Attach the data", icon: Paperclip, run: async () => (await files()).attachSource(item) }]
      : [],
  onOpen: askToPersist,
  settings: [{ label: "Storage", run: showStorage }],
  overlays: [StorageOverlay],
};
