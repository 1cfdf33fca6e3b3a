import { expect, test } from "vitest";
import { hasNaturalOrder, naturalOrder } from "./state-order.ts";

test.each([
  "<$10k; $10k-50k; $50k-100k; $500k-1M; $1M+",
  "0; 500-1k; 1-10k; 10-50k; 50k+",
  "Less than 6 months; 6-12 months; 1 to 2 years; 3 years; 5+ years; 10 or more years",
  "30 minutes; 1 hour; 2 hours; 1 day; 1 week",
  "1 per year; 1-3 times a month; 1 per week; 3 per week; 1 per day",
  "500 m; 1 km; 5 km",
  "<18; 18-25; 26 to 64; 65+",
  "-2 bad; -1 poor; 0 fair; +1 good; +2 great",
  "1 Strongly disagree; 2 A little; 3 Days on end",
  "Not at all; Several days; More than half the days; Nearly every day",
  "Nein; Ja",
])("%s", (text) => {
  const states = text.split("; ");
  expect(naturalOrder(states.toReversed())).toEqual(states);
  expect(hasNaturalOrder(states)).toBe(true);
});

test("states that start with the same number have no known order", () => {
  expect(hasNaturalOrder(naturalOrder(["1 cup", "1 glass", "2 bottles"]))).toBe(false);
});
