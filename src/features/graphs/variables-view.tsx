import { Waypoints } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { isModelled } from "../../engine/data/dataset.ts";
import { countOf } from "../../engine/wording.ts";
import { useDataset } from "../../project/datasets.ts";
import { useCurrentDataset } from "../../project/store.ts";
import { EmptyState, Loading } from "../../ui/feedback.tsx";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { inspect } from "./selection.ts";

const MOST_DRAWN = 150;
const HINT = "No edges yet. Press Learn to find them.";

/** A data set before any learning: one node per variable. */
export default function VariablesView(): ReactElement {
  const { data, error } = useDataset(useCurrentDataset());
  const graph = useMemo(
    () => data && { nodes: data.variables.filter(isModelled).map(({ name }) => name), edges: [] },
    [data],
  );
  if (error)
    return (
      <EmptyState icon={Waypoints} title="The data set could not be read">
        {error}
      </EmptyState>
    );
  if (!graph) return <Loading label="Reading the data…" />;
  if (graph.nodes.length > MOST_DRAWN)
    return (
      <EmptyState icon={Waypoints} title={countOf(graph.nodes.length, "variable")}>
        {HINT}
      </EmptyState>
    );
  return <GraphCanvas graph={graph} hint={HINT} onSelect={inspect} />;
}
