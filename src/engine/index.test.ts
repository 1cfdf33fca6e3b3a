import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as api from "./index.ts";

const page = readFileSync("docs/api.md", "utf8");
const namesIn = (text: string) => [...text.matchAll(/`(\w+)`/g)].map(([, name]) => name);

test("the API's page names every export", () => {
  const named = namesIn(page.replace(/```.*?```/gs, ""));
  expect(Object.keys(api).filter((name) => !named.includes(name))).toEqual([]);
});

test("every function that the API's page lists is exported", () => {
  const listed = namesIn(page.split("## Functions")[1]);
  expect(listed).toContain("discover");
  expect(listed.filter((name) => !(name in api))).toEqual([]);
});
