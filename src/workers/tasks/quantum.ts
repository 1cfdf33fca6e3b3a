import { writeNetworkJson } from "../../engine/formats/network/quantum-json.ts";
import { writeQasm, type QasmOptions } from "../../engine/formats/qasm/qasm.ts";
import { infer } from "../../engine/inference/infer.ts";
import type { InferenceQuery, InferenceResult } from "../../engine/inference/query.ts";
import type { Circuit } from "../../engine/inference/variational/circuit.ts";
import type { Network } from "../../engine/network/network.ts";
import type { RunOptions } from "../../engine/run.ts";

export function train(
  { network, query }: { network: Network; query: InferenceQuery },
  options: RunOptions,
): Promise<InferenceResult> {
  return infer(network, { ...query, algorithm: "variational" }, options);
}

export function qasm({ source, settings }: { source: Circuit | Network; settings: QasmOptions }): string {
  return writeQasm(source, settings);
}

export function json({ network }: { network: Network }): string {
  return writeNetworkJson(network);
}
