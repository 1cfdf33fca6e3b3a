import type { Dataset } from "../../../data/dataset.ts";
import { Random } from "../../../numeric/random.ts";

type Next = (before: number[], noise: () => number, subject: number) => number[];

/** A long table of variables A, B, C… in which `next` gives each visit from the one before. */
export function cohort(subjects: number, visits: number, next: Next, { seed = 1, missing = 0 } = {}): Dataset {
  const random = new Random(seed);
  const noise = () => random.normal();
  const rows: number[][] = [];
  for (let subject = 0; subject < subjects; subject++) {
    let values = Array<number>(26).fill(0);
    for (let time = -5; time < visits; time++) {
      values = next(values, noise, subject);
      if (time >= 0) rows.push([subject, time, ...values.map((value) => (random.uniform() < missing ? NaN : value))]);
    }
  }
  return {
    name: "cohort.csv",
    rows: rows.length,
    variables: rows[0].map((_, column) => ({
      name: ["Id", "Visit"][column] ?? String.fromCharCode(63 + column),
      type: (["subject", "time"] as const)[column] ?? "continuous",
      values: Float64Array.from(rows, (row) => row[column]),
    })),
  };
}

/** A → B → C, and D alone. */
export const chain: Next = ([a, b, c, d], noise) => [
  0.5 * a + noise(),
  0.3 * b + 0.8 * a + noise(),
  0.3 * c - 0.8 * b + noise(),
  0.5 * d + noise(),
];
