import { useCallback } from "react";
import type { InferenceQuery } from "../../engine/inference/query.ts";
import type { Network } from "../../engine/network/network.ts";
import type { RunOptions } from "../../engine/run.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useAsync, type AsyncState } from "../../ui/use-async.ts";
import { conditionsOf } from "./conditions.ts";
import { inTurn } from "./session.ts";

export type Ask<Value> = (request: { network: Network; query: InferenceQuery }, options: RunOptions) => Promise<Value>;

/** Asks the session again whenever the model's conditions change. `ask` must keep its identity. */
export function useQuestion<Value>(
  { network, evidence, interventions, inference }: ModelRecord,
  ask: Ask<Value> | undefined,
): AsyncState<Value> {
  return useAsync(
    useCallback(
      (signal) => {
        const query = { ...inference, ...conditionsOf({ network, evidence, interventions }) };
        return ask && inTurn((options) => ask({ network, query }, options), signal);
      },
      [network, evidence, interventions, inference, ask],
    ),
  );
}
