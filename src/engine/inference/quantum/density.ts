import { EigenvalueDecomposition } from "ml-matrix";
import { scaled, squaredSize, type Complex } from "../../numeric/complex.ts";

type Matrix = readonly (readonly Complex[])[];

export interface ReducedState {
  /** ρ, row by row. */
  density: Complex[][];
  /** tr ρ². */
  purity: number;
  /** For two states: ⟨X⟩, ⟨Y⟩ and ⟨Z⟩, with the first state at z = 1. */
  bloch?: [x: number, y: number, z: number];
  /** Only of a pure state. The first that is not 0 is real and positive. */
  amplitudes?: Complex[];
}

export const PURE = 1 - 1e-9;

export function purityOf(density: Matrix): number {
  return Math.min(
    1,
    density.flat().reduce((sum, entry) => sum + squaredSize(entry), 0),
  );
}

export function reducedState(density: Complex[][]): ReducedState {
  const state: ReducedState = { density, purity: purityOf(density) };
  if (density.length === 2)
    state.bloch = [2 * density[1][0][0], 2 * density[1][0][1], density[0][0][0] - density[1][1][0]];
  if (state.purity <= PURE) return state;
  const first = density.findIndex((row, index) => row[index][0] > 1 - PURE);
  return { ...state, amplitudes: density.map((row) => scaled(row[first], density[first][first][0] ** -0.5)) };
}

/** The real matrix [[Re, −Im], [Im, Re]] has each eigenvalue of a Hermitian one twice. */
function eigenvaluesOf(matrix: Matrix): number[] {
  const upper = matrix.map((row) => [...row.map(([re]) => re), ...row.map(([, im]) => -im)]);
  const lower = matrix.map((row) => [...row.map(([, im]) => im), ...row.map(([re]) => re)]);
  const { realEigenvalues } = new EigenvalueDecomposition([...upper, ...lower], { assumeSymmetric: true });
  return realEigenvalues.toSorted((a, b) => a - b).filter((_, index) => index % 2 === 0);
}

/** −tr ρ log₂ρ. */
export function entropyOf(density: Matrix): number {
  return Math.max(
    0,
    eigenvaluesOf(density).reduce((sum, value) => (value > 1e-15 ? sum - value * Math.log2(value) : sum), 0),
  );
}

/** (‖ρ^{T_B}‖₁ − 1)/2 for a pair whose second member has `size` states. */
export function negativityOf(density: Matrix, size: number): number {
  const swapped = (own: number, other: number): number => own - (own % size) + (other % size);
  const transposed = density.map((row, ket) => row.map((_, bra) => density[swapped(ket, bra)][swapped(bra, ket)]));
  return eigenvaluesOf(transposed).reduce((sum, value) => (value < -1e-12 ? sum - value : sum), 0);
}

/** The state of one member, which has `size` states and the given stride in the joint state. */
export function partialTrace(density: Matrix, size: number, stride: number): Complex[][] {
  const part = Array.from({ length: size }, () => Array.from({ length: size }, (): Complex => [0, 0]));
  density.forEach((row, ket) => {
    const own = Math.floor(ket / stride) % size;
    part[own].forEach((sum, other) => {
      sum[0] += row[ket + (other - own) * stride][0];
      sum[1] += row[ket + (other - own) * stride][1];
    });
  });
  return part;
}
