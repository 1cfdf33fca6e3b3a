import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";
import type { Generator } from "./generator.ts";
import { discrete, linear, longitudinal, nonlinear, questionnaire } from "./generators.ts";

/** Light enough for the main thread: each entry loads its code only when run. */
export const GENERATORS: readonly Generator[] = [linear, nonlinear, discrete, longitudinal, questionnaire];

export function generatorOf(id: string): Generator {
  const generator = GENERATORS.find((entry) => entry.id === id);
  if (generator) return generator;
  const known = listOf(GENERATORS.map((entry) => entry.id));
  throw new WhenceError("unknown-generator", `There is no generator "${id}". The generators are ${known}.`);
}
