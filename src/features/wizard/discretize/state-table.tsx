import type { ReactElement } from "react";
import { aggregateName, type Correlations } from "../../../engine/data/prepare/aggregate.ts";
import type { StateShare } from "../../../engine/data/prepare/preview.ts";
import type { Aggregate } from "../../../engine/data/prepare/recipe.ts";
import { GROUP_COLOURS } from "../../../engine/data/report/variables.ts";
import { Checkbox } from "../../../ui/fields.tsx";
import { formatPercent } from "../../../ui/format.ts";
import { Table, type TableColumn } from "../../../ui/table.tsx";
import { Marked } from "../report/marked.tsx";
import styles from "./discretize.module.css";

interface StateTableProps {
  states: readonly StateShare[];
  aggregates: readonly Aggregate[];
  correlations?: Correlations;
  ticked: readonly string[];
  onTick: (states: string[]) => void;
}

export function formatPoints(difference: number): string {
  return Number.isNaN(difference) ? "–" : `${difference < 0 ? "−" : "+"}${Math.abs(difference).toFixed(2)}`;
}

export function explainDifference(state: string, difference: number, baseline: number): string {
  if (Number.isNaN(difference)) return `${state}: no learning row shows it together with the target.`;
  return `${state}: the target state has ${(baseline + difference).toFixed(2)}% here and ${baseline.toFixed(2)}% overall.`;
}

function differenceColumn({ baseline, states }: Correlations): TableColumn<StateShare> {
  const differences = new Map(states.map(({ state, difference }) => [state, difference]));
  const largest = states.reduce((most, { difference }) => Math.max(most, Math.abs(difference) || 0), Number.MIN_VALUE);
  return {
    title: "Shift in the target state (points)",
    value: ({ state }) => differences.get(state) || 0,
    render({ state }) {
      const difference = differences.get(state) ?? NaN;
      const width = (50 * Math.abs(difference || 0)) / largest;
      return (
        <span className={styles.shift} title={explainDifference(state, difference, baseline)}>
          <span>
            <i
              data-negative={difference < 0}
              style={{ left: `${difference < 0 ? 50 - width : 50}%`, width: `${width}%` }}
            />
          </span>
          {formatPoints(difference)}
        </span>
      );
    },
  };
}

export function StateTable({ states, aggregates, correlations, ticked, onTick }: StateTableProps): ReactElement {
  const places = new Map(aggregates.flatMap(({ values }, place) => values.map((value) => [value, place])));
  const columns: TableColumn<StateShare>[] = [
    {
      title: "State",
      value: ({ state }) => state,
      render: ({ state }) => (
        <Checkbox
          label={state}
          selfEvident
          checked={ticked.includes(state)}
          onChange={(isTicked) => onTick(isTicked ? [...ticked, state] : ticked.filter((other) => other !== state))}
        />
      ),
    },
    { title: "Share", numeric: true, value: ({ share }) => share, render: ({ share }) => formatPercent(share, 1) },
    ...(correlations ? [differenceColumn(correlations)] : []),
    {
      title: "Merged into",
      value: ({ state }) => places.get(state),
      render({ state }) {
        const place = places.get(state);
        return (
          place !== undefined && (
            <Marked colour={GROUP_COLOURS[place % GROUP_COLOURS.length]}>{aggregateName(aggregates[place])}</Marked>
          )
        );
      },
    },
  ];
  return <Table label="States" columns={columns} rows={states} />;
}
