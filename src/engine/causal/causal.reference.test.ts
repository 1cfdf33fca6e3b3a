import { describe, expect, test } from "vitest";
import { readNetwork } from "../formats/network/read-network.ts";
import { hasReference, referenceFile, referenceJson } from "../testing/reference.ts";
import { causationBounds } from "./counterfactual/bounds.ts";
import { counterfactualQuery, doCalculus } from "./index.ts";
import { networkOf } from "./testing/models.ts";

const interventions = referenceJson("inference/do.json", { models: {}, cases: [] });
const counterfactuals = referenceJson("inference/counterfactual.json", {
  structural: [],
  bounds: [],
  orderPreservingNoise: [],
});

async function load(name: string) {
  return interventions.models[name]
    ? networkOf(interventions.models[name])
    : readNetwork(referenceFile(`networks/${name}.bif.gz`));
}

const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

function inOrder(network, node: string, distribution: Record<string, number>): number[] {
  return network.nodes.find(({ name }) => name === node).states.map((state) => distribution[state]);
}

describe.skipIf(!hasReference)("interventions", () => {
  test.for(interventions.cases)("$network, case %#", async (item) => {
    const network = await load(item.network);
    const { marginals, ifObserved } = await doCalculus(network, { do: item.do, evidence: item.evidence });
    for (const node of Object.keys(item.marginals))
      expect(inOrder(network, node, marginals[node])).toEqual(closeTo(item.marginals[node]));
    for (const node of Object.keys(item.ifObservedInstead ?? {})) {
      expect(inOrder(network, node, ifObserved![node])).toEqual(closeTo(item.ifObservedInstead[node]));
    }
  });
});

describe.skipIf(!hasReference)("counterfactuals", () => {
  test.for(counterfactuals.structural)("structural model $id needs no assumption", async ({ model, queries }) => {
    const network = networkOf(model);
    for (const { factual, do: settings, query, distribution } of queries) {
      const answer = await counterfactualQuery(network, { factual, do: settings, outcome: query });
      expect(inOrder(network, query, answer.distribution)).toEqual(closeTo(distribution));
      expect(answer.pointAssumption).toBeUndefined();
    }
  });

  test.for(counterfactuals.orderPreservingNoise)("order-preserving noise, case %#", async (item) => {
    const network = await load(item.network);
    const answer = await counterfactualQuery(network, { factual: item.factual, do: item.do, outcome: item.query });
    expect(inOrder(network, item.query, answer.distribution)).toEqual(closeTo(item.distribution));
    expect(answer.pointAssumption).toBe("order-preserving-noise");
  });

  test.for(counterfactuals.bounds)("bounds of $id", async (item) => {
    const armOf = (x: number, ifSet: number) => ({ with: item.jointXY[x][1], without: item.jointXY[x][0], ifSet });
    const found = [causationBounds(armOf(1, item.pYdoX1), armOf(0, item.pYdoX0))];
    if (item.network) {
      const network = await load(item.network);
      const [[cause, state]] = Object.entries(item.x);
      const other = network.nodes.find(({ name }) => name === cause)!.states.find((each) => each !== state)!;
      const query = { factual: { ...item.x, ...item.y }, do: { [cause]: other }, outcome: Object.keys(item.y)[0] };
      found.push((await counterfactualQuery(network, query)).bounds!);
    }
    for (const bounds of found) {
      expect(bounds.necessity).toEqual(closeTo(item.PN));
      expect(bounds.sufficiency).toEqual(closeTo(item.PS));
      expect(bounds.necessityAndSufficiency).toEqual(closeTo(item.PNS));
    }
  });
});
