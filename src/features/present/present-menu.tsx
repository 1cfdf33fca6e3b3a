import { Presentation } from "lucide-react";
import type { ReactElement } from "react";
import type { Item } from "../../project/project.ts";
import { itemsOf, useItems, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Menu, type Action } from "../../ui/menu.tsx";
import { setPresenting } from "./presenting.ts";
import { saveView, showView } from "./saved-views.ts";

export function presentActions(item: Item | undefined): Action[] {
  const [first] = itemsOf("saved-view");
  async function presentViews(): Promise<void> {
    setPresenting(true);
    await showView(first);
  }
  return [
    { label: "Present this view", disabled: !item, run: () => setPresenting(true) },
    { label: "Present the saved views", disabled: !first, run: presentViews },
    { label: "Save this view", disabled: !item, run: () => saveView(item!) },
  ];
}

export function PresentMenu(): ReactElement {
  useItems("saved-view");
  return (
    <Menu actions={presentActions(useOpenItem())}>
      <Button variant="quiet" icon={Presentation}>
        Present
      </Button>
    </Menu>
  );
}
