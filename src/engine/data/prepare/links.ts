import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { isModelled, MISSING, takeRows, type Dataset, type Variable } from "../dataset.ts";
import { isFilteredCell } from "../view/cells.ts";
import { rowsWhere } from "./filters.ts";
import { intervalOf } from "./intervals.ts";
import type { AssociationRecipe, Link } from "./recipe.ts";
import type { PreparationChange } from "./records.ts";
import { sourceRows } from "./source-rows.ts";

/** The code of a cell for which the node has no state. */
export const UNLINKED = -2;

function statesOf({ states, filteredState }: Link): string[] {
  return filteredState === undefined ? states : [...states, filteredState];
}

/** The column's cells as states of the node, with the filtered state last. */
export function linkedCodes(variable: Variable, link: Link, rows: number): Int32Array {
  const { values, codes, states = [], isImputed } = variable;
  const { thresholds = [], min = -Infinity, max = Infinity } = link;
  const places = new Map<string | undefined, number>(statesOf(link).map((state, code) => [state, code]));
  const targets = new Map(link.values);
  const codeOf = (value: string): number => places.get(targets.get(value)) ?? UNLINKED;
  const byCode = states.map(codeOf);
  const filtered = places.get(link.filteredCells) ?? UNLINKED;
  const linked = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    const value = values ? values[row] : NaN;
    let code: number;
    if (isFilteredCell(variable, row)) code = filtered;
    else if (!link.values) code = value < min || value > max ? UNLINKED : intervalOf(value, thresholds);
    else if (codes) code = codes[row] === MISSING ? MISSING : byCode[codes[row]];
    else code = Number.isNaN(value) ? MISSING : codeOf(String(value));
    // A random draw is no reason to lose a row.
    linked[row] = code === UNLINKED && isImputed?.[row] ? MISSING : code;
  }
  return linked;
}

/** The numbers stay only where they tell the same story as the states: a code such as 2 for "high" is no measurement. */
function numbersFit({ values }: Variable, { states, thresholds }: Link, codes: Int32Array): boolean {
  const named = states.map(Number);
  return (
    values?.every((value, row) => {
      const code = codes[row];
      if (code < 0 || code === states.length || Number.isNaN(value)) return true;
      return thresholds ? intervalOf(value, thresholds) === code : value === named[code];
    }) ?? false
  );
}

function linkedVariable(variable: Variable, link: Link, codes: Int32Array): Variable {
  const { name, type, isImputed, inferMissing, comment, unit } = variable;
  const { thresholds } = link;
  const filteredState = link.filteredState === undefined ? undefined : link.states.length;
  const linked: Variable = {
    name,
    type: type === "ordinal" || thresholds ? "ordinal" : "discrete",
    linkedColumn: name,
    states: statesOf(link),
    codes,
    filteredState,
    isImputed,
    inferMissing,
    comment,
    unit,
  };
  const isKnown = (code: number): boolean => code >= 0 && code !== filteredState;
  const lacksNumbers = codes.some((code, row) => isKnown(code) && Number.isNaN(variable.values?.[row] ?? NaN));
  if (lacksNumbers || !numbersFit(variable, link, codes)) return linked;
  linked.values = variable.values!.map((value, row) => (isKnown(codes[row]) ? value : NaN));
  if (codes.includes(filteredState ?? NaN))
    linked.isFiltered = Uint8Array.from(codes, (code) => +(code === filteredState));
  if (!thresholds) return linked;
  const discretization = { asked: { method: "manual", thresholds }, obtained: "manual" } as const;
  return { ...linked, type: "continuous", thresholds, discretization };
}

function withoutRows(data: Dataset, kept: Int32Array, removals: PreparationChange[]): Dataset {
  const taken = takeRows(data, kept);
  if (!kept.some((row) => !data.isTest?.[row] && data.weights?.[row] !== 0)) {
    throw new WhenceError(
      "no-rows",
      `${data.name}: every ${data.isTest ? "learning " : ""}row holds a value for which the network has no state. Link those values, extend the ranges, or leave their columns out.`,
    );
  }
  const changes = [...(data.changes ?? []), ...removals];
  if (!changes.some(({ kind }) => kind === "normalized")) return { ...taken, changes };
  const factor = taken.rows / taken.weights!.reduce((sum, weight) => sum + weight, 0);
  return {
    ...taken,
    weights: taken.weights!.map((weight) => weight * factor),
    changes: changes.map((change) =>
      change.kind === "normalized" ? { ...change, factor: change.factor * factor } : change,
    ),
  };
}

/** Gives the linked columns their nodes' states, and removes the rows that the network cannot describe. */
export function linkColumns(data: Dataset, { links, added }: AssociationRecipe): Dataset {
  const linkOf = new Map(links.map((link) => [link.column, link]));
  const isAdded = new Set(added.map(({ column }) => column));
  const names = new Set(data.variables.map(({ name }) => name));
  const absent = [...linkOf.keys(), ...isAdded].filter((column) => !names.has(column));
  if (absent.length > 0) {
    throw new WhenceError(
      "unknown-variable",
      `${data.name} has no column ${listOf(absent)}, which the recipe links to a network. Associate the file with the network again.`,
    );
  }
  const places = sourceRows(data);
  const isRemoved = new Uint8Array(data.rows);
  const removals: PreparationChange[] = [];
  const variables = data.variables.map((variable): Variable => {
    const link = linkOf.get(variable.name);
    if (!link) return isModelled(variable) && !isAdded.has(variable.name) ? { ...variable, type: "unused" } : variable;
    const codes = linkedCodes(variable, link, data.rows);
    const rows = rowsWhere(data.rows, (row) => codes[row] === UNLINKED && !isRemoved[row]);
    for (const row of rows) isRemoved[row] = 1;
    if (rows.length > 0) {
      const condition = `${variable.name} holds a value for which the node ${link.node} has no state`;
      removals.push({ kind: "excluded", cause: "filter", condition, rows: rows.map((row) => places[row]) });
    }
    return linkedVariable(variable, link, codes);
  });
  if (removals.length === 0) return { ...data, variables };
  return withoutRows(
    { ...data, variables },
    rowsWhere(data.rows, (row) => !isRemoved[row]),
    removals,
  );
}

/** `name`, or the first of name_2, name_3, ... that is free. It is then taken. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let suffix = 2; taken.has(free); suffix++) free = `${name}_${suffix}`;
  taken.add(free);
  return free;
}

/** Names the linked and added columns after their nodes. Any other column with a node's name gives way. */
export function withNodeNames(data: Dataset, { links, added, hidden = [] }: AssociationRecipe): Dataset {
  const names = new Map([...links, ...added].map(({ column, node }) => [column, node]));
  const nodes = new Set([...names.values(), ...hidden]);
  const taken = new Set([...nodes, ...data.variables.map(({ name }) => name)]);
  for (const { name } of data.variables)
    if (!names.has(name) && nodes.has(name)) names.set(name, claimName(name, taken));
  const rename = (name: string): string => names.get(name) ?? name;
  return {
    ...data,
    variables: data.variables.map((variable) => ({ ...variable, name: rename(variable.name) })),
    changes: data.changes?.map((change) =>
      "variable" in change ? { ...change, variable: rename(change.variable) } : change,
    ),
  };
}
