import type { Feature } from "../feature.ts";

export const monitorsFeature: Feature = {};
