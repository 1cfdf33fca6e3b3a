import { readFileSync } from "node:fs";
import { test as base, expect, type Page } from "@playwright/test";
import { Random } from "../src/engine/numeric/random.ts";

export { expect };

/** Opens the start screen, and fails the test on an uncaught error, a native dialog or a request to another origin. */
export const test = base.extend({
  page: async ({ page, baseURL }, run) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("request", (request) => {
      if (!/^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        faults.push(`Request to ${request.url()}`);
    });
    page.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") faults.push(`Native dialog: ${dialog.message()}`);
      void dialog.accept();
    });
    await page.goto(baseURL!);
    await expect(page.getByRole("button", { name: "Choose a file" })).toBeVisible();
    await run(page);
    expect(faults).toEqual([]);
  },
});

export interface TestFile {
  name: string;
  content: string | Uint8Array;
}

export async function dropFiles(page: Page, ...files: TestFile[]) {
  const encoded = files.map(({ name, content }) => ({ name, base64: Buffer.from(content).toString("base64") }));
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of dropped) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      dataTransfer.items.add(new File([bytes], name));
    }
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

export async function finishWizard(page: Page) {
  await page.getByRole("button", { name: "Finish with defaults" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function importTable(page: Page, file: TestFile) {
  await dropFiles(page, file);
  await finishWizard(page);
  await expect(projectItem(page, file.name.replace(/\.\w+$/, "")).first()).toBeVisible();
}

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const projectItem = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Project" }).getByTitle(name);
export const graphStatus = (page: Page) => page.getByRole("status", { name: "Graph status" });
export const canvas = (page: Page) => page.getByRole("img", { name: /^Graph of/ });
export const openTab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();
export const canvasIsDrawn = (page: Page) => expect(canvas(page)).toHaveAttribute("aria-busy", "false");

/** Presses Learn with the form as it stands, and waits for the graph. */
export async function learn(page: Page) {
  const runs = page.getByRole("list", { name: "Runs" }).getByRole("listitem");
  await openTab(page, "Learn");
  const before = await runs.count();
  await page.getByRole("button", { name: "Learn", exact: true }).click();
  await expect(runs).toHaveCount(before + 1);
  await expect(page.getByRole("region", { name: "Jobs" }).getByText(/^(Queued|Running)$/)).toHaveCount(0, {
    timeout: 90_000,
  });
  await canvasIsDrawn(page);
}

export async function reload(page: Page) {
  await expect(page.getByTestId("save-state")).toHaveText("Saved");
  await page.reload();
}

export async function chooseFromMenu(page: Page, button: string | RegExp, entry: string | RegExp) {
  await page.getByRole("button", { name: button, exact: true }).click();
  await page.getByRole("menuitem", { name: entry }).click();
}

export async function downloaded(page: Page, click: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString("utf8") };
}

export const exported = (page: Page, entry: string | RegExp) =>
  downloaded(page, () => chooseFromMenu(page, "Export", entry));

/** The page coordinates of a node, or of the middle of the edge between two. */
export async function pointOf(page: Page, name: string, other?: string): Promise<{ x: number; y: number }> {
  await canvasIsDrawn(page);
  // Cytoscape finds what was clicked in its last frame.
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  return canvas(page).evaluate(
    (element, [a, b]) => {
      const { cy } = Reflect.get(element, "_cyreg");
      const node = cy.getElementById(`n:${a}`);
      const point = b ? node.edgesWith(cy.getElementById(`n:${b}`))[0].renderedMidpoint() : node.renderedPosition();
      const { left, top } = element.getBoundingClientRect();
      return { x: left + point.x, y: top + point.y };
    },
    [name, other],
  );
}

export async function clickOnCanvas(page: Page, name: string, other?: string) {
  const { x, y } = await pointOf(page, name, other);
  await page.mouse.click(x, y);
}

/** The edges on the canvas, sorted, each as "A --> B" with its classes in `looks`. */
export async function drawnEdges(page: Page): Promise<{ text: string; looks: string[] }[]> {
  await canvasIsDrawn(page);
  const edges = await canvas(page).evaluate((element) => {
    const drawn = [];
    for (const edge of Reflect.get(element, "_cyreg").cy.edges().toArray()) {
      const mark = (end: string, arrow: string) =>
        edge.hasClass(`${end}-arrow`) ? arrow : edge.hasClass(`${end}-circle`) ? "o" : "-";
      const text = `${edge.source().data("name")} ${mark("source", "<")}-${mark("target", ">")} ${edge.target().data("name")}`;
      drawn.push({ text, looks: edge.classes() });
    }
    return drawn;
  });
  return edges.sort((a, b) => a.text.localeCompare(b.text));
}

export const edgeTexts = async (page: Page) => (await drawnEdges(page)).map((edge) => edge.text);

/** Linear Gaussian rows in which Rain and Sprinkler cause Wet, and Wet causes Slip. */
export function sprinklerTable(rows = 600): TestFile {
  const random = new Random(1);
  const lines = Array.from({ length: rows }, () => {
    const [rain, sprinkler] = [random.normal(), random.normal()];
    const wet = 0.8 * rain + 0.7 * sprinkler + random.normal();
    return [rain, sprinkler, wet, 0.9 * wet + random.normal()].map((value) => value.toFixed(4)).join(",");
  });
  return { name: "sprinkler.csv", content: ["Rain,Sprinkler,Wet,Slip", ...lines].join("\n") };
}

export const SPRINKLER_EDGES = ["Rain --> Wet", "Sprinkler --> Wet", "Wet --> Slip"];
