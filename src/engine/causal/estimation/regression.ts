import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { WhenceError } from "../../errors.ts";
import { totalOf } from "../../numeric/vectors.ts";
import { listOf } from "../../wording.ts";
import { weightedMean, type Column } from "./sample.ts";

/** A sparse model matrix: each row has one entry per term, the intercept first. */
export interface Design {
  rows: number;
  terms: number;
  width: number;
  /** Row by row, the coefficient that each entry multiplies, in rising order. */
  places: Int32Array;
  entries: Float64Array;
  /** Each column's first coefficient, and how its numbers were standardised. */
  layout: { place: number; centre: number; scale: number }[];
  /** The number of free coefficients, if no column repeats another. */
  rank: number;
}

const MOST_COEFFICIENTS = 400;

export function designOf(columns: readonly Column[], weights: Float64Array): Design {
  const rows = weights.length;
  const terms = columns.length + 1;
  let width = 1;
  const layout = columns.map(({ cells, levels }) => {
    const place = width;
    width += levels ?? 1;
    if (levels) return { place, centre: 0, scale: 1 };
    const centre = weightedMean(cells, weights);
    const spread = Math.sqrt(
      weightedMean(
        cells.map((cell) => (cell - centre) ** 2),
        weights,
      ),
    );
    return { place, centre, scale: spread > 1e-12 * Math.abs(centre) ? spread : 1 };
  });
  if (width > MOST_COEFFICIENTS) {
    throw new WhenceError(
      "limit-exceeded",
      `${listOf(columns.map(({ name }) => name))} need more than ${MOST_COEFFICIENTS} coefficients. Merge some of their states.`,
    );
  }
  const places = new Int32Array(rows * terms);
  const entries = new Float64Array(rows * terms).fill(1);
  columns.forEach(({ cells, levels }, term) => {
    const { place, centre, scale } = layout[term];
    for (let row = 0, at = term + 1; row < rows; row++, at += terms) {
      places[at] = levels ? place + cells[row] : place;
      if (!levels) entries[at] = (cells[row] - centre) / scale;
    }
  });
  return { rows, terms, width, places, entries, layout, rank: width - columns.filter(({ levels }) => levels).length };
}

/** Picks the shortest solution among equals, so that repeated columns and the order of states do not matter. */
const RIDGE = 1e-11;

/** Solves (XᵀWX + ridge)·b = Xᵀ·pulls − ridge·start. */
function solve(
  design: Design,
  weights: Float64Array,
  pulls: Float64Array,
  ridge: number,
  start?: Float64Array,
): Float64Array {
  const { rows, terms, width, places, entries } = design;
  const gram = new Float64Array(width * width);
  const right = new Float64Array(width);
  for (let row = 0, first = 0; row < rows; row++, first += terms) {
    const weight = weights[row];
    if (weight === 0 && pulls[row] === 0) continue;
    for (let a = first; a < first + terms; a++) {
      const line = places[a] * width;
      const scaled = weight * entries[a];
      right[places[a]] += pulls[row] * entries[a];
      for (let b = first; b <= a; b++) gram[line + places[b]] += scaled * entries[b];
    }
  }
  for (let a = 0; a < width; a++) {
    for (let b = 0; b < a; b++) gram[b * width + a] = gram[a * width + b];
    gram[a * width + a] += ridge;
    if (start) right[a] -= ridge * start[a];
  }
  const solution = new CholeskyDecomposition(Matrix.from1DArray(width, width, gram)).solve(Matrix.columnVector(right));
  return Float64Array.from(solution.getColumn(0));
}

export function predict({ rows, terms, places, entries }: Design, coefficients: Float64Array): Float64Array {
  const predicted = new Float64Array(rows);
  for (let row = 0, at = 0; row < rows; row++) {
    let total = 0;
    for (const end = at + terms; at < end; at++) total += entries[at] * coefficients[places[at]];
    predicted[row] = total;
  }
  return predicted;
}

export function fitLinear(design: Design, outcome: Float64Array, weights: Float64Array): Float64Array {
  const centre = weightedMean(outcome, weights);
  const pulls = new Float64Array(design.rows);
  for (let row = 0; row < design.rows; row++) pulls[row] = weights[row] * (outcome[row] - centre);
  const coefficients = solve(design, weights, pulls, RIDGE * totalOf(weights));
  coefficients[0] += centre;
  return coefficients;
}

export function fitted(design: Design, outcome: Float64Array, weights: Float64Array): Float64Array {
  return predict(design, fitLinear(design, outcome, weights));
}

/** The weighted mean square of what the design leaves unexplained. */
export function residualVariance(design: Design, outcome: Float64Array, weights: Float64Array): number {
  return weightedMean(
    fitted(design, outcome, weights).map((value, row) => (outcome[row] - value) ** 2),
    weights,
  );
}

export function logistic(score: number): number {
  return 1 / (1 + Math.exp(-score));
}

/** Keeps the coefficients finite where a category holds one outcome only. */
const LOGISTIC_RIDGE = 1e-3;
const LONGEST_STEP = 3;

/** Newton's method for an outcome of 0 or 1. */
export function fitLogistic(
  design: Design,
  outcome: Float64Array,
  weights: Float64Array,
  start?: Float64Array,
): Float64Array {
  const coefficients = start?.slice() ?? new Float64Array(design.width);
  const [curvature, pulls] = [new Float64Array(design.rows), new Float64Array(design.rows)];
  const ridge = Math.max(LOGISTIC_RIDGE, RIDGE * totalOf(weights));
  for (let round = 0; round < 60; round++) {
    const scores = predict(design, coefficients);
    for (let row = 0; row < design.rows; row++) {
      const chance = weights[row] === 0 ? 0 : logistic(scores[row]);
      curvature[row] = weights[row] * chance * (1 - chance);
      pulls[row] = weights[row] * (outcome[row] - chance);
    }
    const step = solve(design, curvature, pulls, ridge, coefficients);
    const length = Math.max(...step.map(Math.abs));
    step.forEach((change, place) => void (coefficients[place] += change * Math.min(1, LONGEST_STEP / length)));
    // The error left is about the square of the last step.
    if (!(length > 2e-3)) break;
  }
  return coefficients;
}

/** How much the column's contribution changes when its cell goes from one value, or code, to another. */
export function shiftOf(
  design: Design,
  coefficients: Float64Array,
  column: Column,
  term: number,
  from: number,
  to: number,
): number {
  const { place, scale } = design.layout[term];
  return column.levels
    ? coefficients[place + to] - coefficients[place + from]
    : (coefficients[place] * (to - from)) / scale;
}
