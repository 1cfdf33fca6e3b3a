import { registerSW } from "virtual:pwa-register";
import { hasUnsavedWork, save } from "../project/autosave.ts";
import { hasActiveJobs, useJobs } from "../project/jobs.ts";
import { attempt, notify } from "../ui/toast-store.ts";

/** Every tab with a job shares this lock. A new version needs it alone, since it drops the files that a job may load. */
const WORKING = "whence-working";

function shareLockWhileWorking(): void {
  let finish: (() => void) | undefined;
  useJobs.subscribe(() => {
    if (!hasActiveJobs()) {
      finish?.();
      finish = undefined;
    } else if (!finish) {
      const finished = new Promise<void>((resolve) => (finish = resolve));
      navigator.locks.request(WORKING, { mode: "shared" }, () => finished).catch(console.warn);
    }
  });
}

async function saveOrRefuse(): Promise<void> {
  await save();
  if (hasUnsavedWork()) throw new Error("Whence was not updated, because the project could not be saved first.");
}

async function reload(): Promise<void> {
  await saveOrRefuse();
  location.reload();
}

/** Installs the service worker. A new version waits until the user asks for it, and then until no job runs. */
export function enableOffline(): void {
  let hasConsent = false;
  async function updateWhenIdle(): Promise<void> {
    hasConsent = true;
    const { held = [] } = await navigator.locks.query();
    if (held.some(({ name }) => name === WORKING)) notify("Whence will update when the running jobs have ended.");
    await navigator.locks.request(WORKING, () => saveOrRefuse().then(() => update()));
  }
  const update = registerSW({
    onNeedRefresh: () =>
      notify("A new version of Whence is ready.", "info", { label: "Update", run: () => attempt(updateWhenIdle) }),
    onNeedReload: () =>
      hasConsent
        ? attempt(reload)
        : notify("Whence was updated in another tab.", "warning", { label: "Reload", run: () => attempt(reload) }),
  });
  shareLockWhileWorking();
}
