import { describe, expect, test } from "vitest";
import { readNetwork } from "../formats/network/read-network.ts";
import { hasReference, referenceFile, referenceJson } from "../testing/reference.ts";
import { infer, InferenceError, mostProbableExplanation } from "./index.ts";

const load = (name) => readNetwork(referenceFile(`networks/${name}.bif.gz`));
const nodeOf = (network, name) => network.nodes.find((node) => node.name === name);
const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key, change(value, key)]));
const byState = (network, name, numbers) =>
  Object.fromEntries(nodeOf(network, name).states.map((state, index) => [state, numbers[index]]));

function largestError(network, marginals, expected) {
  const errors = Object.entries(expected).flatMap(([name, numbers]) =>
    nodeOf(network, name).states.map((state, index) => Math.abs(marginals[name][state] - numbers[index])),
  );
  return Math.max(...errors);
}

const { networks } = referenceJson("inference/timings.json", { networks: [] });
const ZIPPED = ["andes", "diabetes", "link", "munin", "munin1", "pathfinder", "pigs"];

describe.skipIf(!hasReference)("the peers' answers", () => {
  test.each(networks.map((entry) => entry.network))("posteriors of %s", async (name) => {
    const network = await load(name);
    const { cases } = referenceJson(`inference/posteriors/${name}.json${ZIPPED.includes(name) ? ".gz" : ""}`, {});
    const isPossible = (entry) => !entry.impossible;
    const ask = ({ evidence: { hard, likelihood } }) => {
      const soft = mapValues(likelihood, (numbers, node) => ({ likelihood: byState(network, node, numbers) }));
      return infer(network, { evidence: { ...hard, ...soft } });
    };
    for (const entry of cases.filter((entry) => entry.impossible)) {
      await expect(ask(entry)).rejects.toMatchObject({ name: "InferenceError", code: "impossible-evidence" });
    }
    for (const entry of cases.filter(isPossible)) {
      const result = await ask(entry);
      expect(result.isExact).toBe(true);
      expect(largestError(network, result.marginals, entry.marginals), entry.id).toBeLessThan(1e-9);
      expect(Math.abs(result.logEvidenceProbability - entry.logPEvidence), entry.id).toBeLessThan(1e-9);
    }
  });

  test("interventions", async () => {
    const { models, cases } = referenceJson("inference/do.json", {});
    for (const entry of cases) {
      const nodes = models[entry.network]?.map((node) => ({ ...node, table: Float64Array.from(node.cpt) }));
      const network = nodes ? { name: entry.network, nodes } : await load(entry.network);
      const doing = await infer(network, { do: entry.do, evidence: entry.evidence });
      expect(largestError(network, doing.marginals, entry.marginals)).toBeLessThan(1e-9);
      if (!entry.ifObservedInstead) continue;
      const seeing = await infer(network, { evidence: { ...entry.evidence, ...entry.do } });
      expect(largestError(network, seeing.marginals, entry.ifObservedInstead)).toBeLessThan(1e-9);
    }
  });

  test("most probable explanations", async () => {
    for (const entry of referenceJson("inference/mpe.json", {}).cases) {
      const network = await load(entry.network);
      const { assignment, logJoint, probability } = await mostProbableExplanation(network, {
        evidence: entry.evidence,
      });
      expect(assignment).toMatchObject(entry.evidence);
      expect(logJoint).toBeCloseTo(entry.logJoint, 8);
      expect(probability).toBeCloseTo(entry.posterior, 9);
      expect((await infer(network, { evidence: assignment })).logEvidenceProbability).toBeCloseTo(entry.logJoint, 8);
    }
  });

  async function askSoftly(entry) {
    const read = await load(entry.network);
    const network = {
      ...read,
      nodes: read.nodes.map((node) => ({ ...node, values: entry.means?.[node.name]?.values })),
    };
    const evidence = {
      ...entry.hard,
      ...mapValues(entry.probabilities, (numbers, node) => ({ probabilities: byState(network, node, numbers) })),
      ...mapValues(entry.means, ({ mean }) => ({ mean })),
    };
    return { network, result: await infer(network, { evidence }) };
  }

  test("fixed probabilities and means", async () => {
    const { cases, infeasible } = referenceJson("inference/soft-evidence.json", {});
    for (const entry of cases) {
      const { network, result } = await askSoftly(entry);
      expect(largestError(network, result.marginals, entry.marginals), entry.id).toBeLessThan(1e-6);
      expect(largestError(network, result.fittedLikelihoods, entry.fittedLikelihoods), entry.id).toBeLessThan(1e-6);
    }
    for (const entry of infeasible) await expect(askSoftly(entry), entry.why).rejects.toThrow(InferenceError);
  });
});
