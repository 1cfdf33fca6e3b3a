import { unguardFormula } from "../../formats/csv.ts";
import { Dictionary } from "./dictionary.ts";
import { type DecimalMark, NOT_TEXT, SHORTEST, type TableColumn } from "./table.ts";

/** A double holds any numeral of this many digits exactly enough to spell it again. */
export const EXACT_DIGITS = 15;

const PLAIN: Record<DecimalMark, RegExp> = {
  ".": /^-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/,
  ",": /^-?(0|[1-9]\d*)(?:,(\d+))?(?:[eE]([+-]?\d+))?$/,
};

/** Collects one column's cells. An array is allocated when the first cell needs it; unset cells are empty. */
export class ColumnBuilder {
  private numbers: Float64Array | undefined;
  private decimals: Uint8Array | undefined;
  private codes: Int32Array | undefined;
  private dictionary: Dictionary | undefined;
  private readonly rows: number;
  private readonly mark: DecimalMark;

  constructor(rows: number, mark: DecimalMark) {
    this.rows = rows;
    this.mark = mark;
  }

  setNumber(row: number, value: number, decimals: number): void {
    (this.numbers ??= new Float64Array(this.rows).fill(NaN))[row] = value;
    (this.decimals ??= new Uint8Array(this.rows))[row] = decimals;
  }

  setCode(row: number, code: number): void {
    (this.codes ??= new Int32Array(this.rows).fill(NOT_TEXT))[row] = code;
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
    this.setCode(row, code);
    return code;
  }

  finish(name: string): TableColumn {
    const { numbers, decimals, codes, mark } = this;
    return { name, numbers, decimals, mark, codes, texts: this.dictionary?.texts };
  }
}
