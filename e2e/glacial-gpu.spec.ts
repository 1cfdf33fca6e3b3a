import type { Page } from "@playwright/test";
import { build } from "vite";
import type * as Checks from "../src/engine/discovery/longitudinal/testing/gpu-page.ts";
import {
  largestGap,
  oracleOf,
  publishedCase,
  randomCase,
} from "../src/engine/discovery/longitudinal/testing/oracle.ts";
import type { PublishedTiny } from "../src/engine/discovery/longitudinal/testing/oracle.ts";
import { hasReference, referenceJson } from "../src/engine/testing/reference.ts";
import { expect, test } from "./helpers.ts";

declare const checks: typeof Checks;

const ANSWERS = ["forecasts", "gradient", "losses", "trained"] as const;
const TOLERANCE = 1e-4;

/** The studio shows no gradients, so the trainers are bundled by themselves and run in its page. */
async function loadChecks(page: Page) {
  const entry = "src/engine/discovery/longitudinal/testing/gpu-page.ts";
  const bundles = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "checks" } },
  });
  const [{ output }] = [bundles].flat().filter((bundle) => "output" in bundle);
  await page.route("**/checks.js", (route) => route.fulfill({ contentType: "text/javascript", body: output[0].code }));
  await page.addScriptTag({ url: "checks.js" });
}

test("the WebGPU trainer computes what the equations, the SIMD trainer and the original do, and leaks no tensor", async ({
  page,
}) => {
  test.slow();
  await loadChecks(page);
  const tensors = await page.evaluate(() => checks.tensorCount());

  // A software adapter is slow, so the original's own answers replace our plain case when they are at hand.
  for (const usesChanges of hasReference ? [true] : [false, true]) {
    const tiny = randomCase({ variables: 3, hiddenSize: 4, usesChanges }, 4, 4, 1);
    const onGpu = await page.evaluate((given) => checks.gpuAnswers(given), tiny);
    const onCpu = await page.evaluate((given) => checks.simdAnswers(given), tiny);
    expect(largestGap(onGpu.gradient, oracleOf(tiny).gradient)).toBeLessThan(TOLERANCE);
    for (const key of ANSWERS) expect(largestGap(onGpu[key], onCpu[key]), key).toBeLessThan(TOLERANCE);
  }

  if (hasReference) {
    const { tiny, expected } = publishedCase(
      referenceJson("longitudinal/stages/network_tiny.json", {} as PublishedTiny),
    );
    const onGpu = await page.evaluate((given) => checks.gpuAnswers(given), tiny);
    for (const key of ANSWERS) expect(largestGap(onGpu[key], expected[key]), key).toBeLessThan(TOLERANCE);
  }

  const onGpu = await page.evaluate(() => checks.briefRun("webgpu"));
  const onCpu = await page.evaluate(() => checks.briefRun("wasm"));
  expect([onGpu.backend, onCpu.backend]).toEqual(["webgpu", "wasm"]);
  expect(largestGap(onGpu.numbers, onCpu.numbers)).toBeLessThan(TOLERANCE);
  await expect(page.evaluate(() => checks.briefRun("webgpu", true))).rejects.toThrow("Cancelled");
  expect(await page.evaluate(() => checks.tensorCount())).toBe(tensors);
});
