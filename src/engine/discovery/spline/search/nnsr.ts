import { Random } from "../../../numeric/random.ts";
import type { RunOptions } from "../../../run.ts";
import { countOf } from "../../../wording.ts";
import type { LearnerInput, LearnerResult, PartsPlan } from "../../learner.ts";
import type { NnsrParameters } from "../parameters.ts";
import { candidatesOf, climb, without, type NodeLists } from "./greedy.ts";
import { problemOf, type Problem } from "./problem.ts";
import { resultOf } from "./result.ts";
import { pathsOf, RoundTally, sampleNodes, type Round } from "./subsets.ts";

// Neighbour node sampling and repeat (Tamada et al. 2011). The work comes in stages of independent parts, each of which
// reads only earlier stages, so the result does not depend on the number of workers.

type Input = LearnerInput<NnsrParameters>;

interface Part {
  /** For consecutive nodes, the candidates that are worth an edge by themselves. */
  screened: number[][];
  rounds: Round[];
}

/** The screening, a stage of uniform samples, then those of walks. */
const STAGES = 11;
const PARTS = 12;
const SCREENING_SHARE = 0.2;
const FEWEST_VISITS = 10;

/** A worker's parts of one job share their splines and caches. */
const problems = new WeakMap<NnsrParameters, { data: Input["data"]; problem: Promise<Problem> }>();

function problemOnce(input: Input): Promise<Problem> {
  const { parameters, data } = input;
  if (problems.get(parameters)?.data !== data) problems.set(parameters, { data, problem: problemOf(input) });
  return problems.get(parameters)!.problem;
}

/** The indices in one of `shares` equal shares of `count`. */
function shareOf(count: number, share: number, shares: number): number[] {
  const [first, end] = [share, share + 1].map((edge) => Math.ceil((count * edge) / shares));
  return Array.from({ length: end - first }, (_, index) => first + index);
}

function stageOf({ parts = [] }: Input): number {
  return parts.length / PARTS;
}

export function planStage(input: Input): PartsPlan {
  const stage = stageOf(input);
  const doneBefore = (next: number): number =>
    next && SCREENING_SHARE + ((1 - SCREENING_SHARE) * (next - 1)) / (STAGES - 1);
  return {
    count: PARTS,
    noun: stage === 0 ? "parts of the screening" : `parts of stage ${stage} of ${STAGES - 1}`,
    hasMore: stage + 1 < STAGES,
    span: [doneBefore(stage), doneBefore(stage + 1)],
  };
}

function earlierOf(input: Input, size: number): { tally: RoundTally; screened: number[][] } {
  const parts = input.parts as Part[];
  return {
    tally: new RoundTally(
      size,
      parts.flatMap(({ rounds }) => rounds),
    ),
    screened: parts.flatMap(({ screened }) => screened),
  };
}

export async function runPart(input: Input, part: number, { signal }: RunOptions): Promise<Part> {
  const problem = await problemOnce(input);
  const { score, rules, design } = problem;
  const { screen, subsetSize, rounds } = input.parameters;
  const size = design.nodes.length;
  const stage = stageOf(input);
  if (stage === 0) {
    const all = [...design.nodes.keys()];
    const screened = shareOf(size, part, PARTS).map((child) => {
      signal?.throwIfAborted();
      if (!screen || size <= subsetSize) return [];
      const isWorthy = (parent: number): boolean =>
        score.single(child, parent) + rules.edgePrice < score.local(child, []);
      return candidatesOf(problem, child, all).filter(isWorthy);
    });
    return { screened, rounds: [] };
  }
  const { tally, screened } = earlierOf(input, size);
  const paths = stage > 1 ? pathsOf(tally, screened) : undefined;
  const done = shareOf(rounds, (stage - 1) * PARTS + part, (STAGES - 1) * PARTS).map((round): Round => {
    signal?.throwIfAborted();
    const random = new Random(problem.seed, round);
    const nodes = sampleNodes(paths, size, Math.min(size, subsetSize), random);
    const parents = climb(problem, new Map(nodes.map((child) => [child, candidatesOf(problem, child, nodes)])), random);
    const arcs = nodes.flatMap((child) =>
      parents.get(child)!.flatMap((parent) => (nodes.includes(parent) ? [parent, child] : [])),
    );
    return { nodes: Int32Array.from(nodes), arcs: Int32Array.from(arcs) };
  });
  return { screened: [], rounds: done };
}

/** Drops the parent that adds least, until each is worth its edge. */
function pruned({ score, rules }: Problem, child: number, frequent: number[]): number[] {
  for (let own = frequent; ;) {
    const [weakest] = own
      .filter((parent) => !rules.required[child].includes(parent))
      .map((parent) => ({ rest: without(own, parent), cost: score.local(child, without(own, parent)) }))
      .sort((a, b) => a.cost - b.cost);
    if (!weakest || weakest.cost > score.local(child, own) + rules.edgePrice) return own;
    own = weakest.rest;
  }
}

/** The frequent arcs within the limits on parents. Of two that contradict each other, the rarer goes. */
function frequentParents({ rules }: Problem, tally: RoundTally, threshold: number): NodeLists {
  const parents: NodeLists = new Map(rules.required.entries());
  const frequent = tally.frequencies().filter(({ frequency }) => frequency >= threshold);
  const rank = ({ parent, child }: { parent: number; child: number }): number => tally.timesFound(parent, child);
  for (const { parent, child } of frequent.sort((a, b) => b.frequency - a.frequency || rank(b) - rank(a))) {
    const more = [...parents.get(child)!, parent].sort((a, b) => a - b);
    const isSettled =
      rules.required[child].includes(parent) || (rules.hasOrder && parents.get(parent)!.includes(child));
    if (!isSettled && rules.isWithin(more, rules.parentLimits)) parents.set(child, more);
  }
  return parents;
}

export async function runNnsr(given: Input, options: RunOptions): Promise<LearnerResult> {
  let input = given;
  while (stageOf(input) < STAGES) {
    const { noun, span = [0, 1] } = planStage(input);
    const parts = [...(input.parts ?? [])];
    for (let part = 0; part < PARTS; part++) {
      const fraction = span[0] + ((span[1] - span[0]) * part) / PARTS;
      options.onProgress?.({ stage: `${part} of ${PARTS} ${noun} done`, fraction, backend: "wasm" });
      parts.push(await runPart(input, part, options));
    }
    input = { ...input, parts };
  }
  options.onProgress?.({ stage: "Joining the small networks" });
  const problem = await problemOnce(input);
  problems.delete(input.parameters);
  const { threshold, prune, rounds, subsetSize } = input.parameters;
  const size = problem.design.nodes.length;
  const { tally } = earlierOf(input, size);
  const parents = frequentParents(problem, tally, threshold);
  if (prune) for (const [child, own] of parents) if (own.length > 0) parents.set(child, pruned(problem, child, own));
  const result = resultOf(problem, parents, (parent, child) =>
    problem.rules.required[child].includes(parent)
      ? 1
      : tally.timesFound(parent, child) / tally.timesTogether(parent, child),
  );
  if (size > subsetSize && rounds * subsetSize < FEWEST_VISITS * size) {
    const enough = countOf(Math.ceil((FEWEST_VISITS * size) / subsetSize), "round");
    result.warnings.push(`Each variable was sampled only a few times, so edges were missed. Use at least ${enough}.`);
  }
  if (result.graph.kind === "mixed")
    result.warnings.push(
      "The small networks disagree on some directions, so the graph has a cycle. It is no evidence of feedback.",
    );
  return { ...result, strengthMeaning: "The share of the small networks with both variables that had this arrow" };
}
