// Bias and interval coverage of each effect estimator, on simulated models whose effect is known.
import { createHash } from "node:crypto";
import { estimateCausalEffect, fitNetwork } from "../../dist/engine/index.js";
import { measure, runCases } from "../harness.js";

const RUNS = 500;
const ROWS = 400;
const REPLICATES = 199;

/** Enough seeded draws for one table, from a source that shares nothing with the bootstrap's. */
function drawsOf(seed) {
  const bytes = createHash("shake256", { outputLength: 32 * ROWS })
    .update(String(seed))
    .digest();
  let next = 0;
  const uniform = () => (bytes.readUInt32LE(4 * next++) + 0.5) / 2 ** 32;
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

const coin = (random, chance) => Number(random.uniform() < chance);
const logistic = (score) => 1 / (1 + Math.exp(-score));

/** Edges such as "A>B", and "A=B" for a hidden common cause. */
function graphOf(...lines) {
  const edges = lines.map(([from, mark, to]) => ({
    from,
    to,
    fromMark: mark === "=" ? "arrow" : "tail",
    toMark: "arrow",
  }));
  return { nodes: [...new Set(edges.flatMap(({ from, to }) => [from, to]))], edges };
}

function datasetOf(rows, { discrete = "" }) {
  const column = (name) => rows.map((row) => row[name]);
  const statesOf = (name) => Array.from({ length: Math.max(...column(name)) + 1 }, (_, state) => String(state));
  const variables = Object.keys(rows[0])
    .filter((name) => name !== "weight")
    .map((name) =>
      discrete.includes(name)
        ? { name, type: "discrete", states: statesOf(name), codes: Int32Array.from(column(name)) }
        : { name, type: "continuous", values: Float64Array.from(column(name)) },
    );
  if (!("weight" in rows[0])) return { name: "simulated", rows: rows.length, variables };
  const mean = column("weight").reduce((total, weight) => total + weight) / rows.length;
  return {
    name: "simulated",
    rows: rows.length,
    variables,
    weights: Float64Array.from(column("weight"), (weight) => weight / mean),
  };
}

const confounded = graphOf("Z>X", "Z>Y", "X>Y");

function binary(random) {
  const Z = coin(random, 0.4);
  const X = coin(random, 0.3 + 0.4 * Z);
  return { Z, X, Y: coin(random, 0.2 + 0.3 * Z + 0.1 * X + 0.25 * X * Z) };
}

const MODELS = {
  "regression, continuous treatment": {
    graph: confounded,
    effect: 2,
    draw(random) {
      const Z = random.normal();
      const X = Z + random.normal();
      return { Z, X, Y: 2 * X + 3 * Z + (1 + Math.abs(X) / 2) * random.normal() };
    },
  },
  "regression, two groups, uneven effect": {
    graph: confounded,
    method: "regression",
    effect: 1,
    draw(random) {
      const Z = random.normal();
      const X = coin(random, logistic(Z - 0.5));
      return { Z, X, Y: X * (1 + Z) + 2 * Z + random.normal() };
    },
  },
  "regression, gaps that depend on Z": {
    graph: confounded,
    effect: 2,
    draw(random) {
      const Z = random.normal();
      const X = Z + random.normal();
      return { Z, X, Y: coin(random, logistic(Z - 1)) ? NaN : 2 * X + 3 * Z + random.normal() };
    },
  },
  "regression, sampling weights": {
    graph: confounded,
    method: "regression",
    discrete: "ZX",
    effect: 1 + 2 * 0.2,
    draw(random) {
      const Z = coin(random, 0.5);
      const X = coin(random, 0.3 + 0.4 * Z);
      return { Z, X, Y: X * (1 + 2 * Z) + Z + random.normal(), weight: Z ? 0.2 : 0.8 };
    },
  },
  "doubly robust, wrong outcome model": {
    graph: confounded,
    method: "doubly-robust",
    effect: 1 + 4 / 3,
    draw(random) {
      const Z = 4 * random.uniform() - 2;
      const X = coin(random, logistic(0.6 * Z - 0.3));
      return { Z, X, Y: X * (1 + Z * Z) + Z + random.normal() };
    },
  },
  "doubly robust, wrong treatment model": {
    graph: confounded,
    method: "doubly-robust",
    effect: 1,
    draw(random) {
      const Z = random.normal();
      const X = coin(random, Z > 0.5 ? 0.8 : 0.3);
      return { Z, X, Y: X * (1 + Z) + 2 * Z + random.normal() };
    },
  },
  "doubly robust, thin strata": {
    graph: confounded,
    discrete: "ZX",
    effect: 1,
    draw(random) {
      const Z = Math.floor(20 * random.uniform());
      const X = coin(random, 0.25 + Z / 40);
      return { Z, X, Y: X + Z / 3 + random.normal() };
    },
  },
  "two-stage least squares": {
    graph: graphOf("Z>X", "X>Y", "X=Y"),
    method: "instrument",
    effect: 2,
    draw(random) {
      const [Z, U] = [random.normal(), random.normal()];
      const X = Z + U + random.normal();
      return { Z, X, Y: 2 * X + 2 * U + random.normal() };
    },
  },
  "front door, linear": {
    graph: graphOf("X>M", "M>Y", "X=Y"),
    effect: 1.2,
    draw(random) {
      const U = random.normal();
      const X = U + random.normal();
      const M = 0.6 * X + random.normal();
      return { X, M, Y: 2 * M + 2 * U + random.normal() };
    },
  },
  "ID formula, napkin graph": {
    graph: graphOf("W>Z", "Z>X", "X>Y", "W=X", "W=Y"),
    discrete: "WZXY",
    effect: 0.3,
    draw(random) {
      const [U, V] = [coin(random, 0.5), coin(random, 0.5)];
      const W = coin(random, 0.2 + 0.3 * U + 0.3 * V);
      const Z = coin(random, 0.3 + 0.4 * W);
      const X = coin(random, 0.2 + 0.3 * Z + 0.3 * U);
      return { W, Z, X, Y: coin(random, 0.1 + 0.3 * X + 0.5 * V) };
    },
  },
  "fitted network": { graph: confounded, method: "network", discrete: "ZXY", effect: 0.2, draw: binary },
};

async function study(model) {
  const { graph, method, effect, draw } = model;
  const errors = [];
  let covered = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = drawsOf(seed);
    const data = datasetOf(
      Array.from({ length: ROWS }, () => draw(random)),
      model,
    );
    const source = method === "network" ? await fitNetwork(graph, data) : graph;
    const query = { treatment: "X", outcome: "Y", data, method, replicates: REPLICATES, seed };
    const { estimate, interval } = await estimateCausalEffect(source, query);
    errors.push(estimate - effect);
    if (interval[0] <= effect && effect <= interval[1]) covered++;
  }
  const bias = errors.reduce((total, error) => total + error) / RUNS;
  const standardError = Math.sqrt(errors.reduce((total, error) => total + (error - bias) ** 2, 0) / (RUNS - 1) / RUNS);
  return { bias, standardError, coverage: covered / RUNS };
}

await runCases(
  import.meta.url,
  Object.fromEntries(
    Object.entries(MODELS).map(([name, model]) => [
      name,
      async () => {
        const { cpuSeconds, result } = await measure(() => study(model));
        const { bias, standardError, coverage } = result;
        return {
          effect: Number(model.effect.toFixed(3)),
          bias: Number(bias.toFixed(4)),
          "its standard error": Number(standardError.toFixed(4)),
          "coverage %": Number((100 * coverage).toFixed(1)),
          "on target": Math.abs(bias) < 3 * standardError && coverage >= 0.92 && coverage <= 0.98,
          "CPU s": Number(cpuSeconds.toFixed(1)),
        };
      },
    ]),
  ),
);
