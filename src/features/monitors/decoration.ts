import { useMemo } from "react";
import { totalVariation } from "../../engine/inference/distribution.ts";
import type { Network } from "../../engine/network/network.ts";
import type { Readings } from "../../workers/tasks/inference.ts";
import type { Decoration, LegendEntry, NodeLook } from "../canvas/scene.ts";
import { arbitraryArcs } from "../model/arbitrary-arcs.ts";
import { withQuantumLooks } from "../quantum/decoration.ts";
import { indexOfNode, nodeNamed, type LiveConditions } from "./conditions.ts";

const CUT: LegendEntry = { label: "cut by do()", color: "red", line: "dotted", marks: ["tail", "arrow"] };
const SEEN: LegendEntry = { label: "see: if only observed", color: "green" };
const NODE_LEGEND: LegendEntry[] = [
  { label: "observed", color: "green", isNode: true },
  { label: "set", color: "red", isNode: true },
  { label: "moved 5 points or more", color: "blue", isNode: true },
];

/** Marks cut and arbitrary arcs. Given `readings`, it also colours the nodes, for the view that has no bars. */
export function useDecoration(
  network: Network,
  conditions: LiveConditions,
  readings: Readings | undefined,
): Decoration {
  // Compared as text, so that a click which only observes does not redraw the arcs.
  const forcedText = JSON.stringify(Object.keys(conditions.do));
  const evidence = readings && conditions.evidence;
  return useMemo(() => {
    const forced = new Set<string>(JSON.parse(forcedText));
    function nodeLook(name: string): NodeLook | undefined {
      if (!readings || !evidence) return undefined;
      if (forced.has(name)) return { color: "red" };
      if (Object.hasOwn(evidence, name)) return { color: "green" };
      const index = indexOfNode(network, name)!;
      return totalVariation(readings.posterior[index], readings.prior[index]) >= 0.05 ? { color: "blue" } : undefined;
    }
    const arbitrary = withQuantumLooks(network, arbitraryArcs(network));
    const hasConditions = evidence && forced.size + Object.keys(evidence).length > 0;
    return {
      node: (name) => nodeLook(name) ?? arbitrary.node?.(name),
      edge: (edge) =>
        forced.has(edge.to) || (edge.fromMark === "arrow" && forced.has(edge.from))
          ? { color: CUT.color, line: CUT.line, label: "cut" }
          : arbitrary.edge?.(edge),
      hidesMarkLegend: true,
      legend: [
        ...(arbitrary.legend ?? []),
        ...([...forced].some((name) => nodeNamed(network, name)!.parents.length > 0) ? [CUT] : []),
        ...(hasConditions ? NODE_LEGEND : forced.size > 0 ? [SEEN] : []),
      ],
    };
  }, [network, forcedText, evidence, readings]);
}
