import { argumentsOf, graphOf, pathOf, runDriver } from "./driver.js";

const setting = "WHENCE_RSCRIPT";

function methodsOf(discrete) {
  const pc = { test: discrete ? ["chi-square", "g-square"] : ["fisher-z"], alpha: 0.01, depth: -1 };
  // bnlearn orients colliders by a rule of its own, so the graphs may differ under either of ours.
  const methods = { pc: { ...pc, colliderRule: ["max-p", "sepset"] } };
  if (!discrete) return methods;
  const climb = { score: ["bic", "bdeu"], samplePrior: 1, structurePrior: [0], maxParents: -1 };
  return {
    "hill-climbing": { ...climb, restarts: 0, perturbations: 8 },
    tabu: { ...climb, restarts: [0], tabuLength: 10 },
    ...methods,
  };
}

const drive = (parameters, options) => runDriver(process.env[setting], [pathOf("bnlearn.R"), ...parameters], options);

export const bnlearn = {
  name: "bnlearn",
  setting,
  methods: Object.keys(methodsOf(true)),
  available: () => Boolean(process.env[setting]),
  version: () => drive([]).text("version"),
  run(job) {
    const { file, discrete = false, method, bootstrap, runs = 8, timeoutSeconds } = job;
    const task = { file, discrete, method, runs, replicates: bootstrap?.replicates ?? 0 };
    const parameters = argumentsOf("bnlearn", methodsOf(discrete), job);
    const output = drive([...Object.entries(task).map((entry) => entry.join("=")), ...parameters], { timeoutSeconds });
    return { ...output.cost, graph: graphOf(output), score: output.number("score") };
  },
};
