import { useOffline } from "../features/start/offline-store.ts";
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

let hasConsent = false;

async function updateWhenIdle(registration: ServiceWorkerRegistration): Promise<void> {
  hasConsent = true;
  const { held = [] } = await navigator.locks.query();
  if (held.some(({ name }) => name === WORKING)) notify("Whence will update when the running jobs have ended.");
  await navigator.locks.request(WORKING, async () => {
    await saveOrRefuse();
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A worker takes no origin.
    registration.waiting?.postMessage({ type: "SKIP_WAITING" });
  });
}

/** The worker becomes active only once it has stored every file, and is dropped if one could not be stored. */
async function install(): Promise<void> {
  const { serviceWorker } = navigator;
  const fail = (): void => useOffline.setState({ status: "failed", retry: () => void install() }, true);
  useOffline.setState({ status: serviceWorker.controller ? "ready" : "storing" }, true);
  try {
    const registration = await serviceWorker.register("./service-worker.js");
    const follow = (worker: ServiceWorker | null): void => {
      const report = (): void => {
        if (registration.active) useOffline.setState({ status: "ready" }, true);
        else if (worker?.state === "redundant") fail();
        if (worker?.state === "installed" && serviceWorker.controller) {
          const run = (): void => attempt(() => updateWhenIdle(registration));
          notify("A new version of Whence is ready.", "info", { label: "Update", run });
        }
      };
      worker?.addEventListener("statechange", report);
      report();
    };
    registration.addEventListener("updatefound", () => follow(registration.installing));
    follow(registration.installing ?? registration.waiting);
  } catch (error) {
    console.warn(error);
    if (!serviceWorker.controller) fail();
  }
}

/** Installs the service worker. A new version waits until the user asks for it, and then until no job runs. */
export function enableOffline(): void {
  shareLockWhileWorking();
  if (import.meta.env.DEV || !("serviceWorker" in navigator))
    return useOffline.setState({ status: "unavailable" }, true);
  // The first worker to take the page holds the page's own version. Any later one has dropped those files.
  let isControlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    if (!isControlled) isControlled = true;
    else if (hasConsent) attempt(reload);
    else notify("Whence was updated in another tab.", "warning", { label: "Reload", run: () => attempt(reload) });
  });
  window.addEventListener("online", () => void (useOffline.getState().status === "failed" && install()));
  void install();
}
