import { expect, test } from "vitest";
import { formatNumber, formatPercent } from "./format.ts";

test("numbers keep their whole part and never round to a false zero", () => {
  expect([123456.7, -0.012345, 3e-9, -0, NaN].map((value) => formatNumber(value))).toEqual([
    "123,457",
    "−0.01235",
    "3.00e-9",
    "0",
    "–",
  ]);
});

test("only certainty reads as 0% or 100%", () => {
  expect([0, 1e-5, 0.5, 0.9999, 1].map((share) => formatPercent(share))).toEqual(["0%", "<1%", "50%", ">99%", "100%"]);
});
