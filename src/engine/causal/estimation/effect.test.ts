import { describe, expect, test } from "vitest";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { parentLists, topologicalOrder } from "../../graph/ancestry.ts";
import { cpdagOf } from "../../graph/orientation.ts";
import { fitNetwork } from "../../network/fit.ts";
import { Random } from "../../numeric/random.ts";
import { graphOf, randomDag } from "../../testing/fixtures.ts";
import { doCalculus } from "../do-calculus.ts";
import { withDirection } from "../identification/readings.ts";
import { datasetOf, simulate } from "../testing/models.ts";
import { estimateCausalEffect } from "./effect.ts";
import { logistic } from "./regression.ts";
import { effectOverGraphs } from "./spread.ts";

const question = { treatment: "X", outcome: "Y" };
const confounded = graphOf(["Z --> X", "Z --> Y", "X --> Y"]);
const coin = (random: Random, chance: number) => Number(random.uniform() < chance);

const linear = simulate(2000, (random) => {
  const Z = random.normal();
  const X = Z + random.normal();
  return { Z, X, Y: 2 * X + 3 * Z + random.normal() };
});

// Charig and others (1986): stone size, treatment, success, patients.
const STONES = [
  ["small", "A", "yes", 81],
  ["small", "A", "no", 6],
  ["large", "A", "yes", 192],
  ["large", "A", "no", 71],
  ["small", "B", "yes", 234],
  ["small", "B", "no", 36],
  ["large", "B", "yes", 55],
  ["large", "B", "no", 25],
] as const;
const stones = datasetOf(STONES.flatMap(([Z, X, Y, count]) => Array.from({ length: count }, () => ({ Z, X, Y }))));
const STONE_EFFECT = 0.51 * (81 / 87 - 234 / 270) + 0.49 * (192 / 263 - 55 / 80);
const aAgainstB = { ...question, from: "B", to: "A" };

describe("kidney stones", () => {
  test.for(["auto", "regression", "doubly-robust", "formula"] as const)(
    "%s reverses the plain comparison",
    async (method) => {
      const effect = await estimateCausalEffect(confounded, { ...aAgainstB, data: stones, method });
      expect(effect.estimate).toBeCloseTo(STONE_EFFECT, 9);
      expect(effect.association?.estimate).toBeCloseTo(273 / 350 - 289 / 350, 9);
      expect(effect.summary).toMatch(
        /^Setting X to A instead of B raises the chance of Y = yes by 5\.4 percentage points/,
      );
      expect(effect.warnings).toEqual([expect.stringMatching(/Simpson's paradox/)]);
    },
  );

  test("a table of counts gives what its rows give", async () => {
    const counts = {
      ...datasetOf(STONES.map(([Z, X, Y]) => ({ Z, X, Y }))),
      weights: Float64Array.from(STONES, (row) => row[3]),
    };
    const [first, second] = await Promise.all(
      [counts, stones].map((data) => estimateCausalEffect(confounded, { ...aAgainstB, data, checks: true })),
    );
    expect({ ...first, assumptions: [] }).toEqual({ ...second, assumptions: [] });
  });

  test("the fitted network agrees, and has an interval only with its own data", async () => {
    const network = await fitNetwork(confounded, stones, { estimator: "maximum-likelihood" });
    const effect = await estimateCausalEffect(network, { ...aAgainstB, data: stones, checks: true });
    const direct = await estimateCausalEffect(confounded, { ...aAgainstB, data: stones });
    expect(effect.estimate).toBeCloseTo(STONE_EFFECT, 9);
    expect(effect.interval).toEqual(direct.interval!.map((end) => expect.closeTo(end, 2)));
    const ratio = 0.8325462173856 / 0.778875;
    expect(effect.sensitivity?.value).toBeCloseTo(ratio + Math.sqrt(ratio * (ratio - 1)), 8);
    expect((await estimateCausalEffect(network, aAgainstB)).interval).toBeUndefined();
    const edited = {
      ...network,
      nodes: network.nodes.map((node) =>
        node.name === "Y"
          ? { ...node, table: node.table.map((_, at) => (at % 4 === 0 || at % 4 === 3 ? 0.9 : 0.1)) }
          : node,
      ),
    };
    expect((await estimateCausalEffect(edited, { ...aAgainstB, data: stones })).warnings.join()).toMatch(
      /do not follow from data/,
    );
  });

  test("a network's arbitrary directions give a range, not a number", async () => {
    const network = await fitNetwork(graphOf(["Z --- X", "Z --- Y", "X --- Y"]), stones, {
      estimator: "maximum-likelihood",
    });
    const effect = await estimateCausalEffect(network, aAgainstB);
    expect(effect.estimate).toBeUndefined();
    expect(effect.range).toEqual([expect.closeTo(-16 / 350, 9), expect.closeTo(STONE_EFFECT, 9)]);
    expect((await doCalculus(network, { do: { X: "A" }, query: ["Y"] })).warnings.join()).toMatch(
      /could not tell which way/,
    );
  });
});

test("regression finds a linear effect for any contrast, the same for the same seed", async () => {
  const query = { ...question, data: linear, from: -1, to: 0.5, replicates: 100 };
  const effect = await estimateCausalEffect(confounded, query);
  expect(effect.estimate).toBeCloseTo(3, 1);
  expect(effect.interval![1] - effect.interval![0]).toBeCloseTo((1.5 * 3.92) / Math.sqrt(2000), 1);
  expect(await estimateCausalEffect(confounded, query)).toEqual(effect);
  expect((await estimateCausalEffect(confounded, { ...query, seed: 2 })).interval).not.toEqual(effect.interval);
  expect((await estimateCausalEffect(confounded, { ...query, to: 50 })).warnings.join()).toMatch(
    /beyond what was seen/,
  );
});

test("the doubly robust estimate survives a wrong outcome model, which regression does not", async () => {
  const data = simulate(30_000, (random) => {
    const Z = 4 * random.uniform() - 2;
    const X = coin(random, logistic(Z - 0.5));
    return { Z, X, Y: X + (2 * X - 1) * Z * Z + 0.3 * random.normal() };
  });
  const errorOf = async (method) =>
    Math.abs((await estimateCausalEffect(confounded, { ...question, data, method, replicates: 0 })).estimate! - 11 / 3);
  expect(await errorOf("doubly-robust")).toBeLessThan(0.06);
  expect(await errorOf("regression")).toBeGreaterThan(0.2);
});

describe("hidden confounding", () => {
  const graph = graphOf(["Z --> X", "X --> Y", "U --> X", "U --> Y"]);
  const withInstrument = (strength: number) =>
    simulate(3000, (random) => {
      const [Z, U] = [random.normal(), random.normal()];
      const X = strength * Z + U + random.normal();
      return { Z, X, Y: 2 * X + 3 * U + random.normal() };
    });

  test("a node that the data lacks is hidden, and no number is given", async () => {
    await expect(estimateCausalEffect(graph, { ...question, data: withInstrument(1) })).rejects.toMatchObject({
      code: "not-identifiable",
      message: expect.stringMatching(/use Z as an instrument/),
    });
  });

  test("an instrument finds the effect, and a weak one is called weak", async () => {
    const ask = (strength: number) =>
      estimateCausalEffect(graph, {
        ...question,
        data: withInstrument(strength),
        method: "instrument",
        replicates: 0,
        checks: true,
      });
    const strong = await ask(2);
    expect(strong.estimate).toBeCloseTo(2, 1);
    expect(strong).toMatchObject({ warnings: [], placebo: { isPassed: true } });
    expect((await ask(0.01)).warnings.join()).toMatch(/Weak instrument/);
  });

  test.for(["numbers", "states"])("the front door works on %s", async (kind) => {
    const cell = (value: number) => (kind === "states" ? String(value) : value);
    const data = simulate(40_000, (random) => {
      const U = coin(random, 0.5);
      const X = coin(random, 0.2 + 0.6 * U);
      const M = coin(random, 0.1 + 0.6 * X);
      return { X, M: cell(M), Y: 2 * M + 3 * U + 0.1 * random.normal() };
    });
    const effect = await estimateCausalEffect(graphOf(["X --> M", "M --> Y", "X <-> Y"]), {
      ...question,
      data,
      replicates: 0,
    });
    expect(effect.candidates[0].method).toBe("front-door");
    expect(effect.estimate).toBeCloseTo(1.2, 1);
  });

  test("the napkin graph needs the ID formula", async () => {
    const data = simulate(100_000, (random) => {
      const [U, V] = [coin(random, 0.5), coin(random, 0.5)];
      const W = coin(random, 0.1 + 0.4 * U + 0.4 * V);
      const Z = coin(random, 0.2 + 0.6 * W);
      const X = coin(random, 0.1 + 0.4 * Z + 0.4 * U);
      return { W: `${W}`, Z: `${Z}`, X: `${X}`, Y: `${coin(random, 0.1 + 0.3 * X + 0.5 * V)}` };
    });
    const effect = await estimateCausalEffect(graphOf(["W --> Z", "Z --> X", "X --> Y", "W <-> X", "W <-> Y"]), {
      ...question,
      data,
      replicates: 50,
    });
    expect(effect.candidates[0].method).toBe("formula");
    expect(Math.abs(effect.estimate! - 0.3)).toBeLessThan(0.01);
  });
});

describe("the data's faults", () => {
  test("rows with gaps are left out, and counted", async () => {
    const variables = linear.variables.map((variable) =>
      variable.name === "Z"
        ? { ...variable, values: variable.values!.map((value, row) => (row % 4 ? value : NaN)) }
        : variable,
    );
    const effect = await estimateCausalEffect(confounded, {
      ...question,
      data: { ...linear, variables },
      replicates: 0,
    });
    expect(effect.estimate).toBeCloseTo(2, 1);
    expect(effect.warnings.join()).toMatch(/500 rows \(25%\) with a gap/);
  });

  test("repeating a subject's rows does not narrow the interval", async () => {
    const random = new Random(3);
    const rows = Array.from({ length: 100 }, (_, subject) => ({
      S: `s${subject}`,
      X: random.normal(),
      Y: random.normal(),
    }));
    const widthOf = async (copies: number) => {
      const data = datasetOf(rows.flatMap((row) => Array.from({ length: copies }, () => row)));
      data.variables[0].type = "subject";
      const [low, high] = (await estimateCausalEffect(graphOf(["X --> Y"]), { ...question, data })).interval!;
      return high - low;
    };
    expect(await widthOf(10)).toBeCloseTo(await widthOf(1), 6);
  });

  test("poor overlap is warned of, and none is refused", async () => {
    const withSlope = (slope: number) =>
      simulate(2000, (random) => {
        const Z = random.normal();
        return { Z, X: coin(random, logistic(slope * Z)), Y: random.normal() };
      });
    const ask = (slope: number) =>
      estimateCausalEffect(confounded, { ...question, data: withSlope(slope), replicates: 0 });
    expect((await ask(0.5)).warnings.join()).not.toMatch(/overlap/);
    expect((await ask(4)).warnings.join()).toMatch(/Poor overlap/);
    await expect(ask(1e6)).rejects.toMatchObject({ code: "no-overlap" });
  });
});

test.for([
  [{ outcome: "X" }, "treatment-is-outcome"],
  [{ adjustFor: [] }, "invalid-adjustment"],
  [{ from: 1, to: 1 }, "invalid-contrast"],
  [{ to: "high" }, "invalid-contrast"],
  [{ method: "doubly-robust" }, "method-unfit"],
  [{ method: "instrument" }, "method-unfit"],
  [{ replicates: 3 }, "invalid-parameter"],
  [{ data: undefined }, "needs-data"],
] as const)("%j is refused", async ([change, code]) => {
  await expect(estimateCausalEffect(confounded, { ...question, data: linear, ...change })).rejects.toMatchObject({
    code,
  });
});

test("the sensitivity curve gives what adding a confounder of that strength gives", async () => {
  const omitting = await estimateCausalEffect(graphOf(["X --> Y"]), {
    ...question,
    data: linear,
    replicates: 0,
    checks: true,
  });
  const adjusted = await estimateCausalEffect(confounded, { ...question, data: linear, replicates: 0, checks: true });
  const { value } = omitting.sensitivity!;
  const { strength } = adjusted.sensitivity!.benchmark!;
  const bias = (share: number) => share / Math.sqrt(1 - share);
  expect(omitting.estimate! * (1 - bias(strength) / bias(value))).toBeCloseTo(adjusted.estimate!, 6);
});

test("the placebo check is inconclusive when there is nothing to find", async () => {
  const data = simulate(500, (random) => ({ X: random.normal(), Y: random.normal() }));
  const { placebo } = await estimateCausalEffect(graphOf(["X --> Y"]), {
    ...question,
    data,
    replicates: 0,
    checks: true,
  });
  expect(placebo).toMatchObject({ isPassed: false, verdict: expect.stringMatching(/^Inconclusive/) });
});

/** Rows whose sample covariance is exactly that of the linear model: each noise is ±1 in one pair of rows. */
function exactLinearModel(dag: IndexedGraph, random: Random) {
  const parents = parentLists(dag);
  const slopes = parents.map((list) => list.map(() => (0.3 + random.uniform()) * (random.below(2) ? 1 : -1)));
  const responses = parents.map((_, source) => {
    const values = parents.map((_, node) => Number(node === source));
    for (const node of topologicalOrder(parents))
      parents[node].forEach((parent, at) => (values[node] += slopes[node][at] * values[parent]));
    return values;
  });
  const rows = responses.flatMap((values) =>
    [1, -1].map((sign) => Object.fromEntries(values.map((value, node) => [`N${node}`, sign * value]))),
  );
  return { data: datasetOf(rows), responses };
}

test("over random CPDAGs the candidates hold the true effect, on the branch of the true direction", async () => {
  let ranges = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const dag = randomDag(random, 7, 0.2 + 0.5 * random.uniform());
    const { data, responses } = exactLinearModel(dag, random);
    const names = data.variables.map(({ name }) => name);
    const known = cpdagOf(dag, () => seed % 3 === 0 && random.uniform() < 0.2);
    const effect = await estimateCausalEffect(known.toGraph(names, "cpdag"), {
      treatment: "N0",
      outcome: "N1",
      data,
      replicates: 0,
    });
    const holds = ({ from, to }) => dag.hasArc(names.indexOf(from), names.indexOf(to));
    expect(effect.candidates.find(({ directions }) => directions.every(holds))?.estimate, `seed ${seed}`).toBeCloseTo(
      responses[0][1],
      5,
    );
    const [low, high] = effect.settlement?.branches.find(({ direction }) => holds(direction))?.range ?? effect.range;
    expect(Math.max(low - responses[0][1], responses[0][1] - high)).toBeLessThan(1e-5);
    if (effect.settlement) ranges++;
  }
  expect(ranges).toBeGreaterThan(40);
});

test("a range names the edge that would settle it", async () => {
  const effect = await estimateCausalEffect(graphOf(["Z --- X", "X --- Y"]), {
    ...question,
    data: linear,
    replicates: 0,
  });
  expect(effect.summary).toMatch(/anything from 0 to 3\.\d+.*whether X causes Y or the reverse would settle it/);
});

test("the spread over graphs counts those that cannot tell", () => {
  const graphs = [confounded, graphOf(["Y --> X"]), graphOf(["X --- Y"]), graphOf(["X o-o Y"])];
  const spread = effectOverGraphs(graphs, question, linear);
  expect(spread.estimates.map(({ share }) => share)).toEqual([0.375, 0.25, 0.125]);
  expect(spread.summary).toMatch(/positive in 37.5%, zero in 37.5%, cannot be told in 25%/);
});

test("an edge left undirected in a drawing is not directed by Meek's rules", async () => {
  const drawn = graphOf(["Z --> X", "X --- Y"]);
  const effect = await estimateCausalEffect(drawn, { ...question, data: linear, replicates: 0 });
  expect(effect.estimate).toBeUndefined();
  expect(effect.range[0]).toBe(0);
});

test("a direction that the user supplies brings those that follow from it", () => {
  const settled = withDirection(graphOf(["X --- Z", "Y --- Z"]), { from: "X", to: "Z" });
  expect(settled.edges.map(({ from, to, toMark }) => [from, to, toMark])).toEqual([
    ["X", "Z", "arrow"],
    ["Z", "Y", "arrow"],
  ]);
});

test("signs that differ by chance are no paradox", async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const rows = Array.from({ length: 100 }, () => ({ Z: random.normal(), X: random.normal(), Y: random.normal() }));
    const { warnings } = await estimateCausalEffect(confounded, { ...question, data: datasetOf(rows), replicates: 40 });
    expect(warnings.join()).not.toMatch(/Simpson/);
  }
});

test("a network whose intervals leave confounding behind is contradicted by the rows", async () => {
  const data = simulate(3000, (random) => {
    const Z = random.normal();
    const X = coin(random, logistic(Z));
    return { Z, X: X ? "yes" : "no", Y: 5 * Z + random.normal() };
  });
  const effect = await estimateCausalEffect(await fitNetwork(confounded, data), { ...question, data, replicates: 100 });
  expect(effect.interval![0]).toBeGreaterThan(0);
  expect(effect.warnings.join()).toMatch(/Straight from the rows, adjusting for Z, the change is −?0\.[01]/);
});

test.for([
  ["a confounder", (Z, noise) => [Z * Z + noise, 2 * Z * Z], /straight line in .*Z.* change of −?0\.[01]/],
  ["the treatment", (Z, noise) => [Z + noise, (Z + noise) ** 2 + Z], /straight line in X.* change of (3\.9|4)/],
  ["nothing", (Z, noise) => [Z + noise, 3 * Z + noise], /^$/],
] as const)("a curve in %s is told, with the effect that allows for it", async ([, draw, warning]) => {
  const data = simulate(1000, (random) => {
    const Z = random.normal();
    const [X, Y] = draw(Z, random.normal());
    return { Z, X, Y: Y + random.normal() };
  });
  const { warnings } = await estimateCausalEffect(confounded, { ...question, data, from: 0, to: 2, replicates: 40 });
  expect(warnings.join()).toMatch(warning);
});

test("thin strata do not pull the interval to one side", async () => {
  const data = simulate(400, (random) => {
    const Z = Math.floor(20 * random.uniform());
    const X = coin(random, 0.25 + Z / 40);
    return { Z: `site ${Z}`, X, Y: X + 10 * Z + random.normal() };
  });
  const { interval } = await estimateCausalEffect(confounded, { ...question, data, replicates: 200 });
  expect(interval).toEqual([expect.closeTo(0.8, 0), expect.closeTo(1.2, 0)]);
});
