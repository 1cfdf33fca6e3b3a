import type { CSSProperties, ReactElement } from "react";
import type { MarkColor } from "../../canvas/scene.ts";
import styles from "./span-chart.module.css";

export interface SpanRow {
  label: string;
  /** What the label means, under the bar. */
  note?: string;
  color: MarkColor;
  /** A bar from zero. */
  bar?: number;
  /** A dot, which may sit on a `span`. */
  point?: number;
  span?: readonly [number, number];
}

export interface Chart {
  title: string;
  rows: readonly SpanRow[];
  /** By default it holds zero and every value. */
  domain?: readonly [number, number];
  format: (value: number) => string;
}

function domainOf(rows: readonly SpanRow[]): [number, number] {
  const values = [0, ...rows.flatMap(({ bar, point, span }) => [bar ?? point ?? 0, ...(span ?? [])])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.04 * (high - low) || 1;
  const startsAtZero = low === 0 && rows.every(({ bar }) => bar !== undefined);
  return [startsAtZero ? 0 : low - margin, high + margin];
}

/** Labelled bars, points and intervals on one scale. Every value is also written out, so it reads without the picture. */
export function SpanChart({ title, rows, domain: [low, high] = domainOf(rows), format }: Chart): ReactElement {
  const place = (value: number): number => 100 * Math.min(1, Math.max(0, (value - low) / (high - low)));
  const between = (a: number, b: number): CSSProperties => ({
    left: `${place(Math.min(a, b))}%`,
    width: `${Math.abs(place(b) - place(a))}%`,
  });
  return (
    <figure className={styles.chart} aria-label={title}>
      <figcaption className="small muted">{title}</figcaption>
      <ul>
        {rows.map(({ label, note, color, bar, point, span }, index) => {
          const value = bar ?? point;
          const ends = span && [...new Set(span.map((end) => format(end)))].join(" to ");
          return (
            <li key={index} style={{ "--mark": `var(--mark-${color})` } as CSSProperties}>
              <span>{label}</span>{" "}
              <span className={styles.value}>
                {value === undefined ? ends : format(value)}
                {value !== undefined && ends && ends !== format(value) && <span className="muted"> ({ends})</span>}
              </span>
              <span className={styles.track} aria-hidden>
                {low < 0 && high > 0 && <i className={styles.zero} style={{ left: `${place(0)}%` }} />}
                {bar !== undefined && bar !== 0 && <i className={styles.bar} style={between(0, bar)} />}
                {span && <i className={point === undefined ? styles.bar : styles.whisker} style={between(...span)} />}
                {point !== undefined && <i className={styles.point} style={{ left: `${place(point)}%` }} />}
              </span>
              {note && <span className={styles.note}>{note}</span>}
            </li>
          );
        })}
      </ul>
    </figure>
  );
}
