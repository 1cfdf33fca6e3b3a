import { useCallback, useMemo, type CSSProperties, type ReactElement } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import { TYPE_LABELS } from "../../engine/data/variable-type.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Row, Spacer } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { TYPE_STYLES } from "../wizard/types/type-styles.ts";
import styles from "./data.module.css";
import { DistributionChart } from "./distribution-chart.tsx";
import { usePaging } from "./paging.tsx";
import { titleOf } from "./scale.ts";

const PAGE = 24;
const MOST_STATES = 8;

export function Distributions({ data }: { data: Dataset }): ReactElement {
  // The variables in use come first.
  const listed = useMemo(
    () =>
      data.variables
        .map(({ name, type }, column) => ({ name, column, rank: isModelled({ type }) ? 0 : 1 }))
        .sort((a, b) => a.rank - b.rank),
    [data],
  );
  const { shown, controls } = usePaging(listed, PAGE);
  const { latest, error, isLoading } = useAsync(
    useCallback(async () => {
      const columns = shown.map((index) => listed[index].column);
      const found = await quickPool.run("data", "distributions", { data, columns, mostStates: MOST_STATES });
      return found.map((distribution, index) => ({ variable: data.variables[columns[index]], distribution }));
    }, [data, listed, shown]),
  );
  return (
    <div className={styles.page} tabIndex={0} role="group" aria-label="Distributions" aria-busy={isLoading}>
      {controls}
      {error && <Notice tone="danger">{error.message}</Notice>}
      {!latest && !error && <Loading label="Counting…" />}
      <div className={styles.cards}>
        {latest?.map(({ variable, distribution }) => (
          <article
            key={variable.name}
            aria-label={variable.name}
            className={styles.card}
            style={{ "--tone": TYPE_STYLES[variable.type].colour } as CSSProperties}
          >
            <Row>
              <strong className="truncate" title={variable.comment ?? variable.name}>
                {titleOf(variable)}
              </strong>
              <Spacer />
              <span className={styles.type}>{TYPE_LABELS[variable.type]}</span>
            </Row>
            <DistributionChart variable={variable} distribution={distribution} />
          </article>
        ))}
      </div>
    </div>
  );
}
