import { z } from "zod";
import { messageOf, WhenceError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { buildNetwork } from "../../network/quantum/build.ts";
import { kindOfNode } from "../../network/quantum/edit.ts";
import { GATE_NAMES } from "../../network/quantum/parts.ts";
import type { Source } from "./source.ts";

const FORMAT = "whence-network";
const VERSION = 1;

const names = z.array(z.string());
const color = z
  .string()
  .regex(/^[\da-f]{6}$/i)
  .optional();
const numbers = z.array(z.number());
const amplitudes = z.array(z.union([z.number(), z.tuple([z.number(), z.number()])], "Expected a number or [re, im]"));
const gate = z.strictObject({ name: z.enum(GATE_NAMES), angle: z.number().optional(), controls: names.optional() });
const quantum = z
  .strictObject({
    carries: z.string(),
    gates: z.array(gate),
    amplitudes,
    phase: z.number(),
    coherence: z.number(),
    isMeasured: z.boolean(),
  })
  .partial();
// Strict, since a misspelt "carries" would silently give another experiment.
const node = z.strictObject({
  name: z.string(),
  states: names.optional(),
  parents: names.optional(),
  table: numbers.optional(),
  quantum: quantum.optional(),
  isLatent: z.boolean().optional(),
  values: numbers.optional(),
  thresholds: numbers.optional(),
  filteredState: z.int().optional(),
  arbitraryParents: names.optional(),
  hasOwnValues: z.boolean().optional(),
  hasOwnStates: z.boolean().optional(),
  longNames: names.optional(),
  column: z.string().optional(),
  sources: z.array(names).optional(),
  comment: z.string().optional(),
  classes: names.optional(),
  color,
  image: z.strictObject({ name: z.string(), url: z.string().startsWith("data:image/") }).optional(),
  cost: z.number().min(0).optional(),
  label: z.string().optional(),
  position: z.object({ x: z.number(), y: z.number() }).optional(),
});
const file = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION, "Only version 1 is known; a later one needs a newer Whence").optional(),
  name: z.string().optional(),
  nodes: z.array(node),
  arcNotes: z
    .array(z.strictObject({ from: z.string(), to: z.string(), comment: z.string().optional(), color }))
    .optional(),
  groups: z.array(z.strictObject({ members: names, amplitudes })).optional(),
});

/** Whence's own network file, the only one that holds quantum nodes. */
export function readNetworkJson({ name, text }: Source): Network {
  try {
    const { data, error } = file.safeParse(JSON.parse(text));
    if (data) return buildNetwork({ name: name.replace(/\.json(\.gz)?$/i, ""), ...data });
    const [{ path, message }] = error.issues;
    throw new WhenceError(
      "invalid-network",
      `at ${z.core.toDotPath(path) || "the top"}: ${message}. Correct that entry.`,
    );
  } catch (error) {
    if (error instanceof WhenceError) throw new WhenceError(error.code, `${name}: ${error.message}`);
    throw new WhenceError(
      "invalid-network",
      `${name} is not well-formed JSON (${messageOf(error)}). Correct it, or export it again.`,
    );
  }
}

/** One node to a line. */
export function writeNetworkJson({ name, nodes, groups = [], arcNotes }: Network): string {
  const known = Object.keys(node.shape);
  const written = nodes.map((each) => ({
    ...Object.fromEntries(Object.entries(each).filter(([field]) => known.includes(field))),
    table: kindOfNode(each) === "quantum" ? undefined : [...each.table],
  }));
  const list = (entries: readonly object[]): string =>
    `[${entries.map((entry) => `\n    ${JSON.stringify(entry)}`).join(",")}\n  ]`;
  const fields = [
    `"format": "${FORMAT}"`,
    `"version": ${VERSION}`,
    `"name": ${JSON.stringify(name)}`,
    `"nodes": ${list(written)}`,
  ];
  if (groups.length > 0) fields.push(`"groups": ${list(groups)}`);
  if (arcNotes) fields.push(`"arcNotes": ${list(arcNotes)}`);
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
