import { useState, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import { fitSettingsSchema, type ResolvedFitSettings } from "../../engine/network/settings.ts";
import { isActive, isCancellation, jobOf, useJobs } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, Select } from "../../ui/fields.tsx";
import { Disclosure, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import { ESTIMATORS, METHODS } from "./fit-choices.ts";
import { fitAgain } from "./reestimating.ts";

function optionsIn<Value extends string>(
  entries: Record<Value, readonly [string, string]>,
): { value: Value; label: string }[] {
  return (Object.keys(entries) as Value[]).map((value) => ({ value, label: entries[value][0] }));
}

export function FitForm({ model, dataset }: { model: ModelRecord; dataset: DatasetRecord }): ReactElement {
  const [changes, setChanges] = useState<Partial<ResolvedFitSettings>>({});
  const settings = { ...fitSettingsSchema.parse({}), ...model.fit?.settings, ...changes };
  const change = (changed: Partial<ResolvedFitSettings>): void => setChanges({ ...changes, ...changed });
  const job = useJobs((jobs) => jobOf(model.id, jobs));
  const [error, setError] = useState<string>();
  const isFitting = job !== undefined && isActive(job);

  function start(): void {
    setError(undefined);
    fitAgain(model, dataset, settings).then(
      () => setChanges({}),
      (failure: unknown) => isCancellation(failure) || setError(messageOf(failure)),
    );
  }

  return (
    <Stack>
      <Select
        label="Estimate by"
        value={settings.estimator}
        options={optionsIn(ESTIMATORS)}
        help={ESTIMATORS[settings.estimator][1]}
        onChange={(estimator) => change({ estimator })}
      />
      {settings.estimator === "dirichlet" && (
        <NumberField
          label="Imagined cases"
          help="The equivalent sample size, spread evenly over each table."
          min={0.001}
          value={settings.equivalentSampleSize}
          onChange={(equivalentSampleSize) => change({ equivalentSampleSize })}
        />
      )}
      <Select
        label="Missing values"
        value={settings.missing}
        options={optionsIn(METHODS)}
        help={METHODS[settings.missing][1]}
        onChange={(missing) => change({ missing })}
      />
      <Disclosure title="Advanced">
        <NumberField
          label="Most EM iterations"
          help="EM stops after so many rounds, even if the fit still improves."
          integer
          min={1}
          value={settings.maxIterations}
          onChange={(maxIterations) => change({ maxIterations })}
        />
        <NumberField
          label="Tolerance"
          help="EM stops when a round improves the fit by less than this share."
          min={0}
          value={settings.tolerance}
          onChange={(tolerance) => change({ tolerance })}
        />
        <SeedField value={settings.seed} onChange={(seed) => change({ seed })} />
      </Disclosure>
      <Button variant="primary" isDisabled={isFitting} onPress={start}>
        {isFitting ? "Fitting…" : model.fit ? "Fit again" : "Fit to this data"}
      </Button>
      {!model.fit && (
        <p className="small muted">This replaces the network's states and tables. Undo brings them back.</p>
      )}
      {error && <Notice tone="danger">{error}</Notice>}
    </Stack>
  );
}
