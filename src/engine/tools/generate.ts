import type { Variable } from "../data/dataset.ts";
import { curveAt, fitFamily } from "../discovery/spline/fit/family.ts";
import { parentsIn } from "../discovery/spline/fit/network.ts";
import type { Problem } from "../discovery/spline/search/problem.ts";
import { WhenceError } from "../errors.ts";
import { topologicalOrder } from "../graph/ancestry.ts";
import { checkLimit } from "../limits.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { causalDagOf } from "../simulate/dags.ts";
import { simulate } from "../simulate/simulate.ts";
import { countOf } from "../wording.ts";
import type { ParametersOf } from "./parameters.ts";
import { problemFor } from "./problem.ts";
import type { ToolInput, ToolOutput } from "./tool.ts";

type Input = ToolInput<ParametersOf<"gendata">>;

interface Family {
  child: number;
  parents: number[];
  /** The parents' simulated columns. */
  causes: Variable[];
}

/** From the posterior means of its table, as the fit has them. */
function drawCodes({ design }: Problem, { child, parents, causes }: Family, rows: number, random: Random): Int32Array {
  type Categories = { codes: Int32Array; states: string[] };
  const { codes, states } = design.targets[child] as Categories;
  const observed = parents.map((parent) => design.inputs[parent] as Categories);
  const prior = 1 / observed.reduce((cells, column) => cells * column.states.length, states.length);
  const unseen = states.map(() => prior);
  const counts = new Map<string, number[]>();
  codes.forEach((code, sample) => {
    const key = observed.map((column) => column.codes[sample]).join();
    if (!counts.has(key)) counts.set(key, [...unseen]);
    counts.get(key)![code]++;
  });
  return new Int32Array(rows).map((_, row) =>
    random.choose(counts.get(causes.map((cause) => cause.codes![row]).join()) ?? unseen),
  );
}

function drawValues(
  problem: Problem,
  { child, parents, causes }: Family,
  { rows, noise }: Input["parameters"],
  random: Random,
): Float64Array {
  const { terms, regression } = fitFamily(problem.score, child, parents);
  const spread = regression!.noise * (parents.length > 0 ? noise : 1);
  const values = new Float64Array(rows).map(() => regression!.mean + spread * random.normal());
  terms.forEach(({ coefficients }, index) => {
    const [column, cause] = [problem.design.inputs[parents[index]], causes[index]];
    for (let row = 0; row < rows; row++)
      values[row] +=
        "range" in column ? curveAt(coefficients, column.range, cause.values![row]) : coefficients[cause.codes![row]];
  });
  return values;
}

async function fromFit(input: Input): Promise<ToolOutput> {
  const { rows, seed } = input.parameters;
  const dag = causalDagOf(input.graph);
  checkLimit("cells", rows * dag.nodes.length, "The simulation");
  const problem = await problemFor(input);
  const { nodes, targets } = problem.design;
  const families = parentsIn(dag, problem.design, input.data!.name);
  const columns: Variable[] = [];
  for (const child of topologicalOrder(nodes.map((_, node) => families.get(node) ?? []))) {
    const parents = families.get(child);
    if (!parents) continue;
    const family = { child, parents, causes: parents.map((parent) => columns[parent]) };
    const [name, target, random] = [nodes[child], targets[child], new Random(seed, child)];
    columns[child] =
      "states" in target
        ? { name, type: "discrete", states: target.states, codes: drawCodes(problem, family, rows, random) }
        : { name, type: "continuous", values: drawValues(problem, family, input.parameters, random) };
  }
  const variables = [...families.keys()].map((node) => columns[node]);
  return { data: { name: "Simulated data", rows, variables }, warnings: problem.warnings };
}

export async function generateRows(input: Input, options: RunOptions): Promise<ToolOutput> {
  const { graph } = input;
  const { curves, rows, noise, seed } = input.parameters;
  if (graph.kind === "lagged")
    throw new WhenceError(
      "graph-unfit",
      'These arrows act over time, and a row holds one value per node. Put "Unroll over time" before this step.',
    );
  const output: ToolOutput =
    curves === "fitted"
      ? await fromFit(input)
      : { data: (await simulate({ generator: "nonlinear", graph, parameters: { rows, noise }, seed }, options)).data };
  return { ...output, summary: `${countOf(rows, "row")} of ${countOf(output.data!.variables.length, "variable")}` };
}
