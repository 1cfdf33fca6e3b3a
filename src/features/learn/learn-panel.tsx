import { Play, Table2 } from "lucide-react";
import { useCallback, useMemo, type ReactElement } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import { MOST_REPLICATES } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { isBlocking } from "../../engine/discovery/diagnosis/validation.ts";
import { shapeOf } from "../../engine/discovery/shape.ts";
import { hasLeanings, LEANINGS_NEED_MDL, weighsLeanings } from "../../engine/knowledge/leanings.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { useDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { addItem, openItem, useCurrentDataset, useItems, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { Checkbox, NumberField, Select } from "../../ui/fields.tsx";
import { Disclosure, Stack } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { useFactorModel } from "../factors/choice.ts";
import { FactorModelField } from "../factors/model-field.tsx";
import { executeRun } from "../runs/execute.ts";
import { Diagnosis } from "./diagnosis.tsx";
import { changeForm, useLearnForms, type LearnForm } from "./form-store.ts";
import styles from "./learn.module.css";
import { MethodChoice } from "./method-choice.tsx";
import { fieldsOf, type ParameterField } from "./parameter-fields.ts";
import { ParameterInput } from "./parameter-input.tsx";
import { planOf } from "./plan.ts";
import { RunSettings } from "./run-settings.tsx";

const UNTOUCHED: LearnForm = {};
const FIRST_REPLICATES = 100;

function Form({ record, data }: { record: DatasetRecord; data: Dataset }): ReactElement {
  const form = useLearnForms((forms) => forms[record.id]) ?? UNTOUCHED;
  const onChange = (change: LearnForm): void => changeForm(record.id, change);
  const openGraph = graphOf(useOpenItem());
  const knowledges = useItems("knowledge");
  // Until the user chooses, the knowledge last written for this data set applies.
  const knowledge = knowledges.findLast(({ id, datasetId }) =>
    form.knowledgeId === undefined ? datasetId === record.id : id === form.knowledgeId,
  );
  const names = useMemo(() => data.variables.filter(isModelled).map(({ name }) => name), [data]);
  const shape = useMemo(() => shapeOf(leaveOut(data, form.leftOut)), [data, form.leftOut]);
  const factors = useFactorModel(record.id, data, form.factorModelId);
  const plan = useMemo(
    () => planOf(form, shape, knowledge?.knowledge, factors?.model),
    [form, shape, knowledge, factors],
  );
  const { job, learner, unfit } = plan;
  const replicates = shape.isCovariance ? undefined : form.replicates;
  const diagnosis = useAsync(
    useCallback(
      () =>
        quickPool.run("discovery", "findProblems", {
          data,
          job: { ...job, bootstrap: replicates ? { replicates } : undefined },
        }),
      [data, job, replicates],
    ),
  );
  const isBlocked =
    unfit !== undefined || (diagnosis.value?.some((finding) => isBlocking(finding, job.validation)) ?? false);

  function start(): void {
    const run = addItem({
      kind: "run",
      name: form.runName ?? (replicates ? `${learner.label} bootstrap` : learner.label),
      datasetId: record.id,
      job,
      timeLimitSeconds: form.timeLimitSeconds,
      data: { name: record.name, rows: data.rows, checksum: data.checksum, recipe: record.recipe },
      knowledge: knowledge && { id: knowledge.id, name: knowledge.name },
      factorModel: job.factorModel && factors && { id: factors.id, name: factors.name },
      bootstrap: replicates ? { wanted: replicates } : undefined,
      status: "unfinished",
    });
    openItem(run);
    void executeRun(run.id);
  }

  const fields = useMemo(() => fieldsOf(learner, job.parameters), [learner, job]);
  const inputOf = (field: ParameterField): ReactElement => (
    <ParameterInput
      key={`${learner.id} ${field.name}`}
      field={field}
      value={job.parameters[field.name]}
      onChange={(value) => {
        const kept = Object.entries(form.parameters ?? {}).filter(([name]) => !field.resets?.includes(name));
        onChange({ parameters: { ...Object.fromEntries(kept), [field.name]: value } });
      }}
    />
  );
  return (
    <div className={styles.form}>
      <Stack gap={4}>
        <p className={styles.source}>
          <strong>{record.name}</strong>
          <span className="muted">
            {countOf(shape.continuous + shape.discrete, "variable")} on {countOf(shape.rows, "row")}
            {form.leftOut?.length ? `, without ${listOf(form.leftOut, 3)}` : ""}
          </span>
        </p>
        <Diagnosis findings={diagnosis.latest ?? []} form={form} onChange={onChange} />
        <MethodChoice form={form} plan={plan} shape={shape} onChange={onChange} />
        {learner.usesFactorModel && (
          <FactorModelField
            chosen={factors}
            onChange={(factorModelId) => onChange({ factorModelId, method: learner.id })}
          />
        )}
        {fields.filter((field) => !field.advanced && !field.bootstrap).map(inputOf)}
        {knowledges.length > 0 && (
          <Select
            label="Prior knowledge"
            help="Tiers and rules that the search must obey."
            value={knowledge?.id ?? ""}
            options={[{ value: "", label: "None" }, ...knowledges.map(({ id, name }) => ({ value: id, label: name }))]}
            onChange={(knowledgeId) => onChange({ knowledgeId })}
          />
        )}
        {hasLeanings(job.knowledge) && !weighsLeanings(job.method, job.parameters) && (
          <Notice
            tone="warning"
            action={<Button onPress={() => onChange({ method: "tabu", parameters: { score: "mdl" } })}>Use MDL</Button>}
          >
            {LEANINGS_NEED_MDL}
          </Notice>
        )}
        {learner.acceptsStart && (openGraph ?? form.start) && (
          <Checkbox
            label="Start from the current graph"
            hint="The search improves on that graph instead of starting from no edges."
            help={form.start && `The search starts from ${countOf(form.start.edges.length, "edge")}.`}
            checked={form.start !== undefined}
            onChange={(starts) => onChange({ start: starts ? openGraph : undefined })}
          />
        )}
        <Checkbox
          label="Bootstrap"
          help={
            shape.isCovariance
              ? "A covariance matrix has no rows to resample."
              : "Repeats the search on resampled rows, to show how sure each edge is."
          }
          disabled={shape.isCovariance}
          checked={replicates !== undefined}
          onChange={(isOn) => onChange({ replicates: isOn ? FIRST_REPLICATES : undefined })}
        />
        {replicates !== undefined && (
          <NumberField
            label="Replicates"
            help="How many resamples to search. More give steadier figures, and can be added later."
            integer
            min={1}
            max={MOST_REPLICATES}
            value={replicates}
            onChange={(count) => onChange({ replicates: count })}
          />
        )}
        {(replicates !== undefined || Boolean(job.parameters.replicateId)) &&
          fields.filter((field) => field.bootstrap).map(inputOf)}
        <Disclosure title="Advanced">
          {fields.filter((field) => field.advanced).map(inputOf)}
          <RunSettings form={{ ...form, seed: job.seed }} names={names} onChange={onChange} />
        </Disclosure>
      </Stack>
      <div className={styles.submit}>
        {unfit && <Notice tone="danger">{unfit}</Notice>}
        {isBlocked && !unfit && <p className="muted small">Fix or skip the problem marked above first.</p>}
        <Button variant="primary" icon={Play} isDisabled={isBlocked} onPress={start}>
          Learn
        </Button>
      </div>
    </div>
  );
}

export default function LearnPanel(): ReactElement {
  const record = useCurrentDataset();
  const { data, error } = useDataset(record);
  if (!record)
    return (
      <EmptyState icon={Table2} title="No data yet">
        Drop a table anywhere to learn a graph from it.
      </EmptyState>
    );
  if (error) return <Notice tone="danger">{error}</Notice>;
  return data ? <Form record={record} data={data} /> : <Loading label="Reading the data…" />;
}
