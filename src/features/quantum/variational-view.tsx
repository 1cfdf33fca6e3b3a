import { CircuitBoard } from "lucide-react";
import type { ReactElement } from "react";
import { create } from "zustand";
import { messageOf } from "../../engine/errors.ts";
import type { InferenceResult } from "../../engine/inference/query.ts";
import type { Network } from "../../engine/network/network.ts";
import { cancelJob, isActive, isCancellation, jobOf, runJob, useJobs, type Job } from "../../project/jobs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { amendItem, findItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import CurveChart from "../../ui/curve-chart.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { Stack } from "../../ui/layout.tsx";
import { jobPool } from "../../workers/pool.ts";
import tables from "../model/model.module.css";
import { conditionsOf, describeConditions, queryOf } from "../monitors/conditions.ts";
import { VariationalForm } from "./variational-form.tsx";
import { VariationalResult } from "./variational-result.tsx";

interface Training {
  network: Network;
  /** The query, as text. */
  key: string;
  result?: InferenceResult;
  error?: string;
}

/** The latest training of each model, by its id, until the page closes. Its seed repeats it. */
const useTrainings = create<Record<string, Training | undefined>>(() => ({}));

const FIRST_NODES = 3;

/** The user's choice, or else the first few nodes that are not yet known. */
function fittedNodesOf(model: ModelRecord): string[] {
  const names = model.network.nodes.map(({ name }) => name);
  const { evidence, do: forced } = conditionsOf(model);
  return (
    model.fittedNodes?.filter((name) => names.includes(name)) ??
    names.filter((name) => !Object.hasOwn({ ...evidence, ...forced }, name)).slice(0, FIRST_NODES)
  );
}

function requestOf(model: ModelRecord): { network: Network; query: ReturnType<typeof queryOf> } {
  return { network: model.network, query: { ...queryOf(model), query: fittedNodesOf(model) } };
}

function train(shown: ModelRecord): void {
  // A field commits on losing focus, just before the click that took it.
  const model = findItem("model", shown.id) ?? shown;
  const request = requestOf(model);
  // This also keeps the tab when the monitors go back to another method.
  amendItem(model, (draft) => void (draft.fittedNodes = request.query.query));
  const end = (outcome: Partial<Training>): void =>
    useTrainings.setState({ [model.id]: { network: model.network, key: JSON.stringify(request.query), ...outcome } });
  runJob({ title: `Train circuits for ${model.name}`, itemId: model.id }, (options) =>
    jobPool.run("quantum", "train", request, options),
  ).then(
    (result) => end({ result }),
    (error: unknown) => isCancellation(error) || end({ error: messageOf(error) }),
  );
}

function LiveLoss({ job }: { job: Job }): ReactElement {
  const series = job.points.at(-1)?.series;
  return (
    <Stack>
      <CurveChart title="Loss" height={240} points={job.points.filter((point) => point.series === series)} />
      <Loading label={job.stage ?? "Starting…"} />
    </Stack>
  );
}

function Variational({ model }: { model: ModelRecord }): ReactElement {
  const job = useJobs((jobs) => jobOf(model.id, jobs));
  const running = job && isActive(job) ? job : undefined;
  const training = useTrainings((trainings) => trainings[model.id]);
  const { query } = requestOf(model);
  const isCurrent = training?.network === model.network && training.key === JSON.stringify(query);
  const given = describeConditions(conditionsOf(model)).map(({ text }) => text);

  function outcome(): ReactElement {
    if (running) return <LiveLoss job={running} />;
    if (isCurrent && training.error) return <Notice tone="danger">{training.error}</Notice>;
    if (!training?.result) {
      return (
        <div>
          <EmptyState icon={CircuitBoard} title="Teach a circuit the answer">
            A simulated quantum circuit is tuned until measuring its qubits gives the probabilities of these nodes. It
            is no faster than exact inference.
          </EmptyState>
        </div>
      );
    }
    return (
      <Stack>
        {!isCurrent && (
          <Notice tone="warning">
            The network, its evidence or the settings have changed since this result. Train again.
          </Notice>
        )}
        <VariationalResult model={model} result={training.result} />
      </Stack>
    );
  }

  return (
    <div className={tables.fit}>
      <Stack>
        <MultiSelect
          label="Nodes to fit"
          help={given.length > 0 ? `Given ${given.join(", ")}.` : "Given whatever you set on the monitors."}
          values={query.query!}
          choices={model.network.nodes.map(({ name }) => name)}
          onChange={(names) => amendItem(model, (draft) => void (draft.fittedNodes = names))}
        />
        <VariationalForm
          model={model}
          action={
            running ? (
              <Button onPress={() => cancelJob(running.id)}>Stop</Button>
            ) : (
              <Button variant="primary" isDisabled={query.query!.length === 0} onPress={() => train(model)}>
                Train
              </Button>
            )
          }
        />
      </Stack>
      {outcome()}
    </div>
  );
}

export default function VariationalView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "model" ? <Variational model={item} /> : null;
}
