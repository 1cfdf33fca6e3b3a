import type { Cohort } from "../cohort.ts";
import { invert, range, submatrix, zeros, type Matrix } from "./algebra.ts";

/** One row per visit that has something to forecast. */
export interface Windows {
  order: number;
  /** The variables one slot back, two slots back and so on, then a 1, then the variables at the visit. */
  matrix: Matrix;
  /** The number of columns before those of the visit. */
  regressors: number;
  subjects: Int32Array;
  times: Int32Array;
}

/** The slots, as subject × times + time, of the visits that can be forecast from `order` earlier slots. */
export function slotsOf({ values, lengths, times, isFixed }: Cohort, order: number): number[] {
  const slots: number[] = [];
  lengths.forEach((length, subject) => {
    for (let slot = subject * times + order; slot < subject * times + length; slot++) {
      if (isFixed.some((fixed, variable) => !fixed && !Number.isNaN(values[slot * isFixed.length + variable])))
        slots.push(slot);
    }
  });
  return slots;
}

/** `past` and `present` are laid out like the cohort's values. Slots before a subject's first visit are NaN. */
export function windowsOf(
  cohort: Cohort,
  order: number,
  past: Float64Array,
  present: Float64Array,
  firstTime: number = order,
): Windows {
  const size = cohort.variables.length;
  const slots = slotsOf(cohort, firstTime);
  const regressors = order * size + 1;
  const matrix = zeros(slots.length, regressors + size);
  slots.forEach((slot, row) => {
    let at = row * matrix.columns;
    for (let lag = 1; lag <= order; lag++) {
      for (let variable = 0; variable < size; variable++)
        matrix.cells[at++] = lag > slot % cohort.times ? NaN : past[(slot - lag) * size + variable];
    }
    matrix.cells[at++] = 1;
    for (let variable = 0; variable < size; variable++) matrix.cells[at++] = present[slot * size + variable];
  });
  return {
    order,
    matrix,
    regressors,
    subjects: Int32Array.from(slots, (slot) => Math.floor(slot / cohort.times)),
    times: Int32Array.from(slots, (slot) => slot % cohort.times),
  };
}

/** Of the regressors' Gram matrix. The 1 is swept first, or a column that is constant in these rows would take its place. */
export function inverseOf(gram: Matrix, regressors: number): Matrix {
  const [there, back] = [regressors - 1, 1].map((shift) => range(regressors).map((at) => (at + shift) % regressors));
  return submatrix(invert(submatrix(gram, there, there)), back, back);
}

/** The columns that hold the past of one variable. */
export function lagsOf(variable: number, size: number, order: number): number[] {
  return Array.from({ length: order }, (_, lag) => lag * size + variable);
}

/** Takes the visit's values out of NaN's way, and gives 1 for each that was observed, as [row][variable]. */
export function takeObserved({ matrix, regressors }: Windows): Matrix {
  const observed = zeros(matrix.rows, matrix.columns - regressors);
  for (let row = 0, cell = 0; row < matrix.rows; row++) {
    for (let at = row * matrix.columns + regressors; at < (row + 1) * matrix.columns; at++, cell++) {
      if (Number.isNaN(matrix.cells[at])) matrix.cells[at] = 0;
      else observed.cells[cell] = 1;
    }
  }
  return observed;
}

/** The effects to be fitted, in groups that give each row the same weight and so can share one Gram matrix. */
export function groupsOf({ rows, columns, cells }: Matrix, isFixed: readonly boolean[]): number[][] {
  function areAlike(a: number, b: number): boolean {
    for (let row = 0; row < rows; row++) if (cells[row * columns + a] !== cells[row * columns + b]) return false;
    return true;
  }
  const groups: number[][] = [];
  isFixed.forEach((fixed, effect) => {
    if (fixed) return;
    const group = groups.find(([first]) => areAlike(first, effect));
    if (group) group.push(effect);
    else groups.push([effect]);
  });
  return groups;
}
