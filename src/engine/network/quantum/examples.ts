import type { Network } from "../network.ts";
import { buildNetwork } from "./build.ts";

const PATH = ["upper", "lower"];

export function machZehnder(phase: number = Math.PI / 3): Network {
  return buildNetwork({
    name: "Mach-Zehnder interferometer",
    nodes: [
      { name: "Path", states: PATH, quantum: { gates: [{ name: "H" }] }, position: { x: 0, y: 0 } },
      {
        name: "Phase plate",
        states: PATH,
        parents: ["Path"],
        quantum: { carries: "Path", gates: [{ name: "P", angle: phase }] },
        position: { x: 200, y: 60 },
      },
      {
        name: "Detector",
        states: ["D0", "D1"],
        parents: ["Phase plate"],
        quantum: { carries: "Phase plate", gates: [{ name: "H" }] },
        position: { x: 0, y: 120 },
      },
    ],
  });
}

export function quantumEraser(): Network {
  return buildNetwork({
    name: "Quantum eraser",
    nodes: [
      { name: "Path", states: PATH, quantum: { gates: [{ name: "H" }] }, position: { x: 0, y: 0 } },
      {
        name: "Marker",
        states: ["unmarked", "marked"],
        parents: ["Path"],
        quantum: { gates: [{ name: "RY", angle: Math.PI, controls: ["Path"] }] },
        position: { x: 220, y: 0 },
      },
      {
        name: "Detector",
        states: ["D0", "D1"],
        parents: ["Path"],
        quantum: { carries: "Path", gates: [{ name: "P", angle: Math.PI / 3 }, { name: "H" }] },
        position: { x: 0, y: 120 },
      },
      {
        name: "Eraser",
        states: ["plus", "minus"],
        parents: ["Marker"],
        quantum: { carries: "Marker", gates: [{ name: "H" }] },
        position: { x: 220, y: 120 },
      },
    ],
  });
}

export function bellPair(): Network {
  const sides = ["Alice", "Bob"];
  return buildNetwork({
    name: "Bell pair",
    nodes: sides.map((name, side) => ({ name, position: { x: 260 * side, y: 0 } })),
    groups: [{ members: sides, amplitudes: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] }],
  });
}
