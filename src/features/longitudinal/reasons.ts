import type { Candidate, Stage } from "../../engine/discovery/longitudinal/stages.ts";
import { formatNumber } from "../../ui/format.ts";
import type { Findings } from "./runs.ts";

export const STAGES: readonly { stage: Stage; meaning: string }[] = [
  { stage: 1, meaning: "every pair that passes the test" },
  { stage: 2, meaning: "the stronger direction of each pair" },
  { stage: 3, meaning: "indirect edges removed" },
];

export function pathText(nodes: readonly string[], path: readonly number[]): string {
  return path.map((node) => nodes[node]).join(" → ");
}

/** Why the edge is not in S3, if it is not. */
export function reasonOf(
  { nodes, details }: Findings,
  { from, to, statistic, removal }: Candidate,
): string | undefined {
  if (!removal) return undefined;
  const statisticOf = (cause: number, effect: number): number => details.statistics[cause * nodes.length + effect];
  const against = (rival: number): string =>
    `${details.test} ${formatNumber(rival, 3)} against ${formatNumber(statistic, 3)}`;
  switch (removal.kind) {
    case "forbidden":
      return "The prior knowledge forbids it.";
    case "reverse": {
      const rival = statisticOf(to, from);
      return `Removed in S2: ${pathText(nodes, [to, from])} is ${rival > statistic ? "stronger" : "just as strong"} (${against(rival)}).`;
    }
    case "detour": {
      const { path } = removal;
      const weakest = Math.min(...path.slice(1).map((node, index) => statisticOf(path[index], node)));
      const route = `${path[0] === from ? "the detour" : "the way back"} ${pathText(nodes, path)}`;
      return `Removed in S3: every edge of ${route} is stronger (at least ${against(weakest)}).`;
    }
  }
}
