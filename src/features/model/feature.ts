import type { Feature } from "../feature.ts";

export const modelFeature: Feature = {};
