import type { ReactElement } from "react";
import type { Settlement } from "../../engine/causal/estimation/range.ts";
import { directionsText } from "../../engine/causal/estimation/summary.ts";
import { withDirection } from "../../engine/causal/identification/readings.ts";
import { arc, type Edge } from "../../engine/graph/graph.ts";
import { addItem, editItem, openItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Stack } from "../../ui/layout.tsx";
import type { Finding } from "../../workers/tasks/causal.ts";
import styles from "./ask.module.css";
import { setQuestion, type RungProps } from "./question-store.ts";
import { askAfterChange } from "./use-asked.ts";
import { settlementOfReplay } from "./views/charts.ts";

/** The two directions of the edge that a range of answers hangs on most. */
function directionsIn(finding: Finding): Edge[] {
  const directionsOf = (settlement?: Settlement): Edge[] =>
    settlement?.branches.map(({ direction }) => direction) ?? [];
  if (finding.topic === "effect") return directionsOf(finding.settlement);
  if (finding.topic !== "counterfactual") return [];
  if (finding.kind === "linear") return directionsOf(settlementOfReplay(finding));
  const supposed = finding.supposedArcs?.[0];
  return supposed ? [supposed, arc(supposed.to, supposed.from)] : [];
}

/** Lets the user supply the direction that the data could not. A run or a model stays as it is, and a copy gets it. */
export function SettleEdge({ subject, question, finding }: RungProps & { finding: Finding }): ReactElement | null {
  const { item, data, datasetId } = subject;
  const directions = directionsIn(finding);
  if (directions.length === 0 || !data) return null;

  function settle(direction: Edge): void {
    const graph = withDirection(subject.graph, direction);
    const text = directionsText([direction]);
    askAfterChange(finding.topic);
    if (item.kind === "graph") return editItem(item, `Direct ${text}`, (draft) => void Object.assign(draft, { graph }));
    const copy = addItem({ kind: "graph", name: `${item.name}, with ${text}`, datasetId, graph, places: item.places });
    setQuestion(copy.id, item.kind === "model" ? { ...question, method: undefined } : question);
    openItem(copy, { panel: "ask" });
  }
  return (
    <Stack gap={1}>
      <p className="muted small">
        Do you know which way it goes? {item.kind === "graph" ? "The graph" : "A copy of the graph"} gets that arrow.
      </p>
      <Stack gap={1} className={styles.directions}>
        {directions.map((direction) => (
          <Button key={direction.from} onPress={() => settle(direction)}>
            {direction.from} causes {direction.to}
          </Button>
        ))}
      </Stack>
    </Stack>
  );
}
