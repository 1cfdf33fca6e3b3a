import { unguardFormula } from "../../formats/csv.ts";
import { newCodes, newValues } from "./column-memory.ts";
import { Dictionary } from "./dictionary.ts";
import { type DecimalMark, NOT_TEXT, SHORTEST, type TableColumn } from "./table.ts";

/** A double holds any numeral of this many digits exactly enough to spell it again. */
const EXACT_DIGITS = 15;

const FILLED_AHEAD = 256;

const PLAIN: Record<DecimalMark, RegExp> = {
  ".": /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/,
  ",": /^-?(0|[1-9]\d*)(?:,(\d+))?(?:[eE]([+-]?\d+))?$/,
};

/** Collects one column's cells. An array is allocated when the first cell needs it; unset cells are empty. */
export class ColumnBuilder {
  private numbers: Float64Array | undefined;
  /** Rows from here on have yet to be cleared, which spares a long column a pass. */
  private numbersEnd: number = 0;
  private decimals: Uint8Array | undefined;
  private codes: Int32Array | undefined;
  private dictionary: Dictionary | undefined;
  private readonly rows: number;
  private readonly mark: DecimalMark;

  constructor(rows: number, mark: DecimalMark) {
    this.rows = rows;
    this.mark = mark;
  }

  get hasTexts(): boolean {
    return this.dictionary !== undefined;
  }

  /** The numbers, with NaN in every row before `end` that has not been set. */
  private numbersUpTo(end: number): Float64Array {
    this.numbers ??= newValues(this.rows);
    if (end > this.numbersEnd) this.numbers.fill(NaN, this.numbersEnd, (this.numbersEnd = end));
    return this.numbers;
  }

  setNumber(row: number, value: number, decimals: number): void {
    this.numbersUpTo(row < this.numbersEnd ? 0 : row + FILLED_AHEAD)[row] = value;
    (this.decimals ??= new Uint8Array(this.rows))[row] = decimals;
  }

  /** Sets a run of rows. `values` is NaN where a cell is no number. */
  setNumbers(firstRow: number, values: Float64Array, decimals: Uint8Array): void {
    this.numbersUpTo(firstRow).set(values, firstRow);
    this.numbersEnd = Math.max(this.numbersEnd, firstRow + values.length);
    (this.decimals ??= new Uint8Array(this.rows)).set(decimals, firstRow);
  }

  /** Sets a run of rows, but for those that are `NOT_TEXT`. */
  setCodes(firstRow: number, codes: Int32Array): void {
    const own = (this.codes ??= newCodes(this.rows).fill(NOT_TEXT));
    for (let row = 0; row < codes.length; row++) if (codes[row] !== NOT_TEXT) own[firstRow + row] = codes[row];
  }

  /** The code of a text that is no plain numeral, and that has not been added this way before. */
  addText(text: string): number {
    return (this.dictionary ??= new Dictionary()).add(text);
  }

  /**
   * Sets a trimmed cell, and returns its code if it is text. Whatever could be a label that a number would spoil
   * ("007", "12E3", a 19-digit key) stays text here; typing reads it as a number if its column is numeric.
   */
  set(row: number, text: string): number {
    if (text === "") return NOT_TEXT;
    const match = PLAIN[this.mark].exec(text);
    if (match) {
      const [, whole, fraction = "", exponent] = match;
      const isExact = exponent === undefined && whole.length + fraction.length <= EXACT_DIGITS;
      const value = Number(this.mark === "," ? text.replace(",", ".") : text);
      if ((isExact || fraction !== "" || /^[+-]/.test(exponent ?? "")) && Number.isFinite(value)) {
        this.setNumber(row, value, isExact ? fraction.length : SHORTEST);
        return NOT_TEXT;
      }
    }
    const code = (this.dictionary ??= new Dictionary()).codeOf(unguardFormula(text));
    (this.codes ??= newCodes(this.rows).fill(NOT_TEXT))[row] = code;
    return code;
  }

  finish(name: string): TableColumn {
    const { decimals, codes, mark } = this;
    const numbers = this.numbers && this.numbersUpTo(this.rows);
    return { name, numbers, decimals, mark, codes, texts: this.dictionary?.texts };
  }
}
