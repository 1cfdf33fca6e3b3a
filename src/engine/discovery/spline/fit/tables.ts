import { WhenceError } from "../../../errors.ts";
import { writeCsv, type CsvCell } from "../../../formats/csv.ts";
import type { Column } from "../score/basis.ts";
import type { FittedNode, SplineFit } from "./network.ts";

export type SampleTable = "X" | "Y" | "PR.Y" | "LL" | "Z" | "D";

function cellsOf(column: Column): CsvCell[] {
  return "codes" in column ? Array.from(column.codes, (code) => column.states[code]) : Array.from(column.values);
}

/**
 * Tab-separated text without a header, a column per sample. X, Y and PR.Y have a row per edge: the parent, the child and
 * the partial residuals. LL, Z and D have a row per node: log likelihoods, standardised residuals and deviances.
 */
export function sampleTables({ rows, nodes, edges }: SplineFit): Record<SampleTable, string> {
  const undefinedRow = Array.from(rows, () => NaN);
  const zScores = ({ regression }: FittedNode): number[] =>
    regression ? Array.from(regression.residuals, (residual) => residual / regression.noise) : undefinedRow;
  const deviances = (node: FittedNode): number[] =>
    node.regression ? zScores(node).map((z) => z * z) : Array.from(node.logLikelihoods, (value) => -2 * value);
  const textOf = (lines: CsvCell[][]): string =>
    lines.map((cells) => writeCsv([cells.map((cell) => (Number.isNaN(cell) ? "NaN" : cell))], "\t")).join("");
  return {
    X: textOf(edges.map(({ input }) => cellsOf(input))),
    Y: textOf(edges.map(({ target }) => cellsOf(target))),
    "PR.Y": textOf(edges.map(({ term }) => (term ? Array.from(term.partialResiduals) : undefinedRow))),
    LL: textOf(nodes.map(({ logLikelihoods }) => Array.from(logLikelihoods))),
    Z: textOf(nodes.map(zScores)),
    D: textOf(nodes.map(deviances)),
  };
}

export interface GroupDifference {
  from: string;
  to: string;
  /** The edge's mean contribution to its child in each group, in the child's units. */
  first: number;
  second: number;
  /** ΔECv: the absolute difference of the two. */
  difference: number;
}

/**
 * Per edge into a continuous child, how its contribution differs between two groups of rows of the data set (Tanaka
 * et al. 2020). The largest difference comes first.
 */
export function compareGroups(
  fit: SplineFit,
  firstRows: Iterable<number>,
  secondRows: Iterable<number>,
): GroupDifference[] {
  const groups = [new Set(firstRows), new Set(secondRows)].map((members, index) => {
    const samples = [...fit.rows.keys()].filter((sample) => members.has(fit.rows[sample]));
    if (samples.length > 0) return samples;
    throw new WhenceError(
      "empty-group",
      `The ${index === 0 ? "first" : "second"} group has no modelled sample. Choose other rows.`,
    );
  });
  return fit.edges
    .flatMap(({ from, to, term }) => {
      if (!term) return [];
      const [first, second] = groups.map(
        (samples) => samples.reduce((sum, at) => sum + term.contributions[at], 0) / samples.length,
      );
      return [{ from, to, first, second, difference: Math.abs(first - second) }];
    })
    .sort((a, b) => b.difference - a.difference);
}
