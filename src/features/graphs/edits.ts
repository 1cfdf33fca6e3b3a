import {
  isBidirected,
  type GraphKind,
  edgeKey,
  forwards,
  isArc,
  pairKey,
  type Edge,
  type Point,
} from "../../engine/graph/graph.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { editItem } from "../../project/store.ts";
import { select } from "../canvas/canvas-store.ts";

/** An edited graph stands for no equivalence class, unless its marks can only be read as a PAG's. One over time stays so. */
function edit(item: GraphRecord, label: string, recipe: (draft: GraphRecord) => void): void {
  editItem(item, label, (draft) => {
    recipe(draft);
    const { edges, kind } = draft.graph;
    if (kind === "lagged" && edges.every(isArc)) return;
    const hasCircle = edges.some((edge) => edge.fromMark === "circle" || edge.toMark === "circle");
    draft.graph.kind =
      hasCircle || (kind === "pag" && !edges.every(isArc)) ? "pag" : edges.every(isArc) ? "dag" : "mixed";
  });
}

export function addNode(item: GraphRecord, settings: { name?: string; isLatent?: boolean; point?: Point } = {}): void {
  let { name } = settings;
  for (let number = 1; name === undefined || item.graph.nodes.includes(name); number++)
    name = `${settings.isLatent ? "L" : "X"}${number}`;
  const node = name;
  edit(item, `Add ${node}`, (draft) => {
    draft.graph.nodes.push(node);
    if (settings.isLatent) (draft.graph.latents ??= []).push(node);
    if (settings.point) (draft.places ??= []).push({ node, ...settings.point });
  });
  select({ kind: "node", name: node });
}

export function removeNode(item: GraphRecord, name: string): void {
  const isOther = (node: string): boolean => node !== name;
  const isApart = ({ from, to }: { from: string; to: string }): boolean => isOther(from) && isOther(to);
  edit(item, `Remove ${name}`, (draft) => {
    const { graph, roles } = draft;
    graph.nodes = graph.nodes.filter(isOther);
    graph.edges = graph.edges.filter(isApart);
    graph.latents &&= graph.latents.filter(isOther);
    draft.support &&= draft.support.filter(isApart);
    draft.places &&= draft.places.filter(({ node }) => isOther(node));
    for (const role of roles ? (["exposures", "outcomes", "adjusted"] as const) : [])
      roles![role] = roles![role].filter(isOther);
  });
  select(undefined);
}

export function setLatent(item: GraphRecord, name: string, isLatent: boolean): void {
  editItem(item, `Mark ${name} as ${isLatent ? "not observed" : "observed"}`, ({ graph }) => {
    graph.latents = [...(graph.latents ?? []).filter((node) => node !== name), ...(isLatent ? [name] : [])];
  });
}

/** Two edges of one pair that mean different things: an arrow beside a hidden cause or, over time, beside its reverse. */
function mayStandTogether(a: Edge, b: Edge, kind: GraphKind | undefined): boolean {
  if (isArc(a) && isArc(b)) return kind === "lagged" && edgeKey(a) !== edgeKey(b);
  return (isArc(a) && isBidirected(b)) || (isBidirected(a) && isArc(b));
}

/** Puts `edge` in place of `old`, and of the pair's other edges that it cannot stand beside. */
export function setEdge(item: GraphRecord, { from, to, fromMark, toMark }: Edge, old?: Edge): void {
  const edge = forwards({ from, to, fromMark, toMark });
  const stays = (other: Edge): boolean =>
    pairKey(other.from, other.to) !== pairKey(from, to) ||
    ((!old || edgeKey(other) !== edgeKey(old)) && mayStandTogether(edge, other, item.graph.kind));
  edit(item, `Join ${from} and ${to}`, ({ graph }) => void (graph.edges = [...graph.edges.filter(stays), edge]));
  if (old) select({ kind: "edge", edge });
}

export function removeEdge(item: GraphRecord, edge: Edge): void {
  edit(item, `Part ${edge.from} and ${edge.to}`, ({ graph }) => {
    graph.edges = graph.edges.filter((other) => edgeKey(other) !== edgeKey(edge));
  });
  select(undefined);
}
