import type { Page } from "@playwright/test";
import {
  chooseFromMenu,
  drawnEdges,
  dropFiles,
  expect,
  exported,
  graphStatus,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";

async function dropGraph(page: Page, name: string, edges: string) {
  await dropFiles(page, { name: `${name}.txt`, content: `pdag { A B C D ${edges} }` });
  await expect(projectItem(page, name)).toBeVisible();
}

const rowsOf = (page: Page, table: string) =>
  page
    .getByRole("table", { name: table })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join("|")));

test("graphs are compared in a table, an overlay and a file, and the comparison outlives them", async ({ page }) => {
  await dropGraph(page, "first", "A -> B  B -> C  A -> D");
  await openTab(page, "Compare");
  await expect(page.getByText("Comparing takes two graphs")).toBeVisible();
  await dropGraph(page, "second", "A -> B  C -- B");
  await openTab(page, "Compare");
  await page.getByRole("button", { name: "Compare", exact: true }).click();

  await expect(graphStatus(page)).toHaveText("3 pairs joined: 2 in all, 1 with the same marks");
  expect(await rowsOf(page, "Compared edges")).toEqual([
    "A, B|Yes|Yes|-->|-->",
    "B, C|Yes|No|-->|---",
    "A, D|No|No|-->|none",
  ]);
  const colours = (await drawnEdges(page)).map(
    ({ text, looks }) => `${text} ${looks.find((look) => /ink|blue|orange/.test(look))}`,
  );
  expect(colours.sort()).toEqual(["A --> B ink", "A --> D blue", "B --- C orange", "B --> C blue"]);
  const file = await exported(page, "Comparison table (API text)");
  expect(file.name).toMatch(/^result_comparison_\d+\.txt$/);
  expect(file.text).toBe("first\tsecond\nEdges\tIn All\tSame End Point\nA,B\t1\t1\nB,C\t1\t0\nA,D\t0\t0\n");

  await chooseFromMenu(page, "Actions for first", "Delete");
  await reload(page);
  await expect(graphStatus(page)).toHaveText("3 pairs joined: 2 in all, 1 with the same marks");
  await expect(page.getByText("deleted, kept here")).toBeVisible();
});

test("accuracy is measured against a truth's class, or against its arrows", async ({ page }) => {
  await dropGraph(page, "known", "A -> B  B -> C  C -> D");
  await dropGraph(page, "guess", "A -- B  B -- C  A -- C");
  await openTab(page, "Compare");
  await page.getByLabel("True graph").selectOption({ label: "known" });
  await page.getByRole("button", { name: "Compare", exact: true }).click();

  await expect(graphStatus(page)).toHaveText("2 pairs differ from the truth");
  expect(await rowsOf(page, "Accuracy")).toEqual(["1: guess|2|1|1|0.67|0.67|0.67|2|–|–"]);
  await page.getByLabel("Ask only for what data can tell").uncheck();
  await expect(graphStatus(page)).toHaveText("4 pairs differ from the truth");
  expect((await exported(page, "Accuracy (CSV)")).text).toMatch(/\nguess,2,1,1,0\.666\d+,0\.666\d+,0\.666\d+,4,,0\n$/);
});
