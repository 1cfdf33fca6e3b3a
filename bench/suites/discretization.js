import { importReport, withStates, writeImportReport } from "../../dist/engine/index.js";
import { measure, runCases } from "../harness.js";

/** Skewed columns of distinct values that share a factor, and a target that follows the first. */
function table(rows, columns, asked, isWeighted) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const factor = Float64Array.from({ length: rows }, uniform);
  const variables = Array.from({ length: columns }, (_, column) => ({
    name: `X${column}`,
    type: "continuous",
    values: factor.map((shared) => shared - Math.log(uniform())),
    discretization: { asked },
  }));
  const codes = Int32Array.from(variables[0].values, (value) => Number(value + uniform() > 2));
  const target = { name: "Y", type: "discrete", states: ["no", "yes"], codes };
  return {
    name: "generated",
    rows,
    variables: [...variables, target],
    weights: isWeighted ? factor.map(uniform) : undefined,
  };
}

function timed(rows, columns, asked, isWeighted = false) {
  return async () => {
    const data = table(rows, columns, { target: "Y", ...asked }, isWeighted);
    const { cpuSeconds, result } = await measure(() => withStates({ ...data }), 2);
    const { obtained, r2 } = result.variables[0].discretization;
    return { rows, columns, obtained, "R²": Number(r2.toFixed(4)), "CPU s": Number(cpuSeconds.toFixed(2)) };
  };
}

function timedReport(rows, columns) {
  return async () => {
    const data = table(rows, columns, { method: "r2-genopt" }, false);
    const { cpuSeconds } = await measure(() => writeImportReport(importReport(data)));
    return { rows, columns, "CPU s": Number(cpuSeconds.toFixed(2)) };
  };
}

const OTHERS = [
  "k-means",
  "density",
  "normalized-equal-distance",
  "equal-distance",
  "equal-frequency",
  "tree",
  "perturbed-tree",
];

await runCases(import.meta.url, {
  "r2-genopt, 3, short": timed(100_000, 1, { method: "r2-genopt" }),
  "r2-genopt, 3": timed(1_000_000, 1, { method: "r2-genopt" }),
  "r2-genopt, 3, weighted": timed(1_000_000, 1, { method: "r2-genopt" }, true),
  "r2-genopt, 10": timed(1_000_000, 1, { method: "r2-genopt", intervals: 10 }),
  "r2-genopt, 3, wide": timed(200, 20_000, { method: "r2-genopt" }),
  "r2-genopt-star, 10": timed(1_000_000, 1, { method: "r2-genopt-star", intervals: 10 }),
  ...Object.fromEntries(OTHERS.map((method) => [`${method}, 3`, timed(1_000_000, 1, { method })])),
  "supervised-multivariate, 3": timed(20_000, 20, { method: "supervised-multivariate" }),
  "unsupervised-multivariate, 3": timed(20_000, 20, { method: "unsupervised-multivariate" }),
  "report, long": timedReport(1_000_000, 20),
  "report, wide": timedReport(200, 20_000),
});
