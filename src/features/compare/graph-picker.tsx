import { useMemo, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { graphOf } from "../../project/graphs.ts";
import type { ComparedGraph, ComparisonRecord } from "../../project/records/comparison.ts";
import { useProject } from "../../project/store.ts";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { Section, Stack } from "../../ui/layout.tsx";

export type Choice = Pick<ComparisonRecord, "graphs" | "truth">;

/** The project's runs, graphs and models as they are now, oldest first. */
export function useComparable(): ComparedGraph[] {
  const items = useProject((state) => state.project?.items);
  return useMemo(
    () =>
      Object.values(items ?? {})
        .sort((a, b) => a.createdAt - b.createdAt)
        .flatMap((item) => {
          const graph = graphOf(item);
          return graph ? [{ itemId: item.id, name: item.name, graph }] : [];
        }),
    [items],
  );
}

/** Chooses the graphs to compare, and the truth among the others. */
export function GraphPicker({
  choice: { graphs, truth },
  onChange,
}: {
  choice: Choice;
  onChange: (choice: Choice) => void;
}): ReactElement {
  const present = useComparable();
  const deleted = [...graphs, ...(truth ? [truth] : [])].filter(
    ({ itemId }) => !present.some((entry) => entry.itemId === itemId),
  );
  const offered = [...present, ...deleted];
  const without = (itemId: string): ComparedGraph[] => graphs.filter((entry) => entry.itemId !== itemId);
  const placeOf = ({ itemId }: ComparedGraph): number => offered.findIndex((entry) => entry.itemId === itemId);
  const including = (entry: ComparedGraph): ComparedGraph[] =>
    [...graphs, entry].sort((a, b) => placeOf(a) - placeOf(b));
  return (
    <Stack gap={4}>
      <Section title="Graphs to compare">
        {offered.map((entry) => {
          const { itemId } = entry;
          const place = graphs.findIndex((chosen) => chosen.itemId === itemId);
          const { nodes, edges } = (graphs[place] ?? entry).graph;
          const remark =
            itemId === truth?.itemId ? " · the truth" : deleted.includes(entry) ? " · deleted, kept here" : "";
          return (
            <Checkbox
              key={itemId}
              label={place === -1 ? entry.name : `${place + 1}: ${entry.name}`}
              help={`${countOf(nodes.length, "variable")}, ${countOf(edges.length, "edge")}${remark}`}
              checked={place !== -1}
              disabled={itemId === truth?.itemId}
              onChange={(isChosen) => onChange({ graphs: isChosen ? including(entry) : without(itemId), truth })}
            />
          );
        })}
      </Section>
      <Select
        label="True graph"
        help="To measure accuracy, draw the true graph or drop its file, and choose it here."
        value={truth?.itemId ?? ""}
        options={[{ value: "", label: "None" }, ...offered.map(({ itemId, name }) => ({ value: itemId, label: name }))]}
        onChange={(id) => onChange({ graphs: without(id), truth: offered.find(({ itemId }) => itemId === id) })}
      />
    </Stack>
  );
}
