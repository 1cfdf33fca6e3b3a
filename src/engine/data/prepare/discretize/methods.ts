import type { DiscretizationMethod } from "../recipe.ts";

export interface MethodDescription {
  label: string;
  /** Its name in a discretization dictionary, and the name of its class. */
  keyword: string;
  summary: string;
  minWeight: number;
  /** Whether it takes the log and zero options. */
  scalable?: true;
  supervised?: true;
  multivariate?: true;
  random?: true;
  /** Whether the number of intervals is only an upper bound. */
  choosesCount?: true;
}

export const METHODS: Record<DiscretizationMethod, MethodDescription> = {
  "r2-genopt": {
    label: "R2-GenOpt",
    keyword: "R2_GENOPT",
    summary: "The intervals that keep the most variance. A sound default.",
    minWeight: 0.01,
    scalable: true,
  },
  "r2-genopt-star": {
    label: "R2-GenOpt*",
    keyword: "R2_GENOPT_STAR",
    summary: "Keeps the most variance, with only as many intervals as the rows can support.",
    minWeight: 0.01,
    scalable: true,
    choosesCount: true,
  },
  "k-means": {
    label: "K-means",
    keyword: "KMEANS",
    summary: "Groups the values around centres, and cuts halfway between them.",
    minWeight: 0,
    scalable: true,
    random: true,
  },
  density: {
    label: "Density approximation",
    keyword: "DENSITY",
    summary: "Cuts where the density rises or falls most steeply, so that peaks get their own intervals.",
    minWeight: 0.01,
    choosesCount: true,
  },
  "normalized-equal-distance": {
    label: "Normalized equal distance",
    keyword: "NORMALIZED_EQUAL_DISTANCE",
    summary: "Intervals of equal width, with outliers left out of the range.",
    minWeight: 0.01,
    scalable: true,
  },
  "equal-distance": {
    label: "Equal distance",
    keyword: "EQUAL_DISTANCE",
    summary: "Intervals of equal width. Good for rating scales; an outlier can leave some empty.",
    minWeight: 0,
    scalable: true,
  },
  "equal-frequency": {
    label: "Equal frequency",
    keyword: "EQUAL_FREQUENCY",
    summary: "The same share of the rows in each interval, whatever the shape of the distribution.",
    minWeight: 0,
  },
  tree: {
    label: "Tree",
    keyword: "TREE",
    summary: "The cuts that tell most about a target. They favour that target over other relations.",
    minWeight: 0.01,
    supervised: true,
    choosesCount: true,
  },
  "perturbed-tree": {
    label: "Perturbed tree",
    keyword: "PERTURBED_TREE",
    summary: "The cuts for a target that recur when the rows are reweighted at random. Steadier than one tree.",
    minWeight: 0.01,
    supervised: true,
    random: true,
    choosesCount: true,
  },
  "supervised-multivariate": {
    label: "Supervised multivariate",
    keyword: "SUPERVISED_MULTIVARIATE",
    summary: "The cuts that recur in a forest predicting a target from all the variables given this method. Slow.",
    minWeight: 0.01,
    supervised: true,
    multivariate: true,
    random: true,
    choosesCount: true,
  },
  "unsupervised-multivariate": {
    label: "Unsupervised multivariate",
    keyword: "UNSUPERVISED_MULTIVARIATE",
    summary: "The cuts that best show how the variables given this method depend on each other. Slow.",
    minWeight: 0.01,
    multivariate: true,
    random: true,
    choosesCount: true,
  },
};

export const DEFAULT_INTERVALS = 3;
export const DEFAULT_SEED = 1;
export const MANUAL_KEYWORD = "MANUAL";

export function methodLabel(method: DiscretizationMethod | "manual" | "none"): string {
  return method === "manual" ? "Manual" : method === "none" ? "None" : METHODS[method].label;
}
