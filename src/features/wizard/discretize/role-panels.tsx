import { useCallback, type ReactElement } from "react";
import { countOf } from "../../../engine/wording.ts";
import { Notice } from "../../../ui/feedback.tsx";
import { Checkbox, optionsOf, Select } from "../../../ui/fields.tsx";
import { formatNumber, formatPercent } from "../../../ui/format.ts";
import { Facts, Stack } from "../../../ui/layout.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import styles from "./discretize.module.css";
import { withEdits, type Editing } from "./editing.ts";

interface PanelProps {
  name: string;
  editing: Editing;
}

export function WeightPanel({ name, editing: { recipe, ask, onChange } }: PanelProps): ReactElement {
  const { latest, error } = useAsync(useCallback((signal) => ask("weightTotal", [name], signal), [ask, name]));
  const normalizes = recipe.normalizeWeights ?? true;
  return (
    <Stack className={styles.form}>
      <h3>{name}</h3>
      <Checkbox
        label="Normalize weights"
        help="Scales the weights to sum to the number of rows. Turn it off only when a weight of 10 stands for ten observed cases."
        checked={normalizes}
        onChange={(normalizeWeights) => onChange({ ...recipe, normalizeWeights })}
      />
      {error && <Notice tone="danger">{error.message}</Notice>}
      {latest && (
        <Facts
          rows={[
            ["Rows", formatNumber(latest.rows)],
            ["Sum of the weights", formatNumber(latest.total)],
            ["The data count as", `${formatNumber(normalizes ? latest.rows : latest.total)} cases`],
          ]}
        />
      )}
      {latest && !normalizes && latest.total > latest.rows && (
        <Notice tone="warning">
          The data now count as more cases than there are rows. If these are survey weights, learning will find edges
          that are not there.
        </Notice>
      )}
    </Stack>
  );
}

export function SplitPanel({ name, editing: { recipe, ask, onChange } }: PanelProps): ReactElement {
  const { latest: codes = [], error } = useAsync(
    useCallback((signal) => ask("splitCodes", [name], signal), [ask, name]),
  );
  const total = codes.reduce((sum, { rows }) => sum + rows, 0);
  return (
    <Stack className={styles.form}>
      <h3>{name}</h3>
      <Select
        label="Code of the test rows"
        help="Test rows take no part in discretization, aggregation or learning. They are kept to judge a model."
        value={codes.find(({ isTest }) => isTest)?.code}
        options={optionsOf(codes.map(({ code }) => code))}
        onChange={(testCode) => onChange(withEdits(recipe, [[name, { testCode }]]))}
      />
      {error && <Notice tone="danger">{error.message}</Notice>}
      <Facts
        rows={codes.map(({ code, rows, isTest }) => [
          code,
          `${isTest ? "Test" : "Learning"}: ${countOf(rows, "row")}, ${formatPercent(rows / total, 1)}`,
        ])}
      />
    </Stack>
  );
}
