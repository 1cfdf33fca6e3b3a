import type { Network } from "../../engine/network/network.ts";
import type { Decoration } from "../canvas/scene.ts";

const LOOK = { line: "dashed", color: "orange" } as const;

/** Sets apart the arcs whose direction was picked only to get a DAG. */
export function arbitraryArcs(network: Network): Decoration {
  const marked = new Map(network.nodes.map((node) => [node.name, node.arbitraryParents ?? []]));
  const hasAny = network.nodes.some((node) => node.arbitraryParents?.length);
  return {
    edge: ({ from, to }) => (marked.get(to)?.includes(from) ? LOOK : undefined),
    legend: hasAny ? [{ label: "direction arbitrary", marks: ["tail", "arrow"], ...LOOK }] : [],
  };
}
