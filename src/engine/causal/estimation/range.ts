import type { Edge } from "../../graph/graph.ts";

/** The undirected edge whose direction narrows a range of effects most. */
export interface Settlement {
  /** Whether knowing its direction leaves a single answer. */
  isEnough: boolean;
  /** The effects that are left under each of its two directions. */
  branches: { direction: Edge; range: [number, number] }[];
}

export function rangeOf(values: readonly number[]): [number, number] {
  return [Math.min(...values), Math.max(...values)];
}

export function settlementOf(candidates: readonly { directions: readonly Edge[]; estimate: number }[]): Settlement {
  const widthOf = ({ range }: { range: [number, number] }): number => range[1] - range[0];
  const options = candidates[0].directions.map((edge, index) => {
    const branches = [edge.from, edge.to].flatMap((from) => {
      const matching = candidates.filter(({ directions }) => directions[index].from === from);
      if (matching.length === 0) return [];
      return [{ direction: matching[0].directions[index], range: rangeOf(matching.map(({ estimate }) => estimate)) }];
    });
    return { branches, width: branches.length < 2 ? Infinity : Math.max(...branches.map(widthOf)) };
  });
  const { branches, width } = options.reduce((best, option) => (option.width < best.width ? option : best));
  return { isEnough: width === 0, branches };
}
