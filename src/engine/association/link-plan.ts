import type { Variable } from "../data/dataset.ts";
import { FILTERED_STATE } from "../data/prepare/intervals.ts";
import { weighStates } from "../data/prepare/learning-weights.ts";
import { claimName } from "../data/prepare/links.ts";
import type { Link } from "../data/prepare/recipe.ts";
import { isFilteredCell } from "../data/view/cells.ts";
import type { NetworkNode } from "../network/network.ts";
import { codesWithGaps, rangeOf } from "../network/nodes.ts";
import type { ColumnChoice, ValueChoice } from "./choices.ts";
import { stateProposer, type Aggregates } from "./matching.ts";

/** A column of numbers can still be read value by value if it has no more than this many. */
const MOST_NUMBERS = 100;

export interface ValuePlan {
  value: string;
  rows: number;
  /** Absent when its rows are removed. */
  state?: string;
  isNew?: boolean;
}

export interface RangePlan {
  node: [min: number, max: number];
  data: [min: number, max: number];
  retained: [min: number, max: number];
  /** How many rows lie outside the node's range as it was. */
  below: number;
  above: number;
}

/** What linking one column to one node does. */
export interface LinkPlan {
  link: Link;
  /** For a column that is read value by value. */
  values?: ValuePlan[];
  filtered?: ValuePlan;
  /** For a column of numbers that exceed the node's range. */
  range?: RangePlan;
  newStates: string[];
  /** The node's state "*" is to become its filtered state. */
  marksFiltered: boolean;
}

function holdsMeasurements({ type, values, codes }: Variable): boolean {
  return type === "continuous" || (values !== undefined && !codes);
}

/** Each observed value with its number of rows. Nothing when a column of numbers has too many. */
function countValues(variable: Variable): Map<string, number> | undefined {
  const { values = [], codes, states = [], isImputed, filteredState } = variable;
  if (codes) {
    const counts = weighStates(codesWithGaps(variable), states.length);
    return new Map(
      states.flatMap((state, code) => (counts[code] > 0 && code !== filteredState ? [[state, counts[code]]] : [])),
    );
  }
  const counts = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row]) || isImputed?.[row]) continue;
    if (counts.set(values[row], (counts.get(values[row]) ?? 0) + 1).size > MOST_NUMBERS) return undefined;
  }
  return new Map([...counts].sort(([a], [b]) => a - b).map(([value, count]) => [String(value), count]));
}

function planRange({ values, isImputed }: Variable, node: NetworkNode, choice: ColumnChoice): RangePlan | undefined {
  const data = rangeOf(values);
  if (!node.range || !data) return undefined;
  const [min, max] = node.range;
  let [below, above] = [0, 0];
  values!.forEach((value, row) => {
    if (isImputed?.[row]) return;
    if (value < min) below++;
    if (value > max) above++;
  });
  if (below + above === 0) return undefined;
  const retained: RangePlan["retained"] = [
    choice.extendsMin ? Math.min(min, data[0]) : min,
    choice.extendsMax ? Math.max(max, data[1]) : max,
  ];
  return { node: node.range, data, retained, below, above };
}

/** A state that this file lacks is linked too, for a replay on a file that has it. */
function pairsOf(values: readonly ValuePlan[], states: readonly string[]): [string, string][] {
  const pairs = new Map<string, string | undefined>(states.map((state) => [state, state]));
  for (const { value, state } of values) pairs.set(value, state);
  return [...pairs].filter((pair): pair is [string, string] => pair[1] !== undefined);
}

/** Nothing when the column holds measurements and the node is discrete. */
export function planLink(
  variable: Variable,
  rows: number,
  node: NetworkNode,
  choice: ColumnChoice,
  aggregates?: Aggregates,
): LinkPlan | undefined {
  const { thresholds } = node;
  const isMeasured = thresholds !== undefined && holdsMeasurements(variable);
  const counts = isMeasured ? undefined : countValues(variable);
  if (!isMeasured && !counts) return undefined;

  const taken = new Set(node.states);
  const newStates: string[] = [];
  function place(
    value: string,
    count: number,
    wanted: ValueChoice | undefined,
    proposed: string | undefined,
  ): ValuePlan {
    if (wanted === "remove") return { value, rows: count };
    if (wanted !== "new")
      return { value, rows: count, state: wanted && node.states.includes(wanted.state) ? wanted.state : proposed };
    newStates.push(claimName(value, taken));
    return { value, rows: count, state: newStates.at(-1), isNew: true };
  }
  const propose = stateProposer(node, [...(counts?.keys() ?? [])], aggregates);
  const chosen = new Map(choice.values);
  const values =
    counts &&
    [...counts].map(([value, count]) => {
      // A state between two intervals would have no numbers to stand for.
      const wanted = thresholds && chosen.get(value) === "new" ? undefined : chosen.get(value);
      return place(value, count, wanted, node.states[propose(value) ?? -1]);
    });

  let filteredRows = 0;
  for (let row = 0; row < rows; row++) if (isFilteredCell(variable, row)) filteredRows++;
  const known = node.states[node.filteredState ?? node.states.indexOf(FILTERED_STATE)] as string | undefined;
  const wanted = known !== undefined && choice.filtered === "new" ? undefined : choice.filtered;
  const filtered = filteredRows > 0 ? place(FILTERED_STATE, filteredRows, wanted, known) : undefined;
  const marksFiltered = node.filteredState === undefined && known !== undefined && filtered?.state === known;
  const filteredState = filtered?.isNew
    ? filtered.state
    : marksFiltered
      ? known
      : node.states[node.filteredState ?? -1];

  const range = isMeasured ? planRange(variable, node, choice) : undefined;
  const [min, max] = range?.retained ?? (isMeasured ? node.range : undefined) ?? [];
  const link: Link = {
    column: variable.name,
    node: node.name,
    states: [...node.states, ...newStates].filter((state) => state !== filteredState),
    values: values && pairsOf(values, node.states),
    filteredCells: filtered ? filtered.state : filteredState,
    filteredState,
    thresholds,
    min,
    max,
  };
  return { link, values, filtered, range, newStates, marksFiltered };
}
