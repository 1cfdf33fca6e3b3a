import { entryOf } from "../../entry-of.ts";
import { MISSING } from "../dataset.ts";
import type { Dataset, Variable } from "../dataset.ts";
import type { Preparation, RowFilter } from "./recipe.ts";
import type { PreparationChange } from "./records.ts";

interface Condition {
  /** The rows that it excludes, in words. */
  text: string;
  excludes: (row: number) => boolean;
}

/** Whether a cell has no value yet. A filtered cell is not a gap. */
export function isGap({ codes, values, isFiltered }: Variable, row: number): boolean {
  if (isFiltered?.[row]) return false;
  return codes ? codes[row] === MISSING : values !== undefined && Number.isNaN(values[row]);
}

export function rowsWhere(rows: number, holds: (row: number) => boolean): Int32Array {
  const found = new Int32Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) if (holds(row)) found[count++] = row;
  return found.slice(0, count);
}

function valueCondition(
  { name, type, states, codes, values }: Variable,
  { exclude = [], min, max }: RowFilter,
): Condition | undefined {
  if (type !== "continuous" && states && codes && exclude.length > 0) {
    const excluded = new Set(exclude);
    const isExcluded = states.map((state) => excluded.has(state));
    return {
      text: `${name} in [${exclude.join(", ")}]`,
      excludes: (row) => codes[row] !== MISSING && isExcluded[codes[row]],
    };
  }
  if (type === "discrete" || type === "ordinal" || !values || (min === undefined && max === undefined))
    return undefined;
  const bounds = min === undefined ? `> ${max}` : max === undefined ? `< ${min}` : `outside [${min}, ${max}]`;
  return {
    text: `${name} ${bounds}`,
    excludes: (row) => values[row] < (min ?? -Infinity) || values[row] > (max ?? Infinity),
  };
}

function gapCondition(variable: Variable, rows: number): Condition | undefined {
  const excludes = (row: number): boolean => isGap(variable, row);
  // A complete column takes no part: under AND it would otherwise save every row.
  for (let row = 0; row < rows; row++) if (excludes(row)) return { text: `${variable.name} is missing`, excludes };
  return undefined;
}

interface Rule {
  cause: "filter" | "missing";
  conditions: Condition[];
  needsAll: boolean;
}

function rulesOf(data: Dataset, recipe: Preparation): Rule[] {
  const byValue: Rule = { cause: "filter", conditions: [], needsAll: recipe.combineFilters === "and" };
  const byGap: Rule = { cause: "missing", conditions: [], needsAll: recipe.combineMissingFilters === "and" };
  for (const variable of data.variables) {
    if (variable.type === "unused") continue;
    const { filter, whenMissing } = entryOf(recipe.variables, variable.name) ?? {};
    const onValue = filter && valueCondition(variable, filter);
    const onGap = whenMissing?.action === "filter" && gapCondition(variable, data.rows);
    if (onValue) byValue.conditions.push(onValue);
    if (onGap) byGap.conditions.push(onGap);
  }
  return [byValue, byGap].filter((rule) => rule.conditions.length > 0);
}

function linesOf({ conditions, needsAll }: Rule): string[] {
  return conditions.map(({ text }, index) => (index === 0 ? text : `${needsAll ? "AND" : "OR"} ${text}`));
}

/** The conditions under which a row is removed, one per line: "Region in [North, East]", "OR Age > 90". */
export function describeFilters(data: Dataset, recipe: Preparation): string[] {
  const rules = rulesOf(data, recipe);
  return rules.flatMap((rule, index) => {
    const lines = linesOf(rule);
    if (rules.length > 1 && rule.needsAll && lines.length > 1) {
      lines[0] = `(${lines[0]}`;
      lines[lines.length - 1] += ")";
    }
    return index === 0 ? lines : lines.with(0, `OR ${lines[0]}`);
  });
}

/** The rows that the recipe's filters keep (absent when that is all of them), and why the others go. */
export function selectRows(data: Dataset, recipe: Preparation): { kept?: Int32Array; changes: PreparationChange[] } {
  const rules = rulesOf(data, recipe);
  const isRemoved = new Uint8Array(rules.length > 0 ? data.rows : 0);
  const changes: PreparationChange[] = [];
  for (const rule of rules) {
    const { cause, conditions, needsAll } = rule;
    const rows = rowsWhere(data.rows, (row) => {
      if (isRemoved[row]) return false;
      return needsAll
        ? conditions.every(({ excludes }) => excludes(row))
        : conditions.some(({ excludes }) => excludes(row));
    });
    for (const row of rows) isRemoved[row] = 1;
    if (rows.length > 0) changes.push({ kind: "excluded", cause, condition: linesOf(rule).join(" "), rows });
  }
  return { kept: changes.length > 0 ? rowsWhere(data.rows, (row) => !isRemoved[row]) : undefined, changes };
}

export function countKeptRows(data: Dataset, recipe: Preparation): number {
  return selectRows(data, recipe).kept?.length ?? data.rows;
}
