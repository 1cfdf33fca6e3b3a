import { z } from "zod";
import { WhenceError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { buildNetwork } from "../../network/quantum/build.ts";
import { kindOfNode } from "../../network/quantum/edit.ts";
import { GATE_NAMES } from "../../network/quantum/parts.ts";
import type { InputFile } from "../../run.ts";
import { JsonFile } from "../json.ts";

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
export const quantumSchema = z
  .strictObject({
    carries: z.string(),
    gates: z.array(gate),
    amplitudes,
    phase: z.number(),
    coherence: z.number(),
    isMeasured: z.boolean(),
  })
  .partial();
export const groupsSchema = z.array(z.strictObject({ members: names, amplitudes })).optional();
// Strict, since a misspelt "carries" would silently give another experiment.
const node = z.strictObject({
  name: z.string(),
  states: names.optional(),
  parents: names.optional(),
  table: numbers.optional(),
  quantum: quantumSchema.optional(),
  isLatent: z.boolean().optional(),
  values: numbers.optional(),
  range: z.tuple([z.number(), z.number()]).optional(),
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
  groups: groupsSchema,
});

/** Whence's own network file, the only one that holds quantum nodes. */
export function readNetworkJson(input: InputFile): Network {
  const json = new JsonFile(input, "invalid-network");
  const { data, error } = file.safeParse(json.value);
  if (error) {
    const [{ path, message }] = error.issues;
    throw json.errorAt(path, `${message}, at ${path.map(String).join(".") || "the top"}. Correct it.`);
  }
  try {
    return buildNetwork({ name: input.name.replace(/\.json$/i, ""), ...data });
  } catch (fault) {
    throw fault instanceof WhenceError ? new WhenceError(fault.code, `${input.name}: ${fault.message}`) : fault;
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
