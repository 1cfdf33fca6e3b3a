import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { Random } from "../src/engine/numeric/random.ts";
import {
  clickOnCanvas,
  drawnEdges,
  dropFiles,
  expect,
  finishWizard,
  importTable,
  learn,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";

const panel = (page: Page) => page.getByRole("tabpanel", { name: /^(Ask|Answer)$/ });
const card = (page: Page, title: string) => panel(page).getByRole("region", { name: title, exact: true });
const choose = (page: Page, field: string, label: string) =>
  panel(page).getByRole("combobox", { name: field, exact: true }).selectOption({ label });
const press = (page: Page, name: string) => panel(page).getByRole("button", { name, exact: true }).click();
const unfold = (page: Page, title: string) => panel(page).getByText(title, { exact: true }).click();
const rung = (page: Page, name: string) => panel(page).getByRole("radio", { name }).check({ force: true });

async function coloured(page: Page, colour: string) {
  return (await drawnEdges(page)).filter(({ looks }) => looks.includes(colour)).map(({ text }) => text);
}

async function askGraph(page: Page, edges: string, name = "graph") {
  await dropFiles(page, { name: `${name}.txt`, content: `dag { ${edges} }` });
  await expect(projectItem(page, name)).toBeVisible();
  await openTab(page, "Ask");
}

async function askEffect(page: Page, treatment: string, outcome: string) {
  await choose(page, "Treatment", treatment);
  await choose(page, "Outcome", outcome);
}

/** A lottery sways schooling, which raises the wage by 2; a talent that the table lacks raises both. */
function wages() {
  const random = new Random(1);
  const rows = Array.from({ length: 2000 }, () => {
    const [lottery, talent] = [random.normal(), random.normal()];
    const school = lottery + talent + random.normal();
    return [lottery, school, 2 * school + 2 * talent + random.normal()].map((value) => value.toFixed(3)).join();
  });
  return { name: "wages.csv", content: ["Lottery,School,Wage", ...rows].join("\n") };
}

test("the kidney-stone table leads to Simpson's paradox by clicks alone, and the answer can be kept", async ({
  page,
}) => {
  await page.getByRole("button", { name: /Kidney stones/ }).click();
  await finishWizard(page);
  await openTab(page, "Ask");
  await askEffect(page, "Treatment", "Success");
  await choose(page, "Common causes", "Stone size");
  await press(page, "Draw this graph and ask");

  await expect(card(page, "Can it be known?")).toContainText("by adjusting for Stone size");
  await expect.poll(() => coloured(page, "red")).toEqual(["Stone size --> Success", "Stone size --> Treatment"]);
  expect(await coloured(page, "blue")).toEqual(["Treatment --> Success"]);

  await choose(page, "Set treatment to", "open surgery");
  await press(page, "Estimate the effect");
  const effect = card(page, "Effect");
  await expect(effect).toContainText(
    "open surgery instead of keyhole raises the chance of Success = yes by 5.4 percentage points",
  );
  await expect(effect.getByRole("figure", { name: /Seen and done/ }).getByRole("listitem")).toHaveText([
    "Seen with open surgery 78%",
    "Seen with keyhole 82.6%",
    "If all were set to open surgery 83.3%",
    "If all were set to keyhole 77.9%",
  ]);
  await expect(effect).toContainText("This reversal is Simpson's paradox");
  await expect.poll(() => coloured(page, "red")).toEqual([]);
  await panel(page)
    .getByText(/^Placebo check: /)
    .click();
  await expect(effect.getByText(/with Treatment shuffled at random/)).toBeVisible();
  await unfold(page, "What if a cause was missed?");
  await expect(effect.getByRole("figure", { name: /Sensitivity/ })).toBeVisible();
  expect((await new AxeBuilder({ page }).include("aside").analyze()).violations).toEqual([]);

  await effect.getByRole("button", { name: "Keep" }).click();
  await expect(effect.getByRole("button", { name: "Kept" })).toBeDisabled();
  await reload(page);
  await projectItem(page, "Effect of Treatment on Success").click();
  await expect(card(page, "Effect")).toContainText("by 5.4 percentage points");
  await expect.poll(() => coloured(page, "blue")).toEqual(["Treatment --> Success"]);
  await press(page, "Ask again");

  await rung(page, "Imagining");
  await panel(page).getByRole("radio", { name: "A row of the data" }).check({ force: true });
  await press(page, "Imagine it");
  await expect(card(page, "What would have happened")).toContainText(
    // Among small stones, keyhole succeeds in 234 of 270 and open surgery in 81 of 87: 85.7% to 93.1% before smoothing.
    /Had Treatment been keyhole, .* would still have been yes is between 85.\d% and 93.\d%/,
  );

  await projectItem(page, "Effect of Treatment on Success").click();
  await press(page, "Delete answer");
  await expect(projectItem(page, "Effect of Treatment on Success")).toHaveCount(0);
});

test("nodes picked on the canvas show their open and blocked paths", async ({ page }) => {
  await askGraph(page, "Rain -> Wet <- Sprinkler  Wet -> Slip");
  await rung(page, "Seeing");
  await clickOnCanvas(page, "Rain");
  await expect(panel(page).getByRole("combobox", { name: "Knowing" })).toHaveValue("Rain");
  await clickOnCanvas(page, "Sprinkler");
  await expect(card(page, "Paths")).toContainText("Rain tells nothing about Sprinkler");
  await expect(card(page, "Paths")).toContainText("blocked at Wet, where two arrows collide");
  await expect.poll(() => coloured(page, "dotted")).toEqual(["Rain --> Wet", "Sprinkler --> Wet"]);

  await press(page, "Pick “Holding fixed” on the canvas");
  await clickOnCanvas(page, "Slip");
  await expect(card(page, "Paths")).toContainText("Rain can tell something about Sprinkler once Slip is held fixed");
  await expect.poll(() => coloured(page, "red")).toEqual(["Rain --> Wet", "Sprinkler --> Wet"]);

  await press(page, "List its claims");
  await expect(card(page, "Implied independencies").getByRole("row")).toHaveCount(4);
});

test("a formula is typeset with names as text, a list is checked, and senseless questions get explanations", async ({
  page,
}) => {
  const name = String.raw`<img src=x onerror=alert(1)> $}_%`;
  await askGraph(page, `X [exposure] Y [outcome] X -> "${name}" -> Y  X <-> Y`);
  const answer = card(page, "Can it be known?");
  await expect(answer).toContainText("through the front door");
  await expect(answer.locator(".katex")).toContainText(name);
  await expect(answer.locator("img")).toHaveCount(0);

  await unfold(page, "Advanced");
  await choose(page, "Your own confounders", name);
  await expect(answer).toContainText(`Your list is not sound. ${name} carries the effect of X to Y`);
  await choose(page, "Outcome", "X");
  await expect(panel(page)).toContainText("X is both the treatment and the outcome");

  await askGraph(page, "A [exposure] B [outcome] A -> B -> C -> A", "loop");
  await expect(panel(page)).toContainText("The graph has a feedback loop");
});

test("a hidden cause gets an explanation, an instrument a number, and a wrong graph fails its test", async ({
  page,
}) => {
  await importTable(page, wages());
  await askGraph(page, "Lottery -> School -> Wage  School <- Talent -> Wage", "hidden");
  await askEffect(page, "School", "Wage");
  await expect(card(page, "Can it be known?")).toContainText("cannot be worked out from the data alone");
  await press(page, "Estimate the effect");
  await expect(panel(page).getByRole("note").filter({ hasText: "use Lottery as an instrument" })).toBeVisible();
  await expect(card(page, "Effect")).toHaveCount(0);
  await press(page, "Use Lottery as an instrument");
  await press(page, "Estimate the effect");
  await expect(card(page, "Effect")).toContainText(
    /raises the average Wage by (1\.9\d|2\.0\d|2 ).*using Lottery as an instrument/,
  );

  await askGraph(page, "Lottery -> School -> Wage", "chain");
  await rung(page, "Seeing");
  await press(page, "Test the graph");
  await expect(card(page, "Implied independencies")).toContainText(
    "Lottery and Wage stay related once School is held fixed",
  );

  await rung(page, "Imagining");
  await askEffect(page, "Lottery", "School");
  for (const [label, value] of [
    ["Lottery was", "0"],
    ["School was", "10"],
  ]) {
    await panel(page).getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }
  await press(page, "Imagine it");
  await expect(card(page, "What would have happened")).toContainText(
    /Had Lottery been 1, School would have been (10\.9|11|11\.1) instead of 10/,
  );
});

test("a learned graph gives a range and the edge that would settle it, and its bootstrap a spread", async ({
  page,
}) => {
  await importTable(page, wages());
  await page.getByLabel("Bootstrap").check();
  await page.getByLabel("Replicates").fill("20");
  await page.keyboard.press("Tab");
  await learn(page);
  await openTab(page, "Ask");
  await askEffect(page, "School", "Wage");
  await press(page, "Estimate the effect");
  await expect(card(page, "Effect")).toContainText(
    /by anything from 0 to .* knowing whether School causes Wage or the reverse/,
  );
  await expect
    .poll(() => coloured(page, "orange"))
    .toEqual([expect.stringMatching(/^(School --- Wage|Wage --- School)$/)]);
  await press(page, "Try the bootstrap graphs");
  await expect(card(page, "Spread over graphs")).toContainText("Over 20 bootstrap graphs");
  await expect(card(page, "Spread over graphs").getByRole("figure")).toBeVisible();

  await press(page, "School causes Wage");
  await expect(projectItem(page, "with School → Wage")).toBeVisible();
  await press(page, "Lottery causes School");
  await expect(card(page, "Effect")).toContainText(/raises the average Wage by .*adjusting for Lottery/);
});

test("a model answers from its tables, with bounds before any single figure", async ({ page }) => {
  const content = `network smoking { }
    variable Smoke { type discrete [ 2 ] { yes, no }; }
    variable Ill { type discrete [ 2 ] { yes, no }; }
    probability ( Smoke ) { table 0.5, 0.5; }
    probability ( Ill | Smoke ) { (yes) 0.1, 0.9; (no) 0.01, 0.99; }`;
  await dropFiles(page, { name: "smoking.bif", content });
  await openTab(page, "Ask");
  await press(page, "Pick “Treatment” on the canvas");
  await clickOnCanvas(page, "Smoke");
  await expect(panel(page).getByRole("combobox", { name: "Treatment" })).toHaveValue("Smoke");
  await choose(page, "Outcome", "Ill");
  await press(page, "Estimate the effect");
  await expect(card(page, "Effect")).toContainText(
    "raises the chance of Ill = yes by 9 percentage points, according to the network",
  );

  await rung(page, "Imagining");
  await choose(page, "Smoke was", "yes");
  await choose(page, "Ill was", "yes");
  await press(page, "Imagine it");
  const answer = card(page, "What would have happened");
  await expect(answer.getByRole("figure").first().getByRole("listitem")).toHaveText([
    /\(PN\).* 90% to 100%/,
    /\(PS\).* 9.1% to 10.1%/,
    /\(PNS\).* 9% to 10%/,
  ]);
  await expect(answer).toContainText("The single figure assumes order-preserving noise");
});
