import { expect, test } from "vitest";
import { percentText, exactText, numberText, textAmong } from "./wording.ts";

test("a chosen value is never rounded into another", () => {
  expect([100.4, 0.1 + 0.2, -1234.5].map(exactText)).toEqual(["100.4", "0.3", "−1,234.5"]);
  expect([100.4, 1234.5, 1.234e-7].map(numberText)).toEqual(["100", "1,235", "1.23e-7"]);
});

test("values that are compared get the digits that tell them apart", () => {
  expect([120.14, 120.46].map(textAmong([120.14, 120.46]))).toEqual(["120.14", "120.46"]);
  expect([10, 23.456].map(textAmong([10, 23.456]))).toEqual(["10", "23.5"]);
  expect(textAmong([0, 0])(0)).toBe("0");
});

test("only a certainty reads as 100%", () => {
  expect([0.9994, 0.9997, 1 - 1e-15, 1].map(percentText)).toEqual(["99.9%", ">99.9%", "100%", "100%"]);
});
