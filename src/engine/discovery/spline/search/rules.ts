import { WhenceError } from "../../../errors.ts";
import type { Knowledge, KnownArc } from "../../../knowledge/knowledge.ts";
import { resolveKnowledge } from "../../../knowledge/resolve.ts";
import { isLagged, varies, type Design } from "../design.ts";
import type { SplineParameters } from "../parameters.ts";

/** The most of all kinds, of continuous and of discrete ones. −1 is no limit. */
export type Limits = [all: number, continuous: number, discrete: number];

/** Which graphs the time mode, the types, the limits and the knowledge permit. */
export interface Rules {
  allows(parent: number, child: number): boolean;
  /** Whether the node has a term in the network's score. */
  isModelled(node: number): boolean;
  /** Per node, the parents that it must have, rising. */
  required: number[][];
  /** Whether an arrow could close a cycle that is not allowed. */
  hasOrder: boolean;
  /** What each edge adds to the score. */
  edgePrice: number;
  parentLimits: Limits;
  candidateLimits: Limits;
  isWithin(nodes: readonly number[], limits: Limits): boolean;
  warnings: string[];
}

const NO_KNOWLEDGE: Knowledge = { tiers: [], forbidden: [], required: [] };

/** The statements that name a node of a slice, or with `wanted` false, the others. */
function statementsOf(knowledge: Knowledge, isSliced: (name: string) => boolean, wanted: boolean): Knowledge {
  const arcs = (list: KnownArc[]): KnownArc[] =>
    list.filter(({ from, to }) => (isSliced(from) || isSliced(to)) === wanted);
  return {
    tiers: knowledge.tiers.map((tier) => ({
      ...tier,
      variables: tier.variables.filter((name) => isSliced(name) === wanted),
    })),
    forbidden: arcs(knowledge.forbidden),
    required: arcs(knowledge.required),
    variables: knowledge.variables?.filter(({ name }) => isSliced(name) === wanted),
    constraintGraphs: knowledge.constraintGraphs?.filter(({ nodes }) => nodes.some(isSliced) === wanted),
  };
}

/** A rule on variables holds in every slice. A rule on names such as `g@2` holds for those nodes alone. */
export function rulesOf(design: Design, parameters: SplineParameters, knowledge: Knowledge = NO_KNOWLEDGE): Rules {
  const { time, nodes, variables, slices, inputs, targets } = design;
  const width = variables.length;
  const plain = new Set(variables);
  const isSliced = (name: string): boolean => slices.length > 0 && name.includes("@") && !plain.has(name);
  const general = resolveKnowledge(statementsOf(knowledge, isSliced, false), variables, time !== "static");
  const particular = resolveKnowledge(statementsOf(knowledge, isSliced, true), nodes);
  const isDiscrete = inputs.map((column) => "codes" in column);
  const [canCause, canFollow] = [inputs.map(varies), targets.map(varies)];
  const hasWithin = time === "hybrid" || time === "expanded-hybrid";

  function fitsTime(parent: number, child: number): boolean {
    if (slices.length === 0) return isLagged(time) || parent !== child;
    const lag = Math.floor(child / width) - Math.floor(parent / width);
    return lag === 1 || (lag === 0 && hasWithin && parent !== child && (time !== "hybrid" || child >= width));
  }

  function obstacle(parent: number, child: number): string | undefined {
    if (!fitsTime(parent, child)) return "this time mode has no such edge";
    if (isDiscrete[child] && !isDiscrete[parent]) return "a discrete variable takes only discrete parents here";
    if (!canCause[parent] || !canFollow[child]) return "one of the two never varies";
    const isForbidden =
      (!general.constraints.isEmpty && general.constraints.isForbidden(parent % width, child % width)) ||
      (!particular.constraints.isEmpty && particular.constraints.isForbidden(parent, child));
    return isForbidden ? "another rule forbids it" : undefined;
  }

  const repeated = general.constraints.requiredArcs.flatMap(([from, to]) =>
    slices.length === 0
      ? [[from, to]]
      : slices.slice(1).map((_, slice) => [slice * width + from, (slice + 1) * width + to]),
  );
  const required: number[][] = nodes.map(() => []);
  for (const [parent, child] of [...repeated, ...particular.constraints.requiredArcs]) {
    const reason = obstacle(parent, child);
    if (reason) {
      throw new WhenceError(
        "contradictory-knowledge",
        `The knowledge requires ${nodes[parent]} → ${nodes[child]}, but ${reason}. Remove that rule.`,
      );
    }
    if (!required[child].includes(parent)) required[child].push(parent);
  }

  return {
    allows: (parent, child) => obstacle(parent, child) === undefined,
    isModelled: (node) => canFollow[node] && (time !== "hybrid" || node >= width),
    required: required.map((parents) => parents.sort((a, b) => a - b)),
    hasOrder: time === "static" || hasWithin,
    edgePrice: 2 * Math.log(width),
    parentLimits: [parameters.maxParents, parameters.maxContinuousParents, parameters.maxDiscreteParents],
    candidateLimits: [parameters.candidates, parameters.continuousCandidates, parameters.discreteCandidates],
    isWithin(list, limits) {
      const discrete = list.reduce((count, node) => count + Number(isDiscrete[node]), 0);
      return [list.length, list.length - discrete, discrete].every(
        (count, kind) => limits[kind] < 0 || count <= limits[kind],
      );
    },
    warnings: [...general.warnings, ...particular.warnings],
  };
}
