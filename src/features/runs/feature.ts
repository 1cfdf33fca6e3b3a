import type { Feature } from "../feature.ts";

export const runsFeature: Feature = {};
