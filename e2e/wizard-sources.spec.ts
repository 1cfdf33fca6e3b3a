import { gzipSync, strToU8, zipSync } from "fflate";
import {
  parquetFile,
  spssFile,
  sqliteFile,
  stataFile,
  workbookFile,
} from "../src/engine/data/sources/testing/writers.ts";
import { button, chooseFromMenu, dropFiles, expect, finishWizard, projectItem, reload, test } from "./helpers.ts";
import { cellsOfRow, expectSize, field, grid, header, open, pick, region, table } from "./wizard-helpers.ts";

const PEOPLE_CSV = strToU8("height,smoker,town\n1.5,yes,Zürich\n,no,Oslo\n172,no,\n99,yes,Nice\n");

test("every format is recognised by its content, and a cut one is named", async ({ page }) => {
  for (const content of [spssFile(2), stataFile(118), parquetFile(), gzipSync(PEOPLE_CSV)]) {
    await open(page, { name: "data.csv", content });
    await expect(cellsOfRow(page, 1)).toHaveText(["1.5", "yes", "Zürich"]);
    await button(page, "Cancel").click();
  }
  await open(page, { name: "data.dta", content: stataFile(118).subarray(0, 900) });
  await expect(page.getByRole("alert")).toContainText("data.dta is a damaged Stata file");
});

test("a member of an archive and a sheet of a workbook can be picked", async ({ page }) => {
  const rows = Array.from({ length: 9 }, (_, row) => [row / 4, (row * row) % 7]);
  const book = workbookFile({
    short: [["p", "q"], ...rows.slice(0, 3)],
    long: [["Yearly figures"], [], ["x", "y"], ...rows, [], ["Source: ours"]],
  });
  await open(page, { name: "all.zip", content: zipSync({ "people.csv": PEOPLE_CSV, "book.xlsx": book }) });
  await expectSize(page, "9 rows, 2 columns");
  await expect(header(page, "x")).toBeVisible();
  await field(page, "Sheet").selectOption("short");
  await expectSize(page, "3 rows, 2 columns");
  await field(page, "File").selectOption("people.csv");
  await expectSize(page, "4 rows, 3 columns");
});

test("a database gives a table or a query", async ({ page }) => {
  await open(page, { name: "clinic.db", content: await sqliteFile() });
  await expect(field(page, "Table")).toHaveValue("people");
  await field(page, "A query").check();
  await field(page, "Query").fill("DELETE FROM people");
  await button(page, "Run query").click();
  await expect(page.getByRole("alert")).toContainText("Write one SELECT statement");
  await field(page, "Query").fill("SELECT height, smoker FROM people WHERE height > 0");
  await button(page, "Run query").click();
  await expectSize(page, "3 rows, 2 columns");
  await finishWizard(page);
});

test("tables are joined on an identifier, and the lost rows are told", async ({ page }) => {
  const patients = table("patients.csv", "id,age", 10, (row) => `p${row},${30.5 + row}`);
  const tests = table("tests.csv", "id;score", 8, (row) => `p${11 - row};${row},5`);
  await open(page, patients, tests);
  await expectSize(page, "6 rows, 3 columns");
  await expect(cellsOfRow(page, 1)).toHaveText(["p4", "34.5", "7.5"]);
  await expect(page.getByText("loses 4 of the 10 rows of patients.csv")).toBeVisible();

  const towns = table("towns.csv", "code,town", 6, (row) => `p${row + 2},${row % 2 ? "Oslo" : "Nice"}`);
  await pick(page, () => chooseFromMenu(page, "Join", "Join another file"), towns);
  await expect(page.getByRole("alert")).toContainText("Choose the identifier");
  await region(page, "Table 3").getByLabel("Identifier").selectOption("town");
  await expect(page.getByRole("alert")).toContainText("No identifier occurs in every table");
  await region(page, "Table 3").getByLabel("Identifier").selectOption("code");
  await expectSize(page, "4 rows, 4 columns");
  await finishWizard(page);
  await reload(page);
  await projectItem(page, "patients").hover();
  await chooseFromMenu(page, /^Actions for patients/, "Revise import");
  await expectSize(page, "4 rows, 4 columns");
});

test("cells are pasted into the dialog or anywhere on the page", async ({ page }) => {
  await button(page, "Paste cells").click();
  await field(page, "Cells").fill("a\tb\n1\t2\n3\t5\n");
  await button(page, "Import").click();
  await expectSize(page, "2 rows, 2 columns");
  await finishWizard(page);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "a\tb\n1\t2\n3\t5\n4\t4\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expectSize(page, "3 rows, 2 columns");
});

test("a covariance matrix skips the wizard", async ({ page }) => {
  await dropFiles(page, { name: "matrix.txt", content: "100\nA\tB\tC\n1\n0.5\t1\n0.2\t0.4\t1\n" });
  await expect(projectItem(page, "matrix")).toBeVisible();
});

test("two million rows show progress, can be cancelled, and scroll to the last", async ({ page }) => {
  const drop = () =>
    page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const block = Array.from({ length: 1000 }, (_, row) => `${row}.5,${row % 7}\n`).join("");
      dataTransfer.items.add(new File(["x,y\n", ...Array(2000).fill(block), "-1.5,3\n"], "long.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
  await Promise.all([expect(page.getByRole("progressbar")).toBeVisible(), drop()]);
  await button(page, "Cancel").click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await drop();
  await expectSize(page, "2,000,001 rows, 2 columns");
  await grid(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(cellsOfRow(page, 2_000_001)).toHaveText(["-1.5", "3"]);
  await grid(page).press("Control+Home");
  await grid(page).press("ArrowDown");
  await expect(grid(page).getByRole("rowheader").first()).toHaveText("2");
  expect(await grid(page).getByRole("row").count()).toBeLessThan(40);
});

test("20,000 columns scroll and resize", async ({ page }) => {
  const columns = Array.from({ length: 20_000 }, (_, column) => column);
  await open(
    page,
    table("wide.csv", columns.map((column) => `v${column}`).join(","), 8, (row) =>
      columns.map((column) => `${row * column}.5`).join(","),
    ),
  );
  await expectSize(page, "8 rows, 20,000 columns");
  const widthOfFirst = async () => (await header(page, "v0").boundingBox())!.width;
  const divider = header(page, "v0").locator("[data-divider]");
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move((await header(page, "v0").boundingBox())!.x + 300, 300);
  await page.mouse.up();
  await expect.poll(widthOfFirst).toBeCloseTo(300, -1);
  await divider.dblclick();
  await expect.poll(widthOfFirst).toBeLessThan(70);

  await button(page, "Next").click();
  await grid(page).press("End");
  await expect(header(page, "v19999")).toHaveAttribute("aria-selected", "true");
  await expect(cellsOfRow(page, 2).last()).toHaveText("19999.5");
});
