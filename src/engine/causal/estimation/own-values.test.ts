import { expect, test } from "vitest";
import { importData } from "../../data/import-data.ts";
import { fitNetwork } from "../../network/fit.ts";
import { graphOf, textFile } from "../../testing/fixtures.ts";
import { estimateCausalEffect } from "./effect.ts";

test.each([
  ["1", "2", "3"],
  ["a", "b", "c"],
])("every method compares means of the user's values, for states %s, %s, %s", async (...states) => {
  const rows = (drug: string, counts: number[]) =>
    counts.flatMap((count, state) => Array.from({ length: count }, () => `${drug},${states[state]}`));
  const lines = ["Drug,Loss", ...rows("no", [200, 100, 100]), ...rows("yes", [100, 100, 200])];
  const data = await importData(textFile("trial.csv", lines.join("\n")));
  const network = await fitNetwork(graphOf(["Drug --> Loss"]), data, { estimator: "maximum-likelihood" });
  const [drug, loss] = network.nodes;
  const valued = { ...network, nodes: [drug, { ...loss, values: [0, 10, 100], hasOwnValues: true }] };
  for (const method of ["network", "regression", "doubly-robust"] as const) {
    const effect = await estimateCausalEffect(valued, { treatment: "Drug", outcome: "Loss", data, method });
    expect(effect.estimate).toBeCloseTo(52.5 - 27.5, 6);
    expect(effect.warnings).toEqual([]);
  }
});
