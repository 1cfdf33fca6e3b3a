import { CircleCheck } from "lucide-react";
import { Fragment, useCallback, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import type { ColumnGaps, Missingness } from "../../engine/data/view/missingness.ts";
import { countOf } from "../../engine/wording.ts";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { Row, Spacer } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import styles from "./data.module.css";
import { usePaging } from "./paging.tsx";

const PAGE = 40;
const COLOURS = { missing: "var(--mark-red)", filtered: "var(--mark-blue)" };

function Strip({ column, rows, bandRows }: { column: ColumnGaps; rows: number; bandRows: number }): ReactElement {
  const { name, missing, filtered, missingByBand, filteredByBand } = column;
  const marks = [...missingByBand.keys()].flatMap((band) => {
    const width = Math.min(bandRows, rows - band * bandRows);
    const counts = { missing: missingByBand[band], filtered: filteredByBand[band] };
    const isShared = counts.missing > 0 && counts.filtered > 0;
    return (["missing", "filtered"] as const)
      .filter((kind) => counts[kind] > 0)
      .map((kind, index) => (
        <rect
          key={`${band} ${kind}`}
          {...{ x: band * bandRows, width, y: index, height: isShared ? 1 : 2, fill: COLOURS[kind] }}
          // A lone gap among thousands of rows must still show.
          opacity={0.2 + (0.8 * counts[kind]) / width}
        />
      ));
  });
  return (
    <svg
      role="img"
      aria-label={`${name}: ${formatNumber(missing)} missing, ${formatNumber(filtered)} filtered`}
      viewBox={`0 0 ${rows} 2`}
      preserveAspectRatio="none"
      shapeRendering="crispEdges"
    >
      {marks}
    </svg>
  );
}

function GapMap({ data: { rows, variables }, map }: { data: Dataset; map: Missingness }): ReactElement {
  const { columns, missing, filtered, completeRows, bandRows } = map;
  const { shown, controls } = usePaging(columns, PAGE);
  return (
    <div className={styles.page} tabIndex={0} role="group" aria-label="Missing values">
      <p>
        {countOf(missing, "missing cell")} ({formatPercent(missing / (rows * variables.length), 1)})
        {filtered > 0 && ` and ${countOf(filtered, "filtered cell")}`}, in {formatNumber(columns.length)} of{" "}
        {countOf(variables.length, "column")}. The variables in use are complete in {countOf(completeRows, "row")} (
        {formatPercent(completeRows / rows)}).
      </p>
      {controls}
      <div className={styles.map}>
        <span />
        <Row className="muted">
          <span>Row 1</span>
          <Spacer />
          <span>{formatNumber(rows)}</span>
        </Row>
        <span className="muted">Missing</span>
        <span />
        {shown.map((index) => (
          <Fragment key={index}>
            <span className="truncate" title={columns[index].name}>
              {columns[index].name}
            </span>
            <Strip column={columns[index]} rows={rows} bandRows={bandRows} />
            <span>{formatNumber(columns[index].missing)}</span>
            <span className="muted">{formatPercent(columns[index].missing / rows)}</span>
          </Fragment>
        ))}
      </div>
      <Row gap={3} wrap className="small muted">
        <span>
          <i className={styles.key} style={{ background: COLOURS.missing }} /> Missing
        </span>
        {filtered > 0 && (
          <span>
            <i className={styles.key} style={{ background: COLOURS.filtered }} /> Filtered: no value can exist
          </span>
        )}
        {bandRows > 1 && <span>A stripe covers {countOf(bandRows, "row")}, and is stronger with more gaps.</span>}
      </Row>
    </div>
  );
}

export function MissingMap({ data }: { data: Dataset }): ReactElement {
  const { value: map, error } = useAsync(useCallback(() => quickPool.run("data", "missingness", { data }), [data]));
  if (map && map.columns.length > 0) return <GapMap data={data} map={map} />;
  return (
    <div className={styles.page}>
      {error && <Notice tone="danger">{error.message}</Notice>}
      {!error && !map && <Loading label="Looking for gaps…" />}
      {map && (
        <EmptyState icon={CircleCheck} title="Nothing is missing">
          Every column has a value in every row.
        </EmptyState>
      )}
    </div>
  );
}
