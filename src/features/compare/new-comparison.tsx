import { GitCompareArrows } from "lucide-react";
import { useState, type ReactElement } from "react";
import { listOf } from "../../engine/wording.ts";
import { addItem, findItem, openItem, useOpenItem } from "../../project/store.ts";
import { useTruth } from "../../project/truth.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/feedback.tsx";
import { Row, Stack } from "../../ui/layout.tsx";
import styles from "./compare.module.css";
import { GraphPicker, useComparable, type Choice } from "./graph-picker.tsx";

export default function NewComparison(): ReactElement {
  const item = useOpenItem();
  const present = useComparable();
  const datasetId = item?.kind === "dataset" ? item.id : item?.datasetId;
  const known = useTruth(datasetId);
  const [chosen, setChosen] = useState<Choice>();
  if (present.length < 2) {
    return (
      <EmptyState icon={GitCompareArrows} title="Comparing takes two graphs">
        Learn again with other settings, draw a graph, or drop a graph file. You can then see where they agree, and how
        close each is to a known truth.
      </EmptyState>
    );
  }
  const isOfDataset = (id: string): boolean => id === item?.id || findItem("run", id)?.datasetId === datasetId;
  // An open data set has no graph, so its runs stand for it.
  const isOpen = ({ itemId }: { itemId: string }): number =>
    Number(item?.kind === "dataset" ? isOfDataset(itemId) : itemId === item?.id);
  const openNodes = new Set(present.findLast(isOpen)?.graph.nodes);
  const overlap = ({ graph }: (typeof present)[number]): number =>
    graph.nodes.filter((node) => openNodes.has(node)).length;
  const truth = known && { itemId: known.itemId, name: known.name, graph: known.graph };
  const own = present.filter(({ itemId }) => itemId !== truth?.itemId && isOfDataset(itemId));
  const isJudged = truth !== undefined && own.length > 0;
  const latest = (isJudged ? own : present)
    .toSorted((a, b) => isOpen(a) - isOpen(b) || overlap(a) - overlap(b))
    .slice(-2);
  const choice = chosen ?? { graphs: present.filter((entry) => latest.includes(entry)), ...(isJudged && { truth }) };
  const isEnough = choice.graphs.length >= (choice.truth ? 1 : 2);

  function compare(): void {
    const names = listOf(
      choice.graphs.map(({ name }) => name),
      2,
    );
    const name = choice.truth ? `${names} against ${choice.truth.name}` : names;
    const isTruthLiteral = choice.truth?.itemId === known?.itemId ? known?.isLiteral : undefined;
    openItem(addItem({ kind: "comparison", name, datasetId, ...choice, isTruthLiteral }));
  }

  return (
    <div className={styles.scroller}>
      <Stack gap={4} className={styles.form}>
        <GraphPicker choice={choice} onChange={setChosen} />
        <Row>
          <Button variant="primary" isDisabled={!isEnough} onPress={compare}>
            Compare
          </Button>
          {!isEnough && <p className="small muted">Choose two graphs, or one graph and a truth.</p>}
        </Row>
      </Stack>
    </div>
  );
}
