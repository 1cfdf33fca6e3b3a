import { strFromU8, unzipSync } from "fflate";
import { FORMAT_VERSION } from "../src/project/migrations.ts";
import { edgeTexts, expect, graphStatus, openTab, projectItem, reload, SPRINKLER_EDGES, test } from "./helpers.ts";
import { itemButtons, openStoredProject, screenSettles, storedProject } from "./stored-projects.ts";

for (let format = 1; format <= FORMAT_VERSION; format++) {
  test(`a project of format ${format} opens whole, and replays to the same graphs`, async ({ page }) => {
    const items: { kind: string }[] = JSON.parse(strFromU8(unzipSync(storedProject(format))["items.json"]));
    await openStoredProject(page, format);
    await reload(page);
    expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
    await expect(itemButtons(page)).toHaveCount(items.length);
    for (const button of await itemButtons(page).all()) {
      await button.click();
      await screenSettles(page);
      await expect(page.getByRole("heading", { name: "This part could not be shown" })).toBeHidden();
      await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
    }
    await projectItem(page, "FGES network").first().click();
    await expect(graphStatus(page)).toContainText("P(evidence) = 0.");

    await openTab(page, "Report");
    await page.getByRole("button", { name: "Replay all runs" }).click();
    const runs = items.filter(({ kind }) => kind === "run").length;
    await expect(page.getByText(`${runs} runs replayed, with the same result.`)).toBeVisible({ timeout: 90_000 });
  });
}
