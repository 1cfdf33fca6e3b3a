import { z } from "zod";
import { namedRecord } from "../data/named-record.ts";
import type { ImportRecipe } from "../data/recipe.ts";
import { arc, type Edge, forwards, type Graph, isArc, symbolOf } from "../graph/graph.ts";
import type { InputFile } from "../run.ts";
import { listOf } from "../wording.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import { JsonFile } from "./json.ts";

/** GLACIAL's description of a study. */
export interface GlacialConfig {
  /** The path of the table. */
  csv: string;
  variables: string[];
  truth?: Graph;
  /** Reads the table as GLACIAL does: the listed variables, RID as the subject and Year as the time. */
  recipe: ImportRecipe;
}

const signedChildren = namedRecord(z.object({ sign: z.literal([1, -1]).optional() }));
const configSchema = z.object({
  csv: z.string(),
  feats: z.array(z.string()).min(2),
  groundtruth: z.unknown().optional(),
});

function graphAt(json: JsonFile, path: readonly string[]): Graph {
  const entries = Object.entries(json.read(namedRecord(z.unknown()), path));
  const nodes = new Set(entries.map(([name]) => name));
  const edges = entries.flatMap(([from, children]): Edge[] => {
    const place = [...path, from];
    const own = Array.isArray(children)
      ? [...new Set(json.read(z.array(z.string()), place))].map((to) => arc(from, to))
      : Object.entries(json.read(signedChildren, place)).map(([to, sign]) => ({ ...arc(from, to), ...sign }));
    for (const { to } of own) {
      if (to === from) throw json.errorAt(place, `${from} is its own child. Remove it from its list.`);
      if (!nodes.has(to)) throw json.errorAt(place, `${from} has the child ${to}, which is no node. Add "${to}": [].`);
    }
    return own;
  });
  return { nodes: [...nodes], edges };
}

export function readGlacialConfig(file: InputFile): GlacialConfig {
  const json = new JsonFile(file, "invalid-config");
  const { csv, feats, groundtruth } = json.read(configSchema);
  const misfit = feats.find((name, index) => name === "RID" || name === "Year" || feats.indexOf(name) < index);
  if (misfit !== undefined)
    throw json.errorAt(["feats"], `${misfit} is listed twice, or is the subject or time column. Take it out of feats.`);
  const truth = groundtruth ? graphAt(json, ["groundtruth"]) : undefined;
  const odd = truth && [...feats, ...truth.nodes].filter((name) => feats.includes(name) !== truth.nodes.includes(name));
  if (odd?.length)
    throw json.errorAt(["groundtruth"], `feats and groundtruth differ in ${listOf(odd)}. Give both the same names.`);
  const types = Object.fromEntries(feats.map((name) => [name, { type: "continuous" as const }]));
  return {
    csv,
    variables: feats,
    truth: truth && { ...truth, nodes: feats },
    recipe: { only: feats, variables: { ...types, RID: { type: "subject" }, Year: { type: "time" } } },
  };
}

/** Every node is a key that holds its children: a list, or an object of signs. A config gives its true graph. */
export function readGlacialGraph(file: InputFile): GraphFile {
  const json = new JsonFile(file, "invalid-graph");
  if (typeof (json.value as { csv?: unknown }).csv !== "string") return { graph: graphAt(json, []), warnings: [] };
  const { truth } = readGlacialConfig(file);
  if (!truth) throw json.errorAt([], "this config has no groundtruth, and so no graph. Open it with its table.");
  return { graph: truth, warnings: [] };
}

function childrenOf({ nodes, edges }: Graph): Record<string, unknown> {
  const arcs = edges.map(forwards).filter(isArc);
  const isSigned = arcs.some(({ sign }) => sign);
  const children = new Map(nodes.map((name): [string, Edge[]] => [name, []]));
  for (const edge of arcs) children.get(edge.from)?.push(edge);
  const written = (own: Edge[]): unknown =>
    isSigned ? Object.fromEntries(own.map(({ to, sign }) => [to, { sign }])) : own.map(({ to }) => to);
  return Object.fromEntries([...children].map(([name, own]) => [name, written(own)]));
}

export function writeGlacialGraph(graph: Graph): WrittenGraph {
  const others = graph.edges.filter((edge) => !isArc(edge)).map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`);
  const warnings = [
    ...(others.length > 0 ? [`GLACIAL JSON holds only arrows, so it leaves out ${listOf(others)}.`] : []),
    ...(graph.latents?.length ? [`GLACIAL JSON does not mark ${listOf(graph.latents)} as hidden.`] : []),
  ];
  return { text: `${JSON.stringify(childrenOf(graph), null, 2)}\n`, warnings };
}

export function writeGlacialConfig({ csv, variables, truth }: Omit<GlacialConfig, "recipe">): string {
  const edges = truth?.edges.filter(({ from, to }) => variables.includes(from) && variables.includes(to));
  const groundtruth = edges && childrenOf({ nodes: variables, edges });
  return `${JSON.stringify({ csv, feats: variables, groundtruth }, null, 2)}\n`;
}
