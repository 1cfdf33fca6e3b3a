import { gather, isModelled, weightsAreCounts, type Dataset, type Variable } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { totalOf } from "../../numeric/vectors.ts";
import { countOf, listOf } from "../../wording.ts";
import { percentText } from "../wording.ts";

/** Numbers, or with `levels` the codes of that many categories. A negative code or NaN is a gap. */
export interface Column {
  name: string;
  cells: Float64Array;
  levels?: number;
}

/** The rows that an estimate rests on: those with no gap in any of its columns. */
export interface Sample {
  columns: Column[];
  /** How many independent cases each row stands for. */
  counts: Float64Array;
  /** Each row's share of the estimate: its count, times its sampling weight. */
  weights: Float64Array;
  /** The subject of each row, when rows repeat subjects. */
  subjects?: Int32Array;
  cases: number;
  assumptions: string[];
  warnings: string[];
}

export function variableOf(data: Dataset, name: string): Variable {
  if (data.covariance) {
    throw new WhenceError(
      "needs-rows",
      `${data.name} is a covariance matrix, and this question needs rows. Use the original table.`,
    );
  }
  const variable = data.variables.find((each) => each.name === name && isModelled(each));
  if (variable) return variable;
  const column = data.variables.find((each) => each.name === name);
  if (column) {
    throw new WhenceError(
      "not-measured",
      `${name} was imported as “${column.type}”, so it takes no part in the analysis. Change its type, or choose another variable.`,
    );
  }
  throw new WhenceError(
    "not-measured",
    `${data.name} has no variable called ${name}. Choose a measured variable, or other data.`,
  );
}

/** Raw values for a continuous variable, states for any other. */
export function columnOf(variable: Variable): Column {
  return variable.type === "continuous" ? { name: variable.name, cells: variable.values! } : stateColumn(variable);
}

export function stateColumn({ name, codes, states }: Variable): Column {
  return { name, cells: Float64Array.from(codes!), levels: states!.length };
}

export function weightedMean(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let row = 0; row < values.length; row++) total += weights[row] * values[row];
  return total / totalOf(weights);
}

const MOST_VALUES_TO_MERGE = 64;

/** For each row, the number of its distinct pattern of cells; undefined when patterns hardly repeat. */
function patternsOf(columns: readonly Column[], rows: Int32Array): Int32Array | undefined {
  const patterns = new Int32Array(rows.length);
  for (const { cells, levels } of columns) {
    const values = new Map<number, number>();
    const numbers = new Map<number, number>();
    const most = levels ?? MOST_VALUES_TO_MERGE;
    for (let index = 0; index < rows.length; index++) {
      const cell = cells[rows[index]];
      if (!values.has(cell) && values.set(cell, values.size).size > most) return undefined;
      const key = patterns[index] * most + values.get(cell)!;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      patterns[index] = numbers.get(key)!;
    }
  }
  return patterns;
}

/** A gap that was filled with a random draw is still a gap: the draw would water an effect down. */
function valueTest(data: Dataset, { name, cells, levels }: Column): (row: number) => boolean {
  const isImputed = data.variables.find((variable) => variable.name === name)?.isImputed;
  return (row) => (levels ? cells[row] >= 0 : Number.isFinite(cells[row])) && !isImputed?.[row];
}

/** Identical rows are merged, so that resampling a million rows of categories costs no more than a hundred. */
export function sampleOf(data: Dataset, columns: readonly Column[]): Sample {
  const tests = columns.map((column) => valueTest(data, column));
  const complete = new Int32Array(data.rows);
  let length = 0;
  let gaps = 0;
  for (let row = 0; row < data.rows; row++) {
    if (data.weights?.[row] === 0) continue;
    if (tests.every((hasValue) => hasValue(row))) complete[length++] = row;
    else gaps++;
  }
  let rows = complete.subarray(0, length);
  const names = listOf(columns.map((column) => column.name));
  if (length === 0)
    throw new WhenceError(
      "too-few-rows",
      `No row of ${data.name} has a value for all of ${names}. Fill the gaps, or use fewer variables.`,
    );

  const isCounted = weightsAreCounts(data);
  let weights = data.weights ? gather(data.weights, rows) : new Float64Array(length).fill(1);
  const subject = data.variables.find((variable) => variable.type === "subject" && variable.codes);
  const patterns = isCounted && !subject ? patternsOf(columns, rows) : undefined;
  if (patterns) {
    const size = patterns.reduce((most, pattern) => Math.max(most, pattern + 1), 0);
    const [examples, totals] = [new Int32Array(size), new Float64Array(size)];
    patterns.forEach((pattern, index) => {
      examples[pattern] = rows[index];
      totals[pattern] += weights[index];
    });
    [rows, weights] = [examples, totals];
  }
  const counts = isCounted ? weights : new Float64Array(length).fill(1);
  const scale = totalOf(counts) / totalOf(weights);

  const assumptions = [
    subject
      ? `The subjects in ${subject.name} are independent; the rows of one subject need not be.`
      : "The rows are independent cases.",
  ];
  if (data.weights)
    assumptions.push(
      isCounted ? "A row of weight 10 counts as ten cases." : "The weights are sampling weights: each row is one case.",
    );
  const warnings: string[] = [];
  if (gaps > 0) {
    const gapCounts = tests.map((hasValue) => complete.reduce((total, _, row) => total + Number(!hasValue(row)), 0));
    const worst = columns[gapCounts.indexOf(Math.max(...gapCounts))].name;
    warnings.push(
      `${countOf(gaps, "row")} (${percentText(gaps / (gaps + length))}) with a gap had to be left out; ${worst} has the most gaps. ` +
        "The answer holds for the rest, and for all only if the gaps fall at random.",
    );
  }
  return {
    columns: columns.map((column) => ({ ...column, cells: gather(column.cells, rows) })),
    counts,
    weights: weights.map((weight) => weight * scale),
    subjects: subject && gather(subject.codes!, rows),
    cases: totalOf(counts),
    assumptions,
    warnings,
  };
}
