import { ArrowLeftRight, Trash2 } from "lucide-react";
import { Fragment, lazy, Suspense, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { edgeKey, forwards, kindOf, marksOf, symbolOf, type Edge } from "../../engine/graph/graph.ts";
import type { PairSupport } from "../../engine/graph/support.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Button } from "../../ui/button.tsx";
import { ProgressBar } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { formatPercent } from "../../ui/format.ts";
import { Facts, Row, Section, Stack } from "../../ui/layout.tsx";
import { Swatch } from "../canvas/legend.tsx";
import { EdgeData } from "../data/pair-chart.tsx";
import { FactorCorrelation } from "../factors/indicators.tsx";
import { SelectionProperties } from "../properties/selection-properties.tsx";
import { arbitraryArcsOf, outcomeOf, supportLookup } from "../runs/results.ts";
import { splineDetailsOf } from "../splines/details.ts";
import { removeEdge, setEdge } from "./edits.ts";
import { explainEdge } from "./explain.ts";
import styles from "./graphs.module.css";

const EdgeCurve = lazy(() => import("../splines/edge-curve.tsx"));

const EDGE_TYPES = [
  { value: "-->", label: "Causes" },
  { value: "---", label: "Linked, direction unknown" },
  { value: "<->", label: "Hidden common cause" },
  { value: "o->", label: "Causes, or hidden cause" },
  { value: "o-o", label: "Any direction, or hidden cause" },
  { value: "--o", label: "Selection bias" },
];

function Shares({ support: { from, to, strength, types } }: { support: PairSupport }): ReactElement {
  const rows = [
    ...types.map((type) => ({
      label: `${from} ${symbolOf(type)} ${to}`,
      share: type.share,
      mark: <Swatch marks={[type.fromMark, type.toMark]} />,
    })),
    ...(strength < 1
      ? [{ label: "No edge", share: 1 - strength, mark: <span className="muted small">no edge</span> }]
      : []),
  ];
  return (
    <Section title="Across the replicates">
      <p className="muted small">
        With {from} on the left and {to} on the right.
      </p>
      <div className={styles.shares}>
        {rows.map(({ label, share, mark }) => (
          <Fragment key={label}>
            {mark}
            <ProgressBar role="meter" label={label} fraction={share} />
            <span>{formatPercent(share)}</span>
          </Fragment>
        ))}
      </div>
    </Section>
  );
}

function EdgeEditor({ item, edge }: { item: GraphRecord; edge: Edge }): ReactElement {
  return (
    <>
      <Select
        label="Kind of edge"
        hint="An arrowhead says that its end does not cause the other. A circle leaves that open."
        value={symbolOf(edge)}
        options={EDGE_TYPES}
        onChange={(symbol) => setEdge(item, { ...edge, ...marksOf(symbol)! }, edge)}
      />
      <Row>
        <Button
          icon={ArrowLeftRight}
          isDisabled={edge.fromMark === edge.toMark}
          onPress={() => setEdge(item, { ...edge, from: edge.to, to: edge.from }, edge)}
        >
          Reverse
        </Button>
        <Button variant="danger" icon={Trash2} onPress={() => removeEdge(item, edge)}>
          Remove edge
        </Button>
      </Row>
    </>
  );
}

export function EdgeInspector(props: { item: RunRecord | GraphRecord; edge: Edge; data?: Dataset }): ReactElement {
  const { item, data } = props;
  const edge = forwards(props.edge);
  const { headline, detail } = explainEdge(edge, kindOf(item.graph!), arbitraryArcsOf(item).has(edgeKey(edge)));
  const support = supportLookup(item)?.(edge);
  const splines = splineDetailsOf(item);
  const isLagged = item.graph?.kind === "lagged";
  const meaning = item.kind === "run" ? outcomeOf(item)?.strengthMeaning : undefined;
  return (
    <Stack gap={4}>
      <Stack gap={1}>
        <h2 className={styles.title}>{headline}</h2>
        <p className="muted">
          {detail}
          {item.kind === "run" && " This holds only as far as the method's assumptions do."}
        </p>
      </Stack>
      {item.kind === "run" && splines && (
        <Suspense>
          <EdgeCurve run={item} details={splines} edge={edge} />
        </Suspense>
      )}
      {item.kind === "graph" && <EdgeEditor item={item} edge={edge} />}
      <Stack gap={1}>
        <Facts
          rows={[
            ["Strength", edge.strength?.toFixed(2)],
            ["Direction", isLagged ? undefined : support?.direction.toFixed(2)],
            ["Notes in the file", edge.properties?.join(" ")],
          ]}
        />
        {meaning && edge.strength !== undefined && (
          <p className="muted small">
            Strength: {meaning.replace(/^./, (first) => first.toLowerCase()).replace(/\.?$/, ".")}
          </p>
        )}
        {support && !isLagged && (
          <p className="muted small">
            Direction: of the replicates with the edge, the share that point it at {edge.to}. An undirected one counts
            half.
          </p>
        )}
      </Stack>
      <FactorCorrelation item={item} edge={edge} />
      <SelectionProperties item={item} selection={{ kind: "edge", edge }} />
      {support && <Shares support={support} />}
      {data && !splines && !isLagged && <EdgeData data={data} from={edge.from} to={edge.to} />}
    </Stack>
  );
}
