import "@fontsource-variable/inter/wght.css";
import "../ui/tokens.css";
import "../ui/base.css";
import { createRoot } from "react-dom/client";
import { startAutosave, useSaveState } from "../project/autosave.ts";
import { isActive, useJobs } from "../project/jobs.ts";
import { useSettings, type Settings } from "../project/settings.ts";
import { notifyError } from "../ui/toast-store.ts";
import { App } from "./app.tsx";
import { enableOffline } from "./offline.ts";

function applyTheme({ theme }: Settings): void {
  if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
}

applyTheme(useSettings.getState());
useSettings.subscribe(applyTheme);

window.addEventListener("beforeunload", (event) => {
  if (useSaveState.getState().status !== "saved" || useJobs.getState().some(isActive)) event.preventDefault();
});

void startAutosave()
  .catch(notifyError)
  .then(() => {
    createRoot(document.getElementById("root")!).render(<App />);
    enableOffline();
  });
