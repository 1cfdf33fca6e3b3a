import type { Dataset, Variable } from "../../../data/dataset.ts";
import type { Graph } from "../../../graph/graph.ts";
import { Random } from "../../../numeric/random.ts";
import { continuous, tableOf } from "../../testing/samples.ts";

export const arrowsOf = (graph: Graph) => graph.edges.map(({ from, to }) => `${from}>${to}`).sort();

type Levels = Record<string, number>;
export type Law = (before: Levels, now: Levels, time: number) => number;

/** Subjects u1, u2… at the times 1, 2…. Each variable is its law plus noise, in order; the first time is noise alone. */
export function simulateSeries(laws: Record<string, Law>, subjects: number, times: number, seed = 1): Dataset {
  const random = new Random(seed);
  const rows: Levels[] = [];
  for (let subject = 0; subject < subjects; subject++) {
    for (let time = 1; time <= times; time++) {
      const now: Levels = { subject, time };
      for (const [name, law] of Object.entries(laws))
        now[name] = time === 1 ? random.normal() : law(rows.at(-1)!, now, time) + 0.4 * random.normal();
      rows.push(now);
    }
  }
  const column = (name: string) => rows.map((row) => row[name]);
  const subject: Variable = {
    name: "id",
    type: "subject",
    states: Array.from({ length: subjects }, (_, index) => `u${index + 1}`),
    codes: Int32Array.from(column("subject")),
  };
  const time: Variable = { ...continuous("time", column("time")), type: "time" };
  return tableOf(subject, time, ...Object.keys(laws).map((name) => continuous(name, column(name))));
}

/** A and B drive each other, A persists, and C stands apart. */
export const FEEDBACK: Record<string, Law> = {
  A: (before) => 0.5 * before.A - Math.tanh(2 * before.B),
  B: (before) => 1.5 * Math.sin(1.5 * before.A),
  C: () => 0,
};
export const FEEDBACK_ARROWS = ["A>A", "A>B", "B>A"];

/** X → U ← W and U → V, where U is uncorrelated with X. N stands apart. */
export function curvedTable(rows = 300, seed = 1): Dataset {
  const random = new Random(seed);
  const noise = () => Array.from({ length: rows }, () => random.normal());
  const [x, w] = [noise(), noise()];
  const u = noise().map((e, row) => x[row] ** 2 + 1.5 * Math.tanh(2 * w[row]) + 0.4 * e);
  const v = noise().map((e, row) => 2 * Math.sin(u[row]) + 0.4 * e);
  return tableOf(
    continuous("V", v),
    continuous("X", x),
    continuous("N", noise()),
    continuous("U", u),
    continuous("W", w),
  );
}
export const CURVED_ARROWS = ["U>V", "W>U", "X>U"];
