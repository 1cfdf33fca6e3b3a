import { MOST_QUBITS, qubitLimitText, qubitsFor } from "../../network/quantum/parts.ts";
import type { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { zeros } from "../distribution.ts";
import { InferenceError } from "../errors.ts";
import { entriesOf } from "../indexed-network.ts";
import type { Answer } from "../question.ts";
import { entryMap, strideOf } from "./doubled.ts";
import type { Experiment } from "./exact.ts";
import { coherentVariables, type Mechanism, type System } from "./system.ts";

/** A state vector over the `live` variables. The others have collapsed to a value. */
interface State {
  live: readonly number[];
  amplitudes: Float64Array;
}

/** The samples that have had the same outcomes so far, and so share one state vector. */
interface Branch extends State {
  step: number;
  count: number;
  logWeight: number;
  /** How the latest mechanism acts on these samples. */
  isClassical: boolean;
  outcome?: readonly [variable: number, value: number];
}

type Step =
  | { kind: "toss" | "apply"; mechanism: Mechanism }
  | { kind: "measure"; variable: number; isOnlyClassical: boolean };

export interface SampledAnswer extends Answer {
  effectiveSamples: number;
  standardErrors: number[][];
}

/** Below this a probability is the rounding of amplitudes that cancelled. */
const CANCELLED = 1e-26;

/** The most qubits that the state vector holds at one time. */
export function liveQubits(system: System): number {
  const coherent = coherentVariables(system);
  const qubits = (variables: readonly number[]): number =>
    variables.reduce((sum, variable) => sum + qubitsFor(system.sizes[variable]), 0);
  let [live, most] = [0, 0];
  for (const { outputs, carried = -1, coherence } of system.mechanisms) {
    if (coherent.has(carried)) live -= qubits([carried]);
    if (coherence > 0) most = Math.max(most, live + qubits(outputs));
    live += qubits(outputs.filter((output) => coherent.has(output)));
  }
  return most;
}

function programOf(system: System): Step[] {
  const coherent = coherentVariables(system);
  const measure = (variable: number): Step => ({ kind: "measure", variable, isOnlyClassical: coherent.has(variable) });
  return system.mechanisms.flatMap((mechanism): Step[] => [
    { kind: "toss", mechanism },
    ...mechanism.parents.filter((parent) => coherent.has(parent)).map(measure),
    { kind: "apply", mechanism },
    ...mechanism.outputs.map(measure),
  ]);
}

function applied(branch: Branch, mechanism: Mechanism, values: Int32Array, sizes: readonly number[]): State {
  const { parents, outputs, carried, table } = mechanism;
  const size = entriesOf(outputs, sizes);
  const kept = branch.live.filter((variable) => variable !== carried);
  const [rows, places] = [parents, kept].map((part) => entryMap(branch.live, part, sizes));
  const collapsed = parents.reduce(
    (row, parent) => (branch.live.includes(parent) ? row : row + values[parent] * strideOf(parent, parents, sizes)),
    0,
  );
  const amplitudes = new Float64Array(2 * size * entriesOf(kept, sizes));
  for (let entry = 0; entry < rows.length; entry++) {
    const re = branch.amplitudes[2 * entry];
    const im = branch.amplitudes[2 * entry + 1];
    for (let state = 0; state < size; state++) {
      const cell = (collapsed + rows[entry]) * size + state;
      const a = branch.isClassical ? Math.sqrt(table![cell]) : mechanism.amplitudes![2 * cell];
      const b = branch.isClassical ? 0 : mechanism.amplitudes![2 * cell + 1];
      amplitudes[2 * (places[entry] * size + state)] += a * re - b * im;
      amplitudes[2 * (places[entry] * size + state) + 1] += a * im + b * re;
    }
  }
  return { live: [...kept, ...outputs], amplitudes };
}

function shareOut(count: number, weights: readonly number[], random: Random): number[] {
  const counts = weights.map(() => 0);
  for (let sample = 0; sample < count; sample++) counts[random.choose(weights)]++;
  return counts;
}

/** Collapses the variable. Evidence picks among the outcomes that it allows, and weighs by their probability. */
function measured(branch: Branch, variable: number, { sizes, likelihoods }: System, random: Random): Branch[] {
  const { amplitudes } = branch;
  const live = branch.live.filter((other) => other !== variable);
  const [outcomes, places] = [[variable], live].map((part) => entryMap(branch.live, part, sizes));
  const shares = zeros(sizes[variable]);
  outcomes.forEach(
    (outcome, entry) => (shares[outcome] += amplitudes[2 * entry] ** 2 + amplitudes[2 * entry + 1] ** 2),
  );
  const likelihood = likelihoods.get(variable);
  const weights = shares.map((share, state) =>
    share < CANCELLED && !branch.isClassical ? 0 : share * (likelihood?.[state] ?? 1),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total === 0) return [];
  const logWeight = branch.logWeight + (likelihood ? Math.log(total) : 0);
  return shareOut(branch.count, weights, random).flatMap((count, state): Branch | [] => {
    if (count === 0) return [];
    const part = new Float64Array(amplitudes.length / shares.length);
    const unit = shares[state] ** -0.5;
    for (let entry = 0; entry < outcomes.length; entry++) {
      if (outcomes[entry] !== state) continue;
      part[2 * places[entry]] = unit * amplitudes[2 * entry];
      part[2 * places[entry] + 1] = unit * amplitudes[2 * entry + 1];
    }
    return { ...branch, live, amplitudes: part, count, logWeight, outcome: [variable, state] };
  });
}

/** Runs the experiment `samples` times on a state vector. Undefined when no run agrees with the evidence. */
export function sampleExperiment(
  { system, targets }: Experiment,
  samples: number,
  random: Random,
  options: RunOptions,
): SampledAnswer | undefined {
  const qubits = liveQubits(system);
  if (qubits > MOST_QUBITS)
    throw new InferenceError("limit-exceeded", qubitLimitText("Sampling", qubits, "Use another algorithm."));
  const program = programOf(system);
  // Branches are followed depth first, so one list of values serves them all.
  const values = new Int32Array(system.sizes.length);
  const [sums, squares] = [0, 1].map(() => targets.map((target) => zeros(system.sizes[target])));
  let [logUnit, sum, square] = [-Infinity, 0, 0];

  function tally({ count, logWeight }: Branch): void {
    options.signal?.throwIfAborted();
    if (logWeight > logUnit) {
      const shrink = Math.exp(logUnit - logWeight);
      [logUnit, sum, square] = [logWeight, sum * shrink, square * shrink ** 2];
      sums.forEach((vector, at) =>
        vector.forEach((_, state) => ((vector[state] *= shrink), (squares[at][state] *= shrink ** 2))),
      );
    }
    const weight = Math.exp(logWeight - logUnit);
    sum += count * weight;
    square += count * weight ** 2;
    targets.forEach((target, at) => {
      sums[at][values[target]] += count * weight;
      squares[at][values[target]] += count * weight ** 2;
    });
  }

  function follow(branch: Branch, step: Step): Branch[] {
    if (step.kind === "measure") {
      const isDue = branch.live.includes(step.variable) && (branch.isClassical || !step.isOnlyClassical);
      return isDue ? measured(branch, step.variable, system, random) : [branch];
    }
    if (step.kind === "apply") return [Object.assign(branch, applied(branch, step.mechanism, values, system.sizes))];
    const { coherence } = step.mechanism;
    if (coherence === 0 || coherence === 1) return [Object.assign(branch, { isClassical: coherence === 0 })];
    return shareOut(branch.count, [coherence, 1 - coherence], random).flatMap((count, side) =>
      count > 0 ? { ...branch, count, isClassical: side === 1 } : [],
    );
  }

  const waiting: Branch[] = [
    { live: [], amplitudes: Float64Array.of(1, 0), step: 0, count: samples, logWeight: 0, isClassical: false },
  ];
  for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
    if (branch.outcome) values[branch.outcome[0]] = branch.outcome[1];
    if (branch.step === program.length) tally(branch);
    else waiting.push(...follow(branch, program[branch.step++]));
  }
  if (sum === 0) return undefined;
  const marginals = sums.map((vector) => vector.map((weight) => Math.min(1, weight / sum)));
  return {
    marginals,
    logEvidence: logUnit + Math.log(sum / samples),
    effectiveSamples: sum ** 2 / square,
    standardErrors: marginals.map((vector, at) =>
      vector.map(
        (share, state) => Math.sqrt(Math.max(0, squares[at][state] * (1 - 2 * share) + square * share ** 2)) / sum,
      ),
    ),
  };
}
