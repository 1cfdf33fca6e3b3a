import { expect, test } from "vitest";
import { discover, importData } from "../../engine/index.ts";
import { textFile } from "../../engine/testing/fixtures.ts";
import { memoryClinicTable } from "./memory-clinic.ts";

test("the cohort example gives back the graph that it was drawn from", async () => {
  const data = await importData(textFile("Memory clinic.csv", await memoryClinicTable()));
  const { graph } = await discover(data, { method: "glacial" });
  expect(graph.edges.map(({ from, to }) => `${from} → ${to}`).sort()).toEqual([
    "Amyloid → Tau",
    "Blood pressure → Lesions",
    "Hippocampus → Memory",
    "Lesions → Memory",
    "Memory → Daily living",
    "Tau → Hippocampus",
  ]);
}, 60_000);
