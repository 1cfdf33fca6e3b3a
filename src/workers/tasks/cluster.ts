import { writeBundle, type BundleRequest } from "../../engine/cluster/bundle.ts";
import { addResults, readResults } from "../../engine/cluster/results.ts";
import type { Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { fileOf, type StoredSource } from "../import-session.ts";

export async function bundle(
  request: Omit<BundleRequest, "source"> & { source: StoredSource },
): Promise<{ blob: Blob; jobId: string }> {
  const { bytes, jobId } = await writeBundle({ ...request, source: await fileOf(request.source) });
  return { blob: new Blob([bytes as Uint8Array<ArrayBuffer>]), jobId };
}

export const read: typeof readResults = readResults;

export function merge({
  before,
  singles,
}: {
  before?: Replicates;
  singles: Replicates[];
}): ReturnType<typeof addResults> {
  return addResults(before, singles);
}
