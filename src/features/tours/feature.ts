import type { Feature } from "../feature.ts";
import { TourOverlay } from "./overlay.tsx";

export const toursFeature: Feature = { overlays: [TourOverlay] };
