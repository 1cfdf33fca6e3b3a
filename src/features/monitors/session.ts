import { useEffect, useMemo } from "react";
import { create } from "zustand";
import { messageOf } from "../../engine/errors.ts";
import type { InferenceQuery } from "../../engine/inference/query.ts";
import type { Network } from "../../engine/network/network.ts";
import type { RunOptions } from "../../engine/run.ts";
import { listOf } from "../../engine/wording.ts";
import { isCancellation } from "../../project/jobs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useSettings } from "../../project/settings.ts";
import { editItem, findItem } from "../../project/store.ts";
import { notify } from "../../ui/toast-store.ts";
import { WorkerPool } from "../../workers/pool.ts";
import type { Readings } from "../../workers/tasks/inference.ts";
import { conditionsOf, queryOf, unobservableIn, without, type LiveConditions } from "./conditions.ts";
import { useMonitors } from "./monitor-store.ts";

/** One worker, which keeps the compiled tree from one question to the next. */
export const session: WorkerPool = new WorkerPool(1);

/** How long a withdrawal waits for its answer before it shows without one. */
const QUICK_ANSWER_MS = 80;

let queue: Promise<unknown> = Promise.resolve();
let stopping = new AbortController();

/**
 * Runs `work` after the questions before it, unless it is no longer wanted by then. Once started it is left to
 * finish, since aborting it would end the worker and lose the tree.
 */
export function inTurn<Value>(work: (options: RunOptions) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
  const stopped = stopping.signal;
  const count = (change: number): void => useMonitors.setState(({ pending }) => ({ pending: pending + change }));
  count(1);
  const result = queue.then(() => {
    stopped.throwIfAborted();
    signal?.throwIfAborted();
    return work({ signal: stopped, backend: useSettings.getState().backend });
  });
  queue = result.catch(() => undefined).then(() => count(-1));
  return result;
}

export function stopSession(): void {
  stopping.abort();
  stopping = new AbortController();
}

interface Outcome {
  network?: Network;
  key?: string;
  readings?: Readings;
  error?: string;
}

const useOutcome = create<Outcome>(() => ({}));

function keyOf(query: InferenceQuery, backend: RunOptions["backend"]): string {
  return JSON.stringify([query, backend]);
}

function commit(model: ModelRecord, label: string, conditions: LiveConditions): void {
  useMonitors.setState({ refusal: undefined, armed: undefined });
  editItem(model, label, (draft) => {
    draft.evidence = conditions.evidence;
    draft.interventions = conditions.do;
  });
}

/** `take` is called in the same turn as the readings arrive, so that the monitors are drawn once. */
async function answer(
  model: ModelRecord,
  conditions: LiveConditions,
  options: RunOptions,
  take: () => void,
): Promise<void> {
  const request = { network: model.network, query: queryOf(model, conditions) };
  const readings = await session.run("inference", "readMonitors", request, options);
  useOutcome.setState({ network: model.network, key: keyOf(request.query, options.backend), readings }, true);
  take();
}

/** Takes a change of evidence only once it has been answered. One that is impossible rejects, and changes nothing. */
export function changeConditions(
  model: ModelRecord,
  label: string,
  change: (conditions: LiveConditions) => LiveConditions,
): Promise<void> {
  return inTurn(async (options) => {
    const latest = findItem("model", model.id);
    if (!latest) return;
    const wanted = change(conditionsOf(latest));
    const hidden = unobservableIn(latest.network, wanted.evidence);
    if (hidden.length > 0)
      notify(`${listOf(hidden)} cannot be observed. To enter evidence, untick “Not observable” under Inspect.`);
    const conditions = hidden.reduce(without, wanted);
    await answer(latest, conditions, options, () => commit(latest, label, conditions));
  });
}

/** `changeConditions` for a click: a refusal is shown beside the monitors. */
export function tryConditions(...[model, label, change]: Parameters<typeof changeConditions>): void {
  changeConditions(model, label, change).catch((error: unknown) => {
    if (isCancellation(error)) return;
    useMonitors.setState({ refusal: { model: findItem("model", model.id) ?? model, message: messageOf(error) } });
  });
}

/** Withdrawing needs no check, and must work while what remains still has no answer. */
export function withdraw(
  model: ModelRecord,
  label: string,
  change: (conditions: LiveConditions) => LiveConditions,
): void {
  inTurn(async (options) => {
    const latest = findItem("model", model.id) ?? model;
    const conditions = change(conditionsOf(latest));
    let isTaken = false;
    function take(): void {
      if (!isTaken) commit(latest, label, conditions);
      isTaken = true;
    }
    setTimeout(take, QUICK_ANSWER_MS);
    await answer(latest, conditions, options, take);
  }).catch(() => undefined);
}

export function retry(): void {
  useOutcome.setState({}, true);
}

/** As when a slider moves a phase. The bars then stay up until the next answer comes. */
function hasSameNodes(a: Network, b: Network): boolean {
  return (
    a === b ||
    (a.nodes.length === b.nodes.length && a.nodes.every(({ states }, node) => states === b.nodes[node].states))
  );
}

export interface LiveReadings {
  /** The answer to the model's present conditions or, while `isStale`, to earlier ones on the same network. */
  readings?: Readings;
  isStale: boolean;
  error?: string;
}

/** The readings for the model's stored conditions, asked for whenever they are not at hand. */
export function useReadings(model: ModelRecord): LiveReadings {
  const { network, evidence, interventions, inference } = model;
  const backend = useSettings((settings) => settings.backend);
  const query = useMemo(
    () => ({ ...inference, ...conditionsOf({ network, evidence, interventions }) }),
    [network, evidence, interventions, inference],
  );
  const key = keyOf(query, backend);
  const outcome = useOutcome();
  const isCurrent = outcome.network === network && outcome.key === key;

  useEffect(() => {
    if (isCurrent) return undefined;
    const controller = new AbortController();
    const settle = (result: Outcome): void => {
      if (!controller.signal.aborted) useOutcome.setState({ network, key, ...result }, true);
    };
    inTurn(async (options) => {
      // The view and the panel both ask, and one answer serves them.
      const known = useOutcome.getState();
      if (known.network === network && known.key === key) return;
      await session.run("inference", "readMonitors", { network, query }, options).then(
        (readings) => settle({ readings }),
        (error: unknown) => settle({ error: isCancellation(error) ? "Inference was stopped." : messageOf(error) }),
      );
    }, controller.signal).catch(() => settle({ error: "Inference was stopped." }));
    return () => controller.abort();
  }, [isCurrent, network, key, query]);

  if (isCurrent) return { readings: outcome.readings, error: outcome.error, isStale: false };
  return {
    readings: outcome.network && hasSameNodes(outcome.network, network) ? outcome.readings : undefined,
    isStale: true,
  };
}
