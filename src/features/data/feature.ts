import type { Feature } from "../feature.ts";

export const dataFeature: Feature = {};
