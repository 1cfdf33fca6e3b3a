import { runOnBackend } from "../../compute/choice.ts";
import { qubitsFor } from "../../network/quantum/parts.ts";
import { Random } from "../../numeric/random.ts";
import type { Backend, RunOptions } from "../../run.ts";
import { indicator, normalise, zeros } from "../distribution.ts";
import type { IndexedNetwork } from "../indexed-network.ts";
import { byName } from "../named.ts";
import { sumsOf } from "../quantum/doubled.ts";
import type { Approximation, Question } from "../question.ts";
import type { InferenceSettings } from "../settings.ts";
import { checkQubits } from "./circuit.ts";
import { fixedState, planCircuits, type CircuitPlan } from "./plan.ts";
import type { TrainedCircuit } from "./report.ts";
import { cpuSimulator, parameterCount, type Objective, type Simulator } from "./state-vector.ts";
import { train, type Training } from "./train.ts";

/** The posterior that the circuits are to match. */
export interface Source {
  logEvidence: number;
  /** P(nodes | evidence); the first node varies slowest. */
  joint(nodes: readonly number[]): Float64Array;
  /** In a quantum network: the carried nodes, each of which needs a circuit of its own. */
  apart?: ReadonlySet<number>;
}

/** By Pinsker's inequality, a divergence this small keeps every probability within 0.01. */
const CLOSE_ENOUGH = 2e-4;
/** A long run reports its first steps and a sample of the rest, which is all that a live curve can show. */
const [FIRST_POINTS, LATER_POINTS] = [100, 256];
const NOTABLE_GAP = 0.02;
const REVERSE_FLOOR = 1e-6;
const FEWEST_GPU_QUBITS = 14;

async function using<Value>(
  objective: Objective,
  backend: Backend,
  work: (simulator: Simulator) => Promise<Value>,
): Promise<Value> {
  const simulator =
    backend === "wasm"
      ? cpuSimulator(objective)
      : await (await import("./state-vector-gpu.ts")).gpuSimulator(objective);
  return work(simulator).finally(() => simulator.dispose());
}

/** The marginal of each node from a distribution over codes, leaving out the codes that stand for no state. */
function marginalsOf(shares: Float64Array, codes: Int32Array, sizes: readonly number[]): number[][] {
  let shift = 0;
  return sizes.map((size) => {
    const marginal = zeros(size);
    const mask = 2 ** qubitsFor(size) - 1;
    for (const code of codes) marginal[(code >> shift) & mask] += shares[code];
    shift += qubitsFor(size);
    return normalise(marginal);
  });
}

interface Fit {
  circuit: TrainedCircuit;
  /** Per target of the plan. */
  fitted: number[][];
  exact: number[][];
  warning?: string;
}

async function fitCircuit(
  model: IndexedNetwork,
  plan: CircuitPlan,
  source: Source,
  settings: InferenceSettings,
  place: { index: number; count: number },
  options: RunOptions,
): Promise<Fit> {
  const { nodes, qubits, layers } = plan;
  const sizes = nodes.map((node) => model.sizes[node]);
  const labels = nodes.flatMap((node, at) => {
    const [{ name }, length] = [model.network.nodes[node], qubitsFor(sizes[at])];
    return Array.from({ length }, (_, bit) => (length === 1 ? name : `${name}, bit ${bit}`));
  });
  const shiftOf = (at: number): number => sizes.slice(0, at).reduce((sum, size) => sum + qubitsFor(size), 0);
  const codes = sumsOf(sizes.map((length, at) => Array.from({ length }, (_, state) => state << shiftOf(at))));
  const posterior = new Float64Array(2 ** qubits);
  source.joint(nodes).forEach((share, entry) => (posterior[codes[entry]] = share));
  const isReverse = settings.loss === "reverse";
  const floor = REVERSE_FLOOR * posterior.reduce((most, share) => Math.max(most, share));
  const objective = {
    qubits,
    layers,
    loss: settings.loss,
    target: isReverse ? posterior.map((share) => Math.max(share, floor)) : posterior,
  };
  // Dividing P(z, e) by P(e) changes no gradient and keeps it within single precision. The reported loss puts it back.
  const offset = isReverse ? -source.logEvidence : 0;

  const fit = (backend: Backend): Promise<Training & { starts: number; shares: Float64Array }> =>
    using(objective, backend, async (simulator) => {
      const random = new Random(settings.seed, place.index);
      const stage = `Training circuit ${place.index + 1} of ${place.count}`;
      let best: Training | undefined;
      let starts = 0;
      while (!best || (best.loss > CLOSE_ENOUGH && starts <= settings.restarts)) {
        const start = Float64Array.from({ length: parameterCount(plan) }, () => 2 * Math.PI * random.uniform());
        const run = await train(simulator, start, settings, (losses) => {
          options.signal?.throwIfAborted();
          if (losses.length > FIRST_POINTS && losses.length % Math.ceil(settings.maxIterations / LATER_POINTS) !== 0)
            return;
          const own = (starts + losses.length / settings.maxIterations) / (settings.restarts + 1);
          const point = {
            curve: "Loss",
            series: place.index * (settings.restarts + 1) + starts,
            step: losses.length,
            value: losses.at(-1)! + offset,
          };
          options.onProgress?.({ stage, fraction: (place.index + own) / place.count, points: [point], backend });
        });
        if (!best || run.loss < best.loss) best = run;
        starts++;
      }
      return { ...best, starts, shares: await simulator.probabilities(best.parameters) };
    });
  const { value, backend, warning } = await runOnBackend(
    {
      kind: `state-vector-${qubits}`,
      isLarge: qubits >= FEWEST_GPU_QUBITS,
      trial: (tried) =>
        using(objective, tried, (simulator) => simulator.evaluate(new Float64Array(parameterCount(plan)).fill(1))),
      wasm: () => fit("wasm"),
      webgpu: () => fit("webgpu"),
    },
    options,
  );

  const [fitted, exact] = [value.shares, posterior].map((shares) => {
    const marginals = marginalsOf(shares, codes, sizes);
    return plan.targets.map((target) => marginals[nodes.indexOf(target)]);
  });
  const circuit: TrainedCircuit = {
    nodes: nodes.map((node) => model.network.nodes[node].name),
    qubits,
    layers,
    parameters: [...value.parameters],
    labels,
    gates: parameterCount(plan) + layers * (qubits - 1),
    losses: value.losses.map((loss) => loss + offset),
    divergence: Math.max(0, value.loss),
    isConverged: value.isConverged,
    starts: value.starts,
    unusedMass:
      codes.length === posterior.length ? 0 : Math.max(0, 1 - codes.reduce((sum, code) => sum + value.shares[code], 0)),
    gap: fitted
      .flatMap((marginal, at) => marginal.map((share, state) => Math.abs(share - exact[at][state])))
      .reduce((most, gap) => Math.max(most, gap)),
    backend,
  };
  return { circuit, fitted, exact, warning };
}

/** Trains Born machines on the posterior of the targets, and reads the marginals from them. */
export async function answerVariationally(
  model: IndexedNetwork,
  question: Question,
  source: Source,
  settings: InferenceSettings,
  options: RunOptions,
): Promise<Approximation> {
  const plans = planCircuits(model, question, settings, source.apart);
  const remedy =
    settings.loss === "reverse" && !source.apart
      ? "The reverse loss needs qubits for every unobserved ancestor of the query and the evidence. Use the forward loss."
      : "Allow fewer qubits to a circuit, or ask for fewer nodes.";
  for (const { qubits } of plans) checkQubits(qubits, remedy);
  const fits: Fit[] = [];
  for (const [index, plan] of plans.entries())
    fits.push(await fitCircuit(model, plan, source, settings, { index, count: plans.length }, options));

  const fittedNodes = plans.flatMap(({ targets }) => targets);
  const fitted = new Map(fits.flatMap((fit) => fit.fitted).map((marginal, at) => [fittedNodes[at], marginal]));
  const marginals = question.targets.map(
    (node) => fitted.get(node) ?? indicator(model.sizes[node], fixedState(model, question, node)),
  );
  const circuits = fits.map(({ circuit }) => circuit);
  const gap = circuits.reduce((most, circuit) => Math.max(most, circuit.gap), 0);
  const warnings = [
    `This answer is approximate: it comes from simulated circuits, and is up to ${(100 * gap).toFixed(2)} percentage points from the exact one.`,
    ...(settings.loss === "forward" || source.apart
      ? ["The circuits are trained on the exact posterior, so they save no work."]
      : []),
    ...(gap > NOTABLE_GAP
      ? ["For a closer fit, allow more layers, iterations or restarts, or fewer qubits to a circuit."]
      : []),
    ...new Set(fits.flatMap(({ warning }) => warning ?? [])),
  ];
  const exact = byName(
    model,
    fittedNodes,
    fits.flatMap((fit) => fit.exact),
  );
  const variational = {
    loss: settings.loss,
    circuits,
    exact,
    gap,
    isConverged: circuits.every(({ isConverged }) => isConverged),
  };
  return {
    answer: { marginals, logEvidence: source.logEvidence },
    details: { algorithm: "variational", warnings, variational },
  };
}
