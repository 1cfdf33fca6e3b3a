import { Random } from "../../../numeric/random.ts";
import { allCopiesOf, initialWeights, matrixShapes } from "../network/network.ts";
import type { Architecture, Series, Weights } from "../network/network.ts";

/** A small network with what it must compute. Plain numbers, so that it can be handed to a page. */
export interface TinyCase {
  architecture: Architecture;
  /** [subject][time][variable]. */
  x: (number | null)[][][];
  scales: number[];
  weights: number[][];
  rate: number;
  steps: number;
}

export interface TinyAnswers {
  /** [subject][copy][time from 1][variable], flat. */
  forecasts: number[];
  gradient: number[];
  /** Before each Adam step. */
  losses: number[];
  trained: number[];
}

export function seriesOf({ x, scales }: TinyCase): Series {
  return {
    times: x[0].length,
    lengths: Int32Array.from(x, (visits) => visits.length),
    values: Float32Array.from(x.flat(2), (value) => value ?? NaN),
    scales: Float32Array.from(scales),
  };
}

export const weightsOf = ({ weights }: TinyCase) => weights.map((matrix) => Float32Array.from(matrix)) as Weights;
export const copiesOf = ({ x }: TinyCase) => allCopiesOf(Int32Array.from(x.keys()), x[0][0].length);

export function randomCase(architecture: Architecture, subjects: number, times: number, seed: number): TinyCase {
  const random = new Random(seed);
  const fill = <Item>(length: number, make: () => Item) => Array.from({ length }, make);
  const cell = () => (random.uniform() < 0.25 ? null : Math.fround(random.normal()));
  return {
    architecture,
    x: fill(subjects, () => fill(times, () => fill(architecture.variables, cell))),
    scales: fill(architecture.variables, () => (architecture.usesChanges ? Math.fround(0.5 + random.uniform()) : 1)),
    weights: initialWeights(architecture, random).map((matrix) =>
      [...matrix].map((weight) => Math.fround(weight + 0.1 * random.normal())),
    ),
    rate: 0.01,
    steps: 2,
  };
}

/** The forecaster's equations, one number at a time, in double precision. */
function forward({ architecture, x, scales }: TinyCase, weights: number[][]) {
  const { hiddenSize, usesChanges } = architecture;
  const shapes = matrixShapes(architecture);
  const layer = (index: number, inputs: number[]) =>
    Array.from({ length: shapes[index][1] }, (_, column) =>
      [...inputs, 1].reduce((sum, input, row) => sum + input * weights[index][row * shapes[index][1] + column], 0),
    );
  const forecasts: number[] = [];
  let [sum, count] = [0, 0];
  for (const visits of x) {
    for (let hidden = -1; hidden < scales.length; hidden++) {
      let state = Array<number>(hiddenSize).fill(0);
      let [before, forecast] = [scales.map(() => 0), scales.map(() => 0)];
      const isSeenBy = (time: number, variable: number) =>
        visits.slice(0, time + 1).some((visit) => visit[variable] !== null);
      for (let time = 0; time + 1 < visits.length; time++) {
        const now = visits[time].map((value, variable) => (variable === hidden ? 0 : (value ?? forecast[variable])));
        const changes = now.map((value, variable) =>
          isSeenBy(time - 1, variable) ? (value - before[variable]) / scales[variable] : 0,
        );
        const features = usesChanges ? [...now, ...changes] : now;
        const candidate = layer(0, features).map(Math.tanh);
        const gate = layer(1, [...candidate, ...state]).map((value) => 1 / (1 + Math.exp(-value)));
        state = state.map((value, unit) => gate[unit] * value + (1 - gate[unit]) * candidate[unit]);
        forecast = layer(2, usesChanges ? [...state, ...features] : state).map(
          (value, variable) => now[variable] + scales[variable] * value,
        );
        forecasts.push(...forecast);
        visits[time + 1].forEach((target, variable) => {
          if (target === null || variable === hidden || (usesChanges && !isSeenBy(time, variable))) return;
          sum += ((forecast[variable] - target) / scales[variable]) ** 2;
          count++;
        });
        before = now;
      }
    }
  }
  return { forecasts, loss: sum / count };
}

/** The forecasts, the loss and its gradient by central differences. */
export function oracleOf(tiny: TinyCase) {
  const weights = tiny.weights.map((matrix) => [...matrix]);
  const gradient = weights.flatMap((matrix) =>
    matrix.map((weight, cell) => {
      const [above, below] = [1e-6, -1e-6].map((shift) => {
        matrix[cell] = weight + shift;
        return forward(tiny, weights).loss;
      });
      matrix[cell] = weight;
      return (above - below) / 2e-6;
    }),
  );
  return { ...forward(tiny, weights), gradient };
}

export function largestGap(actual: readonly number[], expected: readonly number[]): number {
  if (actual.length !== expected.length) return Infinity;
  return actual.reduce((most, value, index) => Math.max(most, Math.abs(value - expected[index])), 0);
}

type Matrices = Record<"Wx" | "Uh" | "Uz" | "Wo", number[][]> & Record<"bx" | "bu" | "bo", number[]>;

export interface PublishedTiny {
  x: TinyCase["x"];
  weights: Matrices;
  /** [copy][subject][time][variable]. */
  forecast: number[][][][];
  gradient: Matrices;
  main: number[];
  aux: (number | null)[][];
  learning_rate: number;
  losses: number[];
  weights_after_10_steps: Matrices;
}

/** The check that the authors' program answered. */
export function publishedCase(file: PublishedTiny): { tiny: TinyCase; expected: TinyAnswers } {
  const stacked = ({ Wx, bx, Uz, Uh, bu, Wo, bo }: Matrices) => [
    [...Wx, bx].flat(),
    [...Uz, ...Uh, bu].flat(),
    [...Wo, bo].flat(),
  ];
  const architecture = { variables: file.weights.bo.length, hiddenSize: file.weights.bx.length, usesChanges: false };
  return {
    tiny: {
      architecture,
      x: file.x,
      scales: file.weights.bo.map(() => 1),
      weights: stacked(file.weights),
      rate: file.learning_rate,
      steps: file.losses.length,
    },
    expected: {
      forecasts: file.x.flatMap((_, subject) => file.forecast.flatMap((copy) => copy[subject].flat())),
      gradient: stacked(file.gradient).flat(),
      losses: file.losses,
      trained: stacked(file.weights_after_10_steps).flat(),
    },
  };
}
