import type { Feature } from "../feature.ts";

export const compareFeature: Feature = {};
