// A project is open in one tab at a time, so that neither tab can write over the other's work.
import { WhenceError } from "../engine/errors.ts";

/** Long enough for a reloading page to let go. */
const WAIT_MS = 1000;
const HANDOVER_MS = 5000;

const requests = new BroadcastChannel("whence-handover");

export class OpenElsewhereError extends WhenceError {
  constructor(remedy: string) {
    super("open-elsewhere", `This project is open in another tab. ${remedy}`);
  }
}

export type Release = () => void;

/** Takes the project for this tab. With `askOther`, the tab that has it is asked to save and let go. */
export function lockProject(id: string, askOther: boolean = false): Promise<Release> {
  if (askOther) requests.postMessage(id);
  const signal = AbortSignal.timeout(askOther ? HANDOVER_MS : WAIT_MS);
  const remedy = askOther
    ? "That tab is still working, or could not save. Finish there, or close it."
    : "It is used in one tab at a time, so that no change is lost.";
  return new Promise((resolve, reject) => {
    navigator.locks
      .request(`whence-project-${id}`, { signal }, () => new Promise<void>(resolve))
      // Where site data is blocked there are no locks, and nothing stored to protect.
      .catch(() => (signal.aborted ? reject(new OpenElsewhereError(remedy)) : resolve(() => {})));
  });
}

export function onHandoverRequest(listener: (projectId: string) => void): void {
  requests.addEventListener("message", ({ data }) => listener(String(data)));
}
