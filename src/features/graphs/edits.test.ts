import { beforeEach, expect, test, vi } from "vitest";
import { arc, symbolOf, type Graph } from "../../engine/graph/graph.ts";
import { addItem, itemsOf, setProject } from "../../project/store.ts";
import { editCopy } from "./create.ts";
import { setEdge } from "./edits.ts";

vi.mock("../../workers/pool.ts", () => ({}));

const nodes = ["A", "B", "C", "D"];
const edited = () => {
  const { kind, edges } = itemsOf("graph")[0].graph;
  return [kind, ...edges.map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`)];
};

beforeEach(() => setProject(undefined));

test.each([
  ["lagged", ["lagged", "A --> B", "B --> A"]],
  ["dag", ["dag", "B --> A"]],
] as const)("a reverse arrow is drawn into a %s graph", (kind, expected) => {
  setEdge(addItem({ kind: "graph", name: "G", graph: { nodes, edges: [arc("A", "B")], kind } }), arc("B", "A"));
  expect(edited()).toEqual(expected);
});

test("a copy of a learned DAG does not pass off a picked direction as a cause", async () => {
  const graph: Graph = { nodes, edges: [arc("A", "B"), arc("B", "C"), arc("D", "C")], kind: "dag" };
  const job = { method: "hill-climbing", parameters: {}, seed: 1 };
  await editCopy(
    addItem({ kind: "run", name: "Run", job, data: { name: "", rows: 0, recipe: {} }, status: "done", graph }),
  );
  expect(edited()).toEqual(["cpdag", "A --- B", "B --> C", "D --> C"]);
});
