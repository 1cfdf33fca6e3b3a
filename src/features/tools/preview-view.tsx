import { ListFilter } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { edgeKey, type Graph } from "../../engine/graph/graph.ts";
import type { ToolReport, Verdict } from "../../engine/tools/tool.ts";
import { EmptyState, Loading } from "../../ui/feedback.tsx";
import { statusOf } from "../canvas/describe.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import type { Decoration, EdgeLook } from "../canvas/scene.ts";
import { placesOf } from "./actions.ts";
import { graphAfter } from "./evaluation.ts";
import { StepReport } from "./step-report.tsx";
import styles from "./tools.module.css";
import { usePipeline } from "./use-pipeline.ts";

const LOOKS: Record<Verdict, Pick<EdgeLook, "color" | "line">> = {
  right: { color: "green" },
  reversed: { color: "orange" },
  extra: { color: "red", line: "dashed" },
  missed: { color: "grey", line: "dotted" },
  "on a path": { color: "blue" },
};

/** The graph with the marked edges that it lacks, and their colours. */
function drawingOf(graph: Graph, marked: ToolReport["marked"]): { graph: Graph; decoration?: Decoration } {
  if (!marked) return { graph };
  const looks = new Map(marked.flatMap(({ verdict, edges }) => edges.map((edge) => [edgeKey(edge), LOOKS[verdict]])));
  const missed = marked.find(({ verdict }) => verdict === "missed")?.edges ?? [];
  const nodes = [...new Set([...graph.nodes, ...missed.flatMap(({ from, to }) => [from, to])])];
  return {
    graph: { ...graph, nodes, edges: [...graph.edges, ...missed] },
    decoration: {
      edge: (edge) => looks.get(edgeKey(edge)) ?? { faded: true },
      legend: marked
        .filter(({ edges }) => edges.length > 0)
        .map(({ verdict }) => ({ label: verdict, ...LOOKS[verdict] })),
      hidesMarkLegend: true,
    },
  };
}

function Drawing({
  graph,
  marked,
  caption,
  isPart,
}: {
  graph: Graph;
  marked: ToolReport["marked"];
  caption: string;
  isPart: boolean;
}): ReactElement {
  const drawing = useMemo(() => drawingOf(graph, marked), [graph, marked]);
  // A few variables out of many would lie far apart in the places that they had.
  const places = useMemo(() => (isPart ? undefined : placesOf(graph)), [graph, isPart]);
  const key = useMemo(() => JSON.stringify([drawing.graph.nodes, places]), [drawing, places]);
  return (
    <GraphCanvas
      key={key}
      {...drawing}
      places={places}
      status={statusOf(graph)}
      toolbar={<span className="muted">{caption}</span>}
    />
  );
}

export default function PreviewView(): ReactElement | null {
  const shown = usePipeline();
  if (!shown) return null;
  const { pipeline, start, stages, selectedId } = shown;
  const selected = stages.findIndex(({ stepId }) => stepId === selectedId);
  const upTo = selected === -1 ? stages : stages.slice(0, selected + 1);
  const stage = upTo.at(-1);
  const after = stage && graphAfter(stage);
  const graph = after ?? stage?.input ?? start;
  const output = stage?.outcome.status === "done" ? stage.outcome.output : undefined;
  const caption = !stage
    ? "No steps yet"
    : `${after ? "After" : "Before"} step ${upTo.length} of ${pipeline.steps.length}`;
  const placing = upTo.findLast(
    ({ outcome }, index) =>
      outcome.status === "done" && ["subnet", "layout", "npartite", "read"].includes(pipeline.steps[index]?.tool),
  );
  const isPart = pipeline.steps.find(({ id }) => id === placing?.stepId)?.tool === "subnet";
  return (
    <div className={styles.preview}>
      <div className={styles.drawing}>
        {graph.nodes.length > 0 ? (
          <Drawing graph={graph} marked={output?.marked} caption={caption} isPart={isPart} />
        ) : stage?.outcome.status === "running" ? (
          <Loading label="Working…" />
        ) : (
          <EmptyState icon={ListFilter} title="No graph yet">
            Choose a graph to start from, or add a step that reads, draws or averages one.
          </EmptyState>
        )}
      </div>
      {output && <StepReport key={stage!.stepId} pipeline={pipeline} graph={graph} output={output} />}
    </div>
  );
}
