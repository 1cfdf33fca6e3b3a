import { strToU8, zipSync } from "fflate";
import type { ImportRecipe } from "../data/recipe.ts";
import { checksumOf } from "../data/table/checksum.ts";
import { WhenceError } from "../errors.ts";
import type { InputFile } from "../run.ts";
import { VERSION } from "../version.ts";
import { jobIdOf, type ClusterJob, type SharedJob } from "./job-file.ts";

/** Slurm's default MaxArraySize allows this many. */
export const MOST_TASKS = 1000;

export interface BundleRequest {
  source: InputFile;
  recipe: ImportRecipe;
  job: SharedJob["job"];
  /** The numbers of the replicates to run. */
  replicates: readonly number[];
  tasks: number;
  wallMinutes: number;
  memoryGigabytes: number;
}

const RUN_SCRIPT = `// Runs one task of the bootstrap: node run.mjs TASK
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { runClusterTask } from "whence-studio";

const task = Number(process.argv[2]);
const read = (name) => ({ name, bytes: readFileSync(name) });
const files = { data: read("data"), recipe: read("recipe.json"), job: read("job.json") };
mkdirSync("results", { recursive: true });

// Each replicate is written as it ends, so a task that reaches its wall time keeps what it has done.
let write = writeFileSync;
for await (const line of runClusterTask(files, task)) {
  write(\`results/task-\${task}.jsonl\`, line);
  write = appendFileSync;
}
`;

const INSTRUCTIONS = `A bootstrap from Whence ${VERSION}, split into tasks.

1. In this folder, with Node 20.19 or later, install the same release of Whence: npm install FILE_OR_GIT_URL
   The file is the one that "npm pack" makes in a clone of Whence.
2. From this folder, run: sbatch submit.sh
   Without Slurm, run "node run.mjs 0", "node run.mjs 1" and so on, once for each task in submit.sh.
3. Open the project in Whence, and drop the files of the results folder on it.
`;

/** Only numbers enter it. Names and settings stay in the JSON files, which no shell reads. */
function slurmScript(tasks: number, wallMinutes: number, memoryGigabytes: number): string {
  return `#!/bin/sh
#SBATCH --job-name=whence-bootstrap
#SBATCH --array=0-${tasks - 1}
#SBATCH --time=${wallMinutes}
#SBATCH --cpus-per-task=1
#SBATCH --mem=${memoryGigabytes}G
#SBATCH --output=task-%a.log
exec node run.mjs "$SLURM_ARRAY_TASK_ID"
`;
}

export async function writeBundle(request: BundleRequest): Promise<{ bytes: Uint8Array; jobId: string }> {
  const { source, recipe, job, replicates, wallMinutes, memoryGigabytes } = request;
  const count = Math.min(request.tasks, replicates.length, MOST_TASKS);
  if (![count, wallMinutes, memoryGigabytes].every((value) => Number.isSafeInteger(value) && value > 0))
    throw new WhenceError("invalid-parameter", "Replicates, tasks, minutes and memory must be whole numbers from 1.");
  const edge = (task: number): number => Math.floor((task * replicates.length) / count);
  const described: ClusterJob = {
    version: VERSION,
    source: { name: source.name, checksum: await checksumOf(source.bytes) },
    job,
    tasks: Array.from({ length: count }, (_, task) => replicates.slice(edge(task), edge(task + 1))),
  };
  const members = {
    "README.txt": strToU8(INSTRUCTIONS),
    "submit.sh": strToU8(slurmScript(count, wallMinutes, memoryGigabytes)),
    "run.mjs": strToU8(RUN_SCRIPT),
    "package.json": strToU8('{ "private": true }\n'),
    "job.json": strToU8(JSON.stringify(described)),
    "recipe.json": strToU8(JSON.stringify(recipe, null, 2)),
    data: source.bytes,
  };
  return { bytes: zipSync(members, { level: 3 }), jobId: await jobIdOf(described, recipe) };
}
