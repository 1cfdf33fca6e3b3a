import { isInStage, type Candidate } from "../../engine/discovery/longitudinal/stages.ts";
import type { Edge } from "../../engine/graph/graph.ts";
import { formatNumber } from "../../ui/format.ts";
import type { Decoration, LegendEntry } from "../canvas/scene.ts";
import type { Findings } from "./runs.ts";
import type { StageChoice } from "./stage-store.ts";
import type { TrueArcs } from "./truth.ts";

const marks = ["tail", "arrow"] as const;
const LOOKS = {
  plain: { label: "helps to forecast", color: "ink", marks },
  correct: { label: "correct", color: "blue", marks },
  reversed: { label: "reversed", color: "red", marks },
  spurious: { label: "not in the true graph", color: "ink", marks },
  twoWay: { label: "two-way", color: "purple", marks },
} satisfies Record<string, LegendEntry>;
const REMOVED: LegendEntry = { label: "removed at a later stage", color: "grey", line: "dashed" };

/** For a graph that is drawn without its stages. */
export const FORECAST_LOOK: Decoration = { legend: [LOOKS.plain], hidesMarkLegend: true };

export function candidateOf({ nodes, details }: Findings, edge: Edge): Candidate | undefined {
  return details.candidates.find(({ from, to }) => nodes[from] === edge.from && nodes[to] === edge.to);
}

export function stageDecoration(findings: Findings, { stage, showsLabels }: StageChoice, truth?: TrueArcs): Decoration {
  const { nodes, details } = findings;
  const shown = details.candidates.filter((candidate) => isInStage(candidate, stage));
  const keyOf = (from: string, to: string): string => JSON.stringify([from, to]);
  const candidates = new Map(shown.map((candidate) => [keyOf(nodes[candidate.from], nodes[candidate.to]), candidate]));
  function lookOf({ from, to }: Candidate): LegendEntry {
    if (candidates.has(keyOf(nodes[to], nodes[from]))) return LOOKS.twoWay;
    if (!truth) return LOOKS.plain;
    return truth.has(from, to) ? LOOKS.correct : truth.has(to, from) ? LOOKS.reversed : LOOKS.spurious;
  }
  const used = new Set(shown.map(lookOf));
  return {
    edge(edge) {
      const candidate = candidates.get(keyOf(edge.from, edge.to));
      return (
        candidate && {
          color: lookOf(candidate).color,
          width: 2,
          ...(candidate.removal && { line: "dashed" }),
          ...(showsLabels && { label: candidate.isRequired ? "required" : formatNumber(candidate.statistic, 3) }),
        }
      );
    },
    legend: [
      ...Object.values(LOOKS).filter((look) => used.has(look)),
      ...(shown.some(({ removal }) => removal) ? [REMOVED] : []),
    ],
    hidesMarkLegend: true,
  };
}
