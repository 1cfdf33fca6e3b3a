import { useState, type ReactElement } from "react";
import { isModelled } from "../../engine/data/dataset.ts";
import { arc } from "../../engine/graph/graph.ts";
import { useDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { addItem, openItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";

/** For a table with no graph: the user says what they know, and gets the graph that says the same. */
export function QuickGraph({ record }: { record: DatasetRecord }): ReactElement {
  const { data, error } = useDataset(record);
  const [treatment, setTreatment] = useState<string>();
  const [outcome, setOutcome] = useState<string>();
  const [chosen, setChosen] = useState<string[]>([]);
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!data) return <Loading label="Reading the data…" />;

  const names = data.variables.filter(isModelled).map(({ name }) => name);
  const others = names.filter((name) => name !== treatment && name !== outcome);
  const causes = chosen.filter((name) => others.includes(name));
  const isSame = treatment !== undefined && treatment === outcome;

  function draw(from: string, to: string): void {
    const edges = [arc(from, to), ...causes.flatMap((cause) => [arc(cause, from), arc(cause, to)])];
    const graph = addItem({
      kind: "graph",
      name: `${from} → ${to}`,
      datasetId: record.id,
      graph: { nodes: [...causes, from, to], edges },
      roles: { exposures: [from], outcomes: [to], adjusted: [] },
    });
    openItem(graph, { panel: "ask" });
  }

  return (
    <Stack>
      <p className="muted">
        A table alone cannot say what causes what. Learn a graph from it, or say what you already know:
      </p>
      <Select
        label="Treatment"
        help="What you could change."
        value={treatment}
        options={optionsOf(names)}
        onChange={setTreatment}
      />
      <Select
        label="Outcome"
        help="What you hope it affects."
        error={
          isSame
            ? `Setting ${treatment} simply fixes its value, so there is no effect to find. Choose another outcome.`
            : undefined
        }
        value={outcome}
        options={optionsOf(names)}
        onChange={setOutcome}
      />
      <MultiSelect
        label="Common causes"
        help="What came first, and may sway both who gets the treatment and the outcome."
        values={causes}
        choices={others}
        onChange={setChosen}
      />
      <Button
        variant="primary"
        isDisabled={treatment === undefined || outcome === undefined || isSame}
        onPress={() => draw(treatment!, outcome!)}
      >
        Draw this graph and ask
      </Button>
    </Stack>
  );
}
