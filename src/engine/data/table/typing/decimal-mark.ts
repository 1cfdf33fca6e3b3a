import { parseNumeral } from "../numerals.ts";
import { cellText, type DecimalMark, SHORTEST, type TableColumn } from "../table.ts";

/** What one column's cells say about the decimal mark. */
export interface MarkEvidence {
  /** A cell that is a number under this mark only. */
  proof: Partial<Record<DecimalMark, string>>;
  /** A cell that is a different number under each mark, such as 28,801. */
  ambiguous?: string;
}

const INSPECTED_WORDS = 50;

export function markEvidence(column: TableColumn): MarkEvidence {
  const { numbers, decimals, mark, texts = [] } = column;
  const evidence: MarkEvidence = { proof: {} };
  if (column.labelled) return evidence;
  if (numbers && decimals && mark) {
    for (let row = 0; row < decimals.length; row++) {
      if (decimals[row] === 0) continue;
      const size = Math.abs(numbers[row]);
      if (decimals[row] === 3 && size >= 1 && size < 1000) evidence.ambiguous ??= cellText(column, row);
      else if (decimals[row] !== SHORTEST || !Number.isInteger(size)) {
        evidence.proof[mark] = cellText(column, row);
        break;
      }
    }
  }
  const proofs = { ".": 0, ",": 0 };
  let words = 0;
  for (const text of texts) {
    const point = parseNumeral(text, ".");
    const comma = point && !/[.,]/.test(text) ? point : parseNumeral(text, ",");
    if (point && comma) {
      if (point.value !== comma.value) evidence.ambiguous ??= text;
    } else if (point ?? comma) {
      proofs[point ? "." : ","]++;
      evidence.proof[point ? "." : ","] ??= text;
    } else if (++words > INSPECTED_WORDS) break;
  }
  // Among words, "1,2" is a list and "3.1" a section number.
  return words > proofs["."] + proofs[","] && !numbers ? { ...evidence, proof: {} } : evidence;
}

/** The mark that the column proves, if it proves just one. */
export function provenMark({ proof }: MarkEvidence): DecimalMark | undefined {
  if (proof["."] !== undefined && proof[","] !== undefined) return undefined;
  return proof["."] !== undefined ? "." : proof[","] !== undefined ? "," : undefined;
}

export interface MarkGuess {
  mark: DecimalMark;
  reason: string;
  /** Some column proves this mark, and none the other. */
  isSettled: boolean;
}

/** The mark for the columns that do not prove their own. */
export function guessMark(evidence: readonly MarkEvidence[], separators: readonly string[] = []): MarkGuess {
  const [points, commas] = ([".", ","] as const).map((mark) =>
    evidence.filter((column) => provenMark(column) === mark),
  );
  if (points.length + commas.length > 0) {
    const mark = commas.length > points.length ? "," : ".";
    const proof = (mark === "," ? commas : points)[0].proof[mark];
    return { mark, reason: `A number is written ${proof}.`, isSettled: points.length === 0 || commas.length === 0 };
  }
  const ambiguous = evidence.flatMap((column) => column.ambiguous ?? []);
  if (ambiguous.length === 0) return { mark: ".", reason: "No number has a decimal mark.", isSettled: true };
  if (ambiguous.some((cell) => /^[$£]/.test(cell) && cell.includes(","))) {
    return { mark: ".", reason: "Amounts in dollars or pounds group their thousands with commas.", isSettled: true };
  }
  const hasCommas = ambiguous.some((cell) => cell.includes(","));
  if (separators.includes(";")) {
    return {
      mark: hasCommas ? "," : ".",
      reason: "No number settles it, so the mark that occurs is taken as decimal.",
      isSettled: false,
    };
  }
  return { mark: ".", reason: "No number settles it, and the point is the usual mark.", isSettled: !hasCommas };
}
