import { checksumOf } from "../../engine/data/table/checksum.ts";
import { readProjectArchive, writeProjectArchive, type ProjectArchive } from "../../engine/formats/project-archive.ts";
import { fileOf, type StoredSource } from "../import-session.ts";

export function write(archive: ProjectArchive): Promise<Blob> {
  return writeProjectArchive(archive);
}

export async function read(input: { source: StoredSource; newestFormat: number }): Promise<ProjectArchive> {
  return readProjectArchive(await fileOf(input.source), input.newestFormat);
}

export async function checksum(source: StoredSource): Promise<string> {
  return checksumOf((await fileOf(source)).bytes);
}
