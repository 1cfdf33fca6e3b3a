import { expect, test } from "vitest";
import type { Dataset } from "../data/dataset.ts";
import { Random } from "../numeric/random.ts";
import { Counter } from "./counting.ts";

function randomTable(random: Random): Dataset {
  const rows = [1, 15, 256, 257, 1500][random.below(5)];
  const variables = Array.from({ length: 7 }, (_, index) => {
    const size = [1, 2, 2, 3, 3, 4, 17, 254, 300][random.below(9)];
    const gapShare = random.below(3) === 0 ? 0.1 : 0;
    return {
      name: `V${index}`,
      type: "discrete" as const,
      states: Array.from({ length: size }, String),
      codes: Int32Array.from({ length: rows }, () => (random.uniform() < gapShare ? -1 : random.below(size))),
      filteredState: random.below(6) === 0 ? size - 1 : undefined,
    };
  });
  const weights = random.below(3) === 0 ? Float64Array.from({ length: rows }, () => random.below(8) / 4) : undefined;
  return { name: "random", rows, variables, weights };
}

/** The non-empty blocks, each as its non-empty cells, in a fixed order. */
function blocksOf(entries: Iterable<[block: string, cell: number, count: number]>): string[] {
  const blocks = new Map<string, Map<number, number>>();
  for (const [block, cell, count] of entries) {
    if (count === 0) continue;
    const cells = blocks.get(block) ?? new Map<number, number>();
    blocks.set(block, cells.set(cell, (cells.get(cell) ?? 0) + count));
  }
  return [...blocks.values()].map((cells) => [...cells].sort(([a], [b]) => a - b).join(" ")).sort();
}

test("tables equal those of a plain loop, whatever the states, gaps and weights", () => {
  for (let seed = 0; seed < 120; seed++) {
    const random = new Random(seed);
    const data = randomTable(random);
    const counter = new Counter(data);
    let order = [0, 1, 2, 3, 4, 5, 6];
    let given: number[] = [];
    for (let query = 0; query < 8; query++) {
      // Every other table shares its given variables with the one before, as in a search.
      if (query % 2 === 0) {
        order = random.shuffle(order);
        given = order.slice(3, 3 + random.below(5));
      }
      const of = random.below(4) === 0 ? [order[2]] : [order[query % 2], order[2]];
      const block = of.reduce((size, variable) => size * counter.states[variable], 1);
      if (block > 1500) continue;
      const code = (variable: number, row: number) => data.variables[variable].codes![row];
      const entries = Array.from({ length: data.rows }, (_, row) => row)
        .filter((row) =>
          [...given, ...of].every((v) => code(v, row) >= 0 && code(v, row) !== data.variables[v].filteredState),
        )
        .map((row): [string, number, number] => [
          given.map((variable) => code(variable, row)).join(),
          of.reduce((cell, variable) => cell * counter.states[variable] + code(variable, row), 0),
          data.weights?.[row] ?? 1,
        ]);
      const { cells, total } =
        of.length === 2 && query >= 4 ? counter.countBetween(given, of[1])(of[0]) : counter.count(given, of);
      const found: [string, number, number][] = [];
      cells.forEach((count, index) => count && found.push([String(Math.floor(index / block)), index % block, count]));
      expect(blocksOf(found), `seed ${seed}`).toEqual(blocksOf(entries));
      expect(total).toBe(entries.reduce((sum, entry) => sum + entry[2], 0));
    }
  }
});

test("cells with any number of rows, from one to many, are counted alike in shared masks", () => {
  const rows = 1000;
  const random = new Random(1);
  const variable = (name: string, codes: Int32Array) =>
    ({ name, type: "discrete", states: ["0", "1", "2"], codes }) as const;
  const drawn = () => Int32Array.from({ length: rows }, () => random.below(3));
  const [x, y] = [drawn(), drawn()];
  for (let rare = 1; rare <= 90; rare++) {
    const given = new Int32Array(rows);
    for (let draw = 0; draw < rare; draw++) given[random.below(rows)] = 1;
    const variables = [variable("given", given), variable("x", x), variable("y", y)];
    const expected = new Float64Array(27);
    given.forEach((state, row) => expected[9 * state + 3 * x[row] + y[row]]++);
    expect(new Counter({ name: "skewed", rows, variables }).countBetween([0], 2)(1).cells).toEqual(expected);
  }
});
