import type { Page } from "@playwright/test";
import {
  chooseFromMenu,
  downloaded,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  importTable,
  learn,
  openTab,
  projectItem,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { chainTable, cohortTable, jobs, setNumber } from "./run-helpers.ts";

const saveState = (page: Page) => page.getByTestId("save-state");
const goHome = (page: Page) => page.getByRole("button", { name: "Whence: all projects" }).click();

async function anotherTab(page: Page) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  return other;
}

/** Ends the tab's process with no warning, and opens the app again. */
async function killAndReopen(page: Page) {
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent("crash");
  session.send("Page.crash").catch(() => {});
  await crashed;
  return anotherTab(page);
}

test("a tab killed in mid-save leaves the last whole project", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await expect(saveState(page)).toHaveText("Saved");
  // The next save deletes its item, and then keeps its transaction open for ever.
  await page.evaluate(() => {
    IDBTransaction.prototype.commit = function () {
      const store = this.objectStore("projects");
      const spin = () => store.count().addEventListener("success", spin);
      spin();
    };
  });
  await chooseFromMenu(page, "Actions for FGES", "Delete");
  await expect(saveState(page)).toHaveText("Saving…");
  expect(await edgeTexts(await killAndReopen(page))).toEqual(SPRINKLER_EDGES);
});

test("a bootstrap whose tab was killed resumes, and gives the table of an unbroken one", async ({ page }) => {
  await importTable(page, chainTable(8, 200));
  await page.getByLabel("Bootstrap").check();
  await setNumber(page, "Replicates", 20);
  await learn(page);
  const unbroken = await exported(page, "Strength table, whole");
  await setNumber(page, "Replicates", 8);
  await learn(page);
  // From here no request reaches a worker, so the job is sure to be under way when the tab dies.
  await page.evaluate(() => void (Worker.prototype.postMessage = () => {}));
  await openTab(page, "Inspect");
  await setNumber(page, "More replicates", 12);
  await page.getByRole("button", { name: "Add replicates" }).click();
  await expect(jobs(page).getByText("Running")).toBeVisible();
  const count = (tab: Page) => tab.getByRole("region", { name: "How sure" }).getByRole("definition").first();
  await expect(count(page)).toHaveText("8 of 20");
  await expect(saveState(page)).toHaveText("Saved");

  const reopened = await killAndReopen(page);
  await expect(count(reopened)).toHaveText("20");
  expect((await exported(reopened, "Strength table, whole")).text).toBe(unbroken.text);
});

test("with storage full, the work stays on screen and is saved once there is room", async ({ page }) => {
  await page.addInitScript(() => {
    const put = Reflect.get(IDBObjectStore.prototype, "put");
    IDBObjectStore.prototype.put = function (...entry) {
      if (sessionStorage.isFull) throw new DOMException("", "QuotaExceededError");
      return put.apply(this, entry);
    };
    navigator.storage.persist = async () => !(sessionStorage.wasAsked = "yes");
  });
  await page.reload();
  await importTable(page, sprinklerTable());
  await expect(saveState(page)).toHaveText("Saved");
  expect(await page.evaluate(() => sessionStorage.wasAsked)).toBe("yes");
  await chooseFromMenu(page, "Settings", "Storage");
  await expect(page.getByRole("dialog")).toContainText(/use [\d.]+ \w+ of the [\d.]+ \w+ that this browser allows/);
  await page.keyboard.press("Escape");

  await page.evaluate(() => (sessionStorage.isFull = "yes"));
  await learn(page);
  await expect(page.getByText("could not be saved: the browser's storage is full")).toBeVisible();
  await goHome(page);
  await expect(page.getByText("so it stays open")).toBeVisible();
  await page.evaluate(() => sessionStorage.removeItem("isFull"));
  await page.getByRole("button", { name: "Save again" }).click();
  await expect(saveState(page)).toHaveText("Saved");
  await page.reload();
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("with storage denied, everything works and the project leaves as a file", async ({ page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    IDBFactory.prototype.open = deny;
    LockManager.prototype.request = async () => deny();
    Object.defineProperty(window, "localStorage", { get: deny });
  });
  await page.reload();
  await importTable(page, sprinklerTable());
  await learn(page);
  await expect(saveState(page)).toHaveText("Not saved");
  const file = await downloaded(page, () => page.getByRole("button", { name: "Save as a file" }).click());
  await goHome(page);
  await expect(page.getByRole("button", { name: "Choose a file" })).toBeVisible();
  await dropFiles(page, { name: file.name, content: file.bytes });
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
});

test("a second tab takes the project over, with all that the first had done", async ({ page }) => {
  await importTable(page, sprinklerTable());
  const other = await anotherTab(page);
  await expect(other.getByText("This project is open in another tab")).toBeVisible();
  await page.bringToFront();
  await learn(page);
  await other.getByRole("button", { name: "Use it here" }).click();
  await expect(page.getByText("is now open in another tab")).toBeVisible();
  expect(await edgeTexts(other)).toEqual(SPRINKLER_EDGES);

  await page.getByRole("button", { name: "Delete sprinkler" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(page.getByText("This project is open in another tab")).toBeVisible();
  await other.reload();
  await expect(projectItem(other, "FGES")).toBeVisible();
});

/** Every worker's GPU device is really destroyed, just after it has been given its `count`th batch of work. */
async function loseGpuAfter(page: Page, count: number) {
  const prelude = `{
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      const device = await requestDevice.call(this, descriptor);
      const submit = device.queue.submit.bind(device.queue);
      let left = ${count};
      device.queue.submit = (work) => (submit(work), --left === 0 && device.destroy());
      return device;
    };
  }`;
  await page.route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `if (self.document === undefined) ${prelude}\n${await response.text()}` });
  });
  await page.reload();
}

/** Learns on the CPU and then on a GPU that is lost, and expects the same result. */
async function expectCpuToTakeOver(page: Page) {
  await learn(page);
  const onCpu = await exported(page, "Graph as edge list");
  expect(await edgeTexts(page)).not.toEqual([]);
  await chooseFromMenu(page, /^Compute: /, /WebGPU/);
  await learn(page);
  expect((await exported(page, "Graph as edge list")).text).toBe(onCpu.text);
  await expect(page.getByRole("button", { name: /^Compute: / })).toHaveText(/^SIMD/);
  await openTab(page, "Inspect");
  await expect(page.getByText(/The GPU failed \(.+\), so the job carried on on the CPU/)).toBeVisible();
}

test("a search whose GPU is lost carries on on the CPU", async ({ page }) => {
  await loseGpuAfter(page, 1);
  await importTable(page, sprinklerTable());
  await expectCpuToTakeOver(page);
});

test("a training whose GPU is lost carries on on the CPU", async ({ page }) => {
  await loseGpuAfter(page, 2);
  await importTable(page, cohortTable(80, 4));
  await page.getByText("Advanced").click();
  await setNumber(page, "Hidden size", 4);
  await setNumber(page, "Training steps", 20);
  await expectCpuToTakeOver(page);
});

test("a panel that fails leaves the rest of the app working", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await page.route("**/edge-table-*.js", (route) => route.abort());
  await openTab(page, "Edges");
  await expect(page.getByRole("heading", { name: "This part could not be shown" })).toBeVisible();
  await openTab(page, "Graph");
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await page.unrouteAll();
  await openTab(page, "Edges");
  await expect(saveState(page)).toHaveText("Saved");
  await page.getByRole("button", { name: "Reload Whence" }).click();
  await expect(page.getByRole("table", { name: "Edges" })).toBeVisible();
});
