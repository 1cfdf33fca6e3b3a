import { useState, type ReactElement } from "react";
import { entryOf } from "../../engine/entry-of.ts";
import { messageOf } from "../../engine/errors.ts";
import type { Finding } from "../../engine/inference/query.ts";
import { isNumericNode, meanOf, stateValues } from "../../engine/inference/state-values.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Checkbox, NumberField, Select } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Row, Spacer, Stack } from "../../ui/layout.tsx";
import type { Readings } from "../../workers/tasks/inference.ts";
import { conditionsOf, queryOf, withFinding } from "./conditions.ts";
import styles from "./monitors.module.css";
import { changeConditions, inTurn, session } from "./session.ts";

type Kind = "likelihood" | "probabilities" | "mean";

const KINDS: { value: Kind; label: string; help: string }[] = [
  {
    value: "likelihood",
    label: "Likelihood",
    help: "How well each state fits what you saw, from 0 (ruled out) to 100. Only the ratios count.",
  },
  {
    value: "probabilities",
    label: "Probabilities",
    help: "The probabilities that this node is to end up with, in per cent.",
  },
  { value: "mean", label: "Mean", help: "The mean that this node is to end up with." },
];

interface PercentRowsProps {
  states: readonly string[];
  values: readonly number[];
  onChange: (values: number[]) => void;
}

function PercentRows({ states, values, onChange }: PercentRowsProps): ReactElement {
  return (
    <Stack gap={1} className={styles.scroll}>
      {states.map((state, at) => (
        <div key={state} className={styles.stateRow}>
          <span className="truncate" title={state}>
            {state}
          </span>
          <input
            type="range"
            aria-label={`${state} slider`}
            value={values[at]}
            onChange={(event) => onChange(values.with(at, event.target.valueAsNumber))}
          />
          <NumberField
            label={state}
            hideLabel
            min={0}
            max={100}
            value={Number(values[at].toPrecision(4))}
            onChange={(value) => onChange(values.with(at, value))}
          />
        </div>
      ))}
    </Stack>
  );
}

interface SoftEvidenceProps {
  model: ModelRecord;
  index: number;
  readings: Readings | undefined;
  onClose: () => void;
}

export function SoftEvidenceDialog({ model, index, readings, onClose }: SoftEvidenceProps): ReactElement {
  const node = model.network.nodes[index];
  const { name, states } = node;
  const found = entryOf(conditionsOf(model).evidence, name);
  const before = typeof found === "object" ? found : undefined;
  const current =
    readings?.[typeof found === "string" ? "prior" : "posterior"][index] ?? states.map(() => 1 / states.length);
  const values = stateValues(node);
  const numbers = values.filter(Number.isFinite);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];

  const [kind, setKind] = useState<Kind>(KINDS.find(({ value }) => before && value in before)?.value ?? "likelihood");
  const [likelihood, setLikelihood] = useState(
    states.map((state) => (before && "likelihood" in before ? 100 * (entryOf(before.likelihood, state) ?? 0) : 100)),
  );
  const [shares, setShares] = useState(
    states.map(
      (state, at) =>
        100 * (before && "probabilities" in before ? (entryOf(before.probabilities, state) ?? 0) : current[at]),
    ),
  );
  const [mean, setMean] = useState(
    before && "mean" in before
      ? before.mean
      : Math.min(most, Math.max(least, Number(meanOf(values, current).toPrecision(4)) || 0)),
  );
  const [method, setMethod] = useState((before && "mean" in before && before.method) || "tilt");
  const [isFixed, setFixed] = useState(true);
  const [error, setError] = useState<string>();
  const total = shares.reduce((sum, share) => sum + share, 0);
  const isWhole = Math.abs(total - 100) < 0.1;

  async function findingToSet(): Promise<Finding> {
    const byState = (percents: number[]): Record<string, number> =>
      Object.fromEntries(states.map((state, at) => [state, percents[at] / 100]));
    if (kind === "likelihood") return { likelihood: byState(likelihood) };
    const fixed: Finding =
      kind === "mean" ? { mean, ...(method === "split" && { method }) } : { probabilities: byState(shares) };
    if (isFixed) return fixed;
    const request = { network: model.network, query: queryOf(model, withFinding(conditionsOf(model), name, fixed)) };
    const { fittedLikelihoods } = await inTurn((options) => session.run("inference", "readMonitors", request, options));
    return { likelihood: fittedLikelihoods![name] };
  }

  function apply(): void {
    findingToSet()
      .then((finding) =>
        changeConditions(model, `Set soft evidence on ${name}`, (conditions) => withFinding(conditions, name, finding)),
      )
      .then(onClose, (thrown: unknown) => setError(messageOf(thrown)));
  }

  return (
    <Dialog
      title={`Soft evidence on ${name}`}
      onClose={onClose}
      footer={
        <Button variant="primary" onPress={apply}>
          Set evidence
        </Button>
      }
    >
      <Stack>
        <Row>
          <Segmented label="Kind of evidence" value={kind} options={KINDS} onChange={setKind} />
        </Row>
        <p className="muted">{KINDS.find(({ value }) => value === kind)!.help}</p>
        {kind === "likelihood" && <PercentRows states={states} values={likelihood} onChange={setLikelihood} />}
        {kind === "probabilities" && (
          <>
            <PercentRows states={states} values={shares} onChange={setShares} />
            <Row>
              <span className="numeric">Total: {formatNumber(total)}%</span>
              <Spacer />
              <Button
                isDisabled={isWhole || total === 0}
                onPress={() => setShares(shares.map((share) => (100 * share) / total))}
              >
                Scale to 100%
              </Button>
            </Row>
          </>
        )}
        {kind === "mean" && (
          <>
            <NumberField
              label="Mean"
              value={mean}
              onChange={setMean}
              help={`From ${formatNumber(least)} to ${formatNumber(most)}.${isNumericNode(node) ? "" : " The states have no numbers of their own, so they count as 0, 1, 2 and so on."}`}
            />
            <Select
              label="Reach it by"
              help="Many distributions have this mean. This picks one."
              value={method}
              onChange={setMethod}
              options={[
                { value: "tilt", label: "The least change to the distribution" },
                { value: "split", label: "Only the two states around the mean" },
              ]}
            />
          </>
        )}
        {kind !== "likelihood" && (
          <Checkbox
            label="Hold it fixed"
            help="Otherwise it is met now, and later evidence may move it."
            checked={isFixed}
            onChange={setFixed}
          />
        )}
        {error && <Notice tone="danger">{error}</Notice>}
      </Stack>
    </Dialog>
  );
}
