import { accuracyOf } from "../../dist/engine/index.js";
import { referenceJson, requireReference } from "../harness.js";
import { arc, copyOfReference, simulatedInput } from "../inputs.js";
import { learningCase } from "../learning.js";
import { runTabCases } from "../tab-cases.js";

requireReference();
const f1Text = (f1) => `F1 ${f1.toFixed(3)}`;
const judge = (graph, truth) => f1Text(accuracyOf(graph, truth).arrowhead.f1);

function referenceCase(set, method) {
  const { mode, splineHc, linearHc } = referenceJson(`ingor/${set}/answers.json`);
  const { node, edge } = referenceJson(`ingor/${set}/truth.ing`);
  const nodes = node.map(({ name }) => name);
  const truth = { nodes, edges: edge.map(({ src, dst }) => arc(nodes[src], nodes[dst])) };
  const accuracy = `${f1Text(splineHc.directedF1)}; with linear scores, ${f1Text(linearHc.directedF1)}`;
  return learningCase({
    input: (_, folder) => ({ files: [copyOfReference(`ingor/${set}/data.gdf`, folder)], truth }),
    job: { method, parameters: { time: mode } },
    judge,
    peers: method === "nnsr" ? [] : [{ name: "A NumPy version", recorded: { seconds: splineHc.cpuSeconds, accuracy } }],
    scales: [],
  });
}

function nonlinearCase(method, nodes, scales) {
  const job = { generator: "nonlinear", graph: { nodes, edges: 1.5 * nodes }, parameters: { rows: 500 }, seed: 1 };
  return learningCase({ input: simulatedInput(job), job: { method }, judge, scales });
}

const SETS = ["static-20", "static-100", "mixed-16", "dynamic-15"];

await runTabCases({
  ...Object.fromEntries(SETS.map((set) => [`Climbing, ${set}`, referenceCase(set, "spline-climbing")])),
  "Climbing, 50 variables": nonlinearCase("spline-climbing", 50, [10]),
  "NNSR, static-100": referenceCase("static-100", "nnsr"),
  "NNSR, 2,000 by 500": nonlinearCase("nnsr", 2000, []),
});
