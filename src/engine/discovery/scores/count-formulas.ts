import type { Leanings } from "../../knowledge/knowledge.ts";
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

/** With the node itself, and its parents: those of `given`, then `added` if there is one. */
export interface NamedFamily extends Family {
  child: number;
  given: readonly number[];
  added: number | undefined;
}

export type CountFormula<Given = Family> = (family: Given) => number;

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

/** In nats: that of the node's list of parents and of its table. */
function structureLength(nodes: number, { states, configurations, parents, total }: Family): number {
  let length = Math.log(nodes) + (configurations * (states - 1) * Math.log(total)) / 2;
  for (let chosen = 1; chosen <= parents; chosen++) length += Math.log((nodes - chosen + 1) / chosen);
  return length;
}

/** The negative of the description length in bits, among `nodes` variables. */
export function mdl(structuralCoefficient: number, nodes: number): CountFormula {
  return (family) => (logLikelihood(family) - structuralCoefficient * structureLength(nodes, family)) / Math.LN2;
}

/** The same with local coefficients, virtual numbers of states and arc priors. `sizes` are the real numbers of states. */
export function leaningMdl(
  structuralCoefficient: number,
  sizes: readonly number[],
  leanings: Leanings,
): CountFormula<NamedFamily> {
  const priced = sizes.map((size, node) => leanings.virtualStates[node] ?? size);
  return (family) => {
    const { child, given, added, total } = family;
    const parents = added === undefined ? given : [...given, added];
    const configurations = parents.reduce((product, parent) => product * priced[parent], 1);
    const structure = structureLength(sizes.length, { ...family, configurations, states: priced[child] });
    const favour = parents.reduce((sum, parent) => sum + leanings.priorOf(parent, child), 0) * Math.log(total);
    const price = structuralCoefficient * (leanings.coefficients[child] ?? 1) * structure;
    return (logLikelihood(family) - price + favour) / Math.LN2;
  };
}
