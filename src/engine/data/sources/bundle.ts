import { zipSync } from "fflate";
import { checkLimit } from "../../limits.ts";
import type { InputFile } from "../../run.ts";
import type { ImportRecipe } from "../recipe.ts";
import { recogniseContainer } from "./recognise.ts";
import { isWorkbook, listZip, unzipMember } from "./zip.ts";

type Parts = NonNullable<ImportRecipe["join"]>;

/**
 * Several files as one archive, so that a join has a single source. `parts` are the tables already chosen from the
 * first file. Equal files give equal bytes.
 */
export function bundleTables([first, ...others]: readonly InputFile[], parts: Parts): { file: InputFile; join: Parts } {
  const members = new Map<string, Uint8Array>();
  function add({ name, bytes }: InputFile): string {
    let free = name;
    for (let copy = 2; members.has(free) || free in Object.prototype; copy++) free = `${copy} ${name}`;
    members.set(free, bytes);
    return free;
  }

  // A recipe names one member only, so the chosen members of an archive are moved to the top.
  const inner = recogniseContainer(first.bytes) === "zip" ? listZip(first) : [];
  const placed = new Map<string | undefined, string>();
  const join = parts.map((part): Parts[number] => {
    const member = isWorkbook(inner) ? undefined : inner.find(({ name }) => name === part.source?.member);
    if (!placed.has(member?.name))
      placed.set(member?.name, add(member ? { name: member.name, bytes: unzipMember(first, member) } : first));
    return { ...part, source: { ...part.source, member: placed.get(member?.name) } };
  });
  for (const file of others) join.push({ source: { member: add(file) } });

  const name = [first, ...others].map((file) => file.name.replace(/(\.[a-z]\w*)+$/i, "")).join(" + ");
  checkLimit(
    "sourceBytes",
    [...members.values()].reduce((sum, bytes) => sum + bytes.length, 0),
    name,
  );
  return {
    file: { name, bytes: zipSync(Object.fromEntries(members), { level: 0, mtime: new Date(2000, 0, 1) }) },
    join,
  };
}
