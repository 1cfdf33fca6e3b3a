import { useCallback, type ReactElement } from "react";
import type { EdgeView } from "../../engine/discovery/spline/fit/edge-view.ts";
import { NEARLY_STRAIGHT } from "../../engine/discovery/spline/fit/family.ts";
import { sliceOf, type SplineDetails } from "../../engine/discovery/spline/slices.ts";
import { edgeKey, isArc, type Edge } from "../../engine/graph/graph.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Facts, Section } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { BoxPlot, CrossTabulation, ScatterPlot } from "../data/pair-plots.tsx";
import { dataOf } from "../runs/execute.ts";

interface EdgeCurveProps {
  run: RunRecord;
  details: SplineDetails;
  edge: Edge;
}

/** The other edges between the same two variables, at other times. */
function OtherTimes({ run, details: { slices }, edge }: EdgeCurveProps): ReactElement | null {
  const drawn = useCanvas((state) => state.selection?.drawn);
  const variableOf = (node: string): string | undefined => sliceOf(node, slices)?.variable;
  if (slices.length === 0) return null;
  const siblings = run.graph!.edges.filter(
    ({ from, to }) => variableOf(from) === variableOf(edge.from) && variableOf(to) === variableOf(edge.to),
  );
  if (siblings.length < 2) return null;
  return (
    <Select
      label={`Found ${countOf(siblings.length, "time")}`}
      selfEvident
      value={edgeKey(edge)}
      options={siblings.map((sibling) => ({ value: edgeKey(sibling), label: `${sibling.from} → ${sibling.to}` }))}
      onChange={(key) => select({ kind: "edge", edge: siblings.find((sibling) => edgeKey(sibling) === key)!, drawn })}
    />
  );
}

function Plot({ view, edge, isTimed }: { view: EdgeView; edge: Edge; isTimed: boolean }): ReactElement {
  const { relation, curve, shifts, bend = 1, log10Lambda, ...pair } = view;
  const samples = countOf(relation.count, "sample");
  if (relation.kind === "cross-table") {
    return (
      <>
        <CrossTabulation {...pair} relation={relation} />
        <p className="small muted">Categories have a table, not a curve. These are the counts of {samples}.</p>
      </>
    );
  }
  const meaning = `${edge.to} less its mean and the effects of its other causes`;
  if (relation.kind === "boxes") {
    return (
      <>
        <BoxPlot {...pair} relation={relation} />
        <p className="small muted">The boxes show {meaning}.</p>
        <Facts rows={shifts!.map(([level, shift]) => [`${level} adds`, formatNumber(shift, 3)])} />
      </>
    );
  }
  const shown = relation.points.length < relation.count ? `${formatNumber(relation.points.length)} of ` : "";
  return (
    <>
      <ScatterPlot {...pair} relation={relation} curve={curve} />
      <p className="small muted">
        The line is the fitted effect, with smoothing λ = {formatNumber(10 ** log10Lambda!, 2)}. The dots are {meaning},
        in {shown}
        {samples}.
      </p>
      {bend < NEARLY_STRAIGHT && !isTimed && (
        <Notice tone="warning">The curve is nearly straight, so it says little about the arrow's direction.</Notice>
      )}
    </>
  );
}

/** An edge's fitted curve over its partial residuals. */
export default function EdgeCurve(props: EdgeCurveProps): ReactElement | null {
  const { run, details, edge } = props;
  const { from, to } = edge;
  const isDirected = isArc(edge);
  const { value: view, error } = useAsync(
    useCallback(async () => {
      if (!isDirected) return undefined;
      return quickPool.run("splines", "edgeView", {
        data: await dataOf(run),
        job: run.job,
        graph: run.graph!,
        from,
        to,
      });
    }, [run, from, to, isDirected]),
  );
  if (!isDirected) return null;
  const { time, slices } = details;
  const isTimed = slices.length > 0 ? sliceOf(from, slices)!.slice !== sliceOf(to, slices)!.slice : time !== "static";
  const [earlier, later] = time === "paired" ? ["input", "target"] : ["earlier", "later"];
  const titled = (shown: EdgeView): EdgeView =>
    isTimed && slices.length === 0
      ? {
          ...shown,
          first: { ...shown.first, name: `${from} (${earlier})` },
          second: { ...shown.second, name: `${to} (${later})${shown.second.name.slice(to.length)}` },
        }
      : shown;
  return (
    <Section title="Fitted effect">
      <OtherTimes {...props} />
      {error ? (
        <Notice tone="danger">{error.message}</Notice>
      ) : view ? (
        <Plot view={titled(view)} edge={edge} isTimed={isTimed} />
      ) : (
        <Loading />
      )}
    </Section>
  );
}
