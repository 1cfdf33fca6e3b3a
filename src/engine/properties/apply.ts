import { WhenceError } from "../errors.ts";
import type { NetworkNode } from "../network/network.ts";
import { ACCESS } from "./access.ts";
import { mayBe } from "./arcs.ts";
import { Draft } from "./draft.ts";
import { isHeldBy, KINDS, type PropertyKind } from "./kinds.ts";
import { distinctRenamings, withNodeNames, withStateNames } from "./renaming.ts";
import { idOf, keyOf, type Entry, type Problem, type Sheet, type Value } from "./sheet.ts";

export interface Change extends Entry {
  before: Value;
}

export interface Outcome {
  sheet: Sheet;
  /** The entries that made a difference. */
  changes: Change[];
  problems: Problem[];
}

/** The values that mean the same as having none. */
const DEFAULTS: Partial<Record<PropertyKind, number>> = { prior: 0, coefficient: 1 };

function normalized(kind: PropertyKind, value: Value): Value {
  const isEmpty = value === "" || value === false || (Array.isArray(value) && value.length === 0);
  return isEmpty || value === DEFAULTS[kind] ? undefined : value;
}

function renameNodes(sheet: Sheet, entries: readonly Entry[]): Outcome {
  const readers = new Map(sheet.nodes.flatMap(({ name, column }) => (column === undefined ? [] : [[column, name]])));
  const columns = new Set(sheet.columns);
  const nodes = new Map(sheet.nodes.map((node) => [node.name, node]));
  // A node without a column is known by its name, which must then not be the column of another.
  const clashes = entries.filter(({ node, value }) => {
    const own = nodes.get(node)!;
    return own.column === undefined && !columns.has(keyOf(own)) && readers.has(value as string);
  });
  const { kept, problems } = distinctRenamings(
    [...nodes.keys()],
    entries.filter((entry) => !clashes.includes(entry)),
    ({ node }) => node,
  );
  for (const { node, value, line } of clashes) {
    const message = `${node} was not renamed: that is the data column of ${readers.get(value as string)}. Choose another name.`;
    problems.push({ line, message });
  }
  return {
    sheet: withNodeNames(sheet, new Map(kept.map(({ node, value }) => [node, value as string]))),
    changes: kept.map((entry) => ({ ...entry, before: entry.node })),
    problems,
  };
}

function renameStates(draft: Draft, entries: readonly Entry[]): Outcome {
  const [changes, problems]: [Change[], Problem[]] = [[], []];
  for (const name of new Set(entries.map(({ node }) => node))) {
    const node = draft.node(name) as NetworkNode;
    const own = entries.filter((entry) => entry.node === name);
    const { kept, problems: found } = distinctRenamings(node.states, own, ({ state }) => state!);
    problems.push(...found.map(({ line, message }) => ({ line, message: `In ${name}, ${message}` })));
    if (kept.length === 0) continue;
    const names = new Map(kept.map(({ state, value }) => [state!, value as string]));
    draft.nodes.set(name, withStateNames(node, names, draft.sheet.columns.length > 0));
    changes.push(...kept.map((entry) => ({ ...entry, before: entry.state })));
  }
  return { sheet: draft.finish(), changes, problems };
}

/** The last entry for each target, with removals of arcs and of fixed arcs before additions. */
function inOrder(kind: PropertyKind, entries: readonly Entry[]): Entry[] {
  const last = new Map<string, Entry>();
  for (const entry of entries) {
    const id = kind === "filtered" ? entry.node : idOf(entry);
    last.delete(id);
    last.set(id, { ...entry, value: normalized(kind, entry.value) });
  }
  const removesFirst = kind === "arcs" || kind === "fixed";
  return [...last.values()].sort((a, b) => (removesFirst ? Number(!b.value) - Number(!a.value) : 0));
}

/** The sheet with every entry that can be taken. Those that cannot are listed, and stop no other. */
export function applyEntries(sheet: Sheet, kind: PropertyKind, given: readonly Entry[]): Outcome {
  if (!isHeldBy(kind, sheet.holder))
    throw new WhenceError("invalid-property", `${KINDS[kind].label} can be set only on a network. Fit one first.`);
  const draft = new Draft(sheet);
  const access = ACCESS[kind];
  // The first value of a node fills in those of its other states, which the user never gave.
  const untouched = kind === "stateValue" ? new Draft(sheet) : undefined;
  // An edge without a direction is no arc, but a removal takes it away too.
  const valueOf = (entry: Entry): Value =>
    kind === "arcs" && !entry.value
      ? draft.edges.some((edge) => mayBe(edge, entry)) || undefined
      : access.read(untouched ?? draft, entry);
  const differs = (entry: Entry): boolean => JSON.stringify(valueOf(entry)) !== JSON.stringify(entry.value);
  const entries = inOrder(kind, given);
  if (kind === "name") return renameNodes(sheet, entries.filter(differs));
  if (kind === "stateName") return renameStates(draft, entries.filter(differs));

  const [changes, problems]: [Change[], Problem[]] = [[], []];
  for (const entry of entries) {
    try {
      if (!differs(entry)) continue;
      const before = valueOf(entry);
      access.write!(draft, entry, entry.value);
      changes.push({ ...entry, before });
    } catch (error) {
      if (!(error instanceof WhenceError)) throw error;
      problems.push({ line: entry.line, message: error.message });
    }
  }
  return { sheet: draft.finish(), changes, problems };
}
