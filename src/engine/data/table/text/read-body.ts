import { WhenceError } from "../../../errors.ts";
import { checkLimit } from "../../../limits.ts";
import type { RunOptions } from "../../../run.ts";
import { ByteScanner, canScanBytes } from "./byte-scanner.ts";
import { Grid } from "./grid.ts";
import { countLines, endedParts, withLineEnd } from "./lines.ts";
import { decodeUtf8, type TextHead } from "./read-head.ts";
import { forEachRecord } from "./records.ts";

/** Below this, the general reader is quick enough. */
const SCAN_FROM_BYTES = 1 << 15;
const STEP_BYTES = 1 << 22;
/** Near the longest string that engines can hold. */
const MOST_GENERAL_BYTES = 5e8;

/** Reports progress, and gives a pending cancellation its turn. */
export async function reportProgress(options: RunOptions, stage: string, fraction: number): Promise<void> {
  options.onProgress?.({ stage, fraction });
  if (options.signal && !options.signal.aborted) await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
}

/** False when a quoted cell may run from one part into the next. */
async function scanParts(parts: Uint8Array[], head: TextHead, grid: Grid, options: RunOptions): Promise<boolean> {
  const total = parts.reduce((sum, { length }) => sum + length, 0);
  let [line, before] = [head.layout.bodyLine, 0];
  for (const part of parts) {
    const scanner = new ByteScanner(part, head.dialect, line, grid);
    for (let done = 0; done < part.length; done += STEP_BYTES) {
      await reportProgress(options, "Reading rows", 0.2 + (0.7 * (before + done)) / total);
      scanner.readUpTo(done + STEP_BYTES);
    }
    if (scanner.hasOpenQuote && part !== parts.at(-1)) return false;
    [line, before] = [scanner.line, before + part.length];
  }
  return true;
}

/** Reads the lines under the header. */
export async function readBody(fileName: string, body: Uint8Array, head: TextHead, options: RunOptions): Promise<Grid> {
  const { dialect, layout, mark } = head;
  const parts = endedParts(body);
  const mostRows = parts.reduce((sum, part) => sum + countLines(part), 0);
  checkLimit("cells", mostRows * layout.width, fileName);
  const grid = new Grid(layout.width, mostRows, mark);
  if (body.length >= SCAN_FROM_BYTES && canScanBytes(dialect))
    return (await scanParts(parts, head, grid, options)) ? grid : readBody(fileName, withLineEnd(body), head, options);
  if (body.length > MOST_GENERAL_BYTES) {
    throw new WhenceError(
      "limit-exceeded",
      `${fileName} is past the limit of 500 MB for text with unusual quotes or separators. Save it as ordinary CSV.`,
    );
  }
  await reportProgress(options, "Reading rows", 0.2);
  forEachRecord(parts.map(decodeUtf8).join(""), dialect, layout.bodyLine, (record) => grid.addRecord(record));
  return grid;
}
