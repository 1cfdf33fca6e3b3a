import { useMemo } from "react";
import { pairKey } from "../../engine/graph/graph.ts";
import type { NodeDescription } from "../../engine/network/network.ts";
import type { Item } from "../../project/project.ts";
import { isHolder, propertiesOf } from "../../project/properties.ts";
import type { Properties } from "../../project/records/base.ts";
import { useOpenItem, useProject } from "../../project/store.ts";
import type { Decoration } from "../canvas/scene.ts";

// A shared link or a project file may hold anything, so only these forms are drawn.

export function cssColor(color: string | undefined): string | undefined {
  return /^[\da-f]{6}$/i.test(color ?? "") ? `#${color}` : undefined;
}

export function pictureUrl({ image }: NodeDescription): string | undefined {
  return /^data:image\/png;base64,[\w+/=]+$/.test(image?.url ?? "") ? image!.url : undefined;
}

function decorationOf(nodes: Properties["nodes"] = [], arcs: Properties["arcs"] = []): Decoration | undefined {
  const drawn = nodes.filter(({ color, image }) => color ?? image);
  const looks = new Map(drawn.map((node) => [node.name, { fill: cssColor(node.color), picture: pictureUrl(node) }]));
  const tints = new Map(
    arcs.flatMap(({ from, to, color }) => (color ? [[pairKey(from, to), { tint: cssColor(color) }]] : [])),
  );
  if (looks.size + tints.size === 0) return undefined;
  return { node: (name) => looks.get(name), edge: ({ from, to }) => tints.get(pairKey(from, to)) };
}

/** The colours and images that the user gave the item's nodes and arcs. */
export function looksOf(item: Item): Decoration | undefined {
  if (item.kind === "model") return decorationOf(item.network.nodes, item.network.arcNotes);
  const properties = isHolder(item) ? propertiesOf(item) : undefined;
  return decorationOf(properties?.nodes, properties?.arcs);
}

/** The same for the open item. */
export function useLooks(): Decoration | undefined {
  const item = useOpenItem();
  const network = item?.kind === "model" ? item.network : undefined;
  const properties = useProject((state) => (isHolder(item) ? propertiesOf(item, state) : undefined));
  return useMemo(
    () => decorationOf(network?.nodes ?? properties?.nodes, network?.arcNotes ?? properties?.arcs),
    [network, properties],
  );
}
