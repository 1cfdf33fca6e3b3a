import { edgeKey, forwards, isArc, pairKey, type Edge, type Point } from "../../engine/graph/graph.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { editItem } from "../../project/store.ts";
import { select } from "../canvas/canvas-store.ts";

/** An edited graph stands for no equivalence class, unless its marks can only be read as a PAG's. */
function edit(item: GraphRecord, label: string, recipe: (draft: GraphRecord) => void): void {
  editItem(item, label, (draft) => {
    recipe(draft);
    const { edges, kind } = draft.graph;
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

/** Renames the node wherever the record names it, or removes it when `to` is undefined. */
function replaceNode(draft: GraphRecord, name: string, to: string | undefined): void {
  const swap = (node: string): string => (node === name ? to! : node);
  const stays = (node: string): boolean => to !== undefined || node !== name;
  const names = (list: string[]): string[] => list.filter(stays).map(swap);
  const pairs = <Pair extends { from: string; to: string }>(list: Pair[]): Pair[] =>
    list
      .filter((pair) => stays(pair.from) && stays(pair.to))
      .map((pair) => ({ ...pair, from: swap(pair.from), to: swap(pair.to) }));
  const { graph, roles } = draft;
  graph.nodes = names(graph.nodes);
  graph.edges = pairs(graph.edges);
  graph.latents &&= names(graph.latents);
  draft.support &&= pairs(draft.support);
  draft.places &&= draft.places
    .filter(({ node }) => stays(node))
    .map((place) => ({ ...place, node: swap(place.node) }));
  if (roles)
    draft.roles = {
      exposures: names(roles.exposures),
      outcomes: names(roles.outcomes),
      adjusted: names(roles.adjusted),
    };
}

export function renameNode(item: GraphRecord, name: string, to: string): void {
  if (to === "") throw new Error(`${name} was not renamed: a name cannot be empty.`);
  if (item.graph.nodes.includes(to))
    throw new Error(`${name} was not renamed: there is already a variable ${to}. Choose another name.`);
  editItem(item, `Rename ${name}`, (draft) => replaceNode(draft, name, to));
  select({ kind: "node", name: to });
}

export function removeNode(item: GraphRecord, name: string): void {
  edit(item, `Remove ${name}`, (draft) => replaceNode(draft, name, undefined));
  select(undefined);
}

export function setLatent(item: GraphRecord, name: string, isLatent: boolean): void {
  editItem(item, `Mark ${name} as ${isLatent ? "not observed" : "observed"}`, ({ graph }) => {
    graph.latents = [...(graph.latents ?? []).filter((node) => node !== name), ...(isLatent ? [name] : [])];
  });
}

const isBidirected = (edge: Edge): boolean => edge.fromMark === "arrow" && edge.toMark === "arrow";

/** Puts `edge` in place of `old` and of the pair's other edges, except that an arrow and a hidden cause may stand together. */
export function setEdge(item: GraphRecord, { from, to, fromMark, toMark }: Edge, old?: Edge): void {
  const edge = forwards({ from, to, fromMark, toMark });
  const stays = (other: Edge): boolean =>
    pairKey(other.from, other.to) !== pairKey(from, to) ||
    ((!old || edgeKey(other) !== edgeKey(old)) &&
      ((isArc(other) && isBidirected(edge)) || (isBidirected(other) && isArc(edge))));
  edit(item, `Join ${from} and ${to}`, ({ graph }) => void (graph.edges = [...graph.edges.filter(stays), edge]));
  if (old) select({ kind: "edge", edge });
}

export function removeEdge(item: GraphRecord, edge: Edge): void {
  edit(item, `Part ${edge.from} and ${edge.to}`, ({ graph }) => {
    graph.edges = graph.edges.filter((other) => edgeKey(other) !== edgeKey(edge));
  });
  select(undefined);
}
