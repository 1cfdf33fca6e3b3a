import {
  canvas,
  canvasIsDrawn,
  chooseFromMenu,
  clickOnCanvas,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  finishWizard,
  graphStatus,
  importTable,
  learn,
  openTab,
  pointOf,
  projectItem,
  reload,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";

test("a dropped table becomes an explained graph, which survives a reload", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await expect(graphStatus(page)).toHaveText("4 variables, 0 edges");
  await learn(page);
  await expect(graphStatus(page)).toHaveText("4 variables, 3 edges · equivalence class (CPDAG)");
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText("causes");

  await clickOnCanvas(page, "Wet", "Slip");
  await expect(page.getByRole("heading", { name: "Wet is a direct cause of Slip" })).toBeVisible();

  await openTab(page, "Edges");
  const rows = page.getByRole("table", { name: "Edges" }).locator("tbody tr");
  await page.getByRole("button", { name: "Strength" }).click();
  await expect(rows.first()).toContainText("Wet is a direct cause of Slip");
  await page.getByRole("button", { name: "From" }).click();
  await expect(rows.first()).toContainText("Rain");

  await reload(page);
  await expect(rows).toHaveCount(3);
  await expect(page.getByRole("tab", { name: "Inspect" })).toHaveAttribute("aria-selected", "true");
  await expect(page.getByRole("tabpanel", { name: "Inspect" })).toContainText("600 of 600");
});

for (const [example, status, edge] of [
  ["Students", /^11 variables, 15 edges/, "Sleep --> Focus"],
  ["Customers", /^8 variables, 7 edges/, "Unhappy --> Left"],
  ["Penguins", /^7 variables/, expect.stringMatching(/island.*species|species.*island/)],
] as const) {
  test(`the ${example} example goes from its card to a graph`, async ({ page }) => {
    await page.getByRole("region", { name: "Examples" }).getByRole("button", { name: example }).click();
    await finishWizard(page);
    await learn(page);
    await expect(graphStatus(page)).toHaveText(status);
    expect(await edgeTexts(page)).toContainEqual(edge);
  });
}

test("the file picker opens a table, and the project is found again on the start screen", async ({ page }) => {
  const { name, content } = sprinklerTable();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Choose a file" }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
  await finishWizard(page);
  await learn(page);
  await page.getByRole("button", { name: "Whence: all projects" }).click();
  const recent = page.getByRole("region", { name: "Recent projects" });
  await recent.getByRole("button", { name: /^sprinkler/ }).click();
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await page.getByRole("button", { name: "Whence: all projects" }).click();
  await recent.getByRole("button", { name: "Delete sprinkler" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(recent).toBeHidden();
});

test("nodes can be dragged, found and laid out, and a drag can be undone", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  const before = await pointOf(page, "Slip");
  const wet = await pointOf(page, "Wet");
  expect(before.y).toBeGreaterThan(wet.y);
  await page.mouse.move(before.x, before.y);
  await page.mouse.down();
  await page.mouse.move(before.x + 150, before.y, { steps: 5 });
  await page.mouse.up();
  expect((await pointOf(page, "Slip")).x).toBeGreaterThan(before.x + 100);
  await page.keyboard.press("Control+z");
  await expect.poll(async () => (await pointOf(page, "Slip")).x).toBeCloseTo(before.x, 0);
  // Neither the drag nor its undoing may refit the view.
  expect(await pointOf(page, "Wet")).toEqual(wet);
  await page.getByRole("button", { name: "Redo: Move nodes" }).click();
  await expect.poll(async () => (await pointOf(page, "Slip")).x).toBeGreaterThan(before.x + 100);

  await chooseFromMenu(page, "Layout", /^Force/);
  await canvasIsDrawn(page);
  const zoom = () => canvas(page).evaluate((element) => Reflect.get(element, "_cyreg").cy.zoom());
  const fitted = await zoom();
  await page.getByRole("button", { name: "Zoom in" }).click();
  expect(await zoom()).toBeGreaterThan(fitted);

  await page.getByRole("searchbox", { name: "Find a variable" }).fill("rai");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Rain" })).toBeVisible();
  const dimmed = () =>
    canvas(page).evaluate((element) =>
      Reflect.get(element, "_cyreg")
        .cy.nodes(".dimmed")
        .map((node) => node.data("name")),
    );
  await expect.poll(dimmed).toEqual(["Sprinkler", "Slip"]);
});

test("figures and graph files are exported with hostile names as plain text", async ({ page }) => {
  const hostile = "<img src=x onerror=alert(1)>";
  const table = sprinklerTable();
  await importTable(page, {
    ...table,
    content: String(table.content).replace("Rain,Sprinkler,Wet", `${hostile},=1+1,__proto__`),
  });
  await learn(page);
  const svg = await exported(page, "Figure as SVG");
  const texts = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text")].map(
        (node) => node.textContent,
      ),
    svg.text,
  );
  expect(texts).toEqual([hostile, "=1+1", "__proto__", "Slip", "causes"]);
  expect((await exported(page, "Figure as PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");
  expect((await exported(page, "Figure as PDF")).text).toMatch(/^%PDF.*\(__proto__\) Tj.*\(causes\) Tj/s);
  expect((await exported(page, "Graph as edge list")).text).toContain("'=1+1");

  const tetrad = await exported(page, "Graph as Tetrad text");
  expect(tetrad.text).toContain("__proto__ --> Slip");
  await dropFiles(page, { name: "again.txt", content: tetrad.bytes });
  await expect(projectItem(page, "again")).toHaveAttribute("aria-current", "true");
  expect(await edgeTexts(page)).toContain("=1+1 --> __proto__");
});

test("the theme follows the system until it is chosen", async ({ page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await chooseFromMenu(page, "Settings", "Light theme");
  await page.reload();
  await expect.poll(background).toBe(light);
});
