import { expect, test } from "vitest";
import { findCycle, parentLists } from "../../graph/ancestry.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { cpdagOf } from "../../graph/orientation.ts";
import { noConstraints, type Constraints } from "../../knowledge/knowledge.ts";
import { resolveKnowledge } from "../../knowledge/resolve.ts";
import { Random } from "../../numeric/random.ts";
import { simulateLinear } from "../../simulate/linear.ts";
import { randomDag } from "../../testing/fixtures.ts";
import { discover } from "../discover.ts";
import { semBic } from "../scores/gaussian.ts";
import type { Score } from "../scores/score.ts";
import { oracleGains } from "../testing/oracle.ts";
import { edgesOf, namesOf, randomKnowledge, randomSample } from "../testing/samples.ts";
import { Trace } from "../trace.ts";
import { BackwardPhase } from "./backward.ts";
import { ForwardPhase } from "./forward.ts";
import { patternOf } from "./pattern.ts";
import { searchFges } from "./search.ts";

const edges = (graph: IndexedGraph) => edgesOf(graph.toGraph(namesOf(graph.size)));

/** Every DAG that a pattern stands for. */
function membersOf(pattern: IndexedGraph, classOf: (dag: IndexedGraph) => IndexedGraph): IndexedGraph[] {
  const open = pattern.pairs().filter(([a, b]) => pattern.isUndirected(a, b));
  const wanted = edges(pattern).join();
  return Array.from({ length: 2 ** open.length }, (_, bits) => {
    const dag = pattern.clone();
    open.forEach(([a, b], index) => ((bits >> index) & 1 ? dag.setArc(a, b) : dag.setArc(b, a)));
    return dag;
  }).filter((dag) => !findCycle(parentLists(dag)) && edges(classOf(dag)).join() === wanted);
}

/** GES by its definition: the best single arc added to, then removed from, any DAG of the class. */
function searchByDefinition(score: Score, constraints: Constraints): IndexedGraph {
  const classOf = (dag: IndexedGraph) => cpdagOf(dag, (from, to) => constraints.isForbidden(to, from));
  const first = new IndexedGraph(score.size);
  for (const [from, to] of constraints.requiredArcs) first.setArc(from, to);
  let pattern = classOf(first);
  for (const isAdding of [true, false]) {
    for (;;) {
      let best: { gain: number; dag?: IndexedGraph } = { gain: 1e-8 };
      for (const member of membersOf(pattern, classOf)) {
        for (let pair = 0; pair < score.size ** 2; pair++) {
          const [x, y] = [pair % score.size, Math.floor(pair / score.size)];
          const isPossible = isAdding
            ? x !== y && !member.isAdjacent(x, y) && !constraints.isForbidden(x, y)
            : member.hasArc(x, y) && !constraints.isRequired(x, y);
          if (!isPossible) continue;
          const dag = member.clone();
          if (isAdding) dag.setArc(x, y);
          else dag.remove(x, y);
          const gain = score.local(y, dag.parents(y)) - score.local(y, member.parents(y));
          if (gain > best.gain && !findCycle(parentLists(dag))) best = { gain, dag };
        }
      }
      if (!best.dag) break;
      pattern = classOf(best.dag);
    }
  }
  return pattern;
}

test.each([false, true])("each step is the best over all DAGs of the class (knowledge: %s)", (hasKnowledge) => {
  for (let seed = 0; seed < 30; seed++) {
    const names = namesOf(6);
    const score = semBic(randomSample(seed, "continuous", 6, 300, 0.5), 1);
    const { constraints } = resolveKnowledge(hasKnowledge ? randomKnowledge(seed, names) : undefined, names);
    const required = names.map((_, node) =>
      constraints.requiredArcs.filter(([, to]) => to === node).map(([from]) => from),
    );
    const state = {
      pattern: patternOf(required, constraints),
      score,
      constraints,
      maxDegree: Infinity,
      trace: new Trace(),
    };
    new ForwardPhase(state, { of: () => [...names.keys()], has: () => true }).run();
    new BackwardPhase(state).run();
    expect(edges(state.pattern.toIndexedGraph()), `seed ${seed}`).toEqual(
      edges(searchByDefinition(score, constraints)),
    );
  }
});

test("a d-separation oracle gives the true class", () => {
  for (let seed = 0; seed < 100; seed++) {
    const dag = randomDag(new Random(seed), 4 + (seed % 5), 0.35);
    const settings = { faithfulnessAssumed: false, maxDegree: -1, constraints: noConstraints(dag.size) };
    expect(edges(searchFges(oracleGains(dag), settings)), `seed ${seed}`).toEqual(edges(cpdagOf(dag)));
  }
});

test("local restoring gives the class that a full rebuild gives", () => {
  for (let seed = 0; seed < 300; seed++) {
    const dag = randomDag(new Random(seed), 10, [0.2, 0.5, 0.85][seed % 3]);
    const isForbidden = (from: number, to: number) => dag.hasArc(to, from) && (from * 7 + to + seed) % 9 === 0;
    const pattern = patternOf(parentLists(dag), { ...noConstraints(10), isForbidden });
    expect(edges(pattern.toIndexedGraph())).toEqual(edges(cpdagOf(dag, (from, to) => isForbidden(to, from))));
  }
});

test("screening a wide table changes nothing", async () => {
  const { data } = simulateLinear({ key: 7, nodes: 850, edges: 900, rows: 200 });
  const { graph } = await discover(data, { method: "fges" });
  const unscreened = searchFges(semBic(data, 4), {
    faithfulnessAssumed: true,
    maxDegree: 100,
    constraints: noConstraints(850),
  });
  expect(graph.edges.length).toBeGreaterThan(400);
  expect(edgesOf(graph)).toEqual(edgesOf(unscreened.toGraph(graph.nodes)));
});
