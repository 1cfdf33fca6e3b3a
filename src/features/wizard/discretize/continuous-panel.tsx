import { useCallback, useMemo, useState, type ReactElement } from "react";
import { isModelled } from "../../../engine/data/dataset.ts";
import { METHODS, methodLabel } from "../../../engine/data/prepare/discretize/methods.ts";
import { intervalWeights, momentsOf, totalOf, type Sample } from "../../../engine/data/prepare/discretize/sample.ts";
import { intervalNames } from "../../../engine/data/prepare/intervals.ts";
import {
  DEFAULT_DISCRETIZATION,
  type AutomaticDiscretization,
  type Discretization,
} from "../../../engine/data/prepare/recipe.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { Button } from "../../../ui/button.tsx";
import { Segmented } from "../../../ui/choices.tsx";
import { Loading, Notice } from "../../../ui/feedback.tsx";
import { formatPercent } from "../../../ui/format.ts";
import { Row, Spacer, Stack } from "../../../ui/layout.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import { padded, roundTo } from "./axis.ts";
import styles from "./discretize.module.css";
import { CumulativeChart, DensityChart } from "./distribution-chart.tsx";
import { withEdits, type Editing } from "./editing.ts";
import { ManualTools } from "./manual-tools.tsx";
import { MethodForm } from "./method-form.tsx";
import { GESTURES, ThresholdFields, ZoomButtons } from "./threshold-controls.tsx";
import { useThresholdEditor, type ThresholdEditor } from "./use-threshold-editor.ts";

/** Among more columns than this, a forest is grown for the preview only on request. */
const FOREST_PREVIEW_COLUMNS = 60;

const PLOTS = [
  { value: "cumulative", label: "Cumulative" },
  { value: "density", label: "Density" },
] as const;

export type Plot = (typeof PLOTS)[number]["value"];

const MODES = [
  { value: "automatic", label: "Automatic" },
  { value: "manual", label: "Manual" },
] as const;

interface PanelProps {
  name: string;
  editing: Editing;
  plot: Plot;
  onPlotChange: (plot: Plot) => void;
}

function IntervalShares({ sample, editor }: { sample: Sample; editor: ThresholdEditor }): ReactElement {
  const { thresholds, selected, isEditable } = editor;
  const weights = intervalWeights(sample, thresholds);
  return (
    <ul aria-label="Intervals" tabIndex={0} className={styles.intervals}>
      {intervalNames(thresholds).map((interval, index) => (
        <li key={interval} data-adjacent={isEditable && (index === selected || index === selected + 1)}>
          <span>{interval}</span> <strong>{formatPercent(weights[index] / totalOf(sample), 1)}</strong>
        </li>
      ))}
    </ul>
  );
}

function ContinuousEditor({
  name,
  editing,
  plot,
  onPlotChange,
  sample,
}: PanelProps & { sample: Sample }): ReactElement {
  const { recipe, columns, ask, onChange } = editing;
  const own = variableRecipe(recipe, name).discretization;
  const byDefault = recipe.defaultDiscretization ?? DEFAULT_DISCRETIZATION;
  const asked = own ?? byDefault;
  const manual = asked.method === "manual" ? asked.thresholds : undefined;
  const set = (discretization: Discretization | undefined): void =>
    onChange(withEdits(recipe, [[name, { discretization }]]));
  const setThresholds = (thresholds: number[]): void => set({ method: "manual", thresholds });
  const targets = useMemo(
    () => columns.filter((column) => isModelled(column) && column.name !== name).map((column) => column.name),
    [columns, name],
  );

  const [previewed, setPreviewed] = useState<Discretization>();
  const isDeferred =
    asked.method !== "manual" &&
    METHODS[asked.method].multivariate &&
    columns.length > FOREST_PREVIEW_COLUMNS &&
    previewed !== asked;
  const cuts = useAsync(
    useCallback((signal) => (isDeferred ? undefined : ask("cuts", [name], signal)), [ask, name, isDeferred]),
  );
  const thresholds = manual ?? cuts.latest?.thresholds ?? [];
  const { values } = sample;
  const whole = padded([Math.min(values[0], ...thresholds), Math.max(values[values.length - 1], ...thresholds)]);
  const editor = useThresholdEditor(thresholds, whole, manual && setThresholds);

  // Switching back and forth loses neither side's settings.
  const [other, setOther] = useState<Discretization>();
  function switchMode(mode: (typeof MODES)[number]["value"]): void {
    const mean = roundTo(momentsOf(sample).mean, (whole[1] - whole[0]) / 10_000);
    setOther(own);
    if (other && (other.method === "manual") === (mode === "manual")) set(other);
    else set(mode === "manual" ? { method: "manual", thresholds: [mean] } : undefined);
  }
  const automatic =
    [asked, other].find(
      (settings): settings is AutomaticDiscretization => settings !== undefined && settings.method !== "manual",
    ) ?? byDefault;

  const Chart = plot === "cumulative" ? CumulativeChart : DensityChart;
  const { obtained, r2, note } = cuts.latest ?? {};
  const fellBack = obtained !== cuts.latest?.asked.method;
  return (
    <div className={styles.panel}>
      <div className={styles.stage}>
        <Row>
          <h3 className="truncate">{name}</h3>
          <span role="status" className={styles.status}>
            {cuts.isLoading && !manual
              ? "Finding thresholds…"
              : obtained &&
                [methodLabel(obtained), r2 !== undefined && `R² ${r2.toFixed(4)}`].filter(Boolean).join(" · ")}
          </span>
          <Spacer />
          <Segmented label="Plot" value={plot} options={PLOTS} onChange={onPlotChange} />
          <ZoomButtons editor={editor} />
        </Row>
        <Chart name={name} sample={sample} editor={editor} />
        {manual || obtained ? <IntervalShares sample={sample} editor={editor} /> : <div className={styles.intervals} />}
        <p className="muted small">
          {manual
            ? GESTURES
            : "Shares are of the weighted learning rows. R² is the share of the variance that the intervals keep."}
        </p>
      </div>
      <Stack className={styles.side}>
        <Segmented
          label="How thresholds are chosen"
          value={manual ? "manual" : "automatic"}
          options={MODES}
          onChange={switchMode}
        />
        {cuts.error && <Notice tone="danger">{cuts.error.message}</Notice>}
        {manual ? (
          <>
            <ThresholdFields editor={editor} />
            <ManualTools
              name={name}
              thresholds={manual}
              start={automatic}
              targets={targets}
              editing={editing}
              onGenerate={setThresholds}
            />
          </>
        ) : (
          <>
            <MethodForm value={automatic} targets={targets} onChange={set} />
            {note && obtained && (
              <Notice tone={fellBack ? "warning" : "info"}>
                {note} {fellBack && obtained !== "none" && `${methodLabel(obtained)} is used instead.`}
              </Notice>
            )}
            <Row wrap>
              {isDeferred && <Button onPress={() => setPreviewed(asked)}>Preview thresholds</Button>}
              <Button
                isDisabled={!cuts.value}
                onPress={() => {
                  setOther(own);
                  setThresholds(thresholds);
                }}
              >
                Edit these thresholds
              </Button>
              {own && (
                <Button variant="quiet" onPress={() => set(undefined)}>
                  Use default
                </Button>
              )}
            </Row>
          </>
        )}
      </Stack>
    </div>
  );
}

export function ContinuousPanel(props: PanelProps): ReactElement {
  const { name, editing } = props;
  // Nothing on this panel changes the distribution, so it is fetched once.
  const [ask] = useState(() => editing.ask);
  const { value: sample, error } = useAsync(useCallback((signal) => ask("distribution", [name], signal), [ask, name]));
  if (error)
    return (
      <div className={styles.form}>
        <Notice tone="danger">{error.message}</Notice>
      </div>
    );
  if (!sample) return <Loading />;
  if (sample.values.length > 0) return <ContinuousEditor {...props} sample={sample} />;
  return (
    <div className={styles.form}>
      <Notice tone="warning">{name} has no value in the learning rows. Set it to Unused, or keep more rows.</Notice>
    </div>
  );
}
