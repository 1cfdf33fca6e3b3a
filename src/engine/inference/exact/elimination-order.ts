import type { Random } from "../../numeric/random.ts";

export type Heuristic = "weighted-fill" | "fill" | "weight";

/** Cliques past this size can never be used, and completing them would take long. */
const HOPELESS_LOG_ENTRIES = Math.log(1e16);

/**
 * A greedy order in which to sum out the variables of `scopes`, or undefined if it meets a hopeless clique.
 * Each variable's fill (the weight of the edges missing among its neighbours) is updated edge by edge, never recounted.
 * `random` perturbs the scores, for another try at the same heuristic.
 */
export function eliminationOrder(
  scopes: readonly (readonly number[])[],
  sizes: readonly number[],
  heuristic: Heuristic,
  random?: Random,
): number[] | undefined {
  const weights = heuristic === "weighted-fill" ? sizes : sizes.map(() => 1);
  const logSizes = sizes.map(Math.log);
  const neighbours: number[][] = sizes.map(() => []);
  const fill = sizes.map(() => 0);
  const neighbourWeight = sizes.map(() => 0);
  const logEntries = logSizes.slice();
  const noise = sizes.map(() => (random ? 1 + 0.6 * random.uniform() : 1));
  const marks = sizes.map(() => 0);
  let mark = 0;

  function join(clique: readonly number[]): void {
    for (let first = 0; first < clique.length - 1; first++) {
      const a = clique[first];
      const aroundA = neighbours[a];
      mark++;
      for (let index = 0; index < aroundA.length; index++) marks[aroundA[index]] = mark;
      for (let second = first + 1; second < clique.length; second++) {
        const b = clique[second];
        if (marks[b] === mark) continue;
        const aroundB = neighbours[b];
        let common = 0;
        for (let index = 0; index < aroundB.length; index++) {
          const other = aroundB[index];
          if (marks[other] !== mark) continue;
          common += weights[other];
          fill[other] -= weights[a] * weights[b];
        }
        fill[a] += weights[b] * (neighbourWeight[a] - common);
        fill[b] += weights[a] * (neighbourWeight[b] - common);
        neighbourWeight[a] += weights[b];
        neighbourWeight[b] += weights[a];
        logEntries[a] += logSizes[b];
        logEntries[b] += logSizes[a];
        aroundA.push(b);
        aroundB.push(a);
        marks[b] = mark;
      }
    }
  }

  const left: number[] = [];
  const places = sizes.map(() => -1);
  for (const scope of scopes) {
    join(scope);
    for (const variable of scope) if (places[variable] === -1) places[variable] = left.push(variable) - 1;
  }

  function cheapest(): number {
    const scores = heuristic === "weight" ? logEntries : fill;
    let best = left[0];
    let bestScore = Infinity;
    for (let index = 0; index < left.length; index++) {
      const variable = left[index];
      if (fill[variable] === 0) return variable;
      const score = scores[variable] * noise[variable];
      if (score > bestScore || (score === bestScore && logEntries[variable] >= logEntries[best])) continue;
      best = variable;
      bestScore = score;
    }
    return best;
  }

  const order: number[] = [];
  // A variable whose neighbours are all joined costs nothing to take, and stays so.
  const simplicial = left.filter((variable) => fill[variable] === 0);
  let taken = 0;
  while (left.length > 0) {
    const variable = taken < simplicial.length ? simplicial[taken++] : cheapest();
    if (places[variable] === -1) continue;
    if (logEntries[variable] > HOPELESS_LOG_ENTRIES) return undefined;
    const clique = neighbours[variable];
    if (fill[variable] > 0) join(clique);
    for (const other of clique) {
      const outside = neighbourWeight[other] - weights[variable] - (neighbourWeight[variable] - weights[other]);
      fill[other] -= weights[variable] * outside;
      neighbourWeight[other] -= weights[variable];
      logEntries[other] -= logSizes[variable];
      const around = neighbours[other];
      around[around.indexOf(variable)] = around[around.length - 1];
      around.pop();
      if (fill[other] === 0) simplicial.push(other);
    }
    const moved = left[left.length - 1];
    left[places[variable]] = moved;
    places[moved] = places[variable];
    places[variable] = -1;
    left.pop();
    order.push(variable);
  }
  return order;
}
