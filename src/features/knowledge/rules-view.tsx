import { Trash2 } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { arc, edgeKey, type Edge, type Graph } from "../../engine/graph/graph.ts";
import { countOf } from "../../engine/wording.ts";
import type { Place } from "../../project/records/base.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import type { Decoration, EdgeLook } from "../canvas/scene.ts";
import { Contradictions } from "./contradictions.tsx";
import { addRule, NO_TIER, removeRules, rulesOf, type Rule, type RuleKind } from "./edits.ts";
import styles from "./knowledge.module.css";
import { WithKnowledge, type KnowledgeProps } from "./with-knowledge.tsx";

const MOST_DRAWN = 1000;
const ROW_HEIGHT = 110;
const LOOKS = {
  required: { color: "green" },
  forbidden: { color: "red", line: "dashed" },
  contradictory: { color: "purple", line: "dotted", width: 4 },
} satisfies Record<string, EdgeLook>;

/** The edges that the rules speak of, patterns expanded, each with its rules. */
function drawnRules(
  rules: readonly Rule[],
  matching: KnowledgeProps["matching"],
): Map<string, { edge: Edge; rules: Rule[] }> {
  const drawn = new Map<string, { edge: Edge; rules: Rule[] }>();
  for (const rule of rules) {
    const targets = matching(rule.to);
    for (const from of matching(rule.from)) {
      for (const edge of targets.filter((to) => to !== from).map((to) => arc(from, to))) {
        if (drawn.size === MOST_DRAWN) return drawn;
        drawn.set(edgeKey(edge), { edge, rules: [...(drawn.get(edgeKey(edge))?.rules ?? []), rule] });
      }
    }
  }
  return drawn;
}

/** Earlier tiers above later ones, and the variables without a tier last. */
function placesByTier(names: readonly string[], tiers: readonly number[]): Place[] {
  const perRow = Math.max(3, Math.ceil(Math.sqrt(names.length)));
  const columnWidth = 70 + 9 * names.reduce((longest, name) => Math.max(longest, Math.min(name.length, 36)), 4);
  const order = [...new Set(tiers)].sort((a, b) => Number(a === NO_TIER) - Number(b === NO_TIER) || a - b);
  const rows = order.flatMap((tier) => {
    const members = names.filter((_, index) => tiers[index] === tier);
    return Array.from({ length: Math.ceil(members.length / perRow) }, (_, row) =>
      members.slice(row * perRow, (row + 1) * perRow),
    );
  });
  return rows.flatMap((row, y) =>
    row.map((node, x) => ({ node, x: (x - (row.length - 1) / 2) * columnWidth, y: y * ROW_HEIGHT })),
  );
}

function RuleCanvas(props: KnowledgeProps): ReactElement {
  const { record, names, report, matching } = props;
  const { knowledge } = record;
  const [kind, setKind] = useState<RuleKind>("required");
  const selection = useCanvas((state) => state.selection);
  const { drawn, graph, decoration, places } = useMemo(() => {
    const drawn = drawnRules(rulesOf(knowledge), matching);
    const broken = new Set(
      report.contradictions.flatMap(({ arcs }) => arcs.map(({ from, to }) => edgeKey(arc(from, to)))),
    );
    const graph: Graph = { nodes: names, edges: [...drawn.values()].map(({ edge }) => edge) };
    const decoration: Decoration = {
      edge: (edge) => LOOKS[broken.has(edgeKey(edge)) ? "contradictory" : drawn.get(edgeKey(edge))!.rules[0].kind],
      legend: Object.entries(LOOKS)
        .filter(([label]) => label !== "contradictory" || broken.size > 0)
        .map(([label, look]) => ({ label, ...look, marks: ["tail", "arrow"] })),
      hidesMarkLegend: true,
    };
    return { drawn, graph, decoration, places: placesByTier(names, report.constraints.tiers) };
  }, [knowledge, matching, names, report]);
  const chosen = selection?.kind === "edge" ? drawn.get(edgeKey(selection.edge))?.rules : undefined;
  const counts = `${countOf(names.length, "variable")}, ${knowledge.required.length} required, ${knowledge.forbidden.length} forbidden`;

  return (
    <div className={styles.frame}>
      <div className={styles.canvas}>
        <GraphCanvas
          graph={graph}
          decoration={decoration}
          {...placingOf(record)}
          places={record.places ?? places}
          onConnect={(from, to) => addRule(record, { kind, from, to })}
          hint={`Click a cause, then its effect, to ${kind === "required" ? "require" : "forbid"} the edge`}
          status={drawn.size === MOST_DRAWN ? `${counts} · the first ${countOf(MOST_DRAWN, "edge")} are drawn` : counts}
          toolbar={
            <>
              <Segmented
                label="Rule to draw"
                value={kind}
                options={[
                  { value: "required", label: "Require" },
                  { value: "forbidden", label: "Forbid" },
                ]}
                onChange={setKind}
              />
              {chosen && (
                <Button
                  icon={Trash2}
                  onPress={() => {
                    removeRules(record, chosen);
                    select(undefined);
                  }}
                >
                  Remove {chosen.length > 1 ? countOf(chosen.length, "rule") : `${chosen[0].from} → ${chosen[0].to}`}
                </Button>
              )}
            </>
          }
        />
      </div>
      <Contradictions {...props} />
    </div>
  );
}

export default function RulesView(): ReactElement {
  return <WithKnowledge view={RuleCanvas} />;
}
