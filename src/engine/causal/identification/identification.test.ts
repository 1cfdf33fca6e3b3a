import { describe, expect, test } from "vitest";
import type { Graph } from "../../graph/graph.ts";
import { graphOfNetwork } from "../../network/orient.ts";
import { statesOfRow } from "../../network/tables.ts";
import { Random } from "../../numeric/random.ts";
import { graphOf, randomDag } from "../../testing/fixtures.ts";
import { randomNetwork } from "../../testing/networks.ts";
import { memberOf } from "../structure/diagram.ts";
import { areSeparated, minimalSeparators } from "../structure/separators.ts";
import { enumerate, marginalOf } from "../testing/models.ts";
import { evaluateFormula, valueAt } from "./evaluate.ts";
import { adjustmentFormula, freeVariables, termsOf, type Formula } from "./formula.ts";
import { runId } from "./id-algorithm.ts";
import { identifyEffect, isIdentifiable } from "./identify.ts";

const question = { treatment: "X", outcome: "Y" };
const identify = (lines: string[], more = {}) => identifyEffect(graphOf(lines), { ...question, ...more });

test("every formula equals the true effect on random models with hidden nodes", () => {
  const seen = { adjusted: 0, beyondAdjustment: 0, conditional: 0, refused: 0 };
  for (let seed = 1; seed <= 700; seed++) {
    const random = new Random(seed);
    const network = randomNetwork(random, 8, { density: 0.4, mostStates: 2, zeroShare: 0 });
    const names = random.shuffle(network.nodes.map((node) => node.name));
    const childrenOf = (name: string) => network.nodes.filter((node) => node.parents.includes(name)).length;
    const latents = names.filter((name) => childrenOf(name) > 1).slice(0, 3);
    const graph: Graph = { ...graphOfNetwork(network), latents };
    const observed = names.filter((name) => !latents.includes(name));
    const [x, y, given] = [
      observed.splice(0, 1 + random.below(2)),
      observed.splice(0, 1 + random.below(2)),
      observed.splice(0, random.below(2)),
    ];
    const found = identifyEffect(graph, { treatment: x, outcome: y, given });
    if (!found.formula) {
      seen.refused++;
      continue;
    }
    seen[given.length > 0 ? "conditional" : found.adjustmentSets.length > 0 ? "adjusted" : "beyondAdjustment"]++;
    const [xs, ys, zs] = [x, y, given].map((list) => list.map((name) => graph.nodes.indexOf(name)));
    const formulas: Formula[] = [
      found.formula,
      runId(memberOf(graph), xs, ys, zs).formula!,
      ...found.adjustmentSets.map((set) => adjustmentFormula(x, y, set)),
    ];
    const joint = enumerate(network);
    const asked = [...x, ...y, ...given];
    const states = new Map(
      statesOfRow(
        random.below(2 ** asked.length),
        asked.map(() => 2),
      ).map((state, at) => [asked[at], state]),
    );
    const world = enumerate(network, new Map(x.map((name) => [name, states.get(name)!])));
    const truth = valueAt(marginalOf(world, [...y, ...given]), states) / valueAt(marginalOf(world, given), states);
    for (const formula of formulas) {
      expect(
        termsOf(formula)
          .flat()
          .filter((name) => latents.includes(name)),
      ).toEqual([]);
      expect(asked).toEqual(expect.arrayContaining(freeVariables(formula)));
      expect(
        valueAt(
          evaluateFormula(formula, (variables) => marginalOf(joint, variables)),
          states,
        ),
        `seed ${seed}`,
      ).toBeCloseTo(truth, 10);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
});

test("the minimal separators are those that trying every subset finds", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const dag = randomDag(new Random(seed), 9, 0.33);
    const allowed = [3, 4, 5, 6, 7, 8].slice(seed % 2);
    const subsets = Array.from({ length: 2 ** allowed.length }, (_, bits) =>
      allowed.filter((_, at) => bits & (1 << at)),
    );
    const valid = subsets.filter((set) => areSeparated(dag, [0], [1], set));
    const minimal = valid.filter(
      (set) => !valid.some((other) => other.length < set.length && other.every((node) => set.includes(node))),
    );
    const found = minimalSeparators(dag, [0], [1], (node) => allowed.includes(node), Infinity);
    expect(found.map(String).sort()).toEqual(minimal.map(String).sort());
  }
});

test("the front-door formula primes the summed treatment", () => {
  const found = identify(["X --> M", "M --> Y", "X <-> Y"]);
  expect(found.frontDoor).toEqual(["M"]);
  expect(found.formulaText).toBe("P(Y | do(X)) = Σ_{M} P(M | X) Σ_{X′} P(Y | X′, M) P(X′)");
});

test("a confounded mediator is no front door", () => {
  expect(identify(["X --> M", "M --> Y", "X <-> Y", "M <-> Y"]).frontDoor).toBeUndefined();
});

test("a pair with both an arc and a hidden cause is explained, and its instrument named", () => {
  const found = identify(["Z --> X", "X --> Y", "X <-> Y"]);
  expect(found).toMatchObject({
    isIdentifiable: false,
    hedge: { outer: ["X", "Y"], inner: ["Y"] },
    instruments: [{ instrument: "Z", given: [] }],
  });
  expect(found.summary).toMatch(/hidden common causes tie X to Y.*Z can serve as an instrument/);
});

test.for([
  [["X --> M", "M --> Y"], ["M"], /M carries the effect/],
  [["X --> Y", "Y --> D"], ["D"], /D is a consequence of Y/],
  [["X --> Y", "C --> X", "C --> Y"], [], /biasing path X ← C → Y stays open/],
  [["X --> Y", "X <-> Z", "Z <-> Y"], ["Z"], /Adjusting for Z opens the biasing path X ↔ Z ↔ Y/],
] as const)("a wrong list of confounders gets its reason: %j", ([lines, adjustFor, reason]) => {
  expect(identify([...lines], { adjustFor }).check).toEqual({ isValid: false, reason: expect.stringMatching(reason) });
});

test("a question that makes no sense gets an explanation", () => {
  expect(() => identify(["X --> Y"], { outcome: "X" })).toThrow(/X is both the treatment and the outcome/);
  expect(() => identify(["X --> Y", "Y --> Z", "Z --> X"])).toThrow(/feedback loop, . → . → . → ./);
  expect(() => identify(["X --> Y", "Y --> X"])).toThrow(/feedback loop/);
  expect(() => identify(["X --> Y"], { outcome: "W" })).toThrow(/no node called W/);
});

describe("partly known graphs", () => {
  test("an undirected edge on the way is never given a direction", () => {
    expect(identify(["X --- Y"])).toMatchObject({
      isIdentifiable: false,
      undecidedEdges: [{ from: "X", to: "Y", toMark: "tail" }],
    });
  });

  test("undirected edges elsewhere do no harm", () => {
    expect(isIdentifiable(graphOf(["A --- X", "X --> Y", "B --> Y"]), question)).toBe(true);
  });

  test("a PAG allows adjustment only across a visible edge", () => {
    expect(identify(["A o-> X", "B o-> X", "X --> Y"]).adjustmentSets).toEqual([[]]);
    expect(identify(["A o-> X", "C o-> X", "C --> Y", "X --> Y"]).adjustmentSets).toEqual([["C"]]);
    expect(identify(["X o-> Y", "B o-> Y"]).summary).toMatch(/cannot be told.*whether X causes Y/);
    expect(identifyEffect({ ...graphOf(["X --> Y"]), kind: "pag" }, question).summary).toMatch(
      /also share a hidden cause/,
    );
  });

  test("an arrowhead at the treatment shows that there is no effect", () => {
    expect(identify(["Y o-> X", "B o-> X"]).summary).toMatch(/is zero/);
  });
});

test("a lagged graph is not read as one moment in time", () => {
  const lagged = { ...graphOf(["X --> Y"]), kind: "lagged" as const };
  expect(() => identifyEffect(lagged, { treatment: "X", outcome: "Y" })).toThrow(/from one time to a later one/);
});
