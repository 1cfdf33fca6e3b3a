import { itemsOf } from "../../project/store.ts";
import { attempt } from "../../ui/toast-store.ts";
import type { Feature } from "../feature.ts";
import { moveView, showView } from "./saved-views.ts";

export const presentFeature: Feature = {
  itemActions: (item) =>
    item.kind === "saved-view"
      ? [
          { label: "Move up", disabled: itemsOf("saved-view")[0] === item, run: () => moveView(item, -1) },
          { label: "Move down", disabled: itemsOf("saved-view").at(-1) === item, run: () => moveView(item, 1) },
        ]
      : [],
  reveal(item) {
    if (item.kind === "saved-view") attempt(() => showView(item));
    return item.kind === "saved-view";
  },
};
