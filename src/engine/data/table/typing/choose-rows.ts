import { WhenceError } from "../../../errors.ts";
import { Random } from "../../../numeric/random.ts";
import { countOf } from "../../../wording.ts";
import type { Variable } from "../../dataset.ts";
import type { RowChoice } from "../../recipe.ts";
import { DEFAULT_SEED } from "../defaults.ts";

const STREAMS = { sample: 0, split: 1 };
const TEST_WORD = /test|valid|hold|^(?:true|yes|1)$/i;

export function withSeed(choice: RowChoice): RowChoice {
  return choice.by === "range" ? choice : { ...choice, seed: choice.seed ?? DEFAULT_SEED };
}

/** The chosen rows, in file order. The sample and the split draw apart even with one seed. */
export function chooseRows(
  fileName: string,
  rows: number,
  choice: RowChoice,
  purpose: keyof typeof STREAMS,
): Int32Array {
  if (choice.by === "range") {
    const { first, last = rows } = choice;
    if (first > Math.min(last, rows)) {
      throw new WhenceError(
        "empty-row-range",
        `${fileName} has ${countOf(rows, "row")}, and none from row ${first} to row ${last}. Change the range of the ${purpose}.`,
      );
    }
    return Int32Array.from({ length: Math.min(last, rows) - first + 1 }, (_, index) => first - 1 + index);
  }
  const chosen = new Int32Array(
    Math.min(rows, choice.by === "count" ? choice.count : Math.round((rows * choice.percent) / 100)),
  );
  const random = new Random(choice.seed ?? DEFAULT_SEED, STREAMS[purpose]);
  // Selection sampling (Knuth's algorithm S): every subset of this size is equally likely.
  for (let row = 0, count = 0; count < chosen.length; row++) {
    if (random.uniform() * (rows - row) < chosen.length - count) chosen[count++] = row;
  }
  return chosen;
}

export function randomSplit(fileName: string, rows: number, choice: RowChoice): Uint8Array | undefined {
  const testRows = chooseRows(fileName, rows, choice, "split");
  if (testRows.length === rows) {
    throw new WhenceError(
      "no-learning-rows",
      `${fileName}: the test set takes every row and leaves none to learn from. Make it smaller.`,
    );
  }
  const isTest = new Uint8Array(rows);
  for (const row of testRows) isTest[row] = 1;
  return testRows.length > 0 ? isTest : undefined;
}

/** The split that a learning/test column gives. The test value is the one that says so, or else the rarer. */
export function columnSplit(
  fileName: string,
  { name, states = [], codes = new Int32Array() }: Variable,
  given: string | undefined,
): { isTest: Uint8Array; testCode: string } {
  if (given !== undefined && !states.includes(given)) {
    throw new WhenceError(
      "unknown-test-code",
      `${fileName}, column ${name}: no row holds "${given}". Choose "${states[0]}" or "${states[1]}" for the test rows.`,
    );
  }
  const rarer = codes.filter((code) => code === 0).length < codes.length / 2 ? 0 : 1;
  const telling = /train|learn/i.test(name)
    ? /test|valid|hold|^(?:false|no|0)$/i
    : /test|hold/i.test(name)
      ? TEST_WORD
      : /test|valid|hold/i;
  const testCode = given ?? states.find((state) => telling.test(state)) ?? states[rarer];
  const testState = states.indexOf(testCode);
  return { isTest: Uint8Array.from(codes, (code) => (code === testState ? 1 : 0)), testCode };
}
