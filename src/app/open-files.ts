import { checkLimit } from "../engine/limits.ts";
import type { Example, Opener } from "../features/feature.ts";
import { pickFiles } from "../ui/files.ts";
import { attempt, notifyError } from "../ui/toast-store.ts";
import { offered } from "./features.ts";

const HEAD_BYTES = 256 * 1024;

async function openerOf(file: File): Promise<Opener | undefined> {
  const head = { name: file.name, bytes: new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()) };
  for (const opener of offered((feature) => feature.openers)) if (await opener.recognises(head)) return opener;
  return undefined;
}

/** Sends each file where its content belongs. One that fails does not stop the others. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const tables: File[] = [];
  let unclaimed = files;
  for (const claim of offered((feature) => feature.claim)) unclaimed = await claim(unclaimed);
  for (const file of unclaimed) {
    try {
      checkLimit("sourceBytes", file.size, file.name);
      const opener = await openerOf(file);
      if (opener) await opener.open(file);
      else tables.push(file);
    } catch (error) {
      notifyError(error);
    }
  }
  if (tables.length > 0) await offered((feature) => feature.openTables)[0](tables);
}

export async function openExample({ load }: Example): Promise<void> {
  await openFiles([await load()].flat());
}

export async function chooseFiles(): Promise<void> {
  await openFiles(await pickFiles({ multiple: true }));
}

interface LaunchQueue {
  setConsumer(consume: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

/** The files that the desktop hands to the installed app, in the browsers that do so. */
export function openLaunchedFiles(): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) =>
    attempt(async () => openFiles(await Promise.all(files.map((handle) => handle.getFile())))),
  );
}
