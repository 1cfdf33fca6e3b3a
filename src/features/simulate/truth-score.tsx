import { useMemo, type ReactElement } from "react";
import { alignWithTruth } from "../../engine/discovery/judge.ts";
import { accuracyOf } from "../../engine/graph/accuracy.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, openItem } from "../../project/store.ts";
import { useTruth } from "../../project/truth.ts";
import { Button } from "../../ui/button.tsx";
import { Facts, Row, Section } from "../../ui/layout.tsx";

const share = (value: number | null): string => value?.toFixed(2) ?? "–";

/** How near a run came to the graph that its data are known to come from. */
export function TruthScore({ run }: { run: RunRecord }): ReactElement | null {
  const truth = useTruth(run.datasetId);
  const { id, name, graph, datasetId } = run;
  const aligned = useMemo(() => graph && truth && alignWithTruth(graph, truth.graph, truth.isLiteral), [graph, truth]);
  if (!graph || !truth || !aligned) return null;
  const nodes = new Set(graph.nodes);
  const unseen = aligned.wanted.nodes.filter((node) => !nodes.has(node)).length;
  if (unseen === aligned.wanted.nodes.length) return null;
  const { adjacency, arrowhead, shd } = accuracyOf(aligned.found, aligned.wanted);
  const { isLiteral, ...compared } = truth;
  const isByClass = aligned.wanted.kind === "cpdag" || aligned.wanted.kind === "pag";
  function showErrors(): void {
    const fields = { graphs: [{ itemId: id, name, graph: graph! }], truth: compared, isTruthLiteral: isLiteral };
    openItem(addItem({ kind: "comparison", name: `${name} against ${compared.name}`, datasetId, ...fields }));
  }
  return (
    <Section title="Against the true graph">
      <Facts
        rows={[
          ["True edges found", `${adjacency.truePositives} of ${adjacency.truePositives + adjacency.falseNegatives}`],
          ["False edges", String(adjacency.falsePositives)],
          ["Edge F1", share(adjacency.f1)],
          ["Arrow F1", share(arrowhead.f1)],
          ["Pairs that differ (SHD)", String(shd)],
          ["True variables not in the run", unseen > 0 ? String(unseen) : undefined],
        ]}
      />
      {isByClass && <p className="small muted">Directions that no such data could tell are not counted as errors.</p>}
      <Row>
        <Button onPress={showErrors}>Show the errors</Button>
      </Row>
    </Section>
  );
}
