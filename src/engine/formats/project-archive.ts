// The .whence file: a zip of a manifest, the items, and their binary parts. See docs/projects.md.
import { strToU8, zipSync, type Zippable } from "fflate";
import { z } from "zod";
import { listZip, unzipMember } from "../data/sources/zip.ts";
import { messageOf, newerFormatError, WhenceError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";
import { VERSION } from "../version.ts";
import { JsonFile } from "./json.ts";
import { fromTagged, toTagged } from "./tagged-json.ts";

const MANIFEST = "whence.json";
const ITEMS = "items.json";
const DAMAGED = "damaged-project";

const versionSchema = z.object({ formatVersion: z.int().min(1) });
const manifestSchema = versionSchema.extend({ name: z.string(), view: z.record(z.string(), z.unknown()) });
const itemsSchema = z.array(
  z.object({ id: z.string().regex(/^[\da-z-]+$/i), kind: z.string(), name: z.string(), createdAt: z.number() }),
);

export interface ProjectArchive {
  formatVersion: number;
  name: string;
  view: object;
  items: { id: string }[];
}

export async function writeProjectArchive({ formatVersion, name, view, items }: ProjectArchive): Promise<Blob> {
  const parts: Blob[] = [];
  const tagged = toTagged(items, (part) => `parts/${parts.push(part)}`);
  const fileName = `${name}.whence`;
  checkLimit(
    "unpackedBytes",
    parts.reduce((sum, part) => sum + part.size, 0),
    fileName,
  );
  // The manifest comes first, which is how a project file is recognised.
  const members: Zippable = {
    [MANIFEST]: strToU8(JSON.stringify({ formatVersion, writtenBy: VERSION, name, view }, null, 2)),
    [ITEMS]: strToU8(JSON.stringify(tagged)),
  };
  for (const [index, part] of parts.entries()) members[`parts/${index + 1}`] = new Uint8Array(await part.arrayBuffer());
  const bytes = zipSync(members, { level: 3 });
  // A file that could not be opened again is not written.
  checkLimit("sourceBytes", bytes.length, fileName);
  return new Blob([bytes as Uint8Array<ArrayBuffer>]);
}

/** Refuses a format past `newestFormat` before it reads anything else. */
export function readProjectArchive(file: InputFile, newestFormat: number): ProjectArchive {
  const members = new Map(listZip(file).map((member) => [member.name, member]));
  const damage = (cause: string): WhenceError =>
    new WhenceError(DAMAGED, `${file.name} is damaged: ${cause}. Open another copy, or save the project again.`);
  function get(name: string): Uint8Array<ArrayBuffer> {
    const member = members.get(name);
    if (!member) throw damage(`it lacks ${name}`);
    return unzipMember(file, member) as Uint8Array<ArrayBuffer>;
  }
  const json = (name: string): JsonFile => new JsonFile({ name: `${name} in ${file.name}`, bytes: get(name) }, DAMAGED);

  try {
    const manifest = json(MANIFEST);
    const { formatVersion } = manifest.read(versionSchema);
    if (formatVersion > newestFormat) throw newerFormatError(file.name, formatVersion, newestFormat);
    const items = json(ITEMS);
    items.read(itemsSchema);
    return { ...manifest.read(manifestSchema), items: fromTagged(items.value, get) as ProjectArchive["items"] };
  } catch (error) {
    throw error instanceof WhenceError ? error : damage(messageOf(error));
  }
}
