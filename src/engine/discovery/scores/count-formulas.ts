import { lnGamma } from "../../numeric/distributions.ts";

/** The counts of one node: a row of `states` cells per configuration of its parents. Empty rows may be left out. */
export interface Family {
  cells: Float64Array;
  states: number;
  /** Seen or not. */
  configurations: number;
  parents: number;
  total: number;
}

export type CountFormula = (family: Family) => number;

/** Σ N_jk ln(N_jk / N_j). */
export function logLikelihood({ cells, states }: Pick<Family, "cells" | "states">): number {
  let sum = 0;
  for (let first = 0; first < cells.length; first += states) {
    let row = 0;
    for (let cell = first; cell < first + states; cell++) {
      row += cells[cell];
      sum += timesLog(cells[cell]);
    }
    sum -= timesLog(row);
  }
  return sum;
}

const TIMES_LOG = new Float64Array(2 ** 15);

/** n ln n, remembered for small whole numbers. */
function timesLog(count: number): number {
  if (count === 0 || count === 1) return 0;
  if (count >= TIMES_LOG.length || (count | 0) !== count) return count * Math.log(count);
  return (TIMES_LOG[count] ||= count * Math.log(count));
}

export function bic(family: Family): number {
  return logLikelihood(family) - (family.configurations * (family.states - 1) * Math.log(family.total)) / 2;
}

/** BDeu (Buntine 1991), with a binomial prior on the number of parents when `parentRate` is above 0. */
export function bdeu(samplePrior: number, parentRate: number, possibleParents: number): CountFormula {
  return ({ cells, states, configurations, parents }) => {
    const rowPrior = samplePrior / configurations;
    const cellPrior = rowPrior / states;
    const [emptyRow, emptyCell] = [lnGamma(rowPrior), lnGamma(cellPrior)];
    let sum = 0;
    for (let first = 0; first < cells.length; first += states) {
      let row = 0;
      for (let cell = first; cell < first + states; cell++) {
        if (cells[cell] === 0) continue;
        row += cells[cell];
        sum += lnGamma(cellPrior + cells[cell]) - emptyCell;
      }
      if (row > 0) sum += emptyRow - lnGamma(rowPrior + row);
    }
    if (parentRate === 0) return sum;
    return sum + parents * Math.log(parentRate) + (possibleParents - parents) * Math.log1p(-parentRate);
  };
}

/** The negative of the description length in bits, among `nodes` variables. */
export function mdl(structuralCoefficient: number, nodes: number): CountFormula {
  return (family) => {
    const { states, configurations, parents, total } = family;
    let structure = Math.log(nodes) + (configurations * (states - 1) * Math.log(total)) / 2;
    for (let chosen = 1; chosen <= parents; chosen++) structure += Math.log((nodes - chosen + 1) / chosen);
    return (logLikelihood(family) - structuralCoefficient * structure) / Math.LN2;
  };
}
