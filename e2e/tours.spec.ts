import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./helpers.ts";

const card = (page: Page) => page.getByRole("region", { name: "Tour", exact: true });
const start = (page: Page, topic: string) => page.getByRole("button", { name: `Tour: ${topic}` }).click();

/** A tour comes to a step only when the screen shows what the step claims, so reaching each one checks its claims. */
async function expectStep(page: Page, step: number, steps: number) {
  await expect(card(page)).toContainText(`Step ${step} of ${steps}`, { timeout: 40_000 });
  await expect(card(page)).not.toContainText("Seen earlier");
}

const TOURS: [topic: string, steps: number][] = [
  ["Simpson's paradox", 4],
  ["Collider bias", 4],
  ["Weighing evidence", 4],
  ["Markov equivalence", 6],
  ["A hidden confounder", 5],
  ["A messy file", 6],
  ["A cohort over time", 4],
  ["A questionnaire", 5],
  ["Curves and feedback", 5],
  ["Interference", 4],
];

for (const [topic, steps] of TOURS) {
  test(`the tour of ${topic} runs to its end`, async ({ page }) => {
    await start(page, topic);
    for (let step = 1; step < steps; step++) {
      await expectStep(page, step, steps);
      await expect(page.getByTestId("tour-ring")).toBeInViewport();
      await card(page).getByRole("button", { name: "Do it for me" }).click();
    }
    await expectStep(page, steps, steps);
    await card(page).getByRole("button", { name: "Explore on my own" }).click();
    await expect(card(page)).toBeHidden();
  });
}

test("a tour follows the user's own clicks and keys, and ends when its example is left", async ({ page }) => {
  const examples = page.getByRole("region", { name: "Examples" });
  await expect(examples.getByRole("button", { name: /^Tour: / })).toHaveCount(TOURS.length);
  await expect(examples.locator("li:not(:has(button > svg[viewBox='0 0 160 64']))")).toHaveCount(0);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await start(page, "A messy file");
  await expectStep(page, 1, 6);
  await page.getByRole("button", { name: "Cancel" }).focus();
  await page.keyboard.press("F6");
  await page.keyboard.press("Enter");
  await expectStep(page, 2, 6);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(card(page)).toBeHidden();

  await start(page, "Collider bias");
  await expectStep(page, 1, 4);
  await page.getByTestId("tour-ring").hover({ force: true });
  await page.mouse.down();
  await page.mouse.up();
  await expectStep(page, 2, 4);
  expect((await new AxeBuilder({ page }).include("[aria-label=Tour]").analyze()).violations).toEqual([]);
  await card(page).getByRole("button", { name: "Read the step before" }).click();
  await expect(card(page)).toContainText(/Seen earlier.*Step 1 of 4/);
  await card(page).getByRole("button", { name: "Next" }).click();
  await expectStep(page, 2, 4);
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(card(page)).toContainText("Seen earlier");
  for (const name of ["Looks = ordinary", "Famous = yes"])
    await page.getByRole("main").getByRole("button", { name }).click();
  await expectStep(page, 4, 4);
  await page.getByRole("button", { name: "Whence: all projects" }).click();
  await expect(card(page)).toBeHidden();
});
