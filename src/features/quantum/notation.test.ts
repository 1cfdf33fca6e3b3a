import { expect, test } from "vitest";
import { amplitudeIn, amplitudeText } from "./notation.ts";

test.each([
  ["0,6", "0.6"],
  ["−i", "-i"],
  ["0.5 - 0.25i", "0.5-0.25i"],
  ["-1/√2", "-0.7071"],
  ["i/sqrt(2)", "0.7071i"],
  ["sqrt(0.25)", "0.5"],
  ["0.6@90", "0.6i"],
  ["1e-1+2e-1i", "0.1+0.2i"],
])("%s is the amplitude %s", (typed, shown) => expect(amplitudeText(amplitudeIn(typed)!)).toBe(shown));

test.each(["", "abc", "1/0", "0.5.5", "ii", "1+", "i@90"])("%j is no amplitude", (typed) =>
  expect(amplitudeIn(typed)).toBeUndefined(),
);
