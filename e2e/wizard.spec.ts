import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  button,
  chooseFromMenu,
  downloaded,
  expect,
  finishWizard,
  importTable,
  projectItem,
  reload,
  sprinklerTable,
  test,
} from "./helpers.ts";
import {
  cellsOfRow,
  enter,
  expectSize,
  field,
  goTo,
  grid,
  header,
  open,
  pick,
  region,
  table,
} from "./wizard-helpers.ts";

/** 40 rows. Every tenth income is missing, and so is every eighth size. */
const survey = (name = "survey.csv", rows = 40) =>
  table(name, "region,age,income,size,hours,fold", rows, (row) =>
    [
      ["North", "South", "East", "West"][row % 4],
      20 + ((row * 7) % 40),
      row % 10 ? 100.5 + row : "NA",
      row % 8 ? ["big", "tiny", "fair"][row % 3] : "",
      1.5 + (row % 7),
      row % 5 ? "a" : "b",
    ].join(","),
  );
const setType = (page: Page, type: string) => page.getByRole("radio", { name: type, exact: true }).click();
const selected = (page: Page) => grid(page).getByRole("columnheader", { selected: true });

test("step 1 shows each guess and lets it be changed", async ({ page }) => {
  const lines = Array.from(
    { length: 30 },
    (_, row) =>
      `${row % 2 ? "Köln" : "NR"};${row},25;${row === 3 ? -9999 : 10 + (row % 9)};${row === 1 ? "*" : row % 3}`,
  );
  await open(page, {
    name: "shops.txt",
    content: Buffer.from(
      ["Sales report", "town;price;price;kids", ...lines, "", "Source: our tills"].join("\r\n"),
      "latin1",
    ),
  });
  await expectSize(page, "30 rows, 4 columns");
  await expect(cellsOfRow(page, 2)).toHaveText(["Köln", "1.25", "11", ""]);
  await expect(field(page, "Semicolon")).toBeChecked();
  await expect(field(page, "Encoding")).toHaveValue("windows-1252");
  await expect(field(page, "Decimal mark")).toHaveValue(",");
  await expect(field(page, "Title lines")).toHaveValue("1");
  await expect(region(page, "Detected")).toContainText("becomes “price_2”");
  await page.getByText("3 lines skipped").click();
  await expect(page.getByText("Line 1, title: Sales report")).toBeVisible();

  await button(page, "Remove NR × 15").click();
  await expect(cellsOfRow(page, 1).first()).toHaveText("NR");
  await button(page, "Treat * as filtered").click();
  await expect(cellsOfRow(page, 2).last()).toHaveText("*");
  await expect(cellsOfRow(page, 4).nth(2)).toHaveText("");
  await field(page, "-9999 (1 cell)").click();
  await expect(cellsOfRow(page, 4).nth(2)).toHaveText("-9999");
  await enter(page, "New missing code", "10");
  await expect(region(page, "Missing codes")).toContainText("10 × 4");

  await field(page, "Encoding").selectOption("windows-1251");
  await expect(cellsOfRow(page, 2).first()).toHaveText("Kцln");
  await field(page, "Sample").selectOption("range");
  await enter(page, "First row", "6");
  await expectSize(page, "10 rows, 4 columns");
  await field(page, "Test set").selectOption("percent");
  await expect(page.getByText("8 learning rows, 2 test rows.")).toBeVisible();

  await field(page, "Semicolon").click();
  await expect(page.getByRole("alert")).toContainText("only one column");
  await button(page, "Undo the last change").click();
  await field(page, "Sample").selectOption("none");
  await field(page, "Transpose: the variables are in rows").check();
  await expectSize(page, "3 rows, 31 columns");
});

test("step 2 selects like a spreadsheet and assigns types", async ({ page }) => {
  await open(page, survey());
  await button(page, "Next").click();
  await header(page, "age").click();
  await cellsOfRow(page, 3)
    .nth(3)
    .click({ modifiers: ["Shift"] });
  await expect(selected(page)).toHaveText([/age/, /income/, /size/]);
  await header(page, "income").click({ modifiers: ["Control"] });
  await expect(selected(page)).toHaveText([/age/, /size/]);
  await page.keyboard.press("Shift+End");
  await expect(selected(page)).toHaveCount(4);
  await page.keyboard.press("Shift+Home");
  await expect(selected(page)).toHaveCount(3);
  await page.keyboard.press("Control+a");
  await expect(selected(page)).toHaveCount(6);

  await header(page, "income").click();
  await setType(page, "Weight");
  await expect(page.getByRole("alert")).toContainText("4 cells without a value");
  await field(page, "Select columns by name").fill("hour");
  await setType(page, "Weight");
  await expect(header(page, "hours")).toContainText("Weight");
  await header(page, "fold").click();
  await setType(page, "Learning/test");
  await expect(field(page, "Value of the test rows")).toHaveValue("b");
  await header(page, "size").click();
  await setType(page, "Ordinal");
  await button(page, "Reverse").click();
  const order = region(page, "Order, lowest first").getByRole("listitem");
  await expect(order).toHaveText(["tiny", "fair", "big"]);
  await button(page, "Move big up").click();
  await expect(order).toHaveText(["tiny", "big", "fair"]);

  await enter(page, "Missing values threshold (%)", "10");
  await expect(header(page, "size")).toContainText("Unused");
  await expect(header(page, "income")).toContainText("Continuous");
  await expect(region(page, "Information")).toContainText("Other columns2 (33.3%)Unused1 (16.7%)Missing cells9 (3.8%)");
  await button(page, "Set all to discrete").click();
  await expect(header(page, "hours")).toContainText("Discrete");
  await button(page, "Set all to continuous").click();
  await expect(header(page, "hours")).toContainText("Continuous");
  await expect(header(page, "region")).toContainText("Discrete");
});

test("a panel gets a subject and a time", async ({ page }) => {
  await open(
    page,
    table(
      "visits.csv",
      "patient,year,x,y",
      120,
      (row) => `P${Math.floor(row / 6)},${2000 + (row % 6)},${Math.sin(row)},${Math.cos(row)}`,
    ),
  );
  await goTo(page, "Types");
  await button(page, "Confirm").click();
  await expect(page.getByText("This looks like a panel")).toBeHidden();
  await expect(grid(page).getByRole("columnheader")).toContainText([
    "Row",
    "Subject",
    "Time",
    "Continuous",
    "Continuous",
  ]);
});

test("step 3 filters rows with a live count and treats gaps", async ({ page }) => {
  const kept = (rows: number) => expect(page.getByText(`${rows} of 40 rows kept`)).toBeVisible();
  await open(page, survey());
  await goTo(page, "Filters and gaps");
  await expect(grid(page).getByLabel("has missing values")).toHaveCount(2);
  await field(page, "North").uncheck();
  await kept(30);
  await header(page, "age").click();
  await expect(page.getByRole("img", { name: "Histogram from 20 to 59" })).toBeVisible();
  await expect(region(page, "age")).toContainText("Mean39.5");
  await enter(page, "Required minimum", "40");
  await kept(15);
  await field(page, "Combine filters").selectOption("and");
  await kept(35);
  await button(page, "Show selections").click();
  await expect(page.getByRole("list", { name: "Selections" })).toContainText("region in [North]AND age < 40");
  await button(page, "Delete selections").click();
  await kept(40);

  await header(page, "income").click();
  await header(page, "size").click({ modifiers: ["Control"] });
  await field(page, "Remove rows").check();
  await kept(32);
  await field(page, "Combine gaps").selectOption("and");
  await kept(39);
  await header(page, "income").click();
  await field(page, "Replace").check();
  await enter(page, "Replace by", "7");
  await header(page, "size").click();
  await field(page, "Infer").check();
  await field(page, "Inference").selectOption("static");
  await kept(40);
  const { variables } = JSON.parse(
    (await downloaded(page, () => chooseFromMenu(page, "Recipe", "Export recipe"))).text,
  );
  expect([variables.income.whenMissing, variables.size.whenMissing]).toEqual([
    { action: "replace", value: 7 },
    { action: "infer", method: "static" },
  ]);
});

test("the recipe survives a reload, is revised, exported and replayed", async ({ page }) => {
  const fromItem = (entry: string) => chooseFromMenu(page, "Actions for survey.csv", entry);
  await open(page, survey());
  await goTo(page, "Types");
  await header(page, "hours").click();
  await setType(page, "Ordinal");
  await expect(header(page, "hours")).toContainText("Ordinal");
  for (const step of ["Discretization", "Report"]) await goTo(page, step);
  await finishWizard(page);
  await reload(page);

  await projectItem(page, "survey").hover();
  await fromItem("Revise import");
  await expect(header(page, "hours")).toContainText("Ordinal");
  await goTo(page, "Types");
  await setType(page, "Unused");
  await expect(header(page, "region")).toContainText("Unused");
  await finishWizard(page);
  await expect(projectItem(page, "survey")).toHaveCount(1);
  const recipe = await downloaded(page, () => chooseFromMenu(page, "Export", "Import recipe"));

  await projectItem(page, "survey").hover();
  await pick(page, () => fromItem("Replay recipe on a new file"), survey("next.csv", 60));
  await expectSize(page, "60 rows, 6 columns");
  await expect(header(page, "region")).toContainText("Unused");
  await chooseFromMenu(page, "Recipe", "Detect everything again");
  await expect(header(page, "region")).toContainText("Discrete");
  await pick(page, () => chooseFromMenu(page, "Recipe", "Load recipe"), { name: recipe.name, content: recipe.text });
  await expect(header(page, "hours")).toContainText("Ordinal");
  await finishWizard(page);
  await expect(projectItem(page, "next")).toBeVisible();

  const wordy = table(
    "wordy.csv",
    "region,age,income,size,hours,fold",
    9,
    (row) => `North,${["old", "young"][row % 2]},${row}.5,big,${row % 3},a`,
  );
  await projectItem(page, "survey").hover();
  await pick(page, () => fromItem("Replay recipe on a new file"), wordy);
  await expect(page.getByRole("alert")).toContainText("column age: cannot have the type Continuous");
  await goTo(page, "Types");
  await header(page, "age").click();
  await button(page, "Guess again").click();
  await finishWizard(page);
});

test("preferences shape new imports, and recent sources reopen", async ({ page }) => {
  await chooseFromMenu(page, "Settings", "Import preferences");
  await enter(page, "New missing code", "West");
  await enter(page, "Integer threshold", "50");
  await enter(page, "Recent sources to list", "1");
  await field(page, "Method").selectOption("equal-frequency");
  await button(page, "Done").click();
  await page.reload();
  await importTable(page, sprinklerTable(20));
  await importTable(page, survey());
  await expect(page.getByTestId("save-state")).toHaveText("Saved");

  await chooseFromMenu(page, "Add to the project", "Recent sources");
  const recent = region(page, "Recent sources").getByRole("button", { name: /^(survey|sprinkler)/ });
  await expect(recent).toHaveText([/survey.csv/]);
  await recent.click();
  await expect(region(page, "Missing codes")).toContainText("West × 10");
  await expect(header(page, "age")).toContainText("Discrete");
  const { text } = await downloaded(page, () => chooseFromMenu(page, "Recipe", "Export recipe"));
  expect(JSON.parse(text).defaultDiscretization.method).toBe("equal-frequency");
});

test("a bad table names its cause and remedy, and leaves the project alone", async ({ page }) => {
  await importTable(page, sprinklerTable(20));
  const cases = [
    ["", /empty\. \w+/],
    [Buffer.from("89504e470d0a1a0a0000000d4948445200000001", "hex"), /image.*\. \w+/],
    ["a,b\n1,2\n", /only one row.*Add rows/],
    ["a\n1\n2\n3\n", /only one column.*choose the separator/],
    [table("", "a,b,c", 20, (row) => `${row / 3},${Math.sin(row)},7`).content, /column c: left out\. \w+/],
    [table("", "a,b,c", 20, (row) => `${row / 3},${Math.sin(row)},${row / 3}`).content, /a and c: identical.*Keep one/],
  ] as const;
  for (const [content, message] of cases) {
    await open(page, { name: "bad.csv", content });
    await expect(page.getByRole("dialog").getByText(message)).toBeVisible();
    await button(page, "Cancel").click();
    await expect(projectItem(page, "bad")).toHaveCount(0);
  }
  await expect(projectItem(page, "sprinkler")).toBeVisible();
});

test("the first three steps pass the accessibility checks", async ({ page }) => {
  await open(page, survey());
  await expect(cellsOfRow(page, 1).first()).toHaveText("North");
  for (const step of ["Structure", "Types", "Filters and gaps"]) {
    await goTo(page, step);
    const { violations } = await new AxeBuilder({ page }).include("[role=dialog]").analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});

test("hostile names and cells stay text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await open(
    page,
    table(
      "odd.csv",
      `__proto__,${markup},=1+1`,
      12,
      (row) => `${["constructor", markup][row % 2]},${row / 7},${["=2+2", "__proto__", "b"][row % 3]}`,
    ),
  );
  await expect(cellsOfRow(page, 2)).toHaveText([markup, /^0\.14/, "__proto__"]);
  await goTo(page, "Types");
  await setType(page, "Ordinal");
  await expect(header(page, "__proto__")).toContainText("Ordinal");
  await goTo(page, "Filters and gaps");
  await field(page, markup).and(page.getByRole("checkbox")).uncheck();
  await expect(page.getByText("6 of 12 rows kept")).toBeVisible();
  await expect(page.getByRole("dialog").locator("img")).toHaveCount(0);
  const { text } = await downloaded(page, () => chooseFromMenu(page, "Recipe", "Export recipe"));
  expect(Object.keys(JSON.parse(text).variables)).toEqual(["__proto__", markup, "=1+1"]);
});

test("step 1 finds fixed-width columns, and can be told not to", async ({ page }) => {
  const content =
    "Town      Rain  Wind\nNew York  12.5   3.1\nParis            4.2\nRome       7.5   5.3\nOslo       1.5   2.0\n";
  await open(page, { name: "towns.txt", content });
  await expect(cellsOfRow(page, 2)).toHaveText(["Paris", "", "4.2"]);
  await page.getByText("Quotes, merging and line ends").click();
  await field(page, "Fixed-width columns").uncheck();
  await expect(page.getByText(/fewer than \d cells/)).toBeVisible();
  await field(page, "Fixed-width columns").check();
  await expect(cellsOfRow(page, 2)).toHaveText(["Paris", "", "4.2"]);
});
