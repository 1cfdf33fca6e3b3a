import { isArc } from "../../engine/graph/graph.ts";
import { linksByName } from "../../engine/inference/temporal/links.ts";
import { applyEntries, type Change, type Outcome } from "../../engine/properties/apply.ts";
import { KINDS, type PropertyKind } from "../../engine/properties/kinds.ts";
import { describeTarget, descriptionOf, type Sheet, type Target, type Value } from "../../engine/properties/sheet.ts";
import type { Item } from "../../project/project.ts";
import { datasetOf, knowledgeOf, propertiesOf, type Holder } from "../../project/properties.ts";
import type { Properties } from "../../project/records/base.ts";
import { editItems } from "../../project/store.ts";
import { attempt } from "../../ui/toast-store.ts";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { followNames, type Renames } from "./follow-names.ts";
import { latestSheet } from "./sheets.ts";

type Items = Record<string, Item>;

const OF_KNOWLEDGE: ReadonlySet<PropertyKind> = new Set([
  "forbidden",
  "fixed",
  "prior",
  "temporalIndex",
  "coefficient",
  "virtualStates",
]);

function renamesOf(kind: PropertyKind, changes: readonly Change[]): Renames | undefined {
  if (kind === "name") return { nodes: new Map(changes.map(({ node, value }) => [node, value as string])) };
  if (kind !== "stateName") return undefined;
  const states = new Map<string, Map<string, string>>();
  for (const { node, state, value } of changes) states.set(node, (states.get(node) ?? new Map()).set(state, value));
  return { states };
}

function storeKnowledge(items: Items, item: Holder, { knowledge }: Sheet): void {
  const known = knowledgeOf(item);
  if (known) {
    if (JSON.stringify(known.knowledge) !== JSON.stringify(knowledge)) items[known.id] = { ...known, knowledge };
    return;
  }
  const dataset = datasetOf(item);
  const id = crypto.randomUUID();
  const link = dataset ? { datasetId: dataset.id } : { ownerId: item.id };
  items[id] = {
    kind: "knowledge",
    id,
    name: `Knowledge of ${(dataset ?? item).name}`,
    createdAt: Date.now(),
    knowledge,
    ...link,
  };
}

/** A run may leave variables out, and what was said of those stays. */
function storedProperties(item: Holder, { nodes, notes }: Sheet): Properties {
  const shown = new Set(nodes.map(({ name }) => name));
  const others = item.kind === "graph" ? [] : (propertiesOf(item)?.nodes.filter(({ name }) => !shown.has(name)) ?? []);
  return { nodes: [...others, ...nodes.map((node) => ({ name: node.name, ...descriptionOf(node) }))], arcs: notes };
}

function store(items: Items, item: Holder, kind: PropertyKind, sheet: Sheet): void {
  const draft = items[item.id] as Holder;
  if (OF_KNOWLEDGE.has(kind) || (kind === "name" && knowledgeOf(item))) storeKnowledge(items, item, sheet);
  if (OF_KNOWLEDGE.has(kind)) return;
  if (kind === "location" && draft.kind !== "dataset") {
    draft.places = sheet.places;
    // Monitors are placed anew from the plain nodes.
    if (draft.kind === "model" && draft.monitors) draft.monitors.places = undefined;
  } else if (draft.kind === "model") {
    // Links over time that followed from the old names are written out.
    const links = kind === "name" ? linksByName(draft.network) : [];
    if (links.length > 0) draft.temporalLinks ??= links;
    draft.network = sheet.network!;
    if (draft.fit && (kind === "arcs" || kind === "filtered")) draft.fit.isEdited = true;
  } else if (draft.kind === "graph") {
    draft.graph.edges = sheet.edges;
    if (kind !== "arcs") draft.properties = storedProperties(item, sheet);
    else if (draft.graph.kind === "cpdag") draft.graph.kind = sheet.edges.every(isArc) ? "dag" : "mixed";
  } else {
    const owner = items[(datasetOf(item) ?? item).id] as typeof draft;
    owner.properties = storedProperties(item, sheet);
  }
}

/** Makes the outcome the project's, as one undo step. It must come from the item's present sheet. */
export function commit(item: Holder, label: string, kind: PropertyKind, { sheet, changes }: Outcome): void {
  if (changes.length === 0) return;
  const renames = renamesOf(kind, changes);
  editItems(label, (items) => {
    store(items, item, kind, sheet);
    if (renames) followNames(items, item.id, renames);
  });
  const { selection } = useCanvas.getState();
  const name = selection?.kind === "node" ? renames?.nodes?.get(selection.name) : undefined;
  if (name !== undefined) select({ kind: "node", name });
}

/** Sets one property, or shows why it cannot be. */
export function setProperty(holder: Holder, kind: PropertyKind, target: Target, value: Value): void {
  attempt(async () => {
    const latest = await latestSheet(holder);
    if (!latest) return;
    const outcome = applyEntries(latest.sheet, kind, [{ ...target, value }]);
    if (outcome.problems.length > 0) throw new Error(outcome.problems[0].message);
    const isRenaming = kind === "name" || kind === "stateName";
    const label = isRenaming
      ? `Rename ${target.state ?? target.node}`
      : `${KINDS[kind].label}: ${describeTarget(target)}`;
    commit(latest.item, label, kind, outcome);
  });
}
