import { Download } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import type { BatchResult, BatchTask } from "../../engine/inference/index.ts";
import { countOf } from "../../engine/wording.ts";
import { loadDataset } from "../../project/datasets.ts";
import { cancelJob, isActive, isCancellation, runJob, useJobs } from "../../project/jobs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice, ProgressBar } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { download } from "../../ui/files.ts";
import { classes, Columns, Stack } from "../../ui/layout.tsx";
import { Table } from "../../ui/table.tsx";
import { jobPool } from "../../workers/pool.ts";
import { nodeNamed } from "./conditions.ts";
import styles from "./monitors.module.css";

const TASKS: { value: BatchTask["kind"]; label: string; help: string }[] = [
  { value: "labelling", label: "Labelling", help: "The target’s likeliest state, given the rest of each case." },
  {
    value: "inference",
    label: "Inference",
    help: "The probability of each state of the targets, given the rest of each case.",
  },
  { value: "joint-probability", label: "Joint probability", help: "How probable the network finds each case." },
  {
    value: "outliers",
    label: "Outlier explanation",
    help: "How far a case’s findings conflict, and the three that the others make least likely.",
  },
];
const SCENARIOS = "scenarios";

function Preview({ result }: { result: BatchResult }): ReactElement {
  const [header, ...rows] = result.preview;
  const columns = header.map((title, at) => ({
    title: String(title),
    numeric: rows.some((row) => typeof row[at] === "number"),
    value: (row: typeof header) => (typeof row[at] === "number" ? row[at] : String(row[at] ?? "")),
  }));
  return (
    <>
      {result.warnings.length > 0 && <Notice tone="warning">{result.warnings.join(" ")}</Notice>}
      <p className="muted">
        {countOf(result.cases, "case")}
        {result.cases > rows.length && `. The first ${rows.length} are shown; the file has them all`}.
      </p>
      <div className={classes(styles.scroll, styles.unbroken)}>
        <Table label="Batch results" columns={columns} rows={rows} />
      </div>
    </>
  );
}

export default function BatchDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const { network, scenarios = [] } = model;
  const datasets = useItems("dataset");
  const sources = [
    ...datasets.map(({ id, name }) => ({ value: id, label: name })),
    ...(scenarios.length > 0 ? [{ value: SCENARIOS, label: `The ${countOf(scenarios.length, "scenario")}` }] : []),
  ];
  const [source, setSource] = useState(
    (sources.find(({ value }) => value === model.datasetId) ?? sources.at(-1))?.value,
  );
  const [kind, setKind] = useState<BatchTask["kind"]>("labelling");
  const [targets, setTargets] = useState(() =>
    [nodeNamed(network, model.monitors?.target)?.name].filter((name) => name !== undefined),
  );
  const [outcome, setOutcome] = useState<{ key: string; result?: BatchResult; error?: string }>();
  const [jobId, setJobId] = useState("");
  const job = useJobs((jobs) => jobs.find(({ id }) => id === jobId));
  const isRunning = job !== undefined && isActive(job);
  // The result lives in this dialog, so a run that outlasted it would be for nothing.
  useEffect(() => () => cancelJob(jobId), [jobId]);

  const task: BatchTask =
    kind === "labelling" ? { kind, target: targets[0] } : kind === "inference" ? { kind, targets } : { kind };
  const key = JSON.stringify([source, task]);
  const { result, error } = outcome?.key === key ? outcome : {};
  const { label, help } = TASKS.find(({ value }) => value === kind)!;
  const names = network.nodes.map((node) => node.name);
  const isReady = source !== undefined && (targets.length > 0 || kind === "joint-probability" || kind === "outliers");

  function run(): void {
    const dataset = datasets.find(({ id }) => id === source);
    runJob({ title: `${label} with ${model.name}` }, async (options) => {
      const cases = dataset ? { data: await loadDataset(dataset) } : { scenarios };
      return jobPool.run("inference", "batch", { network, task, ...cases }, options);
    }).then(
      (answer) => setOutcome({ key, result: answer }),
      (thrown: unknown) => isCancellation(thrown) || setOutcome({ key, error: messageOf(thrown) }),
    );
    setJobId(useJobs.getState().at(-1)!.id);
  }

  const footer = result ? (
    <Button
      variant="primary"
      icon={Download}
      onPress={() => download(`${model.name} ${label.toLowerCase()}.csv`, result.csv, "text/csv")}
    >
      Save as CSV
    </Button>
  ) : (
    <Button
      variant={isRunning ? "secondary" : "primary"}
      isDisabled={!isReady}
      onPress={isRunning ? () => cancelJob(job.id) : run}
    >
      {isRunning ? "Cancel" : "Run"}
    </Button>
  );
  return (
    <Dialog title="Batch run" size="wide" onClose={onClose} footer={footer}>
      <Stack>
        {sources.length === 0 && (
          <Notice>
            A batch needs cases. Import a table whose columns are named like the nodes, or store some scenarios.
          </Notice>
        )}
        <Columns>
          <Select
            label="Cases"
            hint="Each row or scenario is taken as evidence in turn."
            value={source}
            options={sources}
            onChange={setSource}
          />
          <Select label="Task" hint="What to work out for each case." value={kind} options={TASKS} onChange={setKind} />
          {kind === "labelling" && (
            <Select
              label="Target"
              hint="The node to predict. What a case says of it is not used as evidence."
              value={targets[0]}
              options={optionsOf(names)}
              onChange={(name) => setTargets([name])}
            />
          )}
          {kind === "inference" && (
            <MultiSelect
              label="Targets"
              hint="The nodes whose probabilities are written for each case."
              values={targets}
              choices={names}
              onChange={setTargets}
            />
          )}
        </Columns>
        <p className="muted">{help} The answers are exact, and the evidence on the monitors plays no part.</p>
        {isRunning && <ProgressBar label="Batch progress" fraction={job.fraction} />}
        {error && <Notice tone="danger">{error}</Notice>}
        {result && <Preview result={result} />}
      </Stack>
    </Dialog>
  );
}
