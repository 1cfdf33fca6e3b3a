import type { Page } from "@playwright/test";
import {
  chooseFromMenu,
  clickOnCanvas,
  drawnEdges,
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
  sprinklerTable,
  test,
} from "./helpers.ts";

const tier = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const chip = (page: Page, name: string, box: string) => tier(page, box).getByRole("button", { name, exact: true });
const rules = (page: Page) => page.getByRole("list", { name: "Rules" }).getByRole("listitem");

test("tiers are filled by dragging, clicking and keys, are kept, and bind the search", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await page.getByRole("button", { name: "Add knowledge" }).click();
  await chip(page, "Slip", "No tier").dragTo(tier(page, "Tier 1"));
  await chip(page, "Wet", "No tier").press("2");
  await expect(chip(page, "Wet", "Tier 2")).toBeFocused();
  await page.getByRole("button", { name: "Select all" }).click();
  await page.getByRole("button", { name: "Move 2 to a new tier" }).click();
  await tier(page, "Tier 3").getByLabel("No edges within this tier").check();

  await reload(page);
  await expect(chip(page, "Sprinkler", "Tier 3")).toBeVisible();
  expect((await exported(page, "Knowledge file (Tetrad)")).text).toContain(
    "addtemporal\n1 Slip\n2 Wet\n3* Rain Sprinkler\n",
  );
  await learn(page);
  expect(await edgeTexts(page)).toEqual(["Slip --> Wet", "Wet --> Rain", "Wet --> Sprinkler"]);
});

test("edges are required and forbidden on the canvas, and contradictions are named as they arise", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await chooseFromMenu(page, /^Add$|^Add to/, "Prior knowledge");
  await openTab(page, "Edges");
  await clickOnCanvas(page, "Rain");
  await clickOnCanvas(page, "Slip");
  await page.getByRole("radio", { name: "Forbid" }).check();
  await clickOnCanvas(page, "Sprinkler");
  await clickOnCanvas(page, "Wet");
  await expect(rules(page)).toHaveText([/required\s*Rain → Slip/, /forbidden\s*Sprinkler → Wet/]);
  expect((await drawnEdges(page)).map(({ looks }) => looks.includes("dashed"))).toEqual([false, true]);

  await page.getByLabel("Cause").selectOption("Slip");
  await page.getByLabel("Effect").selectOption("Rain");
  await page.getByRole("button", { name: "Require", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("form a cycle");
  await page.getByRole("button", { name: "Stop requiring Slip → Rain" }).click();
  await expect(page.getByRole("alert")).toBeHidden();

  await clickOnCanvas(page, "Sprinkler", "Wet");
  await page.getByRole("button", { name: "Remove Sprinkler → Wet" }).click();
  await expect(graphStatus(page)).toHaveText("4 variables, 1 required, 0 forbidden");
  await learn(page);
  expect(await edgeTexts(page)).toContain("Rain --> Slip");
});

test("a knowledge file is checked against the data, and a malformed one changes nothing", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await dropFiles(page, { name: "broken.txt", content: "/knowledge\nforbiddirect\nRain Wet\nRain\n" });
  await expect(page.getByRole("alert")).toContainText("broken.txt, line 4");
  await expect(projectItem(page, "broken")).toHaveCount(0);

  await dropFiles(page, { name: "prior.txt", content: "/knowledge\r\naddtemporal\r\n1 Rian Spr*\r\n2 Wet <img>\r\n" });
  await expect(tier(page, "Tier 1")).toContainText("not in the data");
  await page.getByLabel("Replace Rian by").selectOption("Rain");
  await page.getByRole("button", { name: "Remove <img>" }).click();
  await expect(tier(page, "No tier").locator("[draggable]")).toHaveText(["Slip"]);
  expect((await exported(page, "Knowledge file (Tetrad)")).text).toContain("1 Rain Spr*\n2 Wet\n");
});
