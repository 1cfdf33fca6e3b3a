import { MOST_QUBITS, qubitLimitText } from "../../network/quantum/parts.ts";
import { complexOf, isAmplitude, type Amplitude } from "../../numeric/complex.ts";
import { countOf } from "../../wording.ts";
import { InferenceError } from "../errors.ts";
import { parameterCount, runCircuit } from "./state-vector.ts";

/** From |0…0⟩, `layers` + 1 blocks of RY then RZ on each qubit, with CNOT i → i+1 between blocks. */
export interface Circuit {
  qubits: number;
  layers: number;
  /** Angle 2(ℓ·qubits + i) is the RY of block ℓ on qubit i, and the next one its RZ. */
  parameters: ArrayLike<number>;
  /** What each qubit stands for. */
  labels?: string[];
}

/** Qubit 0 is the least significant bit of an index. */
export interface StateVector {
  re: Float64Array;
  im: Float64Array;
}

/** Weights by Pauli string, such as { ZZ: 1, IX: 0.5 }, with qubit 0 rightmost; or a Hermitian matrix, row by row. */
export type Observable = Record<string, number> | Amplitude[][];

export function checkQubits(qubits: number, remedy: string): void {
  if (qubits > MOST_QUBITS) throw new InferenceError("limit-exceeded", qubitLimitText("The circuit", qubits, remedy));
}

export function checkCircuit(circuit: Circuit): void {
  const { qubits, layers, parameters } = circuit ?? {};
  if (!Number.isInteger(qubits) || qubits < 1 || !Number.isInteger(layers) || layers < 0)
    throw new InferenceError(
      "invalid-circuit",
      "A circuit is { qubits, layers, parameters }, with 1 qubit or more and 0 layers or more.",
    );
  checkQubits(qubits, "Use fewer.");
  if (parameters?.length === parameterCount(circuit) && Array.from(parameters).every(Number.isFinite)) return;
  throw new InferenceError(
    "invalid-circuit",
    `A circuit of ${countOf(qubits, "qubit")} and ${countOf(layers, "layer")} needs ${parameterCount(circuit)} parameters. Give that many finite angles.`,
  );
}

/** The state that the circuit prepares. */
export function buildCircuit(circuit: Circuit): StateVector {
  checkCircuit(circuit);
  const size = 2 ** circuit.qubits;
  const [state] = runCircuit(circuit, circuit.parameters, new Float64Array(2 * size), new Float64Array(2 * size));
  const [re, im] = [0, 1].map((part) => new Float64Array(size).map((_, code) => state[2 * code + part]));
  return { re, im };
}

function invalidObservable(message: string): InferenceError {
  return new InferenceError("invalid-observable", message);
}

export function parityOf(bits: number): number {
  for (let shift = 16; shift > 0; shift >>= 1) bits ^= bits >>> shift;
  return bits & 1;
}

function pauliValue({ re, im }: StateVector, letters: string): number {
  const maskOf = (pattern: RegExp): number =>
    letters.split("").reduce((mask, letter) => 2 * mask + Number(pattern.test(letter)), 0);
  const [flips, signs] = [maskOf(/[XY]/), maskOf(/[YZ]/)];
  // Y = iXZ, so the string is a flip, a sign and a power of i.
  const quarterTurns = (letters.split("Y").length - 1) % 4;
  let total = 0;
  for (let code = 0; code < re.length; code++) {
    const other = code ^ flips;
    const term =
      quarterTurns % 2 === 0
        ? re[other] * re[code] + im[other] * im[code]
        : im[other] * re[code] - re[other] * im[code];
    total += parityOf(code & signs) ? -term : term;
  }
  return quarterTurns < 2 ? total : -total;
}

function matrixValue({ re, im }: StateVector, matrix: Amplitude[][]): number {
  if (
    matrix.length !== re.length ||
    !matrix.every((row) => Array.isArray(row) && row.length === re.length && row.every(isAmplitude))
  )
    throw invalidObservable(
      `The matrix must have ${re.length} rows of ${re.length} entries, each a number or [re, im].`,
    );
  let total = 0;
  matrix.forEach((entries, row) =>
    entries.forEach((entry, column) => {
      const [[a, b], [c, d]] = [complexOf(entry), complexOf(matrix[column][row])];
      if (Math.hypot(a - c, b + d) > 1e-9 * Math.max(1, Math.hypot(a, b)))
        throw invalidObservable(
          `The matrix is not Hermitian. Make entry (${row}, ${column}) the conjugate of entry (${column}, ${row}).`,
        );
      total += re[row] * (a * re[column] - b * im[column]) + im[row] * (a * im[column] + b * re[column]);
    }),
  );
  return total;
}

/** ⟨ψ|O|ψ⟩ for the state that the circuit prepares. */
export function expectationValue(circuit: Circuit, observable: Observable): number {
  const state = buildCircuit(circuit);
  if (Array.isArray(observable)) return matrixValue(state, observable);
  const example = `as in { ${"Z".padStart(circuit.qubits, "I")}: 1 }`;
  if (typeof observable !== "object" || observable === null || observable instanceof Map)
    throw invalidObservable(`Give a Hermitian matrix, or weights by Pauli string, ${example}.`);
  return Object.entries(observable).reduce((total, [letters, weight]) => {
    if (letters.length === circuit.qubits && /^[IXYZ]+$/.test(letters) && Number.isFinite(weight))
      return total + weight * pauliValue(state, letters);
    throw invalidObservable(
      `"${letters}" must have one of I, X, Y and Z for each qubit, and a number as its weight, ${example}.`,
    );
  }, 0);
}
