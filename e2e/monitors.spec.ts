import type { Page } from "@playwright/test";
import {
  button,
  canvasIsDrawn,
  chooseFromMenu,
  downloaded,
  drawnEdges,
  dropFiles,
  expect,
  exported,
  graphStatus,
  importTable,
  learn,
  projectItem,
  reload,
  test,
} from "./helpers.ts";

/** Wet is sure when it rains. P(Wet) = 0.52, and P(Rain | Wet) = 0.2 / 0.52. */
const GARDEN = `network Garden {}
variable Rain { type discrete [2] { yes, no }; }
variable Sprinkler { type discrete [2] { on, off }; }
variable Wet { type discrete [2] { yes, no }; }
variable Slips { type discrete [3] { 0, 1, 3 }; }
probability (Rain) { table 0.2, 0.8; }
probability (Sprinkler | Rain) { (yes) 0.1, 0.9; (no) 0.5, 0.5; }
probability (Wet | Rain, Sprinkler) { (yes, on) 1, 0; (yes, off) 1, 0; (no, on) 0.8, 0.2; (no, off) 0, 1; }
probability (Slips | Wet) { (yes) 0.5, 0.3, 0.2; (no) 0.9, 0.1, 0; }`;

const bar = (page: Page, name: string) => page.getByRole("main").getByRole("button", { name, exact: true });
const choose = (page: Page, name: string) => page.getByRole("radio", { name }).check({ force: true });
const panel = (page: Page) => page.getByRole("tabpanel", { name: "Evidence" });

async function openGarden(page: Page) {
  await dropFiles(page, { name: "Garden.bif", content: GARDEN });
  await canvasIsDrawn(page);
  await expect(bar(page, "Wet = yes")).toContainText("52.0%");
}

async function enter(page: Page, label: string, text: string) {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await page.keyboard.press("Tab");
}

test("a click observes a state; impossible evidence changes nothing; evidence survives a reload", async ({ page }) => {
  await openGarden(page);
  await bar(page, "Wet = yes").click();
  await expect(bar(page, "Rain = yes")).toHaveText("Rain = yes+1838.5%");
  await expect(page.getByRole("group", { name: "Slips" })).toContainText("mean+0.3840.9");
  await expect(graphStatus(page)).toContainText("exact · P(evidence) = 0.52");

  await bar(page, "Rain = yes").click();
  await bar(page, "Wet = no").click();
  await expect(page.getByRole("alert")).toContainText(/impossible.*Wet and Rain/);
  await expect(bar(page, "Wet = yes")).toHaveAttribute("aria-pressed", "true");
  await expect(graphStatus(page)).toContainText("P(evidence) = 0.2");

  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(bar(page, "Rain = yes")).toContainText("38.5%");
  await expect(page.getByRole("alert")).toBeHidden();
  await reload(page);
  await expect(bar(page, "Rain = yes")).toContainText("38.5%");
  await bar(page, "Wet = yes").click();
  await expect(bar(page, "Rain = yes")).toHaveText("Rain = yes20.0%");
});

test("do() cuts the incoming arcs, stands beside seeing, and combines with evidence", async ({ page }) => {
  await openGarden(page);
  await bar(page, "do: intervene on Sprinkler").click();
  await bar(page, "Sprinkler = on").click();
  await expect(bar(page, "Rain = yes")).toHaveText("Rain = yessee 4.8%20.0%");
  const cut = (await drawnEdges(page)).filter(({ looks }) => looks.includes("dotted"));
  expect(cut.map(({ text }) => text)).toEqual(["Rain --> Sprinkler"]);
  await bar(page, "Wet = yes").click();
  await expect(bar(page, "Rain = yes")).toHaveText("Rain = yessee 5.9%23.8%");
  await bar(page, "do: intervene on Sprinkler").click();
  await expect(bar(page, "Rain = yes")).toHaveText("Rain = yes−145.9%");
});

test("an intervention at an arc that the data could not orient carries a warning", async ({ page }) => {
  const rows = Array.from(
    { length: 200 },
    (_, row) => `${row % 2 ? "yes" : "no"},${row % 2 === +(row % 10 < 8) ? "high" : "low"}`,
  );
  await importTable(page, { name: "pair.csv", content: ["Cause,Effect", ...rows].join("\n") });
  await learn(page);
  await button(page, "Fit network").click();
  await bar(page, "do: intervene on Cause").click();
  expect((await drawnEdges(page))[0].looks).toContain("dashed");
  await bar(page, "Cause = yes").click();
  await expect(page.getByText(/The data did not settle the direction of/)).toBeVisible();
});

test("likelihood, probabilistic and numerical evidence", async ({ page }) => {
  await openGarden(page);
  await bar(page, "Soft evidence on Rain").click();
  await enter(page, "no", "25");
  await button(page, "Set evidence").click();
  await expect(bar(page, "Rain = yes")).toContainText("50.0%");

  await bar(page, "Soft evidence on Wet").click();
  await choose(page, "Probabilities");
  await enter(page, "yes", "90");
  await button(page, "Set evidence").click();
  await expect(page.getByRole("alert")).toContainText("Make them sum to 1");
  await enter(page, "no", "10");
  await button(page, "Set evidence").click();

  await bar(page, "Soft evidence on Slips").click();
  await choose(page, "Mean");
  await enter(page, "Mean", "1.25");
  await page.getByLabel("Hold it fixed").uncheck();
  await button(page, "Set evidence").click();
  await expect(page.getByRole("group", { name: "Slips" })).toContainText(/1\.25$/);
  await expect(bar(page, "Wet = yes")).toContainText("90.0%");
  await button(page, "Remove the finding on Wet").click();
  await expect(page.getByRole("group", { name: "Slips" })).not.toContainText(/1\.25$/);
});

test("the findings are ranked for a target, and the likeliest explanation is listed", async ({ page }) => {
  await openGarden(page);
  await bar(page, "Slips = 1").click();
  await bar(page, "Wet = yes").click();
  await choose(page, "Explain");
  await page.getByLabel("Target").selectOption("Rain");
  await expect(panel(page).getByRole("listitem")).toHaveText([
    /^Wet = yesRaises “yes” from 29\.4% to 38\.5%/,
    /^Slips = 1Adds nothing/,
  ]);
  await expect(page.getByRole("table", { name: "Most probable states" })).toContainText("RainnoSprinkleron");
  await expect(panel(page)).toContainText("is 0.6154");
});

test("approximate methods are labelled, and WebGPU sampling agrees with the exact answer within its error", async ({
  page,
}) => {
  await openGarden(page);
  await bar(page, "Slips = 1").click();
  await expect(bar(page, "Rain = yes")).toContainText("29.4%");
  await choose(page, "Method");
  await expect(page.getByRole("radiogroup", { name: "Inference method" })).toContainText(/Exact~1 ms · /);
  await choose(page, "Belief propagation");
  await expect(page.getByRole("figure", { name: /Largest change/ })).toBeVisible();
  await expect(graphStatus(page)).toContainText("approximate");

  await chooseFromMenu(page, /^Compute/, /WebGPU/);
  await choose(page, "Sampling");
  await expect(panel(page)).toContainText("Ran onWebGPU");
  await expect(bar(page, "Rain = yes")).toContainText("≈");
  const evidence = 0.52 * 0.3 + 0.48 * 0.1;
  const exact = {
    "Rain = yes": (0.2 * 0.3) / evidence,
    "Sprinkler = on": (0.34 * 0.3 + 0.08 * 0.1) / evidence,
    "Wet = yes": (0.52 * 0.3) / evidence,
  };
  for (const [name, truth] of Object.entries(exact)) {
    const [, estimate, error] = /: ([\d.]+)% ± ([\d.]+)%/
      .exec((await bar(page, name).getAttribute("title"))!)!
      .map(Number);
    expect(error).toBeLessThan(0.2);
    expect(Math.abs(estimate - 100 * truth)).toBeLessThan(4 * error);
  }
  await expect(graphStatus(page)).toContainText(/P\(evidence\) ≈ 0\.20[345]/);
});

test("scenarios are stored, replaced, imported with their bad lines listed, recalled, exported and run", async ({
  page,
}) => {
  await openGarden(page);
  await bar(page, "Wet = yes").click();
  await choose(page, "Scenarios");
  await button(page, "Store the evidence").click();
  await enter(page, "Name", "<b>Damp</b>");
  await enter(page, "Weight", "2");
  await button(page, "Save").click();
  await bar(page, "Sprinkler = on").click();
  await expect(bar(page, "Rain = yes")).toContainText("5.9%");
  await chooseFromMenu(page, "Actions for <b>Damp</b>", /^Replace/);

  await dropFiles(page, { name: "more.txt", content: "?Slips?:m{1}//Slippery\r\n?Snow?:yes\r\n?Rain?:no" });
  await expect(page.getByRole("list", { name: "Lines left out" })).toContainText(
    'Line 2. The network has no node "Snow"',
  );
  await page.getByRole("button", { name: /^Scenario 2/ }).click();
  await expect(bar(page, "Wet = yes")).toContainText("40.0%");
  await expect(graphStatus(page)).toContainText("Scenario 2");
  expect((await exported(page, "Evidence scenarios")).text).toBe(
    "?Wet?:yes;?Sprinkler?:on//<b>Damp</b>\n?Slips?:m{1}//Slippery\n?Rain?:no\n",
  );

  await reload(page);
  await button(page, "Batch").click();
  await page.getByLabel("Task").selectOption("Joint probability");
  await button(page, "Run").click();
  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text.split("\n")[1]).toMatch(/^<b>Damp<\/b>,2,2,0\.34/);
});

test("a data set is labelled in a batch", async ({ page }) => {
  await openGarden(page);
  await importTable(page, { name: "days.csv", content: `Sprinkler,Wet\n${"off,yes\non,yes\noff,no\n".repeat(4)}` });
  await projectItem(page, "Garden").click();
  await button(page, "Batch").click();
  await page.getByRole("dialog").getByLabel("Target").selectOption("Rain");
  await button(page, "Run").click();
  await expect(page.getByRole("table", { name: "Batch results" })).toContainText("0.9412");
  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text.split("\n").slice(0, 2)).toEqual(["Row,Rain,Predicted Rain,Probability,Note", "1,,yes,1,"]);
});

test("a network of 400 nodes is worked from the panel and the board", async ({ page }) => {
  const blocks = Array.from({ length: 400 }, (_, node) => {
    const table =
      node === 0 ? "(N0) { table 0.5, 0.5; }" : `(N${node} | N${(node - 1) >> 1}) { (a) 0.9, 0.1; (b) 0.1, 0.9; }`;
    return `variable N${node} { type discrete [2] { a, b }; } probability ${table}`;
  });
  await dropFiles(page, { name: "Tree.bif", content: `network Tree {}\n${blocks.join("\n")}` });
  await page.getByLabel("Node", { exact: true }).selectOption("N399");
  await panel(page).getByRole("button", { name: "N399 = a" }).click();
  await expect(graphStatus(page)).toContainText("P(evidence) = 0.5");
  await choose(page, "Board");
  await chooseFromMenu(page, "Sort", "Most changed first");
  await expect(page.getByRole("main").getByRole("group").nth(1)).toContainText(/N199 = a\+4090\.0%/);
});
