import { fitSplines, parentsIn, type FittedEdge, type SplineFit } from "../discovery/spline/fit/network.ts";
import { sampleTables } from "../discovery/spline/fit/tables.ts";
import { SplineScore } from "../discovery/spline/score/spline-score.ts";
import { findCycle } from "../graph/ancestry.ts";
import { nodeAttributes, PARTIAL_RESIDUALS, withNodeAttributes } from "../graph/attributes.ts";
import { forwards, isArc, type Attributes, type Edge, type Graph } from "../graph/graph.ts";
import { arrowParents } from "../graph/neighbourhood.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import { jobOf, problemFor, type FitInput } from "./problem.ts";
import type { ToolOutput } from "./tool.ts";

/** Scores that differ by less agree up to rounding. */
const ROUNDING = 1e-6;

function edgesWith({ edges }: Graph, fit: SplineFit, added: (edge: FittedEdge) => Attributes | undefined): Edge[] {
  let next = 0;
  return edges.map((edge) =>
    isArc(edge) ? { ...forwards(edge), attributes: { ...edge.attributes, ...added(fit.edges[next++]) } } : edge,
  );
}

function curveOf({ term, input }: FittedEdge): Attributes | undefined {
  if (!term) return undefined;
  const coefficients = Array.from(term.coefficients);
  return "range" in input ? { bspline: coefficients, range: [...input.range] } : { levels: coefficients };
}

export async function attachScores(input: FitInput): Promise<ToolOutput> {
  const { graph } = input;
  const job = jobOf(input);
  const fit = await fitSplines(input.data!, graph, job);
  const fitted = new Map(fit.nodes.map((node) => [node.name, node]));
  const scored = withNodeAttributes(graph, (node) => {
    const { score, regression } = fitted.get(node)!;
    return { score, ...(regression && { mean: regression.mean, noise: regression.noise }) };
  });
  const parents = arrowParents(graph);
  const isCyclic = !["dynamic", "paired"].includes(String(job.parameters!.time)) && findCycle(parents);
  return {
    graph: { ...scored, edges: edgesWith(graph, fit, curveOf), attributes: { ...graph.attributes, score: fit.score } },
    summary: `Score ${fit.score.toFixed(2)} (lower is better)`,
    warnings: [
      ...fit.warnings,
      ...(isCyclic
        ? ["The graph has a cycle, so its total cannot be set against an acyclic graph's. Break cycles first."]
        : []),
    ],
    facts: [
      ["Score, with the price of the edges", fit.score.toFixed(4)],
      ["Samples", fit.rows.length],
    ],
    table: {
      title: "Local scores",
      columns: ["Variable", "Causes", "Score", "Noise"],
      rows: graph.nodes.map((node, index) => [
        node,
        parents[index].length,
        fitted.get(node)!.score,
        fitted.get(node)!.regression?.noise ?? NaN,
      ]),
    },
  };
}

export async function attachResiduals(input: FitInput): Promise<ToolOutput> {
  const { graph } = input;
  const fit = await fitSplines(input.data!, graph, jobOf(input));
  const edges = edgesWith(graph, fit, ({ term }) => term && { [PARTIAL_RESIDUALS]: Array.from(term.partialResiduals) });
  const without = fit.edges.filter(({ term }) => !term).length;
  return {
    graph: { ...graph, edges },
    summary: `${countOf(fit.rows.length, "residual")} on each of ${countOf(fit.edges.length - without, "edge")}`,
    warnings: [
      ...fit.warnings,
      ...(without > 0
        ? [`${countOf(without, "edge leads", "edges lead")} to a discrete variable, which has no residuals.`]
        : []),
    ],
    files: [
      {
        label: "Partial residuals, a row per arrow",
        suffix: "PR.Y",
        text: sampleTables({ ...fit, nodes: [] })["PR.Y"],
      },
    ],
  };
}

/** Sets a score that has filled its caches, and any that the graph carries, against one that keeps nothing. */
export async function checkScores(input: FitInput, { onProgress }: RunOptions): Promise<ToolOutput> {
  const { design, rules, score, warnings } = await problemFor(input);
  const families = [...parentsIn(input.graph, design, input.data!.name)].filter(([child]) => rules.isModelled(child));
  for (const [child, parents] of families) {
    for (const parent of parents)
      score.local(
        child,
        parents.filter((other) => other !== parent),
      );
    score.local(child, parents);
  }
  const uncached = new SplineScore(design, 0);
  let largest = 0;
  const rows = families.map(([child, parents], index) => {
    onProgress?.({ stage: "Scoring afresh", fraction: index / families.length });
    const { score: attached } = nodeAttributes(input.graph, design.nodes[child]);
    const [fresh, cached] = [uncached.local(child, parents), score.local(child, parents)];
    const gap = Math.max(Math.abs(cached - fresh), typeof attached === "number" ? Math.abs(attached - fresh) : 0);
    largest = Math.max(largest, gap);
    return [design.nodes[child], fresh, cached, typeof attached === "number" ? attached : NaN, gap];
  });
  return {
    summary: `Largest difference ${largest === 0 ? 0 : largest.toPrecision(2)}`,
    warnings: [
      ...warnings,
      ...(largest <= ROUNDING
        ? []
        : ["The scores differ by more than rounding. Attached ones may come from other data, settings or software."]),
    ],
    facts: [["Largest difference", largest]],
    table: { title: "Local scores", columns: ["Variable", "Afresh", "From caches", "Attached", "Difference"], rows },
  };
}
