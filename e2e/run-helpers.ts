import type { Page } from "@playwright/test";
import { cohort } from "../src/engine/discovery/longitudinal/testing/cohorts.ts";
import { Random } from "../src/engine/numeric/random.ts";
import { importTable, type TestFile } from "./helpers.ts";

export const jobs = (page: Page) => page.getByRole("region", { name: "Jobs" });
export const pressLearn = (page: Page) => page.getByRole("button", { name: "Learn", exact: true }).click();

export async function setNumber(page: Page, label: string, value: number) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press("Enter");
}

/** Each variable follows the one before it, weakly enough that resamples disagree. */
export function chainTable(columns: number, rows: number): TestFile {
  const random = new Random(2);
  const lines = Array.from({ length: rows }, () => {
    let value = 0;
    return Array.from({ length: columns }, (_, index) =>
      (value = (0.1 + 0.1 * (index % 6)) * value + random.normal()).toFixed(3),
    ).join(",");
  });
  return {
    name: "chain.csv",
    content: [Array.from({ length: columns }, (_, index) => `V${index}`).join(","), ...lines].join("\n"),
  };
}

/** A and B drive each other, A more strongly. B drives C, and A also drives C a little. */
export function cohortTable(subjects: number, visits: number) {
  const { rows, variables } = cohort(subjects, visits, ([a, b, c], noise) => [
    0.4 * b + noise(),
    1.2 * a + noise(),
    1.2 * b + 0.4 * a + 0.2 * c + noise(),
  ]);
  const lines = Array.from({ length: rows }, (_, row) =>
    variables.map(({ values }) => Number(values![row].toFixed(4))).join(","),
  );
  return { name: "cohort.csv", content: ["Patient,Visit,A,B,C", ...lines].join("\n") };
}

/** Hill climbing with so many restarts that it runs until it is stopped. */
export async function prepareEndlessRun(page: Page) {
  await importTable(page, chainTable(120, 200));
  await page.getByLabel("Method").selectOption("hill-climbing");
  await setNumber(page, "Restarts", 100_000);
}
