import { knowledgeFor } from "../../engine/properties/knowledge-for.ts";
import type { Item } from "../../project/project.ts";
import { knowledgeOf } from "../../project/properties.ts";
import { findItem } from "../../project/store.ts";

/**
 * Gives a network's rules to a data set that is being attached, and whose variables bear the nodes' names. Knowledge of
 * its former data set is copied, and its own moves. Call it inside the edit that attaches the data.
 */
export function carryKnowledge(items: Record<string, Item>, modelId: string, datasetId: string): void {
  const model = findItem("model", modelId);
  const known = model && knowledgeOf(model);
  if (!model || !known) return;
  const isOwn = known.ownerId === modelId && known.datasetId === undefined;
  if (!isOwn && known.ownerId === modelId) items[known.id] = { ...known, ownerId: undefined };
  const id = isOwn ? known.id : crypto.randomUUID();
  const name = isOwn ? known.name : `Knowledge of ${items[datasetId].name}`;
  const knowledge = knowledgeFor(model.network, known.knowledge);
  items[id] = { kind: "knowledge", id, name, createdAt: Date.now(), datasetId, knowledge };
}
