import type { Edge, Graph } from "../graph/graph.ts";
import type { Random } from "../numeric/random.ts";

export type LinkKind = "linear" | "absolute" | "mixed";

/** A curve over a standardised cause. Each varies about as much as its argument. */
type Curve = (z: number) => number;

export interface Link {
  parent: number;
  weight: number;
  /** Absent on a linear link. */
  curve?: Curve;
}

export interface Spread {
  mean: number;
  deviation: number;
}

const vee: Curve = (z) => 1.66 * (Math.abs(z) - 0.8);
const CURVES: readonly Curve[] = [
  vee,
  (z) => 1.42 * Math.sin(2 * z),
  (z) => 2.94 * (Math.exp(-z * z) - 0.58),
  (z) => 1.25 * Math.tanh(2 * z),
];

/** Per node, its incoming links, with weights of ±U(0.5, 1). The sign is a fair coin unless the edge gives one. */
export function drawLinks({ nodes, edges }: Graph, kind: LinkKind, random: Random): Link[][] {
  const indexOf = new Map(nodes.map((name, index) => [name, index]));
  const links = nodes.map((): Link[] => []);
  function draw(edge: Edge): Link {
    const [size, coin, shape] = [0.5 + 0.5 * random.uniform(), random.below(2), random.below(CURVES.length)];
    const curve = { linear: undefined, absolute: vee, mixed: CURVES[shape] }[kind];
    return { parent: indexOf.get(edge.from)!, weight: size * (edge.sign ?? 2 * coin - 1), curve };
  }
  for (const edge of edges) links[indexOf.get(edge.to)!].push(draw(edge));
  return links;
}

export function spreadOf(values: Float64Array): Spread {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
  return { mean, deviation: Math.sqrt(variance) || 1 };
}

/** What a cause adds to its effect. A curve is centred on the cause's range, or it would be straight where the data lie. */
export function effectOf({ weight, curve }: Link, cause: number, { mean, deviation }: Spread): number {
  return weight * (curve ? deviation * curve((cause - mean) / deviation) : cause);
}
