import { importData } from "../data/import-data.ts";
import { leaveOut } from "../data/leave-out.ts";
import type { ImportRecipe } from "../data/recipe.ts";
import { checkedJob } from "../discovery/arguments.ts";
import { runReplicate } from "../discovery/bootstrap/bootstrap.ts";
import { prepareJob } from "../discovery/job.ts";
import { WhenceError } from "../errors.ts";
import { JsonFile } from "../formats/json.ts";
import type { InputFile, RunOptions } from "../run.ts";
import { VERSION } from "../version.ts";
import { jobIdOf, readClusterJob } from "./job-file.ts";
import { headerLine, replicateLine } from "./results.ts";

/** Runs one task of a bundle from "Export for a cluster", and yields the lines of its result file as they are made. */
export async function* runClusterTask(
  files: { data: InputFile; recipe: InputFile; job: InputFile },
  task: number,
  options: RunOptions = {},
): AsyncGenerator<string> {
  function refuse(message: string): never {
    throw new WhenceError("invalid-cluster-job", message);
  }
  const described = readClusterJob(files.job);
  const { version, source, job, tasks } = described;
  if (version !== VERSION)
    refuse(
      `${files.job.name} is from Whence ${version}, and this is ${VERSION}. Install ${version}, or export the job again.`,
    );
  if (!tasks[task]) refuse(`${files.job.name} has no task ${task}. Give a number from 0 to ${tasks.length - 1}.`);
  const recipe = new JsonFile(files.recipe, "invalid-recipe").value as ImportRecipe;
  const imported = await importData({ name: source.name, bytes: files.data.bytes }, recipe, options);
  if (imported.checksum !== source.checksum)
    refuse(`${files.data.name} has changed since the job was exported. Unpack the bundle again.`);

  const data = leaveOut(imported, job.leftOut);
  const { learner, input } = prepareJob(data, checkedJob(data, job, options));
  for (const [place, number] of tasks[task].entries()) {
    const replicate = await runReplicate(learner, input, number, options);
    if (place === 0) yield headerLine(await jobIdOf(described, recipe), replicate.tally.nodes);
    yield replicateLine(replicate);
  }
}
