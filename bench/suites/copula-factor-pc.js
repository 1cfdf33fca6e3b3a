import {
  accuracyOf,
  discover,
  equivalenceClassOf,
  importData,
  readFactorModel,
  simulate,
} from "../../dist/engine/index.js";
import { measure, referenceFile, referenceJson, requireReference, runCases } from "../harness.js";

requireReference();

const method = "copula-factor-pc";
const rounded = (value) => Number(value.toPrecision(3));

async function againstGalaina(set) {
  const { bootstrap } = referenceJson(`factor-models/${set}/answers.json`);
  const data = await importData(referenceFile(`factor-models/${set}/data.csv`));
  const factorModel = await readFactorModel(referenceFile(`factor-models/${set}/factors.csv`));
  const { cpuSeconds, result } = await measure(() =>
    discover(data, { method, factorModel, bootstrap: { replicates: 10 } }),
  );
  const row = {
    "CPU s": rounded(cpuSeconds),
    "Galaina s": bootstrap.cpuSeconds,
    "times faster": rounded(bootstrap.cpuSeconds / cpuSeconds),
  };
  if (bootstrap.shd === undefined) return row;
  const { nodes, arcs } = referenceJson(`factor-models/${set}/truth.json`);
  const edges = arcs.map(([from, to]) => ({ from, to, fromMark: "tail", toMark: "arrow" }));
  return {
    ...row,
    SHD: accuracyOf(result.graph, equivalenceClassOf({ nodes, edges })).shd,
    "Galaina SHD": bootstrap.shd,
  };
}

async function oneChain(rows) {
  const { data, job } = await simulate({
    generator: "factor-model",
    graph: { nodes: 4, edges: 3 },
    parameters: { rows },
  });
  await discover(data, { ...job, method, parameters: { chains: 1, sweeps: 40, burnIn: 20 } });
  const { cpuSeconds } = await measure(() => discover(data, { ...job, method, parameters: { chains: 1 } }));
  return { "CPU s": rounded(cpuSeconds), "ms per row": rounded((1000 * cpuSeconds) / rows) };
}

await runCases(import.meta.url, {
  ...Object.fromEntries(
    ["sim-likert", "sim-mixed", "sim-wide", "holzinger", "asia"].map((set) => [
      `${set}, 10 replicates`,
      () => againstGalaina(set),
    ]),
  ),
  ...Object.fromEntries([1000, 4000, 16_000].map((rows) => [`one chain, ${rows} rows`, () => oneChain(rows)])),
});
