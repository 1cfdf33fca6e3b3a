import type { Feature } from "../feature.ts";

export const learnFeature: Feature = {};
