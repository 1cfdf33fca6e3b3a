// Every screen of the studio and how to reach it. A new tab or panel is found by itself; a new dialog needs a line here.
import type { Page } from "@playwright/test";
import { FORMAT_VERSION } from "../src/project/migrations.ts";
import { button, chooseFromMenu, dropFiles, expect, openTab, projectItem } from "./helpers.ts";
import { itemButtons, openStoredProject, screenSettles } from "./stored-projects.ts";
import { field, goTo, grid, header, pick as pickFiles, table } from "./wizard-helpers.ts";

/** Looks at the settled screen. `part` selects what is new on it; without one, that is the top dialog or the page. */
export type Look = (screen: string, part?: string) => Promise<void>;

const CARS = table("cars.csv", "Price,Age,Make,Sold", 60, (row) =>
  [
    10.5 + ((row * 7) % 60),
    row % 9 ? 20.5 + row : "",
    ["Audi", "Fiat", "Kia"][row % 3],
    row % 3 && row % 7 ? "yes" : "no",
  ].join(),
);
const VISITS = table("visits.csv", "id,bmi_1,bmi_2,bmi_3,pulse_1,pulse_2,pulse_3", 12, (row) =>
  [`p${row}`, ...[20, 21, 23, 60, 64, 71].map((level) => level + ((row * level) % 7) + 0.5)].join(),
);
const TOWNS = table("towns.csv", "id,Town", 12, (row) => `p${row},${row % 2 ? "Ayr" : "Ely"}`);
const LATER_RAIN = table("later.csv", "Rain,Wet,Wind", 40, (row) => [row - 20.5, (row * 7) % 13, row % 3].join());

const dialog = (page: Page, name: string | RegExp) => page.getByRole("dialog", { name });
const choose = (page: Page, name: string) => page.getByRole("radio", { name, exact: true }).check();
const pick = (page: Page, name: string, label: string) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });
const openItem = (page: Page, group: RegExp, name: string) =>
  itemButtons(page, group)
    .and(page.getByTitle(name, { exact: true }))
    .click();

/** Opens a dialog, looks at it and closes it. */
async function visit(page: Page, look: Look, title: string, open: () => Promise<unknown>) {
  await open();
  await expect(dialog(page, title)).toBeVisible();
  await look(title);
  await dialog(page, title).getByRole("button", { name: "Close" }).first().click();
  await expect(dialog(page, title)).toBeHidden();
}

export async function startAndWizard(page: Page, look: Look) {
  const see = (title: string, open: () => Promise<unknown>) => visit(page, look, title, open);
  await look("Start");
  await see("Manual", () => button(page, "Manual").click());
  for (const entry of ["Storage", "Import preferences", "Measure this device"])
    await see(entry, () => chooseFromMenu(page, "Settings", entry));
  await see("Paste cells", () => button(page, "Paste cells").click());
  await page.keyboard.press("Control+k");
  await expect(page.getByRole("dialog")).toBeVisible();
  await look("Commands");
  await page.keyboard.press("Escape");

  await dropFiles(page, CARS);
  await expect(grid(page)).toBeVisible();
  await field(page, "Test set").selectOption("range");
  await look("Wizard structure");
  await goTo(page, "Types");
  await look("Wizard types");
  await goTo(page, "Filters and gaps");
  await header(page, "Age").click();
  await choose(page, "Replace");
  await expect(field(page, "Replace by")).toBeVisible();
  await look("Wizard gaps");
  await goTo(page, "Discretization");
  await expect(page.getByRole("list", { name: "Intervals" })).toBeVisible();
  await look("Wizard intervals");
  await page.getByRole("radio", { name: "Manual" }).click();
  await expect(page.getByRole("slider").first()).toBeVisible();
  await look("Wizard thresholds");
  for (const title of ["Generate a discretization", "Transfer thresholds"])
    await see(title, () => button(page, `${title}…`).click());
  await see("Some lines were passed over", () =>
    pickFiles(page, () => button(page, "Load discretizations").click(), {
      name: "cuts.txt",
      content: "Age=MANUAL 40\nSize=MANUAL 1",
    }),
  );
  await page.getByRole("listbox", { name: "Columns" }).getByText("Make", { exact: true }).click();
  await pick(page, "Target", "Sold");
  await expect(button(page, "Automatic aggregation…")).toBeEnabled();
  await look("Wizard states");
  await see("Automatic aggregation", () => button(page, "Automatic aggregation…").click());
  await goTo(page, "Report");
  await expect(page.getByRole("table", { name: "Variables" })).toBeVisible();
  await look("Wizard report");
  await button(page, "Cancel").click();

  await dropFiles(page, VISITS);
  await button(page, "Reshape").click();
  await expect(field(page, "Subjects are named by")).toBeVisible();
  await look("Wizard reshaping");
  await button(page, "Cancel").click();
  await dropFiles(page, VISITS, TOWNS);
  await expect(page.getByRole("region", { name: "Table 2" }).getByLabel("Identifier")).toBeVisible();
  await expect(grid(page)).toBeVisible();
  await look("Wizard join");
}

/** Each item's first view, and every other tab and panel once. */
async function tabsAndPanels(page: Page, look: Look, groups: RegExp) {
  const seen = new Set<string>();
  const lists = ["Views", "Panels"].map((name) => page.getByRole("tablist", { name }).getByRole("tab"));
  for (const item of await itemButtons(page, groups).all()) {
    await item.click();
    await screenSettles(page);
    const fresh = await Promise.all(
      lists.map(async (tabs, side) =>
        (await tabs.allTextContents()).filter((name, place) => side + place === 0 || seen.size < seen.add(name).size),
      ),
    );
    for (let turn = 0; turn < Math.max(...fresh.map(({ length }) => length)); turn++) {
      const names = fresh.map((ofSide) => ofSide[turn]);
      for (const [side, name] of names.entries()) if (name) await lists[side].getByText(name, { exact: true }).click();
      await look(
        [await item.innerText(), ...names].join(" "),
        ["main", "aside"].filter((_, side) => names[side]).join(),
      );
    }
  }
  expect(seen.size).toBeGreaterThan(5);
}

export async function dataAndRuns(page: Page, look: Look) {
  const see = (title: string, open: () => Promise<unknown>) => visit(page, look, title, open);
  await openStoredProject(page, FORMAT_VERSION);
  await button(page, "Graph as text").click();
  await look("Graph as text");
  await button(page, "Graph as text").click();
  await tabsAndPanels(page, look, /^(Data sets|Factor models|Knowledge|Runs)$/);

  await projectItem(page, "sprinkler.csv").click();
  await openTab(page, "Data");
  for (const mode of ["Distributions", "Two variables", "Missing values"]) {
    await choose(page, mode);
    await look(mode, "main");
  }
  await see("Test split", () => button(page, "Test split").click());
  await see("Save sprinkler.csv", () => chooseFromMenu(page, "Export", "Data with options…"));
  await see("Rename", () => chooseFromMenu(page, "Actions for sprinkler.csv", "Rename…"));
  await see("Open a recent source", () => chooseFromMenu(page, "Add to the project", "Recent sources"));

  await openItem(page, /^Runs$/, "FGES bootstrap");
  await see("Export for a cluster", () => chooseFromMenu(page, "Export", "Export for a cluster…"));
  await openTab(page, "Edges");
  await page.getByRole("main").getByRole("row", { name: /Rain/ }).first().click();
  await openTab(page, "Inspect");
  await look("An edge", "aside");
  await openTab(page, "Ask");
  await pick(page, "Treatment", "Wet");
  await pick(page, "Outcome", "Slip");
  await button(page, "Estimate the effect").click();
  await expect(button(page, "Try the bootstrap graphs")).toBeVisible();
  await look("An effect", "aside");
  for (const rung of ["Seeing", "Imagining"]) {
    await choose(page, rung);
    await look(rung, "aside");
  }
  await page.getByRole("region", { name: "Jobs" }).getByRole("button", { name: /^Jobs/ }).click();
  await look("Jobs", "[aria-label=Jobs]");

  await button(page, "Whence: all projects").click();
  await see("Delete sprinkler?", () => page.getByRole("button", { name: /^Delete sprinkler/ }).click());
}

export async function graphsAndModels(page: Page, look: Look) {
  const see = (title: string, open: () => Promise<unknown>) => visit(page, look, title, open);
  await openStoredProject(page, FORMAT_VERSION);
  await tabsAndPanels(page, look, /^(?!Data sets|Factor models|Knowledge|Runs|Saved views)/);

  await openItem(page, /^Network tools$/, "FGES, edited tools");
  await pick(page, "Add a step", "Simulate data");
  await expect(button(page, "Keep as a data set")).toBeVisible();
  await look("A step of the tools", "main, aside");

  await openItem(page, /^Models$/, "Mach-Zehnder interferometer");
  await openTab(page, "Edit");
  await openTab(page, "Inspect");
  await pick(page, "Node to inspect", "Phase plate");
  await expect(page.getByLabel("Add a gate")).toBeVisible();
  await look("A quantum node", "main, aside");

  await openItem(page, /^Models$/, "FGES network");
  await openTab(page, "Edit");
  await openTab(page, "Inspect");
  await see("Rediscretize nodes", () => button(page, "Rediscretize").click());
  await pick(page, "Node to inspect", "Wet");
  await look("A node", "main, aside");
  await see("Merge states", () => button(page, "Merge states").click());
  await page.getByLabel("Arc to inspect").selectOption({ index: 1 });
  await look("An arc", "main, aside");
  await see("Export a dictionary", () => chooseFromMenu(page, "Export", "Dictionary of properties…"));
  await see("Import a dictionary", () => dropFiles(page, { name: "colours.txt", content: "Rain=0072B2\nSnow=D55E00" }));
  await see("Generate data", () => chooseFromMenu(page, "Export", "Generated data…"));
  await see("Fill the gaps", () => chooseFromMenu(page, "Export", "Data with gaps filled…"));

  await openTab(page, "Over time");
  await pick(page, "After each step, this node", "Rain");
  await pick(page, "becomes", "itself: it never changes");
  await expect(button(page, "Download the probabilities (CSV)")).toBeEnabled();
  await look("Steps over time", "main");

  await openTab(page, "Monitors");
  await openTab(page, "Evidence");
  await choose(page, "Board");
  await see("Soft evidence", () => button(page, "Soft evidence on Rain").first().click());
  for (const section of ["Explain", "Method", "Scenarios"]) {
    await choose(page, section);
    await look(section, section === "Explain" ? "main, aside" : "aside");
  }
  await see("Store a scenario", () => button(page, "Store the evidence").click());
  await see("Batch run", () => button(page, "Batch").click());

  await button(page, "Associate data").click();
  await expect(button(page, "Choose a table")).toBeVisible();
  await look("Associate data");
  await dropFiles(page, LATER_RAIN);
  await goTo(page, "Types");
  await expect(page.getByRole("region", { name: "Unmatched columns" })).toBeVisible();
  await look("Associate types");
  await goTo(page, "Links");
  await expect(page.getByRole("status", { name: "Outcome" })).toBeVisible();
  await look("Associate links");
  await goTo(page, "Report");
  await expect(page.getByRole("table", { name: "Hidden nodes" })).toBeVisible();
  await look("Associate report");
  await button(page, "Cancel").click();

  await chooseFromMenu(page, "Present", "Present this view");
  await expect(button(page, "Stop presenting")).toBeVisible();
  await look("Presenting");
}

/** So that what is folded away is looked at too. */
export const unfold = (page: Page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
