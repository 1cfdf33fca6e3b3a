import { useCallback, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import type { Relation } from "../../engine/data/view/pair.ts";
import { countOf } from "../../engine/wording.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Facts, Section, Stack } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { BoxPlot, CrossTabulation, ScatterPlot } from "./pair-plots.tsx";

function twoDecimals(value: number): string {
  return Number.isNaN(value) ? "undefined" : value.toFixed(2).replace("-", "−");
}

function captionOf(relation: Relation, rows: number): string {
  const { count } = relation;
  const base = count < rows ? `the ${countOf(count, "row")} in which both are known` : countOf(count, "row");
  if (relation.kind === "boxes") return `Range, quartiles and median, over ${base}.`;
  if (relation.kind === "cross-table")
    return `Cramér's V is ${twoDecimals(relation.association)}, over ${base}. Percentages add up across.`;
  const sampled = relation.points.length < count ? ` A random ${formatNumber(relation.points.length)} are drawn.` : "";
  return `The correlation is ${twoDecimals(relation.correlation)}, over ${base}.${sampled}`;
}

/** A scatter plot, box plot or cross-table of two columns, as their types ask. */
export function PairChart({ data, first, second }: { data: Dataset; first: number; second: number }): ReactElement {
  const { value: relation, error } = useAsync(
    useCallback(() => quickPool.run("data", "relation", { data, first, second }), [data, first, second]),
  );
  if (error) return <Notice tone="danger">{error.message}</Notice>;
  if (!relation) return <Loading />;
  if (relation.count === 0) return <Notice>No row has a value for both.</Notice>;
  const pair = { first: data.variables[first], second: data.variables[second] };
  return (
    <Stack gap={2}>
      {relation.kind === "scatter" && <ScatterPlot {...pair} relation={relation} />}
      {relation.kind === "boxes" && <BoxPlot {...pair} relation={relation} />}
      {relation.kind === "cross-table" && <CrossTabulation {...pair} relation={relation} />}
      <p className="small muted">{captionOf(relation, data.rows)}</p>
    </Stack>
  );
}

/** For an inspector. Nothing unless both ends are columns of the data set. */
export function EdgeData({ data, from, to }: { data: Dataset; from: string; to: string }): ReactElement | null {
  const { variables, covariance, weights } = data;
  const [first, second] = [from, to].map((name) => variables.findIndex((variable) => variable.name === name));
  if (first < 0 || second < 0 || first === second) return null;
  const entry = (row: number, column: number): number => covariance![row * variables.length + column];
  return (
    <Section title="In the data">
      {covariance ? (
        <Facts
          rows={[
            ["Correlation", twoDecimals(entry(first, second) / Math.sqrt(entry(first, first) * entry(second, second)))],
          ]}
        />
      ) : (
        <PairChart data={data} first={first} second={second} />
      )}
      <p className="small muted">
        This shows the two alone{weights && ", unweighted"}. Other variables can add to their relation or hide it.
      </p>
    </Section>
  );
}
