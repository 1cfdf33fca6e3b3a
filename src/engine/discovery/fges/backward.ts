import { LEAST_GAIN, removalGain } from "../scores/score.ts";
import type { Change } from "./pattern.ts";
import { nodesToRescore, Phase } from "./phase.ts";
import type { Operator } from "./queue.ts";

/** Chickering's (2002) Delete(x, y, H). An operator's clique is NA ∖ H. */
export class BackwardPhase extends Phase {
  protected operatorsOf(y: number): Operator[] {
    const { pattern, score, constraints } = this.state;
    const operators: Operator[] = [];
    for (const x of [...pattern.parents[y], ...pattern.neighbours[y]]) {
      if (constraints.isRequired(x, y)) continue;
      const rest = pattern.parents[y].filter((parent) => parent !== x);
      const cliques: number[][] = [[]];
      for (const node of this.shared(x, y)) {
        for (const clique of cliques.filter((other) => pattern.isAdjacentToAll(node, other)))
          cliques.push([...clique, node]);
      }
      for (const clique of cliques) {
        const gain = removalGain(score, x, y, rest.concat(clique));
        if (gain > LEAST_GAIN) operators.push({ gain, x, y, clique });
      }
    }
    return operators;
  }

  /** NA: the undirected neighbours of `y` that are adjacent to `x`. */
  private shared(x: number, y: number): number[] {
    const { pattern } = this.state;
    return pattern.neighbours[y].filter((node) => pattern.isAdjacent(x, node));
  }

  protected isObsolete(): boolean {
    return false;
  }

  protected obstacle({ x, y, clique }: Operator): number[] | undefined {
    return this.arcInto(y, [...clique, x]);
  }

  protected apply({ x, y, clique }: Operator): void {
    const { pattern } = this.state;
    for (const node of this.shared(x, y)) {
      if (clique.includes(node)) continue;
      pattern.set(y, node, "forward");
      if (pattern.neighbours[x].includes(node)) pattern.set(x, node, "forward");
    }
    pattern.set(x, y, "none");
  }

  protected describe({ x, y }: Operator, names: readonly string[]): string {
    return `Delete ${names[x]} ${this.state.pattern.parents[y].includes(x) ? "-->" : "---"} ${names[y]}`;
  }

  protected update({ x, y }: Operator, changes: Change[]): void {
    const { neighbours } = this.state.pattern;
    for (const node of new Set([...nodesToRescore(changes), ...neighbours[x], ...neighbours[y]])) this.rescore(node);
  }
}
