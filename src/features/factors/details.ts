import type { FactorDetails } from "../../engine/discovery/copula/details.ts";
import type { Item } from "../../project/project.ts";

/** What a run of copula factor PC estimated. Undefined for any other item. */
export function factorDetailsOf(item: Item | undefined): FactorDetails | undefined {
  const details = item?.kind === "run" ? item.result?.details : undefined;
  return details?.kind === "copula-factor" ? details : undefined;
}

/** Whether some of the item's nodes are no columns of its data. */
export function hasLatentFactors(item: Item): boolean {
  return factorDetailsOf(item)?.factors.some(({ indicators }) => indicators.length > 1) ?? false;
}

/** A correlation to two decimals, with a true minus sign and never "−0.00". */
export function correlationText(value: number): string {
  return (Math.abs(value) < 0.005 ? 0 : value).toFixed(2).replace("-", "−");
}
