import { WhenceError } from "../../../errors.ts";
import { checkLimit } from "../../../limits.ts";
import type { RunOptions } from "../../../run.ts";
import { ByteScanner, canScanBytes, countLines } from "./byte-scanner.ts";
import { Grid } from "./grid.ts";
import { decodeUtf8, type TextHead } from "./read-head.ts";
import { forEachRecord } from "./records.ts";

/** Below this, the general reader is quick enough. */
const SCAN_FROM_BYTES = 1 << 15;
const STEP_BYTES = 1 << 23;
/** Near the longest string that engines can hold. */
const MOST_GENERAL_BYTES = 5e8;

/** Reports progress, and gives a pending cancellation its turn. */
export async function reportProgress(options: RunOptions, stage: string, fraction: number): Promise<void> {
  options.onProgress?.({ stage, fraction });
  if (options.signal && !options.signal.aborted) await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
}

async function scanBody(body: Uint8Array, head: TextHead, grid: Grid, options: RunOptions): Promise<void> {
  const scanner = new ByteScanner(body, head.dialect, head.layout.bodyLine, grid);
  for (let done = 0; done < body.length; done += STEP_BYTES) {
    await reportProgress(options, "Reading rows", 0.2 + (0.7 * done) / body.length);
    scanner.readUpTo(done + STEP_BYTES);
  }
}

/** Reads the lines under the header. */
export async function readBody(fileName: string, body: Uint8Array, head: TextHead, options: RunOptions): Promise<Grid> {
  const { dialect, layout, mark } = head;
  const mostRows = countLines(body);
  checkLimit("cells", mostRows * layout.width, fileName);
  const grid = new Grid(layout.width, mostRows, mark);
  if (body.length >= SCAN_FROM_BYTES && canScanBytes(dialect)) {
    await scanBody(body, head, grid, options).catch((cause: unknown) => {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      const message = `${fileName} holds more text than fits in memory. Remove its columns of free text, or some rows.`;
      throw new WhenceError("out-of-memory", message, { cause });
    });
    return grid;
  }
  if (body.length > MOST_GENERAL_BYTES) {
    throw new WhenceError(
      "limit-exceeded",
      `${fileName} is past the limit of 500 MB for text with unusual quotes or separators. Save it as ordinary CSV.`,
    );
  }
  await reportProgress(options, "Reading rows", 0.2);
  forEachRecord(decodeUtf8(body), dialect, layout.bodyLine, (record) => grid.addRecord(record));
  return grid;
}
