import { expect, test } from "vitest";
import { infer } from "../../inference/infer.ts";
import { renamedNetwork } from "../../properties/renaming.ts";
import { addArc, addNode, addState, removeArc, removeNode, removeState, renameState, restate } from "../edit.ts";
import type { Network } from "../network.ts";
import { dissolveGroup, entangle, setCarried, setKind } from "./edit.ts";
import { bellPair, quantumEraser } from "./examples.ts";
import { followEdit } from "./follow-edit.ts";
import { isQuantum } from "./parts.ts";

const edited = (start: Network, ...edits: ((network: Network) => Network)[]) =>
  edits.reduce((network, edit) => followEdit(network, edit(network)), start);

test("gates and carry arcs follow new names, states and arcs", async () => {
  const network = edited(
    renamedNetwork(quantumEraser(), (name) => (name === "Path" ? "Arm" : name)),
    (n) => addState(n, "Eraser"),
    (n) => renameState(n, "Eraser", 0, "even"),
    (n) => addArc(addNode(n, "Noise"), "Noise", "Eraser"),
    (n) => removeState(n, "Eraser", 2),
    (n) => removeArc(n, "Noise", "Eraser"),
  );
  expect((await infer(network, { evidence: { Eraser: "even" } })).marginals.Detector.D0).toBeCloseTo(0.75, 10);
  expect((await infer(edited(network, (n) => removeNode(n, "Marker")))).marginals.Detector.D0).toBeCloseTo(0.75, 10);
  expect(() => edited(network, (n) => addState(n, "Arm"))).toThrow(/fewer states than Arm/);
  expect(() => edited(network, (n) => setCarried(n, "Marker", "Arm"))).toThrow(/cannot be cloned/);
});

test("a group shares its arcs, grows, and comes apart", async () => {
  const network = edited(
    renamedNetwork(bellPair(), (name) => (name === "Alice" ? "Ann" : name)),
    (n) => addArc(addNode(n, "Source"), "Source", "Bob"),
  );
  expect(network.nodes[0].parents).toEqual(["Source"]);
  expect((await infer(network, { evidence: { Ann: "1" } })).marginals.Bob["1"]).toBe(1);
  const triple = edited(
    network,
    (n) => addNode(n, "Cy"),
    (n) => entangle(n, ["Ann", "Bob", "Cy"], "W"),
  );
  expect((await infer(triple)).marginals.Cy.no).toBeCloseTo(1 / 3, 10);
  expect((await infer(dissolveGroup(triple, "Cy"), { evidence: { Ann: "1" } })).marginals.Bob["1"]).toBeCloseTo(
    1 / 3,
    10,
  );
  const alone = edited(network, (n) => removeNode(n, "Ann"));
  expect((await infer(alone)).marginals.Bob["1"]).toBeCloseTo(0.5, 10);
  expect(isQuantum(edited(alone, (n) => setKind(n, "Bob", "classical")))).toBe(false);
});

test("putting a node's states in another order changes no probability", async () => {
  for (const { name, states } of quantumEraser().nodes) {
    const network = edited(quantumEraser(), (n) => restate(n, name, states.toReversed(), [1, 0]));
    expect((await infer(network, { evidence: { Eraser: "plus" } })).marginals.Detector.D0).toBeCloseTo(0.75, 10);
  }
});
