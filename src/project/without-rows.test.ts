import { expect, test } from "vitest";
import { PARTIAL_RESIDUALS } from "../engine/graph/attributes.ts";
import { arc } from "../engine/graph/graph.ts";
import type { Item } from "./project.ts";
import { withoutRows } from "./without-rows.ts";

const graph = { nodes: ["A", "B"], edges: [{ ...arc("A", "B"), attributes: { [PARTIAL_RESIDUALS]: [4711] } }] };
const parameters = { subjectLists: [["P4711"]] };

test.each([
  { kind: "graph", graph },
  { kind: "dataset", source: {}, truth: { graph } },
  { kind: "answer", finding: { topic: "effect" }, graph },
  { kind: "comparison", graphs: [{ graph }], truth: { graph } },
  { kind: "pipeline", steps: [{ files: [{ name: "4711.ing" }] }] },
  { kind: "run", job: { parameters, start: graph }, result: { parameters }, error: "Subject P4711 has two rows." },
])("a $kind keeps no subject and no residual", (item) => {
  const kept = JSON.stringify(withoutRows(item as unknown as Item));
  expect(kept).toContain(item.kind);
  expect(kept).not.toContain("4711");
});
