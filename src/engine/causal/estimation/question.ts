import type { Dataset, Variable } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { isNumericNode } from "../../inference/state-values.ts";
import type { NetworkNode } from "../../network/network.ts";
import { inState, listOf } from "../../wording.ts";
import { exactText } from "../wording.ts";
import { variableOf, weightedMean, type Column } from "./sample.ts";

/** What is compared with what. */
export interface Contrast {
  treatment: string;
  /** States, or numbers for a continuous treatment. */
  from: string | number;
  to: string | number;
  outcome: string;
  /** The state whose probability is compared. Absent when it is the outcome's mean. */
  outcomeState?: string;
}

export type ContrastQuery = Pick<Contrast, "treatment" | "outcome"> & Partial<Contrast>;

/** A contrast as columns. For a categorical treatment, `from` and `to` are codes. */
export interface Question {
  contrast: Contrast;
  treatment: Column;
  from: number;
  to: number;
  /** The outcome's numbers, or 1 and 0 for being in the chosen state. */
  outcome: Column;
}

type Categories = Pick<Variable, "name" | "states" | "filteredState">;

export function valueText(value: string | number): string {
  return typeof value === "number" ? exactText(value) : value;
}

export function realStates({ states = [], filteredState }: Categories): string[] {
  return states.filter((_, state) => state !== filteredState);
}

export function codeOf(variable: Categories, state: string | number): number {
  const states = realStates(variable);
  const code = states.indexOf(String(state));
  if (code !== -1) return code;
  throw new WhenceError(
    "unknown-state",
    `${variable.name} has no state called ${state}. Choose among ${listOf(states)}.`,
  );
}

const AFFIRMATIVE = /^(yes|true|present|positive|success|treated)$/i;

/** The state that a question is most likely about: "yes" wherever it stands, or else the last. */
export function notableState(variable: Categories): string {
  const states = realStates(variable);
  return states.find((state) => AFFIRMATIVE.test(state)) ?? states.at(-1)!;
}

/** Whether a question about the node is, unless told otherwise, about its mean. */
export function isAveraged(node: NetworkNode): boolean {
  return (
    isNumericNode(node) && (node.hasOwnValues === true || node.thresholds !== undefined || realStates(node).length > 2)
  );
}

/** The same for a column. */
export function hasAverage(variable: Variable): boolean {
  return variable.values !== undefined && (variable.type !== "discrete" || realStates(variable).length > 2);
}

function sameValues(name: string, value: string | number): WhenceError {
  return new WhenceError(
    "invalid-contrast",
    `The comparison is of ${inState(name, valueText(value))} with itself. Choose two different values.`,
  );
}

/** The codes of the two states to compare. */
export function statesToCompare(variable: Categories, query: ContrastQuery): [number, number] {
  const states = realStates(variable);
  const otherThan = (taken: string | number | undefined, first: string): string =>
    [first, ...states].find((state) => state !== String(taken)) ?? first;
  const to = query.to ?? otherThan(query.from, notableState(variable));
  const codes: [number, number] = [codeOf(variable, query.from ?? otherThan(to, states[0])), codeOf(variable, to)];
  if (codes[0] === codes[1]) throw sameValues(variable.name, to);
  return codes;
}

export function numberOf(name: string, value: string | number): number {
  const number = typeof value === "string" && value.trim() === "" ? NaN : Number(value);
  if (Number.isFinite(number)) return number;
  throw new WhenceError("invalid-contrast", `${name} is continuous, but "${value}" is not a number. Give a number.`);
}

/** The states as a column, with the filtered state as a gap. */
function realStateColumn(variable: Variable): Column {
  const cells = Float64Array.from(variable.codes!, (code) => (code === variable.filteredState ? -1 : code));
  return { name: variable.name, cells, levels: realStates(variable).length };
}

export function twoValuesOf(values: Float64Array): number[] | undefined {
  const seen = new Set<number>();
  for (const value of values) if (!Number.isNaN(value) && seen.add(value).size > 2) return undefined;
  return seen.size === 2 ? [...seen].sort((a, b) => a - b) : undefined;
}

/** From the mean, rounded to three digits, to one unit more. */
function defaultValues({ values }: Variable, weights?: Float64Array): number[] {
  const present = values!.map((value, row) => (Number.isNaN(value) ? 0 : (weights?.[row] ?? 1)));
  const mean = Number(
    weightedMean(
      values!.map((value) => value || 0),
      present,
    ).toPrecision(3),
  );
  return twoValuesOf(values!) ?? [mean, mean + 1];
}

function treatmentOf(
  data: Dataset,
  query: ContrastQuery,
): Omit<Question, "contrast" | "outcome"> & { shown: (string | number)[] } {
  const variable = variableOf(data, query.treatment);
  const { name, values } = variable;
  const isByState =
    variable.type !== "continuous" ||
    [query.from, query.to].some((value) => typeof value === "string" && variable.states?.includes(value));
  if (isByState) {
    const [from, to] = statesToCompare(variable, query);
    return { treatment: realStateColumn(variable), from, to, shown: [variable.states![from], variable.states![to]] };
  }
  const [low, high] = defaultValues(variable, data.weights);
  const from = query.from === undefined ? low : numberOf(name, query.from);
  const to = query.to === undefined ? from + high - low : numberOf(name, query.to);
  if (from === to) throw sameValues(name, to);
  const pair = twoValuesOf(values!);
  if (!pair?.includes(from) || !pair.includes(to))
    return { treatment: { name, cells: values! }, from, to, shown: [from, to] };
  const cells = values!.map((value) => pair.indexOf(value));
  return { treatment: { name, cells, levels: 2 }, from: pair.indexOf(from), to: pair.indexOf(to), shown: [from, to] };
}

export function questionOf(data: Dataset, query: ContrastQuery): Question {
  const { shown, ...treatment } = treatmentOf(data, query);
  const variable = variableOf(data, query.outcome);
  const contrast = { treatment: query.treatment, from: shown[0], to: shown[1], outcome: query.outcome };
  if (query.outcomeState === undefined && hasAverage(variable)) {
    return { ...treatment, contrast, outcome: { name: variable.name, cells: variable.values! } };
  }
  if (!variable.states) {
    throw new WhenceError(
      "unknown-state",
      `${variable.name} is continuous and has no states. Leave outcomeState out to compare its mean.`,
    );
  }
  const outcomeState = query.outcomeState ?? notableState(variable);
  const wanted = codeOf(variable, outcomeState);
  const cells = realStateColumn(variable).cells.map((code) => (code < 0 ? NaN : Number(code === wanted)));
  return { ...treatment, contrast: { ...contrast, outcomeState }, outcome: { name: variable.name, cells } };
}
