import erfc from "@stdlib/math-base-special-erfc";
import gammainc from "@stdlib/math-base-special-gammainc";
import quantile from "@stdlib/stats-base-dists-normal-quantile";

export { default as lnGamma } from "@stdlib/math-base-special-gammaln";

/** P(|Z| > |z|) for a standard normal Z. */
export function twoSidedNormalP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/** Φ⁻¹. */
export function normalQuantile(p: number): number {
  return quantile(p, 0, 1);
}

/** P(χ² > statistic). */
export function chiSquareP(statistic: number, degreesOfFreedom: number): number {
  return statistic <= 0 ? 1 : gammainc(statistic / 2, degreesOfFreedom / 2, true, true);
}
