import type { Page } from "@playwright/test";
import {
  button,
  canvasIsDrawn,
  edgeTexts,
  expect,
  graphStatus,
  projectItem,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { arrowTo, focusIsKept, fromMenu, openFile, pick, press, tabTo, type } from "./keys.ts";
import { grid, region, table } from "./wizard-helpers.ts";

const row = (page: Page, name: string, cells: string | RegExp) =>
  page.getByRole("table", { name }).getByRole("row", { name: cells, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const view = (page: Page, name: string) => arrowTo(page.getByRole("tablist", { name: "Views" }), name);
const panel = (page: Page, name: string) => arrowTo(page.getByRole("tablist", { name: "Panels" }), name);
const choose = (page: Page, group: string, name: string) =>
  arrowTo(page.getByRole("radiogroup", { name: group }), name);
const inMain = (page: Page, name: string | RegExp) => page.getByRole("main").getByRole("button", { name, exact: true });

test.beforeEach(({ page }) => page.keyboard.press("Tab"));
test.afterEach(({ page }) => focusIsKept(page));

test("a table becomes a graph, an edited graph and a model with evidence, by keyboard alone", async ({ page }) => {
  await openFile(button(page, "Choose a file"), sprinklerTable());
  await expect(grid(page)).toBeVisible();
  await press(button(page, "Finish with defaults"));
  await press(button(page, "Learn"));
  await expect(graphStatus(page)).toContainText("3 edges");
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await tabTo(page.getByRole("searchbox", { name: "Find a variable" }));
  await page.keyboard.type("slip\n");
  await expect(page.getByRole("heading", { name: "Slip", exact: true })).toBeVisible();
  await press(button(page, "Graph as text"));
  await press(row(page, "Drawn edges", "Rain --> Wet causes"));
  await expect(page.getByRole("heading", { name: "Rain is a direct cause of Wet" })).toBeVisible();

  await press(button(page, "Edit a copy"));
  await choose(page, "Tool", "Draw arrows");
  await press(button(page, "Graph as text"));
  await press(row(page, "Drawn variables", "Rain"));
  await press(row(page, "Drawn variables", "Sprinkler"));
  await expect(row(page, "Drawn edges", /^Rain --> Sprinkler/)).toBeVisible();
  await press(row(page, "Drawn edges", /^Wet --> Slip/));
  await page.keyboard.press("Delete");
  await expect(graphStatus(page)).toContainText("3 edges");
  await page.keyboard.press("Control+z");
  await expect(graphStatus(page)).toContainText("4 edges");

  await press(button(page, "Fit network"));
  const state = page
    .getByRole("main")
    .getByRole("button", { name: /^Wet: <=/ })
    .first();
  await expect(state).toBeVisible();
  await canvasIsDrawn(page);
  await press(state);
  await expect(state).toHaveAttribute("aria-pressed", "true");
  await expect(graphStatus(page)).toContainText("P(evidence)");
  await press(button(page, "Graph as text"));
  await expect(row(page, "Drawn edges", /-->/)).toHaveCount(4);
});

test("the wizard's steps, knowledge, Ask, a comparison, the tools and factors work by keyboard", async ({ page }) => {
  test.slow();
  await openFile(button(page, "Choose a file"), sprinklerTable());
  await expect(grid(page)).toBeVisible();
  await tabTo(field(page, "Decimal mark"));
  await expect(page.getByRole("tooltip")).toContainText("whole part of a number");
  await press(button(page, "Next"));
  await press(grid(page), "End");
  await expect(region(page, "Slip")).toBeVisible();
  await press(button(page, "Next"));
  await type(field(page, "Required maximum"), "4");
  await expect(page.getByText(/^5\d\d of 600 rows kept/)).toBeVisible();
  await press(button(page, "Next"));
  await type(page.getByRole("textbox", { name: "Intervals" }), "2");
  await expect(page.getByRole("list", { name: "Intervals" }).getByRole("listitem")).toHaveCount(2);
  await press(button(page, "Next"));
  await press(button(page, "Finish with defaults"));
  await press(button(page, "Learn"));
  await expect(graphStatus(page)).toContainText("3 edges");

  await panel(page, "Ask");
  await pick(field(page, "Treatment"), "Wet");
  await pick(field(page, "Outcome"), "Slip");
  await press(button(page, "Estimate the effect"));
  await press(region(page, "Effect").getByRole("button", { name: "Keep" }));
  await expect(projectItem(page, "Effect of Wet on Slip")).toBeVisible();

  await fromMenu(button(page, "Add to the project"), "Prior knowledge");
  await press(inMain(page, "Slip"), "1");
  await press(inMain(page, "Wet"), "Space");
  await press(region(page, "Tier 2").getByRole("button", { name: "Move 1 here" }));
  await panel(page, "Rules");
  await pick(field(page, "Cause"), "Rain");
  await pick(field(page, "Effect"), "Sprinkler");
  await press(button(page, "Require"));
  await panel(page, "Learn");
  await press(button(page, "Learn"));
  await expect.poll(() => edgeTexts(page)).toEqual(expect.arrayContaining(["Rain --> Sprinkler", "Slip --> Wet"]));

  await press(button(page, "Tools"));
  await pick(field(page, "Add a step"), "Describe the graph");
  await expect(page.getByRole("list", { name: "Steps" }).getByRole("listitem")).toHaveText([/Describe the graph/]);
  await press(button(page, "Keep as a graph"));
  await view(page, "Compare");
  await press(button(page, "Compare"));
  await expect(graphStatus(page)).toContainText("pairs joined");

  await fromMenu(button(page, "Add to the project"), "Factor model");
  for (const name of ["Rain", "Wet"]) await press(inMain(page, name), "Space");
  await press(button(page, "New factor"));
  await type(field(page, "Name of factor 1"), "Weather");
  await press(inMain(page, "Slip"), "Space");
  await fromMenu(button(page, "Move to…"), "Weather");
  await expect(region(page, "Weather")).toContainText("3 indicators");
});

test("a network is built, set, presented, given data and made quantum by keyboard", async ({ page }) => {
  test.slow();
  await press(button(page, "Build a network"));
  for (const [place, name] of ["Rain", "Wet"].entries()) {
    await press(button(page, "Add node"));
    await expect(field(page, "Node name")).toHaveValue(/^Node/);
    await type(field(page, "Node name"), name);
    await expect(graphStatus(page)).toContainText(`${place + 1} variable`);
  }
  await pick(field(page, "Parents"), "Rain");
  await type(field(page, "P(yes | Rain = yes)"), "0.9");

  await view(page, "Monitors");
  await canvasIsDrawn(page);
  await press(inMain(page, "do: intervene on Rain"));
  await press(inMain(page, "Rain = yes"));
  await expect(inMain(page, "Wet = yes")).toContainText("90.0%");
  await fromMenu(button(page, "Present"), "Save this view");
  await press(button(page, "Clear evidence"));
  await expect(inMain(page, "Wet = yes")).toContainText("70.0%");
  await fromMenu(button(page, "Present"), "Present the saved views");
  await expect(inMain(page, "Wet = yes")).toContainText("90.0%");
  await press(button(page, "Stop presenting"));
  await press(button(page, "Clear evidence"));

  await press(button(page, "Associate data"));
  const diary = table("diary.csv", "Rain,Lawn", 20, (day) => `${day % 2 ? "yes" : "no"},${day % 3 ? "yes" : "no"}`);
  await openFile(button(page, "Choose a table"), diary);
  await expect(grid(page)).toBeVisible();
  await press(page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name: "Links" }));
  for (const side of [0, 1]) await press(page.getByRole("listbox").nth(side), "Home");
  await press(button(page, "Link"));
  await expect(page.getByText("Lawn → Wet").first()).toBeVisible();
  await press(button(page, "Finish with defaults"));
  await expect(page.getByText(/^Associated 20 rows/)).toBeVisible();

  await view(page, "Edit");
  await type(page.getByRole("searchbox", { name: "Find a variable" }), "rain");
  await press(page.getByRole("main").locator("summary", { hasText: "Advanced" }));
  await pick(field(page, "Kind of node"), "Quantum");
  await choose(page, "Given by", "Gates");
  await pick(field(page, "Add a gate"), "X:");
  await view(page, "Monitors");
  await expect(inMain(page, "Rain = no")).toContainText("100.0%");
});
