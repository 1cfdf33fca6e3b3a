import { beforeEach, expect, test, vi } from "vitest";
import { discover, simulateLinear } from "../../engine/index.ts";
import * as discovery from "../tasks/discovery.ts";
import { learn } from "./learn.ts";

/** Stands in for the workers: the real tasks, each after `before` lets it go. */
const pool = vi.hoisted(() => ({ size: 2, before: undefined, run: undefined }));
vi.mock("../pool.ts", () => ({ jobPool: pool }));

const tasks = { ...discovery };
const request = {
  data: simulateLinear({ key: 1, nodes: 6, edges: 7, rows: 100 }).data,
  job: { method: "fges", seed: 3 },
};
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
let news;
let total;

function start(wanted) {
  return learn(
    request,
    { wanted },
    { onProgress: ({ stage }) => /replicates/.test(stage) && news.push(stage) },
    {
      onResult: () => news.push("result"),
      onTotal(sum) {
        news.push("total");
        total = sum;
      },
    },
  );
}

beforeEach(() => {
  news = [];
  pool.run = async (_, name, input, options) => {
    await pool.before(name, input);
    options.signal.throwIfAborted();
    return tasks[name](input, options);
  };
});

test("replicates run during the search, are told of after it, and equal a bootstrap on one thread", async () => {
  let started = 0;
  pool.before = async (name, { numbers }) => {
    if (name === "replicate") started += numbers.length;
    else await vi.waitUntil(() => started === 9).then(pause);
  };
  await start(9);
  expect(news).toEqual(["result", "total", "9 of 9 replicates"]);
  const alone = await discover(request.data, { ...request.job, bootstrap: { replicates: 9 } });
  expect(total.tally).toEqual(alone.bootstrap.tally);
});

test("a replicate that fails early does not cost the search its result", async () => {
  pool.before = (name) => (name === "search" ? pause() : Promise.reject(new Error("A replicate failed.")));
  await expect(start(4)).rejects.toThrow("A replicate failed.");
  expect(news[0]).toBe("result");
});

test("a search that fails stops the replicates, and nothing of them is kept", async () => {
  let batches = 0;
  pool.before = async (name) => {
    if (name === "replicate") batches++;
    await pause();
    if (name === "search") throw new Error("The search failed.");
  };
  await expect(start(10_000)).rejects.toThrow("The search failed.");
  await pause();
  const stoppedAt = batches;
  await pause().then(pause);
  expect(batches).toBe(stoppedAt);
  expect(news).toEqual([]);
});
