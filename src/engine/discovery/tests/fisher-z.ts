import type { Correlations } from "../../compute/correlation.ts";
import { twoSidedNormalP } from "../../numeric/distributions.ts";
import type { IndependenceTest } from "./independence.ts";

/** Fisher's z test of a partial correlation, on the rows complete for it. */
export function fisherZ(correlations: Correlations): IndependenceTest {
  return (x, y, given) => {
    const { r, rows } = correlations.partial(x, y, given);
    const association = Math.abs(r);
    const freedom = rows - 3 - given.length;
    const pValue = freedom >= 1 ? twoSidedNormalP(Math.sqrt(freedom) * Math.atanh(association)) : NaN;
    return { pValue, association, rows };
  };
}
