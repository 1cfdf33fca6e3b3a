import { Eraser, Gauge, Rows3 } from "lucide-react";
import { useCallback, useEffect, useMemo, type ReactElement } from "react";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import { graphOf } from "../../project/graphs.ts";
import type { Place } from "../../project/records/base.ts";
import type { ModelRecord, MonitorView } from "../../project/records/model.ts";
import { amendItem, editItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState } from "../../ui/feedback.tsx";
import { formatNumber } from "../../ui/format.ts";
import { classes } from "../../ui/layout.tsx";
import { statusOf } from "../canvas/describe.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import { clearEvidence, setMonitorSettings } from "./actions.ts";
import { Board, type ViewProps } from "./board.tsx";
import { conditionsOf, costOf, countConditions, formatLogProbability, indexOfNode, nodeNamed } from "./conditions.ts";
import { useDecoration } from "./decoration.ts";
import { monitorSize, stretchedPlaces } from "./monitor-layout.ts";
import { useMonitors } from "./monitor-store.ts";
import { Monitor } from "./monitor.tsx";
import styles from "./monitors.module.css";
import { Dialogs, Notices } from "./notices.tsx";
import { recalledScenario } from "./scenarios.ts";
import { useReadings } from "./session.ts";

/** A larger network starts with names alone. */
const MOST_NODES_WITH_BARS = 100;
const MOST_READABLE_MONITORS = 20;

const VIEWS: { value: MonitorView; label: string }[] = [
  { value: "bars", label: "Bars" },
  { value: "names", label: "Names" },
  { value: "board", label: "Board" },
];

function NetworkCanvas({
  model,
  conditions,
  readings,
  toolbar,
  status,
  hasBars,
}: ViewProps & { hasBars: boolean }): ReactElement {
  const { network } = model;
  const stretched = useMemo(
    () => (hasBars ? stretchedPlaces(network.nodes, model.places) : undefined),
    [network, model.places, hasBars],
  );
  const nodeSize = useCallback((name: string) => monitorSize(nodeNamed(network, name)!), [network]);
  const decoration = useDecoration(network, conditions, hasBars ? undefined : readings);

  function keepPlaces(places: Place[], isEdit: boolean): void {
    const keep = (draft: ModelRecord): void => void (draft.monitors = { ...draft.monitors, places });
    if (isEdit) editItem(model, "Move nodes", keep);
    else amendItem(model, keep);
  }

  const barAdvice =
    network.nodes.length <= MOST_READABLE_MONITORS
      ? "Click a bar to observe that state"
      : "Zoom in and click a bar, or open the Board to read them all";
  const advice = hasBars ? barAdvice : "Click a node to see its bars in the Evidence panel, or open the Board";
  return (
    <GraphCanvas
      graph={graphOf(model)!}
      decoration={decoration}
      {...(hasBars ? { places: model.monitors?.places ?? stretched, onPlace: keepPlaces } : placingOf(model))}
      onSelect={(selection) => selection?.kind === "node" && useMonitors.setState({ section: "findings" })}
      nodeSize={hasBars ? nodeSize : undefined}
      renderNode={
        hasBars
          ? (name) => (
              <Monitor {...{ model, conditions, readings }} index={indexOfNode(network, name)!} place="canvas" />
            )
          : undefined
      }
      toolbar={toolbar}
      hint={countConditions(conditions) === 0 ? advice : undefined}
      status={status}
    />
  );
}

function LiveView({ model }: { model: ModelRecord }): ReactElement {
  const { network, evidence, interventions } = model;
  const conditions = useMemo(
    () => conditionsOf({ network, evidence, interventions }),
    [network, evidence, interventions],
  );
  const { readings, isStale, error } = useReadings(model);
  const view = model.monitors?.view ?? (network.nodes.length <= MOST_NODES_WITH_BARS ? "bars" : "names");
  useEffect(() => {
    useMonitors.setState({ hasView: true });
    return () => useMonitors.setState({ hasView: false, armed: undefined, refusal: undefined });
  }, []);

  const graph = graphOf(model)!;
  const size = useMemo(() => statusOf(graph).split(" · ")[0], [graph]);
  const hasFindings = Object.keys(conditions.evidence).length > 0;
  const cost = hasFindings ? costOf(network, conditions.evidence) : undefined;
  const status = [
    size,
    readings?.quantum && "simulated",
    readings && (readings.isExact ? "exact" : "approximate"),
    readings &&
      !isStale &&
      hasFindings &&
      `P(evidence) ${readings.isExact ? "=" : "≈"} ${formatLogProbability(readings.logEvidenceProbability)}`,
    cost !== undefined && `cost ${formatNumber(cost)}`,
    recalledScenario(model, conditions)?.label,
  ];
  const toolbar = (
    <>
      <Segmented
        label="Show"
        value={view}
        options={VIEWS}
        onChange={(next) => setMonitorSettings(model, { view: next })}
      />
      <Button
        variant="quiet"
        icon={Eraser}
        isDisabled={countConditions(conditions) === 0}
        onPress={() => clearEvidence(model)}
      >
        Clear evidence
      </Button>
      {!isQuantum(network) && (
        <Button variant="quiet" icon={Rows3} onPress={() => useMonitors.setState({ isBatchOpen: true })}>
          Batch
        </Button>
      )}
    </>
  );
  const shared = { model, conditions, readings, toolbar, status: status.filter(Boolean).join(" · ") };
  return (
    <div className={classes(styles.view, isStale && styles.stale)} aria-busy={isStale}>
      {view === "board" ? <Board {...shared} /> : <NetworkCanvas key={view} {...shared} hasBars={view === "bars"} />}
      <div className={styles.notices}>
        <Notices model={model} error={error} />
      </div>
      <Dialogs model={model} readings={readings} />
    </div>
  );
}

export default function ModelView(): ReactElement | null {
  const item = useOpenItem();
  if (item?.kind !== "model") return null;
  if (item.network.nodes.length > 0) return <LiveView model={item} />;
  return (
    <EmptyState icon={Gauge} title="This network has no nodes yet">
      Draw some in the Edit tab. Their probabilities will show here.
    </EmptyState>
  );
}
