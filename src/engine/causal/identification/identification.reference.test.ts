import { describe, expect, test } from "vitest";
import { arc, type Graph } from "../../graph/graph.ts";
import { descendantsOf } from "../../graph/ancestry.ts";
import { hasReference, referenceJson } from "../../testing/reference.ts";
import { memberOf } from "../structure/diagram.ts";
import { impliedIndependencies } from "../structure/independencies.ts";
import { pathsBetween } from "../structure/paths.ts";
import { areSeparated } from "../structure/separators.ts";
import { marginalOf } from "../testing/models.ts";
import { problemOf } from "./adjustment.ts";
import { evaluateFormula, valueAt } from "./evaluate.ts";
import { runId } from "./id-algorithm.ts";
import { identifyEffect } from "./identify.ts";

function graphOfCase(item): Graph {
  const bidirected = item.bidirected.map(([from, to]) => ({ ...arc(from, to), fromMark: "arrow" }));
  return {
    nodes: item.nodes ?? item.observed,
    edges: [...item.directed.map(([from, to]) => arc(from, to)), ...bidirected],
    latents: item.latent,
  };
}

const asSets = (sets: string[][]) => sets.map((set) => set.toSorted().join()).sort((a, b) => a.localeCompare(b));

describe.skipIf(!hasReference)("DAGitty's graphs", () => {
  test.for(referenceJson("identification/cases.json", { cases: [] }).cases)("$id", (item) => {
    const graph = graphOfCase(item);
    const diagram = memberOf(graph);
    const indices = (names: string[]) => names.map((name) => graph.nodes.indexOf(name));
    for (const { x, y, z, separated } of item.dSeparation) {
      expect(areSeparated(diagram.dag, indices(x), indices(y), indices(z))).toBe(separated);
      if (x.length + y.length > 2) continue;
      expect(pathsBetween(graph, x[0], y[0], z).paths.every((path) => path.blockedAt)).toBe(separated);
    }

    const query = { treatment: item.exposure, outcome: item.outcome };
    const found = identifyEffect(graph, query);
    expect(found.isIdentifiable).toBe(item.identifiable);
    expect(runId(diagram, indices(item.exposure), indices(item.outcome)).hedge === undefined).toBe(item.identifiable);
    expect(asSets(found.adjustmentSets)).toEqual(asSets(item.minimalAdjustmentSets));
    for (const { z, valid } of item.adjustmentChecks) {
      expect(identifyEffect(graph, { ...query, adjustFor: z }).check?.isValid, z.join()).toBe(valid);
    }

    expect(found.instruments.map(({ instrument }) => instrument).sort()).toEqual(
      (item.instruments ?? []).map(({ z }) => z).sort(),
    );
    const { backDoors, x, y, causal } = problemOf(diagram, indices(item.exposure), indices(item.outcome));
    for (const { instrument, given } of found.instruments) {
      expect(areSeparated(backDoors, indices([instrument]), y, indices(given))).toBe(true);
      expect(areSeparated(backDoors, indices([instrument]), x, indices(given))).toBe(false);
      expect(indices(given).filter((node) => causal.has(node) || descendantsOf(diagram.dag, y).has(node))).toEqual([]);
    }

    if (!item.impliedIndependencies) return;
    const statement = (pair: string[], given: string[]) => `${pair.toSorted().join()} | ${given.toSorted().join()}`;
    expect(
      [...impliedIndependencies(graph, Infinity)].map(({ a, b, given }) => statement([a, b], given)).sort(),
    ).toEqual(
      item.impliedIndependencies
        .flatMap(({ pair, minimalSeparators }) => minimalSeparators.map((given) => statement(pair, given)))
        .sort(),
    );
  });
});

describe.skipIf(!hasReference)("the classic graphs of the ID algorithm", () => {
  test.for(referenceJson("identification/id-cases.json", { cases: [] }).cases)("$id", (item) => {
    const graph = graphOfCase(item);
    const { isIdentifiable, formula, hedge } = identifyEffect(graph, { treatment: item.x, outcome: item.y });
    expect(isIdentifiable).toBe(item.identifiable);
    expect(hedge === undefined).toBe(item.identifiable);
    if (!formula) return;

    const statesOf = (name: string) => item.model.find((node) => node.name === name).states;
    const sizes = item.observed.map((name) => statesOf(name).length);
    const joint = { variables: item.observed, sizes, values: Float64Array.from(item.observedJoint) };
    const [x, y] = [item.x, item.y].map((names) => names.map((name) => graph.nodes.indexOf(name)));
    for (const each of [formula, runId(memberOf(graph), x, y).formula!]) {
      const table = evaluateFormula(each, (variables) => marginalOf(joint, variables));
      for (const effect of item.effects) {
        effect.truth.forEach((truth, cell) => {
          const states = new Map<string, number>(item.x.map((name) => [name, statesOf(name).indexOf(effect.do[name])]));
          for (const name of item.y.toReversed()) {
            states.set(name, cell % statesOf(name).length);
            cell = Math.floor(cell / statesOf(name).length);
          }
          expect(valueAt(table, states)).toBeCloseTo(truth, 9);
        });
      }
    }
  });
});
