import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MISSING } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { rowOfStates } from "../network/tables.ts";
import { Random } from "../numeric/random.ts";
import { jointOf, randomNetwork } from "../testing/networks.ts";
import { garden, nodeOf } from "../testing/small-networks.ts";
import { explainPruned, planPrunedRoute, solvePruned } from "./exact/pruned-route.ts";
import { estimateInference, infer, InferenceError, mostProbableExplanation, rankFindings } from "./index.ts";
import { indexNetwork } from "./indexed-network.ts";
import { jointDistribution } from "./joint.ts";
import { JunctionTree } from "./junction-tree.ts";
import { resolveQuestion } from "./question.ts";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const gap = (a, b) => Math.max(0, ...[...a].map((number, index) => Math.abs(number - b[index])));

/** From disconnected to complete, and from positive to mostly deterministic. */
function anyNetwork(random) {
  const shape = { density: [0, 0.2, 0.5, 1][random.below(4)], zeroShare: [0, 0.3, 0.7][random.below(3)] };
  return randomNetwork(random, 1 + random.below(7), { ...shape, mostStates: 3 });
}

function anyConditions(random, network) {
  const conditions = { evidence: {}, do: {} };
  for (const { name, states } of network.nodes) {
    const draw = random.uniform();
    const weights = states.map((state, index) => [
      state,
      index > 0 && random.below(4) === 0 ? 0 : 3 * random.uniform(),
    ]);
    if (draw < 0.25) conditions.evidence[name] = states[random.below(states.length)];
    else if (draw < 0.45) conditions.evidence[name] = { likelihood: Object.fromEntries(weights) };
    if (random.uniform() < 0.15) conditions.do[name] = states[random.below(states.length)];
  }
  return conditions;
}

function enumerate(network, conditions) {
  const nodes = network.nodes.map((node) => {
    const forced = conditions.do[node.name];
    return forced
      ? nodeOf(
          node.name,
          node.states,
          [],
          node.states.map((state) => Number(state === forced)),
        )
      : node;
  });
  const worlds = jointOf({ ...network, nodes }).map(({ states, probability }) => ({
    states,
    weight: nodes.reduce((weight, node, index) => {
      const finding = conditions.evidence[node.name];
      const state = node.states[states[index]];
      return weight * (finding === undefined ? 1 : (finding.likelihood?.[state] ?? Number(finding === state)));
    }, probability),
  }));
  const total = sum(worlds.map(({ weight }) => weight));
  function joint(indices) {
    const sizes = indices.map((index) => nodes[index].states.length);
    const table = new Float64Array(sizes.reduce((a, b) => a * b, 1));
    for (const { states, weight } of worlds)
      table[
        rowOfStates(
          indices.map((index) => states[index]),
          sizes,
        )
      ] += weight / total;
    return table;
  }
  const weightOf = (states) => worlds.find((world) => world.states.join() === states.join()).weight;
  return { total, joint, weightOf, best: Math.max(...worlds.map(({ weight }) => weight)) };
}

const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), (seed) => check(new Random(seed))),
    { numRuns, seed: 5 },
  );

describe("against enumeration", () => {
  test("a compiled tree answers a series of questions, impossible ones among them", () =>
    forSeeds(150, async (random) => {
      const network = anyNetwork(random);
      for (let round = 0; round < 4; round++) {
        const conditions = anyConditions(random, network);
        const truth = enumerate(network, conditions);
        const result = await infer(network, conditions).catch((error) => error);
        expect(result.code).toBe(truth.total === 0 ? "impossible-evidence" : undefined);
        if (truth.total === 0) continue;
        expect(result.logEvidenceProbability).toBeCloseTo(Math.log(truth.total), 11);
        const found = network.nodes.flatMap(({ name }) => Object.values(result.marginals[name]));
        expect(
          gap(
            found,
            network.nodes.flatMap((_, node) => [...truth.joint([node])]),
          ),
        ).toBeLessThan(1e-12);

        const some = random.shuffle([...network.nodes.keys()]).slice(0, 3);
        const names = some.map((node) => network.nodes[node].name);
        expect(gap(jointDistribution(network, names, conditions), truth.joint(some))).toBeLessThan(1e-12);

        const { assignment, probability } = await mostProbableExplanation(network, conditions);
        expect(probability).toBeCloseTo(truth.best / truth.total, 11);
        expect(truth.weightOf(network.nodes.map(({ name, states }) => states.indexOf(assignment[name])))).toBeCloseTo(
          truth.best,
          11,
        );
      }
    }));

  test("so do the pruned routes, when memory is too short for anything but conditioning", async () => {
    let conditioned = 0;
    await forSeeds(300, async (random) => {
      const network = randomNetwork(random, 7, { density: 0.6, zeroShare: 0.3 * random.below(2) });
      const model = indexNetwork(network);
      const conditions = anyConditions(random, network);
      const truth = enumerate(network, conditions);
      const { question } = resolveQuestion(
        model,
        conditions,
        model.order.filter(() => random.below(2)),
      );
      const budget = { work: Infinity, bytes: random.below(2) ? 700 : 1e9 };
      const route = planPrunedRoute(model, question, budget, model.order);
      conditioned += Number(route.parts.some((part) => part.cutset.length > 0));
      const answer = solvePruned(route, model, question);
      expect(answer === undefined).toBe(truth.total === 0);
      if (!answer) return;
      expect(answer.logEvidence).toBeCloseTo(Math.log(truth.total), 11);
      expect(
        gap(
          answer.marginals.flat(),
          question.targets.flatMap((node) => [...truth.joint([node])]),
        ),
      ).toBeLessThan(1e-12);
      const everything = { ...question, targets: model.order };
      const { states } = explainPruned(planPrunedRoute(model, everything, budget), model, everything, {});
      expect(truth.weightOf([...states])).toBeCloseTo(truth.best, 11);
    });
    expect(conditioned).toBeGreaterThan(50);
  });

  test.each([
    ["plain", 0],
    ["logarithmic", 2],
  ])("posterior samples, in %s arithmetic", (_, rareFindings) =>
    forSeeds(15, async (random) => {
      const network = randomNetwork(random, 5);
      const rare = Array.from({ length: rareFindings }, (_, index) => nodeOf(`R${index}`, ["a", "b"], [], [1e-200, 1]));
      const model = indexNetwork({ ...network, nodes: [...network.nodes, ...rare] });
      const tree = new JunctionTree(model);
      rare.forEach((_, index) => tree.observe(5 + index, 0));
      tree.observe(0, 0);
      tree.observe(0, MISSING);
      tree.observe(1, 1);
      const truth = enumerate(network, { evidence: { N1: "s1" }, do: {} });
      const draws = Array.from({ length: 1500 }, () => tree.sample(random));
      for (const node of network.nodes.keys()) {
        const family = [...model.parents[node], node];
        const counts = new Float64Array(model.tables[node].length);
        const sizes = family.map((member) => model.sizes[member]);
        for (const states of draws)
          counts[
            rowOfStates(
              family.map((member) => states[member]),
              sizes,
            )
          ] += 1 / draws.length;
        expect(gap(counts, truth.joint(family))).toBeLessThan(0.06);
      }
    }),
  );
});

test.each([
  ["sorted", (child) => child < 1001],
  ["alternating", (child) => child % 2 === 0],
])("2,001 %s findings do not underflow", async (_, showsOne) => {
  const children = Array.from({ length: 2001 }, (_, child) =>
    nodeOf(`C${child}`, ["0", "1"], ["Class"], [0.9, 0.1, 0.1, 0.9]),
  );
  const network = { name: "Wide", nodes: [nodeOf("Class", ["0", "1"], [], [0.5, 0.5]), ...children] };
  const evidence = Object.fromEntries(children.map(({ name }, child) => [name, showsOne(child) ? "1" : "0"]));
  for (const algorithm of ["exact", "belief-propagation"]) {
    const result = await infer(network, { evidence, algorithm });
    expect(result.marginals.Class["1"]).toBeCloseTo(0.9, 9);
    expect(result.logEvidenceProbability).toBeCloseTo(-2408.6387558, 6);
  }
  expect((await mostProbableExplanation(network, { evidence })).probability).toBeCloseTo(0.9, 9);
});

test("a likelihood's scale changes P(evidence) alone, however extreme", async () => {
  const network = garden();
  for (const scale of [1, 1e-300, 1e300]) {
    const result = await infer(network, { evidence: { Rain: { likelihood: { yes: 4 * scale, no: scale } } } });
    expect(result.marginals.Rain.yes).toBeCloseTo(0.5, 12);
    expect(result.logEvidenceProbability).toBeCloseTo(Math.log(1.6 * scale), 10);
  }
});

test("fixed probabilities and means hold beside other evidence", async () => {
  const evidence = { Sprinkler: "on", Rain: { probabilities: { yes: 0.6, no: 0.4 } }, Slips: { mean: 1.2 } };
  const { marginals } = await infer(garden(), { evidence });
  expect(marginals.Rain.yes).toBeCloseTo(0.6, 8);
  expect(marginals.Slips["1"] + 3 * marginals.Slips["3"]).toBeCloseTo(1.2, 8);
  const slipsGiven = async (Slips) => Object.values((await infer(garden(), { evidence: { Slips } })).marginals.Slips);
  expect(await slipsGiven({ mean: 3 })).toEqual([0, 0, 1]);
  expect(gap(await slipsGiven({ mean: 1.5, method: "split" }), [0, 0.75, 0.25])).toBeLessThan(1e-12);
  const [, one, three] = await slipsGiven({ mean: 2.9999 });
  expect(one + 3 * three).toBeCloseTo(2.9999, 10);
});

test("findings are ranked by how far each moves the target", async () => {
  const { findings, posterior } = await rankFindings(garden(), "Rain", {
    evidence: { Slips: "3", Wet: "yes", Sprinkler: "off" },
  });
  expect(posterior.yes).toBe(1);
  expect(findings[0].node).toBe("Sprinkler");
  expect(findings[0].shift).toBeCloseTo(1 - 0.2 / 0.52, 12);
  expect(findings.slice(1).map(({ shift }) => shift)).toEqual([0, 0]);
});

test("names such as __proto__ are ordinary names", async () => {
  const network = { name: "Odd", nodes: [nodeOf("__proto__", ["__proto__", "constructor"], [], [0.25, 0.75])] };
  const evidence = JSON.parse('{"__proto__": {"likelihood": {"__proto__": 3, "constructor": 1}}}');
  expect(JSON.stringify((await infer(network, { evidence })).marginals)).toBe(
    '{"__proto__":{"__proto__":0.5,"constructor":0.5}}',
  );
});

test("an empty network has nothing to say, and says so without failing", async () => {
  const network = { name: "Empty", nodes: [] };
  for (const algorithm of ["exact", "belief-propagation", "sampling"]) {
    expect(await infer(network, { algorithm })).toMatchObject({ marginals: {}, evidenceProbability: 1 });
  }
  expect(estimateInference(network).auto).toBe("exact");
});

test.each([
  [{ evidence: { Snow: "yes" } }, "unknown-node", "Its nodes are Rain, Sprinkler, Wet and Slips."],
  [{ query: ["toString"] }, "unknown-node", 'no node "toString"'],
  [{ do: { Sprinkler: "yes" } }, "unknown-state", "Its states are on and off."],
  [{ evidence: { Rain: "yes", Wet: "no" } }, "impossible-evidence", "findings on Rain and Wet"],
  [{ evidence: { Rain: "yes" }, do: { Rain: "no" } }, "impossible-evidence", "Rain"],
  [{ evidence: { Rain: { likelihood: { yes: 0 } } } }, "impossible-evidence", "all 0"],
  [{ evidence: { Rain: { likelihood: { yes: -1, no: 1 } } } }, "invalid-evidence", "0 or more"],
  [{ evidence: { Rain: { probabilities: { yes: 0.5, no: 0.4 } } } }, "invalid-evidence", "sum to 0.9"],
  [{ evidence: { Slips: { mean: 4 } } }, "invalid-evidence", "from 0 to 3"],
  [{ evidence: { Slips: 1 } }, "invalid-evidence", "a state's name"],
  [{ evidence: { Wet: "no", Slips: { mean: 2 } } }, "conflicting-findings", "Slips, given Wet"],
  [{ algorithm: "gibbs" }, "unknown-algorithm", "auto, exact"],
  [{ Rain: "yes" }, "invalid-query", 'no field "Rain"'],
  [null, "invalid-query", "A query is an object"],
  [{ samples: 0 }, "invalid-query", "samples"],
])("%j is refused with its reason", async (query, code, words) => {
  const error = await infer(garden(), query).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InferenceError);
  expect(error).toBeInstanceOf(WhenceError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
});
