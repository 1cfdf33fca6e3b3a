import "../workers/no-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "../ui/tokens.css";
import "../ui/base.css";
import { createRoot } from "react-dom/client";
import { LINK_PREFIX, openLinkedModel } from "../features/share/feature.ts";
import { openStoredProject } from "../features/start/open-stored.ts";
import { hasUnsavedWork, startAutosave } from "../project/autosave.ts";
import { hasActiveJobs } from "../project/jobs.ts";
import { useSettings, type Settings } from "../project/settings.ts";
import { useProject } from "../project/store.ts";
import { attempt, notify, notifyError } from "../ui/toast-store.ts";
import { App } from "./app.tsx";
import { offered } from "./features.ts";
import { cycleRegions, keepFocus } from "./focus.ts";
import { enableOffline } from "./offline.ts";
import { openLaunchedFiles } from "./open-files.ts";

function applyTheme({ theme }: Settings): void {
  if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
}

async function start(): Promise<void> {
  const { lastProjectId } = useSettings.getState();
  if (lastProjectId && !location.hash.startsWith(LINK_PREFIX))
    await openStoredProject(lastProjectId).catch(notifyError);
  await openLinkedModel().catch(notifyError);
  createRoot(document.getElementById("root")!).render(<App />);
  enableOffline();
  openLaunchedFiles();
}

applyTheme(useSettings.getState());
useSettings.subscribe(applyTheme);

window.addEventListener("beforeunload", (event) => {
  if (hasUnsavedWork() || hasActiveJobs()) event.preventDefault();
});

keepFocus();
window.addEventListener("keydown", cycleRegions);

window.addEventListener("hashchange", () => attempt(openLinkedModel));

startAutosave(() => notify("The project was saved, and is now open in another tab.", "warning"));
useProject.subscribe(({ project }, before) => {
  if (project && project.id !== before.project?.id) for (const tell of offered((feature) => feature.onOpen)) tell();
});
void start();
