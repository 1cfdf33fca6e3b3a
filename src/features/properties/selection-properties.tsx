import type { ReactElement } from "react";
import { edgeKey } from "../../engine/graph/graph.ts";
import type { Holder } from "../../project/properties.ts";
import { Button } from "../../ui/button.tsx";
import { Disclosure, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import type { Selection } from "../canvas/canvas-store.ts";
import { makeNetwork } from "../model/fitting.ts";
import { ArcProperties } from "./arc-properties.tsx";
import { NodeProperties } from "./node-properties.tsx";
import { useSheet } from "./sheets.ts";

/** The properties of what is selected in a data set, a run or a drawn graph. */
export function SelectionProperties({ item, selection }: { item: Holder; selection: Selection }): ReactElement | null {
  const { sheet } = useSheet(item);
  const node = sheet.nodes.find(({ name }) => selection.kind === "node" && name === selection.name);
  if (selection.kind === "node" && !node) return null;
  return (
    <Disclosure title="Properties">
      {selection.kind === "edge" ? (
        <ArcProperties key={edgeKey(selection.edge)} {...{ item, sheet }} edge={selection.edge} />
      ) : (
        <NodeProperties key={selection.name} {...{ item, sheet }} node={node!} />
      )}
      {item.kind === "dataset" && (
        <Stack gap={1}>
          <p className="small muted">Its name and its states are edited in a network.</p>
          <Button onPress={() => attempt(() => makeNetwork(item))}>Make a network without arcs</Button>
        </Stack>
      )}
    </Disclosure>
  );
}
