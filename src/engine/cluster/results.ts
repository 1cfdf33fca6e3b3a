// A result file is JSON lines: the job's id and its variables, then one replicate a line.
import { z } from "zod";
import { combineReplicates, type Replicates } from "../discovery/bootstrap/bootstrap.ts";
import { errorAtLine } from "../errors.ts";
import { decodeText } from "../formats/text.ts";
import type { InputFile } from "../run.ts";

const headerSchema = z.object({ whenceReplicates: z.literal(1), jobId: z.string(), nodes: z.array(z.string()) });

const index = z.int().min(0);
const pairSchema = z.object({
  from: index,
  to: index,
  joined: z.literal([0, 1]),
  types: z.record(z.string().regex(/^[<o-]-[>o-]$/), index),
  seenIn: z.record(z.string(), z.array(index)),
});
const replicateSchema = z.object({
  tally: z
    .object({
      kind: z.enum(["dag", "cpdag", "pag", "mixed", "lagged"]).optional(),
      isOriented: z.boolean().optional(),
      replicates: z.array(index),
      discarded: z.array(index).optional(),
      pairs: z.array(pairSchema),
    })
    .refine(({ replicates, discarded = [] }) => replicates.length + discarded.length === 1),
  rowsUsed: z.object({ fewest: z.number(), most: z.number() }),
  warnings: z.array(z.string()),
  backend: z.enum(["wasm", "webgpu"]),
});

export function headerLine(jobId: string, nodes: readonly string[]): string {
  return `${JSON.stringify({ whenceReplicates: 1, jobId, nodes })}\n`;
}

export function replicateLine(replicate: Replicates): string {
  return `${JSON.stringify({ ...replicate, tally: { ...replicate.tally, nodes: undefined } })}\n`;
}

function parseLine<Schema extends z.ZodType>(schema: Schema, line: string): z.output<Schema> | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

export function readResults(file: InputFile): { jobId: string; replicates: Replicates[] } {
  const damage = (line: number): Error =>
    errorAtLine(
      "damaged-results",
      file.name,
      line,
      "this is not a result of a bootstrap task. Copy the file again, or run its task again.",
    );
  const [first, ...lines] = decodeText(file).split("\n");
  const header = parseLine(headerSchema, first);
  if (!header) throw damage(1);
  const { jobId, nodes } = header;
  const replicates = lines.flatMap((line, place) => {
    const read = parseLine(replicateSchema, line);
    // A task that was stopped while it wrote leaves half a last line.
    if (!read && (line.trim() === "" || place === lines.length - 1)) return [];
    if (!read || read.tally.pairs.some(({ from, to }) => Math.max(from, to) >= nodes.length)) throw damage(place + 2);
    return [{ ...read, tally: { ...read.tally, nodes } }];
  });
  return { jobId, replicates };
}

function numbersOf({ tally }: Replicates): number[] {
  return [...tally.replicates, ...(tally.discarded ?? [])];
}

/** By halves, since adding each to the total would copy that total every time. */
function combineAll(parts: readonly Replicates[]): Replicates {
  if (parts.length === 1) return parts[0];
  const half = parts.length >> 1;
  return combineReplicates(combineAll(parts.slice(0, half)), combineAll(parts.slice(half)));
}

/** Adds single replicates to a total. One that is already counted is passed over. */
export function addResults(
  before: Replicates | undefined,
  singles: readonly Replicates[],
): { total?: Replicates; added: number } {
  const counted = new Set(before && numbersOf(before));
  const fresh = singles.filter((single) => counted.size < counted.add(numbersOf(single)[0]).size);
  const parts = before ? [before, ...fresh] : fresh;
  return {
    total: parts.length > 0 ? combineAll(parts) : undefined,
    added: fresh.length,
  };
}
