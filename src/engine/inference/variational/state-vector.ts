/**
 * The layered circuit on the CPU, in doubles. A state holds real and imaginary parts in turn, and qubit 0 is the least
 * significant bit. Each RY and its RZ are one pass over the state, and each chain of CNOTs is one permutation.
 */

export interface Shape {
  qubits: number;
  layers: number;
}

export type Loss = "forward" | "reverse";

/** What a circuit is trained towards. For the reverse loss the target must be above 0 everywhere. */
export interface Objective extends Shape {
  loss: Loss;
  target: Float64Array;
}

/** One back end's view of an objective. */
export interface Simulator {
  evaluate(parameters: Float64Array): Promise<{ loss: number; gradient: Float64Array }>;
  probabilities(parameters: Float64Array): Promise<Float64Array>;
  dispose(): void;
}

export const LEAST_PROBABILITY = 1e-12;
/** Keeps q/p finite. */
const LEAST_TARGET = 1e-300;

export function parameterCount({ qubits, layers }: Shape): number {
  return 2 * qubits * (layers + 1);
}

function rotate(state: Float64Array, qubit: number, y: number, z: number): void {
  const [cosY, sinY, cosZ, sinZ] = [Math.cos(y / 2), Math.sin(y / 2), Math.cos(z / 2), Math.sin(z / 2)];
  const gap = 2 << qubit;
  for (let start = 0; start < state.length; start += 2 * gap) {
    for (let low = start, high = start + gap; low < start + gap; low += 2, high += 2) {
      const aRe = cosY * state[low] - sinY * state[high];
      const aIm = cosY * state[low + 1] - sinY * state[high + 1];
      const bRe = sinY * state[low] + cosY * state[high];
      const bIm = sinY * state[low + 1] + cosY * state[high + 1];
      state[low] = cosZ * aRe + sinZ * aIm;
      state[low + 1] = cosZ * aIm - sinZ * aRe;
      state[high] = cosZ * bRe - sinZ * bIm;
      state[high + 1] = cosZ * bIm + sinZ * bRe;
    }
  }
}

/** The first block acts on |0…0⟩, so each rotation needs only the part of the state that is filled so far. */
function firstBlock(state: Float64Array, qubits: number, parameters: ArrayLike<number>): void {
  state.fill(0)[0] = 1;
  for (let qubit = 0; qubit < qubits; qubit++)
    rotate(state.subarray(0, 4 << qubit), qubit, parameters[2 * qubit], parameters[2 * qubit + 1]);
}

/** CNOT i → i+1 in rising order makes each bit the parity of those up to it, so code c came from c xor 2c. */
function entangle(from: Float64Array, to: Float64Array): void {
  for (let at = 0, mask = from.length - 1; at < from.length; at += 2) {
    const source = (at ^ (at << 1)) & mask;
    to[at] = from[source];
    to[at + 1] = from[source + 1];
  }
}

function disentangle(from: Float64Array, to: Float64Array): void {
  for (let at = 0, mask = from.length - 1; at < from.length; at += 2) {
    const source = (at ^ (at << 1)) & mask;
    to[source] = from[at];
    to[source + 1] = from[at + 1];
  }
}

/** Gives the two buffers back, the one that holds the state first. */
export function runCircuit(
  { qubits, layers }: Shape,
  parameters: ArrayLike<number>,
  state: Float64Array,
  spare: Float64Array,
): Float64Array[] {
  firstBlock(state, qubits, parameters);
  for (let block = 1; block <= layers; block++) {
    entangle(state, spare);
    [state, spare] = [spare, state];
    for (let qubit = 0, at = 2 * block * qubits; qubit < qubits; qubit++, at += 2)
      rotate(state, qubit, parameters[at], parameters[at + 1]);
  }
  return [state, spare];
}

/** Undoes RZ and RY on ψ and w, and notes Im⟨w|σ|ψ⟩ for each at `at` in the gradient. */
function unrotate(
  psi: Float64Array,
  w: Float64Array,
  qubit: number,
  parameters: Float64Array,
  gradient: Float64Array,
  at: number,
): void {
  const [y, z] = [parameters[at] / 2, parameters[at + 1] / 2];
  const [cosY, sinY, cosZ, sinZ] = [Math.cos(y), Math.sin(y), Math.cos(z), Math.sin(z)];
  const gap = 2 << qubit;
  let slopeY = 0;
  let slopeZ = 0;
  for (let start = 0; start < psi.length; start += 2 * gap) {
    for (let low = start, high = start + gap; low < start + gap; low += 2, high += 2) {
      const aRe = cosZ * psi[low] - sinZ * psi[low + 1];
      const aIm = cosZ * psi[low + 1] + sinZ * psi[low];
      const bRe = cosZ * psi[high] + sinZ * psi[high + 1];
      const bIm = cosZ * psi[high + 1] - sinZ * psi[high];
      const uRe = cosZ * w[low] - sinZ * w[low + 1];
      const uIm = cosZ * w[low + 1] + sinZ * w[low];
      const vRe = cosZ * w[high] + sinZ * w[high + 1];
      const vIm = cosZ * w[high + 1] - sinZ * w[high];
      slopeZ += uRe * aIm - uIm * aRe - vRe * bIm + vIm * bRe;
      slopeY += vRe * aRe + vIm * aIm - uRe * bRe - uIm * bIm;
      psi[low] = cosY * aRe + sinY * bRe;
      psi[low + 1] = cosY * aIm + sinY * bIm;
      psi[high] = cosY * bRe - sinY * aRe;
      psi[high + 1] = cosY * bIm - sinY * aIm;
      w[low] = cosY * uRe + sinY * vRe;
      w[low + 1] = cosY * uIm + sinY * vIm;
      w[high] = cosY * vRe - sinY * uRe;
      w[high + 1] = cosY * vIm - sinY * uIm;
    }
  }
  gradient[at] = slopeY;
  gradient[at + 1] = slopeZ;
}

/** Sets w = g ⊙ ψ with g = ∂L/∂q, and gives L. */
function weigh({ loss, target }: Objective, psi: Float64Array, w: Float64Array): number {
  const isForward = loss === "forward";
  let total = 0;
  for (let code = 0; code < target.length; code++) {
    const p = target[code];
    const q = psi[2 * code] * psi[2 * code] + psi[2 * code + 1] * psi[2 * code + 1];
    const floored = Math.max(q, LEAST_PROBABILITY);
    const log = Math.log(floored / Math.max(p, LEAST_TARGET));
    total += isForward ? -p * log : q * log;
    const slope = isForward ? -p / floored : log + 1;
    w[2 * code] = slope * psi[2 * code];
    w[2 * code + 1] = slope * psi[2 * code + 1];
  }
  return total;
}

function probabilitiesOf(state: Float64Array): Float64Array {
  return new Float64Array(state.length / 2).map((_, code) => state[2 * code] ** 2 + state[2 * code + 1] ** 2);
}

/** Adjoint gradients: one run forwards, and one back on two vectors. */
export function cpuSimulator(objective: Objective): Simulator {
  const { qubits, layers } = objective;
  const buffers = [0, 1, 2].map(() => new Float64Array(2 << qubits));
  return {
    async evaluate(parameters) {
      let [psi, spare] = runCircuit(objective, parameters, buffers[0], buffers[1]);
      let w: Float64Array = buffers[2];
      const loss = weigh(objective, psi, w);
      const gradient = new Float64Array(parameters.length);
      for (let block = layers; block >= 0; block--) {
        for (let qubit = 0; qubit < qubits; qubit++)
          unrotate(psi, w, qubit, parameters, gradient, 2 * (block * qubits + qubit));
        if (block === 0) break;
        disentangle(psi, spare);
        disentangle(w, psi);
        [psi, w, spare] = [spare, psi, w];
      }
      return { loss, gradient };
    },
    probabilities: async (parameters) => probabilitiesOf(runCircuit(objective, parameters, buffers[0], buffers[1])[0]),
    dispose: () => undefined,
  };
}
