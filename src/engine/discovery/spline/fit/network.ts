import { takeRows, type Dataset } from "../../../data/dataset.ts";
import { WhenceError } from "../../../errors.ts";
import { forwards, isArc, type Graph } from "../../../graph/graph.ts";
import { countOf } from "../../../wording.ts";
import { prepareJob, type DiscoveryJob } from "../../job.ts";
import type { LearnerInput } from "../../learner.ts";
import { designOf, isLagged, type Design } from "../design.ts";
import type { SplineParameters } from "../parameters.ts";
import type { Column } from "../score/basis.ts";
import { SplineScore } from "../score/spline-score.ts";
import { chosenRows, type ChosenInput } from "../search/problem.ts";
import { rulesOf } from "../search/rules.ts";
import { fitFamily, type FamilyFit, type Term } from "./family.ts";

export interface FittedNode extends Omit<FamilyFit, "terms"> {
  name: string;
  /** Its local score, without the price of its edges. */
  score: number;
}

export interface FittedEdge {
  from: string;
  to: string;
  input: Column;
  target: Column;
  /** Absent when the child is discrete. */
  term?: Term & { partialResiduals: Float64Array };
}

/** A graph's curves on the modelled samples. Plain data. */
export interface SplineFit {
  /** Per sample, its row of the data set, from 0. Of a sample that spans several times, the latest. */
  rows: Int32Array;
  nodes: FittedNode[];
  /** The graph's arrows, in its order. */
  edges: FittedEdge[];
  /** The sum of the nodes' scores and the price of the edges. Lower is better. */
  score: number;
  warnings: string[];
}

export type FitJob = Partial<Pick<DiscoveryJob, "method" | "parameters" | "seed">>;

/** The job's input, and the row of `data` behind each of its rows. */
async function inputOf(data: Dataset, job: FitJob): Promise<{ input: ChosenInput; rows: Int32Array }> {
  const method = job.method === "nnsr" ? "nnsr" : "spline-climbing";
  const prepared = prepareJob(data, { method, parameters: job.parameters, seed: job.seed });
  const input = await chosenRows(prepared.input as LearnerInput<SplineParameters>);
  const learning = Int32Array.from({ length: data.rows }, (_, row) => row).filter((row) => !data.isTest?.[row]);
  return { input, rows: input.drawnRows?.map((row) => learning[row]) ?? learning };
}

/** The rows that the job's `replicateId` draws. Each draw is a new subject, and the old one is `orig_primaryid`. */
export async function resampleOf(data: Dataset, job: FitJob): Promise<Dataset> {
  const { input, rows } = await inputOf(data, job);
  const drawn = takeRows(data, rows);
  const kept = drawn.variables.map((variable) =>
    variable.type === "subject" ? { ...variable, name: "orig_primaryid", type: "unused" as const } : variable,
  );
  return input.drawnRows ? { ...drawn, variables: [input.panel!.subject!, ...kept] } : drawn;
}

export function parentsIn(graph: Graph, { nodes, inputs, time }: Design, dataName: string): Map<number, number[]> {
  const indices = new Map(nodes.map((name, index) => [name, index]));
  const refuse = (causeAndRemedy: string): never => {
    throw new WhenceError("graph-unfit", `The graph cannot be fitted to ${dataName}. ${causeAndRemedy}`);
  };
  const indexOf = (name: string): number =>
    indices.get(name) ?? refuse(`Its node ${name} is no modelled variable. Check the names and the time mode.`);
  const parents = new Map(graph.nodes.map((name): [number, number[]] => [indexOf(name), []]));
  for (const { from, to } of graph.edges.filter(isArc).map(forwards)) {
    const [parent, child] = [indexOf(from), indexOf(to)];
    if (parent === child && !isLagged(time))
      refuse(`${from} points to itself. Remove that edge, or use a dynamic model.`);
    if ("codes" in inputs[child] && "values" in inputs[parent])
      refuse(`The discrete ${to} cannot have the continuous parent ${from}. Reverse or remove that edge.`);
    parents.set(
      child,
      [...new Set([...(parents.get(child) ?? []), parent])].sort((a, b) => a - b),
    );
  }
  return parents;
}

/** Fits every node of `graph` to its parents, on the samples that the job's time mode makes of the data. */
export async function fitSplines(data: Dataset, graph: Graph, job: FitJob = {}): Promise<SplineFit> {
  const { input, rows } = await inputOf(data, job);
  const design = designOf(input);
  const rules = rulesOf(design, input.parameters);
  const score = new SplineScore(design, design.spareBytes);
  const edges = new Map<string, FittedEdge>();
  const nodes: FittedNode[] = [];
  for (const [child, parents] of parentsIn(graph, design, data.name)) {
    const { terms, ...family } = fitFamily(score, child, parents);
    const to = design.nodes[child];
    nodes.push({ name: to, score: rules.isModelled(child) ? score.local(child, parents) : 0, ...family });
    parents.forEach((parent, index) => {
      const from = design.nodes[parent];
      const term = family.regression && {
        ...terms[index],
        partialResiduals: family.regression.residuals.map(
          (residual, row) => residual + terms[index].contributions[row],
        ),
      };
      edges.set(JSON.stringify([from, to]), {
        from,
        to,
        input: design.inputs[parent],
        target: design.targets[child],
        term,
      });
    });
  }
  const arcs = graph.edges.filter(isArc).map(forwards);
  const loose = graph.edges.length - arcs.length;
  return {
    rows: design.rows.at(-1)!.map((row) => rows[row]),
    nodes,
    edges: arcs.map(({ from, to }) => edges.get(JSON.stringify([from, to]))!),
    score: nodes.reduce((sum, node) => sum + node.score, rules.edgePrice * edges.size),
    warnings: [
      ...design.warnings,
      ...(loose > 0 ? [`The fit leaves out ${countOf(loose, "edge")} without a direction.`] : []),
    ],
  };
}
