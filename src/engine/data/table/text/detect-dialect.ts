import type { TextRecipe } from "../../recipe.ts";
import { cellKind } from "../cell-kind.ts";
import { countFilled, type Dialect, isAligned, opensComment, PLAIN_CSV, splitRecords, usualWidth } from "./records.ts";

export interface DialectGuess {
  dialect: Dialect;
  reason: string;
  /** Another separator that reads the file almost as well. */
  rival?: Dialect;
}

const ALIGNED = { separators: [" ", "\t"], mergeIdentical: true, mergeDifferent: true };

/** Candidates, with how readily each is believed: blanks and colons also occur within ordinary cells. */
const SEPARATORS: readonly [Partial<Dialect> & { separators: string[] }, number][] = [
  [{ separators: ["\t"] }, 1],
  [{ separators: [";"] }, 0.98],
  [{ separators: [","] }, 0.96],
  [{ separators: ["|"] }, 0.94],
  [{ separators: ["\x01"] }, 1],
  [{ separators: ["\x1f"] }, 1],
  [ALIGNED, 0.6],
  [{ separators: [" "] }, 0.5],
  [{ separators: ["\t"], mergeIdentical: true }, 0.8],
  [{ separators: ["~"] }, 0.5],
  [{ separators: ["^"] }, 0.5],
  [{ separators: [":"] }, 0.4],
  [{ separators: [":"], mergeIdentical: true }, 0.39],
];
const NAMES = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  [",", "comma"],
  [" ", "space"],
  ["|", "vertical bar"],
  [":", "colon"],
]);
const SCORED_CELLS = 1500;
const LEAST_SCORE = 0.12;

export function describeSeparators(dialect: Dialect): string {
  if (isAligned(dialect)) return "runs of blanks";
  return (
    dialect.separators.map((separator) => NAMES.get(separator) ?? JSON.stringify(separator)).join(" or ") || "none"
  );
}

/** How much a cell looks like one whole value, as opposed to several or part of one. */
function cellScore(cell: string): number {
  if (cell === "") return 0.8;
  if (cell.length > 200) return 0.5;
  if (/^[,;|]|[,;|]$/.test(cell)) return 0;
  if (cellKind(cell) !== "text") return 1;
  if (/^[-+\d.,]+(?:[\s;|]+[-+\d.,?]+)+$/.test(cell)) return -0.5;
  if (/[\t;|]|^["']|["']$/.test(cell)) return 0.2;
  return /,\S|\s-?[\d.]+\s.*\d$/.test(cell) ? 0.4 : 0.8;
}

/** From 0 to 1: how regular and well-typed a table the dialect makes of the text. */
function scoreDialect(text: string, dialect: Dialect): number {
  const all = splitRecords(text, dialect).filter(({ cells }) => countFilled(cells) > 0);
  const uncommented = all.filter(({ cells }) => !opensComment(cells[0]));
  const width = usualWidth(all);
  if (width < 2) return 0;
  const records = uncommented.length > 1 ? uncommented : all;
  const regular = records.filter(({ cells }) => cells.length === width);
  if (regular.length === 0) return 0;
  const isBlank = dialect.separators.includes(" ");
  const ragged = records.filter(({ cells }) => cells.length > 1).length - regular.length;
  const regularity = (regular.length + (isBlank ? 0 : 0.4 * ragged)) / records.length;
  const stride = Math.ceil((regular.length * width) / SCORED_CELLS);
  const cells = regular.flatMap((record, index) => (index % stride === 0 ? record.cells.slice(0, SCORED_CELLS) : []));
  const typed = cells.reduce((sum, cell) => sum + cellScore(cell), 0) / cells.length;
  const start = records.indexOf(regular[0]);
  // Rows of numbers under a line that this dialect does not divide have probably lost their header to it.
  const isHeadless =
    start > 0 && regular[0].cells.some((cell) => cellKind(cell) === "number") && records[start - 1].cells.length === 1;
  // Clock times have colons too, but their header has none.
  if (isHeadless && dialect.separators.includes(":")) return 0;
  const opening = start === 0 ? 1 : isHeadless ? 0.55 : 0.85;
  // Blanks between words are no evidence of columns, unless every line agrees.
  const isProse = isBlank && regularity < 1 && cells.every((cell) => cellKind(cell) === "text");
  const strays = records.filter((record) => record.hasStrayQuote).length / records.length;
  return isProse ? 0 : regularity * Math.max(typed, 0.15) * opening * (1 - strays / 2);
}

function quoteStyles(text: string): Partial<Dialect>[] {
  const styles: Partial<Dialect>[] = [{}];
  if (text.includes('\\"')) styles.push({ backslashEscapes: true });
  if (/(?:^|[,;\t |])'[^'\n]*'(?:$|[,;\t |])/m.test(text)) {
    styles.push({ singleQuotes: "delimit", backslashEscapes: text.includes("\\'") });
  }
  // A spreadsheet that opened the file as one column saves each line in quotes.
  if (text.split(/[\r\n]+/, 20).every((line) => /^(?:"[^"]*[,;\t][^"]*")?$/.test(line)))
    styles.push({ doubleQuotes: "remove" });
  return styles;
}

/** Fills in what `given` leaves out, by trying each candidate on the head of the text. */
export function detectDialect(text: string, given: TextRecipe): DialectGuess {
  const { encoding: _encoding, lineEnd: _lineEnd, fixedWidth: _fixedWidth, ...settings } = given;
  const fixed: Partial<Dialect> = Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  );
  const declared = /^"?sep=(.)"?\r?$/im.exec(text.slice(0, 16))?.[1];
  const separators = fixed.separators ?? (declared ? [declared] : undefined);
  const candidates: typeof SEPARATORS = separators
    ? [[separators.join("") === " " ? { ...ALIGNED, separators } : { separators }, 1]]
    : SEPARATORS.filter(([candidate]) => candidate.separators.some((separator) => text.includes(separator)));
  const styles = quoteStyles(text);
  const scored = candidates
    .flatMap(([candidate, belief]) =>
      styles.map((style) => {
        const dialect = { ...PLAIN_CSV, ...style, ...candidate, ...fixed };
        return { dialect, score: belief * scoreDialect(text, dialect) };
      }),
    )
    .toSorted((a, b) => b.score - a.score);
  const [best] = scored;
  if (separators) return { dialect: best.dialect, reason: "The first line declares it." };
  const isUsual = best && /[,;\t]/.test(best.dialect.separators[0]);
  if (!best || best.score <= (isUsual ? 0 : LEAST_SCORE)) {
    return { dialect: { ...PLAIN_CSV, ...fixed }, reason: "No separator divides the lines evenly." };
  }
  const rival = scored.find(
    ({ dialect, score }) => dialect.separators[0] !== best.dialect.separators[0] && score > 0.92 * best.score,
  );
  return { dialect: best.dialect, reason: "It gives the most regular table.", rival: rival?.dialect };
}
