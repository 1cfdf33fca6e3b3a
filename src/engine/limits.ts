import { WhenceError } from "./errors.ts";

export const LIMITS = {
  sourceBytes: {
    most: 1e9,
    label: "source file size",
    unit: "bytes",
    remedy: "Split the file, or save fewer rows or columns.",
  },
  cells: { most: 2e8, label: "cell count", unit: "cells", remedy: "Save fewer rows or columns." },
  columns: { most: 50_000, label: "column count", unit: "columns", remedy: "Save fewer columns." },
  unpackedBytes: {
    most: 2e9,
    label: "unpacked archive size",
    unit: "bytes",
    remedy: "Unpack it, and open a smaller part.",
  },
  nesting: {
    most: 200,
    label: "nesting depth",
    unit: "levels",
    remedy: "Export the file again from the program that made it.",
  },
} as const;

/** Call before allocating: refuses `amount` when it is past the named limit. */
export function checkLimit(limit: keyof typeof LIMITS, amount: number, fileName: string): void {
  const { most, label, unit, remedy } = LIMITS[limit];
  if (amount <= most) return;
  const figures = `${Math.ceil(amount).toLocaleString("en-US")} ${unit}, where ${most.toLocaleString("en-US")} are allowed`;
  throw new WhenceError("limit-exceeded", `${fileName} is past the limit on ${label}: ${figures}. ${remedy}`);
}
