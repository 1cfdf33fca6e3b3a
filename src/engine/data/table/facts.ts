/** Something the user should check. The message names the place, the cause and the remedy. */
export interface DataWarning {
  /** Stable, such as "constant-column". */
  code: string;
  message: string;
  variables?: string[];
}

/** A setting that was detected because the recipe left it out. */
export interface Guess {
  /** The recipe field that overrides it, such as "text.separators". */
  setting: string;
  label: string;
  /** The choice, in words. */
  value: string;
  reason: string;
}

/** Consecutive lines that hold no data. Lines count from 1. */
export interface SkippedLines {
  firstLine: number;
  lastLine: number;
  reason: "title" | "comment" | "blank" | "repeated-header" | "footer";
  /** The start of the first of them. */
  text: string;
}

/** A short row is padded with missing cells. A long row loses those past the last column. */
export interface RaggedRow {
  line: number;
  cells: number;
  expected: number;
  leftOut?: string[];
}

export interface RepairedName {
  /** Counted from 0. */
  column: number;
  original: string;
  name: string;
}

/** What reading did to the file. */
export interface ReadingFacts {
  /** The line that gives the names. */
  headerLine?: number;
  extraHeaderLines?: number[];
  firstDataLine?: number;
  lastDataLine?: number;
  skippedLines: SkippedLines[];
  /** The first 1,000 of `raggedRowCount`. */
  raggedRows: RaggedRow[];
  raggedRowCount: number;
  repairedNames: RepairedName[];
  /** The columns as they were before a wide table was reshaped. */
  wideColumns?: string[];
  /** Remarks of an archive, a binary format or a join. */
  notes: string[];
}

/** How many cells of the table hold a code. */
export interface CodeCount {
  code: string;
  meaning: "missing" | "filtered";
  count: number;
  /** Proposed by detection, for the columns that it fits. */
  proposed: boolean;
}

/** Cells of one column that were not taken as written. */
export interface RecodedCells {
  variable: string;
  count: number;
  /** "missing" and "filtered": `text` is the code. "number" and "unreadable": it is the first such cell. */
  as: "missing" | "filtered" | "number" | "unreadable";
  text: string;
}

/** What reading and typing did to the file. */
export interface ImportFacts extends ReadingFacts {
  /** Data rows before sampling and filtering. */
  sourceRows: number;
  /** Rows that the sample leaves out. */
  unsampledRows: number;
  guesses: Guess[];
  /** Every code in force, also those that do not occur. */
  codes: CodeCount[];
  recoded: RecodedCells[];
}

export function noFacts(): ReadingFacts {
  return { skippedLines: [], raggedRows: [], raggedRowCount: 0, repairedNames: [], notes: [] };
}
