// Reading, fitting, sampling and missing values, on the standard networks and on bnlearn's alarm data.
import {
  accuracyOf,
  discover,
  fitNetwork,
  generateData,
  importData,
  imputeData,
  readNetwork,
} from "../../dist/engine/index.js";
import { trueClassOf } from "../bnlearn-cases.js";
import { measure, referenceFile, requireReference, runCases } from "../harness.js";
import { arc } from "../inputs.js";

requireReference();

const standard = (name) => readNetwork(referenceFile(`networks/${name}.bif.gz`));
const load = (name, recipe) =>
  importData(referenceFile(`bnlearn/data/${name}.csv.gz`), { typing: { all: "discrete" }, ...recipe });
const seconds = ({ cpuSeconds }) => ({ "CPU s": +cpuSeconds.toFixed(3) });
const graphOf = ({ nodes }) => ({
  nodes: nodes.map(({ name }) => name),
  edges: nodes.flatMap(({ name, parents }) => parents.map((parent) => arc(parent, name))),
});

async function fitSample(name, settings, runs) {
  const network = await standard(name);
  const data = await generateData(network, settings);
  return seconds(await measure(() => fitNetwork(graphOf(network), data), runs));
}

/** Learns a graph and its tables from alarm with a fifth of its cells emptied, and fills them in. */
async function recover(method) {
  const whole = await load("alarm");
  const variables = Object.fromEntries(
    whole.variables.map(({ name }) => [name, { whenMissing: { action: "infer", method } }]),
  );
  const gappy = await load("alarm-missing20", { variables });
  const timing = await measure(async () => {
    const { graph } = await discover(gappy, { method: "hill-climbing" });
    return { graph, ...(await imputeData(await fitNetwork(graph, gappy), gappy)) };
  });
  let [hits, gaps] = [0, 0];
  timing.result.data.variables.forEach(({ codes, states, isImputed }, column) => {
    const truth = whole.variables[column];
    codes.forEach((code, row) => {
      gaps += isImputed[row];
      if (isImputed[row] && states[code] === truth.states[truth.codes[row]]) hits++;
    });
  });
  const { shd } = accuracyOf(timing.result.graph, trueClassOf("alarm"));
  return { ...seconds(timing), recovered: +(hits / gaps).toFixed(4), SHD: shd };
}

await runCases(import.meta.url, {
  "read diabetes (461,069 probabilities)": async () => {
    const file = referenceFile("networks/diabetes.bif.gz");
    return seconds(await measure(() => readNetwork(file), 3));
  },
  "generate alarm, 1,000,000 rows": async () => {
    const network = await standard("alarm");
    return seconds(await measure(() => generateData(network, { rows: 1e6 })));
  },
  "fit alarm, 1,000,000 rows": () => fitSample("alarm", { rows: 1e6 }, 2),
  "EM on alarm, 20,000 rows, 20% missing": () => fitSample("alarm", { rows: 20_000, missingRate: 0.2 }),
  "EM on hepar2, 5,000 rows, 50% missing": () => fitSample("hepar2", { rows: 5000, missingRate: 0.5 }),
  "EM on andes, 5,000 rows, 20% missing": () => fitSample("andes", { rows: 5000, missingRate: 0.2 }),
  "structural EM (bnlearn: 128 s, 0.933, SHD 32)": () => recover("structural-em"),
  "static imputation": () => recover("static"),
  "dynamic imputation": () => recover("dynamic"),
  "entropy-based static": () => recover("entropy-static"),
  "entropy-based dynamic": () => recover("entropy-dynamic"),
});
