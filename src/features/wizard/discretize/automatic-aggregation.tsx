import { useState, type ReactElement, type ReactNode } from "react";
import { aggregatesBetween, correlationThresholds, type Correlations } from "../../../engine/data/prepare/aggregate.ts";
import { intervalOf } from "../../../engine/data/prepare/intervals.ts";
import { MOST_INTERVALS, type Aggregate } from "../../../engine/data/prepare/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { NumberField } from "../../../ui/fields.tsx";
import { Row, Spacer, Stack } from "../../../ui/layout.tsx";
import { padded } from "./axis.ts";
import chart from "./chart.module.css";
import styles from "./discretize.module.css";
import { explainDifference } from "./state-table.tsx";
import { ThresholdChart, type Frame } from "./threshold-chart.tsx";
import { GESTURES, ThresholdFields, ZoomButtons } from "./threshold-controls.tsx";
import { useThresholdEditor } from "./use-threshold-editor.ts";

const LABEL_LENGTH = 16;
const LABEL_HEIGHT = 12;

interface AutomaticAggregationProps {
  /** Such as "Buys = yes". */
  target: string;
  correlations: Correlations;
  onApply: (aggregates: Aggregate[]) => void;
  onClose: () => void;
}

/** Groups states by thresholds on how far each shifts the target state. */
export function AutomaticAggregation({
  target,
  correlations,
  onApply,
  onClose,
}: AutomaticAggregationProps): ReactElement {
  const [thresholds, setThresholds] = useState([0]);
  const [count, setCount] = useState(3);
  const bars = correlations.states.toSorted((a, b) => (b.difference || 0) - (a.difference || 0));
  const reach = [0, bars[0].difference || 0, bars[bars.length - 1].difference || 0, ...thresholds];
  const editor = useThresholdEditor(thresholds, padded([Math.min(...reach), Math.max(...reach)]), setThresholds);
  const groups = bars.map(({ difference }) => intervalOf(difference || 0, editor.thresholds));
  const occupied = [...new Set(groups)];

  function marks({ place, width, height }: Frame): ReactNode {
    const pitch = height / bars.length;
    const thickness = Math.min(0.7 * pitch, 22);
    return bars.map(({ state, difference }, index) => (
      <g key={state}>
        <title>{explainDifference(state, difference, correlations.baseline)}</title>
        <rect
          className={occupied.indexOf(groups[index]) % 2 === 0 ? chart.stripe : chart.blank}
          y={index * pitch}
          width={width}
          height={pitch}
        />
        <rect
          className={difference < 0 ? chart.negative : chart.positive}
          x={Math.min(place(0), place(difference || 0))}
          y={(index + 0.5) * pitch - thickness / 2}
          width={Math.max(Math.abs(place(difference || 0) - place(0)), 1)}
          height={thickness}
        />
      </g>
    ));
  }

  function labels({ height }: Frame): ReactNode {
    const every = Math.ceil((LABEL_HEIGHT * bars.length) / height);
    return bars.map(
      ({ state }, index) =>
        index % every === 0 && (
          <text key={state} x={-8} y={((index + 0.5) * height) / bars.length} dy="0.35em" textAnchor="end">
            {state.length > LABEL_LENGTH ? `${state.slice(0, LABEL_LENGTH - 1)}…` : state}
          </text>
        ),
    );
  }

  const footer = (
    <Button variant="primary" onPress={() => onApply(aggregatesBetween(correlations.states, thresholds))}>
      Make {countOf(occupied.length, "state")}
    </Button>
  );
  return (
    <Dialog title="Automatic aggregation" size="wide" footer={footer} onClose={onClose}>
      <div className={styles.automatic}>
        <Stack gap={2}>
          <Row>
            <p className="truncate">Shift in the chance of {target}, in percentage points</p>
            <Spacer />
            <ZoomButtons editor={editor} />
          </Row>
          <ThresholdChart label="Shift by state" editor={editor} leftMargin={112} marks={marks} labels={labels} />
          <p className="muted small">{GESTURES}</p>
        </Stack>
        <Stack>
          <p className="muted">The states between two thresholds become one. This replaces the present aggregates.</p>
          <ThresholdFields editor={editor} />
          <Stack gap={2} className={styles.tools}>
            <NumberField
              label="States wanted"
              hint="How many groups Generate aggregates makes of the states."
              value={count}
              integer
              min={2}
              max={MOST_INTERVALS}
              onChange={setCount}
            />
            <Button onPress={() => setThresholds(correlationThresholds(correlations.states, count))}>
              Generate aggregates
            </Button>
          </Stack>
        </Stack>
      </div>
    </Dialog>
  );
}
