import { lazy } from "react";
import { sniffNetwork } from "../../engine/formats/network/sniff.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { Example, Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";

function example(name: "machZehnder" | "quantumEraser" | "bellPair", card: Omit<Example, "load">): Example {
  return { ...card, load: async () => (await import("./files.ts")).exampleFile(name) };
}

export const quantumFeature: Feature = {
  tabs: [
    {
      id: "variational",
      label: "Variational",
      order: 26,
      shows: (item) =>
        item?.kind === "model" &&
        (isQuantum(item.network) || item.inference?.algorithm === "variational" || item.fittedNodes !== undefined),
      component: lazy(() => import("./variational-view.tsx")),
    },
  ],
  openers: [
    {
      // Listed before the graph formats, which take any JSON with nodes.
      recognises: (head) => sniffNetwork(head) === "json",
      open: async (file) => (await import("../model/network-files.ts")).importNetwork(file),
    },
  ],
  examples: [
    example("machZehnder", {
      title: "Mach-Zehnder interferometer",
      question: "One photon, two paths. Slide the phase, then look at which path it took.",
      credit: "A simulated quantum experiment",
      order: 10,
      sketch: SKETCHES.waves,
      tour: { topic: "Interference", script: "interference" },
    }),
    example("quantumEraser", {
      title: "Quantum eraser",
      question: "Marking the path ends the interference. Observe the eraser, and it returns.",
      credit: "A simulated quantum experiment",
      order: 81,
      sketch: SKETCHES.eraser,
    }),
    example("bellPair", {
      title: "Bell pair",
      question: "Seeing Alice's qubit tells you Bob's. Does setting hers change his?",
      credit: "A simulated quantum experiment",
      order: 82,
      sketch: SKETCHES.pair,
    }),
  ],
  exports: (item) =>
    item.kind === "model" && isQuantum(item.network)
      ? [
          { label: "Network as JSON", run: async () => (await import("./files.ts")).exportJson(item) },
          { label: "OpenQASM 2 for Qiskit", run: async () => (await import("./files.ts")).exportQasm(item, "qiskit") },
          {
            label: "OpenQASM 2 for PennyLane",
            run: async () => (await import("./files.ts")).exportQasm(item, "pennylane"),
          },
        ]
      : [],
};
