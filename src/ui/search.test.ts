import { expect, test } from "vitest";
import { bestMatches } from "./search.ts";

const PAGES: Record<string, string> = {
  "Choosing a method": "Use FCI for hidden causes.",
  GFCI: "FGES, then the rules of FCI.",
  Limits: "FCI is slow. FCI needs rows (many).",
  "FCI bootstrap": "",
  FCI: "Allows hidden causes.",
};
const found = (typed: string) => bestMatches(Object.keys(PAGES), typed, (name) => ({ name, text: PAGES[name] }));

test("a name that was typed whole comes first, and a passing mention last", () => {
  expect(found("fci")).toEqual(["FCI", "FCI bootstrap", "GFCI", "Limits", "Choosing a method"]);
});

test("every word must be there, in any order, and signs stand for themselves", () => {
  expect(found(" HIDDEN  method ")).toEqual(["Choosing a method"]);
  expect(found("(many")).toEqual(["Limits"]);
  expect(found("f.i")).toEqual([]);
});

test("with nothing typed, everything is listed in its own order", () => {
  expect(found(" ")).toEqual(Object.keys(PAGES));
});
