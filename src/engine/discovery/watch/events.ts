import type { Compulsion } from "../../graph/orientation.ts";
import type { Change } from "../fges/pattern.ts";

export type PcEvent =
  | { kind: "forbidden"; x: number; y: number }
  | { kind: "test"; x: number; y: number; given: readonly number[]; pValue: number; isRemoved: boolean }
  | { kind: "knowledge"; from: number; to: number; outcome: "required" | "one-way" | "dropped" }
  | {
      kind: "triple";
      triple: readonly [a: number, middle: number, c: number];
      sepset: readonly number[] | undefined;
      outcome: "left" | "collider" | "skipped";
    }
  | { kind: "compelled"; from: number; to: number; reason: Compulsion };

export type FgesEvent =
  | { kind: "start"; changes: readonly Change[] }
  | { kind: "move"; x: number; y: number; gain: number; changes: readonly Change[] }
  | { kind: "phase-end"; isForward: boolean; round: number };

/** Hears each decision as a search makes it. The search reuses an event's arrays, so they must be read at once. */
export type Observer = (event: PcEvent | FgesEvent) => void;
