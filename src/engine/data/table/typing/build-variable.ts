import { MISSING, type Variable, type VariableType } from "../../dataset.ts";
import { newCodes, newValues } from "../column-memory.ts";
import { parseStamp } from "../dates.ts";
import { cellText, NOT_TEXT } from "../table.ts";
import type { ColumnDates } from "./column-dates.ts";
import type { Content } from "./content.ts";
import { naturalOrder } from "./state-order.ts";
import { durationsOf } from "./visit-labels.ts";

/** Whole numbers below this are looked up in an array, which is several times quicker than a Map. */
const SMALL_NUMBERS = 16;

interface Coding {
  states: string[];
  codes: Int32Array;
  /** Each state's number or date, where all have one. */
  keys?: number[] | Float64Array;
}

/** Whether a number would lose what its cell says, as with 007 or a 19-digit key. */
export function hasSpelledNumbers({ column }: Content): boolean {
  return column.texts?.some((text) => /^(?:0\d+|\d{16,})$/.test(text)) ?? false;
}

/** Two spellings of one fraction, such as 1.1 and 1.10, which as codes mean different things. */
export function twoSpellings({ column, values }: Content): [string, string] | undefined {
  const { decimals } = column;
  if (!values || !decimals) return undefined;
  const firstRows = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    if (decimals[row] === 0 || Number.isNaN(values[row]) || Number.isInteger(values[row])) continue;
    const first = firstRows.get(values[row]);
    if (first === undefined) firstRows.set(values[row], row);
    else if (decimals[first] !== decimals[row]) return [cellText(column, first), cellText(column, row)];
  }
  return undefined;
}

function isInOrder(keys: ArrayLike<number>): boolean {
  for (let index = 1; index < keys.length; index++) if (keys[index] < keys[index - 1]) return false;
  return true;
}

/** Once every word has its state, the rows that are left need only be looked up. */
function recodeWords(from: Int32Array, firstRow: number, stateOfText: Int32Array, to: Int32Array): void {
  for (let row = firstRow; row < to.length; row++) to[row] = from[row] === NOT_TEXT ? MISSING : stateOfText[from[row]];
}

/** States in order of appearance. With `byValue`, 1 and 1.0 are one state, spelled as it first was. */
function codeCells(content: Content, byValue: boolean, days: Float64Array | undefined): Coding {
  const { column, values, wordCounts, rows } = content;
  // Every row has a date of its own, so the column is coded already.
  if (days && content.distinctWords === rows && column.texts?.length === rows && isInOrder(column.codes!)) {
    const codes = newCodes(rows);
    codes.set(column.codes!);
    return { states: column.texts, codes, keys: days };
  }
  const codes = newCodes(rows);
  const states: string[] = [];
  const keys: number[] = [];
  const stateOfText = new Int32Array(wordCounts.length).fill(MISSING);
  const stateOfSmall = new Int32Array(SMALL_NUMBERS).fill(MISSING);
  const stateOfNumber = new Map<number | string, number>();
  for (let row = 0; row < rows; row++) {
    if (!values && column.codes && states.length === content.distinctWords) {
      recodeWords(column.codes, row, stateOfText, codes);
      break;
    }
    const code = column.codes ? column.codes[row] : NOT_TEXT;
    if (code !== NOT_TEXT && wordCounts[code] > 0) {
      if (stateOfText[code] === MISSING) {
        stateOfText[code] = states.push(cellText(column, row)) - 1;
        keys.push(days ? days[code] : column.labelled ? code : NaN);
      }
      codes[row] = stateOfText[code];
    } else if (values && !Number.isNaN(values[row])) {
      const value = values[row];
      const isSmall = byValue && (value & (SMALL_NUMBERS - 1)) === value;
      let state = isSmall
        ? stateOfSmall[value | 0]
        : (stateOfNumber.get(byValue ? value : cellText(column, row)) ?? MISSING);
      if (state === MISSING) {
        state = states.push(cellText(column, row)) - 1;
        keys.push(value);
        if (isSmall) stateOfSmall[value | 0] = state;
        else stateOfNumber.set(byValue ? value : states[state], state);
      }
      codes[row] = state;
    } else codes[row] = MISSING;
  }
  return { states, codes, keys: keys.some(Number.isNaN) ? undefined : keys };
}

function inOrder({ states, codes, keys }: Coding, given: readonly string[]): Coding {
  if (given.length === 0 && keys && isInOrder(keys)) return { states, codes, keys };
  const indexOf = new Map(keys && given.length === 0 ? [] : states.map((state, index) => [state, index]));
  const indicesOf = (names: readonly string[]): number[] => names.flatMap((state) => indexOf.get(state) ?? []);
  const natural = keys ? [...states.keys()].toSorted((a, b) => keys[a] - keys[b]) : indicesOf(naturalOrder(states));
  const order = given.length === 0 ? natural : [...new Set([...indicesOf(given), ...natural])];
  const rank = new Int32Array(order.length);
  order.forEach((state, position) => (rank[state] = position));
  for (let row = 0; row < codes.length; row++) if (codes[row] !== MISSING) codes[row] = rank[codes[row]];
  return { states: order.map((state) => states[state]), codes, keys: keys && order.map((state) => keys[state]) };
}

function withFilteredState(variable: Variable, isFiltered: Uint8Array | undefined): Variable {
  const { states, codes } = variable;
  if (!isFiltered || !states || !codes) return variable;
  let name = "*";
  while (states.includes(name)) name += "*";
  for (let row = 0; row < codes.length; row++) if (isFiltered[row]) codes[row] = states.length;
  return { ...variable, states: [...states, name], filteredState: states.length };
}

function timeValues(
  content: Content,
  dates: ColumnDates | undefined,
  { codes, keys }: Coding,
  durations?: Coding["keys"],
): Partial<Variable> {
  if (content.wordCount === 0 && !dates && !durations) return {};
  const timeOf = (code: number): number =>
    durations?.[code] ?? (!dates || !keys ? code : dates.days ? keys[code] : parseStamp(keys[code]));
  const values = newValues(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] === MISSING ? NaN : timeOf(codes[row]);
  return { values, timeScale: dates ? "days" : durations ? "durations" : "ranks" };
}

/** The column as a variable of a type that it can have. */
export function buildVariable(
  content: Content,
  type: VariableType,
  order: readonly string[],
  dates: ColumnDates | undefined,
): Variable {
  const { column, isFiltered, units } = content;
  const isMeasure = type === "continuous" || type === "weight";
  const isNumeric = content.wordCount === 0;
  const values =
    isMeasure || isNumeric
      ? (content.values ?? (isMeasure ? new Float64Array(content.rows).fill(NaN) : undefined))
      : undefined;
  const variable: Variable = { name: column.name, type };
  if (values) variable.values = values;
  if (values && isFiltered) variable.isFiltered = isFiltered;
  if (values && units.length === 1) variable.unit = units[0];
  if (column.comment) variable.comment = column.comment;

  const isLabel = type === "identifier" || type === "unused";
  const isSpelled = isNumeric && (hasSpelledNumbers(content) || (type === "subject" && !!twoSpellings(content)));
  if (isMeasure || (isLabel && values && !isSpelled)) return variable;
  const keepsSpelling =
    !isNumeric || (isSpelled && (isLabel || type === "subject" || values?.some((value) => value > 1e15)));
  // Labels that are all words are coded already.
  if (isLabel && content.wordCount === content.rows && content.distinctWords === column.texts?.length) {
    return { ...variable, states: column.texts, codes: column.codes };
  }
  const coding = codeCells(content, !keepsSpelling, dates?.days);
  const durations = type === "time" && !dates && order.length === 0 ? durationsOf(coding.states) : undefined;
  const ordered = isLabel ? coding : inOrder(durations ? { ...coding, keys: durations } : coding, order);
  const times = type === "time" ? timeValues(content, dates, ordered, durations && ordered.keys) : {};
  return withFilteredState({ ...variable, states: ordered.states, codes: ordered.codes, ...times }, isFiltered);
}
