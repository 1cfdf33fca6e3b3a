import { expect, test } from "vitest";
import { compareGraphs } from "../../engine/graph/comparison.ts";
import { arc, mirrored, type Graph } from "../../engine/graph/graph.ts";
import type { Reply } from "../../workers/tasks/causal.ts";
import { decorationOf } from "../ask/decoration.ts";
import { agreementOverlay } from "../compare/overlay.ts";
import { edgeWords, nodeWords } from "./scene-words.ts";
import { buildScene, type Decoration } from "./scene.ts";

function wordsOf(graph: Graph, ...decorations: Decoration[]) {
  const { nodes, edges, legend } = buildScene(graph, decorations, () => ({ width: 1, height: 1 }));
  return { nodes: nodes.map((node) => nodeWords(node, legend)), edges: edges.map((edge) => edgeWords(edge, legend)) };
}

test("marks, latent nodes and colours are put into the legend's words", () => {
  const graph: Graph = {
    nodes: ["A", "B", "C"],
    latents: ["C"],
    edges: [
      mirrored(arc("A", "B")),
      { ...arc("B", "C"), fromMark: "circle" },
      { ...arc("A", "C"), fromMark: "circle", toMark: "circle" },
    ],
  };
  const roles: Decoration = {
    node: (name) => (name === "A" ? { color: "blue" } : undefined),
    legend: [{ label: "treatment", color: "blue", isNode: true }],
  };
  expect(wordsOf(graph, roles)).toEqual({
    nodes: ["treatment", "", "not observed"],
    edges: ["causes", "causes, or hidden cause", "any direction, or hidden cause"],
  });
});

test("an edge of a comparison says which graphs have it", () => {
  const graphs = [[arc("A", "B")], [arc("A", "B"), arc("B", "C")]].map((edges, index) => ({
    itemId: String(index),
    name: ["PC", "FGES"][index],
    graph: { nodes: ["A", "B", "C"], edges },
  }));
  const { graph, decoration } = agreementOverlay(graphs, compareGraphs(graphs.map((each) => each.graph)));
  expect(wordsOf(graph, decoration).edges).toEqual(["the same in all", "only in 2: FGES; marked 2"]);
});

test("an edge whose direction decides an answer does not look like a hidden common cause", () => {
  const open = { ...arc("A", "B"), toMark: "tail" } as const;
  const graph: Graph = { nodes: ["A", "B", "C"], edges: [open, { ...arc("B", "C"), fromMark: "arrow" }] };
  const reply = { topic: "identification", undecidedEdges: [open] } as Reply;
  expect(wordsOf(graph, decorationOf({ rung: "doing", treatment: "A", outcome: "B" }, reply)!).edges).toEqual([
    "its direction decides the answer; marked which way?",
    "hidden common cause",
  ]);
});
