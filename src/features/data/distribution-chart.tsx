import { Fragment, useCallback, type ReactElement } from "react";
import type { Dataset, Variable } from "../../engine/data/dataset.ts";
import type { Distribution, NumberDistribution, StateDistribution } from "../../engine/data/view/distribution.ts";
import { countOf } from "../../engine/wording.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { Row, Section, Spacer, Stack } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import styles from "./charts.module.css";
import { formatterOf } from "./scale.ts";

const MOST_STATES = 30;

function Histogram({ variable, numbers }: { variable: Variable; numbers: NumberDistribution }): ReactElement {
  const { bins, edges, count, mean, standardDeviation, quartiles } = numbers;
  const [min, , median, , max] = quartiles;
  const format = formatterOf(variable, [min, max]);
  const most = Math.max(...bins);
  const figures = variable.timeScale
    ? { First: format(min), Last: format(max) }
    : {
        Mean: format(mean),
        "Std. dev.": formatNumber(standardDeviation),
        Values: formatNumber(count),
        Minimum: format(min),
        Median: format(median),
        Maximum: format(max),
      };
  return (
    <>
      <div>
        <div role="img" aria-label={`Histogram of ${variable.name}`} className={styles.histogram}>
          {bins.map((rows, bin) => (
            <span key={bin} title={`${format(edges[bin])} to under ${format(edges[bin + 1])}: ${countOf(rows, "row")}`}>
              <span style={{ height: rows === 0 ? 0 : `max(2px, ${(100 * rows) / most}%)` }} />
            </span>
          ))}
        </div>
        <Row className={styles.ends}>
          <span>{format(edges[0])}</span>
          <Spacer />
          <span>{format(edges.at(-1)!)}</span>
        </Row>
      </div>
      <dl className={styles.figures}>
        {Object.entries(figures).map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function StateBars({ states, count, distinct }: StateDistribution): ReactElement {
  if (states.length === 0)
    return <p className="muted">{count === 0 ? "No values." : `${countOf(count, "value")}, all different.`}</p>;
  const most = Math.max(...states.map((state) => state.count));
  const others = count - states.reduce((sum, state) => sum + state.count, 0);
  return (
    <>
      <div className={styles.bars}>
        {states.map((state, index) => (
          <Fragment key={index}>
            <span className="truncate" title={state.name}>
              {state.name}
            </span>
            <span className={styles.bar} style={{ width: `${(100 * state.count) / most}%` }} />
            <span>{formatNumber(state.count)}</span>
            <span className="muted">{formatPercent(state.count / count)}</span>
          </Fragment>
        ))}
      </div>
      {others > 0 && (
        <p className="small muted">
          and {countOf(distinct - states.length, "other value")} in {countOf(others, "row")}
        </p>
      )}
    </>
  );
}

export function DistributionChart(props: { variable: Variable; distribution: Distribution }): ReactElement {
  const { variable, distribution } = props;
  const { count, missing, filtered } = distribution;
  const gaps = Object.entries({ missing, filtered })
    .filter(([, cells]) => cells > 0)
    .map(([kind, cells]) => `${formatNumber(cells)} ${kind} (${formatPercent(cells / (count + missing + filtered))})`);
  return (
    <Stack gap={2}>
      {distribution.kind === "numbers" ? (
        <Histogram variable={variable} numbers={distribution} />
      ) : (
        <StateBars {...distribution} />
      )}
      {gaps.length > 0 && <p className="small muted">{gaps.join(" · ")}</p>}
    </Stack>
  );
}

/** For an inspector. Nothing when the data set has no rows of that variable. */
export function VariableValues({ data, name }: { data: Dataset; name: string }): ReactElement | null {
  const column = data.covariance ? -1 : data.variables.findIndex((variable) => variable.name === name);
  const { value, error } = useAsync(
    useCallback(
      () =>
        column < 0
          ? undefined
          : quickPool.run("data", "distributions", { data, columns: [column], mostStates: MOST_STATES }),
      [data, column],
    ),
  );
  if (column < 0) return null;
  return (
    <Section title="Values">
      {error && <Notice tone="danger">{error.message}</Notice>}
      {value ? <DistributionChart variable={data.variables[column]} distribution={value[0]} /> : !error && <Loading />}
      {data.weights && <p className="small muted">Each row counts once, unweighted.</p>}
    </Section>
  );
}
