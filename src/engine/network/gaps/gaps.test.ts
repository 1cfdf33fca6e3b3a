import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { jointOf, randomNetwork } from "../../testing/networks.ts";
import { cellOf, layoutOf, tablesOf } from "../layout.ts";
import type { Network } from "../network.ts";
import { Expectation } from "./expectation.ts";
import { fillRow, spreadOverCompletions } from "./fill.ts";
import { GapFinder } from "./gap-finder.ts";
import { Particles } from "./particles.ts";

/** A network, a possible row with gaps, and by brute force the row's completions with their posterior. */
function problem(seed: number) {
  const random = new Random(seed);
  const network = randomNetwork(random, 6, { zeroShare: seed % 2 === 0 ? 0.2 : 0 });
  if (seed % 3 === 0) network.nodes[0].filteredState = network.nodes[0].states.length - 1;
  const layout = layoutOf(network);
  const joint = jointOf(network);
  const truth = joint[random.choose(joint.map(({ probability }) => probability))].states;
  const row = Int32Array.from(truth, (state, node) =>
    state < layout.gapSizes[node] && random.uniform() < 0.6 ? -1 : state,
  );
  const completions = joint.filter(({ states }) =>
    states.every((state, node) => (row[node] < 0 ? state < layout.gapSizes[node] : state === row[node])),
  );
  const total = completions.reduce((sum, { probability }) => sum + probability, 0);
  const marginal = (node: number) =>
    Array.from({ length: layout.gapSizes[node] }, (_, state) =>
      completions.reduce((sum, { states, probability }) => sum + (states[node] === state ? probability / total : 0), 0),
    );
  const cases = { rows: 1, columns: [...row].map((state) => Int32Array.of(state)) };
  return { layout, tables: tablesOf(network), row, cases, completions, total, marginal, finder: new GapFinder(layout) };
}

const seeds = [...Array(120).keys()];

test("a row's probability, marginals, expected counts and best completion equal brute force", () => {
  for (const seed of seeds) {
    const { layout, tables, row, cases, completions, total, marginal, finder } = problem(seed);
    expect(new Expectation(layout, cases).run(tables).logLikelihood).toBeCloseTo(Math.log(total), 10);
    for (const group of finder.groupsOf(row, "all")) {
      const solver = finder.solverOf(group);
      solver.solve(row, tables);
      for (const gap of group.gaps)
        expect([...solver.marginal(gap)]).toEqual(marginal(gap).map((p) => expect.closeTo(p, 10)));
      const counts = tables.map((table) => new Float64Array(table.length));
      solver.addCounts(counts, 2);
      for (const node of group.factors) {
        for (const { states, probability } of completions)
          counts[node][cellOf(layout, node, Int32Array.from(states))] -= (2 * probability) / total;
        expect(Math.max(...counts[node].map(Math.abs))).toBeLessThan(1e-10);
      }
    }
    const best = row.slice();
    fillRow(finder, tables, best, "explanation", new Random(1));
    const found = completions.find(({ states }) => states.join() === best.join())!;
    expect(found.probability).toBeCloseTo(Math.max(...completions.map(({ probability }) => probability)), 12);
  }
});

test.each(["draw", "entropy-draw"] as const)("%s follows the joint posterior", (mode) => {
  for (const seed of seeds.slice(0, 6)) {
    const { tables, row, completions, total, finder } = problem(seed);
    const [random, seen, draws] = [new Random(seed), new Map<string, number>(), 3000];
    for (let draw = 0; draw < draws; draw++) {
      const states = row.slice();
      fillRow(finder, tables, states, mode, random);
      seen.set(states.join(), (seen.get(states.join()) ?? 0) + 1 / draws);
    }
    for (const { states, probability } of completions) {
      const p = probability / total;
      expect(Math.abs((seen.get(states.join()) ?? 0) - p)).toBeLessThanOrEqual(5 * Math.sqrt(p / draws));
    }
  }
});

test("weighted completions keep the row's weight and, on average, its posterior", () => {
  const { tables, row, marginal, finder } = problem(5);
  const rows = 500;
  const spread = spreadOverCompletions(
    finder,
    tables,
    { rows, columns: [...row].map((state) => new Int32Array(rows).fill(state)) },
    1,
  );
  expect(spread.weights!.reduce((sum, weight) => sum + weight)).toBeCloseTo(rows, 9);
  spread.columns.forEach((column, node) => {
    const share = column.reduce((sum, state, at) => sum + (state === 0 ? spread.weights![at] : 0), 0) / rows;
    expect(Math.abs(share - marginal(node)[0])).toBeLessThan(0.02);
  });
});

test("sampling, the fallback for entangled gaps, is unbiased for the row's probability and close on marginals", () => {
  const [ratios, errors]: number[][] = [[], []];
  for (const seed of seeds) {
    const { layout, tables, row, marginal, finder } = problem(seed);
    for (const group of finder.groupsOf(row, "all")) {
      const particles = new Particles(layout, group);
      ratios.push(Math.exp(particles.solve(row, tables) - finder.solverOf(group).solve(row, tables)));
      for (const gap of group.gaps) errors.push(Math.abs(particles.marginal(gap)[0] - marginal(gap)[0]));
    }
  }
  const mean = (numbers: number[]) => numbers.reduce((sum, number) => sum + number) / numbers.length;
  expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.02);
  expect(mean(errors)).toBeLessThan(0.04);
});

test("a gap with 2,001 known children does not underflow", () => {
  const child = (index: number) => ({
    name: `X${index}`,
    states: ["0", "1"],
    parents: ["C"],
    table: Float64Array.of(0.9, 0.1, 0.1, 0.9),
  });
  const children = Array.from({ length: 2001 }, (_, index) => child(index));
  const network: Network = {
    name: "",
    nodes: [{ ...child(0), name: "C", parents: [], table: Float64Array.of(0.5, 0.5) }, ...children],
  };
  const row = Int32Array.from([-1, ...children.map((_, index) => (index <= 1000 ? 1 : 0))]);
  const finder = new GapFinder(layoutOf(network));
  const solver = finder.solverOf(finder.groupsOf(row, "all")[0]);
  expect(solver.solve(row, tablesOf(network))).toBeCloseTo(-2408.6387558, 6);
  expect(solver.marginal(0)[1]).toBeCloseTo(0.9, 9);
});

test("tables scaled far towards underflow give the same posterior", () => {
  for (const seed of seeds.slice(0, 30)) {
    const { tables, row, marginal, finder } = problem(seed);
    const tiny = tables.map((table) => table.map((probability) => probability * 1e-200));
    for (const group of finder.groupsOf(row, "all")) {
      const solver = finder.solverOf(group);
      const expected = solver.solve(row, tables) + group.factors.length * Math.log(1e-200);
      expect(solver.solve(row, tiny)).toBeCloseTo(expected, 9);
      for (const gap of group.gaps)
        expect([...solver.marginal(gap)]).toEqual(marginal(gap).map((p) => expect.closeTo(p, 9)));
    }
  }
});
