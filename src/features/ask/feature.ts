import type { Feature } from "../feature.ts";

export const askFeature: Feature = {};
