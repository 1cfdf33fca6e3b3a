import { Cholesky, LEAST_PIVOT } from "../../compute/cholesky.ts";
import { correlationsOf, Correlations } from "../../compute/correlation.ts";
import type { Gram } from "../../compute/gram.ts";
import type { Dataset } from "../../data/dataset.ts";
import { relabelledCopies } from "../../data/relabelled-copies.ts";
import { Random } from "../../numeric/random.ts";
import { countCategories, isConstant } from "./columns.ts";

export interface Redundancy {
  variable: number;
  /** Earlier variables, none of which can be spared. */
  determinedBy: number[];
  /** A trace of its variance is left, as when a total and its parts were each rounded. */
  isRounded?: boolean;
}

/** Sums of several columns are looked for among this many; the cost is cubic. Copies are found at any width. */
const MOST_FOR_SUMS = 300;
const SAME_PROJECTION = 1e-6;
/** A share of variance so small that rounding explains it. */
const ROUNDING_SHARE = 1e-5;
const MOST_ROUNDED_TERMS = 12;

/** Columns that are multiples of one another have the same random projection once standardized, up to its sign. */
function linearCopies(data: Dataset, columns: readonly number[]): Redundancy[] {
  const random = new Random(1);
  const direction = Float64Array.from({ length: data.rows }, () => random.normal());
  const projected = columns.map((variable) => {
    const values = data.variables[variable].values!;
    let [count, sum, squares, projection] = [0, 0, 0, 0];
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      count++;
      sum += values[row];
    }
    for (let row = 0; row < values.length; row++) {
      const deviation = values[row] - sum / count || 0;
      squares += deviation * deviation;
      projection += deviation * direction[row];
    }
    return { variable, size: Math.abs(projection) / Math.sqrt(squares) };
  });
  projected.sort((a, b) => a.size - b.size);
  const isCopy = (a: number, b: number): boolean => {
    const pair = Correlations.ofColumns(
      { rows: data.rows, columns: [data.variables[a].values!, data.variables[b].values!] },
      {},
      true,
    );
    const { r, rows } = pair.partial(0, 1, []);
    return Number.isNaN(r) && rows > 2;
  };
  const groups: { size: number; members: number[] }[] = [];
  for (const { variable, size } of projected) {
    let at = groups.length - 1;
    while (at >= 0 && size - groups[at].size < SAME_PROJECTION && !isCopy(groups[at].members[0], variable)) at--;
    if (at >= 0 && size - groups[at].size < SAME_PROJECTION) groups[at].members.push(variable);
    else groups.push({ size, members: [variable] });
  }
  return groups.flatMap(({ members }) => {
    const [first, ...copies] = members.sort((a, b) => a - b);
    return copies.map((variable) => ({ variable, determinedBy: [first] }));
  });
}

/** The members of `basis` that `target` needs: with the target in first, the column that completes a singular set is one. */
function neededFor(matrix: Gram, target: number, basis: readonly number[]): number[] {
  const factor = new Cholesky();
  const needed: number[] = [];
  for (let rest = basis; ;) {
    factor.size = 0;
    if (!factor.extend(matrix, [target, ...needed])) return needed.reverse();
    const last = rest.findIndex((column) => !factor.extend(matrix, [column]));
    if (last === -1) return needed.reverse();
    needed.push(rest[last]);
    rest = rest.slice(0, last);
  }
}

/** A few members of `basis` that leave only rounding of `target`, picked greedily and then pruned. */
function nearlyDetermining(matrix: Gram, target: number, basis: readonly number[]): number[] | undefined {
  const factor = new Cholesky();
  function leftBy(columns: readonly number[]): number {
    factor.size = 0;
    return factor.extend(matrix, columns) ? factor.project(matrix, target) : 1;
  }
  let chosen: number[] = [];
  while (leftBy(chosen) >= ROUNDING_SHARE) {
    if (chosen.length === MOST_ROUNDED_TERMS) return undefined;
    const shares = basis.map((column) => leftBy([...chosen, column]));
    chosen.push(basis[shares.indexOf(Math.min(...shares))]);
  }
  for (const column of chosen.slice()) {
    const rest = chosen.filter((other) => other !== column);
    if (leftBy(rest) < ROUNDING_SHARE) chosen = rest;
  }
  return chosen.sort((a, b) => a - b);
}

function linearSums(data: Dataset, columns: readonly number[]): Redundancy[] {
  const subset = data.covariance
    ? correlationsOf(data).subset(columns)
    : Correlations.ofColumns({
        rows: data.rows,
        columns: columns.map((index) => data.variables[index].values!),
      }).subset([...columns.keys()]);
  const factor = new Cholesky();
  const basis: number[] = [];
  const found: Redundancy[] = [];
  // With as many columns as rows, every further one is a sum of the others and means nothing by it.
  for (let column = 0; column < columns.length && basis.length < subset.rows / 2 - 1; column++) {
    if (!(subset.variances[column] > 0)) continue;
    const left = factor.project(subset, column);
    const isExact = !(left >= LEAST_PIVOT);
    const terms = isExact
      ? neededFor(subset, column, basis)
      : left < ROUNDING_SHARE && nearlyDetermining(subset, column, basis);
    if (terms)
      found.push({ variable: columns[column], determinedBy: terms.map((at) => columns[at]), isRounded: !isExact });
    else if (factor.accept()) basis.push(column);
  }
  return found;
}

/** The variables that follow from earlier ones, exactly or but for rounding. Leaving all of them out loses nothing. */
export function findRedundancies(data: Dataset): Redundancy[] {
  const varying = [...data.variables.keys()].filter((index) => !isConstant(data, index));
  const continuous = varying.filter((index) => data.variables[index].type === "continuous");
  const discrete = varying.filter(
    (index) =>
      data.variables[index].type !== "continuous" && countCategories(data.variables[index], 100) < data.rows / 2,
  );
  const copies = data.covariance ? [] : linearCopies(data, continuous);
  const copied = new Set(copies.map(({ variable }) => variable));
  const rest = continuous.filter((index) => !copied.has(index));
  const sums = rest.length > 1 && rest.length <= MOST_FOR_SUMS ? linearSums(data, rest) : [];
  const relabelled = relabelledCopies(discrete.map((index) => data.variables[index])).map(({ copy, original }) => ({
    variable: discrete[copy],
    determinedBy: [discrete[original]],
  }));
  return [...copies, ...sums, ...relabelled].sort((a, b) => a.variable - b.variable);
}
