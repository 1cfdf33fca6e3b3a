import { expect, test } from "vitest";
import type { Dataset, Variable } from "../../data/dataset.ts";
import { edgeKey } from "../../graph/graph.ts";
import { cpdagOf } from "../../graph/orientation.ts";
import { isSeparated } from "../../graph/separation.ts";
import { discover, simulate } from "../../index.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import { graphOf, randomDag } from "../../testing/fixtures.ts";
import { replicateGraphs } from "../bootstrap/tally.ts";
import { searchPcByVote } from "../constraint/majority.ts";
import { Separator } from "../constraint/separator.ts";
import type { FactorDetails } from "./details.ts";
import { factorScores } from "./scores.ts";

const method = "copula-factor-pc";
const SHORT = { sweeps: 200, burnIn: 100, chains: 1 };
const COLLIDER = graphOf(["A --> C", "B --> C", "C --> D"]);
const keysOf = ({ edges }: typeof COLLIDER) => edges.map(edgeKey).sort();
const column = (name: string, values: number[]): Variable => ({
  name,
  type: "continuous",
  values: Float64Array.from(values),
});
const factor = (name: string, loadings: Record<string, number>) => ({
  name,
  indicators: Object.entries(loadings).map(([variable, loading]) => ({ variable, loading })),
});

/** F and y correlate at 0.6. The items load 0.8, −0.7 and 0.6 on F, and "noise" not at all. */
function planted(rows: number) {
  const random = new Random(5);
  const f = Array.from({ length: rows }, () => random.normal());
  const item = (loading: number) => f.map((value) => loading * value + Math.sqrt(1 - loading ** 2) * random.normal());
  const cut = (values: number[], cuts: number[]) => values.map((value) => cuts.filter((at) => value > at).length);
  const y = item(0.6);
  const variables = [
    column("noise", cut(item(0), [0])),
    column("a", cut(item(0.8), [-1.5, 0.8, 1.2])),
    // Missing at random: whenever y is high.
    column(
      "b",
      cut(item(-0.7), [0.5]).map((value, row) => (y[row] > 1 ? NaN : value)),
    ),
    column("c", item(0.6).map(Math.exp)),
    column("y", cut(y, [-1, 0, 1])),
  ];
  return { f, data: { name: "planted", rows, variables } satisfies Dataset };
}
const PLANTED_MODEL = { factors: [factor("F", { noise: 1, a: 1, b: -1, c: 1 })] };

test("the sampler recovers the latent correlation and loadings of mixed items with gaps", async () => {
  const { details, warnings } = await discover(planted(8000).data, {
    method,
    factorModel: PLANTED_MODEL,
    parameters: SHORT,
  });
  const { correlation, factors } = details as FactorDetails;
  expect(Math.abs(correlation[0][1] - 0.6)).toBeLessThan(0.03);
  [0, 0.8, -0.7, 0.6].forEach((loading, at) =>
    expect(Math.abs(factors[0].indicators[at].loading - loading)).toBeLessThan(0.04),
  );
  expect(warnings.join()).toContain("hardly measures its factor: noise (F)");
});

test("a factor points the way of its given loadings, and only the order of values matters", async () => {
  const { data } = planted(400);
  const correlationOf = async (table: Dataset, factorModel = PLANTED_MODEL) =>
    ((await discover(table, { method, factorModel, parameters: SHORT })).details as FactorDetails).correlation[0][1];
  const stretched = data.variables.map((variable) => ({
    ...variable,
    values: variable.values!.map((value) => value ** 3 - 9),
  }));
  expect(await correlationOf({ ...data, variables: stretched })).toBe(await correlationOf(data));
  expect(await correlationOf(data, { factors: [factor("F", { noise: -1, a: -1, b: 1, c: -1 })] })).toBeLessThan(-0.4);
});

test("complete continuous rows are worth their number", async () => {
  const { data } = await simulate({ generator: "linear", graph: COLLIDER, parameters: { rows: 500 } });
  const { effectiveN } = (await discover(data, { method })).details as FactorDetails;
  expect(effectiveN / 500).toBeCloseTo(1, 0.7);
});

test("the scores follow the hidden factor", async () => {
  const { f, data } = planted(400);
  const { variables } = await factorScores(data, { factorModel: PLANTED_MODEL, parameters: SHORT });
  expect(variables.map(({ name }) => name)).toEqual(["Identifier", "F", "y"]);
  const error = f.reduce((sum, value, row) => sum + (value - variables[1].values![row]) ** 2, 0) / f.length;
  expect(error).toBeLessThan(0.4);
});

test("a constant variable has no edges and does not spoil the others", async () => {
  const { data } = planted(400);
  const variables = [
    ...data.variables,
    column(
      "flat",
      Array.from({ length: 400 }, () => 1),
    ),
  ];
  const { graph, warnings } = await discover(
    { ...data, variables },
    { method, factorModel: PLANTED_MODEL, parameters: SHORT },
  );
  expect(keysOf(graph)).toEqual(keysOf(graphOf(["F --- y"])));
  expect(warnings.join()).toContain("flat");
});

test("a simulated questionnaire gives back its graph, which knowledge of the factors can steer or screen", async () => {
  const { data, job } = await simulate({
    generator: "factor-model",
    graph: COLLIDER,
    parameters: { items: "mixed", missingRate: 0.1 },
  });
  const learn = (more: object) => discover(data, { ...job, method, parameters: { ...SHORT, alpha: 0.01 }, ...more });
  const bootstrap = { replicates: 3 };
  expect(keysOf((await learn({})).graph)).toEqual(keysOf(COLLIDER));

  const knowledge = {
    tiers: [],
    forbidden: [
      { from: "C", to: "D" },
      { from: "D", to: "C" },
    ],
    required: [],
  };
  const steered = await learn({ knowledge, bootstrap });
  expect(steered.graph.edges.filter(({ from, to }) => "CDC".includes(from + to))).toEqual([]);
  const parameters = { ...SHORT, alpha: 0.01, forbiddenEdges: "discard" };
  await expect(learn({ knowledge, bootstrap, parameters })).rejects.toMatchObject({ code: "all-replicates-discarded" });
});

test("short chains on a rare answer are reported as badly mixed", async () => {
  const random = new Random(1);
  const variables = ["p", "q", "r"].map((name) =>
    column(
      name,
      Array.from({ length: 2000 }, () => Number(random.uniform() < 0.003)),
    ),
  );
  const { warnings } = await discover(
    { name: "rare", rows: 2000, variables },
    { method, parameters: { ...SHORT, chains: 2 } },
  );
  expect(warnings.join()).toContain("The chains mixed badly");
});

const outcome = (isIndependent: boolean) => ({ pValue: Number(isIndependent), association: 0, rows: 1 });

test.each(["majority", "conservative"] as const)("with an oracle, the %s rule finds the equivalence class", (rule) => {
  const random = new Random(3);
  for (let trial = 0; trial < 40; trial++) {
    const dag = randomDag(random, 7, 0.35);
    const oracle = new Separator(7, (x, y, given) => outcome(isSeparated(dag, x, y, given)), { alpha: 0.5, depth: -1 });
    const names = "abcdefg".split("");
    expect(searchPcByVote(oracle, noConstraints(7), rule).graph.toGraph(names)).toEqual(cpdagOf(dag).toGraph(names));
  }
});

test("a split vote is a collider by majority, and undecided by the conservative rule", () => {
  // In 0 – 1 – 2, the empty set separates the ends and counts on both sides; so does {1, 3}, on the side of 0 alone.
  const separating = new Set(["0 2 ", "0 2 1,3", "1 3 0", "2 3 "]);
  const found = (rule: "majority" | "conservative") => {
    const separator = new Separator(
      4,
      (x, y, given) => outcome(separating.has(`${Math.min(x, y)} ${Math.max(x, y)} ${given.join()}`)),
      { alpha: 0.5, depth: -1 },
    );
    return searchPcByVote(separator, noConstraints(4), rule).graph.hasArc(2, 1);
  };
  expect([found("majority"), found("conservative")]).toEqual([true, false]);
});

test("variables that are never seen together get a warning", async () => {
  const random = new Random(2);
  const seenIn = (name: string, isSeen: (row: number) => boolean) =>
    column(
      name,
      Array.from({ length: 200 }, (_, row) => (isSeen(row) ? random.normal() : NaN)),
    );
  const variables = [seenIn("p", (row) => row < 100), seenIn("q", (row) => row >= 100), seenIn("r", () => true)];
  const { warnings } = await discover({ name: "apart", rows: 200, variables }, { method });
  expect(warnings.join()).toContain("far less about the correlation of p with q than");
});

test("discarding keeps exactly the replicates without a forbidden arrow", async () => {
  const { data } = await simulate({ generator: "linear", graph: COLLIDER, parameters: { rows: 40 } });
  const job = { method, parameters: { ...SHORT, forbiddenEdges: "discard" }, bootstrap: { replicates: 12 } };
  const free = replicateGraphs((await discover(data, job)).bootstrap!.tally);
  const [banned] = keysOf(graphOf(["A --> C"]));
  const kept = free.filter((graph) => !keysOf(graph).includes(banned));
  const knowledge = { tiers: [], forbidden: [{ from: "A", to: "C" }], required: [] };
  const { bootstrap, warnings } = await discover(data, { ...job, knowledge });
  expect(replicateGraphs(bootstrap!.tally)).toEqual(kept);
  expect(warnings[0]).toContain(`${kept.length} of the 12 replicates remain`);
});

test("a heap of zeros does not dilute a correlation, and a lone reversed variable turns its factor", async () => {
  const random = new Random(7);
  const x = Array.from({ length: 4000 }, () => random.normal());
  const spent = x.map((value) => Math.max(0, 0.6 * value + 0.8 * random.normal() - 0.8));
  const data = { name: "heap", rows: x.length, variables: [column("x", x), column("spent", spent)] };
  for (const sign of [1, -1]) {
    const factorModel = { factors: [factor("Spending", { spent: sign })] };
    const details = (await discover(data, { method, factorModel, parameters: SHORT })).details as FactorDetails;
    expect(Math.abs(details.correlation[0][1] - 0.6 * sign)).toBeLessThan(0.04);
    expect(details.factors[0].indicators[0].loading).toBe(sign);
  }
});
