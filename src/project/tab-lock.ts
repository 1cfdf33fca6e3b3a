// A project is open in one tab at a time, so that neither tab can write over the other's work.
import { WhenceError } from "../engine/errors.ts";

const RETRY_MS = 100;
/** Enough for a reloading page to let go, or for another tab to save first. */
const TRIES = { plain: 10, handover: 80 };

const requests = new BroadcastChannel("whence-handover");

export class OpenElsewhereError extends WhenceError {
  constructor(remedy: string) {
    super("open-elsewhere", `This project is open in another tab. ${remedy}`);
  }
}

export type Release = () => void;

function tryLock(id: string): Promise<Release | undefined> {
  return new Promise((resolve) => {
    navigator.locks
      .request(`whence-project-${id}`, { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>(resolve) : resolve(undefined),
      )
      // Where site data is blocked there are no locks, and nothing stored to protect.
      .catch(() => resolve(() => {}));
  });
}

/** Takes the project for this tab. With `askOther`, the tab that has it is asked to save and let go. */
export async function lockProject(id: string, askOther: boolean = false): Promise<Release> {
  if (askOther) requests.postMessage(id);
  for (let tries = askOther ? TRIES.handover : TRIES.plain; tries > 0; tries--) {
    const release = await tryLock(id);
    if (release) return release;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  throw new OpenElsewhereError(
    askOther
      ? "That tab is still working, or could not save. Finish there, or close it."
      : "It is used in one tab at a time, so that no change is lost.",
  );
}

export function onHandoverRequest(listener: (projectId: string) => void): void {
  requests.addEventListener("message", ({ data }) => listener(String(data)));
}
