import type { Network } from "../../engine/network/network.ts";
import type { Decoration, EdgeLook, LegendEntry } from "../canvas/scene.ts";
import { gateLabel } from "./notation.ts";

const CARRY = { color: "purple", width: 4 } as const;
const ENTANGLED = { color: "purple", line: "dotted" } as const;

/** Lays the kinds of quantum arc and node over `plain`. */
export function withQuantumLooks(network: Network, plain: Decoration): Decoration {
  const parts = new Map(network.nodes.flatMap(({ name, quantum }) => (quantum ? [[name, quantum]] : [])));
  if (parts.size === 0) return plain;
  const all = [...parts.values()];
  const hasControls = network.nodes.some(
    ({ parents, quantum }) => quantum && parents.some((parent) => parent !== quantum.carries),
  );
  const entries: [boolean, LegendEntry][] = [
    [
      all.some(({ carries }) => carries !== undefined),
      { label: "carries", color: CARRY.color, marks: ["tail", "arrow"] },
    ],
    [hasControls, { label: "controls", marks: ["tail", "arrow"] }],
    [!!network.groups?.length, { label: "entangled", ...ENTANGLED, marks: ["arrow", "arrow"] }],
  ];
  function carryLook(to: string): EdgeLook {
    const { gates } = parts.get(to)!;
    return { ...CARRY, label: gates ? gates.map(gateLabel).join(", ") || "I" : "U" };
  }
  return {
    node: (name) =>
      parts.has(name) ? { color: parts.get(name)!.coherence === undefined ? "purple" : "sky" } : undefined,
    edge: (edge) =>
      edge.fromMark === "arrow"
        ? ENTANGLED
        : parts.get(edge.to)?.carries === edge.from
          ? carryLook(edge.to)
          : plain.edge?.(edge),
    legend: [...(plain.legend ?? []), ...entries.flatMap(([isUsed, entry]) => (isUsed ? entry : []))],
    hidesMarkLegend: true,
  };
}
