import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { connectedTo, isSeparated } from "../../graph/separation.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { searchFci, searchGfci } from "../constraint/fci.ts";
import { searchPc, type ColliderRule } from "../constraint/pc.ts";
import { Separator } from "../constraint/separator.ts";
import { searchFges } from "../fges/search.ts";
import type { Gains } from "../scores/score.ts";

function gainsFrom(size: number, gain: (x: number, y: number, parents: readonly number[]) => number): Gains {
  return { size, gains: (y, parents, candidates) => Float64Array.from(candidates, (x) => gain(x, y, parents)) };
}

/** A parent gains exactly when it is d-connected to the child, given the other parents. */
export function oracleGains(dag: IndexedGraph) {
  return gainsFrom(dag.size, (x, y, parents) => (isSeparated(dag, x, y, parents) ? -1 : 1));
}

/** The constraint-based searches over the `observed` nodes of a DAG, with d-separation in place of data. */
export function oracleSearches(dag: IndexedGraph, observed: readonly number[]) {
  const size = observed.length;
  const known = new Map<string, Set<number>>();
  function isConnected(x: number, y: number, given: readonly number[]) {
    const key = `${y}|${given.join()}`;
    if (!known.has(key))
      known.set(
        key,
        connectedTo(
          dag,
          [observed[y]],
          given.map((node) => observed[node]),
        ),
      );
    return known.get(key)!.has(observed[x]);
  }
  const test = (x: number, y: number, given: readonly number[]) => ({
    pValue: isConnected(x, y, given) ? 0 : 1,
    association: 1,
    rows: 1,
  });
  const separator = () => new Separator(size, test, { alpha: 0.01, depth: -1 });
  const constraints = noConstraints(size);
  const settings = { completeRuleSet: true, possibleDsep: true, possibleDsepDepth: -1 };
  const gains = gainsFrom(size, (x, y, parents) => (isConnected(x, y, parents) ? 1 : -1));
  return {
    pc: (rule: ColliderRule) => searchPc(separator(), constraints, rule).graph,
    fci: () => searchFci(separator(), constraints, settings).graph,
    gfci: () =>
      searchGfci(
        searchFges(gains, { faithfulnessAssumed: false, maxDegree: -1, constraints }),
        separator(),
        constraints,
        settings,
      ),
  };
}
