import { lazyDialog } from "../../ui/lazy-dialog.tsx";
import type { Feature } from "../feature.ts";

const dialog = lazyDialog(() => import("./device-dialog.tsx"));

export const deviceFeature: Feature = {
  settings: [{ label: "Measure this device", run: dialog.show }],
  overlays: [dialog.Overlay],
};
