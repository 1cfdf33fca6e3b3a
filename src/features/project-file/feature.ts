import { Paperclip } from "lucide-react";
import type { InputFile } from "../../engine/run.ts";
import { lazyDialog } from "../../ui/lazy-dialog.tsx";
import type { Feature } from "../feature.ts";

const files = (): Promise<typeof import("./files.ts")> => import("./files.ts");
const storage = lazyDialog(() => import("./storage-dialog.tsx"));
let hasAsked = false;

/** Otherwise the browser may clear the projects when the disk runs short. */
function askToPersist(): void {
  if (!hasAsked) navigator.storage.persist().catch(console.warn);
  hasAsked = true;
}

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
  settings: [{ label: "Storage", run: storage.show }],
  overlays: [storage.Overlay],
};
