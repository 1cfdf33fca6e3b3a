import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  dropFiles,
  edgeTexts,
  expect,
  exported,
  finishWizard,
  importTable,
  learn,
  projectItem,
  reload,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";

test("a project goes to a file and comes back, with or without its data", async ({ page }) => {
  const table = sprinklerTable();
  await importTable(page, table);
  await learn(page);
  const whole = await exported(page, /^Project file$/);
  const bare = await exported(page, "Project file without the data");
  const textOf = (bytes: Uint8Array) => Object.values(unzipSync(bytes)).map((member) => strFromU8(member));
  const firstCell = String(table.content).split("\n")[1].split(",")[0];
  expect(textOf(whole.bytes)).toContain(table.content);
  expect(textOf(bare.bytes).join()).not.toContain(firstCell);

  const newer = zipSync({ ...unzipSync(whole.bytes), "whence.json": strToU8('{ "formatVersion": 99 }') });
  await dropFiles(page, { name: "newer.whence", content: newer });
  await expect(page.getByText("newer.whence was saved by a newer Whence")).toBeVisible();
  await dropFiles(page, { name: "cut.whence", content: whole.bytes.subarray(0, 2000) });
  await expect(page.getByText(/cut.whence.*cut short/)).toBeVisible();
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await page.getByRole("button", { name: "Whence: all projects" }).click();
  await dropFiles(page, { name: "renamed.zip", content: whole.bytes });
  await reload(page);
  await learn(page);
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await dropFiles(page, { name: bare.name, content: bare.bytes });
  await expect(page.getByRole("list", { name: "Runs" }).getByRole("listitem")).toHaveCount(1);
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
  await projectItem(page, "sprinkler").click();
  await expect(page.getByRole("main")).toContainText("saved without the data");
  for (const content of [sprinklerTable(50).content, table.content]) {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: "Attach the data" }).click(),
    ]);
    await chooser.setFiles({ name: table.name, mimeType: "text/csv", buffer: Buffer.from(content) });
    await expect(page.getByText("their checksums differ")).toBeVisible();
  }
  await learn(page);
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("the installed app opens the files that the desktop hands it", async ({ page, request }) => {
  const { file_handlers: handlers } = await (await request.get("manifest.webmanifest")).json();
  expect(Object.values(handlers[0].accept).flat()).toEqual(expect.arrayContaining([".csv", ".whence"]));
  await page.addInitScript(({ name, content }) => {
    const files = [{ getFile: async () => new File([String(content)], name) }];
    Object.defineProperty(window, "launchQueue", { value: { setConsumer: (consume) => consume({ files }) } });
  }, sprinklerTable());
  await page.reload();
  await finishWizard(page);
  await expect(projectItem(page, "sprinkler")).toBeVisible();
});
