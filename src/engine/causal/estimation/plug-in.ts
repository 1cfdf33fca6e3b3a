import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { emptyTable, evaluateFormula, valueAt, type Table } from "../identification/evaluate.ts";
import type { Formula } from "../identification/formula.ts";
import { difference, type Estimator, type Levels, type Setting } from "./estimator.ts";
import type { Column } from "./sample.ts";

/** The outcome's mean under a formula's table, for each of two states of the treatment. */
export function levelsOfTable(
  table: Table,
  treatment: string,
  codes: readonly number[],
  outcome: string,
  values: readonly number[],
): Levels {
  return codes.map((code) => {
    let [total, mass] = [0, 0];
    values.forEach((value, state) => {
      if (Number.isNaN(value)) return;
      const chance = valueAt(
        table,
        new Map([
          [treatment, code],
          [outcome, state],
        ]),
      );
      total += chance * value;
      mass += chance;
    });
    return total / mass;
  }) as Levels;
}

export function unseenCombination(names: readonly string[]): WhenceError {
  return new WhenceError(
    "no-overlap",
    `The formula needs combinations of ${listOf(names)} that never occur, so it has no value. Merge rare states, or use more data.`,
  );
}

function countsOf(columns: readonly Column[], weights: Float64Array): Table {
  const table = emptyTable(
    columns.map(({ name }) => name),
    columns.map(({ levels }) => levels!),
  );
  for (let row = 0; row < weights.length; row++) {
    let cell = 0;
    for (const { cells, levels } of columns) cell = cell * levels! + cells[row];
    table.values[cell] += weights[row];
  }
  return table;
}

/**
 * A formula evaluated on the data's own frequencies. Every column but the outcome is categorical. The formula is
 * linear in the outcome's distribution, so a row can be split between the least and the greatest outcome
 * in the proportion that keeps its value, and the mean comes out as for the raw values.
 */
export function plugIn({ sample, from, to }: Setting, formula: Formula): Estimator {
  const [treatment, outcome, ...others] = sample.columns;
  const [least, most] = [Math.min, Math.max].map((pick) => outcome.cells.reduce((best, cell) => pick(best, cell)));
  const upper = outcome.cells.map((cell) => (cell - least) / (most - least || 1));
  const sides = [0, 1].map((side) => ({
    name: outcome.name,
    cells: new Float64Array(upper.length).fill(side),
    levels: 2,
  }));
  const columns = new Map([treatment, ...others].map((column) => [column.name, column]));

  function levels(weights: Float64Array): Levels {
    const shares = [
      weights.map((weight, row) => weight * (1 - upper[row])),
      weights.map((weight, row) => weight * upper[row]),
    ];
    const table = evaluateFormula(formula, (names) => {
      const [low, high] = sides.map((side, index) =>
        countsOf(
          names.map((name) => columns.get(name) ?? side),
          shares[index],
        ),
      );
      return { ...low, values: low.values.map((count, cell) => count + high.values[cell]) };
    });
    return levelsOfTable(table, treatment.name, [from, to], outcome.name, [least, most]);
  }

  if (Number.isNaN(difference(levels(sample.weights)))) throw unseenCombination([...columns.keys()]);
  return { levels, assumptions: [], warnings: [] };
}
