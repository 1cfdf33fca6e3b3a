import { readKnowledge, writeKnowledge } from "../../engine/formats/knowledge-file.ts";
import type { Knowledge, KnownArc } from "../../engine/knowledge/knowledge.ts";
import { readFile } from "../../project/read-file.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { addItem, currentDataset, openItem } from "../../project/store.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notify, notifyWarnings } from "../../ui/toast-store.ts";

function addKnowledge(name: string, knowledge: Knowledge): void {
  const isOnlyEdges =
    knowledge.tiers.every((tier) => tier.variables.length === 0) &&
    knowledge.forbidden.length + knowledge.required.length > 0;
  const item = addItem({ kind: "knowledge", name, datasetId: currentDataset()?.id, knowledge });
  openItem(item, { tab: isOnlyEdges ? "rules" : "tiers", panel: "rules" });
}

export function createKnowledge(): void {
  addKnowledge("Knowledge", { tiers: [{ variables: [] }, { variables: [] }], forbidden: [], required: [] });
}

/** The file's line numbers are dropped: after the first edit they would point nowhere. */
export async function importKnowledge(file: File): Promise<void> {
  const { tiers, forbidden, required, warnings = [] } = await readKnowledge(await readFile(file));
  const distinct = (arcs: KnownArc[]): KnownArc[] => [
    ...new Map(arcs.map(({ from, to }) => [JSON.stringify([from, to]), { from, to }])).values(),
  ];
  addKnowledge(stemOf(file.name), {
    tiers: tiers.map(({ line: _line, ...tier }) => tier),
    forbidden: distinct(forbidden),
    required: distinct(required),
  });
  notifyWarnings(warnings);
}

export function downloadKnowledge({ name, knowledge }: KnowledgeRecord): void {
  download(`${name}.txt`, writeKnowledge(knowledge));
  if (knowledge.variables?.length || knowledge.priors?.length)
    notify(
      "A knowledge file has no place for temporal indices, priors or coefficients. Export them as dictionaries.",
      "warning",
    );
}
