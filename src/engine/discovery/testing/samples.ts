import type { Dataset, Variable } from "../../data/dataset.ts";
import { parentLists, topologicalOrder } from "../../graph/ancestry.ts";
import { edgeKey, type Graph } from "../../graph/graph.ts";
import type { Knowledge } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import { randomDag } from "../../testing/fixtures.ts";

export type Kind = "continuous" | "discrete" | "mixed";
export const KINDS: Kind[] = ["continuous", "discrete", "mixed"];

export const namesOf = (size: number) => Array.from({ length: size }, (_, node) => `V${node}`);
export const edgesOf = (graph: Graph) => graph.edges.map(edgeKey).sort();

export function continuous(name: string, values: ArrayLike<number>): Variable {
  return { name, type: "continuous", values: Float64Array.from(values) };
}

export function discrete(name: string, codes: ArrayLike<number>): Variable {
  const own = Int32Array.from(codes);
  const states = Array.from({ length: own.reduce((a, b) => Math.max(a, b)) + 1 }, (_, state) => `s${state}`);
  return { name, type: "discrete", states, codes: own };
}

export function tableOf(...variables: Variable[]): Dataset {
  return { name: "sample.csv", rows: (variables[0].values ?? variables[0].codes!).length, variables };
}

/** Rows from a linear model on a random DAG. Discrete variables are its values cut in three. */
export function randomSample(
  seed: number,
  kind: Kind,
  size: number = 7,
  rows: number = 400,
  density: number = 0.35,
): Dataset {
  const random = new Random(seed);
  const parents = parentLists(randomDag(random, size, density));
  const columns = parents.map(() => Float64Array.from({ length: rows }, () => random.normal()));
  for (const node of topologicalOrder(parents)) {
    for (const parent of parents[node]) {
      const coefficient = (0.4 + 0.6 * random.uniform()) * (random.below(2) ? 1 : -1);
      columns[parent].forEach((value, row) => (columns[node][row] += coefficient * value));
    }
  }
  return tableOf(
    ...namesOf(size).map((name, node) =>
      kind === "continuous" || (kind === "mixed" && node % 2 === 0)
        ? continuous(name, columns[node])
        : discrete(
            name,
            columns[node].map((value) => Number(value > -0.5) + Number(value > 0.5)),
          ),
    ),
  );
}

export function withGaps(data: Dataset, share: number, seed: number): Dataset {
  const random = new Random(seed);
  const variables = data.variables.map((variable) => ({
    ...variable,
    values: variable.values?.map((value) => (random.uniform() < share ? NaN : value)),
    codes: variable.codes?.map((code) => (random.uniform() < share ? -1 : code)),
  }));
  return { ...data, variables };
}

/** Consistent in itself, and drawn without regard to any data. */
export function randomKnowledge(seed: number, names: string[]): Knowledge {
  const random = new Random(seed, 1);
  const order = random.shuffle([...names]);
  const knowledge: Knowledge = { tiers: [], forbidden: [], required: [] };
  const style = random.below(3);
  if (style > 0) knowledge.tiers = [{ variables: order.slice(0, 2) }, { variables: order.slice(style === 1 ? 2 : 5) }];
  order.forEach((from, a) =>
    order.forEach((to, b) => {
      const draw = random.uniform();
      if (a < b && draw < 0.08) knowledge.required.push({ from, to });
      else if (a !== b && draw > 0.88) knowledge.forbidden.push({ from, to });
    }),
  );
  return knowledge;
}
