import { correlationsOf } from "../../compute/correlation.ts";
import { Counter } from "../../compute/counting.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { RunOptions } from "../../run.ts";
import { isConstant } from "../diagnosis/columns.ts";
import { discreteView } from "../scores/views.ts";
import { hasGaps } from "../shape.ts";
import { contingencyTest } from "./contingency.ts";
import { fisherZ } from "./fisher-z.ts";
import type { IndependenceTest, TestName } from "./independence.ts";
import { wilksTest } from "./wilks.ts";

const GAP_WARNING =
  "The data has gaps, so each test used the rows complete for its variables. This can mislead when the gaps depend on the values.";

/** The named test, on the view of the data that it needs. `data` holds only modelled variables. */
export function createTest(
  data: Dataset,
  name: TestName,
  options: RunOptions = {},
): { test: IndependenceTest; warnings: string[] } {
  const counts = name === "chi-square" || name === "g-square";
  const view = counts ? discreteView(data) : { data, warnings: [] };
  const test = counts
    ? contingencyTest(new Counter(view.data), name)
    : name === "fisher-z"
      ? fisherZ(correlationsOf(data, options))
      : wilksTest(data, options);
  const warnings = data.variables.some(hasGaps) ? [...view.warnings, GAP_WARNING] : view.warnings;

  // No test can be made of a constant, which would leave it joined to everything.
  const constants = data.variables.map((_, index) => isConstant(data, index));
  if (!constants.includes(true)) return { test, warnings };
  const independent = { pValue: 1, association: 0, rows: NaN };
  return {
    test: (x, y, given) =>
      constants[x] || constants[y]
        ? independent
        : test(
            x,
            y,
            given.filter((node) => !constants[node]),
          ),
    warnings,
  };
}
