import { WhenceError } from "../../errors.ts";
import { parityOf } from "../../inference/variational/circuit.ts";
import {
  basisVector,
  conjugate,
  orthonormalised,
  phaseOf,
  plus,
  scaled,
  squaredSize,
  times,
  type Complex,
} from "../../numeric/complex.ts";

export interface QasmGate {
  name: "h" | "x" | "y" | "z" | "s" | "t" | "rx" | "ry" | "rz" | "u1" | "cx" | "cz" | "ccx";
  angle?: number;
  /** Controls first. */
  qubits: number[];
}

/** A 2 × 2 unitary, row by row. */
type Turn = readonly Complex[];

const IDENTITY: Turn = [
  [1, 0],
  [0, 0],
  [0, 0],
  [1, 0],
];
const NEGLIGIBLE = 1e-13;
const MOST_GATES = 200_000;
const MOST_CONTROLS = 12;

const sizeOf = (entry: Complex): number => Math.hypot(...entry);
const grayCode = (index: number): number => index ^ (index >> 1);

/** Gates from OpenQASM's standard library. In a pattern of controls, the first control is the least significant bit. */
export class GateList {
  readonly gates: QasmGate[] = [];

  private check(isWithin: boolean): void {
    if (isWithin) return;
    throw new WhenceError(
      "limit-exceeded",
      `The circuit is past the limit on exported gates: ${MOST_GATES.toLocaleString("en-US")} gates, with ${MOST_CONTROLS} control qubits to a rotation. Give its nodes fewer parents or states.`,
    );
  }

  add(name: QasmGate["name"], qubits: number[], angle?: number): void {
    this.check(this.gates.push({ name, qubits, angle }) <= MOST_GATES);
  }

  private patterns(controls: readonly number[]): number[] {
    this.check(controls.length <= MOST_CONTROLS);
    return Array.from({ length: 2 ** controls.length }, (_, pattern) => pattern);
  }

  /** Turns the target by `angles[pattern]`: plain rotations between CNOTs in Gray-code order. */
  private rotate(name: "ry" | "rz", target: number, controls: readonly number[], angles: readonly number[]): void {
    if (angles.every((angle) => Math.abs(angle) < NEGLIGIBLE)) return;
    for (const step of this.patterns(controls)) {
      const code = grayCode(step);
      const sum = angles.reduce((total, angle, pattern) => total + (parityOf(pattern & code) ? -angle : angle), 0);
      this.add(name, [target], sum / angles.length);
      if (controls.length > 0)
        this.add("cx", [controls[Math.log2(code ^ grayCode((step + 1) % angles.length))], target]);
    }
  }

  /** A phase for each pattern. One that depends on the controls is not global. */
  private shift(qubits: readonly number[], phases: readonly number[]): void {
    if (qubits.length === 0) return;
    const [low, high] = [phases.slice(0, phases.length / 2), phases.slice(phases.length / 2)];
    this.rotate(
      "rz",
      qubits.at(-1)!,
      qubits.slice(0, -1),
      low.map((phase, at) => high[at] - phase),
    );
    this.shift(
      qubits.slice(0, -1),
      low.map((phase, at) => (high[at] + phase) / 2),
    );
  }

  /** Each pattern's unitary as e^{iα}·RZ(β)·RY(γ)·RZ(δ). */
  turn(target: number, controls: readonly number[], turnOf: (pattern: number) => Turn | undefined): void {
    const angles = this.patterns(controls).map((pattern) => {
      const [a, b, c, d] = turnOf(pattern) ?? IDENTITY;
      const alpha = phaseOf(plus(times(a, d), scaled(times(b, c), -1))) / 2;
      const [sum, difference] = [d, c].map((entry) => (sizeOf(entry) < NEGLIGIBLE ? 0 : phaseOf(entry) - alpha));
      return { alpha, beta: sum + difference, gamma: 2 * Math.atan2(sizeOf(c), sizeOf(a)), delta: sum - difference };
    });
    this.rotate(
      "rz",
      target,
      controls,
      angles.map(({ delta }) => delta),
    );
    this.rotate(
      "ry",
      target,
      controls,
      angles.map(({ gamma }) => gamma),
    );
    this.rotate(
      "rz",
      target,
      controls,
      angles.map(({ beta }) => beta),
    );
    this.shift(
      controls,
      angles.map(({ alpha }) => alpha),
    );
  }

  /** Takes `targets` from |0…0⟩ to each pattern's state, bit by bit. A pattern without a state is left alone. */
  prepare(
    targets: readonly number[],
    controls: readonly number[],
    stateOf: (pattern: number) => readonly Complex[] | undefined,
  ): void {
    this.check(controls.length + targets.length - 1 <= MOST_CONTROLS);
    const states = this.patterns(controls).map((pattern) => stateOf(pattern) ?? basisVector(1, 0));
    targets.forEach((target, bit) => {
      const shares = Array.from({ length: states.length << bit }, () => [0, 0]);
      states.forEach((state, pattern) =>
        state.forEach(
          (amplitude, code) =>
            (shares[pattern + (code % 2 ** bit) * states.length][(code >> bit) & 1] += squaredSize(amplitude)),
        ),
      );
      const angles = shares.map(([zero, one]) => 2 * Math.atan2(Math.sqrt(one), Math.sqrt(zero)));
      this.rotate("ry", target, [...controls, ...targets.slice(0, bit)], angles);
    });
    const phases = Array.from({ length: states.length << targets.length }, (_, at) =>
      phaseOf(states[at % states.length][Math.floor(at / states.length)] ?? [0, 0]),
    );
    this.shift([...controls, ...targets], phases);
  }

  /** Sends basis state c of `targets` to each pattern's column c, by Givens rotations between codes one bit apart. */
  transform(
    targets: readonly number[],
    controls: readonly number[],
    columnsOf: (pattern: number) => readonly Complex[][] | undefined,
  ): void {
    const size = 2 ** targets.length;
    this.check(
      controls.length + targets.length - 1 <= MOST_CONTROLS && size ** 3 * 2 ** controls.length <= 4 * MOST_GATES,
    );
    const codes = Array.from({ length: size }, (_, code) => code);
    const matrices = this.patterns(controls).map((pattern) => {
      const columns = columnsOf(pattern) ?? [];
      return orthonormalised(
        codes.map((code) =>
          columns[code] ? codes.map((row): Complex => columns[code][row] ?? [0, 0]) : basisVector(size, code),
        ),
      );
    });
    if (size === 2)
      return this.turn(targets[0], controls, (pattern) =>
        [0, 1].flatMap((row) => matrices[pattern].map((column) => column[row])),
      );

    const undoing: (() => void)[] = [];
    for (let pivot = 0; pivot < size - 1; pivot++) {
      for (let place = size - 1; place > pivot; place--) {
        const [upper, lower] = [grayCode(place - 1), grayCode(place)];
        const inverses = matrices.map((columns): Turn => {
          const [a, b] = [columns[grayCode(pivot)][upper], columns[grayCode(pivot)][lower]];
          const norm = Math.hypot(...a, ...b);
          if (norm < NEGLIGIBLE) return IDENTITY;
          const [u, v] = [scaled(a, 1 / norm), scaled(b, 1 / norm)];
          for (const column of columns) {
            [column[upper], column[lower]] = [
              plus(times(conjugate(u), column[upper]), times(conjugate(v), column[lower])),
              plus(times(scaled(v, -1), column[upper]), times(u, column[lower])),
            ];
          }
          const inverse = [u, scaled(conjugate(v), -1), v, conjugate(u)];
          return upper < lower ? inverse : inverse.reverse();
        });
        const bit = Math.log2(upper ^ lower);
        const others = (upper % 2 ** bit) + ((upper >> (bit + 1)) << bit);
        undoing.push(() =>
          this.turn(targets[bit], [...controls, ...targets.toSpliced(bit, 1)], (pattern) =>
            pattern >> controls.length === others ? inverses[pattern % matrices.length] : undefined,
          ),
        );
      }
    }
    this.shift(
      [...controls, ...targets],
      codes.flatMap((code) => matrices.map((columns) => phaseOf(columns[code][code]))),
    );
    for (const undo of undoing.reverse()) undo();
  }
}
