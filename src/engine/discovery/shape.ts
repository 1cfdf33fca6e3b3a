import { isModelled, type Dataset, type Variable } from "../data/dataset.ts";
import type { DataShape } from "./learner.ts";
import { panelShapeOf } from "./panel-columns.ts";

/** Tells whether the variable's cell in a row is missing or filtered. */
export function gapTest({ type, values, codes, filteredState }: Variable): (row: number) => boolean {
  if (values && (type === "continuous" || !codes)) return (row) => Number.isNaN(values[row]);
  return (row) => codes !== undefined && (codes[row] < 0 || codes[row] === filteredState);
}

export function hasGaps({ type, values, codes, filteredState }: Variable): boolean {
  if (values && (type === "continuous" || !codes)) return values.includes(NaN);
  return codes !== undefined && (codes.includes(-1) || (filteredState !== undefined && codes.includes(filteredState)));
}

/** Of the learning rows and the modelled variables. */
export function shapeOf(data: Dataset): DataShape {
  const variables = data.variables.filter(isModelled);
  const count = (type: string): number => variables.filter((variable) => variable.type === type).length;
  return {
    rows: data.rows - (data.isTest?.reduce((sum, isTest) => sum + isTest, 0) ?? 0),
    continuous: count("continuous"),
    discrete: count("discrete") + count("ordinal"),
    ordinal: count("ordinal"),
    hasMissing: variables.some(hasGaps),
    hasWeights: data.weights !== undefined,
    ...((data.format === "gdf" || data.format === "edf") && { isExpression: true }),
    isCovariance: data.covariance !== undefined,
    panel: panelShapeOf(data),
  };
}
