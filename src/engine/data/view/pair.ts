import { Random } from "../../numeric/random.ts";
import { MISSING, type Variable } from "../dataset.ts";
import { isMeasured, observedState, observedValue } from "./cells.ts";
import { commonestStates, quartilesOf, type Quartiles } from "./distribution.ts";

export interface Scatter {
  kind: "scatter";
  /** The rows in which both are known. */
  count: number;
  /** NaN when either never varies. */
  correlation: number;
  points: [x: number, y: number][];
  xRange: [number, number];
  yRange: [number, number];
}

export interface CrossTable {
  kind: "cross-table";
  count: number;
  /** Cramér's V over all the states, shown or not. NaN when either never varies. */
  association: number;
  rowNames: string[];
  columnNames: string[];
  counts: number[][];
}

export interface Boxes {
  kind: "boxes";
  count: number;
  /** Whether the first variable gives the groups, and the second the numbers. */
  isGroupedByFirst: boolean;
  groups: { name: string; count: number; mean: number; quartiles: Quartiles }[];
}

export type Relation = Scatter | CrossTable | Boxes;

export const MOST_POINTS = 3000;
const MOST_GROUPS = 20;

function isKnown(variable: Variable): (row: number) => boolean {
  if (isMeasured(variable)) return (row) => !Number.isNaN(observedValue(variable, row));
  return (row) => observedState(variable, row) !== MISSING;
}

function scatterOf(xs: Float64Array, ys: Float64Array, rows: Int32Array): Scatter {
  const random = new Random(1);
  const points: Scatter["points"] = [];
  let [count, meanX, meanY, squaresX, squaresY, products] = [0, 0, 0, 0, 0, 0];
  let [minX, maxX, minY, maxY] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const row of rows) {
    const [x, y] = [xs[row], ys[row]];
    // Selection sampling: a fixed stride would lock on to any period in the rows.
    if (random.uniform() * (rows.length - count) < MOST_POINTS - points.length) points.push([x, y]);
    const [changeX, changeY] = [x - meanX, y - meanY];
    meanX += changeX / ++count;
    meanY += changeY / count;
    squaresX += changeX * (x - meanX);
    squaresY += changeY * (y - meanY);
    products += changeX * (y - meanY);
    minX = Math.min(minX, x);
    maxX = Math.max(maxX, x);
    minY = Math.min(minY, y);
    maxY = Math.max(maxY, y);
  }
  const correlation = products / Math.sqrt(squaresX) / Math.sqrt(squaresY);
  return { kind: "scatter", count, correlation, points, xRange: [minX, maxX], yRange: [minY, maxY] };
}

interface Groups {
  totals: Int32Array;
  names: string[];
  /** The group of each state. The rarest states of a long list share the last. */
  groupOf: Int32Array;
}

function groupsOf({ states = [], codes }: Variable, rows: Int32Array): Groups {
  const totals = new Int32Array(states.length);
  for (const row of rows) totals[codes![row]]++;
  const shown = commonestStates(totals, MOST_GROUPS);
  const others = totals.reduce((sum, total) => sum + Math.sign(total), 0) - shown.length;
  const groupOf = new Int32Array(states.length).fill(shown.length);
  shown.forEach((state, group) => (groupOf[state] = group));
  const names = shown.map((state) => states[state]);
  if (others > 0) names.push(`(${others.toLocaleString("en-US")} more)`);
  return { totals, names, groupOf };
}

function crossTableOf(first: Variable, second: Variable, rows: Int32Array): CrossTable {
  const [down, across] = [groupsOf(first, rows), groupsOf(second, rows)];
  const counts = down.names.map(() => across.names.map(() => 0));
  const width = across.totals.length;
  const cells = new Map<number, number>();
  for (const row of rows) {
    const [a, b] = [first.codes![row], second.codes![row]];
    counts[down.groupOf[a]][across.groupOf[b]]++;
    cells.set(a * width + b, (cells.get(a * width + b) ?? 0) + 1);
  }
  // χ²/n = Σ n²ᵢⱼ / (nᵢ nⱼ) − 1, which needs only the cells that occur.
  let phiSquared = -1;
  for (const [cell, count] of cells)
    phiSquared += count ** 2 / (down.totals[Math.floor(cell / width)] * across.totals[cell % width]);
  const freedom = Math.min(...[down, across].map(({ totals }) => totals.filter(Boolean).length)) - 1;
  const association = freedom > 0 ? Math.sqrt(Math.max(0, phiSquared) / freedom) : NaN;
  const [rowNames, columnNames] = [down.names, across.names];
  return { kind: "cross-table", count: rows.length, association, rowNames, columnNames, counts };
}

function boxesOf(grouping: Variable, values: Float64Array, rows: Int32Array): Boxes["groups"] {
  const { names, groupOf } = groupsOf(grouping, rows);
  const members = names.map((): number[] => []);
  for (const row of rows) members[groupOf[grouping.codes![row]]].push(values[row]);
  return members.map((numbers, group) => ({
    name: names[group],
    count: numbers.length,
    mean: numbers.reduce((sum, value) => sum + value, 0) / numbers.length,
    quartiles: quartilesOf(Float64Array.from(numbers).toSorted()),
  }));
}

/** How two variables vary together, over the rows in which both were observed, unweighted. */
export function relationOf(first: Variable, second: Variable, rowCount: number): Relation {
  const [hasFirst, hasSecond] = [isKnown(first), isKnown(second)];
  const all = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) if (hasFirst(row) && hasSecond(row)) all[count++] = row;
  const rows = all.subarray(0, count);
  if (isMeasured(first) && isMeasured(second)) return scatterOf(first.values!, second.values!, rows);
  if (!isMeasured(first) && !isMeasured(second)) return crossTableOf(first, second, rows);
  const isGroupedByFirst = isMeasured(second);
  const groups = isGroupedByFirst ? boxesOf(first, second.values!, rows) : boxesOf(second, first.values!, rows);
  return { kind: "boxes", count, isGroupedByFirst, groups };
}
