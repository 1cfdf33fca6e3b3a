import type { Feature } from "../feature.ts";

export const wizardFeature: Feature = {};
