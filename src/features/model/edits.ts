import { arc, type Point } from "../../engine/graph/graph.ts";
import { addNode, freeName, removeArc, removeNode } from "../../engine/network/edit.ts";
import type { Network } from "../../engine/network/network.ts";
import { followEdit } from "../../engine/network/quantum/follow-edit.ts";
import { confirmArc, reverseArc } from "../../engine/network/reverse.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem, findItem } from "../../project/store.ts";
import { notify, notifyError } from "../../ui/toast-store.ts";
import { select, type Selection } from "../canvas/canvas-store.ts";

interface EditOptions {
  /** The edit leaves the fitted distribution as it is. */
  keepsFit?: boolean;
  /** More changes to the record, in the same undo step. */
  also?: (draft: ModelRecord) => void;
}

/** Edits the network as one undo step, or shows why it cannot be. Says whether it was edited. */
export function editNetwork(
  model: ModelRecord,
  label: string,
  change: (network: Network) => Network,
  options: EditOptions = {},
): boolean {
  try {
    // A field commits on losing focus, just before the click that took it, so `model` may be one edit behind.
    const before = (findItem("model", model.id) ?? model).network;
    const network = followEdit(before, change(before));
    editItem(model, label, (draft) => {
      draft.network = network;
      if (draft.fit && !options.keepsFit) draft.fit.isEdited = true;
      options.also?.(draft);
    });
    return true;
  } catch (error) {
    notifyError(error);
    return false;
  }
}

/** The first free slot of a grid that is four nodes wide. */
function freePoint({ network, places = [] }: ModelRecord): Point {
  for (let slot = 0; ; slot++) {
    const point = { x: 170 * (slot % 4), y: 100 * Math.floor(slot / 4) };
    const isTaken = places.some(({ x, y }) => Math.abs(x - point.x) < 120 && Math.abs(y - point.y) < 60);
    if (!isTaken || slot > 4 * network.nodes.length) return point;
  }
}

export function createNode(model: ModelRecord, point: Point = freePoint(model)): void {
  const name = freeName(
    "Node",
    model.network.nodes.map((node) => node.name),
  );
  const also = (draft: ModelRecord): void => void (draft.places = [...(draft.places ?? []), { node: name, ...point }]);
  if (editNetwork(model, `Add ${name}`, (network) => addNode(network, name), { also })) select({ kind: "node", name });
}

export function deleteSelected(model: ModelRecord, selection: Selection): void {
  if (selection.kind === "edge") {
    const { from, to } = selection.edge;
    editNetwork(model, `Delete ${from} → ${to}`, (network) => removeArc(network, from, to));
  } else {
    const { name } = selection;
    const also = (draft: ModelRecord): void =>
      void (draft.places = draft.places?.filter((place) => place.node !== name));
    editNetwork(model, `Delete ${name}`, (network) => removeNode(network, name), { also });
  }
  select(undefined);
}

export function confirm(model: ModelRecord, from: string, to: string): void {
  editNetwork(model, `Confirm ${from} → ${to}`, (network) => confirmArc(network, from, to), { keepsFit: true });
}

/** Throws where the reversal would close a cycle. */
export function reverse(model: ModelRecord, from: string, to: string): void {
  const { network, keepsDistribution } = reverseArc(model.network, from, to);
  editNetwork(model, `Reverse ${from} → ${to}`, () => network, { keepsFit: keepsDistribution });
  select({ kind: "edge", edge: arc(to, from) });
  if (!keepsDistribution)
    notify(`${to} → ${from} has no effect yet. Fit the network again, or edit the table of ${from}.`);
}
