import { reach } from "../../graph/ancestry.ts";
import type { RunOptions } from "../../run.ts";
import { indicator, onlyState, zeros } from "../distribution.ts";
import { impossibleEvidence } from "../errors.ts";
import { entriesOf, type Model } from "../indexed-network.ts";
import { JunctionTree, type Explanation } from "../junction-tree.ts";
import { cutArcs, type Answer, type Question } from "../question.ts";
import { logAdd } from "./kernels.ts";
import { planTree, type Plan } from "./plan.ts";

/** Some ancestors of the targets and the evidence, with a tree that is run once per joint state of `cutset`. */
interface Part {
  nodes: number[];
  /** The same nodes renumbered from 0, where each observed or conditioned node has one state left. */
  structure: Omit<Model, "tables">;
  cutset: number[];
  plan: Plan;
}

/** Exact inference for one pattern of evidence and targets, where the whole network's tree is too costly. */
export interface PrunedRoute {
  parts: Part[];
  work: number;
  bytes: number;
}

export interface Budget {
  work: number;
  bytes: number;
}

const TRIES_PER_PART = 6;

/** The nodes that have one state left, by hard evidence or intervention. */
export function knownStates({ likelihoods, forced }: Question): Map<number, number> {
  const known = new Map(forced);
  for (const [node, likelihood] of likelihoods) {
    if (!known.has(node) && onlyState(likelihood) !== -1) known.set(node, onlyState(likelihood));
  }
  return known;
}

function workOf(part: Part, model: Model): number {
  return entriesOf(part.cutset, model.sizes) * (part.plan.work + part.nodes.length);
}

function planPart(model: Model, nodes: number[], known: ReadonlyMap<number, number>, budget: Budget): Part | undefined {
  const places = new Map(nodes.map((node, place) => [node, place]));
  const structure = {
    sizes: nodes.map((node) => (known.has(node) ? 1 : model.sizes[node])),
    parents: nodes.map((node) => model.parents[node].map((parent) => places.get(parent)!)),
  };
  const cutset: number[] = [];
  for (;;) {
    const plan = planTree(structure, TRIES_PER_PART);
    if (!plan) return undefined;
    const part = { nodes, structure, cutset, plan };
    if (workOf(part, model) > budget.work) return undefined;
    if (plan.bytes <= budget.bytes) return part;
    const weights = zeros(nodes.length);
    for (const { scope, entries } of plan.vertices) for (const place of scope) weights[place] += entries;
    const heaviest = weights.reduce((best, weight, place) => (weight > weights[best] ? place : best), 0);
    if (weights[heaviest] === 0) return undefined;
    structure.sizes[heaviest] = 1;
    cutset.push(nodes[heaviest]);
  }
}

function routeOf(parts: Part[], model: Model): PrunedRoute {
  return {
    parts,
    work: parts.reduce((sum, part) => sum + workOf(part, model), 0),
    bytes: parts.reduce((most, part) => Math.max(most, part.plan.bytes), 0),
  };
}

/**
 * Drops the barren nodes and slices out the observed ones; then takes the targets all at once or, if that is cheaper
 * and `order` (parents first) is given, a few at a time. Undefined when nothing fits the budget.
 */
export function planPrunedRoute(
  whole: Model,
  question: Question,
  budget: Budget,
  order?: readonly number[],
): PrunedRoute | undefined {
  const model = cutArcs(whole, question.forced);
  const known = knownStates(question);
  const ancestors = (targets: readonly number[]): number[] => [
    ...reach([...targets, ...question.likelihoods.keys()], (node) => model.parents[node]),
  ];
  const single = planPart(model, ancestors(question.targets), known, budget);
  const together = single && routeOf([single], model);
  if (!order || question.targets.length < 2) return together;

  const waiting = new Set(question.targets);
  const parts: Part[] = [];
  let work = together?.work ?? budget.work;
  for (const target of order.toReversed()) {
    if (!waiting.has(target)) continue;
    const part = planPart(model, ancestors([target]), known, { ...budget, work });
    if (!part) return together;
    // Planning is itself work, which makes many small parts dearer than they look.
    work -= workOf(part, model) + (together ? 2000 * part.nodes.length : 0);
    parts.push(part);
    for (const node of part.nodes) waiting.delete(node);
  }
  return routeOf(parts, model);
}

function sliceTable(model: Model, node: number, known: ReadonlyMap<number, number>): Float64Array {
  let table = model.tables[node];
  let stride = 1;
  for (const variable of [...model.parents[node], node].reverse()) {
    const size = model.sizes[variable];
    const state = known.get(variable);
    if (state === undefined) {
      stride *= size;
      continue;
    }
    const source = table;
    table = new Float64Array(source.length / size);
    for (let entry = 0; entry < table.length; entry++) {
      table[entry] = source[(Math.floor(entry / stride) * size + state) * stride + (entry % stride)];
    }
  }
  return table;
}

/** Yields the part's tree, loaded, for each joint state of the cutset that is possible. */
function* runsOf(
  part: Part,
  whole: Model,
  question: Question,
  options: RunOptions,
): Generator<{ tree: JunctionTree; known: ReadonlyMap<number, number> }> {
  const model = cutArcs(whole, question.forced);
  const known = knownStates(question);
  const tree = new JunctionTree({ ...part.structure, tables: [] }, part.plan);
  const runs = entriesOf(part.cutset, model.sizes);
  for (let run = 0; run < runs; run++) {
    options.signal?.throwIfAborted();
    if (runs > 1) options.onProgress?.({ stage: "Conditioning", fraction: run / runs });
    let rest = run;
    for (const node of part.cutset) {
      known.set(node, rest % model.sizes[node]);
      rest = Math.floor(rest / model.sizes[node]);
    }
    tree.setTables(part.nodes.map((node) => sliceTable(model, node, known)));
    part.nodes.forEach((node, place) => {
      const likelihood = question.likelihoods.get(node);
      if (likelihood) tree.setLikelihood(place, known.has(node) ? [likelihood[known.get(node)!]] : likelihood);
    });
    if (tree.logEvidence() > -Infinity) yield { tree, known };
  }
}

/** Undefined when the evidence is impossible. */
export function solvePruned(
  route: PrunedRoute,
  model: Model,
  question: Question,
  options: RunOptions = {},
): Answer | undefined {
  const waiting = new Set(question.targets);
  const found = new Map<number, number[]>();
  let logEvidence = 0;
  for (const part of route.parts) {
    const wanted = [...part.nodes.entries()].filter(([, node]) => waiting.delete(node));
    for (const [, node] of wanted) found.set(node, zeros(model.sizes[node]));
    logEvidence = -Infinity;
    for (const { tree, known } of runsOf(part, model, question, options)) {
      logEvidence = logAdd(logEvidence, tree.logEvidence());
      const share = Math.exp(tree.logEvidence() - logEvidence);
      for (const [place, node] of wanted) {
        const inRun = known.has(node) ? indicator(model.sizes[node], known.get(node)!) : tree.marginal(place);
        const mixed = found.get(node)!;
        inRun.forEach((probability, state) => (mixed[state] += share * (probability - mixed[state])));
      }
    }
    if (logEvidence === -Infinity) return undefined;
  }
  return { marginals: question.targets.map((node) => found.get(node)!), logEvidence };
}

/** `route` must have been planned for all nodes at once: barren nodes count in an explanation. */
export function explainPruned(route: PrunedRoute, model: Model, question: Question, options: RunOptions): Explanation {
  const [part] = route.parts;
  const best = { states: new Int32Array(model.sizes.length), logJoint: -Infinity };
  for (const { tree, known } of runsOf(part, model, question, options)) {
    const { states, logJoint } = tree.mostProbable();
    if (logJoint <= best.logJoint) continue;
    best.logJoint = logJoint;
    part.nodes.forEach((node, place) => (best.states[node] = known.get(node) ?? states[place]));
  }
  if (best.logJoint === -Infinity) throw impossibleEvidence();
  return best;
}
