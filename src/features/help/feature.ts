import type { Feature } from "../feature.ts";
import { HelpOverlay } from "./overlay.tsx";

export const helpFeature: Feature = { overlays: [HelpOverlay] };
