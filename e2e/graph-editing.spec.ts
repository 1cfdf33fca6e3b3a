import {
  canvas,
  chooseFromMenu,
  clickOnCanvas,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  graphStatus,
  importTable,
  learn,
  projectItem,
  reload,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";

const PAG = "Graph Nodes:\nA;B;C;D;E;F\n\nGraph Edges:\n1. A o-> B\n2. B <-> C\n3. C --> D\n4. A o-o E\n5. E --- F\n";

test("a graph is drawn from nothing, with a latent node", async ({ page }) => {
  await page.getByRole("button", { name: "Draw a graph" }).click();
  for (const [name, x] of [
    ["Smoking", 200],
    ["Cancer", 500],
  ] as const) {
    await canvas(page).dblclick({ position: { x, y: 200 } });
    await page.getByLabel("Name", { exact: true }).fill(name);
    await page.keyboard.press("Enter");
  }
  await page.getByRole("button", { name: "Add a latent variable" }).click();
  await page.getByLabel("Add an arrow to").selectOption("Cancer");
  await page.getByRole("radio", { name: "Draw arrows" }).check();
  await page.keyboard.press("Escape");
  await clickOnCanvas(page, "Smoking");
  await clickOnCanvas(page, "Cancer");
  await expect(graphStatus(page)).toHaveText("3 variables, 2 edges · directed acyclic graph (DAG)");
  await reload(page);
  expect(await edgeTexts(page)).toEqual(["L1 --> Cancer", "Smoking --> Cancer"]);
  expect((await exported(page, "Graph as DAGitty text")).text).toMatch(/L1 \[latent/);
});

test("a run is edited as a copy: edges are reversed and removed, and undo restores them", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await page.getByRole("button", { name: "Edit a copy" }).click();
  await expect(page.getByRole("radio", { name: "Draw arrows" })).toBeVisible();
  await clickOnCanvas(page, "Wet", "Slip");
  await page.getByRole("button", { name: "Reverse" }).click();
  await expect(page.getByRole("heading", { name: "Slip is a direct cause of Wet" })).toBeVisible();
  await clickOnCanvas(page, "Rain", "Wet");
  await page.getByLabel("Kind of edge").selectOption("Hidden common cause");
  await expect(page.getByRole("heading", { name: "Rain and Wet share a hidden cause" })).toBeVisible();
  await clickOnCanvas(page, "Sprinkler", "Wet");
  await page.getByRole("button", { name: "Remove edge" }).click();
  await expect.poll(() => edgeTexts(page)).toEqual(["Rain <-> Wet", "Slip --> Wet"]);

  for (let step = 0; step < 3; step++) await page.getByRole("button", { name: /^Undo/ }).click();
  await expect.poll(() => edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("every endpoint mark is drawn and explained, and each format reads back the same", async ({ page }) => {
  await dropFiles(page, { name: "pag.txt", content: PAG });
  const drawn = await edgeTexts(page);
  expect(drawn).toEqual(["A o-> B", "A o-o E", "B <-> C", "C --> D", "E --- F"]);
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem")).toHaveCount(5);
  await clickOnCanvas(page, "A", "B");
  await expect(page.getByRole("heading", { name: "B does not cause A" })).toBeVisible();

  for (const [index, format] of ["Tetrad JSON", "DAGitty text", "edge list"].entries()) {
    const { bytes } = await exported(page, `Graph as ${format}`);
    await dropFiles(page, { name: `copy${index}.txt`, content: bytes });
    await expect(projectItem(page, `copy${index}`)).toHaveAttribute("aria-current", "true");
    expect(await edgeTexts(page)).toEqual(drawn);
  }
  expect((await exported(page, "Graphviz DOT")).text).toContain("odot");
  expect((await exported(page, "GraphML")).text).toContain("circle");
});

test("a malformed graph file gets its line number and changes nothing", async ({ page }) => {
  await dropFiles(page, { name: "pag.txt", content: PAG });
  await expect(graphStatus(page)).toHaveText(/^6 variables, 5 edges/);
  await dropFiles(page, { name: "broken.txt", content: PAG.replace("C --> D", "C --> Z") });
  await expect(page.getByRole("alert")).toContainText("broken.txt, line 7: Z is not among the graph's nodes");
  await expect(page.getByRole("list", { name: "Graphs" }).getByRole("listitem")).toHaveCount(1);
  await chooseFromMenu(page, "Actions for pag", "Delete");
  await expect(page.getByRole("heading", { name: "Nothing is open" })).toBeVisible();
});
