import { readdirSync, readFileSync } from "node:fs";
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

test("every example in the manual imports just the functions that it calls", () => {
  const paths = readdirSync("docs", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".md"));
  const examples = paths.flatMap(
    (path) => readFileSync(`docs/${path}`, "utf8").match(/(?<=```js\n).*?(?=```)/gs) ?? [],
  );
  expect(examples.length).toBeGreaterThan(20);
  for (const example of examples) {
    const imported = /import \{ (.*) \} from "whence-studio"/.exec(example)?.[1].split(", ");
    expect(new Set(imported), example).toEqual(
      new Set(Object.keys(api).filter((name) => new RegExp(`\\b${name}\\(`).test(example))),
    );
  }
});
