import type { NetworkNode } from "../../engine/network/network.ts";
import type { QuantumPart } from "../../engine/network/quantum/parts.ts";
import { angleText, DEGREE, degreesOf } from "./notation.ts";

/** A number of a quantum node that a slider moves. */
export interface Dial {
  label: string;
  symbol: string;
  value: number;
  min: number;
  max: number;
  step: number;
  text: string;
  changed: (value: number, present: QuantumPart) => QuantumPart;
}

function angleDial(label: string, symbol: string, angle: number, changed: Dial["changed"]): Dial {
  const value = degreesOf(angle);
  return {
    label,
    symbol,
    value,
    min: Math.min(0, 360 * Math.floor(value / 360)),
    max: Math.max(360, 360 * Math.ceil(value / 360)),
    step: 1,
    text: angleText(angle),
    changed,
  };
}

export function dialsOf({ name, quantum }: NetworkNode): Dial[] {
  if (!quantum) return [];
  const dials = (quantum.gates ?? []).flatMap(({ name: gate, angle }, index) =>
    angle === undefined
      ? []
      : angleDial(
          `${gate === "P" ? "Phase" : `${gate} angle`} of ${name}`,
          gate === "P" ? "φ" : gate,
          angle,
          (degrees, { gates }) => ({
            gates: gates!.with(index, { ...gates![index], angle: degrees * DEGREE }),
          }),
        ),
  );
  if (quantum.amplitudes || quantum.phase !== undefined)
    dials.push(angleDial(`Phase of ${name}`, "φ", quantum.phase ?? 0, (degrees) => ({ phase: degrees * DEGREE })));
  const { coherence } = quantum;
  if (coherence === undefined) return dials;
  return [
    ...dials,
    {
      label: `Coherence of ${name}`,
      symbol: "λ",
      value: coherence,
      min: 0,
      max: 1,
      step: 0.01,
      text: coherence.toFixed(2),
      changed: (value) => ({ coherence: value }),
    },
  ];
}

/** What a quantum node adds to its monitor, in pixels, as quantum.module.css lays it out at a font size of 15. */
export function quantumHeight(node: NetworkNode): number {
  return node.quantum ? 94 + 24 * dialsOf(node).length : 0;
}
