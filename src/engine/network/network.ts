import type { Point } from "../graph/graph.ts";
import type { EntangledGroup, QuantumPart } from "./quantum/parts.ts";

/** What a user says of a node, apart from its states and probabilities. */
export interface NodeDescription {
  /** Plain text or HTML, as it was given: sanitise it before showing it. */
  comment?: string;
  /** The named groups of nodes that it belongs to. */
  classes?: string[];
  /** RRGGBB. */
  color?: string;
  /** The file's name, and the picture as a data URL. */
  image?: { name: string; url: string };
  /** The price of observing it, at least 1, which is the default. 0 means that it cannot be observed. */
  cost?: number;
}

export interface NetworkNode extends NodeDescription {
  name: string;
  states: string[];
  parents: string[];
  /** P(node | parents): the first parent varies slowest, the node itself fastest. Each row sums to 1. */
  table: Float64Array;
  /** The number that each state stands for, in means and effects. */
  values?: number[];
  /** The user gave `values`, so fitting again keeps them. */
  hasOwnValues?: boolean;
  /** Per state, a fuller name for monitors and exports, or "" for none. */
  longNames?: string[];
  /** The data column that it reads, once that is no longer its name. */
  column?: string;
  /** Per state, the values of the data that it stands for, once states were renamed or merged. */
  sources?: string[][];
  /** The user chose `thresholds` or `filteredState`, so fitting again keeps the states. */
  hasOwnStates?: boolean;
  /** The cuts between the states of a discretized variable. */
  thresholds?: number[];
  /** The least and greatest number that a discretized variable is known to take. Absent when it is unbounded. */
  range?: [min: number, max: number];
  /** The index of the state that means "no value can exist". It is always the last. */
  filteredState?: number;
  /** The parents whose arcs the data could not orient: their direction was picked to get a DAG. */
  arbitraryParents?: string[];
  /** Makes the node quantum or hybrid. Only a hybrid's `table` is then used. */
  quantum?: QuantumPart;
  /** In a quantum network: nobody records this node, so an effect must be identified without it. */
  isLatent?: boolean;
  label?: string;
  position?: Point;
}

/** What a user says of the edge between two nodes, whichever way it points. */
export interface ArcNote {
  from: string;
  to: string;
  comment?: string;
  /** RRGGBB. */
  color?: string;
}

/** A discrete Bayesian network. Plain data, treated as immutable: an edit makes a new object. */
export interface Network {
  name: string;
  nodes: NetworkNode[];
  arcNotes?: ArcNote[];
  groups?: EntangledGroup[];
  /** What reading or fitting it changed, assumed or left out, in words for the user. */
  warnings?: string[];
}

/** Each state's long name, or else its name. */
export function longNamesOf({ states, longNames }: NetworkNode): string[] {
  return states.map((name, state) => longNames?.[state] || name);
}

export function isObservable(node: NodeDescription): boolean {
  return node.cost !== 0;
}
