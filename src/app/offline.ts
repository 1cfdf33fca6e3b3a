import { registerSW } from "virtual:pwa-register";
import { save } from "../project/autosave.ts";
import { notify } from "../ui/toast-store.ts";

/** Installs the service worker. A new version waits until the user asks for it. */
export function enableOffline(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      notify("A new version of Whence is ready. Reloading stops any running job.", "info", {
        label: "Reload now",
        run: () => void save().then(() => update()),
      }),
  });
}
