/** Where a value of a column goes: to a state of its node, to a new state, or out of the data with its rows. */
export type ValueChoice = { state: string } | "new" | "remove";

/** What the user decided for one column. What it leaves out is proposed. */
export interface ColumnChoice {
  column: string;
  /** A node to link to, a new node, or neither. */
  target?: { node: string } | "new" | "none";
  values?: [value: string, choice: ValueChoice][];
  /** For the cells in which no value can exist. */
  filtered?: ValueChoice;
  /** Widens the node's range to the data's, where rows outside it would be removed. */
  extendsMin?: boolean;
  extendsMax?: boolean;
}

/** The choices with those for some columns changed. A new target starts afresh, and takes its node from any other column. */
export function withChoices(choices: readonly ColumnChoice[], changes: readonly ColumnChoice[]): ColumnChoice[] {
  const byColumn = new Map(choices.map((choice) => [choice.column, choice]));
  for (const change of changes) {
    const { column, target } = change;
    for (const other of typeof target === "object" ? byColumn.values() : []) {
      if (typeof other.target === "object" && typeof target === "object" && other.target.node === target.node)
        byColumn.set(other.column, { column: other.column, target: "none" });
    }
    const before = target ? undefined : byColumn.get(column);
    byColumn.set(column, {
      ...before,
      ...change,
      values: [...new Map([...(before?.values ?? []), ...(change.values ?? [])])],
    });
  }
  return [...byColumn.values()];
}
