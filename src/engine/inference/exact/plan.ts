import { Random } from "../../numeric/random.ts";
import { entriesOf, type Model } from "../indexed-network.ts";
import { eliminationOrder, type Heuristic } from "./elimination-order.ts";

/**
 * A vertex of a binary junction tree: a node's table, or the product of two vertices with some variables summed out.
 * Only these messages are ever stored. The cliques, which are far larger, exist only as loops.
 */
export interface Vertex {
  /** Slowest first. A product's is: `blockVariables` of those only in `inner`, those kept of `outer`, then the rest. */
  scope: number[];
  entries: number;
  /** The smaller factor, whose zeros are skipped; −1 for a table. */
  outer: number;
  inner: number;
  summed: number[];
  blockVariables: number;
  /** The joint states of the block variables, and of the other variables that are only in `inner`. */
  blocks: number;
  run: number;
  /** The product that this vertex is a factor of; −1 for the root. */
  parent: number;
}

export interface Plan {
  /** The nodes' tables in their order, then the products, each after its factors. The last is P(evidence). */
  vertices: Vertex[];
  /** The entries of all cliques: the multiplications of one pass. */
  work: number;
  bytes: number;
}

export const MOST_BYTES = 1e9;
/** Longer runs are split into blocks, so that the part of the inner factor in use stays in the cache. */
const LONGEST_RUN = 512;
const MOST_FACTORS_PAIRED = 10;
const HEURISTICS: readonly Heuristic[] = ["weighted-fill", "fill", "weight"];
const MOST_TRIES = 60;
/** What one more try costs per node, in units of `work`, with a margin so that it is likely to pay. */
const TRY_COST = 3500;
const NONE: number[] = [];

/** A childless node is summed out as its table is loaded, and a node with one state is no variable at all. */
function tableScopes({ sizes, parents }: Omit<Model, "tables">): number[][] {
  const hasChild = sizes.map(() => false);
  for (const list of parents) for (const parent of list) hasChild[parent] = true;
  return parents.map((list, node) => {
    const scope = list.filter((parent) => sizes[parent] > 1);
    if (hasChild[node] && sizes[node] > 1) scope.push(node);
    return scope;
  });
}

function planOrder(scopes: readonly number[][], sizes: readonly number[], order: readonly number[]): Plan {
  const vertices: Vertex[] = [];
  const holders: number[][] = sizes.map(() => []);
  const uses = sizes.map(() => 0);
  const constants: number[] = [];
  let work = 0;
  let bytes = 0;

  function add(scope: number[], outer: number, inner: number, summed: number[]): Vertex {
    const entries = entriesOf(scope, sizes);
    for (const variable of scope) holders[variable].push(vertices.length);
    if (scope.length === 0) constants.push(vertices.length);
    bytes += 16 * entries;
    const vertex = { scope, entries, outer, inner, summed, blockVariables: 0, blocks: 1, run: 1, parent: -1 };
    vertices.push(vertex);
    return vertex;
  }

  function multiply(a: number, b: number): number {
    const outer = vertices[a].entries <= vertices[b].entries ? a : b;
    const inner = outer === a ? b : a;
    const outerScope = vertices[outer].scope;
    const onlyInner: number[] = [];
    for (const variable of vertices[inner].scope) {
      if (outerScope.includes(variable)) uses[variable]--;
      else onlyInner.push(variable);
    }
    const span = entriesOf(onlyInner, sizes);
    let run = span;
    const scope: number[] = [];
    while (run > LONGEST_RUN && scope.length < onlyInner.length - 1) {
      run /= sizes[onlyInner[scope.length]];
      scope.push(onlyInner[scope.length]);
    }
    const blockVariables = scope.length;
    const summed: number[] = [];
    for (const variable of outerScope) (uses[variable] === 1 ? summed : scope).push(variable);
    for (let index = blockVariables; index < onlyInner.length; index++) scope.push(onlyInner[index]);
    vertices[a].parent = vertices[b].parent = vertices.length;
    const product = add(scope, outer, inner, summed);
    product.blockVariables = blockVariables;
    product.blocks = span / run;
    product.run = run;
    work += vertices[outer].entries * span;
    bytes += 4 * (2 * vertices[outer].entries + product.blocks + run);
    return vertices.length - 1;
  }

  function cliqueEntries(a: Vertex, b: Vertex): number {
    let entries = a.entries;
    for (const variable of b.scope) if (!a.scope.includes(variable)) entries *= sizes[variable];
    return entries;
  }

  /** Multiplies the factors two at a time, the pair with the smallest clique first. */
  function multiplyAll(factors: number[]): void {
    if (factors.length > MOST_FACTORS_PAIRED) factors.sort((a, b) => vertices[b].entries - vertices[a].entries);
    while (factors.length > 1) {
      let first = factors.length - 2;
      let second = factors.length - 1;
      let least = Infinity;
      const start = Math.max(0, factors.length - MOST_FACTORS_PAIRED);
      for (let a = start; factors.length > 2 && a < factors.length; a++) {
        for (let b = a + 1; b < factors.length; b++) {
          const entries = cliqueEntries(vertices[factors[a]], vertices[factors[b]]);
          if (entries >= least) continue;
          least = entries;
          first = a;
          second = b;
        }
      }
      factors[first] = multiply(factors[first], factors[second]);
      factors[second] = factors[factors.length - 1];
      factors.pop();
    }
  }

  for (const scope of scopes) {
    add(scope, -1, -1, NONE);
    for (const variable of scope) uses[variable]++;
  }
  for (const variable of order) multiplyAll(holders[variable].filter((vertex) => vertices[vertex].parent === -1));
  // Each product of two constants joins the queue, which so ends in one root over all components.
  for (let next = 0; next + 1 < constants.length; next += 2) multiply(constants[next], constants[next + 1]);
  return { vertices, work, bytes };
}

function costOf(plan: Plan): number {
  return plan.bytes > MOST_BYTES ? 1e6 * plan.bytes : plan.work + plan.bytes / 4;
}

/** The best tree found with an effort in proportion to the cost of using it; undefined if all are hopeless. */
export function planTree(structure: Omit<Model, "tables">, mostTries: number = MOST_TRIES): Plan | undefined {
  const { sizes } = structure;
  const scopes = tableScopes(structure);
  let best: Plan | undefined;
  let bestHeuristic = HEURISTICS[0];
  for (let tried = 0; tried < mostTries; tried++) {
    if (best && costOf(best) < tried * TRY_COST * sizes.length) break;
    const isPlain = tried < HEURISTICS.length;
    if (!isPlain && (!best || best.bytes > 1000 * MOST_BYTES)) break;
    const heuristic: Heuristic = isPlain || tried % 2 === 0 ? HEURISTICS[tried % HEURISTICS.length] : bestHeuristic;
    const order = eliminationOrder(scopes, sizes, heuristic, isPlain ? undefined : new Random(tried));
    const plan = order && planOrder(scopes, sizes, order);
    if (!plan || (best && costOf(best) <= costOf(plan))) continue;
    best = plan;
    bestHeuristic = heuristic;
  }
  return best;
}
