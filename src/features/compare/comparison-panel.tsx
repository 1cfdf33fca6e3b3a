import type { ReactElement } from "react";
import { isCausalDag } from "../../engine/discovery/constraint/true-class.ts";
import { edgeKey, kindOf } from "../../engine/graph/graph.ts";
import { listOf } from "../../engine/wording.ts";
import type { ComparedGraph, ComparisonRecord } from "../../project/records/comparison.ts";
import { editItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { GraphPicker, useComparable } from "./graph-picker.tsx";

function contentOf({ name, graph }: ComparedGraph): string {
  return JSON.stringify([name, graph.nodes, graph.latents, graph.edges.map(edgeKey).sort()]);
}

/** The observed variables that not every graph has. */
function unsharedNames(entries: readonly ComparedGraph[]): string[] {
  const observed = entries.map(({ graph }) => new Set(graph.nodes.filter((name) => !graph.latents?.includes(name))));
  return [...new Set(observed.flatMap((names) => [...names]))].filter(
    (name) => !observed.every((names) => names.has(name)),
  );
}

function Settings({ record }: { record: ComparisonRecord }): ReactElement {
  const { graphs, truth } = record;
  const present = useComparable();
  const entries = truth ? [...graphs, truth] : graphs;
  const current = (entry: ComparedGraph): ComparedGraph =>
    present.find(({ itemId }) => itemId === entry.itemId) ?? entry;
  const changed = entries.filter((entry) => contentOf(current(entry)) !== contentOf(entry));
  const unshared = unsharedNames(entries);
  const hasPag = graphs.some(({ graph }) => kindOf(graph) === "pag");
  const change = (label: string, fields: Partial<ComparisonRecord>): void =>
    editItem(record, label, (draft) => void Object.assign(draft, fields));
  return (
    <Stack gap={4}>
      {changed.length > 0 && (
        <Notice
          action={
            <Button
              onPress={() =>
                change("Update the comparison", { graphs: graphs.map(current), truth: truth && current(truth) })
              }
            >
              Update
            </Button>
          }
        >
          {listOf(changed.map(({ name }) => name))} changed after this comparison was made.
        </Notice>
      )}
      {unshared.length > 0 && (
        <Notice tone="warning">
          Not every graph has {listOf(unshared)}. A graph counts as having no edges at a variable it lacks
          {truth && ", and accuracy covers only the truth's variables"}.
        </Notice>
      )}
      <GraphPicker choice={record} onChange={(choice) => change("Change what is compared", choice)} />
      {truth && (isCausalDag(truth.graph) || (hasPag && kindOf(truth.graph) === "cpdag")) && (
        <Checkbox
          label="Ask only for what data can tell"
          help="Judges against the truth's equivalence class, so that leaving an edge undirected is right where no data could direct it. Turn this off to ask for every arrow."
          checked={!record.isTruthLiteral}
          onChange={(byClass) => change("Change how the truth is read", { isTruthLiteral: !byClass })}
        />
      )}
    </Stack>
  );
}

export default function ComparisonPanel(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "comparison" ? <Settings record={item} /> : null;
}
