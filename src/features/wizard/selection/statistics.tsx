import type { ReactElement } from "react";
import type { RowFilter } from "../../../engine/data/prepare/recipe.ts";
import type { ContinuousStatistics, DiscreteStatistics } from "../../../engine/data/prepare/statistics.ts";
import { Checkbox, NumberField } from "../../../ui/fields.tsx";
import { formatNumber } from "../../../ui/format.ts";
import { Columns, Facts, Row, Spacer } from "../../../ui/layout.tsx";
import { countAndShare } from "../information.tsx";
import styles from "../wizard.module.css";

interface StatisticsProps<Statistics> {
  statistics: Statistics;
  filter: RowFilter;
  onChange: (filter: RowFilter | undefined) => void;
}

const MOST_STATES = 300;

function cellCounts({ present, missing, filtered }: ContinuousStatistics | DiscreteStatistics): [string, string][] {
  return Object.entries({ Present: present, Missing: missing, Filtered: filtered }).map(([label, count]) => [
    label,
    countAndShare(count, present + missing + filtered),
  ]);
}

export function StateFilter({
  statistics,
  filter: { exclude = [] },
  onChange,
}: StatisticsProps<DiscreteStatistics>): ReactElement {
  const { states, present, missing, filtered } = statistics;
  const shown = states.slice(0, MOST_STATES);
  const most = Math.max(...shown.map(({ count }) => count));
  function keep(name: string, isKept: boolean): void {
    const next = isKept ? exclude.filter((other) => other !== name) : [...exclude, name];
    onChange(next.length > 0 ? { exclude: next } : undefined);
  }
  return (
    <>
      <p className="small muted">Untick a value to remove its rows.</p>
      <ul className={styles.list}>
        {shown.map(({ name, count }) => (
          <li key={name} className={styles.state}>
            <Checkbox
              label={name}
              selfEvident
              checked={!exclude.includes(name)}
              onChange={(isKept) => keep(name, isKept)}
            />
            <span className={styles.bar} style={{ width: `${(100 * count) / most}%` }} />
            <span className="small numeric">{countAndShare(count, present + missing + filtered)}</span>
          </li>
        ))}
        {states.length > MOST_STATES && (
          <li className="muted">and {formatNumber(states.length - MOST_STATES)} more values</li>
        )}
      </ul>
      <Facts rows={cellCounts(statistics)} />
    </>
  );
}

export function RangeFilter({ statistics, filter, onChange }: StatisticsProps<ContinuousStatistics>): ReactElement {
  const { min, max, mean, standardDeviation, histogram } = statistics;
  const most = Math.max(...histogram);
  const edge = (bin: number): number => min + ((max - min) * bin) / histogram.length;
  function change(bound: RowFilter): void {
    const next = { min: filter.min, max: filter.max, ...bound };
    onChange(next.min === undefined && next.max === undefined ? undefined : next);
  }
  return (
    <>
      <div>
        <div
          role="img"
          aria-label={`Histogram from ${formatNumber(min)} to ${formatNumber(max)}`}
          className={styles.histogram}
        >
          {histogram.map((count, bin) => (
            <span
              key={bin}
              title={`${formatNumber(edge(bin))} to ${formatNumber(edge(bin + 1))}: ${formatNumber(count)}`}
              data-excluded={edge(bin + 1) < (filter.min ?? -Infinity) || edge(bin) > (filter.max ?? Infinity)}
              style={{ height: count === 0 ? 0 : `max(2px, ${(100 * count) / most}%)` }}
            />
          ))}
        </div>
        <Row className="small muted numeric">
          <span>{formatNumber(min)}</span>
          <Spacer />
          <span>{formatNumber(max)}</span>
        </Row>
      </div>
      <Columns>
        <Facts
          rows={Object.entries({ Minimum: min, Maximum: max, Mean: mean, "Std. dev.": standardDeviation }).map(
            ([label, value]) => [label, formatNumber(value, 5)],
          )}
        />
        <div>
          <Facts rows={cellCounts(statistics)} />
        </div>
      </Columns>
      <Columns>
        <NumberField
          label="Required minimum"
          help="Filters out smaller values."
          placeholder="none"
          max={filter.max}
          value={filter.min}
          onChange={(value) => change({ min: value })}
          onClear={() => change({ min: undefined })}
        />
        <NumberField
          label="Required maximum"
          help="Filters out larger values."
          placeholder="none"
          min={filter.min}
          value={filter.max}
          onChange={(value) => change({ max: value })}
          onClear={() => change({ max: undefined })}
        />
      </Columns>
    </>
  );
}
