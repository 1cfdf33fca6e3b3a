import type { Page } from "@playwright/test";
import {
  button,
  chooseFromMenu,
  clickOnCanvas,
  downloaded,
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

const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
const GARDEN = `network Garden {}
variable Rain { type discrete [2] { yes, no }; }
variable Wet { type discrete [3] { dry, damp, soaked }; }
variable Slip { type discrete [2] { yes, no }; }
probability (Rain) { table 0.2, 0.8; }
probability (Wet | Rain) { (yes) 0.1, 0.3, 0.6; (no) 0.7, 0.2, 0.1; }
probability (Slip | Wet) { (dry) 0, 1; (damp) 0.2, 0.8; (soaked) 0.5, 0.5; }`;

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const monitor = (page: Page, name: string) => page.getByRole("main").getByRole("group", { name, exact: true });

async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

async function applyDictionary(page: Page, name: string, content: string) {
  await dropFiles(page, { name, content });
  await button(page, /^Apply \d/).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("a network's properties show in its monitors, and renaming keeps what refers to them", async ({ page }) => {
  await dropFiles(page, { name: "Garden.bif", content: GARDEN });
  await expect(monitor(page, "Wet")).toContainText("58.0%");
  await dropFiles(page, { name: "scenarios.txt", content: "?Rain?:yes//Storm" });
  await button(page, "Rain = yes").click();
  await expect(graphStatus(page)).toContainText("Storm");
  await chooseFromMenu(page, "Present", /^Save this view/);
  await openTab(page, "Ask");
  await field(page, "Treatment").selectOption("Rain");
  await field(page, "Outcome").selectOption("Slip");
  await button(page, /^Keep/).click();

  await openTab(page, "Inspect");
  await field(page, "Node to inspect").selectOption("Wet");
  await enter(page, "Long name of soaked", "Under water");
  await enter(page, "Value of soaked", "10");
  await expect(monitor(page, "Wet")).toContainText(/Under water.*mean.*6\.3/);
  await enter(
    page,
    "Comment",
    '<b>Lawn</b><img src=x onerror="alert(1)"><script>alert(2)</script><a href="javascript:alert(3)">x</a>',
  );
  await expect
    .poll(() => page.getByTestId("comment").innerHTML())
    .toBe('<b>Lawn</b><a target="_blank" rel="noopener noreferrer">x</a>');
  await page.getByText("Cost, image and location").click();
  await field(page, "Not observable").check();
  await button(page, "Wet = dry").click();
  await expect(page.getByText("Wet cannot be observed.")).toBeVisible();
  await applyDictionary(page, "costs.txt", "Rain=4");
  await expect(graphStatus(page)).toContainText("cost 4");

  await field(page, "Node to inspect").selectOption("Rain");
  await enter(page, "Name", "Weather");
  await enter(page, "Name of yes", "rainy");
  await expect(button(page, "Weather = rainy")).toHaveAttribute("aria-pressed", "true");
  await expect(graphStatus(page)).toContainText("Storm");
  await button(page, "Clear evidence").click();
  await reload(page);
  await page.getByRole("list", { name: /views/i }).getByTitle("Garden").first().click();
  await expect(button(page, "Weather = rainy")).toHaveAttribute("aria-pressed", "true");

  await openTab(page, "Inspect");
  await field(page, "Node to inspect").selectOption("Wet");
  await button(page, "Merge states").click();
  await field(page, "dry").check();
  await field(page, "damp").check();
  await button(page, "Merge").click();
  await expect(button(page, "Wet = _dry+damp")).toContainText("40.0%");
  await expect(button(page, "Slip = yes")).toContainText("%");

  await page
    .getByRole("list", { name: /answers/i })
    .getByRole("button")
    .first()
    .click();
  await button(page, "Ask again").click();
  await expect(field(page, "Treatment")).toHaveValue("Weather");
});

test("a dictionary is previewed, applied as one step and exported", async ({ page }) => {
  await dropFiles(page, { name: "Garden.bif", content: GARDEN });
  await expect(monitor(page, "Wet")).toBeVisible();
  await dropFiles(page, { name: "words.txt", content: "Wet.dry=Bone dry\r\nWet.moist=Oops\r\n\r\nyes=Да\r\n" });
  await expect(page.getByText("Its lines fit state renaming and state long names")).toBeVisible();
  await field(page, "It holds").selectOption("State long names");
  await expect(page.getByRole("table", { name: "Lines passed over" })).toContainText("2No state is named “Wet.moist”");
  await expect(page.getByRole("table", { name: "Changes" })).toContainText("1Wet = dry–Bone dry");
  await button(page, "Apply 3 changes").click();
  await expect(monitor(page, "Slip")).toContainText("Да");

  await chooseFromMenu(page, "Export", "Dictionary of properties…");
  await field(page, "Property").selectOption("longName");
  await field(page, "Start with a byte order mark").check();
  const file = await downloaded(page, () => button(page, "Save 3 lines").click());
  expect(file.text).toBe("\ufeffRain.yes=Да\nWet.dry=Bone dry\nSlip.yes=Да\n");
  await button(page, /^Undo/).click();
  await expect(page.getByRole("main")).not.toContainText(/Да|Bone dry/);

  await dropFiles(page, { name: "a.txt", content: "Rain=icons/cloud.png" }, { name: "cloud.png", content: PIXEL });
  await button(page, "Apply 1 change").click();
  await expect(monitor(page, "Rain").locator("img")).toBeVisible();
  await applyDictionary(page, "b.txt", "Rain->Wet=D55E00");
  await page.getByText("Names", { exact: true }).click();
  await edgeTexts(page);
  expect((await exported(page, "Figure as SVG")).text).toMatch(/stroke="#D55E00"[^]*<image /);
  expect((await exported(page, "Figure as PDF")).text).toContain("/Subtype /Image");
});

test("rules set on a run steer the next search, and a network is cut and learned again", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await clickOnCanvas(page, "Wet", "Slip");
  await page.getByText("Properties", { exact: true }).click();
  await page.getByRole("group", { name: "Wet → Slip" }).getByLabel("Forbidden").check();
  await expect(projectItem(page, "Knowledge of sprinkler")).toBeVisible();
  await learn(page);
  expect(await edgeTexts(page)).toContain("Slip --> Wet");

  await applyDictionary(page, "x.txt", "Rain=0072B2");
  await applyDictionary(page, "coefficients.txt", "Sprinkler=100");
  await button(page, "Use MDL").click();
  await expect(button(page, "Use MDL")).toBeHidden();
  await button(page, "Fit network").click();
  await expect(monitor(page, "Rain")).toBeVisible();
  await openTab(page, "Inspect");
  await field(page, "Node to inspect").selectOption("Rain");
  await expect(button(page, "Blue")).toHaveAttribute("aria-pressed", "true");
  await field(page, "Node to inspect").selectOption("Wet");
  await enter(page, "Name", "Lawn");
  await button(page, "Rediscretize").click();
  await page.getByText("By hand").click();
  await field(page, "Thresholds").fill("0");
  await page.getByRole("dialog").getByRole("button", { name: "Rediscretize" }).click();
  await enter(page, "Long name of >0", "Wet through");
  await button(page, "About the whole network").click();
  await button(page, "Learn the arcs").click();
  await expect(page.getByText(/now has \d arcs/)).toBeVisible();
  await expect(monitor(page, "Lawn")).toContainText(/<=0.*Wet through/);
  const arcs = await edgeTexts(page);
  expect(arcs).toContain("Slip --> Lawn");
  expect(arcs.filter((arc) => arc.endsWith("Sprinkler"))).toEqual([]);
});

test("a dictionary of states dropped on a table makes a network, whose states merge by a target", async ({ page }) => {
  const rows = Array.from(
    { length: 160 },
    (_, row) => `${"abcd"[row % 4]},${(row % 2 === 0) === row % 9 > 0 ? "y" : "n"}`,
  );
  await importTable(page, { name: "cars.csv", content: ["Car,Sold", ...rows].join("\n") });
  await dropFiles(page, { name: "renaming.txt", content: "Car.a=Audi" });
  await button(page, "Make a network").click();
  await button(page, "Apply 1 change").click();
  await applyDictionary(page, "arcs.txt", "Car->Sold=true");
  await expect(graphStatus(page)).toContainText("1 edge");
  await field(page, "Node to inspect").selectOption("Car");
  await button(page, "Merge states").click();
  await page.getByText("Compare with a target").click();
  await field(page, "Target").selectOption("Sold");
  await enter(page, "Or merge them automatically into", "2");
  await button(page, "Merge").click();
  await expect(monitor(page, "Car")).toContainText(/_Audi\+c.*50\.0%.*_b\+d.*50\.0%/);
});
