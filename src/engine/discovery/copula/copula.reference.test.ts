import { describe, expect, test } from "vitest";
import { accuracyOf, discover, equivalenceClassOf, importData, readFactorModel } from "../../index.ts";
import { proposeFactors } from "../../factors/propose.ts";
import { arc, edgeKey } from "../../graph/graph.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { averagedGraph, estimateThreshold, writeStrengthTable } from "../bootstrap/averaging.ts";
import { mergeTallies, supportOf, tallyOf } from "../bootstrap/tally.ts";
import type { FactorDetails } from "./details.ts";
import { searchCorrelations } from "./run.ts";

interface Run {
  correlation: number[][];
  effectiveN: number;
  edges: string[][];
}

interface Answers {
  factors: string[];
  signAnchors: Record<string, string>;
  fullData: Run;
  bootstrap?: { runs: Run[]; exactThreshold: number; threshold: number; averagedArcs: string[][]; shd?: number };
}

const SIMULATED = ["sim-likert", "sim-mixed", "sim-wide"];
const WELL_MIXED = [...SIMULATED, "holzinger", "bfi"];
const DEFAULTS = { alpha: 0.05, depth: -1, colliderRule: "majority" } as const;

const answersOf = (set: string) => referenceJson<Answers>(`factor-models/${set}/answers.json`, undefined!);
const graphOfRun = ({ edges }: Run, factors: string[]) =>
  graphOf(
    edges.map((edge) => edge.join(" ")),
    factors,
  );

async function learn(set: string, job: object = {}) {
  const data = await importData(referenceFile(`factor-models/${set}/data.csv`));
  const factorModel = await readFactorModel(referenceFile(`factor-models/${set}/factors.csv`));
  return discover(data, { method: "copula-factor-pc", factorModel, ...job });
}

describe.skipIf(!hasReference)("copula factor PC against Galaina", { timeout: 120_000 }, () => {
  test.each([...WELL_MIXED, "asia", "alarm"])("%s: PC on each stored correlation gives the same edges", (set) => {
    const { factors, fullData, bootstrap } = answersOf(set);
    for (const run of [fullData, ...(bootstrap?.runs ?? [])]) {
      const found = searchCorrelations(run.correlation, run.effectiveN, DEFAULTS).graph.toGraph(factors);
      expect(found.edges.map(edgeKey).sort()).toEqual(graphOfRun(run, factors).edges.map(edgeKey).sort());
    }
  });

  test.each([...SIMULATED, "holzinger", "asia"])("%s: the stored runs give the same strengths", (set) => {
    const { factors, bootstrap } = answersOf(set);
    const [first, ...others] = bootstrap!.runs.map((run, at) => tallyOf(graphOfRun(run, factors), at));
    const support = supportOf(mergeTallies(first, ...others));
    const rowsOf = (text: string) =>
      text
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(","));
    const ours = new Map(
      rowsOf(writeStrengthTable(factors, support)).map(([from, to, ...rest]) => [`${from} ${to}`, rest]),
    );
    const theirs = rowsOf(new TextDecoder().decode(referenceFile(`factor-models/${set}/strength.csv`).bytes));
    expect(ours.size).toBe(theirs.length);
    for (const [from, to, ...numbers] of theirs)
      numbers.forEach((number, at) => expect(Number(ours.get(`${from} ${to}`)![at])).toBeCloseTo(Number(number), 12));
    expect(estimateThreshold(factors, support)).toBeCloseTo(bootstrap!.exactThreshold, 12);

    const undirected = supportOf(
      mergeTallies(
        ...(bootstrap!.runs.map((run, at) => {
          const edges = run.edges.map((edge) => edge.join(" ").replace("<->", "---"));
          return tallyOf(graphOf(edges, factors), at);
        }) as [typeof first]),
      ),
    );
    const arcs = averagedGraph(factors, undirected, bootstrap!.threshold, "direction").edges.flatMap(
      ({ from, to, toMark }) => (toMark === "arrow" ? [`${from},${to}`] : [`${from},${to}`, `${to},${from}`]),
    );
    // Rounding in bnlearn lets through some arcs whose strength equals the threshold.
    const isAbove = (pair: string[]) =>
      Number(ours.get(pair.join(" "))![0]) !== bootstrap!.threshold || bootstrap!.threshold === 1;
    expect(arcs.sort()).toEqual(bootstrap!.averagedArcs.filter(isAbove).map(String).sort());
  });

  test.each(WELL_MIXED)("%s: a fresh chain is within 0.05, and its effective size within 15 percent", async (set) => {
    const { factors, signAnchors, fullData } = answersOf(set);
    const result = await learn(set, { parameters: { chains: 1 } });
    const details = result.details as FactorDetails;
    expect(result.graph.nodes.toSorted()).toEqual(factors.toSorted());
    const places = factors.map((name) => result.graph.nodes.indexOf(name));
    const signs = places.map((place, at) => {
      const anchor = details.factors[place].indicators.find(({ variable }) => variable === signAnchors[factors[at]]);
      return Math.sign(anchor?.loading ?? 1);
    });
    const errors = places.flatMap((a, i) =>
      places.map((b, j) => Math.abs(signs[i] * signs[j] * details.correlation[a][b] - fullData.correlation[i][j])),
    );
    expect(Math.max(...errors)).toBeLessThan(0.05);
    expect(Math.abs(details.effectiveN / fullData.effectiveN - 1)).toBeLessThan(0.15);
  });

  test.each(SIMULATED)("%s: a fresh bootstrap is at most 2 further from the truth than Galaina's", async (set) => {
    const truth = referenceJson(`factor-models/${set}/truth.json`, { nodes: [""], arcs: [[""]] });
    const pattern = equivalenceClassOf({ nodes: truth.nodes, edges: truth.arcs.map(([from, to]) => arc(from, to)) });
    const { graph } = await learn(set, { bootstrap: { replicates: 10 } });
    expect(accuracyOf(graph, pattern).shd).toBeLessThanOrEqual(answersOf(set).bootstrap!.shd! + 2);
  });

  test.each(WELL_MIXED)("%s: the proposed groups are those of its factor model", async (set) => {
    const data = await importData(referenceFile(`factor-models/${set}/data.csv`));
    const { factors } = await readFactorModel(referenceFile(`factor-models/${set}/factors.csv`));
    const groupsOf = (list: typeof factors) =>
      list
        .filter(({ indicators }) => indicators.length > 1)
        .map(({ indicators }) => indicators.map(({ variable }) => variable).join());
    expect(groupsOf(proposeFactors(data)).sort()).toEqual(groupsOf(factors).sort());
  });

  test.each(["asia", "alarm"])("%s is read whole, and its bad mixing is reported", async (set) => {
    const { graph, warnings } = await learn(set, { parameters: set === "alarm" ? { sweeps: 200, burnIn: 100 } : {} });
    expect(graph.nodes.toSorted()).toEqual(answersOf(set).factors.toSorted());
    expect(warnings.join()).toContain("The chains mixed badly");
  });
});
