// A small model and its evidence as the text of a URL fragment: "1.", then gzipped JSON in base64url.
import { gzipSync, strToU8 } from "fflate";
import { z } from "zod";
import { gunzip } from "../data/sources/gzip.ts";
import { newerFormatError, WhenceError } from "../errors.ts";
import type { Evidence } from "../inference/query.ts";
import { settingsOf, type InferenceSettings } from "../inference/settings.ts";
import type { TemporalLink } from "../inference/temporal/links.ts";
import type { Network } from "../network/network.ts";
import { settled } from "../network/quantum/edit.ts";
import { isQuantum } from "../network/quantum/parts.ts";
import { validateNetwork } from "../network/validate.ts";
import { JsonFile } from "./json.ts";
import { groupsSchema, quantumSchema } from "./network/quantum-json.ts";

const VERSION = 1;
/** Mail and chat programs break longer addresses. */
const MOST_CHARACTERS = 16_000;
const NAME = "The link";

type Places = { node: string; x: number; y: number }[];

export interface LinkedModel {
  name: string;
  network: Network;
  evidence?: Evidence;
  interventions?: Record<string, string>;
  places?: Places;
  monitors?: { view?: "bars" | "names" | "board"; places?: Places };
  /** These decide the figures as much as the tables do. */
  inference?: Partial<InferenceSettings>;
  temporalLinks?: TemporalLink[];
  lastStep?: number;
}

const nodeSchema = z.looseObject({
  name: z.string(),
  states: z.array(z.string()),
  parents: z.array(z.string()),
  quantum: quantumSchema.optional(),
  table: z.array(z.number()).transform((cells) => Float64Array.from(cells)),
});

// Findings are checked, by name, when they are entered. A Zod record would drop a node called __proto__.
const anyObject = <Shape>(): z.ZodOptional<z.ZodType<Shape>> =>
  z.custom<Shape>((value) => typeof value === "object" && value !== null).optional();

const placesSchema = z.array(z.object({ node: z.string(), x: z.number(), y: z.number() })).optional();

const linkSchema = z.object({
  name: z.string(),
  network: z.looseObject({ name: z.string(), nodes: z.array(nodeSchema), groups: groupsSchema }),
  evidence: anyObject<Evidence>(),
  interventions: anyObject<Record<string, string>>(),
  places: placesSchema,
  monitors: z.object({ view: z.enum(["bars", "names", "board"]).optional(), places: placesSchema }).optional(),
  inference: anyObject<Partial<InferenceSettings>>(),
  temporalLinks: z.array(z.object({ previous: z.string(), current: z.string() })).optional(),
  lastStep: z.int().nonnegative().optional(),
});

export function writeModelLink(model: LinkedModel): string {
  const { name, network, evidence, interventions, places, inference, temporalLinks, lastStep } = model;
  const monitors = model.monitors && { view: model.monitors.view, places: model.monitors.places };
  const nodes = network.nodes.map((node) => ({ ...node, table: [...node.table] }));
  const json = JSON.stringify({
    name,
    network: { ...network, nodes },
    evidence,
    interventions,
    places,
    monitors,
    inference,
    temporalLinks,
    lastStep,
  });
  const bytes = gzipSync(strToU8(json), { level: 9, mtime: 0 });
  const length = Math.ceil((4 * bytes.length) / 3);
  if (length > MOST_CHARACTERS) {
    const figures = `${length.toLocaleString("en-US")} characters, where ${MOST_CHARACTERS.toLocaleString("en-US")} are allowed`;
    throw new WhenceError(
      "limit-exceeded",
      `${name} is past the limit on link length: ${figures}. Share it as a file.`,
    );
  }
  const base64 = btoa(String.fromCharCode(...bytes));
  return `${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function readModelLink(text: string): LinkedModel {
  const [, version, body = ""] = /^(\d+)\.([\w-]+)/.exec(text) ?? [];
  if (Number(version) > VERSION) throw newerFormatError(NAME, Number(version), VERSION);
  let file;
  try {
    const binary = atob(body.slice(0, MOST_CHARACTERS).replaceAll("-", "+").replaceAll("_", "/"));
    file = gunzip({ name: NAME, bytes: Uint8Array.from(binary, (character) => character.charCodeAt(0)) });
  } catch (cause) {
    const message = "The link is cut short or garbled. Copy all of it into the address bar, or ask for it again.";
    throw new WhenceError("damaged-link", message, { cause });
  }
  const model = new JsonFile(file, "damaged-link").read(linkSchema);
  settingsOf(model.inference ?? {});
  if (isQuantum(model.network)) return { ...model, network: settled(model.network) };
  validateNetwork(model.network);
  return model;
}
