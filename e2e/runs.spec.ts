import { Random } from "../src/engine/numeric/random.ts";
import {
  chooseFromMenu,
  clickOnCanvas,
  downloaded,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  graphStatus,
  importTable,
  learn,
  openTab,
  projectItem,
  reload,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { chainTable, jobs, prepareEndlessRun, pressLearn, setNumber } from "./run-helpers.ts";

test("every learner runs from the form, and plain questions choose among them", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await page.getByText("Help me choose").click();
  await page.getByLabel("Could something you did not measure").check();
  await expect(page.getByLabel("Method")).toHaveValue("gfci");
  const pag = ["Rain o-> Wet", "Sprinkler o-> Wet", "Wet --> Slip"];
  await learn(page);
  expect(await edgeTexts(page)).toEqual(pag);
  await expect(graphStatus(page)).toContainText("partial ancestral graph");

  const tree = SPRINKLER_EDGES.map((edge) => edge.replace(">", "-"));
  for (const [method, edges] of Object.entries({
    fci: pag,
    pc: SPRINKLER_EDGES,
    boss: SPRINKLER_EDGES,
    "chow-liu": tree,
    tabu: SPRINKLER_EDGES,
  })) {
    await page.getByLabel("Method").selectOption(method);
    await learn(page);
    expect(await edgeTexts(page), method).toEqual(edges);
  }
  await page.getByLabel("Method").selectOption("hill-climbing");
  await page.getByLabel("Start from the current graph").check();
  await learn(page);
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("a run is renamed, rerun with changed settings, downloaded and deleted", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await setNumber(page, "Penalty discount", -1);
  await expect(page.getByText("-1 was not taken: it must be above 0.")).toBeVisible();
  await page.getByText("Advanced").click();
  await page.getByLabel("Verbose log").check();
  await learn(page);
  await chooseFromMenu(page, "Actions for FGES", "Rename…");
  await page.getByRole("dialog").getByLabel("Name").fill("First try");
  await page.keyboard.press("Enter");
  const result = await exported(page, "Result as the causal API's text");
  expect(result.name).toMatch(/^FGESc_sprinkler.*_\d{13}\.txt$/);
  expect(result.text).toMatch(/Algorithm Parameters:.*verbose = true.*Graph Edges:.*Wet --> Slip/s);

  await chooseFromMenu(page, "Actions for First try", "Rerun with changed settings…");
  await setNumber(page, "Penalty discount", 500);
  await learn(page);
  await expect(graphStatus(page)).toHaveText("4 variables, 0 edges");
  await chooseFromMenu(page, "Actions for FGES", "Delete");
  await expect(page.getByRole("list", { name: "Runs" }).getByRole("listitem")).toHaveText(["First try"]);
  const source = await downloaded(page, () =>
    chooseFromMenu(page, "Actions for sprinkler.csv", "Download the source file"),
  );
  expect([source.name, source.text]).toEqual(["sprinkler.csv", sprinklerTable().content]);
});

test("the API's job JSON goes in and comes out", async ({ page }) => {
  await importTable(page, sprinklerTable());
  const algorithmParameters = { alpha: 0.05, penaltyDiscount: 3, maxDegree: 7, faithfulnessAssumed: false };
  await dropFiles(page, { name: "job.json", content: JSON.stringify({ datasetFileId: 8, algorithmParameters }) });
  await expect(page.getByLabel("Method")).toHaveValue("gfci");
  await learn(page);
  const job = await exported(page, "Job as the causal API's JSON");
  expect([job.name, JSON.parse(job.text)]).toMatchObject(["job-GFCIc.json", { algorithmParameters }]);
});

test("a covariance file stands in for data, and brings its knowledge", async ({ page }) => {
  const matrix = "500\nA B C\n1\n0 1\n.6 .6 1\n";
  await dropFiles(page, { name: "collider.cov", content: matrix });
  await expect(page.getByLabel("Bootstrap")).toBeDisabled();
  await learn(page);
  expect(await edgeTexts(page)).toEqual(["A --> C", "B --> C"]);

  await dropFiles(page, { name: "tiered.cov", content: `${matrix}/knowledge\naddtemporal\n1 C\n2 A\n3 B\n` });
  await expect(page.getByRole("region", { name: "Tier 3" })).toContainText("B");
  await learn(page);
  expect(await edgeTexts(page)).toEqual(["A --> B", "C --> A", "C --> B"]);
});

test("the diagnosis names a copied column and a crowded one, and each has its way out", async ({ page }) => {
  const random = new Random(3);
  const lines = Array.from({ length: 400 }, () => random.below(3)).map(
    (code) => `${"abc"[code]},${"xyz"[code]},${"pq"[random.below(2)]},town${random.below(14)}`,
  );
  await importTable(page, { name: "towns.csv", content: ["Code,Label,Side,Town", ...lines].join("\n") });
  const panel = page.getByRole("tabpanel", { name: "Learn" });
  await expect(panel.getByRole("alert")).toContainText("Town (14) has more than 10 categories");
  await expect(panel.getByRole("button", { name: "Learn" })).toBeDisabled();
  await panel.getByRole("button", { name: "Skip this check" }).click();
  await expect(panel).toContainText("Label follows exactly from Code");
  await panel.getByRole("button", { name: "Leave out Label" }).click();
  await learn(page);
  await expect(graphStatus(page)).toHaveText(/^3 variables/);
});

test("a job shows a live curve, queues others, and is cancelled at once", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await page.reload();
  await prepareEndlessRun(page);
  await pressLearn(page);
  await expect(jobs(page).getByRole("figure", { name: "Score curve" }).locator(".recharts-line-curve")).toBeAttached();
  await page.getByLabel("Method").selectOption("chow-liu");
  await pressLearn(page);
  await expect(jobs(page).getByText("Queued")).toBeVisible();
  await jobs(page).getByRole("button", { name: "Cancel Hill climbing" }).click();
  await expect(graphStatus(page)).toHaveText(/^120 variables, 119 edges/);
  await projectItem(page, "Hill climbing").click();
  await expect(page.getByRole("heading", { name: "The run was cancelled" })).toBeVisible();
});

test("a time limit stops a run, which keeps its error log", async ({ page }) => {
  await prepareEndlessRun(page);
  await page.getByText("Advanced").click();
  await setNumber(page, "Time limit (seconds)", 0.5);
  await pressLearn(page);
  await expect(page.getByRole("heading", { name: "The run failed" })).toBeVisible();
  await reload(page);
  await expect(page.getByRole("alert")).toContainText("stopped at its time limit");
  expect((await exported(page, "Error log")).text).toContain("stopped at its time limit");
});

test("a worker that dies is reported and replaced", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  // Each worker closes itself when asked to search, which raises no event on the page.
  for (const worker of page.workers())
    await worker.evaluate(() =>
      self.addEventListener(
        "message",
        ({ data }) => {
          if (data.argumentList?.[0]?.value?.name !== "search") return;
          self.postMessage = () => {};
          self.close();
        },
        true,
      ),
    );
  await pressLearn(page);
  await expect(page.getByRole("main").getByRole("alert")).toContainText("A background worker stopped unexpectedly");
  await page.getByRole("button", { name: "Run again" }).click();
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("a bootstrap filters by strength, and gives one table however it is split over workers and time", async ({
  page,
}) => {
  await importTable(page, chainTable(8, 300));
  await page.getByLabel("Bootstrap").check();
  await setNumber(page, "Replicates", 40);
  await learn(page);
  const whole = await exported(page, "Strength table, whole");
  const lines = whole.text.trim().split("\n");
  expect([lines[0], lines.length]).toEqual(["from,to,strength,direction", 1 + 8 * 7]);
  const strengths = lines.slice(1).map((line) => Number(line.split(",")[2]));
  const pairsAbove = (threshold: number) => strengths.filter((strength) => strength > threshold).length / 2;
  expect(await edgeTexts(page)).toHaveLength(pairsAbove(0.5));
  await page.getByRole("slider", { name: "Strength above" }).fill("0");
  await expect.poll(() => edgeTexts(page)).toHaveLength(pairsAbove(0));
  expect(pairsAbove(0)).toBeGreaterThan(pairsAbove(0.5));
  await page.getByRole("button", { name: "Back to the estimated threshold" }).click();
  const filtered = (await exported(page, "Strength table, filtered")).text.trim().split("\n").slice(1);
  expect(Math.min(...filtered.map((line) => Number(line.split(",")[2])))).toBeGreaterThan(0.5);
  await clickOnCanvas(page, "V4", "V5");
  await expect(page.getByRole("region", { name: "Across the replicates" })).toContainText("%");

  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await reload(page);
  await expect(page.getByRole("button", { name: "Compute: SIMD ×1" })).toBeVisible();
  await learn(page);
  await openTab(page, "Inspect");
  for (const [label, button, count, total] of [
    ["Replicates", "Run a bootstrap", 15, "15"],
    ["More replicates", "Add replicates", 25, "40"],
  ] as const) {
    await setNumber(page, label, count);
    await page.getByRole("button", { name: button }).click();
    await expect(
      page.getByRole("region", { name: "How sure are the edges?" }).getByRole("definition").first(),
    ).toHaveText(total);
  }
  expect((await exported(page, "Strength table, whole")).text).toBe(whole.text);
});

test("a bootstrap fills in as it runs, and what it finished outlives a cancel", async ({ page }) => {
  await importTable(page, chainTable(30, 300));
  await page.getByLabel("Bootstrap").check();
  await setNumber(page, "Replicates", 100_000);
  await pressLearn(page);
  await expect(page.getByRole("slider", { name: "Strength above" })).toBeVisible();
  await expect(jobs(page)).toContainText(/\d+ of 100000 replicates/);
  await openTab(page, "Inspect");
  await jobs(page)
    .getByRole("button", { name: /^Cancel/ })
    .click();
  await expect(page.getByRole("button", { name: "Carry on" })).toBeVisible();
  await reload(page);
  await expect(page.getByRole("tabpanel", { name: "Inspect" })).toContainText(
    /The bootstrap stopped early.*\d of 100,000/,
  );
  await page.getByRole("button", { name: "Carry on" }).click();
  await expect(jobs(page).getByText("Running")).toBeVisible();
});
