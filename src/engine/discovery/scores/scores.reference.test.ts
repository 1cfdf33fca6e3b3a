import { describe, expect, test } from "vitest";
import { hasReference, referenceJson } from "../../testing/reference.ts";
import { bnlearn, bnlearnData } from "../testing/bnlearn.ts";
import { caseData, type CaseData } from "../testing/cases.ts";
import { createScore } from "./create.ts";
import type { ScoreParameters } from "./parameters.ts";

interface UnitScore extends CaseData {
  node: string;
  parents: string[];
  parameters: ScoreParameters;
  value: number;
}

const { scores } = referenceJson<{ scores: UnitScore[] }>("discovery/unit-values.json", { scores: [] });

const SETTINGS: Record<string, Partial<ScoreParameters>> = {
  bic: { score: "bic" },
  "bic-g": { score: "bic" },
  "bic-cg": { score: "bic" },
  "bde-iss1": { score: "bdeu", samplePrior: 1 },
  "bde-iss10": { score: "bdeu", samplePrior: 10 },
};

describe.skipIf(!hasReference)("local scores", () => {
  test.each(scores)("Tetrad's $parameters.score of $node given $parents in $data", (entry) => {
    const data = caseData(entry);
    const indexOf = (name: string) => data.variables.findIndex((variable) => variable.name === name);
    const local = createScore(data, entry.parameters).score.local(indexOf(entry.node), entry.parents.map(indexOf));
    expect(Math.abs(local / entry.value - 1)).toBeLessThan(1e-9);
  });

  const fixed = bnlearn.scores.flatMap((entry) =>
    Object.keys(entry.total)
      .filter((name) => name in SETTINGS)
      .map((name) => ({ ...entry, name })),
  );
  test.each(fixed)("bnlearn's $name of the $structure graph of $dataset", ({ dataset, arcs, total, byNode, name }) => {
    const data = bnlearnData(dataset);
    const names = data.variables.map((variable) => variable.name);
    const { score } = createScore(data, SETTINGS[name] as ScoreParameters);
    const locals = names.map((node, index) =>
      score.local(
        index,
        arcs.filter(([, to]) => to === node).map(([from]) => names.indexOf(from)),
      ),
    );
    const errors = Object.entries(byNode?.[name] ?? {}).map(([node, value]) =>
      Math.abs(locals[names.indexOf(node)] / value - 1),
    );
    expect(Math.max(Math.abs(locals.reduce((a, b) => a + b) / total[name] - 1), ...errors)).toBeLessThan(1e-9);
  });
});
