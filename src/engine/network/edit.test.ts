import { expect, test } from "vitest";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { cpdagOf } from "../graph/orientation.ts";
import { Random } from "../numeric/random.ts";
import { jointOf, randomNetwork } from "../testing/networks.ts";
import { addArc, addNode, addState, removeArc, removeNode, removeState, renameState, setProbability } from "./edit.ts";
import type { Network } from "./network.ts";
import { graphOfNetwork } from "./orient.ts";
import { confirmArc, reverseArc } from "./reverse.ts";
import { validateNetwork } from "./validate.ts";

const nodes = ["A", "B", "C"].reduce(addNode, { name: "Drawn", nodes: [] } as Network);
const chain = setProbability(addArc(addArc(nodes, "A", "B"), "B", "C"), "B", 0, 0, 0.9);
const tableOf = (network: Network, node: number) => [...network.nodes[node].table];
const sameJoint = (network: Network) => jointOf(network).map(({ probability }) => expect.closeTo(probability, 12));
const probabilities = (network: Network) => jointOf(network).map(({ probability }) => probability);

function withArbitraryArcs(network: Network): Network {
  const pattern = cpdagOf(IndexedGraph.from(graphOfNetwork(network)));
  const marked = network.nodes.map((node, child) => ({
    ...node,
    arbitraryParents: node.parents.filter((parent) =>
      pattern.isUndirected(
        network.nodes.findIndex(({ name }) => name === parent),
        child,
      ),
    ),
  }));
  return { ...network, nodes: marked };
}

test("a row typed from left to right ends up as typed", () => {
  const typed = [0.7, 0.1, 0.2].reduce(
    (network, p, state) => setProbability(network, "A", 0, state, p),
    addState(nodes, "A"),
  );
  expect(tableOf(typed, 0)).toEqual([0.7, 0.1, 0.2]);
  expect(tableOf(setProbability(typed, "A", 0, 2, 0.6), 0)).toEqual([0.35, 0.05, 0.6]);
  expect(tableOf(chain, 1)).toEqual([0.9, 0.1, 0.5, 0.5]);
});

test("a new arc or state changes no probability, and removing it restores the tables", () => {
  expect(probabilities(addArc(chain, "A", "C"))).toEqual(sameJoint(chain));
  expect(removeArc(addArc(chain, "A", "C"), "A", "C")).toEqual(chain);
  expect(tableOf(addState(chain, "A"), 1)).toEqual([0.9, 0.1, 0.5, 0.5, 0.5, 0.5]);
  expect(removeState(addState(chain, "A"), "A", 2)).toEqual(chain);
  expect(tableOf(removeState(chain, "A", 1), 1)).toEqual([0.9, 0.1]);
  expect(tableOf(removeNode(chain, "A"), 0)).toEqual([0.7, 0.3]);
});

test("cycles, repeated names and impossible probabilities are refused", () => {
  expect(() => addArc(chain, "C", "A")).toThrow(/C → A was not added.*cycle/);
  expect(() => reverseArc(addArc(chain, "A", "C"), "A", "C")).toThrow(/was not reversed.*cycle/);
  expect(() => addNode(chain, "B")).toThrow(/Two nodes are named B/);
  expect(() => renameState(chain, "A", 0, "no")).toThrow(/two states named no/);
  expect(() => setProbability(chain, "A", 0, 0, 1.2)).toThrow(/from 0 to 1/);
});

test("confirming the top of a chain settles the rest, and confirming the bottom does not", () => {
  const open = withArbitraryArcs(chain);
  expect(confirmArc(open, "A", "B").nodes.flatMap((node) => node.arbitraryParents ?? [])).toEqual([]);
  expect(confirmArc(open, "B", "C").nodes.flatMap((node) => node.arbitraryParents ?? [])).toEqual(["A"]);
});

test("reversing any arbitrary arc keeps the joint distribution", () => {
  let reversals = 0;
  for (let seed = 0; seed < 30; seed++) {
    const network = withArbitraryArcs(randomNetwork(new Random(seed), 5, { density: 0.5, zeroShare: 0.1 }));
    for (const { name, arbitraryParents } of network.nodes) {
      for (const parent of arbitraryParents!) {
        const reversed = reverseArc(network, parent, name);
        validateNetwork(reversed.network);
        const turned = reversed.network.nodes.find((node) => node.name === parent)!;
        expect([turned.parents.includes(name), turned.arbitraryParents?.includes(name) ?? false]).toEqual([
          true,
          false,
        ]);
        expect(probabilities(reversed.network)).toEqual(sameJoint(network));
        reversals++;
      }
    }
  }
  expect(reversals).toBeGreaterThan(40);
});
