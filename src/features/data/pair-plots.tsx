import { Fragment, type ReactElement } from "react";
import type { Variable } from "../../engine/data/dataset.ts";
import type { Boxes, CrossTable, Scatter } from "../../engine/data/view/pair.ts";
import { countOf } from "../../engine/wording.ts";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import styles from "./charts.module.css";
import { scaleOf, titleOf, type Scale } from "./scale.ts";

interface PlotProps<Shown> {
  first: Variable;
  second: Variable;
  relation: Shown;
}

function Axis({ scale, title }: { scale: Scale; title: string }): ReactElement {
  return (
    <div className={styles.axis}>
      {scale.ticks.map(({ place, label }) => (
        <span key={place} style={{ left: `${place}%` }}>
          {label}
        </span>
      ))}
      <p className="truncate">{title}</p>
    </div>
  );
}

export function ScatterPlot({
  first,
  second,
  relation,
  curve,
}: PlotProps<Scatter> & { curve?: [x: number, y: number][] }): ReactElement {
  const { points, xRange } = relation;
  const heights = [...relation.yRange, ...(curve ?? []).map(([, up]) => up)];
  const yRange: [number, number] = [Math.min(...heights), Math.max(...heights)];
  const [x, y] = [scaleOf(first, xRange), scaleOf(second, yRange, true)];
  const grid = [
    ...x.ticks.map(({ place }) => `M${place} 0v100`),
    ...y.ticks.map(({ place }) => `M0 ${100 - place}h100`),
  ];
  const labelWidth = Math.max(1, ...y.ticks.map(({ label }) => label.length));
  return (
    <div
      role="img"
      aria-label={`Scatter plot of ${second.name} against ${first.name}${curve ? ", with the fitted curve" : ""}`}
      className={styles.scatter}
    >
      <p className="truncate">↑ {titleOf(second)}</p>
      <div className={styles.upright} style={{ width: `${labelWidth + 1}ch` }}>
        {y.ticks.map(({ place, label }) => (
          <span key={place} style={{ bottom: `${place}%` }}>
            {label}
          </span>
        ))}
      </div>
      <svg data-pixel-sized>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path d={grid.join("")} stroke="var(--border)" vectorEffect="non-scaling-stroke" />
        </svg>
        <g fill="var(--mark-blue)" fillOpacity={points.length > (curve ? 200 : 500) ? 0.3 : 0.6}>
          {points.map(([across, up], index) => (
            <circle key={index} cx={`${x.place(across)}%`} cy={`${100 - y.place(up)}%`} r={2.5} />
          ))}
        </g>
        {curve && (
          <svg viewBox="0 0 100 100" preserveAspectRatio="none">
            <polyline
              points={curve.map(([across, up]) => `${x.place(across)},${100 - y.place(up)}`).join(" ")}
              fill="none"
              stroke="var(--mark-red)"
              strokeWidth={2.5}
              vectorEffect="non-scaling-stroke"
            />
          </svg>
        )}
      </svg>
      <Axis scale={x} title={`${titleOf(first)} →`} />
    </div>
  );
}

export function BoxPlot({ first, second, relation }: PlotProps<Boxes>): ReactElement {
  const { groups, isGroupedByFirst } = relation;
  const [grouping, measured] = isGroupedByFirst ? [first, second] : [second, first];
  const ends = groups.flatMap(({ quartiles }) => quartiles);
  const scale = scaleOf(measured, [Math.min(...ends), Math.max(...ends)]);
  const at = (value: number): string => `${scale.place(value)}%`;
  return (
    <div role="group" aria-label={`Box plot of ${measured.name} by ${grouping.name}`} className={styles.boxes}>
      <span className="truncate muted">{grouping.name}</span>
      <span />
      <span className="muted">Rows</span>
      {groups.map(({ name, count, mean, quartiles: [min, lower, median, upper, max] }, index) => {
        const figures = Object.entries({ median, mean, minimum: min, maximum: max });
        const label = `${name}: ${figures.map(([what, value]) => `${what} ${scale.format(value)}`).join(", ")}`;
        return (
          <Fragment key={index}>
            <span className="truncate" title={name}>
              {name}
            </span>
            <svg role="img" aria-label={label}>
              <title>{label}</title>
              {scale.ticks.map(({ place }) => (
                <line key={place} x1={`${place}%`} x2={`${place}%`} y2="100%" stroke="var(--border)" />
              ))}
              <line x1={at(min)} x2={at(max)} y1="50%" y2="50%" />
              <rect x={at(lower)} width={`${scale.place(upper) - scale.place(lower)}%`} y="22%" height="56%" rx={2} />
              <line x1={at(median)} x2={at(median)} y1="22%" y2="78%" strokeWidth={3} />
            </svg>
            <span>{formatNumber(count)}</span>
          </Fragment>
        );
      })}
      <Axis scale={scale} title={`${titleOf(measured)} →`} />
    </div>
  );
}

export function CrossTabulation({ first, second, relation }: PlotProps<CrossTable>): ReactElement {
  const { rowNames, columnNames, counts } = relation;
  return (
    <div className={styles.cross} tabIndex={0} role="group" aria-label="Cross-table">
      <table aria-label={`${first.name} by ${second.name}`}>
        <thead>
          <tr>
            <td />
            <th scope="colgroup" colSpan={columnNames.length} data-variable>
              {second.name}
            </th>
            <td />
          </tr>
          <tr>
            <th scope="col" title={first.name} data-variable>
              {first.name}
            </th>
            {columnNames.map((name, index) => (
              <th key={index} scope="col" title={name}>
                {name}
              </th>
            ))}
            <th scope="col">All</th>
          </tr>
        </thead>
        <tbody>
          {counts.map((cells, row) => {
            const total = cells.reduce((sum, count) => sum + count);
            return (
              <tr key={row}>
                <th scope="row" title={rowNames[row]}>
                  {rowNames[row]}
                </th>
                {cells.map((count, column) => (
                  <td
                    key={column}
                    title={`${countOf(count, "row")} of ${formatNumber(total)}`}
                    style={{ background: `color-mix(in srgb, var(--mark-blue) ${(40 * count) / total}%, transparent)` }}
                  >
                    {formatNumber(count)} <small>{formatPercent(count / total)}</small>
                  </td>
                ))}
                <td>{formatNumber(total)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
