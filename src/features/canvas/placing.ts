import type { Item } from "../../project/project.ts";
import type { Place } from "../../project/records/base.ts";
import { amendItem, editItem } from "../../project/store.ts";
import type { Placing } from "./use-places.ts";

/** The canvas props that keep the layout in the item's `places`. */
export function placingOf(item: Item & { places?: Place[] }): Placing {
  return {
    places: item.places,
    onPlace(places, isEdit) {
      const keep = (draft: typeof item): void => void (draft.places = places);
      if (isEdit) editItem(item, "Move nodes", keep);
      else amendItem(item, keep);
    },
  };
}
