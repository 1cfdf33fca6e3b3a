import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { chooseFromMenu, downloaded, dropFiles, expect, exported, importTable, learn, test } from "./helpers.ts";
import { chainTable, setNumber } from "./run-helpers.ts";

test("a bundle's tasks, run in Node and dropped back, equal a bootstrap in the tab", async ({ page }) => {
  await importTable(page, chainTable(8, 200));
  await page.getByLabel("Bootstrap").check();
  await setNumber(page, "Replicates", 14);
  await learn(page);
  const inTab = await exported(page, "Strength table, whole");
  await setNumber(page, "Replicates", 2);
  await learn(page);
  await chooseFromMenu(page, "Export", "Export for a cluster");
  await setNumber(page, "Replicates in all", 14);
  await setNumber(page, "Tasks", 2);
  const bundle = await downloaded(page, () => page.getByRole("button", { name: "Save the bundle" }).click());

  const folder = mkdtempSync(join(tmpdir(), "whence-"));
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(resolve("."), join(folder, "node_modules/whence-studio"), "junction");
  for (const [name, bytes] of Object.entries(unzipSync(bundle.bytes))) writeFileSync(join(folder, name), bytes);
  const [first, second] = ["0", "1"].map((task) => {
    execFileSync(process.execPath, ["run.mjs", task], { cwd: folder });
    return { name: `task-${task}.jsonl`, content: readFileSync(join(folder, `results/task-${task}.jsonl`), "utf8") };
  });
  rmSync(folder, { recursive: true });

  await dropFiles(page, second, { name: "other.jsonl", content: first.content.replace('"jobId":"', '"jobId":"0') });
  await expect(page.getByText("Not merged: other.jsonl, made for another job")).toBeVisible();
  await expect(page.getByText(/6 replicates added.*Still missing: 2–7\./)).toBeVisible();
  await dropFiles(page, first, second);
  await expect(page.getByText(/6 had been counted before.*None is missing/)).toBeVisible();
  expect((await exported(page, "Strength table, whole")).text).toBe(inTab.text);
});
