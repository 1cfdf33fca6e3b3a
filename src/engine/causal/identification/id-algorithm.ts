import { ancestorsOf, parentLists, reach, topologicalOrder } from "../../graph/ancestry.ts";
import { namesOf, withoutArcs, type Diagram } from "../structure/diagram.ts";
import { areSeparated } from "../structure/separators.ts";
import { freeVariables, probability, product, ratio, sum, termsOf, type Formula } from "./formula.ts";

/** The witness that an effect cannot be identified: two nested sets, each tied together by hidden causes. */
export interface Hedge {
  outer: string[];
  /** The part of `outer` that is not intervened on. */
  inner: string[];
}

export type IdResult = { formula: Formula; hedge?: undefined } | { formula?: undefined; hedge: Hedge };

/** The observed nodes in topological order, with hidden ones replaced by the arcs and confounding that they make. */
interface Projection {
  order: number[];
  parents: Map<number, number[]>;
  confounded: Map<number, Set<number>>;
}

function project({ dag, hidden }: Diagram, targets: readonly number[]): Projection {
  const lists = parentLists(dag);
  const relevant = ancestorsOf(dag, targets);
  const order = topologicalOrder(lists).filter((node) => relevant.has(node) && !hidden.has(node));
  const parents = new Map<number, number[]>();
  const confounded = new Map(order.map((node) => [node, new Set<number>()]));
  const affected = new Map<number, number[]>();
  for (const node of order) {
    const sources = [...reach(lists[node], (source) => (hidden.has(source) ? lists[source] : []))];
    parents.set(
      node,
      sources.filter((source) => !hidden.has(source)),
    );
    for (const source of sources.filter((each) => hidden.has(each))) {
      affected.set(source, [...(affected.get(source) ?? []), node]);
    }
  }
  for (const group of affected.values()) for (const a of group) for (const b of group) confounded.get(a)!.add(b);
  return { order, parents, confounded };
}

/** A distribution as each node's conditional given the earlier ones, in order. Undefined is the observed one. */
type Chain = ReadonlyMap<number, Formula> | undefined;

function without(nodes: readonly number[], removed: readonly number[]): number[] {
  const gone = new Set(removed);
  return nodes.filter((node) => !gone.has(node));
}

/** ID of Shpitser and Pearl (2006). The formula may have further free variables, on which its value does not depend. */
function identifyJoint(diagram: Diagram, treatments: readonly number[], outcomes: readonly number[]): IdResult {
  const { order, parents, confounded } = project(diagram, outcomes);
  const named = (nodes: Iterable<number>): string[] => namesOf(diagram, nodes);

  function spread(
    starts: readonly number[],
    nodes: readonly number[],
    next: (node: number) => Iterable<number>,
  ): number[] {
    const within = new Set(nodes);
    const reached = reach(starts, (node) => [...next(node)].filter((other) => within.has(other)));
    return nodes.filter((node) => reached.has(node));
  }
  const ancestors = (of: readonly number[], nodes: readonly number[]): number[] =>
    spread(of, nodes, (node) => parents.get(node)!);
  const district = (of: number, nodes: readonly number[]): number[] =>
    spread([of], nodes, (node) => confounded.get(node)!);

  function marginal(chain: Chain, kept: readonly number[]): Formula {
    if (!chain) return probability(named(kept));
    const needed = new Set(named(kept));
    const factors: Formula[] = [];
    const summed: number[] = [];
    // A conditional that nothing later reads sums to 1.
    for (const [node, factor] of [...chain].reverse()) {
      if (!needed.has(diagram.names[node])) continue;
      factors.push(factor);
      for (const name of freeVariables(factor)) needed.add(name);
      if (!kept.includes(node)) summed.push(node);
    }
    return sum(named(summed), product(factors));
  }

  function conditional(chain: Chain, node: number, nodes: readonly number[]): Formula {
    const upTo = nodes.slice(0, nodes.indexOf(node) + 1);
    if (chain) return ratio(marginal(chain, upTo), marginal(chain, upTo.slice(0, -1)));
    // Among the earlier nodes, its district and that district's parents screen off the rest.
    const pillow = new Set(district(node, upTo).flatMap((member) => [member, ...parents.get(member)!]));
    return probability(named([node]), named(without([...pillow], [node])));
  }

  function id(y: readonly number[], fixed: readonly number[], chain: Chain, among: readonly number[]): IdResult {
    const nodes = ancestors(y, among);
    const free = ancestors(y, without(nodes, fixed));
    if (free.length === nodes.length) return { formula: marginal(chain, y) };
    const inner = district(free[0], free);
    const summed = named(without(free, y));
    if (inner.length < free.length) {
      const factors: Formula[] = [];
      for (let left = free; left.length > 0;) {
        const part = district(left[0], left);
        const result = id(part, without(nodes, part), chain, nodes);
        if (result.hedge) return result;
        factors.unshift(result.formula);
        left = without(left, part);
      }
      return { formula: sum(summed, product(factors)) };
    }
    const outer = district(free[0], nodes);
    if (outer.length === nodes.length) return { hedge: { outer: named(outer), inner: named(inner) } };
    const narrowed = new Map(outer.map((node) => [node, conditional(chain, node, nodes)]));
    return id(y, without(outer, inner), narrowed, outer);
  }

  return id(outcomes, treatments, undefined, order);
}

/** IDC: P(y | do(x), given) in observed probabilities, or the hedge that rules it out. */
export function runId(
  diagram: Diagram,
  x: readonly number[],
  y: readonly number[],
  given: readonly number[] = [],
): IdResult {
  for (const node of given) {
    const rest = without(given, [node]);
    const cut = withoutArcs(diagram.dag, (from, to) => x.includes(to) || from === node);
    if (areSeparated(cut, [node], y, [...x, ...rest])) return runId(diagram, [...x, node], y, rest);
  }
  const result = identifyJoint(diagram, x, [...y, ...given]);
  if (result.hedge) return result;
  const asked = namesOf(diagram, [...x, ...y, ...given]);
  const spare = freeVariables(result.formula).filter((name) => !asked.includes(name));
  // Any value of a spare variable gives the same answer, so an average does too, and uses all of the data.
  const joint = spare.length === 0 ? result.formula : sum(spare, product([probability(spare), result.formula]));
  return { formula: given.length === 0 ? joint : ratio(joint, sum(namesOf(diagram, y), joint)) };
}

const MOST_NODES_TO_SHORTEN = 60;

/** `runId`, after hiding each variable that the formula is shorter without. */
export function runIdBriefly(
  diagram: Diagram,
  x: readonly number[],
  y: readonly number[],
  given: readonly number[] = [],
): IdResult {
  const first = runId(diagram, x, y, given);
  if (first.hedge) return first;
  let { formula } = first;
  const used = new Set(termsOf(formula).flat());
  if (used.size > MOST_NODES_TO_SHORTEN) return first;
  let { hidden } = diagram;
  for (const node of without([...diagram.names.keys()], [...x, ...y, ...given])) {
    if (!used.has(diagram.names[node])) continue;
    const more = new Set([...hidden, node]);
    const shorter = runId({ ...diagram, hidden: more }, x, y, given).formula;
    if (shorter && termsOf(shorter).flat().length <= termsOf(formula).flat().length)
      [formula, hidden] = [shorter, more];
  }
  return { formula };
}
