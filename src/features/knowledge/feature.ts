import { ListOrdered } from "lucide-react";
import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";

const files = (): Promise<typeof import("./knowledge-files.ts")> => import("./knowledge-files.ts");
const isKnowledge = (item: Item | undefined): boolean => item?.kind === "knowledge";
const create = async (): Promise<void> => (await files()).createKnowledge();

function downloads(item: Item, label: string): Action[] {
  return item.kind === "knowledge" ? [{ label, run: async () => (await files()).downloadKnowledge(item) }] : [];
}

export const knowledgeFeature: Feature = {
  tabs: [
    { id: "tiers", label: "Tiers", order: 10, shows: isKnowledge, component: lazy(() => import("./tiers-view.tsx")) },
    { id: "rules", label: "Edges", order: 20, shows: isKnowledge, component: lazy(() => import("./rules-view.tsx")) },
  ],
  panels: [
    { id: "rules", label: "Rules", order: 5, shows: isKnowledge, component: lazy(() => import("./rules-panel.tsx")) },
    {
      id: "constraints",
      label: "Constraints",
      order: 6,
      shows: isKnowledge,
      component: lazy(() => import("./constraints-panel.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "knowledge",
      open: async (file) => (await files()).importKnowledge(file),
    },
  ],
  starters: [{ label: "Prior knowledge", icon: ListOrdered, needsProject: true, run: create }],
  actions: (item) => (item.kind === "dataset" ? [{ label: "Add knowledge", icon: ListOrdered, run: create }] : []),
  itemActions: (item) => downloads(item, "Download"),
  exports: (item) => downloads(item, "Knowledge file (Tetrad)"),
};
