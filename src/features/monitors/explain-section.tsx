import { useMemo, type ReactElement } from "react";
import { entryOf } from "../../engine/entry-of.ts";
import type { FindingRanking, MostProbableExplanation } from "../../engine/inference/index.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { formatPercent } from "../../ui/format.ts";
import { Section, Stack } from "../../ui/layout.tsx";
import { Table } from "../../ui/table.tsx";
import { setMonitorSettings } from "./actions.ts";
import { conditionsOf, describeFinding, formatLogProbability, nodeNamed } from "./conditions.ts";
import styles from "./monitors.module.css";
import { session, tryConditions } from "./session.ts";
import { useQuestion, type Ask } from "./use-question.ts";

const explain: Ask<MostProbableExplanation> = (request, options) =>
  session.run("inference", "explain", request, options);

function Ranking({ model, ranking }: { model: ModelRecord; ranking: FindingRanking }): ReactElement {
  const { evidence } = conditionsOf(model);
  const { posterior, findings, isExact } = ranking;
  if (findings.length === 0) return <p className="muted">Enter some findings, and they will be ranked here.</p>;
  return (
    <>
      <ol className={styles.list}>
        {findings.map(({ node, without, shift }) => {
          const gain = (state: string): number => posterior[state] - without[state];
          const state = Object.keys(posterior).reduce((most, other) => (gain(other) > gain(most) ? other : most));
          return (
            <li key={node}>
              <div className={styles.grow}>
                {describeFinding(node, entryOf(evidence, node)!)}
                <div className={styles.shift} style={{ width: `${100 * shift}%` }} />
                <p className="small muted">
                  {shift < 1e-9
                    ? "Adds nothing to the other findings"
                    : `Raises “${state}” from ${formatPercent(without[state], 1)} to ${formatPercent(posterior[state], 1)}`}
                </p>
              </div>
            </li>
          );
        })}
      </ol>
      <p className="small muted">
        Each finding is withdrawn in turn while the others stay.{!isExact && " These figures are approximate."}
      </p>
    </>
  );
}

function Influence({ model }: { model: ModelRecord }): ReactElement {
  const target = nodeNamed(model.network, model.monitors?.target)?.name;
  const ask = useMemo(
    (): Ask<FindingRanking> | undefined =>
      target === undefined
        ? undefined
        : (request, options) => session.run("inference", "rank", { ...request, target }, options),
    [target],
  );
  const { value, error } = useQuestion(model, ask);
  return (
    <Section title="Findings that matter most">
      <Select
        label="Target"
        hint="The findings are ranked by how far each one moves this node."
        value={target}
        options={optionsOf(model.network.nodes.map((node) => node.name))}
        onChange={(name) => setMonitorSettings(model, { target: name })}
      />
      {error ? (
        <Notice tone="warning">{error.message}</Notice>
      ) : value ? (
        <Ranking model={model} ranking={value} />
      ) : (
        ask && <Loading />
      )}
    </Section>
  );
}

function Explanation({ model }: { model: ModelRecord }): ReactElement {
  const { value, error } = useQuestion(model, explain);
  const conditions = conditionsOf(model);
  const rows = Object.entries(value?.assignment ?? {}).filter(
    ([node]) => typeof (entryOf(conditions.do, node) ?? entryOf(conditions.evidence, node)) !== "string",
  );
  const observeAll = (): void =>
    tryConditions(model, "Observe the explanation", (before) => ({
      ...before,
      evidence: { ...before.evidence, ...Object.fromEntries(rows) },
    }));
  return (
    <Section title="Most probable explanation">
      {error && <Notice tone="warning">{error.message}</Notice>}
      {!error && !value && <Loading />}
      {value && rows.length === 0 && <p className="muted">Every node is known already.</p>}
      {value && rows.length > 0 && (
        <>
          <p>
            The likeliest way for all the other nodes to be, taken together. Its probability given the findings is{" "}
            <strong>
              {value.probability > 0 ? formatLogProbability(Math.log(value.probability)) : "below 1e-300"}
            </strong>
            .
          </p>
          <div className={styles.scroll}>
            <Table
              label="Most probable states"
              rows={rows}
              columns={[
                { title: "Node", value: ([node]) => node },
                { title: "State", value: ([, state]) => state },
              ]}
            />
          </div>
          <Button onPress={observeAll}>Enter as evidence</Button>
        </>
      )}
    </Section>
  );
}

export function ExplainSection({ model }: { model: ModelRecord }): ReactElement {
  return (
    <Stack gap={4}>
      <Influence model={model} />
      {!isQuantum(model.network) && <Explanation model={model} />}
    </Stack>
  );
}
