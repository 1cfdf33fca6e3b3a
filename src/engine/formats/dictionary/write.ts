import { WhenceError } from "../../errors.ts";
import { forwards, isArc } from "../../graph/graph.ts";
import type { KnownArc } from "../../knowledge/knowledge.ts";
import { NameMatcher } from "../../knowledge/resolve.ts";
import { ACCESS } from "../../properties/access.ts";
import { Draft } from "../../properties/draft.ts";
import { KINDS, type PropertyKind } from "../../properties/kinds.ts";
import { idOf, keyOf, type Entry, type Sheet, type Target } from "../../properties/sheet.ts";
import { escapeName } from "./escapes.ts";
import { LineReader } from "./read.ts";
import { SYNTAX } from "./values.ts";

/** The rules as arcs between nodes, with the knowledge's patterns written out. */
function ruleEntries({ nodes }: Sheet, rules: readonly (KnownArc & { prior?: number })[] = []): Entry[] {
  const matcher = new NameMatcher(nodes.map(keyOf));
  const named = (name: string): string[] => matcher.all(name).map((index) => nodes[index].name);
  return rules
    .flatMap(({ from, to, prior }) =>
      named(from).flatMap((node) => named(to).map((end) => ({ node, to: end, value: prior ?? true }))),
    )
    .filter(({ node, to }) => node !== to);
}

/** Every target whose property is not at its default. */
export function entriesOf(sheet: Sheet, kind: PropertyKind): Entry[] {
  const { knowledge, nodes, edges, notes } = sheet;
  if (kind === "forbidden" || kind === "fixed" || kind === "prior")
    return ruleEntries(
      sheet,
      { forbidden: knowledge.forbidden, fixed: knowledge.required, prior: knowledge.priors }[kind],
    );
  if (kind === "arcs")
    return edges
      .filter(isArc)
      .map(forwards)
      .map(({ from, to }) => ({ node: from, to, value: true }));
  const draft = new Draft(sheet);
  const arcs =
    sheet.holder === "data"
      ? notes.filter(({ from, to }) => draft.nodes.has(from) && draft.nodes.has(to))
      : edges.map(forwards);
  const targets: Target[] = {
    arc: () => arcs.map(({ from, to }) => ({ node: from, to })),
    node: () => nodes.map(({ name }) => ({ node: name })),
    state: () => nodes.flatMap(({ name, states = [] }) => states.map((state) => ({ node: name, state }))),
  }[KINDS[kind].scope]();
  return targets
    .map((target) => ({ ...target, value: ACCESS[kind].read(draft, target) }))
    .filter(({ value }) => value !== undefined);
}

/** The ways to write a key, the usual one first. */
function spellingsOf({ node, to, state }: Target, { keys }: LineReader): string[] {
  const isShared = (name: string): boolean =>
    keys.classes.has(name) || (to === undefined && state === undefined && keys.states.has(name));
  return [false, true].flatMap((isStrict) =>
    [true, false].map((mayMark) => {
      const spelt = (name: string): string => escapeName(name, isStrict) + (mayMark && isShared(name) ? "_n" : "");
      if (to !== undefined) return `${spelt(node)}->${spelt(to)}`;
      return state === undefined ? spelt(node) : `${spelt(node)}.${escapeName(state, isStrict)}`;
    }),
  );
}

/** One line for each entry, spelt so that it reads back as that entry and no other. */
export function writeDictionary(
  sheet: Sheet,
  kind: PropertyKind,
  entries: readonly Entry[] = entriesOf(sheet, kind),
): string {
  const reader = new LineReader(sheet, kind);
  const syntax = SYNTAX[kind];
  function readsBack(line: string, target: Target): boolean {
    try {
      const read = reader.entries(line);
      return read.length === 1 && idOf(read[0]) === idOf(target);
    } catch (error) {
      if (error instanceof WhenceError) return false;
      throw error;
    }
  }
  const lines = entries.flatMap((entry) =>
    (Array.isArray(entry.value) ? entry.value : [entry.value]).map((value) => {
      const ending = syntax ? `=${syntax.format(value as never)}` : "";
      const spellings = spellingsOf(entry, reader).map((key) => key + ending);
      return spellings.find((line) => readsBack(line, entry)) ?? spellings[0];
    }),
  );
  return [...new Set(lines)].map((line) => `${line}\n`).join("");
}
