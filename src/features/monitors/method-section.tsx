import { lazy, Suspense, type ReactElement } from "react";
import type { Cost, InferenceEstimate } from "../../engine/inference/estimate.ts";
import {
  DEFAULT_SETTINGS,
  MOST_ITERATIONS,
  MOST_SAMPLES,
  type InferenceSettings,
} from "../../engine/inference/settings.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import { countOf } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem, setView } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { formatBytes, formatDuration, formatNumber, formatPercent } from "../../ui/format.ts";
import { Columns, Facts, Section, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import type { Readings } from "../../workers/tasks/inference.ts";
import { useMonitors } from "./monitor-store.ts";
import styles from "./monitors.module.css";
import { session, stopSession } from "./session.ts";
import { useQuestion, type Ask } from "./use-question.ts";

const CurveChart = lazy(() => import("../../ui/curve-chart.tsx"));

const METHODS: Record<InferenceSettings["algorithm"], { label: string; help: string }> = {
  auto: { label: "Automatic", help: "Exact when that fits. Otherwise approximate, and marked so." },
  exact: { label: "Exact", help: "A junction tree, compiled once and reused." },
  "belief-propagation": {
    label: "Belief propagation",
    help: "Quick on any network, but with no error bound where arcs form loops.",
  },
  sampling: {
    label: "Sampling",
    help: "Likelihood weighting, with standard errors. Slow to settle on unlikely evidence.",
  },
  variational: {
    label: "Variational",
    help: "Trains small simulated circuits on the posterior, and shows their error.",
  },
};

const estimate: Ask<InferenceEstimate> = (request, options) => session.run("inference", "estimate", request, options);

function costText(cost: Cost | undefined): string {
  return cost?.fits
    ? `~${formatDuration(cost.seconds)} · ${formatBytes(Math.max(1000, Number(cost.bytes.toPrecision(2))))}`
    : "does not fit";
}

function Outcome({ readings }: { readings: Readings }): ReactElement {
  const { algorithm, sampling, convergence, variational } = readings;
  const largestError = sampling?.standardErrors.flat().reduce((most, error) => Math.max(most, error), 0);
  const iterations = convergence && countOf(convergence.changes.length, "iteration");
  return (
    <Section title="This answer">
      <Facts
        rows={[
          ["Method", METHODS[algorithm].label],
          ["Ran on", sampling && (sampling.backend === "webgpu" ? "WebGPU" : "CPU")],
          [
            "Effective samples",
            sampling && `${formatNumber(Math.round(sampling.effectiveSamples))} of ${formatNumber(sampling.samples)}`,
          ],
          ["Largest standard error", largestError === undefined ? undefined : formatPercent(largestError, 2)],
          ["Messages pass between", convergence?.graph === "factors" ? "single nodes" : convergence?.graph],
          ["Largest gap to exact", variational && `${(100 * variational.gap).toFixed(2)} points`],
          ["Settled", convergence && (convergence.isConverged ? `after ${iterations}` : `not in ${iterations}`)],
        ]}
      />
      {convergence && (
        <Suspense>
          <CurveChart
            title="Largest change per iteration (log₁₀)"
            points={convergence.changes.map((change, index) => ({
              step: index + 1,
              value: Math.log10(Math.max(change, 1e-16)),
            }))}
          />
        </Suspense>
      )}
    </Section>
  );
}

export function MethodSection({
  model,
  readings,
}: {
  model: ModelRecord;
  readings: Readings | undefined;
}): ReactElement {
  const settings = { ...DEFAULT_SETTINGS, ...model.inference };
  const { latest: costs } = useQuestion(model, estimate);

  function change(next: Partial<InferenceSettings>): void {
    if (useMonitors.getState().pending > 0) stopSession();
    editItem(model, "Change the inference method", (draft) => void (draft.inference = { ...draft.inference, ...next }));
  }

  return (
    <Stack gap={4}>
      <div role="radiogroup" aria-label="Inference method" className={styles.methods}>
        {(Object.keys(METHODS) as InferenceSettings["algorithm"][]).map((algorithm) => (
          <label key={algorithm}>
            <input
              type="radio"
              name="inference-method"
              checked={settings.algorithm === algorithm}
              onChange={() => change({ algorithm })}
            />
            <strong>{METHODS[algorithm].label}</strong>
            <span className="small muted numeric">
              {costs && (algorithm === "auto" ? METHODS[costs.auto].label.toLowerCase() : costText(costs[algorithm]))}
            </span>
            <p className="small muted">{METHODS[algorithm].help}</p>
          </label>
        ))}
      </div>
      {(settings.algorithm === "belief-propagation" || readings?.convergence) && (
        <Columns>
          <NumberField
            label="Most iterations"
            help="Gives up after so many rounds."
            integer
            min={1}
            max={MOST_ITERATIONS}
            value={settings.maxIterations}
            onChange={(maxIterations) => change({ maxIterations })}
          />
          <NumberField
            label="Tolerance"
            help="A smaller change counts as settled."
            min={0}
            max={1}
            value={settings.tolerance}
            onChange={(tolerance) => change({ tolerance })}
          />
        </Columns>
      )}
      {settings.algorithm === "belief-propagation" && isQuantum(model.network) && (
        <Checkbox
          label="Use cliques when they fit"
          help="That makes the answer exact, even where arcs form loops."
          checked={settings.cliques}
          onChange={(cliques) => change({ cliques })}
        />
      )}
      {settings.algorithm === "variational" && (
        <Button onPress={() => setView({ tab: "variational" })}>Show the circuits and their settings</Button>
      )}
      {(settings.algorithm === "sampling" || readings?.sampling) && (
        <Columns>
          <NumberField
            label="Samples"
            help="Four times as many halve the error."
            integer
            min={1}
            max={MOST_SAMPLES}
            value={settings.samples}
            onChange={(samples) => change({ samples })}
          />
          <SeedField value={settings.seed} onChange={(seed) => change({ seed })} />
        </Columns>
      )}
      {readings && <Outcome readings={readings} />}
    </Stack>
  );
}
