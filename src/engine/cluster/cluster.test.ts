import { strFromU8, strToU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { importData } from "../data/import-data.ts";
import { discover } from "../discovery/discover.ts";
import { Random } from "../numeric/random.ts";
import { writeBundle } from "./bundle.ts";
import { addResults, readResults } from "./results.ts";
import { runClusterTask } from "./run-task.ts";

const random = new Random(5);
const rows = Array.from({ length: 80 }, () => {
  let value = 0;
  return [0, 0.3, 0.4, 0.3].map((weight) => (value = weight * value + random.normal()).toFixed(3));
});
const source = { name: "$(touch x); a.csv", bytes: strToU8(["`id`,B,C,__proto__", ...rows].join("\n")) };
const data = await importData(source);
const job = { method: "fges", seed: 7, parameters: { penaltyDiscount: 1 } };
const request = {
  source,
  recipe: data.recipe!,
  job,
  replicates: [0, 1, 2, 3, 4, 5, 6],
  tasks: 3,
  wallMinutes: 90,
  memoryGigabytes: 2,
};
const { bytes, jobId } = await writeBundle(request);
const members = unzipSync(bytes);

async function resultOf(task: number, changed = {}) {
  const file = (name: string) => ({ name, bytes: { ...members, ...changed }[name] });
  let text = "";
  for await (const line of runClusterTask(
    { data: file("data"), recipe: file("recipe.json"), job: file("job.json") },
    task,
  ))
    text += line;
  return text;
}
const read = (text: string) => readResults({ name: "task.jsonl", bytes: strToU8(text) });

test("tasks merged in any order, some twice, equal one bootstrap", async () => {
  const results = await Promise.all([2, 0, 1, 0].map(async (task) => read(await resultOf(task))));
  expect(results.map((result) => result.jobId)).toEqual(Array(4).fill(jobId));
  const { total, added } = addResults(
    undefined,
    results.flatMap(({ replicates }) => replicates),
  );
  const { bootstrap } = await discover(data, { ...job, bootstrap: { replicates: 7 } });
  expect([added, total!.tally]).toEqual([7, bootstrap!.tally]);
  expect(bootstrap!.tally.pairs.some(({ joined }) => joined < 7)).toBe(true);
});

test("the scripts hold nothing of the user's text", async () => {
  const other = unzipSync(
    (await writeBundle({ ...request, source: { name: "b.csv", bytes: strToU8("x") }, job: { method: "pc" } })).bytes,
  );
  for (const name of ["submit.sh", "run.mjs", "README.txt"]) expect(members[name]).toEqual(other[name]);
  expect(strFromU8(members["submit.sh"])).toMatch(/--array=0-2\n#SBATCH --time=90\n/);
  await expect(writeBundle({ ...request, wallMinutes: "1\nid" as never })).rejects.toThrow(/whole numbers/);
});

test("an edited job is another job, and changed data are refused", async () => {
  const edited = strToU8(strFromU8(members["job.json"]).replace('"seed":7', '"seed":8'));
  expect(read(await resultOf(0, { "job.json": edited })).jobId).not.toBe(jobId);
  await expect(resultOf(0, { data: source.bytes.subarray(0, -1) })).rejects.toThrow(/data has changed/);
  await expect(resultOf(3)).rejects.toThrow(/from 0 to 2/);
});

test("a cut last line is passed over, Windows line ends are read, and a garbled line is named", async () => {
  const text = await resultOf(2);
  expect(read(text.slice(0, -20)).replicates).toEqual(read(text).replicates.slice(0, -1));
  expect(read(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(read(text));
  expect(() => read(text.replace('"pairs"', '"pears"'))).toThrow(/line 2/);
});
