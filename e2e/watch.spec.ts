import AxeBuilder from "@axe-core/playwright";
import {
  chooseFromMenu,
  drawnEdges,
  edgeTexts,
  expect,
  graphStatus,
  importTable,
  learn,
  openTab,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";

test("PC and FGES are stepped through by buttons and keys, also while presenting", async ({ page }) => {
  const caption = page.getByRole("status", { name: "What the search does" });
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const coloured = async (colour: string) =>
    (await drawnEdges(page)).filter(({ looks }) => looks.includes(colour)).map(({ text }) => text);
  await importTable(page, sprinklerTable());
  await page.getByLabel("Method", { exact: true }).selectOption("pc");
  await learn(page);
  await openTab(page, "Watch");
  await expect(caption).toContainText("PC starts with every pair joined");
  await expect.poll(() => edgeTexts(page)).toHaveLength(6);

  await page.keyboard.press("ArrowRight");
  await expect(caption).toContainText(/Rain and Sprinkler show no relation \(p = 0\.\d+\), so the edge goes/);
  expect(await coloured("red")).toEqual(["Rain --- Sprinkler"]);
  await expect(graphStatus(page)).toHaveText("4 variables, 5 edges");
  await press("Next step");
  await expect(caption).toContainText("Rain and Wet are related (p < 0.001)");
  expect(await coloured("blue")).toEqual(["Rain --- Wet"]);
  await page.keyboard.press("Shift+ArrowRight");
  await expect(caption).toContainText("Rain and Slip show no relation with Wet held fixed");
  await page.keyboard.press("End");
  await expect.poll(() => edgeTexts(page)).toEqual(SPRINKLER_EDGES);
  await press("Previous change");
  await expect(caption).toContainText("Meek's rule 1");
  await page.keyboard.press("ArrowLeft");
  await expect.poll(() => coloured("green")).toEqual(["Rain --> Wet", "Sprinkler --> Wet"]);
  expect(await edgeTexts(page)).toContain("Wet --- Slip");
  expect((await new AxeBuilder({ page }).include("main").analyze()).violations).toEqual([]);

  await page.getByLabel("Method", { exact: true }).selectOption("fges");
  await learn(page);
  await openTab(page, "Watch");
  await expect(caption).toContainText("FGES starts with no edges");
  await chooseFromMenu(page, "Present", "Present this view");
  await expect(page.getByRole("button", { name: "Stop presenting" })).toBeVisible();
  for (let move = 0; move < 3; move++) await page.keyboard.press("PageDown");
  await expect(caption).toContainText(/Adding \w+ → Wet improves the score most.*That also directs/);
  await expect(caption).toBeInViewport({ ratio: 1 });
  await expect.poll(() => edgeTexts(page)).toEqual(SPRINKLER_EDGES);
  await page.keyboard.press("PageUp");
  await expect.poll(() => edgeTexts(page)).toHaveLength(2);
  await press("Play");
  await expect.poll(() => edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});
