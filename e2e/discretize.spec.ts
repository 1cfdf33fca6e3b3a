import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  button,
  downloaded,
  dropFiles,
  expect,
  finishWizard,
  openTab,
  reload,
  test,
  type TestFile,
} from "./helpers.ts";

const BRANDS = ["Audi", "BMW", "Fiat", "Kia"];

/** Price has three tight groups. Buys is yes for Audi and BMW, and Young is yes up to the age of 39. */
function cars(): TestFile {
  const lines = Array.from({ length: 240 }, (_, row) => {
    const [price, age, brand] = [[10, 50, 90][row % 3] + (row % 5), 20 + ((row * 7) % 60), BRANDS[row % 4]];
    const cells = [
      price,
      age,
      brand,
      row % 4 < 2 ? "yes" : "no",
      age < 40 ? "yes" : "no",
      2 + (row % 7),
      row % 5 === 0 ? "B" : "A",
    ];
    return cells.join(",");
  });
  return { name: "cars.csv", content: ["Price,Age,Brand,Buys,Young,Cases,Part", ...lines].join("\n") };
}

const column = (page: Page, name: string) =>
  page
    .getByRole("listbox", { name: "Columns" })
    .getByRole("option")
    .filter({ has: page.getByText(name, { exact: true }) });
const intervals = (page: Page) => page.getByRole("list", { name: "Intervals" }).getByRole("listitem");
const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const select = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });
const goTo = (page: Page, step: string) =>
  page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name: step }).click();
const reported = (page: Page, name: string) =>
  page
    .getByRole("table", { name: "Variables" })
    .getByRole("row")
    .filter({ has: page.locator("strong").getByText(name, { exact: true }) });

async function type(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

async function choose(page: Page, opener: string, name: string, content: string) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, opener).click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

async function open(page: Page, file = cars()) {
  await dropFiles(page, file);
  await goTo(page, "Discretization");
  await expect(intervals(page).first()).toBeVisible();
}

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).include("[role=dialog]").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("automatic methods show their thresholds, and the choice outlives a reload", async ({ page }) => {
  await open(page);
  await expect(intervals(page)).toHaveText(["<=32 33.3%", "<=72 33.3%", ">72 33.3%"]);
  await select(page, "Method", "Equal distance");
  await type(page, "Intervals", "2");
  await expect(intervals(page)).toHaveText([/^<=52 /, /^>52 /]);

  await column(page, "Age").click();
  await select(page, "Method", "Tree");
  await expect(page.getByText("This method needs a target. Choose one. R2-GenOpt is used instead.")).toBeVisible();
  await select(page, "Target", "Young");
  await expect(intervals(page)).toHaveText(["<=39.5 33.3%", ">39.5 66.7%"]);
  await page.getByLabel("Create a class for each method").check();
  await expectAccessible(page);

  await finishWizard(page);
  await reload(page);
  await openTab(page, "Import report");
  await expect(reported(page, "Price")).toContainText(["[10, 52]"]);
  await expect(reported(page, "Age")).toContainText(/Tree, up to 3 intervals, target Young.*Class TREE/);
});

test("thresholds are edited by pointer and by keyboard, generated and transferred", async ({ page }) => {
  await open(page);
  await page.getByRole("radiogroup", { name: "How thresholds are chosen" }).getByText("Manual").click();
  await expect(field(page, "Threshold 1")).toHaveValue("52");
  const value = async (index: number) => Number(await field(page, `Threshold ${index}`).inputValue());

  // Upwards on the cumulative chart, the values grow.
  const chart = (await page.getByRole("group", { name: "Cumulative distribution of Price" }).boundingBox())!;
  const handle = (await page.getByRole("slider").locator("circle").boundingBox())!;
  await page.mouse.move(chart.x + chart.width / 2, handle.y + handle.height / 2);
  await page.mouse.down();
  await page.mouse.move(chart.x + chart.width / 2, chart.y + chart.height / 4, { steps: 4 });
  await page.mouse.up();
  await expect(intervals(page)).toHaveText([/66.7%/, /33.3%/]);

  await page.getByRole("radiogroup", { name: "Plot" }).getByText("Density").click();
  const spot = [chart.x + chart.width / 4, chart.y + chart.height / 2] as const;
  await page.mouse.click(...spot, { button: "right" });
  await expect(intervals(page)).toHaveText([/33.3%/, /33.3%/, /33.3%/]);
  const before = await value(1);
  await page.getByRole("slider").first().press("ArrowRight");
  await expect.poll(() => value(1)).toBeGreaterThan(before);
  await page.getByRole("slider").last().press("Delete");
  await expect(intervals(page)).toHaveCount(2);

  await page.keyboard.down("Control");
  await page.mouse.move(spot[0] - 60, spot[1]);
  await page.mouse.down();
  await page.mouse.move(spot[0] + 60, spot[1], { steps: 3 });
  await page.mouse.up();
  expect(Number(await page.getByRole("slider").getAttribute("aria-valuemax"))).toBeLessThan(50);
  await page.mouse.dblclick(...spot);
  await page.keyboard.up("Control");
  await expect(button(page, "Reset zoom")).toBeDisabled();
  await expectAccessible(page);

  await button(page, "Generate a discretization…").click();
  await button(page, "Generate").click();
  await expect(field(page, "Threshold 2")).toHaveValue("72");
  await type(page, "Threshold 2", "25.5");
  await expect(intervals(page)).toHaveText([/^<=25.5/, /^<=32/, /^>32/]);
  await button(page, "Transfer thresholds…").click();
  await page.getByRole("listbox", { name: "Variables to receive them" }).getByText("Age").click();
  await button(page, "Transfer to 1 variable").click();
  await column(page, "Age").click();
  await expect(intervals(page)).toHaveText(["<=25.5 10.0%", "<=32 11.7%", ">32 78.3%"]);

  await button(page, "Select all continuous").click();
  await expect(page.getByText(/manual thresholds hold for 2 of them/)).toBeVisible();
  await select(page, "Method", "K-means");
  await expect(column(page, "Age")).toContainText("K-means");
});

test("a dictionary is loaded as far as it is right, and saved with the thresholds obtained", async ({ page }) => {
  await open(page);
  await choose(
    page,
    "Load discretizations",
    "cuts.txt",
    "Age=TREE 2 target=Young\r\nSize=MANUAL 1\r\nCases=MANUAL 3 5",
  );
  await expect(page.getByRole("table", { name: "Lines passed over" })).toContainText('2No variable is named "Size"');
  await page
    .getByRole("dialog", { name: "Some lines were passed over" })
    .getByRole("button", { name: "Close" })
    .click();
  const { text } = await downloaded(page, () => button(page, "Save discretizations").click());
  expect(text).toBe("Price=MANUAL 32 72\nAge=MANUAL 39.5\nCases=MANUAL 3 5\n");
});

test("states are aggregated by hand, by their correlations, and for several variables", async ({ page }) => {
  await open(page);
  await column(page, "Brand").click();
  await page.getByLabel("Audi").check();
  await page.getByLabel("Kia").check();
  await button(page, "Aggregate").click();
  await expect(field(page, "Name of aggregate 1")).toHaveValue("_Audi+Kia");
  await type(page, "Name of aggregate 1", "Fiat");
  await expect(page.getByRole("alert")).toContainText('Two states would be named "Fiat"');
  await button(page, "Delete aggregate 1").click();

  await select(page, "Target", "Buys");
  await select(page, "Target state", "yes");
  await expect(page.getByRole("row", { name: /Audi/ })).toContainText("+50.00");
  await expect(page.getByRole("row", { name: /Kia/ })).toContainText("−50.00");
  await expectAccessible(page);
  await button(page, "Automatic aggregation…").click();
  await expect(field(page, "Threshold 1")).toHaveValue("0");
  await button(page, "Make 2 states").click();
  await expect(field(page, "Name of aggregate 2")).toHaveValue("_Audi+BMW");

  await button(page, "Select all discrete").click();
  await button(page, "Delete their aggregates").click();
  await select(page, "Target", "Buys");
  await button(page, "Aggregate").click();
  await expect(page.getByText("1 variable aggregated.")).toBeVisible();
  await goTo(page, "Report");
  await expect(reported(page, "Brand")).toContainText("_Audi+BMWAudi, BMW120_Fiat+KiaFiat, Kia120");
});

test("the weight and learning/test columns have their switches", async ({ page }) => {
  await open(page);
  await button(page, "Recipe").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("menuitem", { name: "Load recipe" }).click(),
  ]);
  const recipe = { version: 1, variables: { Cases: { type: "weight" }, Part: { type: "split" } } };
  await chooser.setFiles({
    name: "recipe.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(recipe)),
  });
  await expect(column(page, "Cases")).toContainText("Weight");

  await column(page, "Cases").click();
  await expect(page.getByText("240 cases")).toBeVisible();
  await page.getByLabel("Normalize weights").uncheck();
  await expect(page.getByText("1,195 cases")).toBeVisible();
  await column(page, "Part").click();
  await select(page, "Code of the test rows", "A");
  await expect(page.getByText("Test: 192 rows, 80.0%")).toBeVisible();
  await goTo(page, "Report");
  await expect(page.getByText("48 learning rows, 192 test rows")).toBeVisible();
  await expect(page.getByText("Cases, as given: 1,195 cases")).toBeVisible();
});

test("names and values that look like code stay text in the report, on screen and saved", async ({ page }) => {
  const tag = "<img src=x onerror=alert(1)>";
  const lines = Array.from(
    { length: 30 },
    (_, row) => `${row}.5,${row % 2 ? tag : "=1+1"},${row === 4 ? "NA" : (row * row) % 17},${2 * row + 1.25}`,
  );
  await open(page, { name: "odd.csv", content: [`${tag},=1+1,__proto__,Double`, ...lines].join("\n") });
  await column(page, "__proto__").click();
  await type(page, "Intervals", "4");
  await goTo(page, "Report");
  await expect(reported(page, "=1+1")).toContainText(tag);
  await expect(reported(page, "__proto__")).toContainText("R2-GenOpt, 4 intervals");
  await expect(page.getByRole("table", { name: "Recoded cells" })).toContainText("__proto__1“NA” read as missing");
  await expect(page.getByRole("table", { name: "Constant and collinear columns" })).toContainText(
    `follows exactly from ${tag}`,
  );
  await expect(page.getByRole("dialog").locator("img")).toHaveCount(0);
  await expectAccessible(page);

  const { name, text } = await downloaded(page, () => button(page, "Save as HTML").click());
  expect(name).toBe("odd-import-report.html");
  await page.setContent(text);
  await expect(page.locator("strong")).toHaveText([tag, "=1+1", "__proto__", "Double"]);
  await expect(page.locator("img, script, link")).toHaveCount(0);
});

test("20,000 columns can be searched, set all at once and reported", async ({ page }) => {
  const row = (cell: (column: number) => string | number) =>
    Array.from({ length: 20_000 }, (_, index) => cell(index)).join(",");
  const rows = Array.from({ length: 8 }, (_, line) =>
    row((index) => (100 * Math.sin(line * 7 + index * (line + 1))).toFixed(2)),
  );
  await open(page, { name: "genes.csv", content: [row((index) => `G${index}`), ...rows].join("\n") });
  expect(await page.getByRole("listbox").getByRole("option").count()).toBeLessThan(60);
  await button(page, "Select all continuous").click();
  await select(page, "Method", "Equal frequency");
  await type(page, "Intervals", "2");
  await page.getByLabel("Search columns").fill("G19999");
  await column(page, "G19999").click();
  await expect(intervals(page)).toHaveText([/50.0%/, /50.0%/]);
  await goTo(page, "Report");
  await page.getByLabel("Search variables").fill("G19999");
  await expect(reported(page, "G19999")).toContainText("Equal frequency, 2 intervals");
});
