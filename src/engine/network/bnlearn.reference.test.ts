import { describe, expect, test } from "vitest";
import { importData } from "../data/index.ts";
import { arc } from "../graph/graph.ts";
import { hasReference, referenceFile, referenceJson } from "../testing/reference.ts";
import { fitEquations } from "./equations.ts";
import { fitNetwork } from "./fit.ts";
import { imputeData } from "./impute.ts";
import { rowOfStates } from "./tables.ts";

interface Regression {
  coefficients: Record<string, number>;
  sd: number;
}

type Row = Partial<Regression> & { given: string[]; p?: (number | null)[] };

interface Cases {
  datasets: Record<string, { file: string; levels: Record<string, string[]> }>;
  parameters: {
    dataset: string;
    method: string;
    iss: number | null;
    nodes: Record<string, Partial<Regression> & { parents?: string[]; discreteParents?: string[]; rows?: Row[] }>;
  }[];
}

const cases = referenceJson<Cases>("bnlearn/cases.json", { datasets: {}, parameters: [] });
const load = (path: string) => importData(referenceFile(`bnlearn/${path}`), { typing: { all: "discrete" } });

describe.skipIf(!hasReference)("bnlearn", () => {
  test.each(cases.parameters)(
    "has the same parameters on $dataset by $method, iss $iss",
    async ({ dataset, iss, nodes }) => {
      const { file, levels } = cases.datasets[dataset];
      const edges = Object.entries(nodes).flatMap(([name, node]) => {
        const slopes = Object.keys((node.rows?.[0] ?? node).coefficients ?? {}).slice(1);
        return [...(node.parents ?? node.discreteParents ?? []), ...slopes].map((parent) => arc(parent, name));
      });
      const graph = { nodes: Object.keys(nodes), edges };
      const data = await importData(referenceFile(`bnlearn/${file}`));
      const network = await fitNetwork(
        graph,
        data,
        iss === null ? { estimator: "maximum-likelihood" } : { equivalentSampleSize: iss },
      );
      const equations = await fitEquations(graph, data);
      const byName = new Map(network.nodes.map((node) => [node.name, node]));

      function ours(name: string, parents: string[], { given, p }: Row) {
        if (!p) {
          const found = equations.find(
            (one) => one.node === name && parents.every((parent, at) => one.given[parent] === given[at]),
          )!;
          return { "(Intercept)": found.intercept, ...found.slopes, sd: found.standardDeviation };
        }
        const node = byName.get(name)!;
        const statesOf = (parent: string) => byName.get(parent)!.states;
        const row = rowOfStates(
          node.parents.map((parent) => statesOf(parent).indexOf(given[parents.indexOf(parent)])),
          node.parents.map((parent) => statesOf(parent).length),
        );
        return Object.fromEntries(node.states.map((state, index) => [state, node.table[row * p.length + index]]));
      }

      for (const [name, node] of Object.entries(nodes)) {
        for (const row of node.rows ?? [{ ...node, given: [] } as Row]) {
          // Where no case was seen, bnlearn has no answer and ours is uniform.
          const theirs =
            row.p?.map((p, index): [string, number] => [levels[name][index], p ?? 1 / row.p!.length]) ??
            Object.entries({ ...row.coefficients, sd: row.sd! });
          expect(ours(name, node.parents ?? node.discreteParents ?? [], row)).toEqual(
            Object.fromEntries(theirs.map(([key, value]) => [key, expect.closeTo(value, 9)])),
          );
        }
      }
    },
  );

  test("structural EM from no arcs recovers at least 92% of the missing cells of alarm", async () => {
    const [gappy, whole] = await Promise.all([load("data/alarm-missing20.csv.gz"), load("data/alarm.csv.gz")]);
    const graph = { nodes: gappy.variables.map(({ name }) => name), edges: [] };
    const { data } = await imputeData(await fitNetwork(graph, gappy, { missing: "structural-em" }), gappy);
    const hits = data.variables.flatMap(({ codes, states, isImputed }, column) => {
      const truth = whole.variables[column];
      return [...codes!].flatMap((code, row) =>
        isImputed![row] ? [states![code] === truth.states![truth.codes![row]]] : [],
      );
    });
    expect(hits).toHaveLength(37_032);
    expect(hits.filter(Boolean).length / hits.length).toBeGreaterThanOrEqual(0.92);
  }, 60_000);
});
