import { z } from "zod";
import type { ImportRecipe } from "../data/recipe.ts";
import { checksumOf } from "../data/table/checksum.ts";
import { MOST_REPLICATES } from "../discovery/bootstrap/bootstrap.ts";
import type { DiscoveryJob } from "../discovery/job.ts";
import { JsonFile } from "../formats/json.ts";
import type { InputFile } from "../run.ts";

/** All that a replicate depends on, apart from its number. */
export interface SharedJob {
  /** The release of Whence, since a corrected method gives other replicates. */
  version: string;
  source: { name: string; checksum: string };
  job: Omit<DiscoveryJob, "bootstrap"> & { leftOut?: string[] };
}

export interface ClusterJob extends SharedJob {
  /** The replicates that each task of the array runs. */
  tasks: number[][];
}

const jobSchema = z.object({
  version: z.string(),
  source: z.object({ name: z.string(), checksum: z.string() }),
  job: z.custom<SharedJob["job"]>((job) => typeof job === "object" && job !== null),
  tasks: z.array(z.array(z.int().min(0).lt(MOST_REPLICATES))),
});

export function readClusterJob(file: InputFile): ClusterJob {
  return new JsonFile(file, "invalid-cluster-job").read(jobSchema);
}

/** Taken from the content, so that results of an edited job or recipe do not pass for the original's. */
export function jobIdOf({ version, source, job }: SharedJob, recipe: ImportRecipe): Promise<string> {
  return checksumOf(new TextEncoder().encode(JSON.stringify([version, source.checksum, recipe, job])));
}
